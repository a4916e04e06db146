"""Lemma 6: u's neighbours are good but for the few that change, and a good one is well paid."""

from typing import Any

import z3
from sympy import Basic, Expr, S

from proofs.analysis.formulas import f, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Rising, holds
from proofs.kernel.smt import entails
from proofs.matching import ordered
from proofs.paper.notation import beta, changed, least, members, p
from proofs.runner.declare import check, control

from ..models import means, ranked
from ..models.generated import on_generated
from ..models.ranked import new, old, rank, share
from ..models.ranked_cases import SHARED, cases, gives_up
from ..models.statements import Statements, reading
from ..models.vertices import neighbour, one_if, u

lemma = Statements("lemma-6")
last = z3.Int("last")  # u's matches if it never succeeds: the copy (u, ℓ) is the next


@check("lemma-6", step="good")
@control(greedy=False)
def neighbours_of_u_rank_above_its_next_copy(greedy: bool = True) -> Outcome:
    never_full = z3.And(old.after(u) <= last, last < old.copies(u))
    premises = [old.arrival(greedy=greedy), ranked.is_order(old.before, lambda _: last), never_full]
    is_good = z3.And(old.matched, rank(*old.copy) < rank(u, last))
    return entails([*premises, neighbour(u)], is_good, "a neighbour of u is matched above (u, ℓ)")


@check("lemma-6", step="count")
@control(counts_changes=False)
def all_but_the_changed_are_paid(counts_changes: bool = True) -> Outcome:
    total, size, moved = z3.Reals("total size moved")
    in_set, was_good = z3.Bools("in_S was_good")
    is_good = z3.And(new.matched, rank(*new.copy) < rank(u, last))
    paid = z3.If(new.matched, share(*new.copy), 0)
    arrival = [
        z3.Implies(in_set, was_good),  # by the step before
        ranked.follows_shares(new.before, lambda _: last),
        paid >= 0,
    ]

    def bound(*values: Any) -> Any:
        names = (beta, members, changed, least)
        return reading(lemma["count"], dict(zip(names, (*values, share(u, last)), strict=True)))

    after = bound(
        total + z3.If(in_set, paid, 0),
        size + one_if(in_set),
        moved + one_if(z3.And(was_good != is_good, counts_changes)),
    )
    start = [total == 0, size == 0, moved == 0]
    return all_of(
        entails(start, bound(total, size, moved), "the count is right at the start"),
        entails(
            [share(u, last) >= 0, bound(total, size, moved), *arrival], after, "an arrival keeps it"
        ),
    )


def bound_in_every_run(using: Statements, count: Basic, goal: Basic, weight: Expr) -> Outcome:
    return holds(
        goal,
        *(Rising(f), load >= 0, weight >= 0, p > 0),
        mass <= members * p,
        count.subs(least, weight * p * (1 - f(load))),
        using.cites("lemma-8", "changed"),
        using.cites("lemma-5", "same"),
    )


@check("lemma-6", step="run")
@control(run=beta >= (1 - f(load)) * mass)
def bound_holds_in_every_run(run: Basic = lemma["run"]) -> Outcome:
    return bound_in_every_run(lemma, lemma["count"], run, S.One)


@check("lemma-6", step="mean")
@control(run=beta >= (1 - f(load)) * mass)
def mean_is_the_printed_bound(run: Basic = lemma["run"]) -> Outcome:
    return means.of_equal_beta(lemma["share"], run)


@check("lemma-6", step="mean")
@control(step=gives_up)
def real_runs_meet_the_geometric_bound(step: ordered.Step = ordered.choose) -> Outcome:
    return on_generated(cases("balance"), means.geometric_beta(step), SHARED)
