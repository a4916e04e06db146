"""Lemma 30: one neighbour of u is paid only while the run is unchanged."""

from sympy import And, Basic, Expr, Implies

from proofs.analysis.formulas import f, load, theta
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import Rising, holds
from proofs.paper.notation import beta, changed, least, mean, mean_beta, members, p
from proofs.runner.declare import check, control

from ..models import means
from ..models.statements import Statements

lemma = Statements("lemma-30")
PAID = p * (1 - f(load))


@check("lemma-30", step="run")
@control(same_run=changed >= 0)
def a_neighbour_is_paid_if_u_outlasts_the_run(
    same_run: Basic = lemma.cites("lemma-5", "same"),
) -> Outcome:
    count = lemma.cites("lemma-6", "count").subs({members: 1, least: PAID})
    bound = And(beta >= 0, Implies(theta >= load, beta >= PAID))
    return holds(bound, Rising(f), load >= 0, p > 0, count, same_run)


@check("lemma-30", step="mean")
@control(start=0)
def mean_is_the_printed_bound(start: Expr = load) -> Outcome:
    known = mean_beta >= mean(PAID, past=start)
    return means.works_out(lemma["share"], known, cuts=[])
