"""Is a quantifier-free formula over the reals satisfiable? z3 decides, with exp abstracted.

Each value of exp, log, a root or an unknown function becomes a variable, tied to the others only by
true facts. So `unsat` is a proof. A model may be an artefact: see `points`.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations, permutations
from typing import Any

import z3
from sympy import Add, E, Expr, Function, Mul, Rational, S, Symbol, exp, log

from proofs.kernel.algebra import Larger, Stuck, enclose, expanded
from proofs.kernel.calculus import POINT, Area, area
from proofs.kernel.smt import solve

# ("and", *formulas), ("or", *formulas), ("not", formula), or (relation to 0, expression).
Formula = tuple[Any, ...]
RELATIONS = {">=": operator.ge, ">": operator.gt, "==": operator.eq}


def implies(premises: Sequence[Formula], conclusion: Formula) -> Formula:
    return ("or", *(("not", premise) for premise in premises), conclusion)


def mapped(formula: Formula, change: Callable[[Expr], Expr]) -> Formula:
    kind, *parts = formula
    return (kind, *(change(p) if kind in RELATIONS else mapped(p, change) for p in parts))


class Problem:
    """A conjunction of formulas, in which the functions `rising` are monotone into [0, 1]."""

    def __init__(self, formulas: Sequence[Formula], rising: Sequence[Any]) -> None:
        self.context = z3.Context()
        self.terms: dict[Expr, Any] = {}
        self.variables: dict[Expr, Symbol] = {}  # for each symbol or application of a function
        self.graph: dict[Expr, tuple[Expr, Expr]] = {}  # variable -> a point (a, exp a)
        self.roots: list[Formula] = []
        self.formulas = [mapped(formula, self.pure) for formula in formulas]
        self.facts = [*self.rising_facts(rising), *self.congruence_facts()]
        self.asserted = [self.boolean(formula) for formula in (*self.formulas, *self.roots)]
        self.asserted += [self.term(value) > 0 for _, value in self.graph.values()]

    def pure(self, expr: Expr) -> Expr:
        """`expr` as a rational function, `Larger` aside, of this problem's variables."""
        return Add(*map(self.pure_product, Add.make_args(expanded(expr))))

    def pure_product(self, term: Expr) -> Expr:
        factors = Mul.make_args(term)
        powers = [factor for factor in factors if factor.as_base_exp()[0] == E]
        result = Mul(*(self.pure_factor(factor) for factor in factors if factor not in powers))
        if powers:
            exponent = Add(*(power.as_base_exp()[1] for power in powers))
            argument = self.pure(exponent)
            value = self.variable(exp(exponent, evaluate=False))
            self.graph[value] = (argument, value)
            result *= value
        return result

    def pure_factor(self, factor: Expr) -> Expr:
        if factor.is_Rational:
            return factor
        if factor.is_Pow and factor.exp.is_Rational:
            base, degree = self.pure(factor.base), factor.exp.q
            if degree > 1:
                root = self.variable(factor.base ** Rational(1, degree))
                self.roots += [(">=", root), ("==", root**degree - base)]
                base = root
            return base**factor.exp.p
        if isinstance(factor, Larger):
            return Larger(*map(self.pure, factor.args))
        if isinstance(factor, log):
            argument = self.pure(factor.args[0])
            self.graph[self.variable(factor)] = (self.variable(factor), argument)
        elif not (factor.is_Symbol or (isinstance(factor, Function) and len(factor.args) == 1)):
            raise Stuck(f"the kernel cannot read {factor}")
        elif not factor.is_Symbol:
            self.pure(factor.args[0])
        return self.variable(factor)

    def variable(self, atom: Expr) -> Symbol:
        return self.variables.setdefault(atom, Symbol(f"v{len(self.variables)}"))

    def applications(self) -> list[Expr]:
        return [a for a in self.variables if isinstance(a, Function) and a.func not in (exp, log)]

    def rising_facts(self, rising: Sequence[Any]) -> Iterator[Formula]:
        """What it means, at the points in use, to rise on [0, ∞) with values in [0, 1]."""
        for f in rising:
            primitive = area(f(POINT))
            used = [a.args[0] for a in self.applications() if a.func in (f, primitive)]
            points = [
                (self.pure(point), self.pure(f(point)), self.pure(primitive(point)))
                for point in dict.fromkeys([S.Zero, *used])
            ]
            for a, value, _ in points:
                yield implies([(">=", a)], ("and", (">=", value), (">=", 1 - value)))
            for (a, low, before), (b, high, after) in permutations(points, 2):
                gained = after - before
                for slack in (high - low, gained - (b - a) * low, (b - a) * high - gained):
                    yield implies([(">=", a), (">=", b - a)], (">=", slack))

    def congruence_facts(self) -> Iterator[Formula]:
        for a in self.applications():
            if isinstance(a, Area) and not a.args[0].is_Rational:
                yield implies([("==", self.pure(a.args[0]))], ("==", self.variables[a]))
        for a, b in combinations(self.applications(), 2):
            if a.func == b.func:
                same = ("==", self.pure(a.args[0] - b.args[0]))
                yield implies([same], ("==", self.variables[a] - self.variables[b]))

    def exp_facts(self) -> Iterator[list[Formula]]:
        """True facts on the points (a, exp a), the cheapest for z3 first."""
        points = list(self.graph.values())
        cheap: list[Formula] = []
        for a, value in points:
            if a.is_Rational:
                bounds = enclose(exp(a), bits=64)
                cheap += [(">=", value - bounds.lower), (">=", bounds.upper - value)]
            else:
                cheap += [(">=", value - 1 - a), (">=", 1 - value * (1 - a))]
        pairs = list(permutations(points, 2))
        yield cheap + [implies([(">=", a - b)], (">=", u - v)) for (a, u), (b, v) in pairs]
        yield [(">=", u - v * (1 + a - b)) for (a, u), (b, v) in pairs]
        sums = dict([*points, (S.Zero, S.One)])
        yield [
            *(("==", u * v - sums[a + b]) for (a, u), (b, v) in pairs if a + b in sums),
            *(
                implies([(">=", sign * a)], (">=", sign * (value - 1 - a - a * a / 2)))
                for a, value in points
                for sign in (1, -1)
            ),
        ]

    def term(self, expr: Expr) -> Any:
        if expr not in self.terms:
            self.terms[expr] = self.new_term(expr)
        return self.terms[expr]

    def new_term(self, expr: Expr) -> Any:
        if expr.is_Rational:
            return z3.RealVal(str(expr), self.context)
        if expr.is_Symbol:
            return z3.Real(expr.name, self.context)
        if expr.is_Pow:
            power = reduce(operator.mul, [self.term(expr.base)] * abs(expr.exp.p))
            return power if expr.exp > 0 else 1 / power
        fold = {
            Add: operator.add,
            Mul: operator.mul,
            Larger: lambda a, b: z3.If(a >= b, a, b),
        }[expr.func]
        return reduce(fold, map(self.term, expr.args))

    def boolean(self, formula: Formula, leaf: Callable[[str, Expr], Any] | None = None) -> Any:
        kind, *parts = formula
        if kind in RELATIONS:
            return leaf(kind, parts[0]) if leaf else RELATIONS[kind](self.term(parts[0]), 0)
        operands = [self.boolean(part, leaf) for part in parts]
        return {"and": z3.And, "or": z3.Or, "not": z3.Not}[kind](*operands, self.context)

    def refined_model(self) -> Any:
        """Solve, adding the facts that each model breaks, until none is broken or none is left."""
        tiers: list[list[Any]] = []
        while (model := solve(self.asserted, self.context, "QF_NRA")) is not None:
            tiers = tiers or [list(map(self.boolean, t)) for t in (self.facts, *self.exp_facts())]
            for tier in tiers:
                if broken := [fact for fact in tier if not z3.is_true(model.eval(fact, True))]:
                    self.asserted += broken
                    break
            else:
                break
        return model
