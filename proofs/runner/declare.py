"""What a check file imports: `@check`, `@control`, and the settings of the current run."""

import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from proofs.kernel.outcome import Outcome
from proofs.paper.claims import CLAIMS
from proofs.runner.settings import SETTINGS

Body = TypeVar("Body", bound=Callable[..., Outcome])
T = TypeVar("T")


def check(claim: str, step: str) -> Callable[[Body], Body]:
    """Declare the check of one step. It is called with no arguments and must be accepted."""

    def declare(body: Body) -> Body:
        if "checks" in vars(body):
            raise TypeError(f"{body.__name__} is declared twice: a check belongs to one step")
        declaration = vars(body)["checks"] = (claim, step)
        _file_being_imported().setdefault("__checks__", []).append((body.__name__, declaration))
        return body

    return declare


def _file_being_imported() -> dict[str, Any]:
    """Its globals. They list each declaration, so that none can be lost unnoticed."""
    frame = sys._getframe()
    while frame.f_code.co_name != "<module>" and frame.f_back:
        frame = frame.f_back
    return frame.f_globals


def control(**false_premise: Any) -> Callable[[Body], Body]:
    """Call the same body with these arguments too. That call must be refuted. May be stacked."""

    def declare(body: Body) -> Body:
        vars(body).setdefault("controls", []).insert(0, false_premise)
        return body

    return declare


def claimed(claim: str) -> Fraction:
    """The ratio that `claim` asserts in this run, `--set` included."""
    ratio = SETTINGS.ratios.get(claim, CLAIMS[claim].ratio)
    if ratio is None:
        raise LookupError(f"{claim} claims no ratio")
    SETTINGS.ratios_read.add(claim)
    return ratio


def by_profile(quick: T, full: T, deep: T) -> T:
    """How many instances to try. Nothing that is proved may depend on it."""
    return {"quick": quick, "full": full, "deep": deep}[SETTINGS.profile]


def seed() -> int:
    return SETTINGS.seed
