"""Lemma 28: Lemma 3 for the standard LP."""

from sympy import Basic, Implies

from proofs.analysis.formulas import Gamma
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import holds
from proofs.paper.notation import OPT, duals, mean_alpha, mean_beta, p
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-28")


@check("lemma-28", step="duality")
@control(ratio=Gamma < 0)
def scaled_duals_are_feasible(ratio: Basic = Gamma > 0) -> Outcome:
    feasible = p * mean_alpha / Gamma + mean_beta / Gamma >= p
    return holds(lemma["ratio"], ratio, Implies(feasible, duals / Gamma >= OPT))  # weak duality
