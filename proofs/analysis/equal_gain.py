"""Enclosures of Eq. 5's gain function f, and of Theorem 1's ratio 1 − f(0).

On [0, 1], f is the solution of D·f′ − f + 1 − e^(−x) = 0 with f(1) = 1 − 1/e, where
D = 1/g = 2 − x − e^(−x) is positive. Claim `eq-5` proves that. We guess a polynomial P, and prove
afterwards how far it is from f. Nothing rests on how P was found.

**The bound.** Let r = D·P′ − P + 1 − e^(−x) be P's defect, and u = f − P its error. Subtracting
the two equations gives u = D·u′ + r. Take a point of [0, 1] where u is largest. Either it is 1, or
u′ ≤ 0 there and so u ≤ r there. The same holds for −u. Hence, on all of [0, 1],

    |f − P| ≤ max(|f(1) − P(1)|, max |r|).

**The defect.** Write x = (1 + t)/2, so that |t| ≤ 1 and a polynomial in t is at most the sum of
its coefficients' sizes. Let T be the first n terms of the Taylor series of e^(−x) at x = 1/2. By
Taylor's theorem |e^(−x) − T| ≤ 1/(2ⁿ·n!), since no derivative exceeds 1 in size. With T in place
of e^(−x) the defect is a polynomial, which Arb multiplies out in full, and the replacement changes
it by (e^(−x) − T)·(P′ + 1).
"""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import Any

from flint import arb, arb_poly, arb_series, ctx

from proofs.errors import InputError
from proofs.kernel.balls import Enclosure, ball, precision

MAX_DIGITS = 2500


def defect(x: Any, value: Any, slope: Any, decay: Any) -> Any:
    """D·f′ − f + 1 − e^(−x), with `decay` for e^(−x). It runs on polynomials and on symbols."""
    return (2 - x - decay) * slope - value + 1 - decay


def gamma_equal(digits: int) -> Enclosure:
    """1 − f(0), to a width below 10^(−digits)."""
    start = eq_5_at(Fraction(0), digits)
    return Enclosure(1 - start.upper, 1 - start.lower)


def eq_5_at(load: Fraction, digits: int) -> Enclosure:
    """f(load), to a width below 10^(−digits). All loads share one polynomial."""
    if load < 0:
        raise InputError(f"a load cannot be negative, got {load}")
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be from 1 to {MAX_DIGITS}, got {digits}")
    with precision(_bits(digits)):
        if load >= 1:
            return Enclosure.of(_tail())
        polynomial, error = _approximation(digits)
        return Enclosure.of(polynomial(ball(2 * load - 1)) + error * arb(0, 1))


def distance_to_eq_5(polynomial: arb_poly) -> arb:
    """A ball whose upper end bounds |f − P| on [0, 1], for any polynomial P in t = 2x − 1."""
    terms = max(len(polynomial), 2)
    slope = 2 * polynomial.derivative()
    residue = defect(arb_poly([1, 1]) * ball(Fraction(1, 2)), polynomial, slope, _decay(terms))
    remainder = 1 / (arb(2) ** terms * arb.fac_ui(terms))
    largest_defect = _size(residue) + remainder * _size(slope + 1)
    return largest_defect.max(abs(_tail() - polynomial(arb(1))))


def _size(polynomial: arb_poly) -> arb:
    return sum(map(abs, polynomial.coeffs()), arb(0))


def _tail() -> arb:
    return 1 - arb(-1).exp()


def _decay(terms: int) -> arb_poly:
    """T: the start of the series of e^(−x) = e^(−1/2)·e^(−t/2)."""
    first = ball(Fraction(-1, 2)).exp()
    return arb_poly(list(accumulate(range(1, terms), lambda c, n: c / (-2 * n), initial=first)))


def _bits(digits: int) -> int:
    return math.ceil(digits * math.log2(10)) + 64


@lru_cache(maxsize=8)
def _approximation(digits: int) -> tuple[arb_poly, arb]:
    # D's nearest zero is at t = 2.68, so each term gains log10(2.68) = 0.428 digits.
    with precision(_bits(digits)):
        polynomial = _guess(math.ceil((digits + 8) / 0.428))
        return polynomial, distance_to_eq_5(polynomial)


def _guess(terms: int) -> arb_poly:
    """Untrusted: f's Taylor polynomial, by variation of constants, with its radii dropped."""
    before, ctx.cap = ctx.cap, terms
    try:
        decay = arb_series(_decay(terms).coeffs())
        rate = 1 / (arb_series([3, -1]) - 2 * decay)  # g·dx/dt
        exponent = _middle(rate.integral())
        growth = _middle(exponent.exp())
        forced = growth * ((decay - 1) * _middle(rate) * _middle((-exponent).exp())).integral()
    finally:
        ctx.cap = before
    free, particular = arb_poly(growth.coeffs()), arb_poly(forced.coeffs())
    solution = particular + free * ((_tail() - particular(arb(1))) / free(arb(1)))
    return arb_poly([coefficient.mid() for coefficient in solution.coeffs()])


def _middle(series: arb_series) -> arb_series:
    return arb_series([coefficient.mid() for coefficient in series.coeffs()])
