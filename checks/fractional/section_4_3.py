"""Section 4.3: the cascade doubles with depth, and Lemma 22 survives it."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from proofs.kernel.outcome import Outcome
from proofs.kernel.sampling import Trial, exhaust
from proofs.matching import fractional
from proofs.matching.cascade import EPSILON, cascade, rematched
from proofs.runner.declare import by_profile, check, control

from ..models.pouring_cases import Case, comparing
from .lemma_22 import worst_set_is_covered


def on_each_depth(trial: Callable[[int], Trial]) -> Outcome:
    deepest = by_profile(quick=4, full=7, deep=9)
    return exhaust(range(deepest + 1), trial, f"a depth of at most {deepest}")


@check("section-4.3", step="doubling")
@control(spill=EPSILON)
def affected_vertices_double(spill: Fraction = 2 * EPSILON) -> Outcome:
    def trial(depth: int) -> Trial:
        tree = cascade(depth, spill=spill)
        moved = rematched(*tree.runs())
        counts = [sum(v in moved for v in level) for level in tree.levels]
        doubles = counts == [2**level for level in range(depth + 1)]
        return Trial(doubles, tight=True, detail=f"moved at each level: {counts}")

    return on_each_depth(trial)


@check("section-4.3", step="loss")
@control(share=Fraction(1, 2))
def lemma_22_holds_on_the_cascade(share: Fraction = Fraction(1)) -> Outcome:
    def trial(depth: int) -> Trial:
        tree = cascade(depth)
        others = {each: limit for each, limit in tree.thresholds.items() if limit is not None}
        case = Case(tree.instance, others, tree.vertex, tree.lowered, tree.gain)
        return comparing(partial(worst_set_is_covered, share=share), fractional.pour)(case)

    return on_each_depth(trial)
