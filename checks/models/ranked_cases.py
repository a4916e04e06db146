"""Real runs of order-based algorithms, before and after one threshold is lowered."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, product
from typing import Any

import z3
from hypothesis import strategies as st
from sympy import Basic
from sympy.utilities.iterables import multiset_permutations

from proofs.analysis.formulas import load, theta
from proofs.analysis.gain import Gain
from proofs.kernel.interpret import interpreter
from proofs.kernel.sampling import Trial
from proofs.matching import ordered
from proofs.matching.cascade import rematched
from proofs.matching.instance import Instance
from proofs.matching.ordered import Copies, Copy, Counts, Order, Step
from proofs.paper.notation import changed, p

from . import ranked
from .generated import GAINS, NAMES, SLOPED, equal_instance, equal_instances
from .statements import reading

Ranks = Mapping[str, tuple[int, ...]]  # any order: a key for each copy of each vertex


@dataclass(frozen=True)
class Case:
    instance: Instance
    algorithm: str | Ranks  # "balance", "weighted", or any order
    copies: Copies  # of the vertices other than u; absent if the vertex never succeeds
    u: str = "a"
    removed: int = 1  # of the copies that u uses if it never succeeds
    gain: Gain = SLOPED

    def order(self) -> Order:
        if not isinstance(ranks := self.algorithm, str):
            return lambda a, count: ranks[a][count]
        return ordered.balance if ranks == "balance" else ordered.weighted(self.instance, self.gain)

    def run(self, copies: int | None, step: Step) -> ordered.Run:
        limits = {**self.copies, self.u: copies}
        return ordered.run(self.instance, self.order(), limits, self.gain, step=step)

    def __str__(self) -> str:
        limits = ", ".join(f"{a} at match {count}" for a, count in self.copies.items())
        knots = ", ".join(
            f"f({x}) = {y}" for x, y in zip(self.gain.loads, self.gain.gains, strict=True)
        )
        order = self.algorithm
        if not isinstance(order, str):
            order = "; ".join(f"{a}'s copies rank {', '.join(map(str, order[a]))}" for a in order)
        return (
            f"{self.instance}\norder: {order}\ngain: {knots}\n"
            f"others succeed: {limits or 'never'}\nu = {self.u}, copies removed: {self.removed}"
        )


def gives_up(counts: Counts, copies: Copies, neighbours: Iterable[str], order: Order) -> str | None:
    """A broken algorithm, for the controls: one full neighbour puts it off the others."""
    if any(counts[a] == copies.get(a) for a in neighbours):
        return None
    return ordered.choose(counts, copies, neighbours, order)


SHARED = Case(equal_instance(["a", "ab", "ab", "ab"]), "balance", {})
LONG_PATH = Case(equal_instance([*"abcde", "ab", "bc", "cd", "de"]), "balance", {"e": 1})


@st.composite
def cases(draw: st.DrawFn, *algorithms: str) -> Case:
    """For any of "balance", "weighted" and "any"."""
    algorithm: str | Ranks = draw(st.sampled_from(algorithms))
    instance = draw(equal_instances(weighted=algorithm != "balance", online=12))
    if algorithm == "any":
        rises = st.lists(st.integers(0, 2), min_size=3, max_size=3)
        algorithm = {a: tuple(accumulate(draw(rises) * 5)) for a in instance.offline}
    u = draw(st.sampled_from([a for a in instance.offline if instance.neighbours[a]]))
    copies = {a: count for a in instance.offline if a != u and (count := draw(st.integers(0, 3)))}
    return Case(instance, algorithm, copies, u, draw(st.integers(1, 2)), draw(GAINS))


def _graphs(offline: int, online: int) -> Iterator[Instance]:
    names = NAMES[:offline]
    subsets = [each for size in range(offline) for each in combinations(names, size + 1)]
    for arrivals in product(subsets, repeat=online):
        yield Instance.from_edges(
            equal_instance(arrivals).rows(), dict.fromkeys(names, Fraction(1))
        )


def _each_removal(case: Case) -> Iterator[Case]:
    used = case.run(None, ordered.choose).counts[case.u]
    return (replace(case, removed=removed) for removed in range(1, used + 1))


def all_for_balance(offline: int, online: int, most: int) -> Iterator[Case]:
    """Up to the renamings that keep the tie order."""
    for instance, u in product(_graphs(offline, online), NAMES[:offline]):
        others = [a for a in instance.offline if a != u]
        for counts in product(range(1, most + 1), repeat=len(others)):
            yield from _each_removal(
                Case(instance, "balance", dict(zip(others, counts, strict=True)), u)
            )


def all_for_any_order(offline: int, online: int, most: int) -> Iterator[Case]:
    """Up to renaming: u is "a", and the others are named in the order of their first copies."""
    graphs, others = list(_graphs(offline, online)), NAMES[1:offline]
    for counts in product(range(1, most + 1), repeat=len(others)):
        copies = dict(zip(others, counts, strict=True))
        for order in multiset_permutations("a" * online + "".join(a * copies[a] for a in others)):
            line = [*order, "a"]  # the copy of u that no run reaches
            if sorted(others, key=line.index) == list(others):
                ranks = {a: tuple(i for i, b in enumerate(line) if a == b) for a in set(line)}
                for instance in graphs:
                    yield from _each_removal(Case(instance, dict(sorted(ranks.items())), copies))


Cuts = Callable[[Case, ordered.Run], Iterable[Callable[[Copy], bool]]]


def few_change(statement: Basic, cuts: Cuts, step: Step) -> Callable[[Case], Trial]:
    """Lemmas 7 and 8 on real runs, at the worst of `cuts`."""

    def trial(case: Case) -> Trial:
        old = case.run(None, step)
        if old.counts[case.u] < case.removed:
            return Trial(holds=True, premise=False)
        new = case.run(old.counts[case.u] - case.removed, step)
        pairs = [(a.copy, b.copy) for a, b in zip(old.arrivals, new.arrivals, strict=True)]
        count = max(
            sum(bool(a and is_good(a)) != bool(b and is_good(b)) for a, b in pairs)
            for is_good in cuts(case, old)
        )
        loads = {load: old.loads[case.u], theta: new.loads[case.u]}
        reached = {
            "three or more vertices moved": len(rematched(old, new)) >= 3,
            "unequal weights": not case.instance.has_equal_weights,
            "a tie": any(_has_tie(case, arrival) for arrival in old.arrivals),
        }
        return Trial(
            holds=reading(
                statement, {changed: count, p: case.instance.largest_probability, **loads}
            ),
            tight=count == case.removed,
            reached=tuple(label for label, seen in reached.items() if seen),
            detail=f"{count} vertices changed between good and bad",
        )

    return trial


def _has_tie(case: Case, arrival: ordered.Arrival) -> bool:
    order, free = (
        case.order(),
        [a for a in arrival.neighbours if arrival.before[a] != case.copies.get(a)],
    )
    keys = [order(a, arrival.before[a]) for a in free]
    return len(keys) > 1 and keys.count(min(keys)) > 1


@cache
def _model(with_shares: bool) -> Callable[..., bool]:
    run = ranked.old
    facts = [run.arrival(), ranked.is_order(run.before, run.after)]
    facts += [ranked.follows_shares(run.before, run.after)] * with_shares
    return interpreter(z3.And(facts))


def meets_the_model(case: Case, step: Step) -> Trial:
    """Every arrival of a real run satisfies the formulas that z3 assumes of it."""
    instance, named = case.instance, isinstance(case.algorithm, str)
    chance, limits = instance.largest_probability, {**case.copies, case.u: case.removed}

    @cache
    def share(a: str, count: int) -> Fraction:
        return instance.weights[a] * chance * (1 - case.gain(count * chance))

    def rank(a: str, count: int) -> Any:
        if not named:
            return (case.order()(a, count), a, count)
        key = ranked.balance_key if case.algorithm == "balance" else ranked.weighted_key
        return key(a, count, share(a, count))

    for arrival in case.run(case.removed, step).arrivals:
        world = {
            "rank": rank,
            "share": share,
            "neighbour": arrival.neighbours.__contains__,
            "old.copies": lambda a: limits.get(a, len(instance.online) + 1),
            "old.before": arrival.before.get,
            "old.after": arrival.after.get,
            "old.matched": arrival.copy is not None,
            "old.choice": arrival.copy[0] if arrival.copy else case.u,
        }
        paid = share(*arrival.copy) if arrival.copy else 0
        if not _model(named)(world, instance.offline) or arrival.beta != paid:
            return Trial(holds=False, detail=f"the arrival of {arrival.online} breaks the model")
    return Trial(holds=True)
