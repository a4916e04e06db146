"""Lemma 12: Lemma 5 for Algorithm 2."""

from sympy import Basic

from proofs.analysis.formulas import load, offline_share
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows
from proofs.paper.notation import F, mean_alpha, w
from proofs.runner.declare import check, control

from ..models import means, ranked
from ..models.generated import on_generated
from ..models.orders import is_order_based
from ..models.ranked_cases import SHARED, cases
from ..models.statements import Statements

lemma = Statements("lemma-12")


@check("lemma-12", step="order")
@control(rising=False)
def algorithm_2_is_order_based(rising: bool = True) -> Outcome:
    return is_order_based(ranked.weighted_key, equal_weights=False, rising=rising)


@check("lemma-12", step="mean")
@control(share=mean_alpha >= w * offline_share + F(load))
def mean_is_the_printed_integral(share: Basic = lemma["share"]) -> Outcome:
    return all_of(
        follows(lemma["load"], lemma.cites("lemma-5", "load")),
        means.of_alpha(share, w, lemma["load"]),
    )


@check("lemma-12", step="mean")
@control(shift=1)
def real_runs_give_the_geometric_sum(shift: int = 0) -> Outcome:
    return on_generated(cases("weighted"), means.geometric_alpha(shift), SHARED)
