"""The registered statements, so that no check works on a retyped copy of one."""

import math
import operator
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy
import z3
from sympy import Basic

from proofs.analysis.certification import Inequality
from proofs.analysis.formulas import Gamma, eq_11, mass
from proofs.paper.claims import CLAIMS


@dataclass(frozen=True)
class Statements:
    """The formulas that the proof of one claim may touch: its own, and those that it uses."""

    claim: str

    def __getitem__(self, key: str) -> Basic:
        return CLAIMS[self.claim].formulas[key]

    def cites(self, other: str, key: str) -> Basic:
        if other not in CLAIMS[self.claim].uses:
            raise LookupError(f"{self.claim} cites {other}, which is not among its uses")
        return CLAIMS[other].formulas[key]


def conclusion(statement: Basic) -> Basic:
    return statement.args[1]


def defined_by(definition: Basic, formula: Basic) -> Basic:
    """`formula` for the function that `definition`, of the form f(x) = …, gives."""
    call, value = definition.args
    return formula.replace(call.func, sympy.Lambda(call.args, value))


def certifiable(formula: Basic) -> Inequality:
    """The certifier's name for `formula`, which it decides at every load and mass."""
    if formula != (eq_11 >= Gamma * mass):
        raise LookupError("a claim for the certifier is not Eq. 11")
    return "unequal"


def reading(formula: Basic, values: Mapping[Basic, Any]) -> Any:
    """The formula with `values` for its parts: exact numbers from a run, or z3's terms."""
    if formula in values:
        return values[formula]
    if formula.is_Rational:
        return int(formula) if formula.is_Integer else Fraction(formula.p, formula.q)
    parts = [reading(part, values) for part in formula.args]
    if any(z3.is_expr(part) for part in parts) and formula.func in _FOR_Z3:
        return reduce(_FOR_Z3[formula.func], parts)
    return _FOR_NUMBERS[formula.func](*parts)


_FOR_NUMBERS: dict[Any, Any] = {
    sympy.Add: lambda *parts: sum(parts),
    sympy.Mul: lambda *parts: math.prod(parts),
    sympy.Max: max,
    sympy.Min: min,
    sympy.Eq: operator.eq,
    sympy.Ge: operator.ge,
    sympy.Le: operator.le,
    sympy.Lt: operator.lt,
    sympy.Implies: lambda premise, then: not premise or then,
}
_FOR_Z3: dict[Any, Any] = {
    sympy.Max: lambda a, b: z3.If(a >= b, a, b),
    sympy.Min: lambda a, b: z3.If(a <= b, a, b),
    sympy.Implies: z3.Implies,
}
