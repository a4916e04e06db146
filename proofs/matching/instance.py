"""A bipartite graph with exact success probabilities and offline weights."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from proofs.errors import InputError

Edges = Mapping[str, Fraction]  # of one arrival: offline neighbour -> success probability


@dataclass(frozen=True)
class Instance:
    """An instance of online matching with stochastic rewards. Build one with `from_edges`.

    `offline` is sorted, which is the order that breaks ties. `online` is in order of arrival, and
    `edges[v]` holds the edges of positive probability that arrive with `v`, in the tie order.
    """

    offline: tuple[str, ...]
    online: tuple[str, ...]
    weights: Mapping[str, Fraction]
    edges: Mapping[str, Edges]

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[str, str, Fraction]],
        weights: Mapping[str, Fraction] | None = None,
    ) -> "Instance":
        """From (online, offline, probability) rows. Online vertices arrive in the order of their
        first row, and an offline vertex without a weight has weight 1."""
        given = {u: _exact(w, "weight", u) for u, w in (weights or {}).items()}
        for u, weight in given.items():
            if weight < 0:
                raise InputError(f"the weight of {u!r} is negative: weights start at 0")
        arrivals: dict[str, dict[str, Fraction]] = {}
        for v, u, value in edges:
            p = _exact(value, "probability", v, u)
            if not 0 <= p.numerator <= p.denominator:
                raise InputError(f"the probability of the edge ({v!r}, {u!r}) is outside [0, 1]")
            if u in arrivals.setdefault(v, {}):
                raise InputError(f"the edge ({v!r}, {u!r}) is given twice: keep one")
            arrivals[v][u] = p
        offline = tuple(sorted(set(given).union(*arrivals.values())))
        return cls(
            offline,
            tuple(arrivals),
            {u: given.get(u, Fraction(1)) for u in offline},
            {v: {u: row[u] for u in sorted(row) if row[u]} for v, row in arrivals.items()},
        )

    def rows(self) -> Iterator[tuple[str, str, Fraction]]:
        """Every edge as (online, offline, probability), in order of arrival."""
        return ((v, u, p) for v in self.online for u, p in self.edges[v].items())

    @cached_property
    def neighbours(self) -> Mapping[str, Edges]:
        """For each offline vertex, its online neighbours and their probabilities."""
        found: dict[str, dict[str, Fraction]] = {u: {} for u in self.offline}
        for v, u, p in self.rows():
            found[u][v] = p
        return found

    @cached_property
    def probabilities(self) -> frozenset[Fraction]:
        ratios = {p.as_integer_ratio() for _, _, p in self.rows()}  # quicker to hash
        return frozenset(Fraction(*ratio) for ratio in ratios)

    @cached_property
    def largest_probability(self) -> Fraction:
        """The paper's p. It is 1 where there is no edge."""
        return max(self.probabilities, default=Fraction(1))

    @cached_property
    def unit(self) -> Fraction:
        """The largest number of which every probability, so every integral load, is a multiple."""
        numerators = math.gcd(*(p.numerator for p in self.probabilities))
        return Fraction(numerators or 1, math.lcm(*(p.denominator for p in self.probabilities)))

    @property
    def has_equal_probabilities(self) -> bool:
        return len(self.probabilities) <= 1

    @property
    def reciprocal(self) -> int | None:
        """k, if every probability is 1/k."""
        p = self.largest_probability
        return p.denominator if self.has_equal_probabilities and p.numerator == 1 else None

    @property
    def edge_count(self) -> int:
        return sum(map(len, self.edges.values()))

    @property
    def has_equal_weights(self) -> bool:
        """Among the offline vertices that have an edge: the others play no part."""
        return len({self.weights[u] for u in self.offline if self.neighbours[u]}) <= 1

    def weigh(self, amounts: Mapping[str, Fraction]) -> Fraction:
        """The weighted sum of an amount for each offline vertex."""
        return sum((self.weights[u] * amount for u, amount in amounts.items()), Fraction(0))

    def __hash__(self) -> int:
        return hash((self.offline, self.online, tuple(self.rows())))

    def __str__(self) -> str:
        rows = (f"{v},{u},{p},{self.weights[u]}" for v, u, p in self.rows())
        return "\n".join(("online,offline,probability,weight", *rows))


def _exact(value: object, what: str, *names: object) -> Fraction:
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"the names of vertices must be text, got {', '.join(map(repr, names))}")
    if isinstance(value, Fraction):
        return value
    if not isinstance(value, int):
        raise InputError(f"a {what} must be exact: use Fraction, not {type(value).__name__}")
    return Fraction(value)
