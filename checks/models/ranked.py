"""One arrival of an order-based algorithm, for z3. The copy (a, i) is a's match number i + 1."""

from collections.abc import Callable
from itertools import product
from typing import Any

import z3

from .vertices import PerVertex, Vertex, every, every_two, neighbour, one_if

rank = z3.Function("rank", Vertex, z3.IntSort(), z3.RealSort())  # the smallest is the highest
share = z3.Function("share", Vertex, z3.IntSort(), z3.RealSort())  # the β that a copy gives
good = z3.Function("good", Vertex, z3.IntSort(), z3.BoolSort())

Key = Callable[[Any, Any, Any], tuple[Any, ...]]  # (name, count, share) -> its place in the order


def balance_key(name: Any, count: Any, offered: Any) -> tuple[Any, ...]:
    """Algorithm 1: the least load, then the name."""
    return (count, name)


def weighted_key(name: Any, count: Any, offered: Any) -> tuple[Any, ...]:
    """Algorithm 2: the largest share, then the name."""
    return (-offered, name, count)


class Run:
    """A run at one arrival. A vertex that never succeeds has more copies than it can use."""

    def __init__(self, name: str) -> None:
        self.copies, self.before, self.after = (
            z3.Function(f"{name}.{part}", Vertex, z3.IntSort())
            for part in ("copies", "before", "after")
        )
        self.matched = z3.Bool(f"{name}.matched")
        self.choice = z3.Const(f"{name}.choice", Vertex)
        self.copy = (self.choice, self.before(self.choice))
        self.is_good = z3.And(self.matched, good(*self.copy))

    def is_free(self, a: Any) -> Any:
        return z3.And(neighbour(a), self.before(a) < self.copies(a))

    def arrival(self, *, greedy: bool = True) -> Any:
        """The arrival takes the highest free copy among its neighbours, if there is one."""

        def is_no_better(a: Any) -> Any:
            return rank(*self.copy) <= rank(a, self.before(a)) if greedy else True

        def taken(a: Any) -> Any:
            return one_if(z3.And(self.matched, a == self.choice))

        return z3.And(
            z3.Implies(self.matched, self.is_free(self.choice)),
            every(lambda a: z3.Implies(self.is_free(a), z3.And(self.matched, is_no_better(a)))),
            every(lambda a: self.after(a) == self.before(a) + taken(a)),
        )


old, new = Run("old"), Run("new")


def _between(counts: tuple[PerVertex, ...], condition: Callable[[Any, Any], Any]) -> Any:
    """A condition on every two of the copies (a, count(a)). No proof needs any other copy."""
    pairs = list(product(counts, repeat=2))
    return every_two(lambda a, b: z3.And([condition((a, i(a)), (b, j(b))) for i, j in pairs]))


def is_order(*counts: PerVertex) -> Any:
    """No two vertices tie, and a vertex's earlier copies rank higher."""
    return _between(
        counts,
        lambda c, d: z3.If(
            c[0] == d[0], z3.Implies(c[1] < d[1], rank(*c) < rank(*d)), rank(*c) != rank(*d)
        ),
    )


def is_cut(*counts: PerVertex) -> Any:
    """A copy that ranks as high as a good one is good."""
    return _between(
        counts, lambda c, d: z3.Implies(z3.And(rank(*c) <= rank(*d), good(*d)), good(*c))
    )


def follows_shares(*counts: PerVertex) -> Any:
    """A higher copy gives no less."""
    return _between(counts, lambda c, d: z3.Implies(rank(*c) <= rank(*d), share(*c) >= share(*d)))
