"""A solver's answer counts only once it is exactly feasible."""

from fractions import Fraction

import pytest

from proofs.kernel.lp import Program, lower_bound, upper_bound

# Maximise 3x + 2y, with x + y ≤ 4 and 2x ≤ 2. The optimum is 9, at (1, 3).
PROGRAM = Program([3, 2], [{0: 1, 1: 2}, {0: 1}], [4, 2])
PRIMAL, DUAL = [1, 3], [2, Fraction(1, 2)]
HAIR = Fraction(1, 10**30)


def test_feasible_points_bound_the_optimum():
    assert lower_bound(PROGRAM, PRIMAL) == upper_bound(PROGRAM, DUAL) == 9
    assert (lower_bound(PROGRAM, [0, 1]), upper_bound(PROGRAM, [3, 0])) == (2, 12)


@pytest.mark.parametrize("x", [[1, 3 + HAIR], [1 + HAIR, 0], [-1, 5], [1.0, 3.0], [1], [0, 0, 0]])
def test_a_nearly_feasible_primal_bounds_nothing(x):
    assert lower_bound(PROGRAM, x) is None


@pytest.mark.parametrize("y", [[2 - HAIR, 1], [2, Fraction(1, 2) - HAIR], [5, -1], [2, 0.5], [3]])
def test_a_nearly_feasible_dual_bounds_nothing(y):
    assert upper_bound(PROGRAM, y) is None


def test_floats_and_misfits_are_refused():
    for parts in ([[0.5], [{0: 1}], [1]], [[1], [{0: 0.5}], [1]], [[1], [{0: 1}], [0.5]]):
        with pytest.raises(TypeError):
            Program(*parts)
    for parts in ([[1, 1], [{0: 1}], [1]], [[1], [{1: 1}], [1]], [[1], [{0: 1, -1: 1}], [1]]):
        with pytest.raises(ValueError, match="do not fit"):
            Program(*parts)
