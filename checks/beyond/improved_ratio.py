"""Our function earns 0.573624 under Eq. 11."""

from fractions import Fraction
from typing import Any

from proofs.kernel.outcome import Outcome
from proofs.paper import witnesses
from proofs.runner.declare import check, claimed, control

from ..models.statements import Statements, certifiable

EQ_11 = certifiable(Statements("improved-ratio")["eq-11"])


@check("improved-ratio", step="earns")
@control(ratio=Fraction("0.573625"))
def our_function_earns_the_claim(ratio: Fraction | None = None) -> Outcome:
    outcome = witnesses.earns(witnesses.best_gain(), EQ_11, ratio or claimed("improved-ratio"))
    return outcome.exhibit(**witnesses.best_gain_exhibit())


@check("improved-ratio", step="earns")
@control(inequality="equal")
def mpmath_agrees(inequality: Any = "unequal") -> Outcome:
    return witnesses.quadrature_agrees(
        witnesses.best_gain(), inequality, witnesses.best_certification()
    )
