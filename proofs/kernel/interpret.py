"""The truth of a z3 formula in a finite world. This ties a model to the code that it describes."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

import z3

World = Mapping[str, Any]  # each constant's value and each function's callable, by name
_Value = Callable[[World, Sequence[Any], tuple[Any, ...]], Any]

_OPERATIONS: dict[int, Callable[..., Any]] = {
    z3.Z3_OP_TRUE: lambda: True,
    z3.Z3_OP_FALSE: lambda: False,
    z3.Z3_OP_NOT: operator.not_,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_DISTINCT: lambda *values: len(set(values)) == len(values),
    z3.Z3_OP_LE: operator.le,
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_GE: operator.ge,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_ADD: lambda *values: sum(values),
    z3.Z3_OP_MUL: lambda *values: math.prod(values),
    z3.Z3_OP_SUB: operator.sub,
    z3.Z3_OP_DIV: Fraction,
    z3.Z3_OP_TO_REAL: Fraction,
    z3.Z3_OP_ITE: lambda condition, then, otherwise: then if condition else otherwise,
}


def interpreter(formula: Any) -> Callable[[World, Sequence[Any]], bool]:
    """A function of a world, and of the elements over which the formula's quantifiers range."""
    value = _compiled(formula)
    return lambda world, elements: bool(value(world, elements, ()))


def _compiled(term: Any) -> _Value:
    if z3.is_var(term):
        index = z3.get_var_index(term)  # counted from the innermost binder
        return lambda world, elements, bound: bound[-1 - index]
    if z3.is_quantifier(term):
        count, body = term.num_vars(), _compiled(term.body())
        if any(term.var_sort(i).kind() != z3.Z3_UNINTERPRETED_SORT for i in range(count)):
            raise TypeError("a quantifier over numbers has no finite reading")
        fold = all if term.is_forall() else any
        return lambda world, elements, bound: fold(
            body(world, elements, bound + more) for more in product(elements, repeat=count)
        )
    if z3.is_int_value(term) or z3.is_rational_value(term):
        number = Fraction(term.as_string()) if term.is_real() else term.as_long()
        return lambda *_: number
    kind, name = term.decl().kind(), term.decl().name()
    parts = [_compiled(child) for child in term.children()]
    if kind == z3.Z3_OP_UNINTERPRETED:
        if not parts:
            return lambda world, *_: world[name]
        return lambda *at: at[0][name](*[part(*at) for part in parts])
    if kind == z3.Z3_OP_IMPLIES:
        return lambda *at: not parts[0](*at) or parts[1](*at)
    if kind in (z3.Z3_OP_AND, z3.Z3_OP_OR):
        fold = all if kind == z3.Z3_OP_AND else any
        return lambda *at: fold(part(*at) for part in parts)
    operation = _OPERATIONS[kind]
    return lambda *at: operation(*[part(*at) for part in parts])
