"""Algorithm 3 as exact water-filling, from event to event, for a piecewise-linear gain.

An arrival pours into the unsuccessful neighbours of the highest score p·w·(1 − f(load)). Where
several are flat at that level, the name that sorts first is filled to the end of its flat stretch,
or to its threshold, before the next. A neighbour whose score is 0 is still poured into.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from proofs.analysis.gain import Gain
from proofs.matching.instance import Edges, Instance

Loads = Mapping[str, Fraction]
Thresholds = Mapping[str, Fraction | None]  # None or absent: the vertex never succeeds


@dataclass(frozen=True)
class Poured:
    """The state after (part of) one arrival, and what the arrival added to the duals."""

    loads: Loads  # of every offline vertex
    shares: Mapping[str, Fraction]  # x_uv, where it is positive
    alpha: Mapping[str, Fraction]  # the increase, where the share is positive
    beta: Fraction


Step = Callable[[Loads, Thresholds, Edges, Mapping[str, Fraction], Gain], Poured]


def pour(
    loads: Loads,
    thresholds: Thresholds,
    edges: Edges,
    weights: Mapping[str, Fraction],
    gain: Gain,
    mass: Fraction | int = 1,
) -> Poured:
    """One arrival, up to time `mass`."""
    now, left, beta = dict(loads), Fraction(mass), Fraction(0)
    shares: dict[str, Fraction] = {}
    alpha: dict[str, Fraction] = {}
    scores = {
        u: edges[u] * weights[u] * (1 - gain(now[u]))
        for u in sorted(edges)
        if (limit := thresholds.get(u)) is None or now[u] < limit
    }
    while left > 0 and scores:
        level = max(scores.values())
        # How fast the score of each leader falls, per unit of mass that it receives.
        falls = {
            u: edges[u] ** 2 * weights[u] * gain.slopes[gain.piece(now[u])]
            for u, score in scores.items()
            if score == level
        }
        rooms = {u: _room(now[u], thresholds.get(u), edges[u], gain, left) for u in falls}
        flat = next((u for u, fall in falls.items() if fall == 0), None)
        if flat is not None:
            drop, portions = Fraction(0), {flat: rooms[flat]}
        else:
            drop = min(
                left / sum(1 / fall for fall in falls.values()),
                *(rooms[u] * fall for u, fall in falls.items()),
                *(level - score for score in scores.values() if score < level),
            )
            portions = {u: drop / fall for u, fall in falls.items()}
        for u, portion in portions.items():
            start, now[u] = now[u], now[u] + edges[u] * portion
            left -= portion
            shares[u] = shares.get(u, 0) + portion
            # Between two events the score and f are linear in time, so their means are exact.
            beta += portion * (level - drop / 2)
            kept = (gain(start) + gain(now[u])) / 2
            alpha[u] = alpha.get(u, 0) + weights[u] * edges[u] * portion * kept
            scores[u] -= drop
            if now[u] == thresholds.get(u):
                del scores[u]
    return Poured(now, shares, alpha, beta)


def _room(
    load: Fraction, threshold: Fraction | None, p: Fraction, gain: Gain, left: Fraction
) -> Fraction:
    """The mass, `left` at most, that takes a vertex to its next knot or to its threshold."""
    following = gain.piece(load) + 1
    stops = (*gain.loads[following : following + 1], threshold)
    return min([left, *((stop - load) / p for stop in stops if stop is not None)])


@dataclass(frozen=True)
class Arrival:
    """What one online vertex met and did."""

    online: str
    edges: Edges
    before: Loads
    after: Loads
    shares: Mapping[str, Fraction]
    beta: Fraction


@dataclass(frozen=True)
class Run:
    """A whole run: every arrival, the final loads, and the duals."""

    arrivals: tuple[Arrival, ...]
    loads: Loads
    alpha: Mapping[str, Fraction]
    beta: Mapping[str, Fraction]


def run(instance: Instance, thresholds: Thresholds, gain: Gain, *, step: Step = pour) -> Run:
    """Run Algorithm 3. Its gain is `instance.weigh(result.loads)`."""
    loads: Loads = dict.fromkeys(instance.offline, Fraction(0))
    alpha = dict(loads)
    arrivals = []
    for v in instance.online:
        edges = instance.edges[v]
        poured = step(loads, thresholds, edges, instance.weights, gain)
        arrivals.append(Arrival(v, edges, loads, poured.loads, poured.shares, poured.beta))
        loads = poured.loads
        for u, increase in poured.alpha.items():
            alpha[u] += increase
    return Run(tuple(arrivals), loads, alpha, {each.online: each.beta for each in arrivals})
