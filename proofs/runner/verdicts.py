"""From the results of the checks to the verdict and grade of every step and claim."""

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any

from proofs.kernel.outcome import GRADES, Grade
from proofs.runner.catalogue import Catalogue
from proofs.runner.certificate import (
    VERDICTS,
    Certificate,
    CheckEntry,
    ClaimEntry,
    Ending,
    StepEntry,
    Verdict,
    rests_on,
)
from proofs.runner.trial import NOT_RUN, Result, entry

_VERDICT_OF: dict[Ending, Verdict] = {"passed": "holds", "not-run": "unchecked", "refuted": "fails"}


def _worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=VERDICTS.index, default="unchecked")


def _verdict(checks: Sequence[CheckEntry]) -> Verdict:
    return _worst(_VERDICT_OF.get(check["outcome"], "undecided") for check in checks)


def _judge_step(step: StepEntry, checks: Sequence[CheckEntry]) -> None:
    """The grade of its best check, provided that every one of them passed."""
    step["verdict"] = _verdict(checks)
    if step["verdict"] == "holds":
        step["grade"] = min((check["grade"] for check in checks), key=GRADES.index)
        if step["grade"] == "assumed":
            step["verdict"] = "unchecked"


def _faults(claim: ClaimEntry, certificate: Certificate) -> list[str]:
    """What is wrong with how a claim is registered."""
    uses = {other["id"]: other["uses"] for other in certificate["claims"]}
    steps = {None, *(step["key"] for step in claim["steps"])}
    cited = [f[key] for f in claim["findings"] for key in ("shown_by", "repaired_by")]
    faults = [f"uses the unknown claim {name}" for name in claim["uses"] if name not in uses]
    faults += [
        f"names the unknown fact {f}" for f in claim["facts"] if f not in certificate["facts"]
    ]
    faults += [f"has a finding that cites the unknown step {s}" for s in cited if s not in steps]
    if claim["id"] in rests_on(uses, claim["id"]):
        faults.append("rests on itself")
    return [f"{claim['id']} {fault}" for fault in faults]


def _judge_claims(certificate: Certificate, repaired: Sequence[str], unread: set[str]) -> None:
    """The worst verdict and weakest grade among a claim's steps and all that it rests on."""
    own: dict[str, tuple[Verdict, Grade]] = {}
    for claim in certificate["claims"]:
        for step in claim["steps"]:
            _judge_step(step, [check for check in claim["checks"] if check["step"] == step["key"]])
        faults = _faults(claim, certificate)
        if claim["id"] in unread and _verdict(claim["checks"]) == "holds":
            faults.append(f"the ratio of {claim['id']} is set, but no check reads it")
        certificate["run"]["errors"] += faults
        verdicts = [_verdict(claim["checks"]), _worst(s["verdict"] for s in claim["steps"])]
        grades = [step["grade"] for step in claim["steps"]]
        verdict = _worst([*verdicts, "undecided" if faults else "holds"])
        own[claim["id"]] = (
            verdict,
            max(grades, key=GRADES.index) if verdict == "holds" else "assumed",
        )
    uses = {claim["id"]: claim["uses"] for claim in certificate["claims"]}
    for claim in certificate["claims"]:
        parts = [own[name] for name in (claim["id"], *rests_on(uses, claim["id"]))]
        best: Verdict = "repaired" if claim["id"] in repaired else "holds"
        claim["verdict"] = _worst([best, *(verdict for verdict, _ in parts)])
        claim["grade"] = max((grade for _, grade in parts), key=GRADES.index)


def _exhibit(shown: dict[str, Any], more: Mapping[str, Any], errors: list[str]) -> None:
    for name, value in more.items():
        if shown.setdefault(name, value) != value:
            errors.append(f"two checks exhibit different values of {name}")


def judge(catalogue: Catalogue, results: Mapping[str, Result]) -> Certificate:
    """The certificate of these results. A check without a result was not run."""
    certificate = deepcopy(catalogue.draft)
    claims = {claim["id"]: claim for claim in certificate["claims"]}
    errors = certificate["run"]["errors"]
    for check in catalogue.checks:
        result = results.get(check.id, NOT_RUN)
        for name in check.claims:
            claims[name]["checks"].append(entry(check, result))
            claims[name]["constants"] = sorted({*claims[name]["constants"], *result.constants})
        if check.fault and check.id in results:
            errors.append(f"{check.id}: {check.fault}")
        _exhibit(certificate["constants"], result.constants, errors)
        _exhibit(certificate["witnesses"], result.witnesses, errors)
    certificate["constants"] = dict(sorted(certificate["constants"].items()))
    certificate["witnesses"] = dict(sorted(certificate["witnesses"].items()))
    read = {claim for result in results.values() for claim in result.ratios_read}
    _judge_claims(certificate, catalogue.repaired, set(certificate["run"]["set"]) - read)
    certificate["run"]["complete"] = not certificate["run"]["set"] and all(
        check.id in results for check in catalogue.checks
    )
    return certificate
