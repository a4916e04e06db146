"""Obligations over the reals: true ones are accepted, false ones never, and sympy's traps."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import (
    And,
    Derivative,
    E,
    Eq,
    Function,
    Ge,
    Gt,
    Implies,
    Integral,
    Max,
    Min,
    Ne,
    Not,
    Or,
    Rational,
    S,
    Symbol,
    exp,
    log,
    oo,
    sqrt,
    symbols,
)

from proofs.kernel import points, smt
from proofs.kernel.balls import Enclosure
from proofs.kernel.real import Rising, dominates, follows, holds, identity

x, y, t, s = symbols("x y t s", real=True)
f, g = Function("f", real=True), Function("g", real=True)
TINY = Rational(1, 10**10)


def up_to(end, integrand, start=0):
    return Integral(integrand, (t, start, end))


def ge(left, right):
    return Ge(left, right, evaluate=False)


def eq(left, right):
    return Eq(left, right, evaluate=False)


# A true statement, a false one beside it, and their premises.
PAIRS = [
    (ge(x**2, 0), x**2 > 0, ()),
    (x <= 1, x < 1, (x**2 <= 1,)),
    (x < 1, x < -1, (x**2 < 1,)),
    (Ne(x, 0), Ne(x, 1), (x > 0,)),
    (Not(Eq(x, 0) | Eq(x, -1)), Not(Eq(x, 0) | Eq(x, 1)), (x > 0,)),
    (Ne(x**2, 2 * x - 2), Ne(x**2, 2), ()),
    (Implies(x > 0, x > y), Implies(x > 0, x > 1), (y <= 0,)),
    (Or(x > 0, x < 1), And(x > 0, x < 1), ()),
    (Implies(x > 1, x > 0), Implies(x > 0, x > 1), ()),
    (y > 0, x > 0, (Implies(x <= 0, y > 0), Implies(x > 0, y > 1))),
    (eq((x + y) ** 3, x**3 + 3 * x * y * (x + y) + y**3), eq((x + y) ** 2, x**2 + y**2), ()),
    (eq(1 / (1 + x) + x / (1 + x), 1), eq(1 / (1 + x) ** 2 + x / (1 + x), 1), (x > 0,)),
    (1 / x > 0, 1 / x > 1, (x > 0,)),
    (eq(Max(x, y) + Min(x, y), x + y), eq(Max(x, y), x), ()),
    (Min(x, y) <= x, Min(x, y) >= x, ()),
    (sqrt(x) >= x, sqrt(x) <= x, (x >= 0, x <= 1)),
    (ge(sqrt(x), 0), sqrt(x) > 0, (x >= 0,)),
    (x ** Rational(2, 3) <= 4, x ** Rational(2, 3) < 4, (x >= 0, x <= 8)),
    (x ** Rational(-1, 2) <= 1, x ** Rational(-1, 2) < 1, (x >= 1,)),
    (sqrt(x) + sqrt(y) <= 3, sqrt(x) + sqrt(y) < 3, (x >= 0, x <= 1, y >= 0, y <= 4)),
    (exp(x) >= 1 + x, exp(x) > 1 + x, ()),
    (exp(x) * (1 - x) <= 1, exp(x) * (1 - x) < 1, ()),
    (Gt(exp(x), 0, evaluate=False), exp(x) >= 1, ()),
    (exp(x) >= 1 + x + x**2 / 2, exp(x) >= 1 + x + x**2, (x >= 0,)),
    (exp(x) <= 1 + x + x**2 / 2, exp(x) >= 1 + x + x**2 / 2, (x <= 0,)),
    (exp(x) <= exp(y), exp(x) < exp(y), (x <= y,)),
    (exp(x) >= exp(y) * (1 + x - y), exp(x) >= exp(y) * (1 + x), ()),
    (eq(exp(x + y), exp(x) * exp(y)), eq(exp(x + y), exp(x) + exp(y)), ()),
    (exp(x + y) <= 6, exp(x + y) < 1, (exp(x) <= 2, exp(y) <= 3)),
    (x < Rational(2719, 1000), x < Rational(2718, 1000), (x <= E,)),
    (x > Rational(2718, 1000), x > Rational(2719, 1000), (x >= E,)),
    (log(x) <= x - 1, log(x) < x - 1, (x > 0,)),
    (x > 0, x > 1, (ge(x, log(1 + TINY)),)),
    (eq(f(x), f(y)), eq(f(x), g(y)), (Eq(x, y),)),
    (eq(f(x), f(y)), eq(f(x), f(-y)), (Eq(x - y, 0),)),
    (f(x) <= f(y), f(x) < f(y), (Rising(f), x >= 0, x <= y)),
    (f(x) <= f(y), g(x) <= g(y), (Rising(f), x >= 0, x <= y)),
    (f(x) <= 1, f(x) < 1, (Rising(f), x >= 0)),
    (f(x) >= 0, f(x) > 0, (Rising(f), x >= 0)),
    (f(f(x)) <= 1, f(f(x)) <= f(x), (Rising(f), x >= 0)),
    (f(y) <= 1, f(x) <= 1, (Rising(f), y >= 0)),
    (f(0) <= f(y), f(x) <= f(y), (Rising(f), y >= 0, x <= y)),
    (up_to(x, f(t)) <= x * f(x), up_to(x, f(t)) < x * f(x), (Rising(f), x > 0)),
    (up_to(x, f(t)) >= x * f(0), up_to(x, f(t)) >= x * f(x), (Rising(f), x > 0)),
    (up_to(y, f(t), x) <= y - x, up_to(y, f(t), x) < y - x, (Rising(f), x >= 1, y > x)),
    (eq(up_to(x, f(t)), 0), eq(up_to(y, f(t)), 0), (Eq(x, 0),)),
    (eq(up_to(oo, S.Zero), 0), eq(up_to(oo, S.Zero), 1), ()),
    (eq(up_to(x, t**2), x**3 / 3), eq(up_to(x, t**2, 1), x**3 / 3), ()),
    (eq(up_to(oo, t**2 * exp(-2 * t)), Rational(1, 4)), eq(up_to(oo, exp(-2 * t)), 1), ()),
    (eq(up_to(x, up_to(t, y)), x**2 * y / 2), eq(up_to(x, up_to(t, y)), x**2 * y), ()),
    (eq(Integral(s, (s, 0, t), (t, 0, x)), x**3 / 6), eq(Integral(1, (s, 0, t), (t, 0, x)), x), ()),
    (eq(Derivative(up_to(x**2, f(t)), x), 2 * x * f(x**2)), eq(Derivative(x**2, x, 2), 2 * x), ()),
    (eq(up_to(1, Max(x, 0)), Max(x, 0)), eq(up_to(1, Max(x, 0)), x), ()),
    (eq(up_to(x, Max(t, 0)), x**2 / 2), eq(up_to(x, Min(t, 0)), x**2 / 2), (x >= 0,)),
]


@pytest.mark.parametrize(("true", "false", "premises"), PAIRS, ids=str)
def test_the_true_one_is_proved_and_its_neighbour_refuted(true, false, premises):
    proof, refutation = holds(true, *premises), holds(false, *premises)
    assert (proof.status, proof.grade) == ("accepted", "proved")
    assert refutation.status == "refuted"


def test_a_witness_breaks_the_statement():
    witness = holds(exp(x) <= 1 + 2 * x, x >= 0).witness
    at = Rational(witness["x"])
    assert at >= 0
    assert exp(at).evalf(30) > 1 + 2 * at


def test_a_witness_names_each_root():
    assert holds(sqrt(x) < 2, x >= 0, x <= 4).witness == {"x": "4", "sqrt(x)": "2"}


@pytest.fixture
def few_guesses(monkeypatch):
    monkeypatch.setattr(points, "ATTEMPTS", 6)


@pytest.mark.parametrize(
    ("goal", "premises"),
    [
        (exp(x) >= 1 + x + x**2 / 2 + x**3 / 6, ()),
        (up_to(x, exp(t**2)) >= x, (x >= 0,)),
        (ge(up_to(1, exp(t**2)), 1), ()),
        (ge(up_to(1, f(2 * t)), 0), (Rising(f),)),
        (up_to(x, exp(-t) * f(t)) <= 1, (Rising(f), x >= 0)),
        (eq(log(2 * x), log(x) + log(2)), (x > 0,)),
    ],
    ids=str,
)
def test_a_truth_beyond_the_kernel_is_not_refuted(goal, premises, few_guesses):
    assert holds(goal, *premises).status == "undecided"


@pytest.mark.parametrize(
    ("goal", "premises"),
    [
        (ge(up_to(1, exp(t**2)), 2), ()),  # an integral with no enclosure
        (exp(x) <= x**2, (x >= 10**9,)),  # a value too large for one
        (exp(x) <= 2, (Eq(x**2, 2),)),  # no rational point
    ],
    ids=str,
)
def test_a_falsehood_without_a_confirmed_point_is_not_proved(goal, premises, few_guesses):
    outcome = holds(goal, *premises)
    assert (outcome.status, "no proof" in outcome.evidence) == ("undecided", True)


@pytest.mark.parametrize("ends", [(0, 1), (-1, 0), (-1, 1)], ids=str)
def test_an_enclosure_that_touches_zero_confirms_no_point(monkeypatch, ends, few_guesses):
    monkeypatch.setattr(points, "enclose", lambda constant, bits=0: Enclosure(*map(Fraction, ends)))
    assert holds(exp(x) > 2).status == holds(exp(x) >= 2).status == "undecided"


@pytest.mark.parametrize(
    ("goal", "premises", "reason"),
    [
        (x > 1, (x > 2, x < 2), "contradict"),
        (eq(x, x), (exp(x) <= x,), "contradict"),
        (x > 1, (Rising(f), x >= 0, f(x) > 1), "contradict"),
        (x > 1, (S.false,), "already decided"),
        (log(1 + TINY) <= 0, (), "already decided"),
        (x**2 >= -0.5 + x, (), "not an exact number"),
        (x <= sympy.pi, (x <= 3,), "not an exact number"),
        (eq(x / (1 + x) + 1 / (1 + x), 1), (), "is not zero"),
        (ge(1 / x**2, 0), (x >= 0,), "is not zero"),
        (x > 0, (1 / x > 0,), "is not zero"),
        (ge(sqrt(x), 0), (), "is not negative"),
        (log(x) <= x, (x >= 0,), "is positive"),
        (ge(2**x, 0), (), "variable exponent"),
        (ge(Symbol("z", positive=True), 0), (), "declared real"),
        (ge(Symbol("z") ** 2, 0), (), "declared real"),
        (ge(f(x, y), 0), (), "cannot read"),
        (ge(sympy.acosh(x) ** 2, 0), (), "cannot read"),
        (eq(Derivative(sympy.Abs(x), x), sympy.sign(x)), (), "cannot read"),
        (eq(up_to(1, 1 / t**2, -1), -2), (), "is not zero"),
        (eq(up_to(3, 1 / (t - 1), 2), up_to(3, 1 / (t - 1), 2)), (), "is not zero"),
        (eq(up_to(-3, 1 / (t + 1), -2), up_to(-3, 1 / (t + 1), -2)), (), "is not zero"),
        (eq(up_to(1, 1 / t), up_to(1, 1 / t)), (), "is not zero"),
        (eq(up_to(1, 1 / (t - 1)), up_to(1, 1 / (t - 1))), (), "is not zero"),
        (eq(up_to(oo, exp(-t) / (t - 5)), 0), (), "is not zero"),
        (eq(up_to(oo, exp(t)), -1), (), "vanish at infinity"),
        (eq(up_to(oo, exp(t**2 - t)), 1), (), "vanish at infinity"),
        (eq(up_to(oo, S.One), 0), (), "vanish at infinity"),
        (eq(up_to(oo, exp(-t) * f(t)), 0), (), "vanish at infinity"),
        (eq(up_to(1, Max(t, 0), -1), 0), (), "change branch"),
        (eq(up_to(oo, Max(t - 1, 0) * exp(-t)), 0), (), "change branch"),
        (eq(Integral(Max(s, 0), (s, -1, 1), (t, 0, 1)), 0), (), "change branch"),
        (eq(up_to(x, Max(t, 0)), x**2 / 2), (), "in order"),
        (eq(up_to(1, Max(t, 0), 2), 0), (), "in order"),
        (eq(Derivative(up_to(1, f(x * t)), x), 0), (), "parameter"),
        (eq(Derivative(Max(x, 0), x), 1), (x >= 0,), "kink"),
        (eq(Derivative(Min(x, 0), x), 1), (x <= 0,), "kink"),
        (ge(Derivative(sqrt(x), x), 0), (x >= 0,), "kink"),
        (eq(Integral(t, t), 0), (), "two limits"),
    ],
    ids=str,
)
def test_a_trap_leaves_the_obligation_undecided(goal, premises, reason):
    outcome = holds(goal, *premises)
    assert outcome.status == "undecided"
    assert reason in outcome.evidence


def test_a_kinked_integral_is_split_at_its_cuts():
    ramp = up_to(oo, Max(0, t - x) * exp(-t))
    assert identity(ramp, exp(-x), x >= 0, cuts=[x]).status == "accepted"
    assert identity(ramp, exp(-x), cuts=[x]).status == "undecided"
    assert identity(ramp, exp(-x), x >= 0, cuts=[2 * x]).status == "undecided"
    assert identity(ramp, 1 - x, x >= 0, cuts=[x]).status == "refuted"


def test_every_piece_of_a_kinked_integral_counts():
    vee = up_to(2, Max(t, -t), -1)
    assert identity(vee, Rational(5, 2), cuts=[0]).status == "accepted"
    assert holds(Implies(x > 3, ge(x, vee)), cuts=[0]).status == "accepted"
    assert identity(vee, 2, cuts=[0]).status == "refuted"


def test_a_pole_outside_an_integral_is_harmless():
    area = up_to(1, 1 / (t**2 - 4))
    assert identity(area, area).status == "accepted"


def test_a_cut_must_be_a_real_number():
    outcome = holds(x >= 0, eq(up_to(oo, Max(t, 0) * exp(-t)), 1), cuts=[sqrt(x)])
    assert (outcome.status, "is not negative" in outcome.evidence) == ("undecided", True)


@pytest.mark.parametrize("function", [exp, sympy.Lambda(x, -x), f(x)], ids=str)
def test_a_known_function_cannot_be_assumed_to_rise(function):
    with pytest.raises(TypeError, match="unknown function"):
        Rising(function)


def test_integration_by_parts_of_an_unknown_function():
    inner = Integral(f(s), (s, 0, t))
    by_parts = up_to(x, exp(-t) * f(t)) - exp(-x) * up_to(x, f(t))
    assert identity(up_to(x, exp(-t) * inner), by_parts).method == "identity"
    assert identity(up_to(x, exp(-t) * inner), by_parts + 1).status == "refuted"


def test_an_integral_of_several_unknown_factors_has_a_derivative():
    area = up_to(x, f(t) * Integral(g(s), (s, 0, t)))
    assert identity(Derivative(area, x), f(x) * up_to(x, g(t))).status == "accepted"


def test_a_wrong_primitive_is_not_believed(monkeypatch):
    monkeypatch.setattr("proofs.kernel.calculus._candidate", lambda integrand, variable: variable)
    assert "no primitive" in identity(up_to(1, t), 1).evidence


def test_unknown_is_not_unsat(monkeypatch):
    monkeypatch.setattr(smt, "EFFORT", 1)
    outcome = holds(x**4 + y**4 >= x * y * (x**2 + y**2))
    assert (outcome.status, "z3 gave up" in outcome.evidence) == ("undecided", True)


def test_a_chain_knows_nothing_of_what_it_does_not_cite():
    hard = up_to(x, Max(0, f(t)))
    assert follows(y >= 1, y >= hard, hard >= 1).status == "accepted"
    assert follows(y >= 1, y >= hard, up_to(s, Max(0, f(t))) >= 1).status == "refuted"
    assert follows(exp(x) >= 1 + x).status == "refuted"


@pytest.mark.parametrize(
    "goal",
    [
        eq(Derivative(exp(x), x), 0),
        eq(Symbol("e", real=True), E),
        eq(up_to(x, f(t)), Symbol("{∫[0, x](f(t)) dt}", real=True)),
        eq(sympy.Sum(exp(t), (t, 0, 1)), 2 * exp(t)),
        eq(exp(Symbol("e", real=True)), exp(E)),
        eq(exp(Symbol("e", real=True)) + E, exp(E) + Symbol("e", real=True)),
        eq(2**x, 2**y),
    ],
    ids=str,
)
def test_a_chain_keeps_different_unknowns_apart(goal):
    assert follows(goal).status == "refuted"


def test_a_pole_of_both_sides_does_not_cancel():
    outcome = dominates(1 / x + 1, 1 / x, over=[0, 1])
    assert (outcome.status, "is not zero" in outcome.evidence) == ("undecided", True)
    assert dominates(up_to(1, t), S.Zero, over=[0, 1]).status == "accepted"


@pytest.mark.parametrize(
    ("left", "right", "over", "status"),
    [
        (up_to(x, Max(0, f(t))), up_to(x, f(t), y), [0, y, x], "accepted"),
        (2 * up_to(x, f(t) ** 2) + 1, up_to(y, f(t) ** 2) + 1, [0, y, x], "accepted"),
        (up_to(x, t - y, y), S.Zero, [0, y, x], "accepted"),
        (up_to(y, y - t), S.Zero, [0, y, x], "accepted"),
        (up_to(x, t - y), S.Zero, [0, y, x], "refuted"),
        (up_to(x, y - t), S.Zero, [0, y, x], "refuted"),
        (up_to(x, f(t), y), up_to(x, Max(0, f(t))), [0, y, x], "refuted"),
        (up_to(x, Max(0, f(t))), S.One, [0, x], "refuted"),
        (up_to(x, 2), up_to(x, 3), [0, x], "refuted"),
        (up_to(y, -1, y), S.Zero, [y, x], "accepted"),
        (-up_to(x, Max(0, f(t))), S.Zero, [0, x], "refuted"),
        (up_to(y, Max(0, f(t)), x), S.Zero, [x, y], "refuted"),
        (up_to(y, Max(0, f(t)), x), S.Zero, [y, x], "undecided"),
        (up_to(x, Max(0, f(t))), S.Zero, [0, y], "undecided"),
        (up_to(x, Max(0, f(t))), S.Zero, [y, x], "undecided"),
    ],
    ids=str,
)
def test_integrands_are_compared_piece_by_piece(left, right, over, status):
    assert dominates(left, right, y >= 0, y <= x, over=over).status == status


def test_integrands_are_compared_at_the_ends_of_a_piece_too():
    assert dominates(up_to(x, -1), S.Zero, Eq(x, 0), over=[0, x]).status == "refuted"


def test_the_evidence_states_the_obligation():
    outcome = holds(up_to(x, f(t)) <= E * x, Rising(f), x >= 0)
    assert outcome.method == "smt"
    assert (
        outcome.evidence == "{∫[0, x](f(t)) dt} ≤ e·x, given f is non-decreasing in [0, 1]; x ≥ 0"
    )


TERMS = st.recursive(
    st.sampled_from([x, y, S.One, -S.Half, exp(x), exp(-y), exp(x - y), f(x), f(y)]),
    lambda terms: st.builds(
        lambda join, a, b: join(a, b),
        st.sampled_from([sympy.Add, sympy.Mul, Max, lambda a, b: a - b]),
        terms,
        terms,
    ),
    max_leaves=4,
)
POINTS = st.integers(0, 8).map(lambda quarters: Rational(quarters, 4))


@settings(derandomize=True, deadline=None, database=None, max_examples=40)
@given(TERMS, POINTS, POINTS)
def test_a_bound_that_a_real_point_breaks_is_never_accepted(term, at_x, at_y):
    value = term.replace(f, lambda at: at / (1 + at)).subs({x: at_x, y: at_y}).evalf(30)
    above = Rational(Fraction(str(value)).limit_denominator(10**4)) + Rational(1, 1000)
    outcome = holds(ge(term, above), Rising(f), eq(x, at_x), eq(y, at_y))
    assert outcome.status != "accepted"
