"""All that z3 is told of exp, roots and unknown functions is true: a false fact proves anything."""

from fractions import Fraction
from itertools import product

import pytest
from sympy import E, Function, Max, Rational, S, exp, log, sqrt, symbols

from proofs.kernel.algebra import Larger, enclose, expanded
from proofs.kernel.arithmetic import RELATIONS, Problem
from proofs.kernel.calculus import POINT, area

x, y = symbols("x y", real=True)
f = Function("f", real=True)
NOISE = Fraction(1, 10**60)  # far below the 2^−64 to which z3 is told a value of exp
PLACES = [Rational(-3, 2), S.Zero, Rational(1, 3), S(2)]


def F(end):
    return area(f(POINT))(end)


def is_true(formula, values):
    kind, *parts = formula
    if kind not in RELATIONS:
        truths = [is_true(part, values) for part in parts]
        return not truths[0] if kind == "not" else {"and": all, "or": any}[kind](truths)
    value = enclose(expanded(parts[0].xreplace(values))).lower
    return RELATIONS[kind](value if abs(value) > NOISE else 0, 0)


def false_facts(terms, point, rising=(), meaning=lambda atom: atom):
    problem = Problem([(">=", term) for term in terms], rising)
    values = {v: meaning(atom.xreplace(point)) for atom, v in problem.variables.items()}
    facts = [*problem.facts, *problem.roots, *(f for tier in problem.exp_facts() for f in tier)]
    assert facts
    return [fact for fact in facts if not is_true(fact, values)]


@pytest.mark.parametrize(("at_x", "at_y"), list(product(PLACES[:3], PLACES[1:])), ids=str)
def test_the_facts_on_exp_and_log(at_x, at_y):
    terms = [exp(x), exp(-x), exp(y), exp(x + y), E, log(1 + y)]
    assert false_facts(terms, {x: at_x, y: at_y}) == []


def test_the_bounds_on_exp_may_be_met_exactly():
    problem = Problem([], [])
    problem.graph[x] = (S.Zero, x)
    assert all(is_true(fact, {x: S.One}) for tier in problem.exp_facts() for fact in tier)


def test_the_facts_on_roots():
    assert false_facts([sqrt(x), x ** Rational(2, 3), 1 / sqrt(y)], {x: S(2), y: S(5)}) == []


@pytest.mark.parametrize(
    ("value", "primitive"),
    [
        (lambda t: S.One, lambda t: t),
        (lambda t: S.Zero, lambda t: S.Zero),
        (lambda t: S(int(bool(t >= 1))), lambda t: Max(t - 1, 0)),
        (lambda t: (1 + t) / 4, lambda t: t / 4 + t**2 / 8),  # negative at a negative place
    ],
    ids=["one", "zero", "step", "line"],
)
def test_the_facts_on_a_rising_function(value, primitive):
    def meaning(atom):
        return (value if atom.func == f else primitive)(*atom.args) if atom.is_Function else atom

    for at_x, at_y in product(PLACES, repeat=2):
        assert false_facts([f(x), F(y), F(1)], {x: at_x, y: at_y}, [f], meaning) == []


def test_an_area_starts_at_zero_and_nowhere_else():
    assert (F(0), F(1).args) == (0, (1,))


@pytest.mark.parametrize("term", [Larger(E, 3), F(1), POINT], ids=str)
def test_sympy_takes_our_terms_for_real_and_never_rounds_them(term):
    assert (term.is_real, term.is_number) == (True, False)
