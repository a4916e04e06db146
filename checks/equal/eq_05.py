"""Eq. 5: the function is well defined, rises, and meets Eq. 9 with equality."""

from collections.abc import Callable
from fractions import Fraction

from sympy import Basic, Derivative, Expr, Min, Symbol, exp

from proofs.analysis.equal_estimate import eq_5_estimate
from proofs.analysis.equal_gain import defect, eq_5_at, gamma_equal
from proofs.analysis.formulas import TAIL, Gamma, eq_5, eq_15, f, g, h, load, x
from proofs.kernel.balls import agrees, at_least
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.paper.claims.equal_ratio import STARTS_TIGHT
from proofs.runner.declare import check, control

from ..models.statements import Statements

claim = Statements("eq-5")
ON_THE_UNIT = (x >= 0, x <= 1)
DIGITS = 50


@check("eq-5", step="defined")
@control(end=2)
def has_no_pole_and_meets_its_tail(end: int = 1) -> Outcome:
    return all_of(
        holds(1 / g(x) > 0, x >= 0, x <= end),
        identity(claim["definition"].rhs.subs(x, 1), TAIL),
    )


@check("eq-5", step="slope")
@control(function=eq_15)
def solves_its_differential_equation(function: Callable[[Expr], Expr] = eq_5) -> Outcome:
    slope = claim["slope"]
    return all_of(
        identity(Derivative(function(x), x), slope.rhs.subs(f(x), function(x)), *ON_THE_UNIT),
        identity(
            defect(x, f(x), slope.rhs, exp(-x)), 0, *ON_THE_UNIT
        ),  # the enclosure's form of it
    )


@check("eq-5", step="rising")
@control(sign=-1)
def does_not_decrease(sign: int = 1) -> Outcome:
    excess = f(x) - 1 + exp(-x)
    damped = excess.subs(f(x), eq_5(x)) * h(x)
    h_at_x = Symbol("h", real=True)  # positive, as a value of exp
    return all_of(
        identity(Derivative(damped, x), -exp(-x) * h(x), *ON_THE_UNIT),
        identity(damped.subs(x, 1), 0),
        holds(claim["slope"].rhs >= 0, *ON_THE_UNIT, h_at_x > 0, sign * excess * h_at_x >= 0),
    )


@check("eq-5", step="equality")
@control(function=eq_15)
def meets_eq_9_with_equality(function: Callable[[Expr], Expr] = eq_5) -> Outcome:
    side = claim["equality"].lhs
    return all_of(
        identity(side.subs(load, 0), 1 - f(0)),
        identity(Derivative(side.replace(f, function), load), 0, load >= 0, load <= 1),
    )


@check("eq-5", step="value")
@control(start=Fraction(1, 2))
def gamma_to_fifty_digits(start: Fraction = Fraction(2, 5)) -> Outcome:
    gamma = gamma_equal(DIGITS + 2)
    return all_of(
        at_least(eq_5_at(Fraction(0), DIGITS), start, "f(0)"),
        at_least(
            Fraction(1, 10**DIGITS) / gamma.width, 1, f"10^(−{DIGITS}) over the width of Γ's ball"
        ),
    ).exhibit(constants={"gamma-equal": gamma.decimals(DIGITS + 2)})


@check("eq-5", step="value")
@control(at=Fraction(1, 10**12))
def mpmath_agrees(at: Fraction = Fraction(0)) -> Outcome:
    return agrees(gamma_equal(DIGITS + 2), 1 - eq_5_estimate(at), 18, "quadrature of Eq. 5")


@check("eq-5", step="eq-4")
@control(start=f(0) <= 1 - Gamma)
def meets_eq_4(start: Basic = STARTS_TIGHT) -> Outcome:
    equality = claim["equality"].subs(load, Min(load, 1))
    return follows(claim["eq-4"], start, equality, claim.cites("lemma-11", "eq-4"))
