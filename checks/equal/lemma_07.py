"""Lemma 7: under Stochastic Balance, few vertices cross the load ℓ."""

from collections.abc import Callable

import z3
from sympy import Basic

from proofs.analysis.formulas import load
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, is_false
from proofs.kernel.real import follows
from proofs.kernel.sampling import exhaust
from proofs.kernel.smt import entails
from proofs.matching import ordered
from proofs.paper.notation import changed, p
from proofs.runner.declare import by_profile, check, control

from ..models import ranked
from ..models.generated import SLOPED, equal_instance, on_generated
from ..models.orders import COPIES, precedes
from ..models.ranked_cases import (
    LONG_PATH,
    SHARED,
    Case,
    all_for_balance,
    cases,
    few_change,
    gives_up,
)
from ..models.statements import Statements
from .lemma_06 import neighbours_of_u_rank_above_its_next_copy

lemma = Statements("lemma-7")


@check("lemma-7", step="partition")
@control(key=ranked.weighted_key)
def low_loads_are_a_cut_in_the_order(key: ranked.Key = ranked.balance_key) -> Outcome:
    higher, good, _ = COPIES
    last = z3.Real("last")
    premises = [precedes(key, higher, good), good.number < last]
    return entails(premises, higher.number < last, "a copy above a good one has a load below ℓ")


@check("lemma-7", step="changed")
@control(cited=changed * p <= load)
def restates_lemma_8(cited: Basic = lemma.cites("lemma-8", "changed")) -> Outcome:
    return follows(lemma["changed"], cited)


def below_the_last_load(case: Case, old: ordered.Run) -> list[Callable[[ordered.Copy], bool]]:
    return [lambda copy: copy[1] < old.counts[case.u]]


@check("lemma-7", step="changed")
@control(step=gives_up)
def holds_on_generated_instances(step: ordered.Step = ordered.choose) -> Outcome:
    trial = few_change(lemma["changed"], below_the_last_load, step)
    return on_generated(cases("balance"), trial, LONG_PATH, SHARED)


@check("lemma-7", step="changed")
@control(step=gives_up)
def holds_on_all_small_instances(step: ordered.Step = ordered.choose) -> Outcome:
    offline, online, most = by_profile(quick=(2, 3, 2), full=(3, 3, 3), deep=(3, 5, 3))
    size = f"{offline} offline and {online} online vertices, and other thresholds up to {most}·p"
    trial = few_change(lemma["changed"], below_the_last_load, step)
    return exhaust(all_for_balance(offline, online, most), trial, size)


@check("lemma-7", step="strict")
@control(arrivals=("b", "ab", "b"))
def a_neighbour_can_be_matched_at_exactly_the_last_load(
    arrivals: tuple[str, ...] = ("a", "b", "ab"),
) -> Outcome:
    run = ordered.run(equal_instance(arrivals), ordered.balance, {}, SLOPED)
    highest = max(each.copy[1] for each in run.arrivals if each.copy and "b" in each.neighbours)
    what = "u's matches, against the most that a neighbour of u found on its partner"
    where = {"neighbours of the arrivals": ", ".join(arrivals), "u": "b"}
    return is_false(at_least(run.counts["b"], highest, what, strictly=True, where=where))


@check("lemma-7", step="covered")
@control(greedy=False)
def the_partition_by_rank_covers_it(greedy: bool = True) -> Outcome:
    return neighbours_of_u_rank_above_its_next_copy(greedy)
