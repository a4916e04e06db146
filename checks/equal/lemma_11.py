"""Lemma 11: holding f at 1 − 1/e past load 1 keeps Eq. 4 true."""

from sympy import Basic, E, Eq, Expr, Min, S, exp

from proofs.analysis.formulas import TAIL, eq_8, eq_9, f, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds
from proofs.paper.claims.equal_ratio import ABOVE_TAIL
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-11")


@check("lemma-11", step="tail")
@control(tail=S.Half)
def left_side_is_constant_past_load_1(tail: Expr = TAIL) -> Outcome:
    def off_the_tail(at: Expr) -> Expr:
        return (tail - f(at)) * (exp(1 - at) - exp(-at))

    growth = ABOVE_TAIL.subs(1 / E, 1 - tail) + off_the_tail(load) - off_the_tail(1)
    grows = Eq(eq_8 - eq_9.subs(load, 1), growth)
    return all_of(holds(grows), follows(lemma["tail"], grows))


@check("lemma-11", step="eq-4")
@control(tail=load >= 0)
def eq_4_follows(tail: Basic = lemma["tail"]) -> Outcome:
    forms = [lemma.cites("lemma-10", key).subs(mass, 1) for key in ("eq-6", "eq-7")]
    given = (*forms, lemma.cites("lemma-10", "slack"), tail)
    return all_of(
        follows(lemma["eq-4"].xreplace({Min(load, 1): load}), load <= 1, *given),
        follows(lemma["eq-4"].xreplace({Min(load, 1): S.One}), load >= 1, *given),
    )
