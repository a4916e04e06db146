"""That a sorting key makes an order-based algorithm."""

from itertools import permutations
from typing import Any, NamedTuple

import z3

from proofs.kernel.outcome import Outcome
from proofs.kernel.smt import entails

from .ranked import Key


class Copy(NamedTuple):
    """Any copy: its vertex's name and weight, its index, and f at its load."""

    name: Any
    number: Any
    weight: Any
    gain: Any

    @property
    def share(self) -> Any:
        return self.weight * (1 - self.gain)  # in units of p


COPIES = [Copy(*z3.Reals(f"name{i} number{i} weight{i} gain{i}")) for i in (1, 2, 3)]


def precedes(key: Key, first: Copy, second: Copy) -> Any:
    """Python's comparison of the two keys, as a formula."""
    left, right = (key(copy.name, copy.number, copy.share) for copy in (first, second))
    earlier = z3.BoolVal(False)
    for a, b in reversed(list(zip(left, right, strict=True))):
        earlier = z3.Or(a < b, z3.And(a == b, earlier))
    return earlier


def is_order_based(key: Key, *, equal_weights: bool, rising: bool = True) -> Outcome:
    """The key orders all copies, a vertex's earlier ones first, and agrees with the shares."""
    c, d, e = COPIES
    premises = [copy.weight >= 0 for copy in COPIES]
    for one, other in permutations(COPIES, 2):
        alike = z3.Or(one.name == other.name, equal_weights)
        premises.append(z3.Implies(alike, one.weight == other.weight))
        if rising:
            premises.append(z3.Implies(one.number <= other.number, one.gain <= other.gain))
    order = z3.And(
        z3.Implies(z3.And(precedes(key, c, d), precedes(key, d, e)), precedes(key, c, e)),
        z3.Implies(
            z3.Or(c.name != d.name, c.number != d.number),
            precedes(key, c, d) != precedes(key, d, c),
        ),
        z3.Implies(z3.And(c.name == d.name, c.number < d.number), precedes(key, c, d)),
        z3.Implies(precedes(key, c, d), c.share >= d.share),
    )
    return entails(premises, order, "the order is total, respects loads and agrees with the shares")
