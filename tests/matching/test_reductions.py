import math
from fractions import Fraction as F
from random import Random

import pytest
from matching_cases import HALF, instance_of, random_gain, random_instance, uniforms

from proofs.matching import fractional
from proofs.matching.reductions import (
    enhanced,
    enhancement,
    pick,
    place,
    round_with_budgets,
    round_with_rewards,
)


@pytest.mark.parametrize("p", [F(1), F(1, 2), F(1, 8), F(3, 1000), F(2, 10**99), 1 - F(1, 10**30)])
def test_delta_is_just_above_the_cube_root(p):
    delta = enhancement(p)
    assert (delta * (1 - F(1, 10**12))) ** 3 < p <= delta**3
    assert delta <= 1


def test_an_exact_cube_root_is_kept():
    assert enhancement(F(1, 1000)) == F(1, 10)
    assert enhanced({"a": F(1), "b": None}, F(1, 10)) == {"a": F(11, 10), "b": None}


def test_rounding_picks_each_vertex_with_its_share():
    shares = {"b": F(1, 2), "a": F(1, 4)}
    assert [pick(shares, F(i, 4)) for i in range(4)] == ["a", "b", "b", None]


def test_a_place_inverts_the_conditioned_exponential_law():
    where = place(F(1, 3), F(1, 2))
    assert (1 - math.exp(-where / 2)) / (1 - math.exp(-1 / 2)) == pytest.approx(1 / 3)
    assert place(F(0), F(1)) == 0
    assert 1 - F(1, 10**15) < place(1 - F(1, 10**30), F(1)) < 1
    assert place(F(1, 3), F(1, 10**400)) == pytest.approx(1 / 3)


def test_a_match_to_a_successful_vertex_is_dropped():
    instance = instance_of(", ".join(f"{v} a 1/8" for v in "1234567"))
    draws = dict.fromkeys(instance.online, F(3, 4))
    coins = {**dict.fromkeys(instance.online, F(0)), "1": F(1, 8)}
    run = round_with_rewards(instance, HALF, draws, coins, dict.fromkeys(coins, F(1, 2)))
    assert (run.delta, run.budgets, run.capped) == (F(1, 2), {"a": F(3, 16)}, {"a": F(3, 16)})
    assert [each.picked for each in run.arrivals] == [*"aaaaa", None, None]
    assert [each.dropped for each in run.arrivals] == [False, False, True, True, True, False, False]
    assert run.arrivals[5].shares == {"a": F(1, 2)}
    assert (run.fractional, run.integral, run.failure) == ({"a": F(11, 16)}, {"a": F(5, 8)}, None)


def test_a_budget_is_seen_only_once_the_load_exceeds_it():
    instance, picks = instance_of("v a 1/2, w b 1/2"), {"v": F(0), "w": F(0)}
    run = round_with_budgets(instance, HALF, {"a": F(1, 2), "b": F(1, 3)}, picks)
    assert (run.budgets, run.capped) == ({"b": F(1, 3)}, {"a": F(1, 2), "b": F(1, 3)})


def test_failure_is_a_lead_above_delta_less_p_and_a_late_budget_keeps_the_load():
    def evenly(loads, limits, edges, weights, gain):
        seen.append(dict(limits))
        raised = {u: load + edges[u] / 2 for u, load in loads.items()}
        return fractional.Poured(raised, dict.fromkeys(edges, F(1, 2)), {}, F(0))

    seen = []
    instance = instance_of(", ".join(f"{v} {u} 1/5" for v in "12345678" for u in "ab"))
    picks = {v: F(0) if v <= "4" else F(1, 2) for v in instance.online}
    run = round_with_budgets(instance, HALF, {"b": F(0)}, picks, delta=F(2, 5), step=evenly)
    assert run.failure == 2  # b trails by 1/10, by 2/10 = δ − p, and then by 3/10
    assert [each.failed for each in run.arrivals] == [False] * 2 + [True] * 6
    assert seen[4:6] == [{}, {"b": F(1, 2)}]
    rewarded = round_with_rewards(instance, HALF, picks, picks, picks, delta=F(2, 5), step=evenly)
    assert (rewarded.delta, rewarded.failure) == (F(2, 5), 2)


@pytest.mark.parametrize("seed", range(60))
def test_until_failure_a_runs_as_if_it_knew_the_enhanced_budgets(seed):
    draw = Random(seed)
    instance = random_instance(draw, [F(1, 5), F(1, 4), F(1, 3)], offline=3, online=12)
    gain, picks = random_gain(draw), uniforms(draw, instance)
    run = round_with_rewards(instance, gain, picks, *(uniforms(draw, instance) for _ in range(2)))
    budgets = {u: run.budgets.get(u, run.integral[u]) for u in instance.offline}
    assert round_with_budgets(instance, gain, budgets, picks) == run  # Lemma 14's coupling
    true = fractional.run(instance, enhanced(budgets, run.delta), gain)
    end = None if run.failure is None else run.failure + 1
    assert [(each.online, each.shares, each.fractional) for each in run.arrivals[:end]] == [
        (each.online, each.shares, each.after) for each in true.arrivals[:end]
    ]
    assert run.arrivals[-1].integral == {
        u: sum(instance.edges[each.online][u] for each in run.arrivals if each.picked == u)
        for u in instance.offline
    }
