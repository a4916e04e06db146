"""The real checks, given a wrong constant or a wrong algorithm."""

import json
import subprocess
import sys
from importlib import import_module

import pytest
import z3

from checks.equal import lemma_08
from checks.fractional import lemma_22
from checks.models import pouring_cases, ranked_cases
from proofs.runner.settings import SETTINGS


@pytest.mark.parametrize(
    ("ratios", "status", "verdict"),
    [(("0.5761", "0.5727"), 0, "holds"), (("0.5762", "0.574"), 1, "fails")],
)
def test_the_theorems_hold_up_to_their_constants(ratios, status, verdict, tmp_path):
    options = [f"--set=theorem-{i}={ratio}" for i, ratio in enumerate(ratios, 1)]
    command = [sys.executable, "-m", "proofs", "verify", "theorem-1", "theorem-2", *options]
    run = subprocess.run(
        [*command, "--profile=quick", f"--out={tmp_path}"], capture_output=True, encoding="utf-8"
    )
    assert run.returncode == status, run.stdout + run.stderr
    theorems = json.loads((tmp_path / "certificate.json").read_bytes())["claims"][:2]
    assert [theorem["verdict"] for theorem in theorems] == [verdict, verdict]
    broken = [c for theorem in theorems for c in theorem["checks"] if c["outcome"] != "passed"]
    assert [{"load", "mass"} <= set(check["witness"]) for check in broken] == [True] * 2 * status


@pytest.mark.parametrize(
    ("lemma", "cases"), [(lemma_08, ranked_cases), (lemma_22, pouring_cases)], ids=["8", "22"]
)
def test_a_broken_algorithm_is_shrunk_to_a_few_rows(lemma, cases, monkeypatch):
    monkeypatch.setattr(SETTINGS, "profile", "full")
    outcome = lemma.holds_on_generated_instances(step=cases.gives_up)
    assert outcome.status == "refuted"
    header, *rows = outcome.witness["case"].splitlines()
    assert all(column in header for column in ("online", "offline", "probability"))
    assert 1 <= sum(row.lstrip().startswith("v") for row in rows) <= 12


@pytest.mark.parametrize(
    "module",
    [f"equal.lemma_{number:02}" for number in (5, 6, 7, 8, 12)]
    + [f"fractional.lemma_{number}" for number in (20, 21, 23, 24)],
)
def test_python_never_decides_a_formula_meant_for_z3(module, monkeypatch):
    """`a == b and c` would drop a premise or a goal without a word."""
    deciders, decide = [], z3.AstRef.__bool__

    def watched(term):
        deciders.append(sys._getframe(1).f_globals["__name__"])
        return decide(term)

    monkeypatch.setattr(SETTINGS, "profile", "quick")
    monkeypatch.setattr(z3.AstRef, "__bool__", watched)
    bodies = [
        body
        for name, body in vars(import_module(f"checks.{module}")).items()
        if hasattr(body, "checks") and not name.startswith(("holds_on", "real_"))
    ]
    assert {body().status for body in bodies} == {"accepted"}
    assert [name for name in deciders if name.startswith("checks.")] == []
