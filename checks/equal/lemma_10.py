"""Lemma 10: in Eq. 4, mass 1 is the worst."""

from sympy import Basic, Eq, Implies

from proofs.analysis.formulas import eq_4, eq_6, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import holds
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-10")


@check("lemma-10", step="forms")
@control(eq_7_holds=Implies(load <= mass, Eq(eq_4, eq_6)))
def positive_part_gives_eq_6_and_7(eq_7_holds: Basic = lemma["eq-7"]) -> Outcome:
    return all_of(holds(lemma["eq-6"], mass >= 0, cuts=[load - mass]), holds(eq_7_holds, load >= 0))


@check("lemma-10", step="slack")
@control(masses=mass >= 1)
def slack_is_least_at_mass_1(masses: Basic = mass <= 1) -> Outcome:
    given = (load >= 0, mass >= 0, masses)
    return all_of(
        holds(lemma["slack"], *given, load <= mass, load <= 1),
        holds(lemma["slack"], *given, mass <= load, load <= 1, cuts=[load - mass]),
        holds(lemma["slack"], *given, load >= 1, cuts=[load - 1, load - mass]),
    )
