"""Lemma 18: independent rounding follows a fractional algorithm that has a head start of δ."""

from functools import partial

from sympy import And, Basic, Eq, Expr, Min, Rational, Symbol, exp, symbols

from proofs.analysis.formulas import theta, x, y
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import follows, holds, identity
from proofs.paper import error_terms
from proofs.paper.notation import (
    M,
    W,
    a,
    cap,
    delta,
    enhanced,
    integral,
    mean,
    n,
    p,
    t,
    tail,
)
from proofs.runner.declare import check, control

from ..models.generated import on_generated
from ..models.rounding_cases import NEEDS_THE_HEAD_START, cases, rounds_the_true_run
from ..models.statements import Statements

lemma = Statements("lemma-18")
virtual, actual, chance, edge = symbols("load_A load_A' failure p_uv", real=True)
FAILS_RARELY = chance <= 2 * exp(-error_terms.failure_exponent)
ROOT = Symbol("root", real=True)  # p^(1/6)
PARAMETERS = (
    *(n >= 1, p > 0, p <= error_terms.LARGEST_P),
    *(delta >= p ** Rational(1, 3), delta <= 2 * p ** Rational(1, 3), delta <= 1),
)


def in_roots(formula: Basic) -> Basic:
    """With p = ROOT⁶, where ROOT > 0."""
    powers = {p ** Rational(k, 6): ROOT**k for k in (1, 2, 3, 6)}
    return formula.xreplace(powers)


def lemma_4_at(level: Expr, variance: Expr) -> Basic:
    return lemma.cites("lemma-4", "bound").subs({tail: chance, a: p, t: level, M: variance})


@check("lemma-18", step="printed")
@control(power=1)
def the_printed_exponent_is_bounded(power: int = -1) -> Outcome:
    """The two c are the hidden constants of δ and θ̄. Lemma 4 is taken as printed."""
    unknowns = root, log_n, c_delta, c_cap = symbols("∛p log_n c_δ c_θ", real=True)
    level, variance = c_delta * root * log_n, 2 * root**3 * (c_cap * log_n * root**power)
    exponent = level**2 / (4 * root**3 * level + variance)
    return holds(exponent <= c_delta**2 * log_n / (2 * c_cap), *(each > 0 for each in unknowns))


@check("lemma-18", step="overflow")
@control(poured=And(virtual >= 0, virtual <= theta))
def an_untrimmed_load_has_any_variance(poured: Basic = virtual >= 0) -> Outcome:
    """A gives u half of each arrival, at probability p, until its load is `virtual`."""
    return is_false(holds(p * virtual / 2 <= p * theta, poured, theta > 0, p > 0, p < 1))


@check("lemma-18", step="trim")
@control(room=(theta - virtual) / 2)
def trimming_costs_nothing(room: Expr = theta - virtual) -> Outcome:
    """A would add x to a load within its budget θ, and adds only what there is room for."""
    return identity(virtual + Min(x, room), Min(virtual + x, theta), x >= 0, virtual <= theta)


def stays_within_an_unseen_budget(gap: Expr, *given: Basic) -> Outcome:
    before = (virtual - actual <= gap, actual <= theta, actual >= 0)
    arrival = (x >= 0, x <= 1, edge >= 0, edge <= p, p <= delta, delta <= 1)
    return holds(virtual + x * edge <= theta + delta, *given, *before, *arrival)


@check("lemma-18", step="late")
@control(gap=delta - p)
def a_gap_of_delta_is_too_much(gap: Expr = delta) -> Outcome:
    return is_false(stays_within_an_unseen_budget(gap, theta > 0))


@check("lemma-18", step="simulation")
@control(gap=delta)
def a_gap_of_delta_less_p_is_safe(gap: Expr = delta - p) -> Outcome:
    return stays_within_an_unseen_budget(gap)


@check("lemma-18", step="simulation")
@control(head_start=False)
def the_real_algorithm_rounds_the_true_run(head_start: bool = True) -> Outcome:
    return on_generated(
        cases(), partial(rounds_the_true_run, head_start=head_start), NEEDS_THE_HEAD_START
    )


@check("lemma-18", step="gain")
@control(loss=delta - p)
def a_run_that_does_not_fail_loses_delta(loss: Expr = delta) -> Outcome:
    given = (p >= 0, virtual - actual <= delta - p, virtual <= theta + delta)
    return holds(Min(actual, theta) >= virtual - loss, *given)


@check("lemma-18", step="moments")
@control(largest=p / 2)
def rounding_errors_are_small(largest: Expr = p) -> Outcome:
    """A gives u the fraction x of an arrival, and A′ gives all of it with chance x."""
    matched, not_matched = (x - 1) * edge, x * edge
    given = (x >= 0, x <= 1, edge >= 0, edge <= p)
    return all_of(
        identity(x * matched + (1 - x) * not_matched, 0),
        holds(And(matched**2 <= largest**2, not_matched**2 <= largest**2), *given),
        holds(x * matched**2 + (1 - x) * not_matched**2 <= largest * x * edge, *given),
    )


@check("lemma-18", step="failure")
@control(level=delta)
def lemma_4_bounds_the_failure(level: Expr = delta - p) -> Outcome:
    bound = lemma_4_at(level, p * (cap + delta))  # A's load is at most its budget, θ̄ + δ
    (power,) = bound.atoms(exp)
    return all_of(
        holds(level > 0, *PARAMETERS),
        holds(lemma["cap"].rhs >= 0, *PARAMETERS[:3]),
        identity(-power.exp, error_terms.failure_exponent, p > 0, delta > p, cap >= 0),
        follows(FAILS_RARELY, bound.subs(power, exp(-error_terms.failure_exponent))),
    )


@check("lemma-18", step="large")
@control(budget=theta)
def large_budgets_are_rare(budget: Expr = theta + delta) -> Outcome:
    """The largest budget, where it exceeds θ̄, is at most the sum of all those that do."""
    return identity(n * mean(budget, past=cap), error_terms.large_budget_loss)


@check("lemma-18", step="near")
@control(vertices=n + 1)
def the_losses_add_up(vertices: Expr = n) -> Outcome:
    smooth, failed, large = symbols("loss_smooth loss_failed loss_large", real=True)
    return follows(
        lemma["near"],
        *(W >= 0, n >= 1, cap >= 0, delta >= 0, lemma["error"]),
        Eq(integral, enhanced - smooth - failed - large),
        smooth <= W * delta,
        FAILS_RARELY,
        failed <= vertices * chance * W * (cap + delta),
        large <= W * error_terms.large_budget_loss,
    )


@check("lemma-18", step="limit")
@control(factor=1)
def the_error_vanishes(factor: int = 13) -> Outcome:
    """In terms of s = p^(1/12), and of K = 13·n/s, which bounds θ̄ + 3."""
    s, K, exponent = symbols("s K exponent", real=True)
    as_powers = {n: exp(x), p: exp(-12 * y), s: exp(-y), cap: x + 12 * y}
    cap_is_small = cap + 3 <= factor * n / s
    r = s**4
    sizes = (s > 0, 3 * r**3 <= 1, delta >= r, delta <= 2 * r, delta <= 1, cap >= 0, cap + 3 <= K)
    failure = error_terms.failure_loss.xreplace(
        {error_terms.failure_exponent: exponent, -error_terms.failure_exponent: -exponent}
    )
    large = error_terms.large_budget_loss.subs(exp(-cap), s**12 / n)
    return all_of(
        identity(*(exp(side).subs(as_powers) for side in lemma["cap"].args)),
        holds(cap_is_small.subs(as_powers), x >= 0, y >= 0),
        holds(16 * r * K * error_terms.failure_exponent.subs(p, r**3) >= 1, *sizes),
        holds(failure <= 32 * n * r * K**2, *sizes, n >= 1, 16 * r * K * exponent >= 1),
        holds(large <= K * s**12, *sizes, n >= 1),
        follows(
            lemma["limit"].xreplace({p ** Rational(1, 6): s**2}),
            *(s > 0, s <= 1, n >= 1, Eq(K * s, factor * n), lemma["error"], delta <= 2 * r),
            error_terms.failure_loss <= 32 * n * r * K**2,
            error_terms.large_budget_loss <= K * s**12,
        ),
    )
