"""A second opinion on Eq. 5: mpmath's nested quadrature of the printed formula. Never evidence."""

from fractions import Fraction
from functools import partial

import mpmath
from sympy import lambdify

from proofs.analysis.formulas import eq_5, x


def eq_5_estimate(load: Fraction, digits: int = 20) -> Fraction:
    """f(load) for a load in [0, 1], unproved, to about `digits` places."""
    quad = partial(mpmath.quad, method="gauss-legendre")  # the integrands are analytic
    printed = lambdify(x, eq_5(x), [{"quad": quad}, "mpmath"])
    with mpmath.workdps(digits + 3):
        value = printed(mpmath.mpf(load.numerator) / load.denominator)
        return Fraction(mpmath.nstr(value, digits + 3))
