"""Lemma 4: false as printed, and true with 4(at + M) as the denominator."""

from fractions import Fraction

from sympy import Basic, Eq, Expr, exp

from proofs.kernel.algebra import enclose
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, all_of, is_false
from proofs.kernel.real import holds
from proofs.paper.notation import M, a, t, tail
from proofs.runner.declare import check, control

from ..models.statements import Statements

lemma = Statements("lemma-4")
PRINTED = 2 * exp(-(t**2) / (4 * a * t + M))
WALK = {"steps": 871, "level": 119}


def chance_to_reach(steps: int, level: int) -> Fraction:
    """For a fair ±1 walk, by reflection: P(S ≥ level) + P(S > level), where S is its end."""
    paths, ways = 0, 1
    for downs in range(steps + 1):
        paths += ways * ((steps - 2 * downs >= level) + (steps - 2 * downs > level))
        ways = ways * (steps - downs) // (downs + 1)
    return Fraction(paths, 2**steps)


def bounds_the_walk(bound: Expr, steps: int, level: int) -> Outcome:
    value = enclose(bound.subs({a: 1, M: steps, t: level}))
    what = f"the bound, against the chance that {steps:,} fair ±1 steps reach {level}"
    where = {"a": "1", "M": str(steps), "t": str(level)}
    return at_least(value, chance_to_reach(steps, level), what, where=where)


@check("lemma-4", step="printed")
@control(bound=lemma["bound"].rhs)
def a_fair_walk_breaks_the_printed_bound(bound: Expr = PRINTED) -> Outcome:
    return all_of(
        is_false(bounds_the_walk(bound, steps=10_000, level=300)),
        is_false(bounds_the_walk(bound, **WALK)),
    ).exhibit(witnesses={"lemma-4": WALK})


@check("lemma-4", step="bound")
@control(bound=tail <= PRINTED)
def bernstein_implies_the_repair(bound: Basic = lemma["bound"]) -> Outcome:
    bernstein = tail <= exp(-(t**2) / (2 * (M + a * t / 3)))
    given = (a >= 0, M >= 0, t >= 0, a * t + M > 0)
    return all_of(
        holds(bound, *given, t > 0, bernstein),
        holds(bound, *given, Eq(t, 0), tail <= 1),
    )
