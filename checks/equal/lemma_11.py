"""Lemma 11: holding f at 1 − 1/e past load 1 keeps Eq. 4 true."""

from sympy import Basic, Expr, Min, S

from proofs.analysis.formulas import TAIL, f, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-11")


@check("lemma-11", step="tail")
@control(tail=S.Half)
def left_side_is_constant_past_load_1(tail: Expr = TAIL) -> Outcome:
    # The last two terms cancel for an f that has f(1) = tail. They only put that value in.
    extended = lemma["tail"].subs(f(load), tail).replace(f, lambda at: f(Min(at, 1)) + tail - f(1))
    return holds(extended, cuts=[1])


@check("lemma-11", step="eq-4")
@control(tail=load >= 0)
def eq_4_follows(tail: Basic = lemma["tail"]) -> Outcome:
    forms = [lemma.cites("lemma-10", key).subs(mass, 1) for key in ("eq-6", "eq-7")]
    given = (*forms, lemma.cites("lemma-10", "slack"), tail)
    return all_of(
        follows(lemma["eq-4"].xreplace({Min(load, 1): load}), load <= 1, *given),
        follows(lemma["eq-4"].xreplace({Min(load, 1): S.One}), load >= 1, *given),
    )
