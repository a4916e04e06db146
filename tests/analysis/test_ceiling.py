import math
from fractions import Fraction as F
from itertools import accumulate

import mpmath
import pytest

from proofs.analysis import ceiling
from proofs.analysis.ceiling import Barrier, highest_side
from proofs.analysis.curve import Curve
from proofs.analysis.search.sketch import Sketch
from proofs.errors import InputError
from proofs.kernel.balls import precision


def sketch_of(barrier):
    return Sketch.through(map(float, barrier.loads), map(float, barrier.values))


def side(sketch, load):
    return sketch.side("unequal", sketch.at(load))


def test_the_floats_used_below_give_eq_13_for_a_function_that_rises():
    sketch = sketch_of(Barrier((F(0), F(3)), (F(1, 5), F(7, 5))))  # ψ(y) = (1 + 2y)/5
    kink = (math.sqrt(21) - 1) / 2  # where ψ(3) = ∫ψ from there to 3
    offline = mpmath.quad(lambda t: math.exp(-t) * (1 - (1 + 2 * t) / 5), [0, 3])
    online = mpmath.quad(lambda t: math.exp(-t) * (7 - 12 + t + t * t) / 5, [kink, 3])
    assert side(sketch, 3) == pytest.approx(float(offline + math.exp(-3) * 7 / 5 + online))


@pytest.mark.parametrize("seed", range(60))
def test_the_enclosure_holds_the_maximum(draw):
    pieces = draw.randint(1, 6)
    loads = accumulate((F(draw.randint(1, 20), 10) for _ in range(pieces)), initial=F(0))
    values = [F(draw.randint(1, 15), 10) for _ in range(pieces + 1)]
    barrier = Barrier(tuple(loads), tuple(values))
    highest, load = highest_side(barrier)
    sketch = sketch_of(barrier)
    assert side(sketch, float(load)) == pytest.approx(float(highest.lower), abs=1e-12)
    assert max(side(sketch, float(at)) for at in barrier.loads) <= highest.lower + 1e-12
    assert (
        max(side(sketch, float(barrier.loads[-1]) * i / 300) for i in range(301))
        <= highest.upper + 1e-12
    )


@pytest.mark.parametrize(
    ("values", "bend"),
    [
        (("1/2", "1/2", "1/4"), math.exp(-4)),  # falling: no kink is needed
        (("1/2", "1/2", "1"), math.exp(-4) + math.exp(-2) / 4),  # ψ ≤ 1 = ∫ψ from 2 to 4
        (("1/2", "1/2", "3"), math.exp(-4) + 5 / 4),  # the kink may be at 0
    ],
)
def test_the_bulge(values, bend):
    with precision(128):
        curve = Curve([F(0), F(4), F(6)], [F(value) for value in values])
        assert float(ceiling._bulge(curve, curve.starts[1], curve.ends[1])) == pytest.approx(
            bend / 2
        )


def test_a_suggested_kink_that_may_be_too_late_is_dropped(monkeypatch):
    with precision(128):
        curve = Curve([F(0), F(4), F(6)], [F(1, 2), F(1, 2), F(1)])
        monkeypatch.setattr(curve, "with_area", lambda area: curve.at(F(201, 100)))
        assert ceiling._earliest_kink(curve, curve.starts[1], curve.ends[1]).load == 0


@pytest.mark.parametrize("value", [F(1, 3), F(1, 7), F(2, 3)])
def test_the_enclosure_is_rounded_outward(value):
    highest, _ = highest_side(Barrier((F(0), F(1, 10**90)), (value, value)))  # L[ψ](0) = ψ(0)
    assert highest.lower < value < highest.upper < value + F(1, 10**30)


def test_a_peak_between_two_knots_is_covered():
    barrier = Barrier((F(0), F(1, 10), F(2, 10)), (F(1, 2), F(452, 1000), F(1, 10)))
    highest, _ = highest_side(barrier)
    assert highest.lower + F(1, 10_000) < side(sketch_of(barrier), 0.05) < highest.upper
    assert float(highest.upper) == pytest.approx(0.5 + 0.01 / 8)


@pytest.mark.parametrize(
    ("loads", "values"),
    [
        ((0,), (1,)),
        ((0, 1), (1,)),
        ((1, 2), (1, 1)),
        ((0, 1, 1), (1, 1, 1)),
        ((0, 1), (1, F(-1, 9))),
    ],
)
def test_a_malformed_barrier_is_refused(loads, values):
    with pytest.raises(InputError, match="barrier"):
        Barrier(loads, values)


def test_a_barrier_may_touch_zero():
    highest, load = highest_side(Barrier((F(0), F(1)), (F(0), F(0))))
    assert (float(highest.lower), load) == (pytest.approx(1 - 1 / math.e), 1)
