"""Algorithms 1 and 2 for any probabilities.

With unequal probabilities a load is no longer a count of matches, and Algorithm 2's score depends
on the edge. So loads are counted in multiples of `instance.unit`, and each arrival brings its own
order. With equal probabilities these are the counts and the orders of `ordered`.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache

from proofs.matching import ordered
from proofs.matching.instance import Edges, Instance
from proofs.matching.ordered import GainFunction, Order

Rule = Callable[[Edges], Order]  # from the edges of an arrival to its order


def least_load(edges: Edges) -> Order:
    """Algorithm 1."""
    return ordered.balance


def largest_share(instance: Instance, gain: GainFunction) -> Rule:
    """Algorithm 2: the largest w·p·(1 − f(load)), with the edge's own p."""
    rest = cache(lambda units: 1 - gain(units * instance.unit))
    return lambda edges: lambda u, units: -instance.weights[u] * edges[u] * rest(units)


def play(instance: Instance, rule: Rule, coins: Mapping[str, Fraction]) -> dict[str, str | None]:
    """The match of each arrival. That of v succeeds if `coins[v]` is below its probability."""
    units = dict.fromkeys(instance.offline, 0)
    limits: dict[str, int] = {}
    matches = {}
    for v in instance.online:
        edges = instance.edges[v]
        u = matches[v] = ordered.choose(units, limits, edges, rule(edges))
        if u is not None:
            units[u] += int(edges[u] / instance.unit)
            if coins[v] < edges[u]:
                limits[u] = units[u]
    return matches
