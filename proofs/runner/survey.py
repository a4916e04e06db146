"""The claims and their checks, without running any."""

import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any, cast

from proofs.runner.catalogue import Catalogue, discover
from proofs.runner.certificate import Certificate
from proofs.runner.settings import PROFILES, Settings
from proofs.runner.supervisor import Worker, checks_root
from proofs.runner.trial import Result
from proofs.runner.verdicts import judge

_SAID = ("statement", "formulas", "ratio")
_ENDED = ("outcome", "evidence", "method", "witness", "controls", "grade")


def survey(earlier: Certificate | None = None) -> Certificate:
    """Every claim as it is registered now, with the results that `earlier` holds for its checks.

    A result is dropped if the check's source or its claim's statement has changed since.
    """
    was: dict[str, Any] = dict(earlier.get("run", {})) if earlier else {}
    ratios = {claim: Fraction(ratio) for claim, ratio in was.get("set", {}).items()}
    settings = Settings(was.get("profile", "full"), was.get("seed", 0), ratios)
    with tempfile.TemporaryDirectory(prefix="proofs-", ignore_cleanup_errors=True) as scratch:
        worker = Worker(settings, PROFILES["full"], Path(scratch))
        try:
            catalogue = discover(checks_root(), worker)
        finally:
            worker.close()
    faulty = {c.id: Result(c.ending, c.fault) for c in catalogue.checks if c.fault}
    certificate = judge(catalogue, (_still_valid(catalogue, earlier) if earlier else {}) | faulty)
    certificate["run"]["complete"] &= was.get("complete", False)
    return certificate


def _still_valid(catalogue: Catalogue, earlier: Certificate) -> dict[str, Result]:
    now = {claim["id"]: claim for claim in catalogue.draft["claims"]}
    sources = {check.id: (check.claims, check.step, check.source) for check in catalogue.checks}
    # Which checks read a changed ratio is not recorded, so a run with any fault vouches for none.
    read = [] if earlier.get("run", {}).get("errors") else list(catalogue.draft["run"]["set"])
    results = {}
    for claim in earlier["claims"]:
        if claim["id"] not in now or any(claim.get(k) != now[claim["id"]].get(k) for k in _SAID):
            continue
        for check in cast(list[dict[str, Any]], claim.get("checks", [])):
            declared = [claim["id"]], check.get("step"), check.get("source")
            ended = {key: check[key] for key in _ENDED if key in check}
            same = sources.get(check.get("id", "")) == declared
            if same and len(ended) == len(_ENDED) and check["outcome"] != "not-run":
                results[check["id"]] = Result(**ended, ratios_read=read)
    return results
