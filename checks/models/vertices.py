"""Offline vertices for z3: a sort of no fixed size."""

from collections.abc import Callable
from typing import Any

import z3

Vertex = z3.DeclareSort("vertex")
PerVertex = Callable[[Any], Any]  # a z3 term for each vertex

u = z3.Const("u", Vertex)  # the vertex whose threshold is lowered
neighbour = z3.Function("neighbour", Vertex, z3.BoolSort())  # of the arrival at hand
_a, _b = z3.Consts("a b", Vertex)


def every(condition: PerVertex) -> Any:
    return z3.ForAll([_a], condition(_a))


def some(condition: PerVertex) -> Any:
    return z3.Exists([_a], condition(_a))


def every_two(condition: Callable[[Any, Any], Any]) -> Any:
    return z3.ForAll([_a, _b], condition(_a, _b))


def same(left: PerVertex, right: PerVertex) -> Any:
    return every(lambda a: left(a) == right(a))


def one_if(condition: Any) -> Any:
    return z3.If(condition, 1, 0)
