"""Left-to-right drawings of directed acyclic graphs: where each node and edge goes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fast_sugiyama import from_edges

Point = tuple[int, int]
_UNIT = 100  # the layout library's distance between neighbours


@dataclass(frozen=True)
class Layout:
    width: int
    height: int
    centres: dict[str, Point]
    paths: dict[tuple[str, str], str]  # SVG path data for each edge


def lay_out(
    nodes: Sequence[str], edges: Sequence[tuple[str, str]], node_width: int, pitch: Point
) -> Layout:
    """Each connected part under the last, and then the lone nodes in rows."""
    linked = [node for node in nodes if any(node in edge for edge in edges)]
    # Numbers, not names: the library orders its nodes by hash, which for a string changes each run.
    numbered = [(linked.index(tail), linked.index(head)) for tail, head in edges]
    parts = (
        from_edges(numbered, vertex_spacing=_UNIT, dummy_size=0.5, ranking_type="down")
        if edges
        else []
    )
    centres: dict[str, Point] = {}
    paths: dict[tuple[str, str], str] = {}
    top = 0
    for positions, _, _, links in sorted(parts, key=lambda part: -len(part[0])):
        ranks = sorted({rank for _, (_, rank) in positions}, reverse=True)
        least = min(across for _, (across, _) in positions)
        at = {
            int(number): (
                pitch[0] * ranks.index(rank) + pitch[0] // 2,
                top + round(pitch[1] * ((across - least) / _UNIT + 0.5)),
            )
            for number, (across, rank) in positions
        }
        centres |= {linked[number]: point for number, point in at.items() if number < len(linked)}
        steps = [(int(tail), int(head)) for tail, head in links or ()]
        onward = dict(steps)  # a bend, numbered after the nodes, has one way out
        for tail, head in steps:
            if tail < len(linked):
                route = [tail, head]
                while route[-1] >= len(linked):
                    route.append(onward[route[-1]])
                paths[linked[tail], linked[route[-1]]] = _path([at[n] for n in route], node_width)
        top = max(y for _, y in at.values()) + pitch[1] // 2
    lone = [node for node in nodes if node not in centres]
    columns = max(min(len(lone), 4), *(x // pitch[0] + 1 for x, _ in centres.values()), 1)
    for index, node in enumerate(lone):
        row, column = divmod(index, columns)
        centres[node] = (pitch[0] * column + pitch[0] // 2, top + pitch[1] * row + pitch[1] // 2)
    height = max((y for _, y in centres.values()), default=0) + pitch[1] // 2
    return Layout(columns * pitch[0], height, centres, dict(sorted(paths.items())))


def _path(points: list[Point], node_width: int) -> str:
    """Level through each column of nodes, and curved only in the gaps between columns."""
    half = node_width // 2
    data = f"M{points[0][0] + half} {points[0][1]}"
    for (x0, y0), (x1, y1) in pairwise(points):
        middle = (x0 + x1) // 2
        data += f"H{x0 + half}C{middle} {y0} {middle} {y1} {x1 - half - 6} {y1}h5"
    return data
