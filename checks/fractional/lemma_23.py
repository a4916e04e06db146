"""Lemma 23: under Algorithm 3 too, u's load is min(θ, ℓ)."""

from typing import Any

import z3
from sympy import Derivative, Expr

from proofs.analysis.formulas import f, load, theta
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import identity
from proofs.kernel.smt import entails
from proofs.paper.notation import F, beta, final_load, old_beta, p, t, w
from proofs.runner.declare import check, control

from ..models import means
from ..models.pouring import both_arrive, new, old
from ..models.statements import Statements, reading
from ..models.vertices import PerVertex, Vertex, every, same, u
from .lemma_20 import invariant

lemma = Statements("lemma-23")


def agree_until_full(was: PerVertex, now: PerVertex) -> Any:
    return z3.Implies(was(u) <= new.threshold(u), same(was, now))


@check("lemma-23", step="cases")
@control(fixed_ties=False)
def runs_agree_until_u_is_full(fixed_ties: bool = True) -> Outcome:
    only_u = every(
        lambda vertex: z3.Or(vertex == u, new.threshold(vertex) == old.threshold(vertex))
    )
    start = every(lambda vertex: z3.And(old.before(vertex) == 0, new.before(vertex) == 0))
    before, after = agree_until_full(old.before, new.before), agree_until_full(old.after, new.after)
    arrival = [only_u, *both_arrive(fixed_ties=fixed_ties)]
    loads = {final_load: new.after(u), theta: new.threshold(u), load: old.after(u)}
    at_the_end = [after, invariant(old.after, new.after), new.fills()]
    return all_of(
        entails([start], before, "the runs agree at the start"),
        entails([before, *arrival], after, "they agree until u is full"),
        entails(at_the_end, reading(lemma["load"], loads), "so u's load is min(θ, ℓ)"),
    )


@check("lemma-23", step="same")
@control(before=False)
def equal_loads_pay_the_same(before: bool = True) -> Outcome:
    """What any one vertex pays an arrival. β_S sums that over the vertices and over S."""
    paid, vertex = z3.Function("paid", Vertex, z3.RealSort(), z3.RealSort()), z3.Const("w", Vertex)
    values = {theta: new.threshold(u), load: z3.Real("last")}
    for share, run in ((old_beta, old), (beta, new)):
        values[share] = paid(vertex, run.after(vertex)) - paid(vertex, run.before(vertex))
    premises = [old.fills(), old.after(u) <= values[load], agree_until_full(old.after, new.after)]
    premises += [agree_until_full(old.before, new.before)] * before
    return entails(premises, reading(lemma["same"], values), "for θ ≥ ℓ it pays the same")


@check("lemma-23", step="mean")
@control(weight=1)
def mean_is_the_printed_integral(weight: Expr = w) -> Outcome:
    return all_of(
        identity(Derivative(weight * F(load + p * t), t), p * w * f(load + p * t)),  # α's rate
        means.of_alpha(lemma["share"], weight, lemma["load"]),
    )
