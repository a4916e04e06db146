"""Exact confirmation for a linear program: maximise c·x subject to Ax ≤ b and x ≥ 0.

Any feasible x bounds the optimum from below, and by weak duality any feasible y from above. Who
found them, and how, does not matter.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

Vector = Sequence[Fraction]


@dataclass(frozen=True)
class Program:
    """c, the columns of A (each maps a row's index to its entry), and b."""

    objective: Vector
    columns: Sequence[Mapping[int, Fraction]]
    limits: Vector

    def __post_init__(self) -> None:
        entries = [entry for column in self.columns for entry in column.values()]
        if not _exact([*self.objective, *self.limits, *entries]):
            raise TypeError("a linear program takes exact rationals")
        rows = range(len(self.limits))
        if len(self.objective) != len(self.columns) or not all(
            i in rows for column in self.columns for i in column
        ):
            raise ValueError("a linear program's objective, columns and limits do not fit")


def lower_bound(program: Program, primal: Vector) -> Fraction | None:
    """c·x if x is feasible, else None."""
    if not _is_point(primal, len(program.columns)):
        return None
    slack = list(program.limits)
    for column, x in zip(program.columns, primal, strict=True):
        if x:
            for i, entry in column.items():
                slack[i] -= entry * x
    return _dot(program.objective, primal) if all(s >= 0 for s in slack) else None


def upper_bound(program: Program, dual: Vector) -> Fraction | None:
    """b·y if y is feasible for the dual (y ≥ 0 and yA ≥ c), else None."""
    if not _is_point(dual, len(program.limits)):
        return None
    for column, cost in zip(program.columns, program.objective, strict=True):
        if sum(entry * dual[i] for i, entry in column.items() if dual[i]) < cost:
            return None
    return _dot(program.limits, dual)


def _exact(values: Vector) -> bool:
    return all(issubclass(kind, Fraction | int) for kind in set(map(type, values)))


def _is_point(values: Vector, size: int) -> bool:
    return len(values) == size and _exact(values) and all(x.numerator >= 0 for x in values)


def _dot(left: Vector, right: Vector) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if b), Fraction(0))
