"""Real runs of Algorithm 3, before and after one threshold is lowered."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise, product

import z3
from hypothesis import strategies as st

from proofs.analysis.gain import Gain
from proofs.kernel.interpret import interpreter
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.sampling import Trial, exhaust
from proofs.matching import fractional
from proofs.matching.cascade import rematched
from proofs.matching.fractional import Loads, Poured, Run, Step, Thresholds
from proofs.matching.instance import Edges, Instance
from proofs.runner.declare import by_profile

from . import pouring
from .generated import (
    FLAT,
    GAINS,
    HALF,
    NAMES,
    SLOPED,
    UNEQUAL,
    equal_instance,
    instance_of,
    instances,
)
from .vertices import Vertex

NEVER = Fraction(10**6)  # a threshold that no generated load reaches


@dataclass(frozen=True)
class Case:
    instance: Instance
    thresholds: Mapping[str, Fraction]  # of the vertices other than u
    u: str = "a"
    lowered: Fraction = Fraction(1, 4)
    gain: Gain = SLOPED

    @property
    def new_thresholds(self) -> Mapping[str, Fraction]:
        return {a: self.thresholds.get(a, NEVER) for a in self.instance.offline} | {
            self.u: self.lowered
        }

    def runs(self, step: Step) -> tuple[Run, Run]:
        return (
            fractional.run(self.instance, self.thresholds, self.gain, step=step),
            fractional.run(self.instance, self.new_thresholds, self.gain, step=step),
        )

    def paid(self, a: str, load: Fraction) -> Fraction:
        """w·∫(1 − f) up to `load`."""
        return self.instance.weights[a] * (load - self.gain.integral(load))

    def __str__(self) -> str:
        limits = ", ".join(f"{a} at {load}" for a, load in self.thresholds.items())
        knots = ", ".join(
            f"f({x}) = {y}" for x, y in zip(self.gain.loads, self.gain.gains, strict=True)
        )
        return (
            f"{self.instance}\ngain: {knots}\nothers succeed: {limits or 'never'}\n"
            f"u = {self.u}, with its threshold lowered to {self.lowered}"
        )


def gives_up(
    loads: Loads,
    limits: Thresholds,
    edges: Edges,
    weights: Loads,
    gain: Gain,
    mass: Fraction | int = 1,
) -> Poured:
    """A broken algorithm, for the controls: one full neighbour puts it off the others."""
    is_full = any(loads[a] == limits.get(a) for a in edges)
    return fractional.pour(loads, limits, edges, weights, gain, 0 if is_full else mass)


def first_by_name(
    loads: Loads, limits: Thresholds, edges: Edges, weights: Loads, gain: Gain
) -> Poured:
    """Another: it pours into the first neighbour that has room, whatever the scores."""
    free = [a for a in edges if loads[a] != limits.get(a)]
    return fractional.pour(loads, limits, {a: edges[a] for a in free[:1]}, weights, gain)


def ties_go_last(
    loads: Loads,
    limits: Thresholds,
    edges: Edges,
    weights: Loads,
    gain: Gain,
    mass: Fraction | int = 1,
) -> Poured:
    """A third: it gives a tie between a and b, at a flat f, to b."""
    tied = {a: edges[a] for a in edges if a != "a" or len(edges) == 1}
    return fractional.pour(loads, limits, tied if gain == FLAT else edges, weights, gain, mass)


SHARED = Case(equal_instance(["a", "ab", "ab", "ab"]), {})
FLAT_TIE = Case(equal_instance(["ab"]), {}, lowered=Fraction(1), gain=FLAT)
LEVELS = st.sampled_from([Fraction(x) for x in ("1/4", "1/2", "1/3", "1", "1/10", "3/2")])


@st.composite
def cases(draw: st.DrawFn) -> Case:
    instance = draw(instances(UNEQUAL, weighted=draw(st.booleans()), offline=5, online=8))
    u = draw(st.sampled_from([a for a in instance.offline if instance.neighbours[a]]))
    thresholds = {a: draw(LEVELS) for a in instance.offline if a != u and draw(st.booleans())}
    return Case(instance, thresholds, u, draw(LEVELS), draw(GAINS))


def _all(offline: int, online: int) -> Iterator[Case]:
    names = NAMES[:offline]
    rows = [row for row in product((Fraction(0), HALF, Fraction(1)), repeat=offline) if any(row)]
    for table in product(rows, repeat=online):
        instance = instance_of([(a, p) for a, p in zip(names, row, strict=True)] for row in table)
        for u, gain, full in product(names, (SLOPED, FLAT), product((0, 1), repeat=offline - 1)):
            others = zip((a for a in names if a != u), full, strict=True)
            yield Case(instance, {a: Fraction(3, 4) for a, has in others if has}, u, HALF, gain)


def on_all_small(trial: Callable[[Case], Trial]) -> Outcome:
    """Every case of each size, up to the renamings that keep the tie order."""
    sizes = by_profile(quick=[(2, 2)], full=[(2, 3), (3, 1)], deep=[(2, 4), (3, 2)])
    mesh = "probabilities 1/2 or 1, thresholds 3/4 or none, θ = 1/2, and a sloped or a flat f"
    return all_of(
        *(
            exhaust(_all(n, m), trial, f"{n} offline and {m} online vertices, {mesh}")
            for n, m in sizes
        )
    )


def comparing(
    judge: Callable[[Case, Run, Run], tuple[bool, bool]], step: Step
) -> Callable[[Case], Trial]:
    """A trial from `judge`, which says whether a lemma holds of two runs, and whether tightly."""

    def trial(case: Case) -> Trial:
        old, new = case.runs(step)
        holds, tight = judge(case, old, new)
        limits = case.new_thresholds
        reached = {
            "three or more vertices moved": len(rematched(old, new)) >= 3,
            "unequal weights": not case.instance.has_equal_weights,
            "a tie": any(len(arrival.shares) > 1 for arrival in old.arrivals),
            "a vertex filled during an arrival": any(
                len(arrival.shares) > 1 and arrival.after[a] == limits[a]
                for arrival in new.arrivals
                for a in arrival.shares
            ),
        }
        return Trial(
            holds=holds,
            premise=case.lowered < old.loads[case.u] or not holds,
            tight=tight,
            reached=tuple(label for label, seen in reached.items() if seen),
            detail="\n".join(
                f"{name}: {_summary(run)}" for name, run in (("old", old), ("new", new))
            ),
        )

    return trial


def _summary(run: Run) -> str:
    parts = [f"load({a}) = {load}" for a, load in run.loads.items()]
    return ", ".join([*parts, *(f"β({v}) = {share}" for v, share in run.beta.items())])


@cache
def _model() -> Callable[..., bool]:
    x, y = (z3.Function(name, Vertex, z3.RealSort()) for name in "xy")
    run = pouring.old
    return interpreter(
        z3.And(run.fills(), run.is_greedy(x, y), run.has_rate(), pouring.scores_fall(x, y))
    )


def meets_the_model(case: Case, step: Callable[..., Poured]) -> Trial:
    """Every arrival of a real run, and first parts of it, satisfy the formulas that z3 assumes.

    Greed is tried where it is hardest: at the very end of what was given, and the very start of
    what was not. β must grow at the model's rate.
    """
    instance, limits, hair = case.instance, case.new_thresholds, Fraction(1, 10**6)

    def state(arrival: fractional.Arrival, time: Fraction) -> tuple[bool, Poured, Fraction]:
        before, edges = arrival.before, arrival.edges
        poured = step(before, limits, edges, instance.weights, case.gain, time)
        after = poured.loads

        @cache
        def score(a: str, load: Fraction) -> Fraction:
            return edges.get(a, 0) * instance.weights[a] * (1 - case.gain(load))

        rate: Fraction = max(
            (score(a, after[a]) for a in edges if after[a] < limits[a]), default=Fraction(0)
        )
        world = {
            "time": time,
            "score": score,
            "place": instance.offline.index,
            "neighbour": edges.__contains__,
            "x": {a: after[a] - hair * (after[a] - before[a]) for a in after}.get,
            "y": {a: after[a] + hair * min(limits[a] - after[a], HALF) for a in after}.get,
            "old.threshold": limits.get,
            "old.before": before.get,
            "old.after": after.get,
            "old.poured": sum((after[a] - before[a]) / p for a, p in edges.items()),
            "old.rate": rate,
        }
        return _model()(world, instance.offline), poured, rate

    for arrival in fractional.run(instance, limits, case.gain, step=step).arrivals:
        times = (Fraction(0), Fraction(1, 3), Fraction(1))
        states = [(time, *state(arrival, time)) for time in times]
        if not all(meets for _, meets, _, _ in states) or not all(
            (t - s) * slow <= late.beta - early.beta <= (t - s) * fast
            and all(early.loads[a] <= late.loads[a] for a in instance.offline)
            for (s, _, early, fast), (t, _, late, slow) in pairwise(states)
        ):
            return Trial(holds=False, detail=f"the arrival of {arrival.online} breaks the model")
    return Trial(holds=True)
