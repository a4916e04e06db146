"""Obligations tried case by case: on generated cases, or on every case up to a size."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import hypothesis
from hypothesis import Phase
from hypothesis.errors import HypothesisException
from hypothesis.strategies import SearchStrategy

from proofs.kernel.outcome import Grade, Outcome, accepted, refuted, undecided

Case = TypeVar("Case")


@dataclass(frozen=True)
class Trial:
    """What one case showed. `reached` names the hard situations that it got into."""

    holds: bool
    premise: bool = True
    tight: bool = False
    reached: tuple[str, ...] = ()
    detail: str = ""


class _Broken(Exception):
    def __init__(self, case: object, trial: Trial) -> None:
        self.witness = {"case": str(case), **({"result": trial.detail} if trial.detail else {})}


class _Tally:
    def __init__(self) -> None:
        self.cases = self.premise = self.tight = 0
        self.reached: Counter[str] = Counter()

    def add(self, case: object, trial: Trial) -> None:
        self.cases += 1
        if trial.premise:
            if not trial.holds:
                raise _Broken(case, trial)
            self.premise += 1
            self.tight += trial.tight
            self.reached.update(set(trial.reached))

    def outcome(self, method: str, grade: Grade, what: str) -> Outcome:
        counts = f"{self.cases} {what}: {self.premise} met the premise, {self.tight} were tight"
        counts += "".join(f"; {n} with {label}" for label, n in sorted(self.reached.items()))
        return accepted(method, counts, grade) if self.premise else undecided(method, counts)


def sample(
    cases: SearchStrategy[Case],
    trial: Callable[[Case], Trial],
    *,
    examples: int,
    seed: int,
    pinned: Iterable[Case] = (),
    shrink: bool = True,
) -> Outcome:
    """Try generated cases, then the pinned ones, which a new seed or version cannot lose."""
    tally = _Tally()

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),  # not the one that CI=true would select
        max_examples=examples,
        deadline=None,
        database=None,
        report_multiple_bugs=False,
        phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
    )
    @hypothesis.given(cases)
    def run(case: Case) -> None:
        tally.add(case, trial(case))

    try:
        run()
        for case in pinned:
            tally.add(case, trial(case))
    except _Broken as broken:
        return refuted("property", "a case breaks the property", broken.witness)
    except HypothesisException as error:
        return undecided("property", f"hypothesis stopped with {type(error).__name__}")
    return tally.outcome("property", "tested", "cases")


def exhaust(cases: Iterable[Case], trial: Callable[[Case], Trial], size: str) -> Outcome:
    """Try every case. `size` says, for the report, which cases those are."""
    tally = _Tally()
    try:
        for case in cases:
            tally.add(case, trial(case))
    except _Broken as broken:
        return refuted("enumeration", "a case breaks the property", broken.witness)
    return tally.outcome("enumeration", "exhaustive", f"cases, all those with {size}")
