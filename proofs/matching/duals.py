"""The configuration LP and its dual constraints, without listing every set of neighbours."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from proofs.errors import InputError
from proofs.kernel.balls import Enclosure
from proofs.matching import lps
from proofs.matching.instance import Instance

MAX_SETS = 20_000  # that one offline vertex keeps in play
MAX_ROUNDS = 100

Values = Mapping[str, Fraction]


@dataclass(frozen=True)
class Constraint:
    """The dual constraint of `offline` and the set `online`: α_u + Σ β_v against w_u·p_u(S)."""

    offline: str
    online: tuple[str, ...]
    left: Fraction
    right: Fraction

    @property
    def ratio(self) -> Fraction:
        return self.left / self.right


def constraints(instance: Instance, u: str, alpha: Values, beta: Values) -> Iterator[Constraint]:
    """Those of u that matter for β ≥ 0: any other set has no more mass than one, at no less β."""
    edges = instance.neighbours[u]
    whole = math.lcm(*(p.denominator for p in edges.values()))
    scale = math.lcm(*(beta[v].denominator for v in edges))
    sets: list[tuple[int, int, tuple[str, ...]]] = []  # −mass·whole, Σβ·scale, S
    for v, p in edges.items():
        step, price = int(p * whole), int(beta[v] * scale)
        grown = [(max(m - step, -whole), b + price, (*s, v)) for m, b, s in [(0, 0, ()), *sets]]
        candidates, sets = sorted(sets + grown), []
        for candidate in candidates:
            if not sets or candidate[1] < sets[-1][1]:
                sets.append(candidate)
        if len(sets) > MAX_SETS:
            raise InputError(
                f"the duals need more than {MAX_SETS:,} sets of the neighbours of {u!r}: "
                "round the probabilities to four places, or leave the duals out"
            )
    for mass, cost, subset in sets:
        right = instance.weights[u] * Fraction(-mass, whole)
        yield Constraint(u, subset, alpha[u] + Fraction(cost, scale), right)


def tightest(instance: Instance, alpha: Values, beta: Values) -> Constraint | None:
    """The constraint met with the least ratio: the Γ that Lemma 3 gives on this instance."""
    every = (each for u in instance.offline for each in constraints(instance, u, alpha, beta))
    return min((each for each in every if each.right), key=lambda each: each.ratio, default=None)


def configuration_optimum(instance: Instance) -> Enclosure:
    """By column generation: the optimum, or bounds on it if the rounds run out."""
    standard = lps.standard_lp(instance)
    if instance.reciprocal:
        return Enclosure(standard.lower, standard.upper)  # a b-matching, whose optimum is integral
    # Start from single edges, and from the standard LP's solution with its fractions cut or kept.
    chosen: dict[lps.Configuration, None] = {(u, (v,)): None for v, u, _ in instance.rows()}
    for u, edges in instance.neighbours.items():
        for least in sorted({standard.x[u, v] for v in edges if (u, v) in standard.x}):
            chosen[u, tuple(v for v in edges if standard.x.get((u, v), 0) >= least)] = None
    upper, centre, scale = standard.upper, standard.beta, standard.upper or 1
    for _ in range(MAX_ROUNDS):
        optimum = lps.restricted_lp(instance, list(chosen))
        # The LP's own β jumps about between rounds. One near the best so far finds better sets.
        steadied = {
            v: round((4 * centre[v] + b) / 5 / scale, 12) * scale for v, b in optimum.beta.items()
        }
        for beta in (optimum.beta, steadied):
            bound, found = _price(instance, beta)
            chosen.update(dict.fromkeys(found))
            if bound < upper:
                upper, centre = bound, beta
        if optimum.lower == upper:
            break
    return Enclosure(optimum.lower, upper)


def _price(instance: Instance, beta: Values) -> tuple[Fraction, list[lps.Configuration]]:
    """The dual's value at the least α that is feasible with β, and the sets that ask most of α."""
    bound, found = sum(beta.values(), Fraction(0)), []
    for u in instance.offline:
        every = constraints(instance, u, {u: Fraction(0)}, beta)
        dearest = sorted((each.left - each.right, each.online) for each in every)[:3]
        bound += max([Fraction(0), *(-slack for slack, _ in dearest)])
        found += [(u, subset) for _, subset in dearest]
    return bound, found
