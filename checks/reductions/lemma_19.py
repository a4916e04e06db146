"""Lemma 19, turned round: enhanced budgets lose little against plain ones."""

from sympy import Basic, Eq, Expr, Rational, Symbol, exp

from proofs.analysis.formulas import Gamma, theta, x
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import holds, identity
from proofs.paper import error_terms
from proofs.paper.notation import (
    OPT,
    W,
    delta,
    enhanced,
    error,
    integral,
    mean,
    n,
    plain,
    rounding_error,
)
from proofs.runner.declare import check, control

from ..models.statements import Statements
from .lemma_15 import LEMMA_19_AS_PRINTED, chain

lemma = Statements("lemma-19")
ALL_REACH = exp(-n * delta)


@check("lemma-19", step="printed")
@control(direction=lemma["near"])
def the_printed_direction_is_of_no_use(direction: Basic = LEMMA_19_AS_PRINTED) -> Outcome:
    """Even for two vertices of weight 1, small errors, and gains that are in range."""
    small = (Eq(term, Rational(1, 100)) for term in (delta, error, rounding_error))
    sizes = (Eq(n, 2), Eq(W, 2), Eq(OPT, 2), Eq(Gamma, Rational(1, 2)), *small)
    return is_false(chain(direction, *sizes, plain <= OPT, enhanced > 0, integral > 0))


@check("lemma-19", step="memoryless")
@control(shift=0)
def a_budget_that_reaches_delta_is_enhanced(shift: Expr = delta) -> Outcome:
    reaches = mean(1, past=delta)
    return all_of(
        identity(mean(1, past=shift + x), reaches * mean(1, past=x)), identity(reaches, exp(-delta))
    )


@check("lemma-19", step="rest")
@control(most=delta)
def the_other_budgets_contribute_little(most: Expr = error_terms.enhancement_error) -> Outcome:
    elsewhere = mean(theta) - ALL_REACH * mean(delta + theta)
    return holds(elsewhere <= most, n >= 1, delta >= 0)


@check("lemma-19", step="near")
@control(gain=enhanced <= 0)
def the_two_cases_add_up(gain: Basic = enhanced >= 0) -> Outcome:
    rest = Symbol("rest", real=True)
    split = plain <= ALL_REACH * enhanced + W * rest
    return holds(
        lemma["near"],
        n >= 1,
        delta >= 0,
        W >= 0,
        gain,
        split,
        rest <= error_terms.enhancement_error,
    )


@check("lemma-19", step="converse")
@control(budgets=enhanced >= 0)
def the_printed_direction_is_true(budgets: Basic = enhanced <= (1 + delta) * W) -> Outcome:
    signs = (n >= 1, delta >= 0, W >= 0, enhanced >= 0)
    return all_of(
        identity(mean(delta + theta), 1 + delta),
        holds(lemma["converse"], *signs, budgets, plain >= ALL_REACH * enhanced),
    )
