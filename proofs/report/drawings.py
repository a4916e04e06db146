"""Two runs that differ in one threshold, drawn as the matches that changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any

from proofs.report.layout import Layout, lay_out

NODE_WIDTH = 56


@dataclass(frozen=True)
class Drawing:
    layout: Layout
    online: set[str]
    edges: list[tuple[str, str]]  # "before" or "after", and the SVG path data


def drawing(data: Mapping[str, Any]) -> Drawing:
    """Each online vertex that moved stands between its old match and its new one."""
    moves = data["moves"]
    before = [(move["before"], move["online"]) for move in moves]
    after = [(move["online"], move["after"]) for move in moves]
    if all(first["after"] == second["before"] for first, second in pairwise(moves)):
        layout = _zigzag([moves[0]["before"], *chain.from_iterable(after)])
    else:
        nodes = [*dict.fromkeys(chain(*before, *after))]
        layout = lay_out(nodes, before + after, NODE_WIDTH, (96, 36))
    edges = [("before" if edge in before else "after", d) for edge, d in layout.paths.items()]
    return Drawing(layout, {move["online"] for move in moves}, edges)


def _zigzag(path: list[str]) -> Layout:
    """A path, with its offline vertices above and its online vertices below."""
    at = {name: (40 + 48 * index, 20 + 80 * (index % 2)) for index, name in enumerate(path)}
    lines = {(a, b): "M{} {}L{} {}".format(*at[a], *at[b]) for a, b in pairwise(path)}
    return Layout(32 + 48 * len(path), 120, at, lines)
