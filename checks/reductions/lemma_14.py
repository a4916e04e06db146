"""Lemma 14: an algorithm for stochastic budgets serves for stochastic rewards."""

from fractions import Fraction
from functools import partial

from sympy import Basic, Min

from proofs.analysis.formulas import load, theta
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, is_false
from proofs.kernel.real import follows, identity
from proofs.matching import reductions
from proofs.paper import error_terms
from proofs.paper.notation import W, integral, p, rewards
from proofs.runner.declare import check, control

from ..models.generated import SLOPED, equal_instance, on_generated
from ..models.rounding_cases import SUCCEEDS_AT_ONCE, cases, replays_with_budgets
from ..models.statements import Statements

lemma = Statements("lemma-14")


@check("lemma-14", step="exhausted")
@control(budget=Fraction(2))
def rounding_matches_to_an_exhausted_vertex(budget: Fraction = Fraction(1, 20)) -> Outcome:
    instance = equal_instance("aa", Fraction(1, 10))
    picks = dict.fromkeys(instance.online, Fraction(0))
    run = reductions.round_with_budgets(instance, SLOPED, {"a": budget}, picks)
    late = sum(arrival.dropped for arrival in run.arrivals)
    where = {"instance": "one vertex, two arrivals at 1/10", "budget": str(budget)}
    return is_false(
        at_least(0, late, "none, against A's matches to an exhausted vertex", where=where)
    )


@check("lemma-14", step="drop")
@control(exhausted=load >= 0)
def a_dropped_match_was_worth_nothing(exhausted: Basic = load >= theta) -> Outcome:
    return identity(Min(load + p, theta), Min(load, theta), p >= 0, exhausted)


@check("lemma-14", step="drop")
@control(luck=Fraction(2))
def the_real_algorithm_draws_budgets_to_match(luck: Fraction = Fraction(1)) -> Outcome:
    return on_generated(cases(), partial(replays_with_budgets, luck=luck), SUCCEEDS_AT_ONCE)


@check("lemma-14", step="ratio")
@control(near=rewards <= integral + W * error_terms.coupling_error)
def follows_from_lemma_17(near: Basic = lemma.cites("lemma-17", "near")) -> Outcome:
    return follows(lemma["ratio"], W >= 0, near)
