"""The standard LP and the configuration LP of an instance, with their duals.

In both, the rows are the offline vertices (α) and then the online vertices (β).
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Generic, TypeVar

from proofs.errors import InputError
from proofs.kernel.lp import Program
from proofs.matching import packing
from proofs.matching.instance import Instance

MAX_CONFIGURATIONS = 50_000
ONE = Fraction(1)

Configuration = tuple[str, tuple[str, ...]]  # u, and a set S of its neighbours
Variable = TypeVar("Variable")


@dataclass(frozen=True)
class Optimum(Generic[Variable]):
    """A solved LP. The kernel has confirmed that its optimum lies in [lower, upper]."""

    program: Program
    solution: packing.Solution
    x: Mapping[Variable, Fraction]  # the variables that are not 0
    alpha: Mapping[str, Fraction]
    beta: Mapping[str, Fraction]

    @property
    def lower(self) -> Fraction:
        return self.solution.lower

    @property
    def upper(self) -> Fraction:
        return self.solution.upper

    @property
    def value(self) -> Fraction:
        """The exact optimum, which a small LP always has."""
        if self.lower != self.upper:
            raise ArithmeticError("this LP was too large to solve exactly: read its bounds")
        return self.upper


def standard_lp(instance: Instance) -> Optimum[tuple[str, str]]:
    """The benchmark, with a variable for each edge (offline, online)."""
    offline, online = _rows(instance)
    edges = list(instance.rows())
    objective = [instance.weights[u] * p for _, u, p in edges]
    columns = [{offline[u]: p, online[v]: ONE} for v, u, p in edges]
    return _solve(instance, [(u, v) for v, u, _ in edges], objective, columns)


def configuration_lp(instance: Instance) -> Optimum[Configuration]:
    """The configuration LP, with a variable for every u and every non-empty set of neighbours."""
    if sum(2 ** len(edges) - 1 for edges in instance.neighbours.values()) > MAX_CONFIGURATIONS:
        raise InputError(f"the configuration LP has more than {MAX_CONFIGURATIONS:,} variables")
    return restricted_lp(instance, list(configurations(instance)))


def restricted_lp(instance: Instance, chosen: Sequence[Configuration]) -> Optimum[Configuration]:
    """The configuration LP with only these variables."""
    offline, online = _rows(instance)
    objective = [instance.weights[u] * mass(instance, u, subset) for u, subset in chosen]
    columns = [dict.fromkeys([offline[u], *(online[v] for v in s)], ONE) for u, s in chosen]
    return _solve(instance, chosen, objective, columns)


def configurations(instance: Instance) -> Iterator[Configuration]:
    for u, edges in instance.neighbours.items():
        for size in range(1, len(edges) + 1):
            yield from ((u, subset) for subset in combinations(edges, size))


def mass(instance: Instance, u: str, subset: Iterable[str]) -> Fraction:
    """The paper's p_u(S): the sum of the probabilities, capped at 1."""
    return min(sum((instance.edges[v][u] for v in subset), Fraction(0)), ONE)


def _rows(instance: Instance) -> tuple[dict[str, int], dict[str, int]]:
    return (
        {u: i for i, u in enumerate(instance.offline)},
        {v: i for i, v in enumerate(instance.online, len(instance.offline))},
    )


def _solve(
    instance: Instance,
    variables: Sequence[Variable],
    objective: list[Fraction],
    columns: list[dict[int, Fraction]],
) -> Optimum[Variable]:
    split = len(instance.offline)
    program = Program(objective, columns, [ONE] * (split + len(instance.online)))
    solution = packing.solve(program)
    return Optimum(
        program,
        solution,
        {name: x for name, x in zip(variables, solution.primal, strict=True) if x},
        dict(zip(instance.offline, solution.dual[:split], strict=True)),
        dict(zip(instance.online, solution.dual[split:], strict=True)),
    )
