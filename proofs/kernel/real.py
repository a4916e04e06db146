"""Identities and inequalities over the reals, for all values of their symbols.

An obligation is a sympy formula, and may hold integrals, derivatives, exp, log, roots, Max, Min and
unknown bounded functions. Integrals and derivatives are worked out first, each side condition with
its own proof. A normal form or z3 decides what is left. A derivative of an unknown function's
integral is right almost everywhere, which is all that recovers a function from it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import sympy
from sympy import Add, Basic, Derivative, Expr, Integral, Max, Min, S, Symbol, log, oo
from sympy.core.function import AppliedUndef, UndefinedFunction

from proofs.kernel.algebra import Larger, Stuck, is_zero
from proofs.kernel.arithmetic import Formula, Problem, implies
from proofs.kernel.calculus import integral
from proofs.kernel.outcome import Outcome, accepted, refuted, undecided
from proofs.kernel.points import real_point
from proofs.kernel.printing import text

Scope = tuple[Formula, ...]  # what is known of the variables of the enclosing integrals
_READABLE = (Add, sympy.Mul, sympy.Pow, sympy.exp, log, Max, Min, Derivative, AppliedUndef)


@dataclass(frozen=True)
class Rising:
    """The premise that an unknown function is non-decreasing on [0, ∞), with values in [0, 1]."""

    function: Any

    def __post_init__(self) -> None:
        if not isinstance(self.function, UndefinedFunction):
            raise TypeError(f"only an unknown function can be assumed to rise, not {self.function}")

    def __str__(self) -> str:
        return f"{self.function} is non-decreasing in [0, 1]"


Premise: TypeAlias = Basic | Rising


def holds(goal: Basic, *given: Premise, cuts: Sequence[Expr] = ()) -> Outcome:
    """Decide `goal` wherever `given` is true.

    An integral whose integrand has a Max or a Min is split at `cuts`, in that order.
    """
    if isinstance(goal, sympy.Implies):
        return holds(goal.args[1], *given, goal.args[0], cuts=cuts)
    return _decide(text(goal), given, cuts, lambda setting: setting.formula(goal))


def follows(goal: Basic, *given: Basic) -> Outcome:
    """Decide that `goal` follows from `given`, whatever real values their hard parts have.

    This chains statements that are proved elsewhere. A refutation means that the chain has a gap.
    """
    unknowns: dict[Basic, Symbol] = {}
    taken = {symbol.name for formula in (goal, *given) for symbol in formula.atoms(Symbol)}

    def abstracted(part: Basic) -> Basic:
        is_hard = isinstance(part, Integral | sympy.Sum | Derivative | sympy.exp | log)
        if not (is_hard or part == sympy.E or (part.is_Pow and not part.exp.is_Rational)):
            return part.func(*map(abstracted, part.args)) if part.args else part
        if part not in unknowns:
            name = text(part)
            while name in taken:
                name += "′"
            taken.add(name)
            unknowns[part] = Symbol(name, real=True)
        return unknowns[part]

    return holds(abstracted(goal), *map(abstracted, given))


def identity(left: Expr, right: Expr, *given: Premise, cuts: Sequence[Expr] = ()) -> Outcome:
    """Decide `left = right` wherever `given` is true."""
    return holds(sympy.Eq(left, right, evaluate=False), *given, cuts=cuts)


def dominates(left: Expr, right: Expr, *given: Premise, over: Sequence[Expr]) -> Outcome:
    """Decide that `left ≥ right` integrand by integrand, between each two points of `over`.

    An integral that has a Max, or ends at an inner point, is compared where it stands. What
    remains of the two sides must be in the same order. A refutation is of this comparison only.
    """
    over = [S(point) for point in over]

    def goal(setting: "_Setting") -> Formula:
        point, rest = Symbol("#", real=True), S.Zero
        pieces = [S.Zero] * (len(over) - 1)
        for sign, side in ((1, left), (-1, right)):
            setting.check_domain(side, ())  # before a pole of each side can cancel
            for term in Add.make_args(side):
                factor, core = term.as_independent(Integral, as_Add=False)
                if isinstance(core, Integral):
                    integrand, start, end = _opened(core, point)
                    if start not in over or end not in over[over.index(start) :]:
                        raise Stuck(f"{core} does not run between two of the points given")
                    for i in range(over.index(start), over.index(end)):
                        pieces[i] += sign * factor * integrand
                else:
                    rest += sign * term
        parts = [setting.formula(sympy.Ge(rest, 0, evaluate=False))]
        for (a, b), piece in zip(pairwise(over), pieces, strict=True):
            inside = [setting.relation(">=", point - a), setting.relation(">=", b - point)]
            parts.append(setting.relation(">=", b - a))
            parts.append(implies(inside, setting.relation(">=", piece)))
        return ("and", *parts)

    return _decide(f"{text(left)} ≥ {text(right)}, by integrands", given, (), goal)


def _decide(
    what: str, given: Sequence[Premise], cuts: Sequence[Expr], goal: Callable[["_Setting"], Formula]
) -> Outcome:
    if given:
        what += f", given {'; '.join(map(text, given))}"
    try:
        setting = _Setting(given, cuts)
        formula = goal(setting)
        by_algebra = formula[0] == "==" and is_zero(formula[1])
        if not by_algebra and (point := setting.point(("not", formula))) is not None:
            return refuted("smt", f"does not follow: {what}", point)
        if setting.premises and setting.point() is None:
            raise Stuck("the premises contradict each other")
    except Stuck as reason:
        return undecided("smt", f"{what}: {reason}")
    return accepted("identity" if by_algebra else "smt", what)


def _opened(expr: Integral, variable: Symbol) -> tuple[Expr, Expr, Expr]:
    """The integrand of the outermost integral, in a new variable, and its limits."""
    *inner, outer = expr.limits
    if len(outer) != 3 or outer.has(Integral):
        raise Stuck(f"{expr} needs two limits, free of integrals")
    integrand = Integral(expr.function, *inner) if inner else expr.function
    return integrand.xreplace({outer[0]: variable}), outer[1], outer[2]


class _Setting:
    """The premises of one obligation, and the translation of sympy's formulas under them."""

    def __init__(self, given: Sequence[Premise], cuts: Sequence[Expr]) -> None:
        self.cuts = cuts
        self.rising = [premise.function for premise in given if isinstance(premise, Rising)]
        self.premises: list[Formula] = []
        for premise in given:  # a premise's side conditions must follow from those before it
            if not isinstance(premise, Rising) and premise is not S.true:
                self.premises.append(self.formula(premise))

    def point(self, *extra: Formula) -> dict[str, str] | None:
        """A point that meets the premises and `extra`, or None if provably there is none."""
        problem = Problem([*self.premises, *extra], self.rising)
        model = problem.refined_model()
        return None if model is None else real_point(problem, model)

    def shows(self, claim: Formula, scope: Scope) -> bool:
        problem = Problem([*self.premises, *scope, ("not", claim)], self.rising)
        return problem.refined_model() is None

    def require(self, claim: Formula, scope: Scope, what: str) -> None:
        if not self.shows(claim, scope):
            raise Stuck(f"it is not shown that {what}")

    def formula(self, formula: Basic) -> Formula:
        if isinstance(formula, sympy.core.relational.Relational):
            left, right, kind = formula.lhs, formula.rhs, formula.rel_op
            if kind == "!=":
                return ("not", self.relation("==", left, right))
            if kind in ("<", "<="):
                left, right, kind = right, left, kind.replace("<", ">")
            return self.relation(kind, left, right)
        if not isinstance(formula, sympy.And | sympy.Or | sympy.Not | sympy.Implies):
            raise Stuck(f"expected a formula that sympy has not already decided, got {formula}")
        parts = [self.formula(part) for part in formula.args]
        if isinstance(formula, sympy.Implies):
            return implies(parts[:1], parts[1])
        return (type(formula).__name__.lower(), *parts)

    def relation(self, kind: str, left: Expr, right: Expr = S.Zero) -> Formula:
        for side in (left, right):
            self.check_domain(side, ())
        return (kind, self.reduced(left, ()) - self.reduced(right, ()))

    def check_domain(self, expr: Expr, scope: Scope) -> None:
        """Prove that `expr` is real and finite, inside its integrals too."""
        if isinstance(expr, Integral):
            variable = Symbol(f"#{len(scope)}", real=True)
            integrand, *limits = _opened(expr, variable)
            ends = [self.relation(">=", end)[1] for end in limits if end != oo]
            hull = [S.Zero, *ends]  # an `Area` starts at 0, whatever the limits
            above = ("or", *((">=", variable - end) for end in hull))
            below = ("or", *((">=", end - variable) for end in hull))
            self.check_domain(integrand, (*scope, above if oo in limits else ("and", above, below)))
            return
        if expr.is_Symbol and expr != Symbol(expr.name, real=True):
            raise Stuck(f"{expr} must be declared real, and nothing more")
        if expr.is_Atom and not (expr.is_Symbol or expr.is_Rational or expr == sympy.E):
            raise Stuck(f"{expr} is not an exact number")
        if not (expr.is_Atom or isinstance(expr, _READABLE)):
            raise Stuck(f"the kernel cannot read {expr}")
        for part in [expr.expr] if isinstance(expr, Derivative) else expr.args:
            self.check_domain(part, scope)
        if isinstance(expr, log):
            positive = (">", self.reduced(expr.args[0], scope))
            self.require(positive, scope, f"{expr.args[0]} is positive")
        elif expr.is_Pow and not (expr.exp.is_Integer and expr.exp > 0):
            if not expr.exp.is_Rational:
                raise Stuck(f"{expr} has a variable exponent")
            base = self.reduced(expr.base, scope)
            if not expr.exp.is_Integer:
                self.require((">=", base), scope, f"{expr.base} is not negative")
            if expr.exp < 0:
                self.require(("not", ("==", base)), scope, f"{expr.base} is not zero")

    def reduced(self, expr: Expr, scope: Scope) -> Expr:
        """`expr` without integrals or derivatives, and with no kink in a bound variable."""
        if isinstance(expr, Integral):
            return self.reduced_integral(expr, scope)
        if isinstance(expr, Derivative):
            if expr.has(Max, Min) or any(not b.exp.is_Integer for b in expr.atoms(sympy.Pow)):
                raise Stuck(f"{expr} may differentiate across a kink")
            return self.reduced(expr.expr, scope).diff(*expr.variable_count)
        if expr.is_Atom:
            return expr
        parts = [self.reduced(part, scope) for part in expr.args]
        if not isinstance(expr, Max | Min):
            return expr.func(*parts)
        sign = 1 if isinstance(expr, Max) else -1
        if not expr.has(*(Symbol(f"#{depth}", real=True) for depth in range(len(scope)))):
            return sign * Larger(*(sign * part for part in parts))
        for part in parts:
            if self.shows(("and", *((">=", sign * (part - other)) for other in parts)), scope):
                return part
        raise Stuck(f"{expr} may change branch inside an integral: cut it there")

    def reduced_integral(self, expr: Integral, scope: Scope) -> Expr:
        variable = Symbol(f"#{len(scope)}", real=True)
        integrand, start, end = _opened(expr, variable)
        kinked = any(kink.has(variable) for kink in integrand.atoms(Max, Min))
        cuts = [self.relation(">=", S(cut))[1] for cut in self.cuts if kinked]
        points = [self.reduced(start, scope), *cuts, self.reduced(end, scope)]
        total = S.Zero
        for a, b in pairwise(points):
            inside: Formula = ("and",)
            if kinked and b == oo:
                inside = (">", variable - a)
            elif kinked:
                self.require((">=", b - a), scope, f"the cuts are in order: {a} ≤ {b}")
                inside = ("and", (">", variable - a), (">", b - variable))
            total += integral(self.reduced(integrand, (*scope, inside)), variable, a, b)
        return total
