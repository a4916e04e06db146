"""Lemma 5: u's load is min(θ, ℓ), so it expects ∫ e^(−θ)·f."""

from functools import partial
from typing import Any

import z3
from sympy import Basic

from proofs.analysis.formulas import load, offline_share, theta
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.smt import entails
from proofs.matching import ordered
from proofs.paper.notation import F, changed, final_load, mean_alpha
from proofs.runner.declare import check, control

from ..models import means, ranked, ranked_cases
from ..models.generated import on_generated
from ..models.orders import is_order_based
from ..models.ranked import new, old
from ..models.ranked_cases import SHARED, cases, gives_up
from ..models.statements import Statements, reading
from ..models.vertices import PerVertex, every, one_if, same, u

lemma = Statements("lemma-5")


@check("lemma-5", step="order")
@control(equal_weights=False)
def balance_is_order_based(equal_weights: bool = True) -> Outcome:
    return is_order_based(ranked.balance_key, equal_weights=equal_weights)


def agree_until_full(was: PerVertex, now: PerVertex) -> Any:
    return z3.If(was(u) <= new.copies(u), same(was, now), now(u) == new.copies(u))


@check("lemma-5", step="cases")
@control(greedy=False)
def runs_agree_until_u_is_full(greedy: bool = True) -> Outcome:
    only_u_is_lowered = z3.And(
        every(lambda a: z3.Implies(a != u, new.copies(a) == old.copies(a))),
        new.copies(u) >= 0,
        new.copies(u) <= old.copies(u),
    )
    start = every(lambda a: z3.And(old.before(a) == 0, new.before(a) == 0))
    arrival = [old.arrival(), new.arrival(greedy=greedy), ranked.is_order(old.before, new.before)]
    before, after = agree_until_full(old.before, new.before), agree_until_full(old.after, new.after)
    loads = {final_load: new.after(u), theta: new.copies(u), load: old.after(u)}
    unchanged = reading(lemma["same"], loads | {changed: one_if(old.is_good != new.is_good)})
    return all_of(
        entails([only_u_is_lowered, start], before, "the runs agree at the start"),
        entails([only_u_is_lowered, before, *arrival], after, "they agree until u is full"),
        entails(
            [only_u_is_lowered, before, *arrival, after],
            unchanged,
            "so for θ ≥ ℓ no vertex changes",
        ),
        entails([after], reading(lemma["load"], loads), "so u's load is min(θ, ℓ)"),
    )


@check("lemma-5", step="cases")
@control(step=gives_up)
def real_arrivals_meet_the_model(step: ordered.Step = ordered.choose) -> Outcome:
    meets = partial(ranked_cases.meets_the_model, step=step)
    return on_generated(cases("balance", "weighted", "any"), meets, SHARED)


@check("lemma-5", step="mean")
@control(share=mean_alpha >= offline_share + F(load))
def mean_is_the_printed_integral(share: Basic = lemma["share"]) -> Outcome:
    return means.of_alpha(share, 1, lemma["load"])


@check("lemma-5", step="mean")
@control(shift=1)
def real_runs_give_the_geometric_sum(shift: int = 0) -> Outcome:
    return on_generated(cases("balance"), means.geometric_alpha(shift), SHARED)
