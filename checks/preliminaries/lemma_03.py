"""Lemma 3: approximately feasible duals that sum to the gain bound the ratio."""

from fractions import Fraction

from sympy import And, Basic, Eq, Expr, Implies

from proofs.analysis.formulas import Gamma, f, load, mass, x
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import Rising, follows, holds, identity
from proofs.kernel.sampling import Trial
from proofs.matching import lps
from proofs.matching.instance import Instance
from proofs.paper.notation import (
    ALG,
    CONF,
    duals,
    mean_alpha,
    mean_beta,
    mean_load,
    p,
    successes,
    w,
)
from proofs.runner.declare import check, control

from ..models.generated import (
    HALF,
    SLOPED,
    equal_instance,
    equal_instances,
    expectation_of,
    on_generated,
)
from ..models.statements import Statements

lemma = Statements("lemma-3")


@check("lemma-3", step="duality")
@control(costs=x * duals >= CONF / 2)
def scaled_duals_are_feasible(costs: Basic = x * duals >= CONF) -> Outcome:
    """x is 1/Γ. By weak duality, a feasible point costs at least CONF."""
    feasible = x * mean_alpha + x * mean_beta >= w * mass
    return holds(lemma["ratio"], Eq(x * Gamma, 1), Implies(feasible, costs))


@check("lemma-3", step="duality")
@control(boost=Fraction(11, 10))
def expected_duals_bound_the_exact_optimum(boost: Fraction = Fraction(1)) -> Outcome:
    def trial(instance: Instance) -> Trial:
        expected = expectation_of(instance, SLOPED)
        ratios = [
            (expected.alpha[vertex] + sum(expected.beta[v] for v in subset)) / worth
            for vertex, subset in lps.configurations(instance)
            if (worth := instance.weights[vertex] * lps.mass(instance, vertex, subset))
        ]
        bound = boost * min(ratios, default=0) * lps.configuration_lp(instance).value
        total = sum((*expected.alpha.values(), *expected.beta.values()))
        detail = f"gain {expected.gain}, duals {total}, Γ·CONF {bound}"
        return Trial(expected.gain == total >= bound, bool(ratios), total == bound, detail=detail)

    graphs = equal_instances(weighted=True, offline=3, online=5)
    return on_generated(graphs, trial, equal_instance("a"))


OFFLINE_PART, ONLINE_PART = w * p * f(load), w * p * (1 - f(load))


@check("lemma-3", step="split")
@control(online=w * p)
def a_match_is_split_in_two(online: Expr = ONLINE_PART) -> Outcome:
    return all_of(
        identity(OFFLINE_PART + online, w * p),
        holds(And(OFFLINE_PART >= 0, online >= 0), Rising(f), load >= 0, w >= 0, p >= 0),
    )


@check("lemma-3", step="gain")
@control(lemma_16=successes <= mean_load)
def duals_sum_to_the_gain(lemma_16: Basic = lemma.cites("lemma-16", "load")) -> Outcome:
    """Vertex by vertex: what its matches added to the duals, and what it earns."""
    meanings = (Eq(duals, w * mean_load), Eq(ALG, w * successes))
    return follows(lemma["gain"], w >= 0, *meanings, lemma_16)


@check("lemma-3", step="capped")
@control(arrivals=2)
def printed_condition_1_fails(arrivals: int = 3) -> Outcome:
    instance = equal_instance("a" * arrivals)
    expected = expectation_of(instance, SLOPED)
    total = sum((*expected.alpha.values(), *expected.beta.values()), Fraction(0))
    capped = Fraction(0)
    for matches in range(1, arrivals + 1):  # the last arrival ends the run, successful or not
        capped += HALF ** min(matches, arrivals - 1) * lps.mass(
            instance, "a", instance.online[:matches]
        )
    what = "the expected p_u(S), against the expected duals"
    where = {"instance": f"one vertex, {arrivals} arrivals at 1/2"}
    return is_false(at_least(capped, total, what, where=where))


@check("lemma-3", step="range")
@control(values=f(load) <= 1)
def beta_can_be_negative(values: Basic = f(load) >= 0) -> Outcome:
    return is_false(holds(ONLINE_PART >= 0, values, load >= 0, w > 0, p > 0, p <= 1))
