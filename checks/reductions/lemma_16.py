"""Lemma 16: a vertex succeeds as often as its load says."""

from fractions import Fraction

from sympy import And, Basic, Eq, Expr, Max, Or

from proofs.analysis.formulas import x
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import identity
from proofs.kernel.sampling import Trial
from proofs.matching.instance import Instance
from proofs.paper.notation import mean_load, p, successes
from proofs.runner.declare import check, control

from ..models.generated import (
    SLOPED,
    UNEQUAL,
    equal_instance,
    expectation_of,
    instances,
    on_generated,
)
from ..models.statements import Statements

lemma = Statements("lemma-16")


@check("lemma-16", step="load")
@control(may_match=Or(Eq(x, 0), Eq(x, 1)))
def an_arrival_keeps_the_two_sides_level(
    may_match: Basic = Or(Eq(x, 0), And(Eq(x, 1), Eq(successes, 0))),
) -> Outcome:
    """Given the past: `successes` is 0 or 1, and x says whether the arrival is matched to u."""

    def after(coin: int) -> Expr:
        return Max(successes, x * coin) - (mean_load + x * p)

    gap = lemma["load"].lhs - lemma["load"].rhs
    has_or_has_not = Or(Eq(successes, 0), Eq(successes, 1))
    return identity(p * after(1) + (1 - p) * after(0), gap, has_or_has_not, may_match)


@check("lemma-16", step="load")
@control(largest=Fraction(1, 2))
def exact_expectations_agree(largest: Fraction = Fraction(1)) -> Outcome:
    def trial(instance: Instance) -> Trial:
        expected = expectation_of(instance, SLOPED)
        agree = all(
            expected.successes[each] == min(expected.loads[each], largest)
            for each in instance.offline
        )
        return Trial(agree, tight=True)

    return on_generated(instances(UNEQUAL, offline=3, online=6), trial, equal_instance("aaa"))
