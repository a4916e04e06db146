"""The claims as the certificate lists them before any check has run."""

from dataclasses import asdict
from fractions import Fraction
from typing import cast

from proofs.kernel.balls import decimal
from proofs.paper.claim import Claim
from proofs.paper.claims import CLAIMS
from proofs.paper.facts import FACTS
from proofs.paper.notation import latex
from proofs.runner.certificate import FORMAT, Certificate, ClaimEntry, FindingEntry
from proofs.runner.settings import SETTINGS


def _exactly(ratio: Fraction) -> str:
    """A decimal where there is one, else a fraction."""
    for digits in range(ratio.denominator.bit_length()):
        if 10**digits % ratio.denominator == 0:
            return decimal(ratio, digits, up=False)
    return str(ratio)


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
        "ratio": None if ratio is None else _exactly(ratio),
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
        "run": {
            "complete": False,
            "profile": SETTINGS.profile,
            "seed": SETTINGS.seed,
            "selected": [],
            "set": {name: _exactly(ratio) for name, ratio in sorted(SETTINGS.ratios.items())},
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
