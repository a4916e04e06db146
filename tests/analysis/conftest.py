import random
from fractions import Fraction
from itertools import accumulate

import pytest

from proofs.analysis.gain import Gain


@pytest.fixture
def draw(seed):
    return random.Random(seed)


@pytest.fixture
def random_gain(draw):
    """Up to six knots, with flat stretches, near-jumps, long pieces, and the values 0 and 1."""
    pieces = draw.randrange(6)
    scales = [Fraction(1, 10**6), Fraction(1, 100), Fraction(1, 10), Fraction(1, 10), Fraction(1)]
    widths = [draw.randint(1, 9) * draw.choice(scales) for _ in range(pieces)]
    percents = [0, 0, 1, 100, *range(30, 70, 5), *range(5, 100, 10)]
    gains = sorted(Fraction(draw.choice(percents), 100) for _ in range(pieces + 1))
    return Gain(tuple(accumulate(widths, initial=Fraction(0))), tuple(gains))
