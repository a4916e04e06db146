"""One arrival of Algorithm 3, or any first part of one, for z3."""

from typing import Any

import z3

from .vertices import PerVertex, Vertex, every, every_two, neighbour, some

score = z3.Function("score", Vertex, z3.RealSort(), z3.RealSort())  # p·w·(1 − f) at a load
place = z3.Function("place", Vertex, z3.RealSort())  # in the order that breaks ties
time = z3.Real("time")  # how much of the arrival has been offered: 1 at its end


def outranks(a: Any, x: Any, b: Any, y: Any, *, fixed_ties: bool) -> Any:
    """Whether the algorithm prefers a at load x to b at load y."""
    tie = place(a) < place(b) if fixed_ties else True
    return z3.Or(score(a, x) > score(b, y), z3.And(score(a, x) == score(b, y), tie))


class Run:
    """A run at one arrival. A vertex that never succeeds has a threshold beyond every load."""

    def __init__(self, name: str) -> None:
        self.threshold, self.before, self.after = (
            z3.Function(f"{name}.{part}", Vertex, z3.RealSort())
            for part in ("threshold", "before", "after")
        )
        self.poured = z3.Real(f"{name}.poured")  # the sum over a of got(a) / p_av
        self.rate = z3.Real(f"{name}.rate")  # at which β grows at `time`

    def got(self, a: Any) -> Any:
        return self.after(a) - self.before(a)

    def has_room(self, a: Any) -> Any:
        return z3.And(neighbour(a), self.after(a) < self.threshold(a))

    def fills(self) -> Any:
        """Only neighbours receive, up to their thresholds, and nothing is kept back from them."""
        return z3.And(
            every(lambda a: z3.And(self.got(a) >= 0, self.after(a) <= self.threshold(a))),
            every(lambda a: z3.Implies(z3.Not(neighbour(a)), self.got(a) == 0)),
            self.poured <= time,
            every(lambda a: z3.Implies(self.has_room(a), self.poured == time)),
        )

    def is_greedy(self, x: PerVertex, y: PerVertex, *, fixed_ties: bool = True) -> Any:
        """A load x(a) that a received outranks a load y(b) that another neighbour left open."""
        return every_two(
            lambda a, b: z3.Implies(
                z3.And(
                    a != b,
                    z3.And(self.before(a) < x(a), x(a) < self.after(a)),
                    z3.And(neighbour(b), self.after(b) < y(b), y(b) < self.threshold(b)),
                ),
                outranks(a, x(a), b, y(b), fixed_ties=fixed_ties),
            )
        )

    def has_rate(self) -> Any:
        """β grows at the best score among the neighbours with room, or not at all."""

        def best(a: Any) -> Any:
            return score(a, self.after(a))

        return z3.And(
            self.rate >= 0,
            every(lambda a: z3.Implies(self.has_room(a), self.rate >= best(a))),
            z3.Or(self.rate == 0, some(lambda a: z3.And(self.has_room(a), self.rate == best(a)))),
        )


old, new = Run("old"), Run("new")


def scores_fall(x: PerVertex, y: PerVertex) -> Any:
    """f does not decrease."""
    return every(lambda a: z3.Implies(x(a) <= y(a), score(a, x(a)) >= score(a, y(a))))


def exchange(one: Run, other: Run) -> Any:
    """If `one` pours as much in all, and less into a vertex, it pours more into some other."""
    return z3.Implies(
        z3.And(one.poured >= other.poured, some(lambda a: one.got(a) < other.got(a))),
        some(lambda a: one.got(a) > other.got(a)),
    )


def both_arrive(*, fixed_ties: bool = True) -> list[Any]:
    """Both runs take the same arrival, the new one with thresholds that are no higher.

    Greed holds at all loads. It is needed only in the middle of what just one run gave.
    """

    def lost(a: Any) -> Any:
        reach = z3.If(old.after(a) <= new.threshold(a), old.after(a), new.threshold(a))
        return (new.after(a) + reach) / 2

    def gained(a: Any) -> Any:
        start = z3.If(old.after(a) >= new.before(a), old.after(a), new.before(a))
        return (start + new.after(a)) / 2

    return [
        every(lambda a: new.threshold(a) <= old.threshold(a)),
        *(old.fills(), old.is_greedy(lost, gained, fixed_ties=fixed_ties)),
        *(new.fills(), new.is_greedy(gained, lost, fixed_ties=fixed_ties)),
        *(exchange(new, old), exchange(old, new)),
    ]
