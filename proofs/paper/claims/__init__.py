"""Every claim, by its id, in the order of the report."""

from proofs.paper.claim import Claim
from proofs.paper.claims import (
    beyond,
    computed,
    equal,
    equal_ratio,
    fractional,
    preliminaries,
    reductions,
    standard,
    theorems,
    unequal_ratio,
)

_PARTS = (
    theorems,
    preliminaries,
    equal,
    equal_ratio,
    reductions,
    fractional,
    unequal_ratio,
    standard,
    beyond,
    computed,
)


def _place(claim: Claim) -> tuple[bool, int]:
    """The thirty numbered results in order, then the paper's others, then ours."""
    kind, _, number = claim.id.partition("-")
    return claim.origin == "project", int(number) if kind in ("theorem", "lemma") else 31


CLAIMS: dict[str, Claim] = {
    claim.id: claim for claim in sorted((c for part in _PARTS for c in part.CLAIMS), key=_place)
}
