import math
from fractions import Fraction as F

import pytest
from flint import arb, arb_poly, ctx
from numpy.polynomial import Polynomial

from proofs.analysis import equal_gain
from proofs.analysis.equal_estimate import eq_5_estimate
from proofs.analysis.equal_gain import distance_to_eq_5, eq_5_at, gamma_equal
from proofs.errors import InputError
from proofs.kernel.balls import Enclosure, ball, precision

VALUES = {
    F(0): 1 - F("0.576101588165692071730609941797137066398863270686"),
    F(1, 4): F("0.513746957220039376758018682858740264"),
    F(1, 2): F("0.576700977999390245150699539533755342"),
    F(3, 4): F("0.616780662858545942385422669308835308"),
    F(1): F("0.632120558828557678404476229838539133"),
    F(3, 2): F("0.632120558828557678404476229838539133"),
    F(7): F("0.632120558828557678404476229838539133"),
}


@pytest.mark.parametrize("load", VALUES)
def test_reference_values(load):
    assert abs(eq_5_at(load, 40).lower - VALUES[load]) < F(1, 10**36)


def test_the_ratio_is_one_less_the_gain_at_load_zero():
    assert abs(gamma_equal(50).lower - (1 - VALUES[0])) < F(1, 10**47)


@pytest.mark.parametrize("digits", [1, 2, 15, 50, 120])
def test_enclosures_are_as_narrow_as_asked_and_hold_the_truth(digits):
    found, finer = gamma_equal(digits), gamma_equal(200)
    assert 0 < found.width < F(1, 10**digits)
    assert found.lower <= finer.lower <= finer.upper <= found.upper


@pytest.mark.parametrize("terms", [2, 3, 6, 12, 30])
@pytest.mark.parametrize("damage", [[0], [0.01], [1e-3, -1e-3], [0, 0, 0, 0.2, 0, -0.2]])
def test_the_bound_holds_for_bad_polynomials_too(terms, damage):
    with precision(200):
        polynomial = equal_gain._guess(terms) + arb_poly(damage)
        bound = Enclosure.of(distance_to_eq_5(polynomial)).upper
        for load in (F(0), F(1, 4), F(1, 2), F(3, 4), F(1)):
            assert abs(Enclosure.of(polynomial(ball(2 * load - 1))).lower - VALUES[load]) <= bound


@pytest.mark.parametrize(("coefficients", "remainder"), [([0, 3], 7 / 8), ([0, 1, 1], 7 / 48)])
def test_the_bound_is_the_defect_and_taylors_remainder(coefficients, remainder):
    # With n terms the remainder is 1/(2ⁿ·n!) times the size of P′ + 1, which is 7 for both.
    t, polynomial = Polynomial([0, 1]), Polynomial(coefficients)
    decay = math.exp(-1 / 2) * Polynomial([1, -1 / 2, 1 / 8][: len(coefficients)])
    defect = (2 - (1 + t) / 2 - decay) * 2 * polynomial.deriv() - polynomial + 1 - decay
    found = distance_to_eq_5(arb_poly(coefficients))
    assert float(found) == pytest.approx(sum(abs(defect.coef)) + remainder)


def test_another_solution_of_the_equation_is_told_apart_by_its_end(monkeypatch):
    with precision(200):
        with monkeypatch.context() as patch:
            patch.setattr(equal_gain, "_tail", lambda: arb(0.75))
            other = equal_gain._guess(40)
        assert Enclosure.of(distance_to_eq_5(other)).upper > F(11, 100)


def test_global_settings_are_restored():
    before = ctx.prec, ctx.cap
    gamma_equal(33)
    assert (ctx.prec, ctx.cap) == before


@pytest.mark.parametrize(("load", "digits"), [(-1, 10), (0, 0), (0, 10**9)])
def test_bad_requests(load, digits):
    with pytest.raises(InputError):
        eq_5_at(F(load), digits)


@pytest.mark.parametrize("load", [F(0), F(3, 4)])
def test_quadrature_of_the_printed_formula_agrees(load):
    assert abs(eq_5_estimate(load, 20) - VALUES[load]) < F(1, 10**20)
