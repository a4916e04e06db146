"""Lemma 29: Lemma 5 again."""

from sympy import Basic

from proofs.kernel.outcome import Outcome
from proofs.kernel.real import follows
from proofs.paper.notation import mean_alpha
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-29")


@check("lemma-29", step="share")
@control(cited=mean_alpha >= 0)
def restates_lemma_5(cited: Basic = lemma.cites("lemma-5", "share")) -> Outcome:
    return follows(lemma["share"], cited)
