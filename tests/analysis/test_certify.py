import math
from fractions import Fraction as F

import pytest

from proofs.analysis import certify as module
from proofs.analysis.certification import EQUATIONS, Witness, exact_text, rounded
from proofs.analysis.certify import certify
from proofs.analysis.gain import Gain
from proofs.analysis.quadrature import left_side
from proofs.errors import InputError

every_inequality = pytest.mark.parametrize("inequality", list(EQUATIONS))


def gain(knots):
    return Gain(*zip(*(map(F, knot.split(",")) for knot in knots.split()), strict=True))


HALF = gain("0,0.5 1,0.5")
FIVE_KNOTS = gain("0,0.43 0.25,0.51 0.5,0.57 1,0.62 2,0.632")
LATE_JUMP = gain("0,0 0.3,0 0.31,0.55")


def ratio_at(function, inequality, load, mass):
    return left_side(function, inequality, load, mass) / mass


@pytest.mark.parametrize(
    ("function", "inequality", "ratio", "load", "mass"),
    [
        (FIVE_KNOTS, "equal", 0.568784, None, 1),
        (FIVE_KNOTS, "unequal", 0.566343, 1, 1),
        (FIVE_KNOTS, "standard", 0.457214, F("0.5"), 1),
        (LATE_JUMP, "equal", 0.367269, F("0.31"), 0.107),
        (LATE_JUMP, "unequal", 0.355789, F("0.31"), 0.161),
        (LATE_JUMP, "standard", 0.332075, F("0.31"), 1),
    ],
)
def test_the_samples(function, inequality, ratio, load, mass):
    found = certify(function, inequality, tolerance=F(1, 10**9))
    assert (found.verdict, found.advice) == ("proved", "")
    assert 0 <= found.ratio_upper - found.ratio_lower <= F(1, 10**9)
    assert float(found.ratio_lower) == pytest.approx(ratio, abs=5e-7)
    assert found.witness.load == load or (load is None and found.witness.load > 15)
    assert float(found.witness.mass) == pytest.approx(mass, abs=5e-4)


@every_inequality
@pytest.mark.parametrize("seed", range(50))
def test_the_enclosure_never_excludes_the_printed_formula(random_gain, draw, inequality):
    found = certify(random_gain, inequality)
    worst = found.witness
    assert found.verdict == "proved"
    assert found.ratio_upper - found.ratio_lower <= F(1, 10**6)
    assert worst.load >= 0
    assert 0 < worst.mass <= 1
    assert inequality != "standard" or worst.mass == 1
    value = ratio_at(random_gain, inequality, worst.load, worst.mass)
    assert found.ratio_lower - 1e-9 <= value <= found.ratio_upper + 1e-9
    nearby = [worst.load * F(percent, 100) for percent in (90, 99, 101, 110)]
    for load in (*random_gain.loads, *nearby, F(draw.randint(0, 400), 100), F(40)):
        for mass in (F(1), worst.mass * F(9, 10), F(1, draw.randint(2, 1000))):
            mass = 1 if inequality == "standard" else mass
            assert ratio_at(random_gain, inequality, load, mass) >= found.ratio_lower - 1e-9


@every_inequality
def test_one_half_earns_exactly_one_half(inequality):
    found = certify(HALF, inequality, ratio=F(1, 2))
    assert (found.verdict, found.ratio_lower, found.ratio_upper) == ("proved", F(1, 2), F(1, 2))
    assert found.witness == Witness(0, 1)
    assert certify(HALF, inequality, ratio=F(1, 2) + F(1, 10**900)).verdict == "refuted"


@every_inequality
@pytest.mark.parametrize("knots", ["0,0", "0,1", "0,0 1e12,0 2e12,1"])
def test_functions_that_earn_nothing(inequality, knots):
    found = certify(gain(knots), inequality)
    assert (found.verdict, found.ratio_lower) == ("proved", 0)
    assert found.ratio_upper <= F(1, 10**6)
    assert certify(gain(knots), inequality, ratio=F(0)).verdict == "proved"
    assert certify(gain(knots), inequality, ratio=F(1, 10**60)).verdict == "refuted"


@pytest.mark.parametrize("inequality", ["equal", "unequal"])
@pytest.mark.parametrize("width", [F(1, 10**9), F(1, 10**300)])
def test_a_jump_is_worst_just_after_it_at_a_tiny_mass(inequality, width):
    jump = Gain((0, F(3, 10), F(3, 10) + width), (0, 0, F(11, 20)))
    found = certify(jump, inequality, tolerance=F(1, 10**10))
    assert found.verdict == "proved"
    assert float(found.ratio_lower) == pytest.approx(
        0.45 * math.exp(-0.3), abs=math.sqrt(width) + 1e-10
    )
    assert F(3, 10) < found.witness.load < F("0.300001")
    assert found.witness.mass < F(1, 10**4)


@every_inequality
def test_a_rise_at_a_huge_load_changes_nothing(inequality):
    far = certify(gain("0,0.4 1,0.6 1e100,0.6 2e100,1"), inequality, tolerance=F(1, 10**18))
    near = certify(gain("0,0.4 1,0.6"), inequality, tolerance=F(1, 10**18))
    assert abs(far.ratio_lower - near.ratio_lower) <= F(1, 10**18)
    assert far.verdict == near.verdict == "proved"


@every_inequality
def test_a_jump_from_almost_nothing_to_one(inequality):
    # Every mass is about as bad here, so halving the masses would never end.
    found = certify(gain("0,1e-9 0.0003,1e-9 0.000300000001,1"), inequality, tolerance=F(1, 10**16))
    assert found.verdict == "proved"
    assert float(found.ratio_lower) == pytest.approx(7.998e-13, abs=2e-16)


def test_a_tail_on_which_the_side_is_level_needs_no_splitting():
    found = certify(gain("0,0 1,0.6321205588285576784"), "equal", tolerance=F(1, 10**18))
    assert found.verdict == "proved"
    assert float(found.ratio_lower) == pytest.approx((1 - 1 / math.e) ** 2, abs=1e-15)


def test_a_ratio_is_decided_far_below_the_tolerance():
    # The infimum is the limit at infinite load: 1/4 + (1 − 1/e)/4.
    ramp, truth = gain("0,0.25 1,0.5"), F("0.408030139707139419601119057459634783138547")
    below = certify(ramp, "equal", ratio=truth - F(1, 10**30), tolerance=F(1, 10))
    above = certify(ramp, "equal", ratio=truth + F(1, 10**30), tolerance=F(1, 10))
    assert (below.verdict, above.verdict) == ("proved", "refuted")
    assert truth - F(1, 10**30) <= below.ratio_lower < truth < above.ratio_upper
    assert above.ratio_upper < truth + F(1, 10**30)
    assert 60 < above.witness.load < 1000


def test_a_refutation_names_a_point_where_the_printed_inequality_fails():
    found = certify(LATE_JUMP, "unequal", ratio=F("0.4"))  # mass 1 alone would allow 0.405
    assert (found.verdict, found.advice) == ("refuted", "")
    assert ratio_at(LATE_JUMP, "unequal", found.witness.load, found.witness.mass) < 0.4
    assert len(exact_text(found.witness.mass)) <= 6


def test_a_witness_is_never_shortened_past_the_upper_bound(monkeypatch):
    roofs = []
    monkeypatch.setattr(module, "_shortest", lambda cover, curve, roof: roofs.append(roof))
    upper = certify(FIVE_KNOTS, "standard").ratio_upper
    assert roofs == [math.floor(upper * 2**module.BITS)]


@every_inequality
def test_equality_that_balls_cannot_see_is_undecided_and_says_what_to_change(inequality):
    found = certify(gain("0,0.6"), inequality, ratio=F("0.4"))
    assert found.verdict == "undecided"
    assert found.ratio_lower < F("0.4") < found.ratio_upper
    assert "at or below the lower bound" in found.advice


def test_a_ratio_equal_to_the_upper_bound_is_not_refuted(monkeypatch):
    monkeypatch.setattr(module, "SPLITS", 0)
    monkeypatch.setattr(module, "SPLITS_PER_PIECE", 0)
    found = certify(gain("0,0.5 1,0.75"), "standard", ratio=F(1, 2))
    assert (found.verdict, found.ratio_upper) == ("undecided", F(1, 2))


@pytest.mark.parametrize(
    ("ratio", "verdict"), [(None, "undecided"), (F("0.1"), "proved"), (F("0.9"), "refuted")]
)
def test_a_spent_budget_is_reported_and_the_bounds_still_hold(monkeypatch, ratio, verdict):
    monkeypatch.setattr(module, "SPLITS", 1)
    monkeypatch.setattr(module, "SPLITS_PER_PIECE", 2)
    found = certify(FIVE_KNOTS, "equal", ratio=ratio)
    assert found.verdict == verdict
    assert "budget of 11 splits" in found.advice
    assert f"{float(found.ratio_upper - found.ratio_lower):.1e}" in found.advice
    assert found.ratio_lower < F("0.568784") < found.ratio_upper


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"inequality": "Eq. 4"}, "unknown inequality"),
        ({"ratio": 0.5}, "not float"),
        ({"tolerance": 1e-6}, "not float"),
        ({"ratio": F(-1, 100)}, "ratio must lie"),
        ({"ratio": F(101, 100)}, "ratio must lie"),
        ({"tolerance": F(1, 10**18 + 1)}, "tolerance must lie"),
        ({"tolerance": F(101, 100)}, "tolerance must lie"),
    ],
)
def test_bad_arguments(asked, cause):
    with pytest.raises(InputError, match=cause):
        certify(HALF, **{"inequality": "equal", **asked})


def test_the_limits_themselves_are_allowed():
    assert certify(HALF, "equal", ratio=1, tolerance=1).verdict == "refuted"


@pytest.mark.parametrize(
    ("ratio", "lower", "upper"),
    [
        (None, "0.333", "0.667"),
        ("0.333", "0.333", "0.667"),
        ("0.3333", "0.3333", "0.6667"),
        ("0.667", "0.3333", "0.6667"),
        ("2/3", "0.333", "0.667"),
    ],
)
def test_rounding_is_outward_and_never_crosses_the_ratio(ratio, lower, upper):
    assert rounded(F(1, 3), F(2, 3), F(1, 10), ratio and F(ratio)) == (F(lower), F(upper))


@pytest.mark.parametrize("text", ["0", "1", "100", "0.125", "10.05", "1/3", "-0.2"])
def test_exact_text(text):
    assert exact_text(F(text)) == text
