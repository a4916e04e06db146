"""How large an evaluation may be. Beyond a limit it is refused at once."""

import math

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


def check(instance: Instance, algorithm: str, trials: object, seed: object, duals: bool) -> None:
    edges = edge_count(instance)
    if not edges:
        raise InputError("the instance has no edge of positive probability: nothing can succeed")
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
    scale = 10**MAX_SCALE
    for u, weight in instance.weights.items():
        if weight > scale or 0 < weight * scale < 1:
            raise InputError(
                f"the weight of {u!r} is not within 1e-{MAX_SCALE} to 1e{MAX_SCALE}: rescale it"
            )
    if any(p.numerator * scale < p.denominator for p in instance.probabilities):
        raise InputError(f"a probability is below 1e-{MAX_SCALE}: write it as 0")
    common, most = 1, 10**MAX_UNIT_DIGITS
    for p in instance.probabilities if algorithm in ("balance", "weighted") else ():
        if (common := math.lcm(common, p.denominator)) > most:
            raise InputError(
                f"{algorithm} compares loads exactly, and the probabilities' common denominator "
                f"has over {MAX_UNIT_DIGITS} digits: write them as decimals"
            )


def edge_count(instance: Instance) -> int:
    return sum(map(len, instance.edges.values()))


def default_trials(instance: Instance, algorithm: str) -> int:
    small = 20_000 if algorithm in ("balance", "weighted") else 2000
    return 10_000 if edge_count(instance) <= small else 1000


def exact_budget(instance: Instance) -> int | None:
    """The states that an exact expectation may visit, or None for no limit."""
    offline, online = len(instance.offline), len(instance.online)
    if offline <= ALWAYS_EXACT[0] and online <= ALWAYS_EXACT[1]:
        return None
    bits = online * (instance.unit.denominator - 1).bit_length()
    return EXACT_WORK // (12 + offline) if bits <= EXACT_BITS else 0
