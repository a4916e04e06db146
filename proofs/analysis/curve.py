"""A piecewise-linear function 1 − f, as balls at the working precision."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from flint import arb

from proofs.analysis.closed_forms import EQUAL, Point, Relaxation, advance, origin
from proofs.kernel.balls import ball

ZERO = arb(0)


class Curve:
    """The line through (loads[i], rests[i]), constant after the last knot."""

    def __init__(self, loads: Sequence[Fraction], rests: Sequence[Fraction]) -> None:
        self.loads = loads
        self.widths = [ball(right - left) for left, right in pairwise(loads)]
        self.starts: list[Point] = []  # of each piece, the endless last one included
        self.ends: list[Point] = []  # of each bounded piece, with that piece's slope
        end = origin(ball(rests[0]), ZERO)
        for width, (rest, next_rest) in zip(self.widths, pairwise(rests), strict=True):
            self.starts.append(end._replace(rest=ball(rest), slope=ball(rest - next_rest) / width))
            end = advance(self.starts[-1], width, arb.exp)
            self.ends.append(end)
        self.starts.append(end._replace(rest=ball(rests[-1]), slope=ZERO))

    def at(self, load: Fraction) -> Point:
        piece = bisect_right(self.loads, load) - 1
        return advance(self.starts[piece], ball(load - self.loads[piece]), arb.exp)

    # What follows only suggests a kink. Every point of the curve is a sound one, so these methods
    # may compare balls loosely: `_near` alone must be right.

    def kink(self, relaxation: Relaxation, left: Point, right: Point, mass: arb) -> Point:
        """About where the surplus changes sign, for a load halfway between two points."""
        if relaxation is not EQUAL:
            return self.with_area((left.area + right.area - mass * (left.rest + right.rest)) / 2)
        load = (left.load + right.load) / 2 - mass
        piece = bisect_right(self.starts, load, lo=1, key=lambda start: start.load) - 1
        return self._near(piece, load - self.starts[piece].load)

    def with_area(self, area: arb) -> Point:
        """About where the integral of 1 − f reaches `area`."""
        piece = bisect_right(self.starts, area, lo=1, key=lambda start: start.area) - 1
        start = self.starts[piece]
        missing = area - start.area
        root = abs((start.rest * start.rest - 2 * start.slope * missing).mid()).sqrt()
        return self._near(piece, 2 * missing / (start.rest + root))

    def _near(self, piece: int, step: arb) -> Point:
        """A point of this piece, whatever `step` is."""
        if not (step.is_finite() and step > 0):
            return self.starts[piece]
        if piece < len(self.widths) and not step < self.widths[piece]:
            return self.ends[piece]
        return advance(self.starts[piece], step.mid(), arb.exp)
