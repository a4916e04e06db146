"""Primitives. A candidate is found by rule of thumb, and accepted by its derivative."""

from functools import cache
from typing import Any

from sympy import Add, Expr, Function, Mul, S, Symbol, exp, oo

from proofs.kernel.algebra import Stuck, expanded, is_zero

POINT = Symbol("·", real=True)


class Area(Function):  # type: ignore[misc]
    """x ↦ the integral of `integrand` from 0 to x, where that has no elementary form."""

    integrand: Expr
    is_real = True
    is_number = False

    @classmethod
    def eval(cls, end: Expr) -> Expr | None:
        return S.Zero if end == 0 else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return self.integrand.xreplace({POINT: self.args[0]})


@cache
def area(integrand: Expr) -> Any:
    """The one `Area` of an integrand in `POINT`."""
    if integrand.free_symbols != {POINT}:  # a derivative would miss the hidden parameter
        raise Stuck(f"the integrand {integrand} has a parameter that does not factor out")
    return type(f"∫[{integrand}]", (Area,), {"integrand": integrand})


def integral(integrand: Expr, variable: Symbol, start: Expr, end: Expr) -> Expr:
    """The definite integral of an integrand that has no kink and no pole."""
    integrand = expanded(integrand)
    primitive = _candidate(integrand, variable)
    if not is_zero(primitive.diff(variable) - integrand):
        raise Stuck(f"no primitive of {integrand} was confirmed")
    return _value(primitive, variable, end) - _value(primitive, variable, start)


def _value(primitive: Expr, variable: Symbol, point: Expr) -> Expr:
    if point != oo:
        return primitive.xreplace({variable: point})
    for term in Add.make_args(primitive):
        _, rate, rest = _shape(term.as_independent(variable, as_Add=False)[1], variable)
        if term != 0 and (rest != 1 or rate >= 0):
            raise Stuck(f"{term} is not seen to vanish at infinity")
    return S.Zero


def _shape(monomial: Expr, t: Symbol) -> tuple[int, Expr, Expr]:
    """Read a product as t^degree · exp(rate·t) · rest, with a rational rate."""
    degree, rate, rest = 0, S.Zero, S.One
    for factor in Mul.make_args(monomial):
        base, power = factor.as_base_exp()
        if base == t and power.is_Integer and power > 0:
            degree += int(power)
        elif isinstance(factor, exp) and (power / t).is_Rational:
            rate += power / t
        else:
            rest *= factor
    return degree, rate, rest


def _candidate(integrand: Expr, t: Symbol) -> Expr:
    total = S.Zero
    for term in Add.make_args(expanded(integrand)):
        coefficient, monomial = term.as_independent(t, as_Add=False)
        if coefficient == 0:
            continue
        degree, rate, rest = _shape(monomial, t)
        if rest == 1 and rate == 0:
            part = t ** (degree + 1) / (degree + 1)
        elif rest == 1:
            part = (monomial - _candidate(degree * monomial / t, t)) / rate
        elif isinstance(rest, Area) and rest.args == (t,):  # by parts
            outer = _candidate(monomial / rest, t)
            part = outer * rest - _candidate(outer * rest.diff(t), t)
        else:
            part = area(monomial.xreplace({t: POINT}))(t)
        total += coefficient * part
    return expanded(total)
