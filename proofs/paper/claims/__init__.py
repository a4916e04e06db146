"""Every claim, by its id, in the order of the report."""

from proofs.paper.claim import Claim

CLAIMS: dict[str, Claim] = {}
