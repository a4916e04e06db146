"""Order-based algorithms for given thresholds (Section 3): Algorithm 1, Algorithm 2 and any other.

A threshold is a number of copies: u succeeds at its `copies[u]`-th match, and never if that is None
or absent. The copy (u, i) is the one that u's match number i + 1 takes, at load i·p.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from proofs.errors import InputError
from proofs.matching.instance import Instance

GainFunction = Callable[[Fraction], Fraction]
Counts = Mapping[str, int]
Copies = Mapping[str, int | None]
Copy = tuple[str, int]
# The key of a copy. The smallest key ranks highest, and ties go to the name that sorts first.
# A vertex's keys must not fall as its count rises.
Order = Callable[[str, int], Any]
Step = Callable[[Counts, Copies, Iterable[str], Order], str | None]


def balance(offline: str, count: int) -> int:
    """Algorithm 1's order: the least load."""
    return count


def weighted(instance: Instance, gain: GainFunction) -> Order:
    """Algorithm 2's order: the largest w·p·(1 − f(load))."""
    p = common_probability(instance)
    return cache(lambda u, count: -instance.weights[u] * p * (1 - gain(count * p)))


def rank(order: Order, copy: Copy) -> tuple[Any, str, int]:
    """The place of a copy in the total order: a smaller value ranks higher."""
    return (order(*copy), *copy)


def choose(counts: Counts, copies: Copies, neighbours: Iterable[str], order: Order) -> str | None:
    """One arrival: the unsuccessful neighbour whose next copy ranks highest, if there is one."""
    free = (u for u in neighbours if (limit := copies.get(u)) is None or counts[u] < limit)
    return min(free, key=lambda u: rank(order, (u, counts[u])), default=None)


@dataclass(frozen=True)
class Arrival:
    """What one online vertex met and did."""

    online: str
    neighbours: tuple[str, ...]
    before: Counts
    after: Counts
    copy: Copy | None
    beta: Fraction

    @property
    def shares(self) -> Mapping[str, Fraction]:
        """The match as a fractional allocation."""
        return {self.copy[0]: Fraction(1)} if self.copy else {}


@dataclass(frozen=True)
class Run:
    """A whole run: every arrival, the final counts and loads, and the duals."""

    arrivals: tuple[Arrival, ...]
    counts: Counts
    loads: Mapping[str, Fraction]
    successful: frozenset[str]
    alpha: Mapping[str, Fraction]
    beta: Mapping[str, Fraction]


def run(
    instance: Instance, order: Order, copies: Copies, gain: GainFunction, *, step: Step = choose
) -> Run:
    """Run an order-based algorithm. `gain` only shares out the duals; `order` decides."""
    p = common_probability(instance)
    counts = dict.fromkeys(instance.offline, 0)
    alpha = dict.fromkeys(instance.offline, Fraction(0))
    arrivals = []
    for v in instance.online:
        before, neighbours = counts, tuple(instance.edges[v])
        copy, beta = None, Fraction(0)
        u = step(before, copies, neighbours, order)
        if u is not None:
            copy, counts = (u, before[u]), {**before, u: before[u] + 1}
            kept = gain(before[u] * p)
            alpha[u] += instance.weights[u] * p * kept
            beta = instance.weights[u] * p * (1 - kept)
        arrivals.append(Arrival(v, neighbours, before, counts, copy, beta))
    return Run(
        tuple(arrivals),
        counts,
        {u: count * p for u, count in counts.items()},
        frozenset(u for u, count in counts.items() if count == copies.get(u)),
        alpha,
        {arrival.online: arrival.beta for arrival in arrivals},
    )


def common_probability(instance: Instance) -> Fraction:
    if not instance.has_equal_probabilities:
        raise InputError("an order of copies needs equal probabilities, and these differ")
    return instance.largest_probability
