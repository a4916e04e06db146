"""Claims and findings, as plain data. Prose is plain Unicode text; formulas are sympy's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from sympy import Basic

# Worst first. The first two make a claim `repaired`.
#   statement: false as printed, or not what the later proofs need
#   proof:     the statement stands, but a printed step is wrong
#   gap:       a true step, or a premise, is left out
#   remark:    a limit of the result that a reader could miss
Kind = Literal["statement", "proof", "gap", "remark", "typo"]
KINDS: tuple[Kind, ...] = ("statement", "proof", "gap", "remark", "typo")


@dataclass(frozen=True)
class Finding:
    """A place where the manuscript is wrong or incomplete."""

    kind: Kind
    title: str
    printed: str
    wrong: str
    repair: str
    effect: str = "Neither theorem is affected."
    shown_by: str | None = None  # the claim's step whose check shows the fault
    repaired_by: str | None = None  # the claim's step whose check proves the repair


@dataclass(frozen=True)
class Claim:
    """A result, and the steps of its proof. Each step needs a check.

    A formula is asserted under the hypotheses of `statement`, which it need not repeat.
    """

    id: str
    name: str  # "Lemma 22"
    title: str
    statement: str
    steps: Mapping[str, str]  # key -> what the step says
    argument: str  # how the steps add up to the statement: for the reader to judge
    formulas: Mapping[str, Basic] = field(default_factory=dict)  # what other proofs may cite
    uses: tuple[str, ...] = ()
    facts: tuple[str, ...] = ()  # keys of `proofs.paper.facts.FACTS`
    findings: tuple[Finding, ...] = ()
    ratio: Fraction | None = None  # the claimed constant, which `--set` replaces
    origin: Literal["paper", "project"] = "paper"

    @property
    def repaired(self) -> bool:
        return any(finding.kind in ("statement", "proof") for finding in self.findings)
