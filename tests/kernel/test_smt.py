"""z3's traps, and the reading of its formulas in a finite world."""

from fractions import Fraction

import pytest
import z3

from proofs.kernel import smt
from proofs.kernel.interpret import interpreter
from proofs.kernel.smt import entails

Thing = z3.DeclareSort("thing")
a, b, c = z3.Consts("a b c", Thing)
size = z3.Function("size", Thing, z3.IntSort())
x, y = z3.Reals("x y")
n = z3.Int("n")


def test_a_proof_covers_every_size():
    outcome = entails([z3.ForAll([a], size(a) > 0)], size(b) + size(c) >= 2, "sizes add")
    assert (outcome.status, outcome.grade) == ("accepted", "proved")


def test_a_counterexample_is_a_table():
    outcome = entails([z3.ForAll([a], size(a) == 7), n == 3], size(b) == n, "it")
    assert outcome.status == "refuted"
    assert outcome.witness == {"b": "thing 0", "n": "3", "size(thing 0)": "7"}


def test_contradictory_premises_prove_nothing():
    outcome = entails([x > 0, x < 0], y > 0, "it")
    assert (outcome.status, "contradict" in outcome.evidence) == ("undecided", True)


def test_unknown_is_not_unsat(monkeypatch):
    monkeypatch.setattr(smt, "EFFORT", 1)
    outcome = entails([x > 1, y > 1], x * y > 1, "it")
    assert (outcome.status, "z3 gave up" in outcome.evidence) == ("undecided", True)


def test_a_formula_that_python_decided_is_refused():
    assert entails([x > 0], True, "it").status == "undecided"
    assert entails([False], x > 0, "it").status == "undecided"


def test_division_by_zero_proves_nothing():
    assert entails([], x / y * y == x, "it").status == "refuted"


WORLD = {"size": {"p": 1, "q": 2}.get, "b": "q", "x": Fraction(1, 3), "y": Fraction(2), "n": 2}


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (z3.BoolVal(True), z3.BoolVal(False)),
        (y <= 2, y < 2),
        (y >= 2, y > 2),
        (x < y, x > y),
        (x != y, z3.Distinct(x, y, y)),
        (x + y + 1 == z3.Q(10, 3), x - y == z3.Q(5, 3)),
        (x * y * 3 == 2, x / y == 6),
        (y / x == 6, z3.ToReal(n) / 3 == 0),
        (z3.If(x < y, x, y) == x, z3.If(x > y, x, y) == x),
        (z3.Or(x > y, x < y), z3.And(x > y, x < y)),
        (z3.Implies(x > y, False), z3.Implies(x < y, False)),
        (z3.Implies(x < y, True), z3.Not(x < y)),
        (z3.Exists([a], size(a) == n), z3.ForAll([a], size(a) == n)),
        (z3.ForAll([a], size(a) <= size(b)), z3.Exists([a], size(a) > size(b))),
        (
            z3.Exists([a, c], z3.And(size(a) == 1, size(c) == 2)),
            z3.ForAll([a, c], size(a) <= size(c)),
        ),
        (
            z3.Exists([a], z3.ForAll([b, c], 2 * size(a) >= size(b) + size(c))),
            z3.Exists([a], z3.ForAll([b, c], size(b) >= size(a) + size(c) - 1)),
        ),
        (
            z3.ForAll([a], z3.Exists([c], size(c) >= 2 * size(a) - 2)),
            z3.ForAll([a], z3.Exists([c], size(c) >= 2 * size(a))),
        ),
    ],
    ids=str,
)
def test_a_formula_is_read_in_a_finite_world(true, false):
    assert interpreter(true)(WORLD, "pq") is True
    assert interpreter(false)(WORLD, "pq") is False


def test_a_quantifier_over_numbers_has_no_finite_reading():
    with pytest.raises(TypeError, match="no finite reading"):
        interpreter(z3.ForAll([a, n], size(a) != n))
