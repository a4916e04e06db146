from fractions import Fraction as F

import pytest
from matching_cases import instance_of

from proofs.errors import InputError
from proofs.matching.instance import Instance


def test_offline_names_are_sorted_and_online_ones_keep_their_first_row():
    instance = instance_of("z b 1/2, y c 1/3, z a 3/4, x d 0", b=2, e=0)
    assert instance.offline == ("a", "b", "c", "d", "e")
    assert instance.online == ("z", "y", "x")
    assert instance.weights == {"a": 1, "b": 2, "c": 1, "d": 1, "e": 0}
    assert instance.edges["x"] == instance.neighbours["d"] == {}
    assert instance.neighbours["b"] == {"z": F(1, 2)}
    assert str(instance) == "online,offline,probability,weight\nz,a,3/4,1\nz,b,1/2,2\ny,c,1/3,1"
    assert (instance.largest_probability, instance.unit) == (F(3, 4), F(1, 12))
    assert instance.weigh({"a": F(1, 3), "b": F(1, 2)}) == F(4, 3)
    assert not instance.has_equal_probabilities
    assert not instance.has_equal_weights


def test_edges_of_probability_zero_and_isolated_vertices_make_nothing_unequal():
    instance = instance_of("v a 2/5, w a 2/5, w b 0", b=7)
    assert instance.has_equal_probabilities
    assert instance.has_equal_weights
    assert instance.unit == F(2, 5)
    assert len({instance, instance_of("v a 2/5, w b 0, w a 2/5", b=7)}) == 1
    empty = instance_of("v a 0")
    assert (empty.unit, empty.largest_probability) == (1, 1)


@pytest.mark.parametrize(
    ("edges", "weights", "cause"),
    [
        ([("v", "u", F(3, 2))], None, "outside"),
        ([("v", "u", F(-1, 2))], None, "outside"),
        ([("v", "u", 0), ("v", "u", 1)], None, "twice"),
        ([("v", "u", 0.5)], None, "not float"),
        ([("v", "u", 1)], {"u": 0.5}, "not float"),
        ([("v", "u", 1)], {"u": F(-1, 2)}, "negative"),
        ([(1, "u", 1)], None, "text"),
        ([("v", 1, 1)], None, "text"),
    ],
)
def test_bad_input_is_refused(edges, weights, cause):
    with pytest.raises(InputError, match=cause):
        Instance.from_edges(edges, weights)
