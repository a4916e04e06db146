"""A second opinion: the printed left sides by mpmath's quadrature, with no closed form."""

from bisect import bisect_right
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, pairwise

import mpmath
from sympy import Function, Integral, Max, Symbol, lambdify, numbered_symbols

from proofs.analysis import formulas
from proofs.analysis.certification import Inequality
from proofs.analysis.gain import Gain

PRINTED = {"equal": formulas.eq_4, "unequal": formulas.eq_11, "standard": formulas.eq_17}
Compiled = Callable[..., float]
_FAR = 45.0  # past this threshold, e^(−θ) leaves nothing for a float to see


def left_side(gain: Gain, inequality: Inequality, load: Fraction, mass: Fraction) -> float:
    """The printed left side at one load and mass, in floating point."""
    knots, values = [float(x) for x in gain.loads], [float(y) for y in gain.gains]
    slopes = [float(slope) for slope in gain.slopes]
    pieces = pairwise(zip(knots, values, strict=True))
    areas = [0.0, *accumulate((b - a) * (2 - u - v) / 2 for (a, u), (b, v) in pieces)]

    def f(at: float) -> float:
        i = bisect_right(knots, at) - 1
        return values[i] + slopes[i] * (at - knots[i])

    def area(at: float) -> float:  # of 1 − f: the trapezium rule is exact on a linear piece
        i = bisect_right(knots, at) - 1
        return areas[i] + (at - knots[i]) * (2 - values[i] - f(at)) / 2

    whole, integrands, surpluses = _compiled(inequality)
    given, end = (f, area, float(load), float(mass)), min(float(load), _FAR)
    kinks = [_sign_change(partial(surplus, *given), end) for surplus in surpluses]
    cuts = sorted({x for x in (*knots, *kinks, *range(int(end))) if x < end} | {0.0, end})
    nodes = [
        (a + (b - a) * place, (b - a) * weight)
        for a, b in pairwise(cuts)
        for place, weight in _gauss_rule()
    ]
    integrals = [
        mpmath.fsum(weight * integrand(*given, node) for node, weight in nodes)
        for integrand in integrands
    ]
    return float(whole(*given, *integrals))


@cache
def _compiled(inequality: Inequality) -> tuple[Compiled, list[Compiled], list[Compiled]]:
    """The formula given its integrals over θ, their integrands, and what is under each ⁺."""
    area, load, theta = Function("area"), formulas.load, formulas.theta
    inner = Integral(1 - formulas.f(formulas.y), (formulas.y, theta, load))
    printed = PRINTED[inequality].xreplace({inner: area(load) - area(theta)})
    given = [Symbol("f"), Symbol("area"), load, formulas.mass]
    integrals = dict(
        zip(sorted(printed.atoms(Integral), key=str), numbered_symbols("part"), strict=False)
    )
    return (
        lambdify([*given, *integrals.values()], printed.xreplace(integrals), "math"),
        [lambdify([*given, theta], integral.function, "math") for integral in integrals],
        [lambdify([*given, theta], sum(part.args), "math") for part in printed.atoms(Max)],
    )


@cache
def _gauss_rule() -> list[tuple[float, float]]:
    """Gauss–Legendre on [0, 1]. Eight nodes suffice: each cell is smooth and at most 1 wide."""
    places, weights = mpmath.gauss_quadrature(8, "legendre01")  # mpmath.fp's own rule can hang
    return [(float(place), float(weight)) for place, weight in zip(places, weights, strict=True)]


def _sign_change(rising: Callable[[float], float], end: float) -> float:
    low, high = 0.0, end
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low
