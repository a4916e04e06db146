"""What lowering one threshold sets off: an alternating path, or the cascade of Section 4.3."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from proofs.analysis.gain import Gain
from proofs.matching import fractional, ordered
from proofs.matching.instance import Instance

GAIN = Gain((Fraction(0), Fraction(1)), (Fraction(2, 5), Fraction(3, 5)))
EPSILON = Fraction(1, 10)


@dataclass(frozen=True)
class Cascade:
    """An instance for Algorithm 3. `vertex` has no threshold, until it is given `lowered`."""

    instance: Instance
    thresholds: fractional.Thresholds
    gain: Gain
    vertex: str
    lowered: Fraction
    levels: tuple[tuple[str, ...], ...]  # the online vertices of the tree, level by level

    def runs(self) -> tuple[fractional.Run, fractional.Run]:
        """Before and after the threshold is lowered."""
        lowered = {**self.thresholds, self.vertex: self.lowered}
        return (
            fractional.run(self.instance, self.thresholds, self.gain),
            fractional.run(self.instance, lowered, self.gain),
        )


def cascade(depth: int, *, spill: Fraction = 2 * EPSILON) -> Cascade:
    """A binary tree with levels 0 to `depth`.

    The online vertex v‹path› has an edge of probability ε to its parent's offline vertex, and one
    of probability `spill` to its own, u‹path›. It prefers the first, which weighs three times as
    much. Turned away, it fills u‹path›, and so turns away both its children.
    """
    edges = [("first", "u", EPSILON)]
    weights = {"u": Fraction(3 ** (depth + 1))}
    paths, levels = ["0"], []
    for level in range(depth + 1):
        levels.append(tuple(f"v{path}" for path in paths))
        for path in paths:
            edges += [(f"v{path}", f"u{path[:-1]}", EPSILON), (f"v{path}", f"u{path}", spill)]
            weights[f"u{path}"] = Fraction(3 ** (depth - level))
        paths = [path + side for path in paths for side in "01"]
    thresholds = {u: 2 * EPSILON for u in weights if u != "u"}
    instance = Instance.from_edges(edges, weights)
    return Cascade(instance, thresholds, GAIN, "u", EPSILON, tuple(levels))


@dataclass(frozen=True)
class Path:
    """An instance for Algorithm 1. `vertex` has no threshold, until it is given `lowered`."""

    instance: Instance
    copies: ordered.Copies
    gain: Gain
    vertex: str
    lowered: int

    def runs(self) -> tuple[ordered.Run, ordered.Run]:
        """Before and after the threshold is lowered."""
        lowered = {**self.copies, self.vertex: self.lowered}
        return (
            ordered.run(self.instance, ordered.balance, self.copies, self.gain),
            ordered.run(self.instance, ordered.balance, lowered, self.gain),
        )


def alternating_path(length: int) -> Path:
    """Taking one copy from the first offline vertex moves `length` arrivals, each one place on."""
    names = [f"u{i:0{len(str(length))}}" for i in range(length + 1)]
    edges = [(f"w{u[1:]}", u, EPSILON) for u in names]  # these take each vertex's first copy
    edges += [(f"v{names[i][1:]}", u, EPSILON) for i in range(length) for u in names[i : i + 2]]
    return Path(Instance.from_edges(edges), dict.fromkeys(names[1:], 2), GAIN, names[0], 1)


def rematched(
    old: ordered.Run | fractional.Run, new: ordered.Run | fractional.Run
) -> dict[str, tuple[Mapping[str, Fraction], Mapping[str, Fraction]]]:
    """The online vertices that two runs allocate differently, each with its old and new shares."""
    before = {arrival.online: arrival.shares for arrival in old.arrivals}
    return {
        arrival.online: (before[arrival.online], arrival.shares)
        for arrival in new.arrivals
        if arrival.shares != before[arrival.online]
    }
