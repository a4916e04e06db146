"""Section 3: at a finite p, real runs keep 1 − 4p of what the limit promises."""

from fractions import Fraction

from sympy import And, Derivative, Expr, Max, Min, Rational, S, Symbol, exp, log, symbols

from proofs.analysis.equal_gain import eq_5_at, gamma_equal
from proofs.analysis.formulas import TAIL, eq_4, eq_6, eq_8, f, load, mass, offline_share, theta, x
from proofs.analysis.gain import Gain
from proofs.kernel.algebra import enclose
from proofs.kernel.balls import Enclosure, at_least
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import Rising, follows, holds, identity
from proofs.matching import ordered
from proofs.paper.notation import F, mean, mean_alpha, mean_beta, p, w
from proofs.runner.declare import check, control

from ..models import means
from ..models.generated import HALF, equal_instance
from ..models.ranked_cases import Case
from ..models.statements import Statements

claim = Statements("section-3")
T = Symbol("T", real=True)  # the load at which u really succeeds
SMALL = (p > 0, p <= Rational(1, 4))


def alone(arrivals: int) -> tuple[Fraction, Fraction]:
    """Upper bounds on E[α_u] and the last E[β_v] of one vertex, at p = 1/2, with Eq. 5's f."""
    loads = tuple(i * HALF for i in range(3))
    high, low = (
        Gain(loads, tuple(getattr(eq_5_at(at, 20), end) for at in loads))
        for end in ("upper", "lower")
    )
    instance = equal_instance("a" * arrivals)
    _, kept, _ = means.over_geometric_threshold(
        Case(instance, "balance", {}, gain=high), ordered.choose
    )
    _, _, shares = means.over_geometric_threshold(
        Case(instance, "balance", {}, gain=low), ordered.choose
    )
    return kept, shares[0]


@check("section-3", step="printed")
@control(share=HALF)
def lemma_5_fails_at_one_half(share: Fraction = Fraction(1)) -> Outcome:
    # Eq. 8 holds with equality, which gives the integral at load 2.
    gamma, rest = (
        gamma_equal(20),
        enclose((eq_8 - offline_share).subs({f(load): TAIL}).subs(load, 2)),
    )
    bound = Enclosure(share * (gamma.lower - rest.upper), share * (gamma.upper - rest.lower))
    where = {"instance": "one vertex, four arrivals at 1/2"}
    return is_false(at_least(alone(4)[0], bound, "E[α], against Lemma 5", where=where))


@check("section-3", step="printed")
@control(arrivals=2)
def lemma_6_fails_at_one_half(arrivals: int = 8) -> Outcome:
    online = (eq_6 - offline_share).subs(f(load), TAIL)
    bound = enclose(online.subs({load: Rational(arrivals, 2), mass: S.Half}))
    where = {"instance": f"one vertex, {arrivals} arrivals at 1/2", "S": "the last arrival"}
    return is_false(at_least(alone(arrivals)[1], bound, "E[β], against Lemma 6", where=where))


@check("section-3", step="coupling")
@control(keeps=1)
def real_threshold_is_nearly_exponential(keeps: Expr = 1 - p) -> Outcome:
    rate = -log(1 - p)
    return all_of(
        identity(mean(1, past=x + rate), (1 - p) * mean(1, past=x), *SMALL),  # so T/p is geometric
        holds(keeps * rate <= p, *SMALL),
        holds(T >= keeps * theta, *SMALL, theta >= 0, x > 0, keeps * x <= p, T * x >= p * theta),
    )


@check("section-3", step="growth")
@control(keeps=1)
def each_match_nearly_pays_the_integral(keeps: Expr = 1 - p) -> Outcome:
    slope = claim.cites("eq-5", "slope").rhs
    decayed = f(x + p) * exp(-p) <= f(x)  # f′ ≤ f, so e^(−x)·f does not rise
    return all_of(
        identity(Derivative(exp(-x) * f(x), x), exp(-x) * (Derivative(f(x), x) - f(x))),
        holds(x - 1 + exp(-x) <= 1 - exp(-x), x >= 0, x <= 1),
        holds(slope <= f(x), x >= 0, x <= 1, f(x) >= 0, f(x) <= 1),
        holds(p * f(x) >= keeps * (F(x + p) - F(x)), Rising(f), *SMALL, x >= 0, decayed),
    )


def shares_at(threshold: Expr) -> Expr:
    """α_u + β_S in the limit, for a vertex of weight 1."""
    final, kept = claim.cites("lemma-12", "load").rhs, claim.cites("lemma-13", "run").rhs
    return (F(final) + kept.subs(w, 1)).subs(theta, threshold)


@check("section-3", step="threshold")
@control(keeps=1 - p)
def a_lower_threshold_costs_little(keeps: Expr = 1 - 3 * p) -> Outcome:
    given = (Rising(f), load >= 0, theta >= 0, T >= 0)
    at_theta, at_t, reach, real_reach = symbols("at_theta at_T reach real_reach", real=True)
    steps = And(at_theta - at_t <= Max(0, reach - real_reach), at_theta >= f(0) * reach)
    meanings = {at_theta: shares_at(theta), at_t: shares_at(T)}
    meanings |= {reach: Min(theta, load), real_reach: Min(T, load)}
    nearly = real_reach >= (1 - p) * reach
    return all_of(
        holds(steps.xreplace(meanings), *given),
        holds(nearly.xreplace(meanings), *SMALL, load >= 0, T >= (1 - p) * theta),
        follows(
            at_t >= keeps * at_theta,
            *SMALL,
            reach >= 0,
            steps,
            nearly,
            claim.cites("eq-5", "range"),
        ),
    )


@check("section-3", step="mean")
@control(side=offline_share)
def the_shares_average_to_eq_4(side: Expr = eq_4) -> Outcome:
    return means.in_both_cases(mean(shares_at(theta)), side)


@check("section-3", step="share")
@control(first=1 - 2 * p)
def the_factors_multiply(first: Expr = 1 - p) -> Outcome:
    limit, at_t = w * eq_4, Symbol("mean_at_T", real=True)
    return follows(
        claim["share"],
        *SMALL,
        limit >= 0,
        mean_alpha + mean_beta >= first * at_t,
        at_t >= (1 - 3 * p) * limit,
    )
