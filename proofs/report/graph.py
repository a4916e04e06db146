"""The dependency graph, whole or cut down to one result."""

from proofs.report.layout import Layout, lay_out
from proofs.report.story import Story
from proofs.runner.certificate import ClaimEntry

NODE = (112, 38)
_PITCH = (160, 46)


def arrows(story: Story, claims: list[ClaimEntry]) -> list[tuple[str, str]]:
    """From what is used to what uses it. An arrow that a longer chain implies is left out."""
    found = []
    for claim in claims:
        implied = {far["id"] for used in story.uses(claim) for far in story.ancestors(used)}
        found += [
            (used["id"], claim["id"]) for used in story.uses(claim) if used["id"] not in implied
        ]
    return [*dict.fromkeys(found)]


def graph(story: Story, claim: ClaimEntry | None = None) -> Layout:
    claims = [*story.ancestors(claim), claim] if claim else [*story.claims.values()]
    return lay_out(
        [*dict.fromkeys(one["id"] for one in claims)], arrows(story, claims), NODE[0], _PITCH
    )
