"""An evaluation as JSON, and as text for a terminal."""

import decimal
import textwrap
from collections.abc import Iterator, Mapping
from fractions import Fraction

from flint import fmpq
from rich.cells import cell_len

from proofs.cli.terminal import plain
from proofs.kernel.balls import Enclosure
from proofs.matching.instance import Instance
from proofs.matching.limits import edge_count
from proofs.paper.evaluation import Duals, Evaluation
from proofs.paper.guarantees import Guarantee

ALGORITHMS = {
    "balance": ("Algorithm 1", "equal probabilities and weights"),
    "weighted": ("Algorithm 2", "equal probabilities"),
    "fractional": ("Algorithm 3, with exponential budgets", ""),
    "rounded": ("Theorem 2's randomised algorithm", "unequal probabilities"),
}
DOWN, NEAR, UP = decimal.ROUND_FLOOR, decimal.ROUND_HALF_UP, decimal.ROUND_CEILING
SHORT = 10**9  # a terminal shows a fraction whose terms are below this


def _figure(value: Fraction | float, rounding: str = NEAR, digits: int = 6) -> str:
    """`value` to so many significant digits, and never fewer than its whole part has."""
    top, bottom = value.as_integer_ratio()
    whole = len(str(top // bottom))
    context = decimal.Context(max(digits, whole) if whole <= 15 else digits, rounding)
    rounded = context.divide(top, bottom).normalize(context)
    return format(rounded, "f" if -7 <= rounded.adjusted() < 15 else "e")


def _fraction(value: Fraction) -> str:
    return str(fmpq(value.numerator, value.denominator))  # Python's own stops at 4300 digits


def _exactly(value: Fraction) -> str:
    figure = _figure(value)
    if max(value.numerator, value.denominator) >= SHORT or value.denominator == 1:
        return figure
    return f"{value} {'=' if Fraction(figure) == value else '≈'} {figure}"


def _bounds(lower: Fraction | float, upper: Fraction | float, digits: int) -> list[str]:
    return [_figure(lower, DOWN, digits), _figure(upper, UP, digits)]


def _lp_json(name: str, lp: Enclosure) -> dict[str, object]:
    return {
        name: float(lp.upper),
        f"{name}_exact": None if lp.width else _fraction(lp.upper),
        f"{name}_bounds": _bounds(lp.lower, lp.upper, 17),
    }


def _duals_json(duals: Duals) -> dict[str, object]:
    def values(dual: Mapping[str, Fraction]) -> dict[str, float]:
        return {name: float(value) for name, value in dual.items()}

    worst = duals.tightest
    return {
        "method": "exact" if duals.exact else "simulation",
        "alpha": values(duals.alpha),
        "beta": values(duals.beta),
        **_lp_json("configuration_lp", duals.configuration_lp),
        "tightest": worst
        and {
            "offline": worst.offline,
            "online": worst.online,
            **values({"left": worst.left, "right": worst.right, "ratio": worst.ratio}),
        },
    }


def as_json(result: Evaluation) -> dict[str, object]:
    how = result.simulation
    return {
        "algorithm": result.algorithm,
        "function": result.function,
        "method": "simulation" if how else "exact",
        "expected": result.expected,
        "exact": None if result.exact is None else _fraction(result.exact),
        "interval": how and _bounds(*how.interval, 10),
        "confidence": how and how.confidence,
        "trials": how and how.trials,
        "seed": how and how.seed,
        "rounding_failures": how and how.failures,
        **_lp_json("standard_lp", result.standard_lp),
        "ratio": result.ratio,
        "guarantees": [
            {
                "ratio": None if each.ratio is None else _figure(each.ratio, DOWN, 9),
                "benchmark": each.benchmark,
                "claim": each.claim,
                "reason": each.reason,
            }
            for each in result.guarantees
        ],
        "duals": result.duals and _duals_json(result.duals),
    }


def _lp_text(lp: Enclosure) -> str:
    if not lp.width:
        return f"{_exactly(lp.upper)}, exact"
    lower, upper = _bounds(lp.lower, lp.upper, 10)
    return f"at most {upper}, a proved upper bound from a dual (and at least {lower})"


def _guarantee_text(guarantee: Guarantee) -> str:
    if guarantee.ratio is None:
        return f"none of ours applies: {guarantee.reason}"
    return (
        f"at least {_figure(guarantee.ratio, DOWN)} times the {guarantee.benchmark} LP, "
        f"by {guarantee.claim}: {guarantee.reason}"
    )


def _summary(instance: Instance, result: Evaluation, chosen: bool) -> Iterator[tuple[str, str]]:
    name, case = ALGORITHMS[result.algorithm]
    sizes = len(instance.offline), len(instance.online), edge_count(instance)
    yield "Instance", "{:,} offline, {:,} online, {:,} edge".format(*sizes) + "s" * (sizes[2] > 1)
    yield "Algorithm", f"{result.algorithm} ({name})" + (f", the paper's for {case}" * chosen)
    yield "Gain function", result.function
    how, lp, spread = result.simulation, result.standard_lp, ""
    if how:
        level = f"{how.confidence:.0%} confidence interval"
        yield (
            "Expected gain",
            "{}, simulated; {} [{}, {}]".format(
                _figure(result.expected), level, *_bounds(*how.interval, 6)
            ),
        )
        failures = "" if how.failures is None else f"; the rounding fell behind in {how.failures:,}"
        yield "Trials", f"{how.trials:,}, from seed {how.seed}{failures}"
        if lp.lower:
            low, high = map(Fraction, how.interval)
            spread = "; {} [{}, {}]".format(level, *_bounds(low / lp.upper, high / lp.lower, 6))
    elif result.exact is not None:
        yield "Expected gain", f"{_exactly(result.exact)}, exact"
    yield "Standard LP", _lp_text(lp)
    ratio = "none: the LP's optimum is 0" if result.ratio is None else _figure(result.ratio)
    yield "Ratio", ratio + ", to that bound" * bool(lp.width) + spread
    for i, guarantee in enumerate(result.guarantees):
        yield "" if i else "Guarantee", _guarantee_text(guarantee)


def _lemma_3(duals: Duals) -> Iterator[tuple[str, str]]:
    yield "Sum of duals", _figure(sum((*duals.alpha.values(), *duals.beta.values()), Fraction(0)))
    yield "Configuration LP", _lp_text(duals.configuration_lp)
    if worst := duals.tightest:
        names = ", ".join(map(plain, worst.online))
        yield "Tightest", f"u = {plain(worst.offline)}, S = {{{names}}}"
        sides = f"{_figure(worst.left)} / {_figure(worst.right)}"
        yield "", f"E[α_u + Σ β_v] / (w_u·p_u(S)) = {sides} = {_figure(worst.ratio)}"
        if duals.exact:
            least = _figure(worst.ratio, DOWN)
            yield "Lemma 3", f"so the gain is at least {least} times the configuration LP"


def _print_rows(rows: Iterator[tuple[str, str]]) -> None:
    for label, text in rows:
        wrapped = textwrap.wrap(text, 82, break_long_words=False, break_on_hyphens=False)
        print(f"{label:<18}" + ("\n" + " " * 18).join(wrapped))


def show(instance: Instance, result: Evaluation, *, chosen: bool) -> None:
    """Print the evaluation. `chosen` says that the algorithm was our choice, not the user's."""
    _print_rows(_summary(instance, result, chosen))
    if duals := result.duals:
        owner = " of Algorithm 3, which this algorithm rounds" * (result.algorithm == "rounded")
        print(f"\nExpected duals{owner}, {'exact' if duals.exact else 'simulated'}")
        width = min(max(cell_len(plain(name)) for name in (*duals.alpha, *duals.beta)), 40)
        for letter, values in (("α", duals.alpha), ("β", duals.beta)):
            for name, value in values.items():
                padding = " " * (width - cell_len(plain(name)))
                print(f"  {letter}  {plain(name)}{padding}  {_figure(value)}")
        print()
        _print_rows(_lemma_3(duals))
