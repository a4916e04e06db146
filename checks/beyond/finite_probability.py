"""Stochastic Balance at p = 1/k: the paper's argument, with geometric thresholds and no limit."""

from fractions import Fraction
from functools import partial
from itertools import accumulate, product

from hypothesis import strategies as st
from sympy import Basic, Eq, Expr, Max, Min, Pow, Rational, Sum, Symbol, symbols

from proofs.analysis import geometric
from proofs.analysis.formulas import Gamma, f, load, mass, theta
from proofs.analysis.geometric_search import best_gain
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, identity
from proofs.kernel.sampling import Trial, exhaust
from proofs.matching import lps, ordered
from proofs.matching.expectation import expect
from proofs.matching.instance import Instance
from proofs.paper.claims import beyond
from proofs.paper.claims.beyond import FINITE_RATIOS, L, i, j, m
from proofs.paper.notation import CONF, OPT, mean_alpha, mean_beta, p, w
from proofs.runner.declare import check, control

from ..models import means
from ..models.generated import SLOPED, equal_instance, equal_instances, expectation_of, on_generated
from ..models.ranked_cases import SHARED, Case, cases, gives_up
from ..models.statements import Statements
from ..preliminaries.lemma_03 import OFFLINE_PART

claim = Statements("finite-probability")
q = 1 - p
(ONLINE_SUM,) = (each for each in beyond.GEOMETRIC_SIDE.atoms(Sum) if each.has(j))
survival, kink_survival, value, offline = symbols("survival kink_survival value offline", real=True)


def term_by_term(expr: Expr) -> Expr:
    """With an unknown factor for each range of summation, and an unknown for each power of q."""
    expr = expr.replace(Sum, lambda term, limits: Symbol(f"Σ{limits}", real=True) * term)
    powers = (power for power in expr.atoms(Pow) if not power.exp.is_Rational)
    return expr.xreplace({power: Symbol(str(power), real=True) for power in powers})


@check("finite-probability", step="shares")
@control(chance=p * q**j)
def the_sums_are_the_means_of_the_run_bounds(chance: Expr = p * q ** (j - 1)) -> Outcome:
    """u takes its match i + 1 with chance qⁱ, and succeeds at its j-th with `chance`."""
    run = claim.cites("lemma-13", "run").subs({mass: m * p, load: L * p})

    def paid(matches: Expr) -> Expr:
        return run.rhs.subs(theta, matches * p)

    expected = Sum(q**i * OFFLINE_PART.subs(load, i * p), (i, 0, L - 1))
    expected += Sum(chance * paid(j), (j, 1, L)) + q**L * paid(L)
    written = claim["share"].rhs
    return all_of(
        identity(paid(j), paid(L), p > 0, j >= L),
        identity(term_by_term(expected), term_by_term(written), p > 0, m >= 0, j <= L),
        follows(claim["share"], run.func(mean_alpha + mean_beta, expected), Eq(expected, written)),
    )


@check("finite-probability", step="shares")
@control(step=gives_up)
def real_runs_meet_the_left_side(step: ordered.Step = ordered.choose) -> Outcome:
    def trial(case: Case) -> Trial:
        matches, kept, shares = means.over_geometric_threshold(case, step)
        k, weight = case.instance.largest_probability.denominator, case.instance.weights[case.u]
        slack = min(
            kept + total - weight * geometric.left_side(case.gain, k, matches, size)
            for size, total in enumerate(accumulate(shares[:k]), 1)
        )
        return Trial(slack >= 0, weight > 0, slack == 0, detail=f"a set falls short by {-slack}")

    return on_generated(cases("balance", "weighted"), trial, SHARED)


@check("finite-probability", step="recurrence")
@control(ratio=1)
def the_second_sum_has_a_recurrence(ratio: Expr = q) -> Outcome:
    """At L + 1 it is p·(m − L)⁺, plus q times the sum at L. `survival` is q^(j − 1)."""
    term, later = ONLINE_SUM.function, ONLINE_SUM.function.subs(L, L + 1)
    powers = {q ** (j - 1): survival, q**j: q * survival}
    return all_of(
        identity(later.subs(j, 1), p * Max(0, m - L)),
        identity(later.subs(j, j + 1).xreplace(powers), ratio * term.xreplace(powers)),
    )


@check("finite-probability", step="closed")
@control(online=q * ONLINE_SUM)
def the_code_assembles_the_registered_side(online: Expr = ONLINE_SUM) -> Outcome:
    first = Sum(geometric.offline_term(p, q**i, f(i * p)), (i, 0, L - 1))
    side = geometric.closed_form(first, f(L * p), p * (q**L * m + online))
    return identity(term_by_term(w * side), term_by_term(claim["share"].rhs))


@check("finite-probability", step="closed")
@control(ratio=1)
def the_closed_forms_follow_the_sums(ratio: Expr = q) -> Outcome:
    """The coverage starts as p·(q^L·m + the second sum) does, and has its recurrence."""
    covered = partial(geometric.coverage, p)
    side = geometric.closed_form(offline, value, covered(survival, kink_survival, 0))
    later = offline + geometric.offline_term(p, survival, value)
    later_side = geometric.closed_form(later, value, covered(q * survival, q * kink_survival, 0))
    limit = geometric.limit(offline, survival, value)
    return all_of(
        identity(covered(1, 1, m), p * m),
        identity(
            covered(q * survival, 1, m - L - 1),
            ratio * covered(survival, 1, m - L) + p * p * (m - L),
        ),
        identity(
            covered(q * survival, q * kink_survival, 0), ratio * covered(survival, kink_survival, 0)
        ),
        # One more member of S adds p·q^((L − m)⁺), which does not fall as m rises.
        identity(
            covered(survival, kink_survival, 0) - covered(survival, q * kink_survival, 0),
            p * kink_survival,
        ),
        identity(covered(survival, 1, m - L) - covered(survival, 1, m - L - 1), p),
        # Where f is constant and L ≥ m, the side closes in on a fixed limit.
        identity(geometric.limit(later, q * survival, value), limit),
        identity(later_side - limit, q * (side - limit)),
    )


@check("finite-probability", step="closed")
@control(shift=1)
def the_code_computes_the_registered_sums(shift: int = 0) -> Outcome:
    def trial(case: tuple[int, int, int]) -> Trial:
        k, steps, size = case
        side = claim["share"].rhs.subs({w: 1, L: steps, m: size, p: Rational(1, k)}).doit()
        written = side.replace(f, lambda at: Rational(SLOPED(Fraction(at.p, at.q))))
        return Trial(written == geometric.left_side(SLOPED, k, steps, size + shift), tight=True)

    return exhaust(product([3], range(1, 5), (1, 2, 3)), trial, "k = 3 and 1 ≤ L ≤ 4")


@check("finite-probability", step="ratios")
@control(boost=Fraction(1, 10**8))
def each_k_has_its_ratio(boost: Fraction = Fraction(0)) -> Outcome:
    gains = {k: best_gain(k) for k in FINITE_RATIOS}
    earned = (
        at_least(geometric.ratio_at(gains[k], k), ratio + boost, f"Γ at p = 1/{k}")
        for k, ratio in FINITE_RATIOS.items()
    )
    return all_of(*earned).exhibit(witnesses={"finite-probability": geometric.exhibit(gains)})


@check("finite-probability", step="ratio")
@control(whole=OPT >= CONF)
def lemma_3_gives_the_ratio(whole: Basic = CONF >= OPT) -> Outcome:
    """A whole solution gives each u some m ≤ k neighbours, which earn m·p in both LPs."""
    lemma_3 = (claim.cites("lemma-3", key).subs(mass, m * p) for key in ("ratio", "gain"))
    return all_of(
        identity(Min(m * p, 1), m * p, p > 0, Eq(p * beyond.k, 1), m <= beyond.k),
        follows(claim["ratio"], Gamma > 0, w >= 0, claim["share"], *lemma_3, whole),
    )


@check("finite-probability", step="ratio")
@control(boost=Fraction(1, 100))
def exact_gains_meet_the_ratio(boost: Fraction = Fraction(0)) -> Outcome:
    def trial(instance: Instance) -> Trial:
        k = instance.largest_probability.denominator
        gain, optimum = best_gain(k), lps.standard_lp(instance).value
        found = expectation_of(instance, gain).gain
        if instance.has_equal_weights:
            found = min(found, expect(instance, ordered.balance, gain).gain)
        bound = (geometric.ratio_at(gain, k) + boost) * optimum
        meets = found >= bound and lps.configuration_lp(instance).value == optimum
        return Trial(meets, optimum > 0, found == bound, detail=f"gain {found}, bound {bound}")

    graphs = st.booleans().flatmap(lambda kind: equal_instances(weighted=kind, offline=3, online=6))
    return on_generated(graphs, trial, equal_instance(["ab", "a"], Fraction(1)))
