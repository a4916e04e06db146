"""How large an evaluation may be. Beyond a limit it is refused at once."""

import math
from fractions import Fraction

from proofs.errors import InputError
from proofs.matching.instance import Instance

MAX_TRIALS = 10**7
MAX_SEED = 2**64 - 1
MAX_WORK = 10**11  # trials times edges
MAX_SCALE = 100  # a probability or weight other than 0 lies within 10^±this, as doubles need
MAX_UNIT_DIGITS = 1000  # of the probabilities' common denominator, for Algorithms 1 and 2
MAX_DUAL_EDGES = 200
ALWAYS_EXACT = 6, 20  # offline and online vertices: at most 2^17 states, whatever the edges
EXACT_WORK = 2_000_000  # states visited, times the size of one
EXACT_BITS = 10_000  # of the denominator of a state's chance

_SCALE = 10**MAX_SCALE


def check(instance: Instance, algorithm: str, trials: object, seed: object, duals: bool) -> None:
    edges = instance.edge_count
    if not instance.online:
        raise InputError("the instance has no edge: give it at least one")
    if not isinstance(seed, int) or not 0 <= seed <= MAX_SEED:
        raise InputError(f"the seed must be a whole number from 0 to {MAX_SEED}")
    if trials is not None:
        if not isinstance(trials, int) or not 1 <= trials <= MAX_TRIALS:
            raise InputError(f"the trials must be a whole number from 1 to {MAX_TRIALS:,}")
        if trials * edges > MAX_WORK:
            raise InputError(f"with {edges:,} edges, ask for {MAX_WORK // edges:,} trials at most")
    if duals and edges > MAX_DUAL_EDGES:
        raise InputError(
            f"the duals are shown for up to {MAX_DUAL_EDGES} edges, and this instance has "
            f"{edges:,}: leave them out"
        )
    for u, weight in instance.weights.items():
        if fault := scale_fault(weight):
            raise InputError(f"the weight of {u!r} {fault}")
    for p in instance.probabilities:
        if fault := scale_fault(p):
            raise InputError(f"a probability {fault}")
    common, most = 1, 10**MAX_UNIT_DIGITS
    for p in instance.probabilities if algorithm in ("balance", "weighted") else ():
        if (common := math.lcm(common, p.denominator)) > most:
            raise InputError(
                f"{algorithm} compares loads exactly, and the probabilities' common denominator "
                f"has over {MAX_UNIT_DIGITS} digits: write them as decimals"
            )


def scale_fault(value: Fraction) -> str | None:
    """What is wrong with a probability or a weight that doubles cannot work with."""
    if value.numerator > _SCALE * value.denominator:
        return f"is above 1e{MAX_SCALE}: rescale it"
    if 0 < value.numerator * _SCALE < value.denominator:
        return f"is below 1e-{MAX_SCALE}: rescale it, or write it as 0"
    return None


def default_trials(instance: Instance, algorithm: str) -> int:
    small = 20_000 if algorithm in ("balance", "weighted") else 2000
    return 10_000 if instance.edge_count <= small else 1000


def exact_budget(instance: Instance) -> int | None:
    """The states that an exact expectation may visit, or None for no limit."""
    offline, online = len(instance.offline), len(instance.online)
    if offline <= ALWAYS_EXACT[0] and online <= ALWAYS_EXACT[1]:
        return None
    bits = online * (instance.unit.denominator - 1).bit_length()
    return EXACT_WORK // (12 + offline) if bits <= EXACT_BITS else 0
