"""Eq. 5: the function is well defined, rises, and meets Eq. 9 with equality."""

from fractions import Fraction

from sympy import Basic, Derivative, Eq, Le, Min, Rational, Symbol, exp

from proofs.analysis.equal_estimate import eq_5_estimate
from proofs.analysis.equal_gain import defect, eq_5_at, gamma_equal
from proofs.analysis.formulas import TAIL, Gamma, eq_15, f, g, h, load, x, z
from proofs.kernel.algebra import enclose
from proofs.kernel.balls import agrees, at_least
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import follows, holds, identity
from proofs.paper.claims.equal_ratio import ABOVE_TAIL, STARTS_TIGHT
from proofs.runner.declare import check, control

from ..models.statements import Statements, defined_by

claim = Statements("eq-5")
ON_THE_UNIT = (x >= 0, x <= 1)
DIGITS = 50
EQ_5, EQ_15 = claim["definition"], Eq(f(x), eq_15(x))
EXCESS = f(x) - 1 + exp(-x)  # u


@check("eq-5", step="defined")
@control(end=2)
def has_no_pole_and_meets_its_tail(end: int = 1) -> Outcome:
    stays = defined_by(Eq(f(x), z), claim["tail"])  # z is the constant value past load 1
    return all_of(
        holds(1 / g(x) > 0, x >= 0, x <= end),
        identity(defined_by(EQ_5, f(1)), TAIL),
        identity(defined_by(Eq(f(x), TAIL), ABOVE_TAIL), 0),
        follows(stays, Eq(z, TAIL), Eq(defined_by(Eq(f(x), z), ABOVE_TAIL), 0)),
    )


@check("eq-5", step="slope")
@control(function=EQ_15)
def solves_its_differential_equation(function: Basic = EQ_5) -> Outcome:
    as_enclosed = defect(x, f(x), claim["slope"].rhs, exp(-x))
    return all_of(
        holds(defined_by(function, claim["slope"]), *ON_THE_UNIT),
        identity(as_enclosed, 0, *ON_THE_UNIT),
    )


@check("eq-5", step="others")
@control(values=EXCESS >= 0)
def another_solution_may_fall(values: Basic = f(x) >= 0) -> Outcome:
    return is_false(holds(claim["slope"].rhs >= 0, *ON_THE_UNIT, values, f(x) <= 1))


@check("eq-5", step="rising")
@control(sign=-1)
def does_not_decrease(sign: int = 1) -> Outcome:
    damped = defined_by(EQ_5, EXCESS) * h(x)
    h_at_x = Symbol("h", real=True)  # positive, as a value of exp
    return all_of(
        identity(Derivative(damped, x), -exp(-x) * h(x), *ON_THE_UNIT),
        identity(damped.subs(x, 1), 0),
        holds(claim["slope"].rhs >= 0, *ON_THE_UNIT, h_at_x > 0, sign * EXCESS * h_at_x >= 0),
    )


@check("eq-5", step="equality")
@control(function=EQ_15)
def meets_eq_9_with_equality(function: Basic = EQ_5) -> Outcome:
    gap = claim["equality"].lhs - claim["equality"].rhs
    return all_of(
        identity(gap.subs(load, 0), 0, STARTS_TIGHT),
        identity(Derivative(defined_by(function, gap), load), 0, load >= 0, load <= 1),
    )


@check("eq-5", step="value")
@control(digits=DIGITS - 10)
def gamma_to_fifty_digits(digits: int = DIGITS + 2) -> Outcome:
    gamma = gamma_equal(digits)
    room = Fraction(1, 10**DIGITS) / gamma.width
    outcome = at_least(room, 1, f"Γ is {gamma}, and 10^(−{DIGITS}) over the width of its ball")
    return outcome.exhibit(constants={"gamma-equal": gamma.decimals(digits)})


@check("eq-5", step="value")
@control(at=Fraction(1, 10**12))
def mpmath_agrees(at: Fraction = Fraction(0)) -> Outcome:
    return agrees(gamma_equal(DIGITS + 2), 1 - eq_5_estimate(at), 18, "quadrature of Eq. 5")


@check("eq-5", step="range")
@control(rises=f(0) >= f(Min(load, 1)))
def lies_between_its_two_ends(rises: Basic = f(0) <= f(Min(load, 1))) -> Outcome:
    start = f(0) >= Rational(eq_5_at(Fraction(0), 6).lower)
    return follows(claim["range"], start, claim["tail"], rises, f(Min(load, 1)) <= f(1))


@check("eq-5", step="eq-4")
@control(start=f(0) <= 1 - Gamma)
def meets_eq_4(start: Basic = STARTS_TIGHT) -> Outcome:
    shape = (start, claim["range"], claim["tail"], claim["equality"].subs(load, Min(load, 1)))
    lemma_11 = claim.cites("lemma-11", "eq-4")
    return all_of(
        at_least(1, enclose(TAIL), "1, against the tail"),
        follows(claim["eq-4"], *shape, Le(TAIL, 1, evaluate=False), lemma_11),
    )
