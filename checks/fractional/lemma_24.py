"""Lemma 24: what a set of u's neighbours expects under Algorithm 3."""

import z3
from sympy import Basic

from proofs.analysis.formulas import f, kink, load, mass, surplus, theta
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Rising, holds
from proofs.kernel.smt import entails
from proofs.paper.claims.unequal_ratio import IS_KINK
from proofs.paper.notation import beta, old_beta, w
from proofs.runner.declare import check, control

from ..models import means
from ..models.pouring import old, score, scores_fall
from ..models.statements import Statements
from ..models.vertices import neighbour, u
from ..unequal.lemma_26 import kink_exists

lemma = Statements("lemma-24")


@check("lemma-24", step="rate")
@control(rising=False)
def a_neighbour_could_always_use_u(rising: bool = True) -> Outcome:
    last = z3.Real("last")  # ℓ
    never_full = z3.And(old.after(u) <= last, last < old.threshold(u))
    premises = [old.has_rate(), neighbour(u), never_full]
    premises += [scores_fall(old.after, lambda _: last)] * rising
    return entails(premises, old.rate >= score(u, last), "β grows at least at u's score at ℓ")


@check("lemma-24", step="run")
@control(lemma_22=beta <= old_beta)
def bound_holds_in_every_run(lemma_22: Basic = lemma.cites("lemma-22", "loss")) -> Outcome:
    return holds(
        lemma["run"],
        *(Rising(f), w >= 0, theta >= 0, load >= 0, beta >= 0),
        old_beta >= w * mass * (1 - f(load)),
        lemma_22,
        lemma.cites("lemma-23", "same"),
    )


@check("lemma-24", step="mean")
@control(run=beta >= lemma["run"].rhs / 2)
def mean_is_the_printed_bound(run: Basic = lemma["run"]) -> Outcome:
    given = (Rising(f), mass >= 0, IS_KINK)
    return all_of(
        kink_exists(surplus),
        means.works_out(lemma["share"], means.averaged(run), *given, cuts=[kink, load]),
    )
