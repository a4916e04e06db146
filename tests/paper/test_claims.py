"""The register of claims, and the rules that keep a check from grading itself."""

import ast
import json
import re
from fractions import Fraction
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from proofs.paper import claims
from proofs.paper.claims import CLAIMS
from proofs.paper.claims.beyond import FINITE_RATIOS
from proofs.paper.error_terms import theorem_2_error
from proofs.paper.facts import FACTS

ROOT = Path(__file__).parents[2]
THIRTY = ["theorem-1", "theorem-2", *(f"lemma-{number}" for number in range(3, 31))]


def test_the_thirty_come_first_and_rest_on_no_circle():
    assert list(CLAIMS)[:30] == THIRTY
    order = TopologicalSorter({name: claim.uses for name, claim in CLAIMS.items()}).static_order()
    assert set(order) == set(CLAIMS)


def test_no_claim_hides_another_of_the_same_id():
    assert sum(len(part.CLAIMS) for part in claims._PARTS) == len(CLAIMS)


def test_each_fact_is_listed_and_used():
    assert {fact for claim in CLAIMS.values() for fact in claim.facts} == set(FACTS)


def test_the_repaired_results():
    repaired = [name for name, claim in CLAIMS.items() if claim.repaired]
    assert repaired == [f"lemma-{number}" for number in (4, 14, 17, 18, 19, 20, 27)]


@pytest.mark.parametrize("claim", [c for c in CLAIMS.values() if c.findings], ids=lambda c: c.id)
def test_a_mathematical_finding_is_shown_and_repaired_by_steps(claim):
    for finding in claim.findings:
        steps = {finding.shown_by, finding.repaired_by}
        assert steps - {None} <= set(claim.steps)
        assert None not in steps or finding.kind in ("remark", "typo"), finding.title


def test_the_committed_certificate_proves_all_thirty():
    claims = json.loads((ROOT / "reports/certificate.json").read_bytes())["claims"]
    assert [claim["id"] for claim in claims] == list(CLAIMS)
    assert {claim["verdict"] for claim in claims} == {"holds", "repaired"}
    assert [claim["id"] for claim in claims if claim["grade"] != "proved"] == ["section-4.3"]


def test_only_the_kernel_accepts():
    def builds(node):
        if isinstance(node, ast.ImportFrom) and node.module == "proofs.kernel.outcome":
            return any(name.name == "accepted" for name in node.names)
        called = node.func if isinstance(node, ast.Call) else None
        return getattr(called, "id", getattr(called, "attr", "")) in ("Outcome", "accepted")

    sources = [*ROOT.glob("checks/**/*.py"), *ROOT.glob("proofs/**/*.py")]
    builders = {
        path.parent.name
        for path in sources
        if any(map(builds, ast.walk(ast.parse(path.read_text("utf-8")))))
    }
    assert builders == {"kernel"}


@pytest.mark.parametrize("offline", [1, 3, 100])
def test_the_error_of_theorem_2_falls_under_its_stated_bound(offline):
    errors = [theorem_2_error(offline, Fraction(1, 10 ** (6 * k))) for k in range(1, 6)]
    assert errors == sorted(errors, reverse=True)
    assert all(0 < error <= Fraction(6000 * offline**3, 10**k) for k, error in enumerate(errors, 1))
    assert errors[-1] < Fraction(1, 10**7)


@pytest.mark.parametrize(("offline", "p"), [(0, Fraction(1, 9)), (1, Fraction(1, 2)), (1, 0)])
def test_theorem_2_has_no_error_term_outside_its_range(offline, p):
    assert theorem_2_error(offline, p) is None


def test_the_docs_list_every_finding_and_every_finite_ratio():
    findings, results = (
        (ROOT / f"docs/{page}.md").read_text("utf-8") for page in ("findings", "new-results")
    )
    for claim in CLAIMS.values():
        assert all(f"| {claim.name} | {each.title}" in findings for each in claim.findings)
    table = re.findall(r"(?<=\| )(\d+) \| ([\d./]+) ", results)
    assert {int(k): Fraction(ratio) for k, ratio in table} == FINITE_RATIOS
