"""A packing LP in floating point: HiGHS's solution, and a feasible pair near it. Untrusted."""

from fractions import Fraction
from typing import Any

import highspy
import numpy as np

from proofs.kernel.lp import Program

GRID = 2**64  # a repaired point is a multiple of its scale over this
EPSILON = 2.0**-52

_OPTIONS: dict[str, Any] = {"output_flag": False, "presolve": "off"}
_SIMPLEX: dict[str, Any] = {"solver": "simplex", "simplex_strategy": 4}  # primal, from x = 0
_INTERIOR: dict[str, Any] = {
    "solver": "ipm",
    "run_crossover": "off",
    "ipm_optimality_tolerance": 1e-10,
}


class Estimate:
    """HiGHS's primal, dual and (if asked for) basis, for the objective divided by `scale`."""

    def __init__(self, program: Program, *, with_basis: bool) -> None:
        self.scale = Fraction(max(program.objective))
        top, bottom = self.scale.as_integer_ratio()
        costs = [c.numerator * bottom / (c.denominator * top) for c in program.objective]
        self.costs, self.limits = np.array(costs), np.array(program.limits, float)
        self.sizes = np.array([len(column) for column in program.columns])
        self.starts = np.cumsum([0, *self.sizes])
        self.rows = np.array([i for column in program.columns for i in column])
        self.entries = np.array([float(a) for column in program.columns for a in column.values()])
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in (_OPTIONS | (_SIMPLEX if with_basis else _INTERIOR)).items():
            highs.setOptionValue(option, value)
        highs.passModel(self._model())
        if with_basis:
            highs.run()
        else:
            _run_until_interrupted(highs)
        point, basis, basic = highs.getSolution(), highs.getBasis(), highspy.HighsBasisStatus.kBasic
        self.primal = _usable(point.col_value, len(self.costs))
        self.dual = _usable([-y for y in point.row_dual], len(self.limits))  # it minimised −c·x
        self.basic_columns = [j for j, status in enumerate(basis.col_status) if status == basic]
        self.tight_rows = [i for i, status in enumerate(basis.row_status) if status != basic]

    def _model(self) -> highspy.HighsLp:
        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_ = width, height = len(self.costs), len(self.limits)
        lp.col_cost_ = -self.costs
        lp.col_lower_, lp.col_upper_ = [0.0] * width, [np.inf] * width
        lp.row_lower_, lp.row_upper_ = [-np.inf] * height, self.limits.tolist()
        matrix = lp.a_matrix_
        matrix.start_, matrix.index_ = self.starts.tolist(), self.rows.tolist()
        matrix.value_ = self.entries.tolist()
        return lp

    def repaired(self) -> tuple[list[Fraction], list[Fraction]]:
        """Shrink each column by its rows' worst excess, and raise the dual where it falls short.

        Both go further by more than the rounding errors of these sums, and of an underflow.
        """
        firsts, x, y = self.starts[:-1], np.array(self.primal), np.array(self.dual)
        used = np.bincount(self.rows, self.entries * np.repeat(x, self.sizes), len(y))
        excess = used / self.limits * (1 + (np.bincount(self.rows, minlength=len(y)) + 8) * EPSILON)
        x /= np.maximum(np.maximum.reduceat(excess[self.rows], firsts), 1)
        short = self.costs - np.add.reduceat(self.entries * y[self.rows], firsts)
        columns = np.repeat(np.arange(len(x)), self.sizes)
        largest = np.lexsort((-self.entries, columns))[firsts]  # of each column's entries
        rise = np.zeros_like(y)
        np.maximum.at(rise, self.rows[largest], short / self.entries[largest])
        y = (y + rise) * (1 + (self.sizes.max() + 8) * EPSILON)
        return (
            [Fraction(int(value * GRID), GRID) for value in x.tolist()],
            [Fraction(int(value * GRID) + 2, GRID) * self.scale for value in y.tolist()],
        )


def _usable(values: list[float], size: int) -> list[float]:
    """Whatever HiGHS returned, as `size` finite numbers, with 0 for what is next to nothing."""
    return [x if 1e-14 < x < 1e200 else 0.0 for x in [*values, *[0.0] * size][:size]]


def _run_until_interrupted(highs: Any) -> None:
    """Solve in a thread, so that Ctrl-C is heard, and stop that thread before going on."""
    highs.HandleUserInterrupt = True
    try:
        highs.startSolve()
        while not highs.wait(0.1)[0]:
            pass
    finally:
        highs.cancelSolve()
        highs.wait()
