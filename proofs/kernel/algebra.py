"""Normal forms of sympy expressions, and the values of constant ones.

sympy supplies expression trees and their arithmetic. Its `simplify`, `integrate`, `solve` and
numeric comparisons are never called.
"""

from fractions import Fraction
from functools import lru_cache, reduce
from itertools import product

from flint import arb
from sympy import Add, E, Expr, Function, Mul, exp, log

from proofs.kernel.balls import Enclosure, ball, precision


class Stuck(Exception):
    """The kernel can go no further: the obligation is undecided, for the reason given."""


class Larger(Function):  # type: ignore[misc]
    """The largest argument. Unlike sympy's Max, it never compares inexact numbers."""

    is_real = True
    is_number = False

    @classmethod
    def eval(cls, *values: Expr) -> Expr | None:
        return max(values) if all(value.is_Rational for value in values) else None


@lru_cache(maxsize=8192)
def expanded(expr: Expr) -> Expr:
    """`expr` as a sum of products of atoms, with exp(a + b) split into exp(a)·exp(b)."""
    if expr.is_Add:
        return Add(*map(expanded, expr.args))
    if expr.is_Mul:
        return _multiplied([expanded(factor) for factor in expr.args])
    if isinstance(expr, exp):
        return Mul(*map(exp, Add.make_args(expanded(expr.exp))))
    if expr.is_Pow:
        base = expanded(expr.base)
        whole = expr.exp.is_Integer and expr.exp > 0
        return _multiplied([base] * int(expr.exp)) if whole else base**expr.exp
    if isinstance(expr, Function):
        return expr.func(*map(expanded, expr.args))
    return expr


def _multiplied(sums: list[Expr]) -> Expr:
    def times(left: Expr, right: Expr) -> Expr:
        return Add(*(a * b for a, b in product(Add.make_args(left), Add.make_args(right))))

    return reduce(times, sums)


def is_zero(expr: Expr) -> bool:
    """Whether the normal form is 0, so that `expr` is 0 wherever its denominators are not."""
    expr = expanded(expr)
    while poles := [
        factor
        for term in Add.make_args(expr)
        for factor in Mul.make_args(term)
        if factor.is_Pow and factor.base.is_Add and factor.exp.is_Integer
    ]:
        clear = 1 / min(poles, key=lambda pole: pole.exp)
        expr = Add(*(expanded(term * clear) for term in Add.make_args(expr)))
    return bool(expr == 0)


def enclose(constant: Expr, bits: int = 256) -> Enclosure:
    """Bounds on a constant expression, which are exact if it is rational."""
    if constant.is_Rational:
        return Enclosure.of(Fraction(constant.p, constant.q))
    with precision(bits):
        return Enclosure.of(_ball(constant))


def _ball(expr: Expr) -> arb:
    if expr.is_Rational:
        return ball(Fraction(expr.p, expr.q))
    if expr == E:
        return arb(1).exp()
    if expr.is_Pow and expr.exp.is_Rational:
        root = _ball(expr.base) if expr.exp.q == 1 else _ball(expr.base).root(expr.exp.q)
        power = reduce(arb.__mul__, [root] * abs(expr.exp.p))  # `**` is NaN on a ball around 0
        return power if expr.exp.p > 0 else 1 / power
    if expr.func in (exp, log):
        return (arb.exp if expr.func == exp else arb.log)(_ball(expr.args[0]))
    fold = {Add: arb.__add__, Mul: arb.__mul__, Larger: arb.max}.get(expr.func)
    if fold is None:
        raise Stuck(f"{expr} is not an exact constant")
    return reduce(fold, map(_ball, expr.args))
