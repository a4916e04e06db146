"""Solve a packing LP (A ≥ 0, b > 0, no empty column). All here is search: the kernel confirms.

HiGHS finds a basis. Its point is rounded to small fractions; failing that the basis is solved
exactly; failing that a small program goes through the exact simplex method. What is left is
repaired into a feasible pair, which encloses the optimum.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from flint import fmpq, fmpq_mat

from proofs.kernel.lp import Program, Vector, lower_bound, upper_bound

MAX_BASIS = 300  # columns of a basis that is solved exactly
MAX_TABLEAU = 40_000  # entries, for the exact simplex method
GRID = 2**60  # a repaired point is a multiple of its scale over this

Pair = tuple[Vector, Vector]


@dataclass(frozen=True)
class Solution:
    """A feasible primal and dual, and their values, which enclose the optimum."""

    lower: Fraction
    upper: Fraction
    primal: Vector
    dual: Vector


@dataclass(frozen=True)
class _Estimate:
    """What HiGHS returns for the objective divided by `scale`."""

    primal: list[float]
    dual: list[float]
    basic_columns: list[int]
    tight_rows: list[int]
    scale: Fraction


def solve(program: Program) -> Solution:
    """The optimum (`lower == upper`) or, for a large and awkward program, close bounds on it."""
    for primal, dual in _candidates(program):
        lower = lower_bound(program, primal)
        upper = None if lower is None else upper_bound(program, dual)
        if lower is not None and upper is not None:
            best = Solution(lower, upper, primal, dual)
            if lower == upper:
                break
    return best  # the last candidate is feasible by construction


def _candidates(program: Program) -> Iterator[Pair]:
    if not any(program.objective):
        yield [Fraction(0)] * len(program.columns), [Fraction(0)] * len(program.limits)
    found = _estimate(program)
    near = cache(lambda value: Fraction(value).limit_denominator(10**6))
    yield [near(x) for x in found.primal], [near(y) * found.scale for y in found.dual]
    if len(found.basic_columns) == len(found.tight_rows) <= MAX_BASIS:
        yield _vertex(program, found.basic_columns, found.tight_rows)
    if len(program.limits) * (len(program.columns) + len(program.limits)) <= MAX_TABLEAU:
        yield _simplex(program)
    yield _repaired(program, found)


def _estimate(program: Program) -> _Estimate:
    import highspy
    import numpy as np

    scale = Fraction(max(program.objective))
    width, height = len(program.columns), len(program.limits)
    top, bottom = scale.as_integer_ratio()
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = width, height
    lp.col_cost_ = np.array(
        [-c.numerator * bottom / (c.denominator * top) for c in program.objective]
    )
    lp.col_lower_, lp.col_upper_ = [0.0] * width, [math.inf] * width
    lp.row_lower_, lp.row_upper_ = [-math.inf] * height, [float(b) for b in program.limits]
    lp.a_matrix_.start_ = np.cumsum([0, *map(len, program.columns)]).tolist()
    lp.a_matrix_.index_ = [i for column in program.columns for i in column]
    lp.a_matrix_.value_ = [float(a) for column in program.columns for a in column.values()]
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.passModel(lp)
    highs.run()
    point, basis, basic = highs.getSolution(), highs.getBasis(), highspy.HighsBasisStatus.kBasic

    def usable(values: list[float], size: int) -> list[float]:
        padded = [*values, *[0.0] * size][:size]
        return [x if 0 < x < math.inf else 0.0 for x in padded]

    return _Estimate(
        usable(point.col_value, width),
        usable([-y for y in point.row_dual], height),  # HiGHS minimised −c·x
        [j for j, status in enumerate(basis.col_status) if status == basic],
        [i for i, status in enumerate(basis.row_status) if status != basic],
        scale,
    )


def _vertex(program: Program, columns: list[int], rows: list[int]) -> Pair:
    """The primal and the dual of a basis, or zeros if it is singular."""

    def matrix(values: list[Fraction], width: int) -> fmpq_mat:
        return fmpq_mat(len(rows), width, [fmpq(*x.as_integer_ratio()) for x in values])

    primal, dual = [Fraction(0)] * len(program.columns), [Fraction(0)] * len(program.limits)
    entries = [program.columns[j].get(i, Fraction(0)) for i in rows for j in columns]
    square = matrix(entries, len(columns))
    try:
        x = square.solve(matrix([program.limits[i] for i in rows], 1))
        y = square.transpose().solve(matrix([program.objective[j] for j in columns], 1))
    except ZeroDivisionError:
        return primal, dual
    for k, (j, i) in enumerate(zip(columns, rows, strict=True)):
        primal[j], dual[i] = _fraction(x[k, 0]), _fraction(y[k, 0])
    return primal, dual


def _simplex(program: Program) -> Pair:
    """The simplex method in exact arithmetic. Bland's rule ends it."""
    width, height = len(program.columns), len(program.limits)
    rows = [
        [*(a.get(i, 0) for a in program.columns), *(int(i == k) for k in range(height)), limit]
        for i, limit in enumerate(program.limits)
    ]
    rows.append([*(-c for c in program.objective), *[0] * (height + 1)])
    table = [[fmpq(*x.as_integer_ratio()) for x in row] for row in rows]
    basis = list(range(width, width + height))
    while (j := next((j for j, cost in enumerate(table[-1][:-1]) if cost < 0), None)) is not None:
        bounds = ((row[-1] / row[j], basis[i], i) for i, row in enumerate(table[:-1]) if row[j] > 0)
        i = min(bounds)[2]
        pivot = [x / table[i][j] for x in table[i]]
        table = [
            [x - row[j] * y for x, y in zip(row, pivot, strict=True)] if row[j] else row
            for row in table
        ]
        table[i], basis[i] = pivot, j
    values = {j: _fraction(row[-1]) for j, row in zip(basis, table, strict=False)}
    primal = [values.get(j, Fraction(0)) for j in range(width)]
    return primal, [_fraction(y) for y in table[-1][width:-1]]


def _repaired(program: Program, found: _Estimate) -> Pair:
    """Shrink each column by its rows' worst excess, and raise the dual where it falls short."""
    primal = [Fraction(x) for x in found.primal]
    used = [Fraction(0)] * len(program.limits)
    dual = [Fraction(math.ceil(y * GRID), GRID) * found.scale for y in found.dual]
    for column, cost, x in zip(program.columns, program.objective, primal, strict=True):
        if x:
            for i, entry in column.items():
                used[i] += entry * x
        short = cost - sum(entry * dual[i] for i, entry in column.items() if dual[i])
        if short > 0:
            i = max(column, key=lambda i: column[i] / program.limits[i])
            dual[i] += (
                Fraction(math.ceil(short / column[i] / found.scale * GRID), GRID) * found.scale
            )
    for j, column in enumerate(program.columns):
        if primal[j]:
            excess = max(Fraction(1), *(used[i] / program.limits[i] for i in column))
            primal[j] = Fraction(math.floor(primal[j] / excess * GRID), GRID)
    return primal, dual


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
