"""Laying evidence out changes its spelling, and loses nothing that a reader needs."""

from proofs.report.evidence import transcript

PREMISES = "f is non-decreasing; theta ≥ -1e-5; old_beta - sqrt(p) = Max(0, {∫[0, 1](y) dtheta})"


def check(evidence, outcome="refuted", **witness):
    return {"outcome": outcome, "evidence": evidence, "witness": witness}


def test_long_premises_are_listed_or_counted():
    long = check(f"alphabet ≥ -Gamma, given {PREMISES}\nx > 0, given x > 1; y > 1")
    assert transcript(long).splitlines() == [
        "alphabet ≥ −Γ, given",
        "  • f is non-decreasing; θ ≥ −1e-5",
        "  • old_β − √(p) = max(0, {∫[0, 1](y) dθ})",
        "x > 0, given x > 1; y > 1",
    ]
    assert transcript(long, premises=False).startswith("alphabet ≥ −Γ, given 3 premises\nx > 0")


def test_a_crash_is_quoted_as_it_is():
    assert transcript(check("KeyError: 'theta - 1'", "crashed")) == "KeyError: 'theta - 1'"


def test_a_witness_repeats_no_number_of_the_evidence_and_keeps_its_rows():
    shown = check("it: 3 < 4", value="3", bound="5", case="v1,a,1/2\nv2,a,1/2", theta="-1")
    assert transcript(shown).splitlines() == [
        "it: 3 < 4",
        "witness: bound = 5; θ = -1",
        "case:",
        "  v1,a,1/2",
        "  v2,a,1/2",
    ]


def test_a_model_is_grouped_by_vertex():
    model = {f"{name}(vertex {n})": str(n) for name in ("load", "place") for n in (1, 0)}
    expected = "vertex 0:\n  load = 0\n  place = 0\nvertex 1:\n  load = 1\n  place = 1"
    assert transcript(check("", **model)) == expected
