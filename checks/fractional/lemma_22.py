"""Lemma 22: the online vertices lose at most what u's lost load had paid them."""

from fractions import Fraction

from sympy import And, Basic, Derivative, Eq, Expr, Integral, symbols

from proofs.analysis.formulas import f, load, theta, y
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Premise, Rising, holds, identity
from proofs.kernel.sampling import Trial
from proofs.matching import fractional
from proofs.paper.notation import (
    beta,
    new_load,
    new_share,
    new_threshold,
    old_beta,
    old_load,
    old_share,
    p,
    t,
    w,
)
from proofs.runner.declare import check, control

from ..models.generated import on_generated
from ..models.pouring_cases import SHARED, Case, cases, comparing, gives_up, on_all_small
from ..models.statements import Statements, reading

lemma = Statements("lemma-22")


def paid(up_to: Expr) -> Expr:
    return w * Integral(1 - f(y), (y, 0, up_to))


@check("lemma-22", step="paid")
@control(rate=p * w * f(load + p * t))
def beta_grows_as_the_integral(rate: Expr = p * w * (1 - f(load + p * t))) -> Outcome:
    """While the fraction t of an arrival is poured into one vertex."""
    return all_of(identity(Derivative(paid(load + p * t), t), rate), identity(paid(0), 0))


@check("lemma-22", step="paid")
@control(share=Fraction(2))
def real_duals_are_the_integrals(share: Fraction = Fraction(1)) -> Outcome:
    def trial(case: Case) -> Trial:
        run, weights = case.runs(fractional.pour)[1], case.instance.weights
        kept = {each: weights[each] * case.gain.integral(at) for each, at in run.loads.items()}
        given = sum(case.paid(each, at) for each, at in run.loads.items())
        return Trial(run.alpha == kept and sum(run.beta.values()) == share * given, tight=True)

    return on_generated(cases(), trial, SHARED)


@check("lemma-22", step="others")
@control(values=f(0) >= 0)
def other_vertices_pay_no_less(values: Premise = Rising(f)) -> Outcome:
    unchanged = And(old_load >= 0, old_load <= new_threshold)
    return holds(
        paid(new_load) >= paid(old_load),
        values,
        w >= 0,
        unchanged,
        lemma.cites("lemma-20", "others"),
    )


@check("lemma-22", step="loss")
@control(outside=new_share >= old_share)
def the_loss_of_any_set_is_bounded(outside: Basic = lemma.cites("lemma-21", "share")) -> Outcome:
    """`old_share` and `new_share` are summed over the online vertices outside S."""
    old_others, new_others = symbols("old_others new_others", real=True)
    at_u = lemma.cites("lemma-20", "invariant").subs({old_load: load, new_threshold: theta})
    return holds(
        lemma["loss"],
        *(Rising(f), w >= 0, theta >= 0, at_u, outside, new_others >= old_others),
        Eq(old_beta + old_share, old_others + paid(load)),
        Eq(beta + new_share, new_others + paid(new_load)),
    )


def worst_set_is_covered(
    case: Case, was: fractional.Run, now: fractional.Run, share: Fraction = Fraction(1)
) -> tuple[bool, bool]:
    worst = [v for v in case.instance.online if now.beta[v] < was.beta[v]]
    before, after = (sum(run.beta[v] for v in worst) for run in (was, now))
    allowed = share * (case.paid(case.u, was.loads[case.u]) - case.paid(case.u, case.lowered))
    values = {theta: case.lowered, load: was.loads[case.u], old_beta: before, beta: after, w: 1}
    values[Integral(1 - f(y), (y, theta, load))] = allowed  # with the weight in it
    return reading(lemma["loss"], values), before - after == allowed > 0


@check("lemma-22", step="loss")
@control(step=gives_up)
def holds_on_generated_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_generated(cases(), comparing(worst_set_is_covered, step), SHARED)


@check("lemma-22", step="loss")
@control(step=gives_up)
def holds_on_all_small_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_all_small(comparing(worst_set_is_covered, step))
