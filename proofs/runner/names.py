"""Claims as users spell them."""

import difflib
import re
from collections.abc import Iterable

from proofs.errors import InputError

_SHORT = {"thm": "theorem", "lem": "lemma", "equation": "eq", "fig": "figure", "sec": "section"}


def _key(text: str) -> str:
    """What `Lemma 22`, `lemma22` and `lemma_022` have in common."""
    words = re.findall(r"[^\W\d_]+|\d+", text.casefold().replace("§", "section"))
    return "-".join(_SHORT.get(word, word.lstrip("0") or "0") for word in words)


def resolve(text: str, claims: Iterable[str]) -> str:
    """The id of the claim that `text` names."""
    ids = {_key(claim): claim for claim in claims}
    key = _key(text[:100])
    if key in ids:
        return ids[key]
    same_number = [other for other in ids if other.partition("-")[2] == key.split("-", 1)[-1]]
    near = (
        difflib.get_close_matches(key, same_number, n=1)
        or same_number
        or difflib.get_close_matches(key, ids, n=1)
    )
    guess = f"did you mean {ids[near[0]]}? " if near else ""
    raise InputError(f"there is no claim {text[:60]!r}; {guess}`proofs show` lists them")
