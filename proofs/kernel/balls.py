"""Arb balls in, exact rationals out.

Balls are compared only through their exact end points. That closes python-flint's traps at once:
overlapping balls, NaN, floats, and printing that rounds to nearest.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction

from flint import arb, ctx, fmpq, fmpz

from proofs.kernel.outcome import Outcome, accepted, refuted, undecided

MAX_EXPONENT = 2**22  # of an end point; a larger shift would exhaust memory


class NotEnclosed(ArithmeticError):
    """A ball is NaN, infinite or astronomically scaled, so it says nothing usable."""


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Set Arb's working precision, which is global, and restore it."""
    before, ctx.prec = ctx.prec, bits
    try:
        yield
    finally:
        ctx.prec = before


def rational(value: Fraction | int) -> Fraction:
    """`value` as a Fraction. A float is refused: 0.1 is not 1/10."""
    if not isinstance(value, Fraction | int):
        raise TypeError(f"expected an exact rational, got {type(value).__name__}")
    return Fraction(value)


def ball(value: Fraction | int) -> arb:
    """A ball around an exact rational, at the working precision."""
    exact = rational(value)
    return arb(fmpq(exact.numerator, exact.denominator))


def _dyadic(point: arb) -> Fraction:
    mantissa, exponent = map(int, point.man_exp())
    if abs(exponent) > MAX_EXPONENT:
        raise NotEnclosed(f"a ball has the binary exponent {exponent}")
    return mantissa * Fraction(2) ** exponent


def decimal(value: Fraction, digits: int, *, up: bool) -> str:
    """`value` to `digits` decimal places, rounded up or down."""
    scaled = (math.ceil if up else math.floor)(rational(value) * 10**digits)
    text = str(fmpz(abs(scaled))).rjust(digits + 1, "0")  # int's own str stops at 4300 digits
    point = len(text) - digits
    return ("-" if scaled < 0 else "") + text[:point] + ("." if digits else "") + text[point:]


@dataclass(frozen=True)
class Enclosure:
    """Exact bounds on one real number."""

    lower: Fraction
    upper: Fraction

    def __post_init__(self) -> None:
        if rational(self.lower) > rational(self.upper):
            raise ValueError("an enclosure's lower bound is above its upper bound")

    @classmethod
    def of(cls, value: "arb | Fraction | int | Enclosure") -> "Enclosure":
        if isinstance(value, Enclosure):
            return value
        if not isinstance(value, arb):
            return cls(rational(value), rational(value))
        if not value.is_finite():
            raise NotEnclosed("a ball is not finite")
        middle, radius = _dyadic(value.mid()), _dyadic(value.rad())
        return cls(middle - radius, middle + radius)

    @property
    def width(self) -> Fraction:
        return self.upper - self.lower

    def decimals(self, digits: int) -> dict[str, str]:
        """Both bounds as decimal strings, rounded outward."""
        return {
            "lower": decimal(self.lower, digits, up=False),
            "upper": decimal(self.upper, digits, up=True),
        }

    def __str__(self) -> str:
        lower, upper = (text.rstrip("0").rstrip(".") for text in self.decimals(12).values())
        return lower if lower == upper else f"[{lower}, {upper}]"


Number = arb | Fraction | int | Enclosure


def at_least(
    value: Number,
    bound: Number,
    what: str,
    *,
    strictly: bool = False,
    where: Mapping[str, str] | None = None,
) -> Outcome:
    """Decide `value ≥ bound`, or `>`. `what` names the value; `where` locates a refutation."""
    try:
        left, right = Enclosure.of(value), Enclosure.of(bound)
    except NotEnclosed as error:
        return undecided("balls", f"{what}: {error}")
    method = "balls" if left.width or right.width else "exact"
    if left.lower > right.upper or (left.lower == right.upper and not strictly):
        return accepted(method, f"{what}: {left} {'>' if strictly else '≥'} {right}")
    if left.upper < right.lower or (left.upper == right.lower and strictly):
        witness = {**(where or {}), "value": str(left), "bound": str(right)}
        return refuted(method, f"{what}: {left} {'≤' if strictly else '<'} {right}", witness)
    return undecided(method, f"{what}: {left} and {right} overlap at this precision")


def agrees(enclosure: Enclosure, estimate: Fraction, digits: int, what: str) -> Outcome:
    """A second opinion: an unproved estimate, good to `digits` places, meets the enclosure."""
    slack = Fraction(1, 10**digits)
    if enclosure.lower - slack <= rational(estimate) <= enclosure.upper + slack:
        return accepted("second-opinion", f"{what} agrees to {digits} places", "tested")
    witness = {"estimate": decimal(estimate, digits, up=False), **enclosure.decimals(digits)}
    return refuted("second-opinion", f"{what} misses the enclosure", witness)
