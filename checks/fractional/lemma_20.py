"""Lemma 20: lowering one threshold never lowers another vertex's load."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import z3
from sympy import And, Basic, Min, Or, Symbol

from proofs.analysis.formulas import f, load, theta
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import Rising, holds
from proofs.kernel.smt import entails
from proofs.matching import fractional
from proofs.paper.notation import new_load, new_threshold, old_load, p, w
from proofs.runner.declare import check, control

from ..models import pouring_cases
from ..models.generated import on_generated
from ..models.pouring import both_arrive, new, old
from ..models.pouring_cases import SHARED, Case, cases, comparing, gives_up, on_all_small
from ..models.statements import Statements, reading
from ..models.vertices import PerVertex, every

lemma = Statements("lemma-20")


def invariant(was: PerVertex, now: PerVertex) -> Any:
    def at(vertex: Any) -> Any:
        values = {
            old_load: was(vertex),
            new_load: now(vertex),
            new_threshold: new.threshold(vertex),
        }
        return reading(lemma["invariant"], values)

    return every(at)


@check("lemma-20", step="or")
@control(joined=And)
def the_printed_or_ignores_the_level(joined: Any = Or) -> Outcome:
    """The whole arrival qualifies at any level τ, so two such neighbours always sum to 2."""
    qualifies = joined(p * w * (1 - f(load + p)) >= Symbol("τ", real=True), load + p <= theta)
    return holds(qualifies, Rising(f), p > 0, w > 0, load >= 0, theta >= load + p)


@check("lemma-20", step="ties")
@control(old_rule=fractional.pour)
def free_ties_break_the_step(old_rule: fractional.Step = pouring_cases.ties_go_last) -> Outcome:
    """Every split of this arrival has the same score, so both runs follow the printed rule."""
    case = replace(pouring_cases.FLAT_TIE, lowered=Fraction(1, 4))
    was, now = case.runs(old_rule)[0], case.runs(fractional.pour)[1]
    where = {
        "instance": "one arrival, at 1/2 to each of a and b, with a constant f",
        "old run": "the tie goes to b",
        "new run": "a's threshold is lowered to 1/4, and the tie goes to a",
    }
    what = "b's new load, against its old load"
    return is_false(at_least(now.loads["b"], was.loads["b"], what, where=where))


@check("lemma-20", step="exchange")
@control(positive=False)
def less_here_means_more_there(positive: bool = True) -> Outcome:
    """By induction over the neighbours, adding one at a time to both runs' sums."""
    one, other, got, other_got, edge = z3.Reals("poured other_poured got other_got p_av")
    less, more = z3.Bools("some_got_less some_got_more")

    def ordered_sums(first: Any, second: Any, some_less: Any, some_more: Any) -> Any:
        return z3.Or(some_more, z3.If(some_less, first < second, first <= second))

    before = ordered_sums(one, other, less, more)
    after = ordered_sums(
        one + got / edge,
        other + other_got / edge,
        z3.Or(less, got < other_got),
        z3.Or(more, got > other_got),
    )
    return all_of(
        entails(
            [one == 0, other == 0, z3.Not(less), z3.Not(more)], before, "it holds of no vertices"
        ),
        entails([edge > 0 if positive else edge != 0, before], after, "one more vertex keeps it"),
        entails([before, one >= other, less], more, "so some vertex got more"),
    )


@check("lemma-20", step="invariant")
@control(fixed_ties=False)
def holds_for_any_size(fixed_ties: bool = True) -> Outcome:
    start = every(lambda vertex: z3.And(old.before(vertex) == 0, new.before(vertex) == 0))
    before, after = invariant(old.before, new.before), invariant(old.after, new.after)
    return all_of(
        entails([start], before, "the invariant holds at the start"),
        entails([*both_arrive(fixed_ties=fixed_ties), before], after, "an arrival keeps it"),
    )


@check("lemma-20", step="invariant")
@control(step=gives_up)
@control(step=pouring_cases.ties_go_last)
def real_arrivals_meet_the_model(step: Any = fractional.pour) -> Outcome:
    meets = partial(pouring_cases.meets_the_model, step=step)
    return on_generated(cases(), meets, SHARED, pouring_cases.FLAT_TIE)


@check("lemma-20", step="others")
@control(cited=new_load >= Min(old_load, 0))
def other_loads_do_not_fall(cited: Basic = lemma["invariant"]) -> Outcome:
    return holds(lemma["others"], cited)


def loads_rise(case: Case, was: fractional.Run, now: fractional.Run) -> tuple[bool, bool]:
    limits = case.new_thresholds
    moments = [
        {old_load: before.after[each], new_load: after.after[each], new_threshold: limits[each]}
        for before, after in zip(was.arrivals, now.arrivals, strict=True)
        for each in case.instance.offline
    ]
    unmoved = any(was.loads[each] == now.loads[each] > 0 for each in was.loads if each != case.u)
    return all(reading(lemma["invariant"], moment) for moment in moments), unmoved


@check("lemma-20", step="others")
@control(step=gives_up)
def holds_on_generated_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_generated(cases(), comparing(loads_rise, step), SHARED)


@check("lemma-20", step="others")
@control(step=gives_up)
def holds_on_all_small_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_all_small(comparing(loads_rise, step))
