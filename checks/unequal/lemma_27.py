"""Lemma 27: holding f at 1 − 1/e past ℓ_max keeps Eq. 11 true."""

from sympy import And, Basic, Derivative, E, Eq, Expr, Integral, Or, S, Symbol, exp

from proofs.analysis.formulas import TAIL, Gamma, eq_13, eq_16, f, kink, load, mass, x, y
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Rising, follows, holds, identity
from proofs.paper.claims.equal_ratio import STARTS_TIGHT
from proofs.paper.claims.unequal_ratio import KINK_IN_RANGE
from proofs.runner.declare import check, control

from ..models.statements import Statements, conclusion

lemma = Statements("lemma-27")
d = Symbol("d", real=True)
WINDOW = Integral(1 - f(y), (y, load - d, load))  # what the last d of load has paid
IN_RANGE = (d >= 0, d <= load)
SLOPE = exp(-load) - 2 * exp(d - load - 1) + exp(d - load) * WINDOW


def slope_past_the_end(start: Expr) -> Expr:
    """Of the relaxed side from `start`, where f is constant. f(ℓ) is still to be filled in."""
    return Derivative(eq_16.subs(f(load), TAIL).subs(kink, start), load)


PAST_THE_END = f(load) - TAIL  # 0 past ℓ_max


@check("lemma-27", step="missing")
@control(end=2)
def d_need_not_exist(end: Expr = S.Half) -> Outcome:
    def constant(formula: Basic) -> Basic:
        return formula.replace(f, lambda _: TAIL)

    return all_of(
        holds(constant(WINDOW.subs(load, end)) < 1 - TAIL, d >= 0, d <= end),
        holds(constant(eq_13) >= 1 - TAIL, load >= 0, load <= end),
    )


@check("lemma-27", step="short")
@control(longest=S.Half)
def a_window_is_at_most_1_long(longest: Expr = S.One) -> Outcome:
    return holds(d <= longest, Rising(f), *IN_RANGE, f(load) < 1, WINDOW <= 1 - f(load))


@check("lemma-27", step="start")
@control(paid=WINDOW >= 1 - f(load))
def the_relaxed_side_starts_at_eq_13(paid: Basic = Eq(WINDOW, 1 - f(load))) -> Outcome:
    at_kink, has_room = lemma.cites("lemma-26", "kink"), WINDOW.subs(d, load) < 1 - f(load)
    from_0, from_d = at_kink.subs(kink, 0), at_kink.subs(kink, load - d)
    return all_of(
        follows(conclusion(from_0), load >= 0, has_room, from_0),
        follows(conclusion(from_d), *IN_RANGE, paid, from_d),
    )


@check("lemma-27", step="early")
@control(end=2)
def the_side_rises_until_d_exists(end: int = 1) -> Outcome:
    slope = exp(-load) - 1 / E
    return all_of(
        identity(slope_past_the_end(0), slope + PAST_THE_END),
        holds(slope >= 0, load <= end),
    )


@check("lemma-27", step="slope")
@control(slope=SLOPE + exp(-load))
def the_derivative_is_as_printed(slope: Expr = SLOPE) -> Outcome:
    return identity(slope_past_the_end(load - d), slope + exp(d - load) * PAST_THE_END)


@check("lemma-27", step="rising")
@control(least=d / 3)
def the_derivative_is_not_negative(least: Expr = d / E) -> Outcome:
    return all_of(
        holds(WINDOW >= d * (1 - f(load)), Rising(f), *IN_RANGE),
        holds(SLOPE.subs(WINDOW, x) >= 0, d >= 0, d <= 1, x >= least),
    )


@check("lemma-27", step="eq-11")
@control(start=f(0) <= 1 - Gamma)
def eq_11_follows(start: Basic = STARTS_TIGHT) -> Outcome:
    """x is the relaxed side where it last started: at ℓ_max, or where d first exists."""
    relaxed = lemma.cites("lemma-26", "relaxed").subs(mass, 1)
    up_to_the_end, past_it = eq_13 >= Gamma, And(KINK_IN_RANGE, x >= Gamma, eq_16 >= x)
    given = (start, mass <= 1, Or(up_to_the_end, past_it))
    return follows(lemma["eq-11"], *given, relaxed, lemma.cites("lemma-26", "slack"))
