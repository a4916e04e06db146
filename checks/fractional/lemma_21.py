"""Lemma 21: lowering one threshold never raises a β."""

from sympy import Basic, symbols

from proofs.kernel.outcome import Outcome, is_false
from proofs.kernel.real import holds
from proofs.kernel.smt import entails
from proofs.matching import fractional
from proofs.paper.notation import new_load, new_share, new_threshold, old_load, old_share
from proofs.runner.declare import check, control

from ..models.generated import on_generated
from ..models.pouring import both_arrive, new, old, scores_fall
from ..models.pouring_cases import SHARED, Case, cases, comparing, first_by_name, on_all_small
from ..models.statements import Statements, reading
from .lemma_20 import invariant

lemma = Statements("lemma-21")
old_end, new_end = symbols("old_end new_end", real=True)


@check("lemma-21", step="between")
@control(pace=new_load / new_end >= old_load / old_end)
def the_ends_of_an_arrival_do_not_fix_its_middle(pace: Basic = new_load > 0) -> Outcome:
    """In both runs a vertex starts the arrival empty, and is part of the way to its end load."""
    middle = lemma.cites("lemma-20", "invariant")
    end = middle.subs({old_load: old_end, new_load: new_end})
    grows = (old_load > 0, old_load < old_end, new_end > 0, pace, new_load < new_end)
    return is_false(holds(middle, *grows, new_end < new_threshold, end))


@check("lemma-21", step="rate")
@control(rising=False)
def beta_grows_no_faster(rising: bool = True) -> Outcome:
    premises = [*both_arrive(), old.has_rate(), new.has_rate(), invariant(old.after, new.after)]
    premises += [scores_fall(old.after, new.after)] * rising
    slower = reading(lemma["share"], {new_share: new.rate, old_share: old.rate})
    return entails(premises, slower, "at any time, β's rate is no higher in the new run")


def shares_fall(case: Case, was: fractional.Run, now: fractional.Run) -> tuple[bool, bool]:
    pairs = [{old_share: was.beta[v], new_share: now.beta[v]} for v in case.instance.online]
    last_is_tight = pairs[-1][old_share] == pairs[-1][new_share]
    return all(reading(lemma["share"], pair) for pair in pairs), last_is_tight


@check("lemma-21", step="rate")
@control(step=first_by_name)
def holds_on_generated_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_generated(cases(), comparing(shares_fall, step), SHARED)


@check("lemma-21", step="rate")
@control(step=first_by_name)
def holds_on_all_small_instances(step: fractional.Step = fractional.pour) -> Outcome:
    return on_all_small(comparing(shares_fall, step))
