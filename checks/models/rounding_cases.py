"""Real runs of Lemma 18's rounding, and of Theorem 2's algorithm."""

from dataclasses import dataclass, replace
from fractions import Fraction

from hypothesis import strategies as st

from proofs.analysis.gain import Gain
from proofs.kernel.sampling import Trial
from proofs.matching import fractional, reductions
from proofs.matching.instance import Instance

from .generated import GAINS, SLOPED, equal_instance, instances


@dataclass(frozen=True)
class Case:
    instance: Instance
    gain: Gain
    delta: Fraction
    budgets: dict[str, Fraction]
    picks: dict[str, Fraction]

    def __str__(self) -> str:
        draws = ", ".join(f"{name}: {value}" for name, value in (self.budgets | self.picks).items())
        return f"{self.instance}\nδ = {self.delta}\nbudgets and draws: {draws}"


TENTH = Fraction(1, 10)
NEEDS_THE_HEAD_START = Case(
    equal_instance("aa", TENTH), SLOPED, 3 * TENTH, {"a": TENTH / 2}, {"v1": TENTH, "v2": TENTH}
)
SUCCEEDS_AT_ONCE = replace(NEEDS_THE_HEAD_START, picks={"v1": TENTH / 2, "v2": TENTH})


@st.composite
def cases(draw: st.DrawFn) -> Case:
    small = st.sampled_from([TENTH, 2 * TENTH])
    instance = draw(instances(small, offline=3, online=10))
    tenths = st.integers(0, 9).map(lambda count: count * TENTH)
    return Case(
        instance,
        draw(GAINS),
        draw(st.integers(2, 5)) * TENTH,
        {name: draw(tenths) / 2 for name in instance.offline},
        {name: draw(tenths) for name in instance.online},
    )


def rounds_the_true_run(case: Case, *, head_start: bool) -> Trial:
    """Up to its failure, A′ rounds the run with the true budgets, and is within δ of its gain."""
    instance, delta = case.instance, case.delta
    run = reductions.round_with_budgets(instance, case.gain, case.budgets, case.picks, delta=delta)
    budgets = reductions.enhanced(case.budgets, delta if head_start else Fraction(0))
    true = fractional.run(instance, budgets, case.gain)
    agrees, allowed = True, delta - instance.largest_probability
    for rounded, arrival in zip(run.arrivals, true.arrivals, strict=True):
        fails = any(arrival.after[name] - rounded.integral[name] > allowed for name in budgets)
        agrees &= rounded.shares == arrival.shares and rounded.failed == fails
        if rounded.failed:
            return Trial(agrees, reached=("a failure",))
    loss = max(true.loads[name] - run.capped[name] for name in budgets)
    reached = ("an exhausted budget",) if run.budgets else ()
    return Trial(agrees and loss <= delta, tight=loss == delta, reached=reached)


def replays_with_budgets(case: Case, *, luck: Fraction) -> Trial:
    """A kept match succeeds just when its coin says so, and the budgets drawn replay the run."""
    instance, picks = case.instance, case.picks
    coins = dict(zip(picks, [draw / 2 for draw in picks.values()][::-1], strict=True))
    tossed = {v: coin * luck for v, coin in coins.items()}
    run = reductions.round_with_rewards(instance, case.gain, picks, tossed, picks, delta=case.delta)
    replay = reductions.round_with_budgets(
        instance, case.gain, run.budgets, picks, delta=case.delta
    )
    successes = [
        each.picked
        for each in run.arrivals
        if each.picked
        and not each.dropped
        and coins[each.online] < instance.edges[each.online][each.picked]
    ]
    reached = ("a dropped match",) if any(each.dropped for each in run.arrivals) else ()
    return Trial(run == replay and sorted(successes) == sorted(run.budgets), reached=reached)
