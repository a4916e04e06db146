"""A ratio between our function's and our barrier's is open, whichever way it is claimed."""

from fractions import Fraction

import pytest

from proofs.paper.witnesses import no_function_earns, some_function_earns


@pytest.mark.parametrize(
    ("ratio", "some", "none"),
    [
        ("0.5736246", "accepted", "refuted"),
        ("0.57362465", "undecided", "undecided"),
        ("0.57362468", "undecided", "undecided"),
        ("0.5736247", "refuted", "accepted"),
    ],
)
def test_only_a_witness_decides(ratio, some, none):
    outcomes = some_function_earns(Fraction(ratio)), no_function_earns(Fraction(ratio))
    assert [outcome.status for outcome in outcomes] == [some, none]
    for outcome in outcomes:
        assert ("only known to lie in [0.5736246" in outcome.evidence) == (some == "undecided")
        assert outcome.witness or outcome.status != "refuted"


def test_a_ratio_above_the_ceiling_says_where_the_inequality_breaks():
    outcome = some_function_earns(Fraction("0.574"))
    assert {"load", "mass"} <= outcome.witness.keys()
    assert "no other earns 0.5736247" in outcome.evidence
