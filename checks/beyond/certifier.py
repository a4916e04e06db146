"""The certifier's closed forms are the printed formulas, and its bounds on them are sound."""

from sympy import (
    Add,
    Derivative,
    E,
    Expr,
    Integral,
    Max,
    Min,
    Rational,
    S,
    exp,
    expand_mul,
    oo,
    symbols,
)

from proofs.analysis import closed_forms as code
from proofs.analysis.closed_forms import EQUAL, UNEQUAL, Point, Relaxation
from proofs.analysis.formulas import (
    eq_4,
    eq_11,
    eq_11_from_kink,
    eq_17,
    f,
    kink,
    load,
    mass,
    offline_share,
    theta,
    x,
    y,
)
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Rising, dominates, holds, identity
from proofs.runner.declare import check, control

rest, slope, area, limit, step, width = symbols("rest slope area limit step width", real=True)


def point(at: Expr) -> Point:
    """What a `Point` means, for an arbitrary f."""
    earned = Integral(exp(-x) * f(x), (x, 0, at)) + exp(-at) * f(at)
    return Point(at, exp(-at), 1 - f(at), slope, Integral(1 - f(y), (y, 0, at)), earned)


# An arbitrary linear piece, a point `step` along it, its far end, and an arbitrary kink.
LEFT = Point(load, exp(-load), rest, slope, area, limit)
INSIDE, RIGHT = code.advance(LEFT, step, exp), code.advance(LEFT, width, exp)
WITHIN = (step >= 0, step <= width)
KINK = Point(kink, exp(-kink), *symbols("kink_rest kink_slope kink_area kink_limit", real=True))

UNSPENT = offline_share + exp(-load) * mass * (1 - f(load))  # Eq. 4 and 11 without the surplus


def surplus(relaxation: Relaxation, threshold: Expr) -> Expr:
    return relaxation.surplus(point(load), point(threshold), mass)


@check("certifier", step="points")
@control(start=1)
def the_origin_is_right(start: int = 0) -> Outcome:
    pairs = zip(code.origin(1 - f(0), slope), point(S.Zero), strict=True)
    return all_of(*(identity(ours + start, meant) for ours, meant in pairs))


@check("certifier", step="points")
@control(line=1 - rest - slope * (x - load))
def advancing_is_right(line: Expr = 1 - rest + slope * (x - load)) -> Outcome:
    piece = (x, load, load + step)
    earned = [at.limit - at.decay * (1 - at.rest) for at in (LEFT, INSIDE)]
    return all_of(
        identity(INSIDE.load, load + step),
        identity(INSIDE.decay, exp(-load - step)),
        identity(INSIDE.slope, slope),
        identity(INSIDE.rest, 1 - line.subs(x, load + step)),
        identity(INSIDE.area, area + Integral(1 - line, piece)),
        identity(earned[1], earned[0] + Integral(exp(-x) * line, piece)),
    )


@check("certifier", step="printed")
@control(printed=offline_share)
def eq_17_is_printed(printed: Expr = eq_17) -> Outcome:
    return identity(code.standard(point(load)), printed)


def same_integrands(printed: Expr, relaxation: Relaxation, *given: Expr) -> Outcome:
    ours = UNSPENT + Integral(Max(0, surplus(relaxation, theta)) * exp(-theta), (theta, 0, load))
    printed = Add(*(expand_mul(term, deep=False) for term in printed.args))
    return all_of(
        dominates(ours, printed, load >= 0, *given, over=[0, load]),
        dominates(printed, ours, load >= 0, *given, over=[0, load]),
    )


@check("certifier", step="printed")
@control(top=2)
def eq_4_is_printed(top: int = 1) -> Outcome:
    return same_integrands(eq_4, EQUAL, f(load) <= top)


@check("certifier", step="printed")
@control(relaxation=EQUAL)
def eq_11_is_printed(relaxation: Relaxation = UNEQUAL) -> Outcome:
    return same_integrands(eq_11, relaxation)


@check("certifier", step="relaxed")
@control(unspent=offline_share)
def the_relaxed_sides_start_at_the_kink(unspent: Expr = UNSPENT) -> Outcome:
    def integrated(relaxation: Relaxation) -> Outcome:
        kept = Integral(surplus(relaxation, theta) * exp(-theta), (theta, kink, load))
        return identity(relaxation.side(point(load), point(kink), mass), unspent + kept)

    return all_of(
        integrated(EQUAL),
        integrated(UNEQUAL),
        identity(UNEQUAL.side(point(load), point(kink), mass), eq_11_from_kink),
    )


@check("certifier", step="surplus")
@control(top=2)
def the_surplus_rises(top: int = 1) -> Outcome:
    """Only f ≤ 1 is used, so this covers a barrier too."""
    given = (f(load) <= top, f(theta) <= top, mass >= 0)
    return all_of(
        *(holds(Derivative(surplus(r, theta), theta) >= 0, *given) for r in (EQUAL, UNEQUAL)),
        *(holds(surplus(r, load) >= 0, *given) for r in (EQUAL, UNEQUAL)),
    )


@check("certifier", step="shortfall")
@control(rising=-1)
def relaxing_loses_little(rising: int = 1) -> Outcome:
    """Before the kink we drop the positive part. After it we keep the negative part as well.

    Past the load the surplus is its own positive part, so a kink there is a case of the first.
    """
    before, at_kink, after, above, below = symbols("before at_kink after above below", real=True)
    ordered = (rising * (at_kink - before) >= 0, rising * (after - at_kink) >= 0)
    dropped, kept = Max(0, before), Max(0, after) - after
    lost = Integral(above * exp(-x), (x, 0, kink)) + Integral(below * exp(-x), (x, kink, oo))
    return all_of(
        holds(dropped <= Max(0, at_kink), *ordered),
        holds((kept >= 0) & (kept <= Max(0, -at_kink)), *ordered),
        identity(code.shortfall(KINK, above, below), lost),
    )


@check("certifier", step="standard")
@control(heaviest=2)
def eq_17_is_the_weakest(heaviest: int = 1) -> Outcome:
    """With the kink at the load, the relaxed side is the offline share plus the mass's part."""
    earned = limit - LEFT.decay * (1 - rest)
    given = (earned >= 0, mass > 0, mass <= heaviest)
    return all_of(
        *(
            holds(r.side(LEFT, LEFT, mass) / mass >= code.standard(LEFT), *given)
            for r in (EQUAL, UNEQUAL)
        ),
        dominates(offline_share, S.Zero, Rising(f), load >= 0, over=[0, load]),
        dominates(eq_17, S.Zero, Rising(f), load >= 0, over=[0, load]),
    )


@check("certifier", step="bend")
@control(order=1)
def the_bends_are_second_derivatives(order: int = 2) -> Outcome:
    return all_of(
        identity(Derivative(code.standard(INSIDE), step, order), code.standard_bend(INSIDE)),
        *(
            identity(Derivative(r.side(INSIDE, KINK, mass), step, order), r.bend(INSIDE, KINK))
            for r in (EQUAL, UNEQUAL)
        ),
    )


@check("certifier", step="bend")
@control(worst=LEFT)
def each_bend_is_worst_at_one_end(worst: Point = RIGHT) -> Outcome:
    given = (slope >= 0, *WITHIN)
    return all_of(
        *(holds(r.bend(INSIDE, KINK) <= r.bend(worst, KINK), *given) for r in (EQUAL, UNEQUAL)),
        holds(code.standard_bend(INSIDE) <= Max(0, code.standard_bend(LEFT)), *given),
    )


@check("certifier", step="chord")
@control(share=Rational(99, 100))
def the_sag_covers_the_parabola(share: Expr = S.One) -> Outcome:
    """Adding the parabola leaves a concave function with the same ends, so above the chord."""
    bend = symbols("bend", real=True)
    parabola = bend * step * (width - step) / 2
    return all_of(
        holds(parabola <= share * code.sag(LEFT, RIGHT, bend), bend >= 0, *WITHIN),
        identity(Derivative(parabola, step, 2), -bend),
        *(identity(parabola.subs(step, end), S.Zero) for end in (0, width)),
    )


@check("certifier", step="mass")
@control(sign=-1)
def an_end_mass_is_worst(sign: int = 1) -> Outcome:
    base, light, heavy = symbols("base light heavy", real=True)
    return all_of(
        holds(base / mass >= base / heavy, sign * base >= 0, mass > 0, mass <= heavy),
        holds(base / mass >= base / light, sign * base <= 0, light > 0, light <= mass),
        *(
            identity(r.side(LEFT, KINK, mass), r.base(LEFT, KINK) + mass * code.rate(LEFT, KINK))
            for r in (EQUAL, UNEQUAL)
        ),
    )


@check("certifier", step="tail")
@control(flat=1)
def the_tail_has_no_dip(flat: int = 0) -> Outcome:
    later = code.advance(LEFT._replace(slope=flat), step, exp)
    first, then = code.settled(LEFT, x), code.settled(later, x)  # x stands for e
    return all_of(
        holds(code.standard(later) >= Min(code.standard(LEFT), limit), step >= 0),
        holds(sum(then) >= Min(sum(first), limit), step >= 0),
        holds(then[0] >= first[0], step >= 0),
    )


@check("certifier", step="tail")
@control(flat=1)
def the_tail_keeps_its_kink_one_load_back(flat: int = 0) -> Outcome:
    start = LEFT._replace(slope=flat)
    at = code.advance(start, 1, exp)
    base, rate = code.settled(at, E)
    anywhere = KINK._replace(load=start.load, decay=start.decay)  # Eq. 4 needs no flat f there
    return all_of(
        identity(EQUAL.side(at, anywhere, mass), base + mass * rate),
        identity(UNEQUAL.side(at, start, mass), base + mass * rate),
    )


@check("certifier", step="bulge")
@control(climb=0)
def a_barrier_bends_down_most_early(climb: Expr = slope) -> Outcome:
    falling, early = LEFT._replace(slope=Min(climb, 0)), KINK._replace(load=x, decay=exp(-x))
    return holds(UNEQUAL.bend(INSIDE, KINK) >= UNEQUAL.bend(falling, early), x <= kink, step >= 0)


@check("certifier", step="bulge")
@control(far=LEFT)
def a_barrier_has_no_earlier_kink(far: Point = RIGHT) -> Outcome:
    """Where the larger surplus is negative, so is the true one, whose sign changes later."""
    larger = UNEQUAL.surplus(LEFT._replace(rest=Max(rest, far.rest)), KINK, 1)
    return holds(UNEQUAL.surplus(INSIDE, KINK, 1) <= larger, rest >= 0, RIGHT.rest >= 0, *WITHIN)
