"""Eq. 15: an explicit function that earns (1 + e⁻²)/2."""

from fractions import Fraction

import mpmath
import sympy
from sympy import Basic, Derivative, Eq, Expr, Rational, exp

from proofs.analysis.formulas import TAIL, Gamma, eq_13, eq_14, eq_15, eq_17, f, kink, load, mass, x
from proofs.kernel.algebra import enclose
from proofs.kernel.balls import agrees, at_least
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.runner.declare import check, claimed, control

from ..models.statements import Statements, conclusion, defined_by

claim = Statements("eq-15")
GAMMA = claim["value"].rhs


@check("eq-15", step="eq-14")
@control(side=eq_14 + exp(-load))
def eq_14_is_the_relaxed_side_from_0(side: Expr = eq_14) -> Outcome:
    relaxed = claim.cites("lemma-26", "relaxed").subs({mass: 1, kink: 0})
    from_0 = conclusion(relaxed).rhs
    return all_of(identity(from_0, side), follows(eq_13 >= from_0, load >= 0, relaxed))


@check("eq-15", step="shape")
@control(end=2)
def rises_between_its_two_ends(end: int = 1) -> Outcome:
    function = defined_by(claim["definition"], f(x))
    return all_of(
        identity(function.subs(x, 0), 1 - GAMMA),
        identity(function.subs(x, 1), TAIL),
        at_least(enclose(1 - GAMMA), 0, "f(0)"),
        holds(Derivative(function, x) >= 0, x >= 0, x <= end),
    )


@check("eq-15", step="equality")
@control(value=Eq(Gamma, Rational(567, 1000)))
def meets_eq_14_with_equality(value: Basic = claim["value"]) -> Outcome:
    return holds(defined_by(claim["definition"], claim["equality"]).subs(*value.args))


@check("eq-15", step="value")
@control(ratio=Fraction("0.568"))
def gamma_reaches_the_claim(ratio: Fraction | None = None) -> Outcome:
    gamma, what = enclose(GAMMA), "Eq. 14's left side, which is (1 + e⁻²)/2 at every load"
    outcome = at_least(gamma, ratio or claimed("eq-15"), what, where={"load": "0", "mass": "1"})
    return outcome.exhibit(constants={"gamma-explicit": gamma.decimals(52)})


@check("eq-15", step="value")
@control(side=eq_17)
def mpmath_agrees(side: Expr = eq_14) -> Outcome:
    with mpmath.workdps(30):
        value = sympy.lambdify(load, side.replace(f, eq_15), "mpmath")(mpmath.mpf(1) / 2)
        return agrees(enclose(GAMMA), Fraction(str(value)), 25, "quadrature of Eq. 14 at load 1/2")
