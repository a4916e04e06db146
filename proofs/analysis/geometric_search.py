"""Finds the best gain function at p = 1/k. Untrusted: `geometric.ratio_at` says what it earns."""

from fractions import Fraction

from proofs.analysis.gain import Gain
from proofs.analysis.geometric import check_k, coverage

_SCALE = 10**18


def best_gain(k: int) -> Gain:
    """The function that ends at 1 − q^k and makes the left side at m = k the same at each L ≤ k.

    Equating the left sides at L and L + 1 gives 1 − f_L from 1 − f_(L+1). Values with long
    denominators are rounded to 18 places.
    """
    check_k(k)
    p = Fraction(1, k)
    survival = [(1 - p) ** step for step in range(k + 1)]
    covered = [coverage(p, survival[step], 1, k - step) for step in range(k + 1)]
    rests = [_short(survival[k])]
    for step in reversed(range(k)):
        success = p * survival[step]
        rests.append(_short((success + rests[-1] * covered[step + 1]) / (success + covered[step])))
    return Gain(tuple(step * p for step in range(k + 1)), tuple(1 - rest for rest in rests[::-1]))


def _short(value: Fraction) -> Fraction:
    return value if value.denominator <= _SCALE else Fraction(round(value * _SCALE), _SCALE)
