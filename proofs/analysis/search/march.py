"""Shooting: hold the left side at a ratio from knot to knot, and see where 1 − f goes.

The left side rises with 1 − f at the load and falls with its earlier values, so the least 1 − f
that meets the ratio is the best. Below the best ratio it dives; above, it turns and climbs.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from proofs.analysis.ceiling import Barrier
from proofs.analysis.certification import Inequality
from proofs.analysis.gain import Gain
from proofs.analysis.search.sketch import Sketch

PLACES = 11  # of each value
# Once 1 − f is this low it may stay there: the left side no longer falls (Lemmas 11 and 27).
LEVEL = {"equal": 1 / math.e, "unequal": 1 / math.e, "standard": 1 / 2}


def mesh(pieces: int, max_load: Fraction) -> list[Fraction]:
    """Short decimals from 0 to `max_load`. Pieces widen as e^(ℓ/2), which evens out their error."""
    reach = -math.expm1(-max_load / 2)
    scale = 10 ** math.ceil(math.log10(50 * pieces / reach))
    inner = (-2 * math.log1p(-reach * i / pieces) for i in range(pieces))
    return [*(Fraction(round(load * scale), scale) for load in inner), max_load]


def _march(sketch: Sketch, inequality: Inequality, loads: Sequence[float]) -> Iterator[float]:
    """Extend `sketch` to each later load, keeping the left side at its value at load 0."""
    knots, ratio = sketch.knots, float(sketch.knots[0].rest)

    def excess(load: float, rest: float) -> float:
        del knots[known:]
        sketch.extend(load, rest)
        return sketch.side(inequality, knots[-1]) - ratio

    slope = 0.0
    for known, load in enumerate(loads[1:], start=1):
        step = load - knots[known - 1].load
        rest = knots[known - 1].rest - slope * step
        error = excess(load, rest)
        gradient = (excess(load, rest + 1e-4) - error) / 1e-4
        for _ in range(20):
            rest = round(rest - error / gradient, PLACES)
            error = excess(load, rest)
            if abs(error / gradient) < 10**-PLACES:
                break
        slope = knots[known - 1].slope
        yield rest


def _rests(inequality: Inequality, loads: Sequence[float], ratio: float) -> list[float] | None:
    """1 − f at the knots of a non-decreasing f that earns `ratio`, if marching finds one."""
    level = round(LEVEL[inequality], PLACES)
    if ratio <= level:
        return [level]
    sketch, rests = Sketch(ratio), [ratio]
    for rest in _march(sketch, inequality, loads):
        if rest > rests[-1]:
            return None
        if rest <= level:
            return [*rests, level]
        rests.append(rest)
    # More than 1 past the last knot, the left side moves steadily to its limit.
    tail = (sketch.side(inequality, sketch.at(loads[-1] + i / 64)) for i in range(1, 65))
    return rests if min(sketch.knots[-1].limit, *tail) >= ratio else None


def shoot(
    inequality: Inequality,
    loads: Sequence[Fraction],
    progress: Callable[[int, int], None] | None = None,
) -> Gain:
    """The best gain function with knots among `loads`, by bisection on the ratio."""
    floats = [float(load) for load in loads]
    best, low, high = [0.5], 10**PLACES // 2, 10**PLACES  # f ≡ 1/2 earns 1/2 in every case
    steps = (high - low).bit_length()
    while high - low > 1:
        if progress:
            progress(steps - (high - low).bit_length(), steps)
        middle = (low + high) // 2
        rests = _rests(inequality, floats, middle / 10**PLACES)
        if rests is None:
            high = middle
        else:
            best, low = rests, middle
    return Gain(tuple(loads[: len(best)]), tuple(1 - exact(rest) for rest in best))


def barrier(loads: Sequence[Fraction], ratio: Fraction) -> Barrier:
    """ψ with L[ψ] = `ratio` at each knot, until it leaves (0, 1] or the loads end."""
    values = [ratio]
    for value in _march(Sketch(float(ratio)), "unequal", [float(load) for load in loads]):
        values.append(max(exact(value), Fraction(0)))
        if not 0 < value <= 1:
            break
    return Barrier(tuple(loads[: len(values)]), tuple(values))


def exact(value: float) -> Fraction:
    return Fraction(round(value * 10**PLACES), 10**PLACES)
