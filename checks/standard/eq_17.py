"""Eq. 17: the constant 1/2 earns 1/2, and nothing earns more."""

from fractions import Fraction

import mpmath
import sympy
from sympy import Basic, Eq, Expr, Implies, Rational, S, exp

from proofs.analysis.formulas import Gamma, eq_17, f, load
from proofs.kernel.algebra import enclose
from proofs.kernel.balls import Enclosure, agrees
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.paper.notation import p
from proofs.runner.declare import check, control

from ..models import comparison
from ..models.generated import HALF
from ..models.statements import Statements, conclusion

claim = Statements("eq-17")
EQUALITY = Eq(eq_17, S.Half)  # for f ≡ 1/2, at every load


@check("eq-17", step="suffices")
@control(meets=eq_17 >= Gamma / 2)
def eq_17_gives_the_ratio(meets: Basic = eq_17 >= Gamma) -> Outcome:
    lemma_28 = claim.cites("lemma-28", "ratio")
    shares = (claim.cites("lemma-29", "share"), claim.cites("lemma-30", "share"))
    given = (p > 0, Gamma > 0, claim.cites("lemma-3", "gain"))
    return follows(conclusion(lemma_28), *given, meets, *shares, lemma_28)


@check("eq-17", step="half")
@control(value=Rational(2, 5))
def one_half_meets_it_with_equality(value: Expr = S.Half) -> Outcome:
    return holds(EQUALITY.replace(f, lambda _: value))


@check("eq-17", step="half")
@control(value=Rational(2, 5))
def mpmath_agrees(value: Expr = S.Half) -> Outcome:
    found = sympy.lambdify(load, eq_17.replace(f, lambda _: value), "mpmath")(mpmath.mpf(2))
    return agrees(Enclosure.of(HALF), Fraction(str(found)), 12, "quadrature of Eq. 17 at load 2")


@check("eq-17", step="linear")
@control(weight=1)
def eq_17_is_linear_in_f(weight: Expr = exp(-load)) -> Outcome:
    return all_of(
        identity(EQUALITY.lhs, comparison.linear_side(weight)),
        comparison.is_usable(weight, load >= 0),
        comparison.fades(weight),
    )


@check("eq-17", step="best")
@control(values=f(load) <= 1)
@control(statement=Implies(eq_17 >= Gamma, Gamma <= Rational(2, 5)))
def nothing_earns_more(statement: Basic = claim["best"], values: Basic = f(load) >= 0) -> Outcome:
    outcome = comparison.cannot_be_beaten(statement, EQUALITY, values)
    return outcome.exhibit(constants={"gamma-standard": enclose(EQUALITY.rhs).decimals(1)})
