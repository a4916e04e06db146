"""The inequality that Stochastic Balance must meet at p = 1/k, decided in exact arithmetic.

With q = 1 − p and fᵢ = f(i·p), the ratio Γ is earned if `left_side` ≥ Γ·m·p for every L ≥ 0 and
1 ≤ m ≤ k. Three facts turn that into a short computation; claim `finite-probability` proves them.

1. The second sum has the closed form `coverage`.
2. From m − 1 to m the left side grows by p·(1 − f_L)·q^((L − m)⁺), which never falls as m rises.
   So at each L, `left_side` − Γ·m·p is least at the last m whose growth is below Γ·p.
3. Once L ≥ k and f is constant, each step of L multiplies the distance to `limit` by q. So all
   later values lie between the first such value and the limit.

`offline_term`, `coverage`, `closed_form` and `limit` are plain arithmetic, and run on symbols too.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import Any

from flint import fmpq

from proofs.analysis.certification import (
    TOLERANCE,
    Certification,
    Witness,
    exact_text,
    require_request,
)
from proofs.analysis.gain import Gain
from proofs.errors import InputError
from proofs.kernel.balls import decimal

MAX_K = 1000
MAX_STEPS = 5000  # of k times the last load at which the function still rises


def left_side(gain: Gain, k: int, steps: int, m: int) -> Fraction:
    """The left side at L = `steps`, term by term."""
    p = Fraction(1, k)
    q = 1 - p
    offline = sum(p * q**i * gain(i * p) for i in range(steps))
    online = sum(p * q ** (j - 1) * max(0, m - (steps - j)) for j in range(1, steps + 1))
    return offline + (1 - gain(steps * p)) * p * (q**steps * m + online)


def offline_term(p: Any, survival: Any, value: Any) -> Any:
    """Term i of the first sum, where `survival` is qⁱ and `value` is fᵢ."""
    return p * survival * value


def coverage(p: Any, survival: Any, kink_survival: Any, excess: Any) -> Any:
    """p·(q^L·m + the second sum), from q^L, q^((L − m)⁺) and (m − L)⁺."""
    return kink_survival - survival + p * excess


def closed_form(offline: Any, value: Any, covered: Any) -> Any:
    """The left side, from its first sum, f_L and the coverage."""
    return offline + (1 - value) * covered


def limit(offline: Any, survival: Any, value: Any) -> Any:
    """The left side's limit at any m, if f stays at `value` from the L of the other two on."""
    return offline + survival * value


def check_k(k: int) -> None:
    if not isinstance(k, int) or not 1 <= k <= MAX_K:
        raise InputError(f"the probability must be 1/K for a whole K from 1 to {MAX_K}")


def ratio_at(gain: Gain, k: int) -> Fraction:
    """The largest Γ that `gain`, read at the multiples of 1/k, earns over all L and m."""
    return _scan(gain, k).infimum


def certify_probability(
    gain: Gain, k: int, *, ratio: Fraction | None = None, tolerance: Fraction = TOLERANCE
) -> Certification:
    """Decide what `gain` earns at p = 1/k. `ratio_lower` is exact, and nothing stays undecided.

    `ratio_upper` is the same number, unless only an infinite load reaches it. Then it is a bound
    that the witness meets at a finite load, within `tolerance` and below any refuted `ratio`.
    """
    require_request(ratio, tolerance)
    scan = _scan(gain, k)
    shortfall = Fraction(ratio or 0) - scan.infimum
    upper, witness = scan.least, scan.worst
    if scan.limit < scan.least:
        slack = Fraction(min(tolerance, shortfall) if shortfall > 0 else tolerance) / 2
        # Each unit of load multiplies the distance to the limit by q^k, which is below 1/2.
        halvings = math.ceil((scan.last - scan.limit) / slack).bit_length()
        upper = scan.limit + slack
        witness = Witness(Fraction(scan.steps, k) + halvings, Fraction(1))
    return Certification("refuted" if shortfall > 0 else "proved", scan.infimum, upper, witness)


def exhibit(gains: Mapping[int, Gain]) -> list[dict[str, Any]]:
    """The certificate's `finite-probability` witness, from a function for each k."""
    entries = []
    for k, gain in gains.items():
        ratio = ratio_at(gain, k)
        short = ratio.denominator < 10**15
        entries.append(
            {
                "k": k,
                "ratio": exact_text(ratio) if short else decimal(ratio, 15, up=False),
                "gains": [exact_text(gain(Fraction(i, k))) for i in range(_steps(gain, k) + 1)],
            }
        )
    return entries


@dataclass(frozen=True)
class _Scan:
    least: Fraction  # of left side / (m·p), over L ≤ `steps` and every m
    worst: Witness  # L·p and m·p where it is least
    steps: int  # an L from which fact 3 applies
    last: Fraction  # the left side there, at m = k
    limit: Fraction

    @property
    def infimum(self) -> Fraction:
        return min(self.least, self.limit)  # the limit over m·p is least at m = k


def _steps(gain: Gain, k: int) -> int:
    """The first L ≥ k from which f is constant."""
    check_k(k)
    steps = max(k, math.ceil(k * gain.constant_from))
    if steps > MAX_STEPS:
        raise InputError(
            f"at probability 1/{k} the gain must be constant from load {MAX_STEPS / k:g} on: "
            "end the function sooner, or take a larger probability"
        )
    return steps


def _scan(gain: Gain, k: int) -> _Scan:
    steps = _steps(gain, k)
    p = fmpq(1, k)  # GMP's rationals: these grow to thousands of digits
    powers = list(accumulate(range(steps), lambda power, _: power * (1 - p), initial=fmpq(1)))
    offline, least, worst = fmpq(0), 1 - _exact(gain.gains[0]), (0, k)

    def side(step: int, value: fmpq, m: int) -> fmpq:
        covered = coverage(p, powers[step], powers[max(0, step - m)], max(0, m - step))
        result: fmpq = closed_form(offline, value, covered)
        return result

    def weakest_m(step: int, value: fmpq, m: int) -> int:
        """Fact 2: the last m whose growth is below p·`least`, or 1. The search starts at `m`."""
        while m < k and (1 - value) * powers[max(0, step - m - 1)] < least:
            m += 1
        while m > 1 and (1 - value) * powers[max(0, step - m)] >= least:
            m -= 1
        return m

    value, m = _exact(gain.gains[0]), k
    for step in range(1, steps + 1):
        offline += offline_term(p, powers[step - 1], value)
        value = _exact(gain(Fraction(step, k)))
        # Lower `least` until the weakest m meets it. Then every m does.
        while (step, m := weakest_m(step, value, m)) != worst:
            if (ratio := side(step, value, m) / (m * p)) >= least:
                break
            least, worst = ratio, (step, m)
    last, final = side(steps, value, k), limit(offline, powers[steps], value)
    where = Witness(Fraction(worst[0], k), Fraction(worst[1], k))
    return _Scan(_fraction(least), where, steps, _fraction(last), _fraction(final))


def _exact(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
