"""From a model in which exp is abstract to a real point, which Arb confirms.

The search is guesswork. Only `_is_free` and `_is_confirmed` are trusted.
"""

import random
from contextlib import suppress
from typing import Any

import z3
from sympy import Expr, Rational, S, Symbol, exp, log
from sympy.core.function import AppliedUndef

from proofs.kernel.algebra import Stuck, enclose, expanded
from proofs.kernel.arithmetic import RELATIONS, Problem
from proofs.kernel.balls import NotEnclosed
from proofs.kernel.calculus import POINT, Area
from proofs.kernel.smt import solve

ATTEMPTS = 40
MARGIN = Rational(1, 10**9)
GUESSES = [Rational(n, d) for d in (1, 2, 4, 10, 100) for n in (1, 2, 3)] + [S.Zero, -S.Half]


def real_point(problem: Problem, model: Any) -> dict[str, str]:
    """Values of the problem's symbols and unknown functions at which its formulas are true."""
    free = {atom: v for atom, v in problem.variables.items() if _is_free(atom)}
    if not problem.graph and all(atom in free or atom.is_Pow for atom in problem.variables):
        # Nothing was abstracted, so z3's model is exact.
        values = {atom: model.eval(problem.term(v), True) for atom, v in problem.variables.items()}
        return {str(atom): str(value) for atom, value in values.items()}
    generator = random.Random(0)
    for attempt in range(ATTEMPTS):
        guess = _guess(problem, free, generator) if attempt else model
        for candidate in _candidates(problem, free, guess):
            point = {atom: _rational(candidate, problem.term(v)) for atom, v in free.items()}
            if _is_confirmed(problem, point):
                return {str(atom): str(value) for atom, value in point.items()}
    raise Stuck(f"no proof, and none of {ATTEMPTS} guesses gave a point that Arb confirms")


def _is_free(atom: Expr) -> bool:
    """Whether any value that meets the problem's facts can be realised.

    That is so for a symbol, an unknown function and its plain integral. Any other integral must
    cancel or vanish at the point.
    """
    if isinstance(atom, Area):
        return isinstance(atom.integrand, AppliedUndef) and atom.integrand.args == (POINT,)
    return isinstance(atom, Symbol | AppliedUndef)


def _is_confirmed(problem: Problem, point: dict[Expr, Expr]) -> bool:
    values = {v: atom.xreplace(point) for atom, v in problem.variables.items()}

    def truth(relation: str, expr: Expr) -> Any:
        constant = expanded(expr.xreplace(values))
        with suppress(NotEnclosed, Stuck):  # a pole, or an integral whose value is not known
            bounds = enclose(constant)
            if not bounds.width or bounds.lower > 0 or bounds.upper < 0:
                return z3.BoolVal(RELATIONS[relation](bounds.lower, 0), problem.context)
        return z3.FreshBool(ctx=problem.context)  # not known either way

    whole = problem.boolean(("and", *problem.formulas, *problem.facts), truth)
    return bool(z3.is_true(z3.simplify(whole)))


def _rational(model: Any, term: Any) -> Expr:
    value = model.eval(term, True)
    value = value if z3.is_rational_value(value) else value.approx(6)
    return Rational(value.numerator_as_long(), value.denominator_as_long())


def _steering(problem: Problem, free: dict[Expr, Symbol]) -> dict[Expr, Symbol]:
    """The free variables on which the other atoms depend."""
    inexact = [atom for atom in problem.variables if isinstance(atom, exp | log | Area)]
    inexact = [atom for atom in inexact if atom not in free]
    return {atom: v for atom, v in free.items() if any(other.has(atom) for other in inexact)}


def _guess(problem: Problem, free: dict[Expr, Symbol], generator: random.Random) -> Any:
    """A model in which as many steering variables as possible take small round values."""
    pins: list[Any] = []
    model = None
    variables = list(_steering(problem, free).values())
    for variable in generator.sample(variables, len(variables)):
        pin = problem.term(variable) == problem.term(generator.choice(GUESSES))
        if (found := _attempt(problem, [*pins, pin])) is not None:
            pins, model = [*pins, pin], found
    return model


def _candidates(problem: Problem, free: dict[Expr, Symbol], model: Any) -> Any:
    """The model; then one with its steering variables, exp nearly right, and room to spare."""
    if model is None:
        return
    yield model
    steering = _steering(problem, free)
    point = {atom: _rational(model, problem.term(v)) for atom, v in steering.items()}
    pins = [problem.term(steering[atom]) == problem.term(value) for atom, value in point.items()]
    inexact = set()
    for atom, variable in problem.variables.items():
        if variable in problem.graph:
            try:
                bounds = enclose(atom.xreplace(point), bits=60)
            except (NotEnclosed, Stuck):
                continue
            term = problem.term(variable)
            pins += [term >= problem.term(S(bounds.lower)), term <= problem.term(S(bounds.upper))]
            inexact |= {variable} if bounds.width else set()

    def with_room(relation: str, expr: Expr) -> Any:
        term = problem.term(expr)
        if expr.free_symbols & inexact:
            pins.append(z3.Or(term >= problem.term(MARGIN), term <= problem.term(-MARGIN)))
        return RELATIONS[relation](term, 0)

    whole = problem.boolean(("and", *problem.formulas, *problem.facts), with_room)
    if (found := _attempt(problem, [whole, *pins])) is not None:
        yield found


def _attempt(problem: Problem, extra: list[Any]) -> Any:
    try:
        return solve([*problem.asserted, *extra], problem.context, "QF_NRA")
    except Stuck:
        return None
