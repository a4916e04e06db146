"""Lemma 28: Lemma 3 for the standard LP."""

from sympy import Basic, Eq, Implies

from proofs.analysis.formulas import Gamma, x
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import holds
from proofs.paper.notation import OPT, duals, mean_alpha, mean_beta, p
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-28")


@check("lemma-28", step="duality")
@control(costs=x * duals >= OPT / 2)
def scaled_duals_are_feasible(costs: Basic = x * duals >= OPT) -> Outcome:
    """x is 1/Γ. By weak duality, a feasible point costs at least OPT."""
    feasible = p * x * mean_alpha + x * mean_beta >= p
    return holds(lemma["ratio"], Eq(x * Gamma, 1), Implies(feasible, costs))
