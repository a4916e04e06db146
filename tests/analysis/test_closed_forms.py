"""The second derivatives and the loss on which the bounds rest."""

import pytest
from sympy import Rational, exp, expand, symbols

from proofs.analysis.closed_forms import (
    EQUAL,
    UNEQUAL,
    Point,
    advance,
    origin,
    shortfall,
    standard,
    standard_bend,
)

step, rest, slope, mass = symbols("step rest slope mass")
KINK = Point(*symbols("kink:6"))


@pytest.mark.parametrize("relaxation", [EQUAL, UNEQUAL], ids=["equal", "unequal"])
def test_the_bend_is_the_second_derivative_of_the_relaxed_side(relaxation):
    at = advance(origin(rest, slope), step, exp)
    assert expand(relaxation.side(at, KINK, mass).diff(step, 2) - relaxation.bend(at, KINK)) == 0


def test_the_standard_bend_is_the_second_derivative_of_eq_17():
    at = advance(origin(rest, slope), step, exp)
    assert expand(standard(at).diff(step, 2) - standard_bend(at)) == 0


def test_the_shortfall_weighs_each_part_by_the_chance_of_its_side_of_the_kink():
    kink = KINK._replace(decay=Rational(1, 4))
    assert (shortfall(kink, 1, 0), shortfall(kink, 0, 1)) == (Rational(3, 4), Rational(1, 4))
