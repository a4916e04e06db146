"""No function earns more than Eq. 5 under Eq. 4."""

from sympy import Basic, Eq, Expr, exp

from proofs.analysis.formulas import Gamma, eq_4, f, g, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, identity
from proofs.paper.notation import Gamma_5
from proofs.runner.declare import check, control

from ..models import comparison
from ..models.statements import Statements, conclusion

claim = Statements("eq-5-optimal")
EQUALITY = Eq(eq_4.subs(mass, 1), Gamma_5)  # for Eq. 5, at every load
PAST_1, UP_TO_1 = (claim.cites("lemma-10", key).subs(mass, 1) for key in ("eq-6", "eq-7"))


@check("eq-5-optimal", step="linear")
@control(late=exp(1 - load))
def eq_4_is_linear_in_f(late: Expr = exp(1 - load) - exp(-load)) -> Outcome:
    early = 1 / g(load)
    return all_of(
        identity(conclusion(UP_TO_1).rhs, comparison.linear_side(early)),
        identity(conclusion(PAST_1).rhs, comparison.linear_side(late)),
        comparison.is_usable(early, load >= 0, load <= 1),
        comparison.is_usable(late, load >= 1),
        comparison.fades(late),
    )


@check("eq-5-optimal", step="equality")
@control(tail=f(1) >= 0)
def eq_5_earns_the_same_at_every_load(tail: Basic = claim.cites("eq-5", "tail")) -> Outcome:
    eq_9 = claim.cites("eq-5", "equality").subs(Gamma, Gamma_5)
    flat = (eq_9.subs(load, 1), tail, claim.cites("lemma-11", "tail"))
    return all_of(
        follows(EQUALITY, load <= 1, UP_TO_1, eq_9), follows(EQUALITY, load >= 1, PAST_1, *flat)
    )


@check("eq-5-optimal", step="best")
@control(values=f(load) <= 1)
def nothing_earns_more(values: Basic = f(load) >= 0) -> Outcome:
    return comparison.cannot_be_beaten(claim["best"].subs(mass, 1), EQUALITY, values)
