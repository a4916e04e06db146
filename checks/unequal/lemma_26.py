"""Lemma 26: in Eq. 11, mass 1 is the worst."""

from sympy import And, Basic, Eq, Expr, Implies, exp

from proofs.analysis.formulas import (
    Gamma,
    eq_11_from_kink,
    eq_16,
    f,
    kink,
    load,
    mass,
    surplus,
    theta,
    x,
)
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Rising, dominates, follows, holds, identity
from proofs.paper.claims.equal_ratio import STARTS_TIGHT
from proofs.paper.claims.unequal_ratio import IS_KINK, KINK_IN_RANGE
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-26")
SLOPE = exp(-kink) * (1 - f(load))


def kink_exists(bracket: Expr) -> Outcome:
    return holds(bracket.subs(theta, load) >= 0, Rising(f), load >= 0, mass >= 0)


@check("lemma-26", step="exists")
@control(bracket=-surplus)
def the_bracket_ends_at_or_above_zero(bracket: Expr = surplus) -> Outcome:
    return kink_exists(bracket)


@check("lemma-26", step="kink")
@control(relaxed=eq_16 + (1 - f(load)))
def the_positive_part_starts_at_the_kink(relaxed: Expr = eq_16) -> Outcome:
    return holds(lemma["kink"].xreplace({eq_16: relaxed}), Rising(f), cuts=[kink])


@check("lemma-26", step="relaxed")
@control(order=-1)
def any_start_gives_a_lower_bound(order: int = 1) -> Outcome:
    in_range, bound = lemma["relaxed"].args
    return dominates(*bound.args[::order], in_range, over=[0, kink, load])


@check("lemma-26", step="slope")
@control(start=f(0) <= 1 - Gamma)
def the_slope_is_at_most_gamma(start: Basic = STARTS_TIGHT) -> Outcome:
    return all_of(
        identity(eq_16 - eq_11_from_kink, (1 - mass) * SLOPE),
        holds(SLOPE <= Gamma, Rising(f), KINK_IN_RANGE, start),
    )


@check("lemma-26", step="slack")
@control(at_most=2 * Gamma)
def slack_is_least_at_mass_1(at_most: Expr = Gamma) -> Outcome:
    """x is the slope of the step before."""
    slope = And(Eq(eq_16 - eq_11_from_kink, (1 - mass) * x), Implies(STARTS_TIGHT, x <= at_most))
    return follows(lemma["slack"], IS_KINK.subs(mass, 1), lemma["kink"], lemma["relaxed"], slope)
