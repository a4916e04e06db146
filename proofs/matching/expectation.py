"""Exact expectations under stochastic rewards, by carrying the law of the state along."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from proofs.matching import ordered
from proofs.matching.greedy import Rule
from proofs.matching.instance import Instance
from proofs.matching.ordered import GainFunction, Order, Step

GONE = -1  # in place of the load of a vertex that has succeeded, or has no arrival to come


class TooManyStates(Exception):
    """The exact expectation would take more work than was allowed."""


@dataclass(frozen=True)
class Expectation:
    """`gain` is the expected weight of the vertices that succeed."""

    gain: Fraction
    successes: Mapping[str, Fraction]
    loads: Mapping[str, Fraction]
    alpha: Mapping[str, Fraction]
    beta: Mapping[str, Fraction]


def expect(
    instance: Instance, order: Order, gain: GainFunction, *, step: Step = ordered.choose
) -> Expectation:
    """For an order-based algorithm on an instance with equal probabilities."""
    ordered.common_probability(instance)
    return expect_rule(instance, lambda edges: order, gain, step=step)


def expect_rule(
    instance: Instance,
    rule: Rule,
    gain: GainFunction,
    *,
    step: Step = ordered.choose,
    budget: int | None = None,
    advance: Callable[[], None] = lambda: None,
) -> Expectation:
    """For any probabilities. `budget` bounds the states visited, summed over the arrivals."""
    index = {u: i for i, u in enumerate(instance.offline)}
    last = {u: v for v, u, _ in instance.rows()}
    successes, loads, alpha = (dict.fromkeys(instance.offline, Fraction(0)) for _ in range(3))
    beta = dict.fromkeys(instance.online, Fraction(0))
    # The chance of a state is its whole number divided by `scale`.
    law, scale, base = {(0,) * len(index): 1}, 1, instance.unit.denominator
    gain_at = cache(lambda units: gain(units * instance.unit))
    visited = 0
    for v in instance.online:
        visited += len(law)
        if budget is not None and visited > budget:
            raise TooManyStates
        edges = instance.edges[v]
        order = cache(rule(edges))
        units = {u: int(p / instance.unit) for u, p in edges.items()}
        leaving = [index[u] for u in edges if last[u] == v]
        following: dict[tuple[int, ...], int] = defaultdict(int)
        taken: dict[str, dict[int, int]] = defaultdict(lambda: defaultdict(int))  # by u and load
        won: dict[str, int] = defaultdict(int)
        for state, chance in law.items():
            counts = {u: max(state[index[u]], 0) for u in edges}
            u = step(counts, {u: 0 for u in edges if state[index[u]] == GONE}, edges, order)
            if u is None:
                following[_without(state, leaving)] += chance * base
                continue
            i, wins = index[u], chance * units[u] * instance.unit.numerator
            taken[u][counts[u]] += chance
            if state[i] == GONE:  # only a broken step matches a vertex that has succeeded
                following[_without(state, leaving)] += chance * base
                continue
            won[u] += wins
            following[_without(state, [i, *leaving])] += wins
            if wins < chance * base:
                raised = (*state[:i], state[i] + units[u], *state[i + 1 :])
                following[_without(raised, leaving)] += chance * base - wins
        for u, chances in taken.items():
            added = edges[u] * sum(chances.values()) / scale
            kept = edges[u] * sum(chance * gain_at(at) for at, chance in chances.items()) / scale
            loads[u] += added
            alpha[u] += instance.weights[u] * kept
            beta[v] += instance.weights[u] * (added - kept)
        law, scale = following, scale * base
        for u, wins in won.items():
            successes[u] += Fraction(wins, scale)
        advance()
    return Expectation(instance.weigh(successes), successes, loads, alpha, beta)


def _without(state: tuple[int, ...], gone: list[int]) -> tuple[int, ...]:
    for i in gone:
        state = (*state[:i], GONE, *state[i + 1 :])
    return state
