from fractions import Fraction as F
from itertools import product
from math import prod
from random import Random

import pytest
from matching_cases import HALF, LINEAR, RISING, instance_of, random_gain, random_instance, triangle

from proofs.errors import InputError
from proofs.matching import greedy, ordered
from proofs.matching.expectation import TooManyStates, expect, expect_rule
from proofs.matching.instance import Instance


def test_one_arrival_takes_the_least_load_and_then_the_first_name():
    counts = {"a": 1, "b": 0, "c": 0}
    assert ordered.choose(counts, {}, "cba", ordered.balance) == "b"
    assert ordered.choose(counts, {"b": 0, "c": 1}, "cba", ordered.balance) == "c"
    assert ordered.choose(counts, {"a": None, "b": 0, "c": 0}, "cba", ordered.balance) == "a"
    assert ordered.choose(counts, {"a": 1}, "a", ordered.balance) is None


def test_a_run_records_its_copies_and_duals():
    instance = instance_of("v a 1/4, v b 1/4, w a 1/4, w b 1/4, x b 1/4, y a 1/4", b=2)
    run = ordered.run(instance, ordered.weighted(instance, LINEAR), {"b": 2, "a": 5}, LINEAR)
    assert [each.copy for each in run.arrivals] == [("b", 0), ("b", 1), None, ("a", 0)]
    assert [each.shares for each in run.arrivals] == [{"b": 1}, {"b": 1}, {}, {"a": 1}]
    assert run.arrivals[1] == ordered.Arrival(
        "w", ("a", "b"), {"a": 0, "b": 1}, {"a": 0, "b": 2}, ("b", 1), F(3, 8)
    )
    assert run.alpha == {"a": 0, "b": F(1, 8)}
    assert run.beta == {"v": F(1, 2), "w": F(3, 8), "x": 0, "y": F(1, 4)}
    assert (run.counts, run.loads) == ({"a": 1, "b": 2}, {"a": F(1, 4), "b": F(1, 2)})
    assert run.successful == {"b"}


def test_algorithm_2_ranks_by_the_online_share_and_breaks_ties_by_name():
    instance = instance_of("v a 1/4, v b 1/4", b=2)
    order = ordered.weighted(instance, LINEAR)
    assert order("b", 1) == -F(3, 8)
    assert ordered.choose({"a": 0, "b": 1}, {}, "ab", order) == "b"
    assert ordered.choose({"a": 0, "b": 2}, {}, "ab", order) == "a"
    assert ordered.rank(order, ("b", 4)) < ordered.rank(order, ("b", 5))


def test_an_injected_step_drives_the_run_and_the_expectation():
    def careless(counts, copies, neighbours, order):
        return max(neighbours)

    instance = instance_of("v a 1/2, v b 1/2, w a 1/2, w b 1/2")
    assert ordered.run(instance, ordered.balance, {}, HALF, step=careless).counts["b"] == 2
    found = expect(instance, ordered.balance, HALF, step=careless)
    assert (found.successes, found.loads) == ({"a": 0, "b": F(3, 4)}, {"a": 0, "b": 1})


def test_an_order_needs_equal_probabilities():
    instance = instance_of("v a 1/2, w a 1/3")
    with pytest.raises(InputError, match="equal probabilities"):
        ordered.run(instance, ordered.balance, {}, HALF)
    with pytest.raises(InputError, match="equal probabilities"):
        expect(instance, ordered.balance, HALF)


def test_the_triangle_has_its_reference_value():
    assert expect(triangle(2), ordered.balance, RISING).gain == F(113, 64)


@pytest.mark.parametrize("seed", range(25))
def test_the_expectation_is_the_mean_over_geometric_thresholds(seed):
    draw = Random(seed)
    p = draw.choice([F(1, 3), F(2, 5), F(1)])
    instance, gain = random_instance(draw, [p], offline=3, online=5), random_gain(draw)
    order = draw.choice([ordered.balance, ordered.weighted(instance, gain)])
    laws = [
        [*((i + 1, p * (1 - p) ** i) for i in range(len(edges))), (None, (1 - p) ** len(edges))]
        for edges in instance.neighbours.values()
    ]
    runs = []
    for outcome in product(*laws):
        copies = {u: limit for u, (limit, _) in zip(instance.offline, outcome, strict=True)}
        runs.append((prod(c for _, c in outcome), ordered.run(instance, order, copies, gain)))
    found = expect(instance, order, gain)
    for field in ("loads", "alpha", "beta"):
        for name, value in getattr(found, field).items():
            assert value == sum(chance * getattr(run, field)[name] for chance, run in runs)
    assert found.gain == sum(c * instance.weights[u] for c, run in runs for u in run.successful)
    assert found.successes == found.loads  # Lemma 16
    assert sum(found.alpha.values()) + sum(found.beta.values()) == found.gain


@pytest.mark.parametrize("seed", range(15))
def test_with_unequal_probabilities_it_is_the_mean_over_the_coins(seed):
    draw = Random(seed)
    instance = random_instance(draw, [F(2, 7), F(4, 7)], offline=3, online=5)
    gain = random_gain(draw)
    rule = draw.choice([greedy.least_load, greedy.largest_share(instance, gain)])
    sides = [(F(0), F(2, 7)), (F(2, 7), F(2, 7)), (F(4, 7), F(3, 7))]
    total = 0
    for tosses in product(sides, repeat=len(instance.online)):
        coins = {v: coin for v, (coin, _) in zip(instance.online, tosses, strict=True)}
        matches = greedy.play(instance, rule, coins).items()
        won = sum(instance.weights[u] for v, u in matches if u and coins[v] < instance.edges[v][u])
        total += won * prod(chance for _, chance in tosses)
    found = expect_rule(instance, rule, gain)
    assert found.gain == total == sum(found.alpha.values()) + sum(found.beta.values())


def test_unequal_probabilities_compare_loads_and_shares_not_counts():
    instance = instance_of("1 b 1/10, 2 b 1/5, 3 a 2/5, 4 a 1/10, 4 b 1/10, 5 a 1/10, 5 b 1/5")
    coins = dict.fromkeys(instance.online, F(9, 10))
    assert "".join(greedy.play(instance, greedy.least_load, coins).values()) == "bbaba"
    rule = greedy.largest_share(instance, LINEAR)
    assert "".join(greedy.play(instance, rule, coins).values()) == "bbabb"
    assert rule(instance.edges["5"])("b", 4) == -F(3, 25)
    assert expect_rule(instance_of("v a 1/5, w a 2/5"), greedy.least_load, LINEAR).alpha == {
        "a": F(4, 5) * F(2, 5) * F(1, 5)
    }


def test_the_budget_counts_states_and_finished_vertices_add_none():
    instance = instance_of("v a 1/2, w b 1/2, x b 1/2, y c 1, z c 1")
    steps = []
    expect_rule(instance, greedy.least_load, HALF, budget=6, advance=lambda: steps.append(1))
    assert len(steps) == 5
    with pytest.raises(TooManyStates):
        expect_rule(instance, greedy.least_load, HALF, budget=5)


def heedless(counts, copies, neighbours, order):
    return min(neighbours, key=counts.get)


@pytest.mark.parametrize("step", [ordered.choose, heedless])
@pytest.mark.parametrize("seed", range(12))
def test_no_chance_is_lost_when_a_step_matches_nobody_or_a_successful_vertex(seed, step):
    earlier = random_instance(Random(seed), [F(1, 3)], offline=3, online=7)
    instance = Instance.from_edges([*earlier.rows(), ("last", "new", F(1, 3))])
    assert expect(instance, ordered.balance, HALF, step=step).successes["new"] == F(1, 3)


def test_histories_that_end_in_one_state_add_their_chances():
    def timid(counts, copies, neighbours, order):
        return None if copies else max(neighbours)

    instance = instance_of("v a 1/2, w a 1/2, w b 1/2, x b 1/2, y c 1/2")
    found = expect(instance, ordered.balance, HALF, step=timid)
    assert found.successes == {"a": F(1, 2), "b": F(5, 8), "c": F(1, 2)}
