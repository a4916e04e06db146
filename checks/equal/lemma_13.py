"""Lemma 13: Lemma 6 for Algorithm 2."""

from sympy import Basic, Expr

from proofs.kernel.outcome import Outcome
from proofs.matching import ordered
from proofs.paper.notation import w
from proofs.runner.declare import check, control

from ..models import means
from ..models.generated import on_generated
from ..models.ranked_cases import SHARED, cases, gives_up
from ..models.statements import Statements
from .lemma_06 import bound_in_every_run

lemma = Statements("lemma-13")


@check("lemma-13", step="run")
@control(weight=w / 2)
def bound_holds_in_every_run(weight: Expr = w) -> Outcome:
    return bound_in_every_run(lemma, lemma.cites("lemma-6", "count"), lemma["run"], weight)


@check("lemma-13", step="mean")
@control(run=lemma.cites("lemma-6", "run"))
def mean_is_the_printed_bound(run: Basic = lemma["run"]) -> Outcome:
    return means.of_equal_beta(lemma["share"], run)


@check("lemma-13", step="mean")
@control(step=gives_up)
def real_runs_meet_the_geometric_bound(step: ordered.Step = ordered.choose) -> Outcome:
    return on_generated(cases("weighted"), means.geometric_beta(step), SHARED)
