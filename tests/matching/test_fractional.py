from fractions import Fraction as F
from random import Random

import pytest
from matching_cases import (
    HALF,
    LINEAR,
    gain_of,
    instance_of,
    random_gain,
    random_instance,
    random_thresholds,
)

from proofs.matching import cascade, fractional
from proofs.matching.fractional import pour

EMPTY = dict.fromkeys("abc", F(0))
ONES = dict.fromkeys("abc", F(1))


def test_a_leader_is_caught_up_with_and_then_both_fall_together():
    loads = {**EMPTY, "b": F(1, 2)}
    poured = pour(loads, {}, {"a": F(1), "b": F(1)}, ONES, LINEAR)
    assert poured.loads == {"a": F(3, 4), "b": F(3, 4), "c": 0}
    assert poured.shares == {"a": F(3, 4), "b": F(1, 4)}
    assert poured.alpha == {"a": F(9, 32), "b": F(5, 32)}
    assert poured.beta == F(9, 16)
    assert loads["a"] == 0


def test_flat_vertices_fill_one_by_one_in_the_order_of_their_names():
    edges = dict.fromkeys("cba", F(1))
    assert pour(EMPTY, {"a": F(1, 4)}, edges, ONES, HALF).shares == {"a": F(1, 4), "b": F(3, 4)}
    step = gain_of((0, 0), ("2/5", 0), (1, 1))
    assert pour(EMPTY, {}, edges, ONES, step).shares == {"a": F(2, 5), "b": F(2, 5), "c": F(1, 5)}


def test_a_flat_vertex_goes_before_one_that_would_fall_below_it():
    gain = gain_of((0, 0), (1, "1/2"))
    poured = pour({**EMPTY, "b": F(1)}, {}, {"a": F(1), "b": F(1)}, {**ONES, "b": F(2)}, gain)
    assert poured.shares == {"b": 1}


def test_a_score_of_zero_still_receives_and_a_full_vertex_does_not():
    limits = {"a": F(0), "b": F(1, 8), "c": F(1, 4)}
    poured = pour(EMPTY, limits, dict.fromkeys("abc", F(1, 2)), {**ONES, "b": F(0)}, HALF)
    assert poured.shares == {"b": F(1, 4), "c": F(1, 2)}
    assert pour(EMPTY, {}, {}, ONES, HALF) == fractional.Poured(EMPTY, {}, {}, 0)


@pytest.mark.parametrize("seed", range(150))
def test_every_arrival_is_greedy_and_its_duals_are_the_integrals(seed):
    draw = Random(seed)
    instance, gain = random_instance(draw), random_gain(draw)
    limits, w = random_thresholds(draw, instance), instance.weights
    run = fractional.run(instance, limits, gain)
    loads, tiny = dict.fromkeys(instance.offline, 0), F(1, 10**40)
    for v, arrival in zip(instance.online, run.arrivals, strict=True):
        edges, after = instance.edges[v], arrival.after
        assert (arrival.online, arrival.edges, arrival.before) == (v, edges, loads)
        assert all(after[u] == loads[u] + edges.get(u, 0) * arrival.shares.get(u, 0) for u in w)
        assert all(after[u] <= limit for u, limit in limits.items())
        assert all(share > 0 for share in arrival.shares.values())
        room = [u for u in edges if after[u] != limits.get(u)]
        assert sum(arrival.shares.values()) == 1 or (sum(arrival.shares.values()) < 1 and not room)
        # The last point that one vertex received outranks the next point of any other.
        last = [(-edges[u] * w[u] * (1 - gain(after[u] - tiny)), u) for u in arrival.shares]
        following = [(-edges[u] * w[u] * (1 - gain(after[u] + tiny)), u) for u in room]
        assert all(taken <= left for taken in last for left in following)
        kept = sum(w[u] * (gain.integral(after[u]) - gain.integral(loads[u])) for u in w)
        assert run.beta[v] == arrival.beta == instance.weigh(after) - instance.weigh(loads) - kept
        part = pour(loads, limits, edges, w, gain, F(1, 3))
        assert sum(part.shares.values()) == min(F(1, 3), sum(arrival.shares.values()))
        assert pour(part.loads, limits, edges, w, gain, F(2, 3)).loads == after
        loads = after
    assert run.loads == loads
    assert run.alpha == {u: w[u] * gain.integral(loads[u]) for u in w}


def test_an_injected_step_drives_the_run():
    run = fractional.run(instance_of("v a 1"), {}, HALF, step=lambda *given: pour(*given, F(1, 2)))
    assert run.loads == {"a": F(1, 2)}


@pytest.mark.parametrize("depth", range(6))
def test_the_cascade_doubles_with_each_level(depth):
    family = cascade.cascade(depth)
    moved = cascade.rematched(*family.runs())
    assert [len(level) for level in family.levels] == [2**k for k in range(depth + 1)]
    assert list(moved) == [v for level in family.levels for v in level]
    assert all(shares == ({f"u{v[1:-1]}": 1}, {f"u{v[1:]}": 1}) for v, shares in moved.items())
    assert family.runs()[1].loads[family.vertex] == family.lowered == F(1, 10)
    equal = cascade.cascade(depth, spill=cascade.EPSILON)
    assert len(cascade.rematched(*equal.runs())) == depth + 1


@pytest.mark.parametrize("length", [1, 4, 12])
def test_the_alternating_path_moves_each_arrival_one_place_on(length):
    path = cascade.alternating_path(length)
    old, new = path.runs()
    names = path.instance.offline
    assert len(names) == length + 1
    moves = [({names[i]: 1}, {names[i + 1]: 1}) for i in range(length)]
    assert list(cascade.rematched(old, new).values()) == moves
    assert (old.counts[path.vertex], new.counts[path.vertex]) == (2, 1)
    assert new.successful == set(names)
