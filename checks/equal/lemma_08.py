"""Lemma 8: one copy fewer starts one alternating path, which crosses a cut at most once."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import z3
from sympy import Eq, symbols

from proofs.analysis.formulas import load, theta
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import holds
from proofs.kernel.sampling import exhaust
from proofs.kernel.smt import entails
from proofs.matching import ordered
from proofs.paper.notation import changed, p
from proofs.runner.declare import by_profile, check, control

from ..models import ranked
from ..models.generated import on_generated
from ..models.ranked import good, new, old
from ..models.ranked_cases import (
    LONG_PATH,
    SHARED,
    Case,
    all_for_any_order,
    cases,
    few_change,
    gives_up,
)
from ..models.statements import Statements, conclusion
from ..models.vertices import PerVertex, Vertex, every, one_if, u

lemma = Statements("lemma-8")


def on_one_path(
    was: PerVertex, now: PerVertex, begun: Any, alive: Any, tip: Any, crossed: Any
) -> Any:
    """The new run lacks u's last copy once the path has begun, and has one more at its tip."""

    def difference(a: Any) -> Any:
        return one_if(z3.And(alive, a == tip)) - one_if(z3.And(begun, a == u))

    return z3.And(
        every(lambda a: z3.And(now(a) == was(a) + difference(a), now(a) <= new.copies(a))),
        z3.If(begun, was(u) == old.copies(u), crossed == 0),
        z3.Implies(alive, z3.And(begun, tip != u)),
        z3.Or(crossed == 0, crossed == 1),
        z3.Implies(z3.And(alive, crossed == 1), z3.Not(good(tip, was(tip)))),
    )


@check("lemma-8", step="path")
@control(greedy=False)
@control(cut=False)
def one_copy_changes_at_most_one_vertex(greedy: bool = True, cut: bool = True) -> Outcome:
    begun, alive = z3.Bools("begun alive")
    tip, crossed = z3.Const("tip", Vertex), z3.Int("crossed")
    one_fewer = every(
        lambda a: z3.And(new.copies(a) == old.copies(a) - one_if(a == u), new.copies(a) >= 0)
    )
    start = [every(lambda a: z3.And(old.before(a) == 0, new.before(a) == 0))]
    start += [z3.Not(begun), z3.Not(alive), crossed == 0]
    arrival = [old.arrival(), new.arrival(greedy=greedy), ranked.is_order(old.before, new.before)]
    arrival += [ranked.is_cut(old.before, new.before)] * cut
    stays = z3.And(new.matched, new.choice == old.choice, new.copy[1] == old.copy[1])
    moves = z3.And(old.matched, z3.Not(stays))
    before = on_one_path(old.before, new.before, begun, alive, tip, crossed)
    after = on_one_path(
        old.after,
        new.after,
        z3.Or(begun, moves),
        z3.If(moves, new.matched, alive),
        z3.If(moves, new.choice, tip),
        crossed + one_if(old.is_good != new.is_good),
    )
    return all_of(
        entails([one_fewer, *start], before, "there is no path at the start"),
        entails([one_fewer, before, *arrival], after, "an arrival at most extends the one path"),
    )


@check("lemma-8", step="changed")
@control(per_copy=2)
def each_copy_adds_at_most_one(per_copy: int = 1) -> Outcome:
    first, middle, last = z3.Bools("good_at_first good_before_this_copy good_after_it")
    via_middle = one_if(first != middle) + one_if(middle != last)
    earlier, latest = symbols("earlier latest", real=True)
    bound = conclusion(lemma["changed"])
    return all_of(
        holds(bound, Eq(theta, load), Eq(changed, 0)),
        entails(
            [], one_if(first != last) <= via_middle, "a vertex that changes does so at some step"
        ),
        holds(
            lemma["changed"],
            p > 0,
            bound.subs({changed: earlier, theta: theta + p}),
            latest <= per_copy,
            changed <= earlier + latest,
        ),
    )


def at_every_cut(case: Case, run: ordered.Run) -> list[Callable[[ordered.Copy], bool]]:
    """Above (u, ℓ), and down to each other copy that the old run took."""
    rank = cache(partial(ordered.rank, case.order()))

    def down_to(lowest: ordered.Copy) -> Callable[[ordered.Copy], bool]:
        return lambda copy: rank(copy) <= rank(lowest)

    taken = [arrival.copy for arrival in run.arrivals if arrival.copy]
    return [lambda copy: rank(copy) < rank((case.u, run.counts[case.u])), *map(down_to, taken)]


@check("lemma-8", step="changed")
@control(step=gives_up)
def holds_on_generated_instances(step: ordered.Step = ordered.choose) -> Outcome:
    trial = few_change(lemma["changed"], at_every_cut, step)
    return on_generated(cases("weighted", "any"), trial, LONG_PATH, SHARED)


@check("lemma-8", step="changed")
@control(step=gives_up)
def holds_on_all_small_instances(step: ordered.Step = ordered.choose) -> Outcome:
    offline, online, most = by_profile(quick=(2, 2, 2), full=(2, 4, 3), deep=(3, 4, 2))
    size = f"{offline} offline and {online} online vertices, other thresholds up to {most}·p"
    trial = few_change(lemma["changed"], at_every_cut, step)
    return exhaust(all_for_any_order(offline, online, most), trial, f"{size}, and any order")
