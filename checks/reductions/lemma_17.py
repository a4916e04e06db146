"""Lemma 17: drawing budgets to match the rewards changes the gain very little."""

from sympy import And, Expr, Integral, Min, Rational, Symbol, exp, oo, sqrt, symbols

from proofs.analysis.formulas import load, theta, x
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.paper import error_terms
from proofs.paper.notation import W, integral, mean, mean_load, n, p, rewards, successes
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-17")
q = Symbol("q", real=True)  # the probability of one match
A_MATCH = (q >= 0, q <= p)


@check("lemma-17", step="printed")
@control(small=Rational(2, 5))
def the_papers_estimates_hold(small: Expr = Rational(39, 100)) -> Outcome:
    root = Symbol("root", real=True)  # √p
    secant = exp(Rational(5, 4)) >= x  # names the point from which convexity is used
    return all_of(
        holds(exp(2 * root) <= 1 + 4 * root, root >= 0, root**2 <= small, secant),
        holds(And(1 - exp(-q) <= q, 1 - exp(-q) >= q * (1 - p)), *A_MATCH),
        holds(And(1 - q <= exp(-q), exp(-q) <= 1 - q + q**2), *A_MATCH),
        holds(1 - q + q**2 <= (1 - q) * (1 + 2 * q**2), *A_MATCH, p <= small),
        holds(1 + 2 * q**2 <= exp(2 * p * q), *A_MATCH),
        holds(exp(-1 / root) <= root, root > 0),
    )


@check("lemma-17", step="unbounded")
@control(quantity=1)
def total_variation_does_not_bound_loads(quantity: Expr = theta) -> Outcome:
    """Setting θ to 0 past a cutoff moves its mean by more than any factor times that chance."""
    cutoff, factor = symbols("cutoff factor", real=True)
    moved, chance = mean(quantity, past=cutoff), mean(1, past=cutoff)
    return holds(moved > factor * chance, factor >= 1, cutoff >= factor)


@check("lemma-17", step="indicators")
@control(earned=q)
def a_match_earns_its_chance_to_exhaust(earned: Expr = Min(theta - load, q)) -> Outcome:
    """At a vertex whose budget is known to exceed its load."""

    def given_room(value: Expr, end: Expr) -> Expr:
        return Integral(value * exp(load - theta), (theta, load, end))

    exhausts = given_room(1, load + q)
    return all_of(
        identity(given_room(earned, oo), exhausts, q >= 0, cuts=[load + q]),
        identity(exhausts, 1 - exp(-q)),
    )


@check("lemma-17", step="coupling")
@control(rate=p / 3)
def a_match_rarely_parts_the_runs(rate: Expr = p / 2) -> Outcome:
    parts = q - (1 - exp(-q))
    return holds(And(parts >= 0, parts <= rate * q), *A_MATCH)


@check("lemma-17", step="near")
@control(rate=p)
def gains_differ_by_the_chance_to_part(rate: Expr = p / 2) -> Outcome:
    parted, total = symbols("parted total_load", real=True)
    return all_of(
        follows(mean_load <= 1, lemma.cites("lemma-16", "load"), successes <= 1),
        holds(
            lemma["near"],
            *(W >= 0, p >= 0, total <= n, parted <= 1, parted <= rate * total),
            And(rewards - integral <= W * parted, integral - rewards <= W * parted),
        ),
        holds(Min(error_terms.coupling_error, 1) <= sqrt(p * n), p >= 0, n >= 0),
    )
