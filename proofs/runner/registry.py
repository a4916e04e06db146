"""The claims as the certificate lists them before any check has run."""

from dataclasses import asdict
from typing import cast

from proofs.analysis.certification import exact_text
from proofs.paper.claim import Claim
from proofs.paper.claims import CLAIMS
from proofs.paper.facts import FACTS
from proofs.paper.notation import latex
from proofs.runner.certificate import FORMAT, Certificate, ClaimEntry, FindingEntry
from proofs.runner.settings import SETTINGS
from proofs.runner.sources import digest


def _entry(claim: Claim) -> ClaimEntry:
    ratio = SETTINGS.ratios.get(claim.id, claim.ratio)
    return {
        "id": claim.id,
        "name": claim.name,
        "title": claim.title,
        "origin": claim.origin,
        "statement": claim.statement,
        "formulas": [latex(formula) for formula in claim.formulas.values()],
        "argument": claim.argument,
        "ratio": None if ratio is None else exact_text(ratio),
        "constants": [],
        "verdict": "unchecked",
        "grade": "assumed",
        "uses": list(claim.uses),
        "facts": list(claim.facts),
        "steps": [
            {"key": key, "text": text, "verdict": "unchecked", "grade": "assumed"}
            for key, text in claim.steps.items()
        ],
        "findings": [cast(FindingEntry, asdict(finding)) for finding in claim.findings],
        "checks": [],
    }


def draft() -> Certificate:
    """A certificate without checks."""
    return {
        "format": FORMAT,
        "sources": digest(),
        "run": {
            "complete": False,
            "profile": SETTINGS.profile,
            "seed": SETTINGS.seed,
            "selected": [],
            "set": {
                name: exact_text(SETTINGS.ratios[name])
                for name in CLAIMS
                if name in SETTINGS.ratios
            },
            "interrupted": False,
            "errors": [],
        },
        "claims": [_entry(claim) for claim in CLAIMS.values()],
        "facts": dict(FACTS),
        "constants": {},
        "witnesses": {},
        "figures": {},
        "libraries": {},
    }


def repaired() -> list[str]:
    """The claims that are `repaired` at best."""
    return [claim.id for claim in CLAIMS.values() if claim.repaired]
