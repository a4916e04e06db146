"""The paper's iteration: with the kinks fixed, Eq. 16 is linear in f, so each round is an LP."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

import highspy
import numpy as np

from proofs.analysis.closed_forms import UNEQUAL, Point, advance, origin
from proofs.analysis.gain import Gain
from proofs.analysis.search.march import exact
from proofs.analysis.search.sketch import Sketch


def rounds(loads: Sequence[Fraction]) -> Iterator[Gain]:
    """f¹, f², …, each the best for the kinks of the one before, from f⁰ ≡ 1/2."""
    floats = [float(load) for load in loads]
    rests = [0.5] * len(loads)
    while True:
        sketch = Sketch.through(floats, rests)
        rests = _best_rests(floats, [sketch.kink("unequal", at).load for at in sketch.knots])
        yield Gain(tuple(loads), tuple(1 - exact(rest) for rest in accumulate(rests, min)))


def _best_rests(loads: Sequence[float], kinks: Sequence[float]) -> list[float]:
    """Maximise Γ = 1 − f(0), with Eq. 16 at each knot and f = 1 − 1/e at the last."""
    size = len(loads)
    # The side is affine in 1 − f. Evaluate it at once on each unit vector and, last, on zero.
    units = np.eye(size, size + 1)
    points: list[Point] = []
    end = origin(units[0], 0.0)
    for i, (left, right) in enumerate(pairwise(loads)):
        points.append(end._replace(slope=(units[i] - units[i + 1]) / (right - left)))
        end = advance(points[-1], right - left, np.exp)

    lp = highspy.Highs()  # type: ignore[no-untyped-call]
    lp.silent()
    lp.setOptionValue("primal_feasibility_tolerance", 1e-10)
    rests = [lp.addVariable(1 / math.e, 1 if i < size - 1 else 1 / math.e) for i in range(size)]
    for earlier, later in pairwise(rests):
        lp.addConstr(earlier >= later)
    for at, kink in zip([*points[1:], end], kinks[1:], strict=True):
        piece = int(np.searchsorted(loads, kink, side="right")) - 1
        side = UNEQUAL.side(at, advance(points[piece], kink - loads[piece], np.exp), 1.0)
        row = side[:-1] - side[-1] - units[0, :-1]
        lp.addRow(-side[-1], highspy.kHighsInf, size, np.arange(size, dtype=np.int32), row)
    lp.maximize(rests[0])
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise ArithmeticError("HiGHS found no optimum for a round of Eq. 16")
    return list(lp.getSolution().col_value)
