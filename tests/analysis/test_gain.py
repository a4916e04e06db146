"""A gain function's values and integral by hand, and what the certifier may assume of it."""

from fractions import Fraction as F

import pytest

from proofs.analysis.gain import Gain
from proofs.errors import InputError


@pytest.fixture
def bent():
    return Gain((0, 2, 5, 6), (F(1, 10), F(1, 2), F(4, 5), F(4, 5)))


@pytest.mark.parametrize(
    ("load", "piece", "value", "integral"),
    [
        (0, 0, "0.1", "0"),
        (F(1, 2), 0, "0.2", "0.075"),
        (2, 1, "0.5", "0.6"),
        (4, 1, "0.7", "1.8"),
        (5, 2, "0.8", "2.55"),
        (9, 3, "0.8", "5.75"),
    ],
)
def test_values_and_integrals(bent, load, piece, value, integral):
    assert (bent.piece(load), bent(load), bent.integral(load)) == (piece, F(value), F(integral))


def test_slopes_and_the_start_of_the_flat_end(bent):
    assert (bent.slopes, bent.constant_from) == ((F(1, 5), F(1, 10), 0, 0), 5)


def test_whole_numbers_become_fractions_so_that_division_stays_exact():
    gain = Gain([0, 3], [0, 1])
    assert {type(x) for x in gain.loads + gain.gains} == {F}
    assert gain(1) == F(1, 3)


@pytest.mark.parametrize(
    ("loads", "gains", "cause"),
    [
        ((0, 0.5), (0, 1), "exact numbers"),
        ((0, 1), (0, 0.5), "exact numbers"),
        ((), (), "at least one"),
        ((0, 1), (0,), "one gain for each load"),
        ((1, 2), (0, 1), "start at 0"),
        ((0, 1, 1), (0, 0, 1), "increase"),
        ((0, 2, 1), (0, 0, 1), "increase"),
        ((0, 1), (F(1, 2), F(1, 3)), "not decrease"),
        ((0, 1), (F(-1, 100), 1), "lie in"),
        ((0, 1), (0, F(101, 100)), "lie in"),
    ],
)
def test_what_is_no_gain_function_is_refused(loads, gains, cause):
    with pytest.raises(InputError, match=cause):
        Gain(loads, gains)


def test_a_negative_load_is_refused(bent):
    with pytest.raises(InputError, match="negative"):
        bent(F(-1, 100))
