"""`gamma-equal` beside mpmath's unproved ODE solver.

    python benchmarks/constants.py

Times are CPU seconds.
"""

import sys
from fractions import Fraction

import mpmath
from _measure import command, timed

from proofs.analysis import equal_gain


def proved(digits):
    equal_gain._approximation.cache_clear()
    return equal_gain.gamma_equal(digits)


def odefun(digits):
    """Eq. 5's differential equation in s = 1 − x, since `odefun` only steps forward."""

    def slope(s, f):
        decay = mpmath.exp(s - 1)
        return -(f - 1 + decay) / (1 + s - decay)

    with mpmath.workdps(digits):
        return Fraction(str(1 - mpmath.odefun(slope, 0, 1 - 1 / mpmath.e)(1)))


def main():
    ours, enclosure = timed(lambda: proved(50), repeats=5)
    theirs, estimate = timed(lambda: odefun(50))
    if abs(estimate - enclosure.lower) > Fraction(1, 10**48):
        sys.exit("the two methods disagree")
    print(f"gamma-equal, 50 digits: {ours * 1000:.1f} ms proved, {theirs:.1f} s by odefun")
    print(f"  {theirs / ours:.0f} times faster (target: 300)")

    long, _ = command("constants", "gamma-equal", "--digits", "1000")
    print(f"proofs constants gamma-equal --digits 1000: {long:.1f} s (target: about 10)")
    print(f"  {long / theirs:.2f} of odefun's time for 50 digits")


if __name__ == "__main__":
    main()
