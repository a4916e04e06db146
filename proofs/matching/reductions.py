"""The reductions of Section 4.1, and with them Theorem 2's algorithm.

A is Algorithm 3 with δ-enhanced budgets, and A′ rounds it. A places each arrival first, treating a
budget that A′ has not observed as infinite. A′ then picks u with probability x_uv. Once its load
exceeds u's budget θ, A′ has observed θ, and A's budget becomes δ + θ, or A's load if that is more.
A′ has *failed* once, after some arrival, A's load at a vertex exceeds its own by more than δ − p.
It carries on all the same. All randomness is passed in, so a run can be replayed exactly.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from proofs.analysis.gain import Gain
from proofs.matching import fractional
from proofs.matching.fractional import Loads, Thresholds
from proofs.matching.instance import Instance

Draws = Mapping[str, Fraction]  # a number in [0, 1) for each online vertex
# (online, offline, its load before the match) -> the budget, if the match takes the load past it
Reveal = Callable[[str, str, Fraction], Fraction | None]


def enhancement(p: Fraction) -> Fraction:
    """δ: the cube root of p, rounded up by less than one part in 10¹². So δ ≥ p."""
    scale = 10 ** (12 + len(str(p.denominator // p.numerator)) // 3 + 1)
    target, low, high = p * scale**3, 0, scale
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if middle**3 < target else (low, middle)
    return Fraction(high, scale)


def enhanced(budgets: Thresholds, delta: Fraction) -> Thresholds:
    """The δ-enhanced budgets δ + θ."""
    return {u: None if budget is None else delta + budget for u, budget in budgets.items()}


def pick(shares: Mapping[str, Fraction], draw: Fraction) -> str | None:
    """Independent rounding: lay the shares end to end in the tie order, and see where `draw` is."""
    for u in sorted(shares):
        draw -= shares[u]
        if draw < 0:
            return u
    return None


def place(draw: Fraction, p: Fraction) -> Fraction:
    """Where in [0, 1) a budget lies within its interval of length p, for a uniform `draw`.

    This is the exponential law, conditioned on the interval, to a double's precision.
    """
    length = max(float(p), 1e-100)
    position = -math.log1p(float(draw) * math.expm1(-length)) / length
    return Fraction(min(position, math.nextafter(1, 0)))


@dataclass(frozen=True)
class Arrival:
    """One arrival, placed by A and rounded by A′. Loads are those after it."""

    online: str
    shares: Mapping[str, Fraction]
    picked: str | None
    dropped: bool  # the pick had already succeeded, so under stochastic rewards A′ drops the match
    fractional: Loads  # A's loads
    integral: Loads  # the loads of A′: uncapped, dropped matches included
    failed: bool  # at this arrival or an earlier one


@dataclass(frozen=True)
class Run:
    """A run of A′ with A in the background."""

    arrivals: tuple[Arrival, ...]
    delta: Fraction
    budgets: Mapping[str, Fraction]  # those that A′ observed: the keys are the successful vertices
    fractional: Loads
    integral: Loads

    @property
    def failure(self) -> int | None:
        """The index of the arrival after whose rounding A′ failed."""
        return next((i for i, arrival in enumerate(self.arrivals) if arrival.failed), None)

    @property
    def capped(self) -> Loads:
        """What A′ collects at each vertex under stochastic budgets."""
        return {u: self.budgets.get(u, load) for u, load in self.integral.items()}


def round_with_budgets(
    instance: Instance,
    gain: Gain,
    budgets: Thresholds,
    picks: Draws,
    *,
    delta: Fraction | None = None,
    step: fractional.Step = fractional.pour,
) -> Run:
    """Lemma 18's A′, for the integral problem with stochastic budgets."""

    def reveal(v: str, u: str, load: Fraction) -> Fraction | None:
        budget = budgets.get(u)
        return budget if budget is not None and budget < load + instance.edges[v][u] else None

    return _round(instance, gain, reveal, picks, delta, step)


def round_with_rewards(
    instance: Instance,
    gain: Gain,
    picks: Draws,
    coins: Draws,
    places: Draws,
    *,
    delta: Fraction | None = None,
    step: fractional.Step = fractional.pour,
) -> Run:
    """Theorem 2's algorithm: Lemma 14 applied to Lemma 18's A′.

    The match of v succeeds if `coins[v]` is below its probability p. The budget is then drawn to
    agree with that reward: it is the load before the match, plus `places[v]` times p.
    """

    def reveal(v: str, u: str, load: Fraction) -> Fraction | None:
        p = instance.edges[v][u]
        return load + places[v] * p if coins[v] < p else None

    return _round(instance, gain, reveal, picks, delta, step)


def _round(
    instance: Instance,
    gain: Gain,
    reveal: Reveal,
    picks: Draws,
    delta: Fraction | None,
    step: fractional.Step,
) -> Run:
    p = instance.largest_probability
    delta = enhancement(p) if delta is None else delta
    virtual: Loads = dict.fromkeys(instance.offline, Fraction(0))
    real = virtual
    observed: dict[str, Fraction] = {}
    limits: Thresholds = {}
    arrivals, failed = [], False
    for v in instance.online:
        edges = instance.edges[v]
        poured = step(virtual, limits, edges, instance.weights, gain)
        virtual, u = poured.loads, pick(poured.shares, picks[v])
        dropped = u in observed
        if u is not None:
            if not dropped and (budget := reveal(v, u, real[u])) is not None:
                observed[u] = budget
                limits = {**limits, u: max(delta + budget, virtual[u])}
            real = {**real, u: real[u] + edges[u]}
        failed = failed or any(virtual[w] - real[w] > delta - p for w in instance.offline)
        arrivals.append(Arrival(v, poured.shares, u, dropped, virtual, real, failed))
    return Run(tuple(arrivals), delta, observed, virtual, real)
