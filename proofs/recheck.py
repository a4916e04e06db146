"""A second opinion on a certificate's numbers: `python proofs/recheck.py CERTIFICATE`.

This file uses the standard library alone and shares no code with the rest of the package.
Verdicts rest on fractions and on intervals rounded outward; floats only suggest where to look.
docs/certificate.md derives each formula. The exit status is 0 if all is confirmed, 1 if something
is wrong, 2 if the file is not a certificate, and 3 if something stays undecided.
"""

import argparse
import decimal
import json
import math
import os
import re
import sys
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import lru_cache, partial
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

Numbers = tuple[Fraction, ...]
MAX_BYTES, MAX_KNOTS, MAX_VALUE = 10**7, 20_000, 1000
MAX_SPLITS = 200_000  # for each function
ONE = 2**400  # an interval's ends are whole multiples of 1/ONE
NUMBER = re.compile(r"-?[0-9]{1,60}(\.[0-9]{1,100}|/[1-9][0-9]{0,59})?")
FIGURE_2 = ("0.5725971", "0.5727709", "0.5727711")
PROBABILITIES = (*range(1, 21), 50, 100)
NEVER_RECHECKED = (
    "the claims' verdicts, grades and ratios, and the symbolic, SMT and sampled checks behind them",
    "the symbolic proof that gamma-standard is 1/2: its bounds are only compared with 1/2",
    "the data of the report's plots",
)


class Unreadable(ValueError):
    """The file is not a certificate of a known format."""


class Wrong(Exception):
    """A bound is false or a witness is damaged."""


class Absent(Wrong):
    """A constant or a witness is missing, which only a partial run excuses."""


class Undecided(Exception):
    """The budget ran out."""


def need(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Wrong(otherwise)


# Arithmetic


@dataclass(slots=True)
class Span:
    """The interval [low/ONE, high/ONE]. Each operation rounds outward."""

    low: int
    high: int

    def __add__(self, other: "Span") -> "Span":
        return Span(self.low + other.low, self.high + other.high)

    def __sub__(self, other: "Span") -> "Span":
        return Span(self.low - other.high, self.high - other.low)

    def __mul__(self, other: "Span") -> "Span":
        ends = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        return Span(min(ends) // ONE, -(-max(ends) // ONE))

    def __truediv__(self, other: "Span") -> "Span":
        need(other.low > 0, "a divisor is not positive")
        return self * Span(ONE * ONE // other.high, -(-ONE * ONE // other.low))

    def positive_part(self) -> "Span":
        return Span(max(0, self.low), max(0, self.high))


def span(value: Fraction | int) -> Span:
    top, bottom = value.as_integer_ratio()
    return Span(top * ONE // bottom, -(-top * ONE // bottom))


ZERO, UNIT, HALF = span(0), span(1), span(Fraction(1, 2))


def decay(x: Fraction, digits: int = 24) -> Span:
    """e^(−x) for 0 ≤ x ≤ 10⁴, to about `digits` places.

    `decimal` rounds the quotient and its exp correctly. Each is off by at most 5·10^(−digits) of
    itself, and x·e^(−x) < 1/2, so the result is off by less than 10^(1 − digits).
    """
    context = decimal.Context(digits, decimal.ROUND_HALF_EVEN, -(10**5), 10**5, traps=[])
    top, bottom = context.exp(context.divide(-x.numerator, x.denominator)).as_integer_ratio()
    middle, error = top * ONE // bottom, ONE // 10 ** (digits - 1) + 2
    return Span(middle - error, middle + error)


# Eq. 5


def gamma_equal(terms: int = 380) -> Span:
    """1 − f(0), where D·f′ = f − 1 + e^(−x), D = 2 − x − e^(−x) and f(1) = 1 − 1/e."""
    e = [decay(Fraction(1, 2), 115)]  # Taylor coefficients in t = x − 1/2, here of e^(−x)
    for n in range(1, terms):
        e.append(e[-1] * span(Fraction(-1, n)))
    d = [UNIT + HALF - e[0], ZERO - UNIT - e[1], *(ZERO - c for c in e[2:])]

    def ends(middle: Span) -> list[Span]:
        """At x = 0 and 1, the solution with this value at x = 1/2."""
        y = [middle]
        slope: list[Span] = []
        for n in range(terms - 1):
            known = sum((d[n - j] * slope[j] for j in range(n)), ZERO)
            slope.append((y[n] + e[n] - span(n == 0) - known) / d[0])
            y.append(slope[n] / span(n + 1))
        # On |t| ≤ 1, |D| > 1/16, so |y| < 4·e¹⁶ < 2²⁶. By Cauchy no coefficient is larger.
        tail = Span(-ONE >> (terms - 27), ONE >> (terms - 27))
        halves = (Fraction(-1, 2), Fraction(1, 2))
        return [sum((c * span(t**n) for n, c in enumerate(y)), tail) for t in halves]

    (low_0, low_1), (high_0, high_1) = ends(ZERO), ends(UNIT)
    share = (UNIT - decay(Fraction(1), 115) - low_1) / (high_1 - low_1)
    return UNIT - (low_0 + share * (high_0 - low_0))


# Eq. 11


class Point(NamedTuple):
    """What Eq. 11 needs of φ = 1 − f at one load."""

    load: Fraction
    decay: Span
    value: Span
    area: Span  # ∫ φ, from 0
    discounted: Span  # ∫ e^(−y)·φ(y) dy, from 0


class Curve:
    """A φ ≥ 0 that is linear between knots and constant after the last."""

    def __init__(self, loads: Numbers, values: Numbers) -> None:
        need(len(loads) == len(values), "the witness needs one value for each load")
        need(loads[0] == 0 and all(a < b for a, b in pairwise(loads)), "loads must rise from 0")
        need(min(values) >= 0, "a value is out of range")
        self.loads = loads
        knots = pairwise(zip(loads, values, strict=True))
        self.slopes = [*(span((v - u) / (b - a)) for (a, u), (b, v) in knots), ZERO]
        self.knots = [Point(loads[0], UNIT, span(values[0]), ZERO, ZERO)]
        for piece, load in enumerate(loads[1:]):
            self.knots.append(self.at(load, piece)._replace(value=span(values[piece + 1])))
        self.areas = [knot.area.low for knot in self.knots]

    def piece(self, load: Fraction) -> int:
        return bisect_right(self.loads, load) - 1

    def at(self, load: Fraction, piece: int) -> Point:
        start, slope, e = self.knots[piece], self.slopes[piece], decay(load)
        step = span(load - start.load)
        value = start.value + slope * step
        more = start.decay * (start.value + slope) - e * (value + slope)
        area = start.area + (start.value + value) * step * HALF
        return Point(load, e, value, area, start.discounted + more)

    def kink(self, at: Point, mass: Span = UNIT) -> Point:
        """Some point g ≥ 0, meant to be near where ∫ φ from g to the load is mass·φ(load)."""
        goal = (at.area - mass * at.value).low
        if goal <= 0:
            return self.knots[0]
        piece = max(0, bisect_right(self.areas, goal) - 1)
        start, slope = self.knots[piece], self.slopes[piece].low / ONE
        value, rest = start.value.low / ONE, (goal - start.area.low) / ONE
        divisor = value + math.sqrt(max(0, value * value + 2 * slope * rest))
        step = min(2 * rest / divisor, MAX_VALUE) if divisor > 0 else 0
        load = min(start.load + Fraction(max(0, step)), at.load)
        return self.at(load, self.piece(load))

    def above(self, at: Point, mass: Span = UNIT) -> int:
        """An upper bound on the left side, times ONE."""
        g = self.kink(at, mass)
        surplus = mass * at.value - at.area + g.area
        return relaxed(at, g, mass).high + max(0, -surplus.low, surplus.high if g.load else 0)

    def cover(self, settles: Callable[[Point, Point, Span], bool]) -> None:
        """Halve the pieces until `settles` accepts each part, given its ends and φ′."""
        parts = deque((piece, *ends) for piece, ends in enumerate(pairwise(self.knots)))
        for _ in range(len(parts) + 2 * MAX_SPLITS):
            piece, a, b = parts.popleft()
            if not settles(a, b, self.slopes[piece]):
                middle = self.at((a.load + b.load) / 2, piece)
                parts += [(piece, a, middle), (piece, middle, b)]
            if not parts:
                return
        raise Undecided(f"{MAX_SPLITS} splits left load {float(parts[0][1].load):.6f} open")


def relaxed(at: Point, g: Point, mass: Span = UNIT) -> Span:
    """Eq. 11's left side, with no positive part and from the threshold g on. It is never more."""
    return UNIT - at.decay - g.discounted + g.decay * (mass * at.value - at.area + g.area)


def sag(a: Point, b: Point, bend: Span) -> int:
    """How far a function can stray to one side of its chord, if it bends by at most `bend`."""
    return (bend.positive_part() * span((b.load - a.load) ** 2 / 8)).high


@lru_cache(maxsize=4)  # two constants share their lower bound
def earns(loads: Numbers, gains: Numbers, ratio: Fraction) -> Curve:
    """Confirm Eq. 11 with Γ = `ratio`, at every load and every mass."""
    curve = Curve((*loads, loads[-1] + 1), tuple(1 - gain for gain in (*gains, gains[-1])))
    goal, last, early = span(ratio).high, curve.knots[-1], 2 * gains[0]
    if curve.at(early, curve.piece(early)).value.high > goal:
        raise Wrong("the witness does not reduce to mass 1: it needs 1 - f(2 f(0)) <= the ratio")
    limit = UNIT - last.discounted - last.value * last.decay
    need(limit.low >= goal, "the left side's limit at infinite load is not above the ratio")

    def settles(a: Point, b: Point, slope: Span) -> bool:
        g = curve.kink(b._replace(value=(a.value + b.value) * HALF, area=(a.area + b.area) * HALF))
        bend = ZERO - b.decay - g.decay * slope
        if min(relaxed(a, g).low, relaxed(b, g).low) - sag(a, b, bend) >= goal:
            return True
        for end in (a, b):
            need(curve.above(end) >= goal, f"Eq. 11 fails at load {float(end.load):.6f}")
        return False

    curve.cover(settles)
    return curve


def gamma_unequal(certificate: Any) -> str:
    lower, upper = bounds(certificate, "gamma-unequal", places=6)
    witness = entry(certificate, "witnesses", "gamma-unequal")
    curve = earns(numbers(witness, "loads"), gain_values(witness), lower)
    load, mass = (number(part(part(witness, "worst"), key)) for key in ("load", "mass"))
    need(load >= 0 and 0 < mass <= 1, "the worst point is out of range")
    found = curve.above(curve.at(load, curve.piece(load)), span(mass))
    need(found <= span(upper * mass).low, "the worst point does not show the upper bound")
    return f"both bounds, over all loads and masses ({len(curve.loads) - 1} knots)"


def gamma_unequal_best(certificate: Any) -> str:
    lower, upper = bounds(certificate, "gamma-unequal-best", places=6)
    witness = entry(certificate, "witnesses", "gamma-unequal-best")
    ours = entry(certificate, "witnesses", "gamma-unequal")
    earns(numbers(ours, "loads"), gain_values(ours), lower)
    loads, values = numbers(witness, "loads"), numbers(witness, "values")
    need(len(values) > 1 and values[-1] > 1, "the barrier does not end above 1")
    stays_below(Curve(loads, values), upper)
    return f"our function's ratio, and the ceiling on [0, {float(loads[-1])}] ({len(loads)} knots)"


def stays_below(curve: Curve, ratio: Fraction) -> None:
    """Confirm that the left side at mass 1 is below `ratio`, up to the last knot."""
    goal = span(ratio).low
    tops: dict[Fraction, int] = {}

    def settles(a: Point, b: Point, slope: Span) -> bool:
        for end in (a, b):
            if end.load not in tops:
                tops[end.load] = curve.above(end)
            need(tops[end.load] < goal, f"the barrier is too high at load {float(end.load):.6f}")
        return max(tops[a.load], tops[b.load]) + sag(a, b, a.decay + slope.positive_part()) < goal

    curve.cover(settles)


def figure_2(round_: int, certificate: Any) -> str:
    witness = entry(certificate, "witnesses", f"figure-2-round-{round_}")
    ratio, printed = number(part(witness, "ratio")), FIGURE_2[round_ - 1]
    need(ratio >= Fraction(printed), f"the ratio is below the paper's {printed}")
    earns(numbers(witness, "loads"), gain_values(witness), ratio)
    return f"the function earns {witness['ratio']}, over all loads and masses"


# p = 1/k, and Lemma 4


def ratio_at(k: int, f: Numbers) -> Fraction:
    """The least of left side / (m·p), over 1 ≤ m ≤ k and all L. f is constant after its list."""
    p, last = Fraction(1, k), max(k, len(f) - 1)
    f += f[-1:] * (last + 1 - len(f))
    q = [(1 - p) ** i for i in range(last + 1)]
    first_sum = list(accumulate((p * q[i] * f[i] for i in range(last)), initial=Fraction(0)))
    least = first_sum[last] + q[last] * f[last]  # the limit; later L lie between it and `last`
    for steps in range(last + 1):
        bracket, growth = Fraction(0), q[steps]
        for m in range(1, k + 1):
            if (j := steps - m + 1) >= 1:  # one more term of the second sum turns positive
                growth += p * q[j - 1]
            bracket += growth
            least = min(least, (first_sum[steps] + (1 - f[steps]) * p * bracket) / (m * p))
    return least


def finite_probability(certificate: Any) -> str:
    witness = entry(certificate, "witnesses", "finite-probability")
    listed = [whole(item, "k", 100) for item in witness] if isinstance(witness, list) else []
    need(sorted(listed) == list(PROBABILITIES), "it must list k = 1 to 20, 50 and 100, once each")
    for k, item in zip(listed, witness, strict=True):
        f = gain_values(item)
        short = len(f) <= 4 * k + 1 and math.lcm(*(x.denominator for x in f)) < 10**500
        need(short, f"the function for k = {k} is too long")
        excess = ratio_at(k, f) - number(part(item, "ratio"))
        need(excess >= 0, f"the function for k = {k} earns less than its ratio")
        need(excess * 10**12 <= 1, f"the ratio for k = {k} is not the one that its function earns")
    return "each ratio for k = 1 to 20, 50 and 100, exactly, over all L and m"


def lemma_4(certificate: Any) -> str:
    witness = entry(certificate, "witnesses", "lemma-4")
    steps, level = whole(witness, "steps", 3000), whole(witness, "level", 3000)
    below = [1]  # the paths that have stayed below the level, by their number of steps up
    for step in range(1, steps + 1):
        counts = enumerate(a + b for a, b in pairwise([0, *below, 0]))
        below = [count for ups, count in counts if 2 * ups - step < level]
    chance = span(1 - Fraction(sum(below), 2**steps))
    bound = span(2) * decay(Fraction(level**2, 4 * level + steps), 100)
    need(chance.low > bound.high, "this walk does not break the printed bound")
    odds = f"{chance.low / ONE:.5e}, above the printed {bound.high / ONE:.5e}"
    return f"{steps} fair steps reach {level} with probability {odds}"


# The certificate


def part(value: Any, key: str) -> Any:
    need(isinstance(value, dict) and key in value, f"its {key} is missing")
    return value[key]


def entry(certificate: Any, section: str, name: str) -> Any:
    if name not in certificate[section]:
        raise Absent(f"{name} is not among the {section}")
    return certificate[section][name]


def number(text: Any) -> Fraction:
    need(isinstance(text, str) and bool(NUMBER.fullmatch(text)), "a number is malformed or long")
    need(abs(value := Fraction(text)) <= MAX_VALUE, f"a number is beyond {MAX_VALUE}")
    return value


def numbers(witness: Any, key: str) -> Numbers:
    texts = part(witness, key)
    need(isinstance(texts, list) and 0 < len(texts) <= MAX_KNOTS, f"it needs 1-{MAX_KNOTS} {key}")
    return tuple(map(number, texts))


def gain_values(witness: Any) -> Numbers:
    gains = numbers(witness, "gains")
    need(all(a <= b for a, b in pairwise(gains)), "gains must not fall")
    need(gains[0] >= 0 and gains[-1] <= 1, "gains must not leave [0, 1]")
    return gains


def whole(witness: Any, key: str, most: int) -> int:
    value = part(witness, key)
    need(type(value) is int and 1 <= value <= most, f"its {key} is not from 1 to {most}")
    return int(value)


def bounds(certificate: Any, name: str, places: int) -> tuple[Fraction, Fraction]:
    found = entry(certificate, "constants", name)
    lower, upper = number(part(found, "lower")), number(part(found, "upper"))
    need(0 <= (upper - lower) * 10**places <= 1, f"the bounds cross or are over 1e-{places} apart")
    return lower, upper


def closed_form(name: str, value: Callable[[], Span], certificate: Any) -> str:
    lower, upper = bounds(certificate, name, places=12)
    found = value()
    need(lower * ONE <= found.low, "the lower bound is above the value")
    need(found.high <= upper * ONE, "the upper bound is below the value")
    return "both bounds, to their last digit"


CLOSED_FORMS: dict[str, Callable[[], Span]] = {
    "gamma-equal": gamma_equal,
    "gamma-explicit": lambda: HALF + HALF * decay(Fraction(2), 115),
    "gamma-standard": lambda: HALF,
}
ITEMS: dict[str, Callable[[Any], str]] = {
    **{name: partial(closed_form, name, value) for name, value in CLOSED_FORMS.items()},
    "gamma-unequal": gamma_unequal,
    "gamma-unequal-best": gamma_unequal_best,
    **{f"figure-2-round-{n}": partial(figure_2, n) for n in (1, 2, 3)},
    "finite-probability": finite_probability,
    "lemma-4": lemma_4,
}


@dataclass(frozen=True)
class Recheck:
    """What a recheck found: for each constant or witness by name, a line that says why."""

    confirmed: dict[str, str] = field(default_factory=dict)
    wrong: dict[str, str] = field(default_factory=dict)
    undecided: dict[str, str] = field(default_factory=dict)
    not_rechecked: list[str] = field(default_factory=list)

    @property
    def verdict(self) -> str:
        """`wrong` if anything is, else `undecided` if anything is or nothing was confirmed."""
        if self.wrong:
            return "wrong"
        return "undecided" if self.undecided or not self.confirmed else "confirmed"


def read(path: str | os.PathLike[str]) -> Any:
    path = os.path.join(path, "certificate.json") if os.path.isdir(path) else path
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
        certificate = json.loads(data) if len(data) <= MAX_BYTES else None
    except OSError as error:
        raise Unreadable(f"{path}: cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"{path}: is cut short or is not JSON ({error})") from None
    if not isinstance(certificate, dict) or repr(certificate.get("format")) != "1":
        raise Unreadable(f"{path}: is not a certificate of format 1 and at most 10 MB")
    for section in ("run", "constants", "witnesses"):
        if not isinstance(certificate.setdefault(section, {}), dict):
            raise Unreadable(f"{path}: its {section} must be a JSON object")
    return certificate


def recheck(certificate: Any, names: Iterable[str] = ITEMS) -> Recheck:
    result = Recheck()
    for name in names:
        try:
            result.confirmed[name] = ITEMS[name](certificate)
        except Undecided as error:
            result.undecided[name] = str(error)
        except Wrong as error:
            if isinstance(error, Absent) and certificate["run"].get("complete") is False:
                result.not_rechecked.append(f"{name}: this run is partial, and {error}")
            else:
                result.wrong[name] = str(error)
    for section, known in (("constants", "gamma-"), ("witnesses", "")):
        others = (x for x in certificate[section] if x not in ITEMS or not x.startswith(known))
        result.not_rechecked.extend(f"{name[:60]!a} among the {section}" for name in others)
    if certificate["run"].get("complete") is not True:
        result.not_rechecked.append("the paper as a whole: this run is partial or set a ratio")
    result.not_rechecked.extend(NEVER_RECHECKED)
    return result


def report(result: Recheck, *, as_json: bool) -> int:
    """Print the result, verdict first, and return the exit status."""
    groups = {"wrong": result.wrong, "undecided": result.undecided, "confirmed": result.confirmed}
    counts = ", ".join(f"{len(group)} {word}" for word, group in groups.items())
    lines = [f"{result.verdict.capitalize()}: {counts}."]
    lines += [f"  {word:9}  {x}: {why}" for word, its in groups.items() for x, why in its.items()]
    lines += ["Not rechecked:", *(f"  {what}" for what in result.not_rechecked)]
    everything = {"verdict": result.verdict, **asdict(result)}
    print(json.dumps(everything, indent=2) if as_json else "\n".join(lines))
    return {"confirmed": 0, "wrong": 1, "undecided": 3}[result.verdict]


def main() -> int:
    parser = argparse.ArgumentParser(description="Confirm a certificate's numbers.")
    parser.add_argument("certificate")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    args = parser.parse_args()
    try:
        return report(recheck(read(args.certificate)), as_json=args.json)
    except Unreadable as error:
        print(f"recheck: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
