"""Lemma 25: Eq. 11 at load 0 bounds f(0)."""

from sympy import Basic, Implies

from proofs.analysis.formulas import Gamma, f
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import holds
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-25")


@check("lemma-25", step="start")
@control(statement=Implies(lemma["start"].args[0], f(0) <= 1 - 2 * Gamma))
def eq_11_at_load_0(statement: Basic = lemma["start"]) -> Outcome:
    return holds(statement)
