"""Section 4.1: from stochastic rewards to the fractional problem with budgets."""

from sympy import And, Eq, Implies, Min, Rational

from proofs.analysis.formulas import Gamma
from proofs.paper.claim import Claim, Finding
from proofs.paper.error_terms import CAP, coupling_error, enhancement_error, rounding_loss
from proofs.paper.notation import (
    OPT,
    W,
    cap,
    delta,
    enhanced,
    error,
    integral,
    mean_load,
    n,
    p,
    plain,
    rewards,
    rounding_error,
    successes,
)

SIZES = "There are n offline vertices of total weight W, and no probability exceeds p. "
_PARTED = Min(coupling_error, 1)

LEMMA_14 = Claim(
    id="lemma-14",
    name="Lemma 14",
    title="From stochastic budgets to stochastic rewards",
    statement=(
        f"{SIZES}An algorithm A that is Γ-competitive for integral matching with stochastic "
        "budgets gives an algorithm A′ that is Γ-competitive with stochastic rewards. The additive "
        "error grows by n·p·W/2."
    ),
    formulas={
        "ratio": Implies(
            integral >= Gamma * OPT - error, rewards >= Gamma * OPT - error - W * coupling_error
        )
    },
    uses=("lemma-17",),
    steps={
        "exhausted": "Theorem 2's A does match to a vertex that has already succeeded.",
        "drop": "Such a match earns A nothing, so A′ may drop it.",
        "ratio": "The bound follows from Lemma 17, and its new term vanishes with p.",
    },
    argument=(
        "A′ copies A's matches, apart from those that it drops. When a match succeeds, A′ draws a "
        "budget within the load that the match added, and shows it to A."
    ),
    findings=(
        Finding(
            "proof",
            "A′ may be told to make an illegal match",
            printed="A′ matches each arrival to the vertex that A chooses.",
            wrong=(
                "With budgets, A may match to an exhausted vertex, and Theorem 2's A does so by "
                "design. With rewards, a vertex that has succeeded cannot be matched."
            ),
            repair="A′ drops those matches.",
            shown_by="exhausted",
            repaired_by="drop",
        ),
    ),
)

LEMMA_15 = Claim(
    id="lemma-15",
    name="Lemma 15",
    title="From fractional to integral matching",
    statement=(
        f"{SIZES}For p ≤ 1/3, a deterministic algorithm that is Γ-competitive for fractional "
        "matching with stochastic budgets gives a randomised one that is Γ-competitive for "
        "integral matching. The additive error grows by the terms of Lemmas 18 and 19."
    ),
    formulas={
        "ratio": Implies(
            plain >= Gamma * OPT - error,
            integral >= Gamma * OPT - error - W * (enhancement_error + rounding_error),
        ),
        "limit": enhancement_error + rounding_error <= 5502 * n**3 * p ** Rational(1, 6),
    },
    uses=("lemma-18", "lemma-19"),
    steps={
        "ratio": "The bound follows from Lemmas 18 and 19.",
        "limit": "The new terms vanish with p.",
    },
    argument="Run the fractional algorithm on δ-enhanced budgets, and round it.",
)

LEMMA_16 = Claim(
    id="lemma-16",
    name="Lemma 16",
    title="Successes equal the expected load",
    statement=(
        "Under any algorithm for stochastic rewards, the probability that u succeeds is its "
        "expected load. The paper credits this to Mehta and Panigrahi."
    ),
    formulas={"load": Eq(successes, mean_load)},
    facts=("induction", "sums", "conditioning"),
    steps={"load": "Given the past, an arrival adds as much to one side as to the other."},
    argument=(
        "Both sides start at 0. The algorithm chooses before the edge's coin is tossed, and only "
        "among vertices that have not succeeded."
    ),
)

LEMMA_17 = Claim(
    id="lemma-17",
    name="Lemma 17",
    title="Rewards and budgets give nearly the same gain",
    statement=(
        f"{SIZES}The expected gains of Lemma 14's A and A′ differ by at most W·min(n·p/2, 1), "
        "which is within the printed O(√(pn)·W). The paper speaks of loads. A's gain is its load, "
        "capped by the budgets, and the gain of A′ is its expected load, by Lemma 16."
    ),
    formulas={"near": And(rewards >= integral - W * _PARTED, rewards <= integral + W * _PARTED)},
    uses=("lemma-16",),
    facts=("induction", "sums", "conditioning", "calculus", "exponential"),
    steps={
        "printed": "The paper's own estimates of the two laws of a budget hold, for p ≤ 0.39.",
        "unbounded": "A total variation distance does not bound a difference of expected loads.",
        "indicators": "With budgets too, the expected gain of a match is its chance to exhaust u.",
        "coupling": "A match of probability q parts the two runs with chance at most p·q/2.",
        "near": "So they part with chance at most n·p/2, and then differ by at most W.",
    },
    argument=(
        "Both gains are the expected weight of the vertices that succeed. Run A and A′ on shared "
        "randomness. A match succeeds with chance q in one and 1 − e^(−q) in the other, and given "
        "success the budget has the same law in both. Summed over the matches of A′, q is its "
        "total load, whose expectation is at most n by Lemma 16."
    ),
    findings=(
        Finding(
            "proof",
            "Total variation does not control loads",
            printed="It is enough that the two laws of a budget are within O(√p) of each other.",
            wrong="That bounds a difference of means only for a bounded quantity. A load is not.",
            repair=(
                "Compare the success indicators, which have the same expectations. Coupling match "
                "by match also improves √p to p/2."
            ),
            shown_by="unbounded",
            repaired_by="near",
        ),
        Finding(
            "typo",
            "A sign, a root and a threshold",
            printed="exp(Σ p), the bound √(pn), and a p that is small enough.",
            wrong="The exponent lacks its minus sign, and the printed proof gives only √p·n.",
            repair=(
                "Read exp(−Σ p) and √p·n. Any p ≤ 0.39 is small enough. Our coupling gives √(pn) "
                "all the same."
            ),
            repaired_by="printed",
        ),
    ),
)

LEMMA_18 = Claim(
    id="lemma-18",
    name="Lemma 18",
    title="Rounding a fractional algorithm",
    statement=(
        f"{SIZES}Let p ≤ 1/3, and let δ ≤ 1 lie between p^(1/3) and twice that. Rounding a "
        "deterministic fractional algorithm A for δ-enhanced budgets gives an integral algorithm "
        "A′ that earns at most ε₁₈·W less. For each n, ε₁₈ tends to 0 with p."
    ),
    formulas={
        "near": integral >= enhanced - W * rounding_error,
        "error": Eq(rounding_error, rounding_loss),
        "cap": Eq(cap, CAP),
        "limit": rounding_error <= 5500 * n**3 * p ** Rational(1, 6),
    },
    uses=("lemma-4",),
    facts=("induction", "sums", "conditioning", "calculus", "exponential"),
    steps={
        "printed": "With the paper's δ and θ̄, Lemma 4's exponent is at most a multiple of log n.",
        "overflow": "If A pours past a budget, the budget does not bound the rounding's variance.",
        "trim": "Cutting A's loads off at its budgets leaves its gain as it was.",
        "late": "With a gap of up to δ, A can pass a budget that A′ has not yet seen.",
        "simulation": "While the gap is at most δ − p, A never passes a budget unseen.",
        "gain": "A run that does not fail loses at most δ at each vertex.",
        "moments": "Each rounding error has mean 0, size at most p, and variance at most p·load.",
        "failure": "So Lemma 4 bounds the chance that one vertex's gap passes δ − p.",
        "large": "Budgets above θ̄ cost at most n·(1 + δ + θ̄)·e^(−θ̄).",
        "near": "The three losses add up to ε₁₈.",
        "limit": "With θ̄ = log(n/p), ε₁₈ is at most 5500·n³·p^(1/6).",
    },
    argument=(
        "Trim A. Fix the budgets, and with them A's true run. A′ fails if, after some arrival, A's "
        "load at a vertex exceeds its own by more than δ − p. Until then it rounds the true run, "
        "so the chance of failure is that of independent rounding errors. A failed run, or one "
        "with a budget above θ̄, loses at most A's gain, which is at most W·(max θ + δ)."
    ),
    findings=(
        Finding(
            "proof",
            "The error bound does not vanish",
            printed="δ = p^(1/3)·log n and θ̄ = log n / p^(1/3), up to constant factors.",
            wrong=(
                "Lemma 4's exponent then stays below a multiple of log n as p → 0. The bound on "
                "failure does not fall, and the loss that it multiplies, θ̄·W, grows."
            ),
            repair="Take θ̄ = log(n/p). Then δ = p^(1/3) serves for every n.",
            effect="The lemma's conclusion stands for our δ, and so does Theorem 2.",
            shown_by="printed",
            repaired_by="limit",
        ),
        Finding(
            "proof",
            "Failure is noticed one arrival late",
            printed="A′ fails when its load falls more than δ behind A's.",
            wrong=(
                "A places an arrival before A′ rounds it, so it can pass an unseen budget first. "
                "What A′ does after a failure is not said."
            ),
            repair=(
                "Declare failure at δ − p, and apply Lemma 4 there. After a failure A′ carries on, "
                "and the proof counts none of its gain."
            ),
            shown_by="late",
            repaired_by="simulation",
        ),
        Finding(
            "gap",
            "A is taken to stop at its budgets",
            printed="The variance of the rounding is at most p times A's budget.",
            wrong="It is at most p times A's load, and the problem lets a load pass its budget.",
            repair="Drop what A pours past a budget, which earns nothing. Algorithm 3 pours none.",
            shown_by="overflow",
            repaired_by="trim",
        ),
    ),
)

LEMMA_19 = Claim(
    id="lemma-19",
    name="Lemma 19",
    title="Enhanced budgets cost little",
    statement=(
        f"{SIZES}For δ ≥ 0, any fractional algorithm earns at most n·δ·W less with δ-enhanced "
        "budgets than with plain ones. The paper states the opposite direction. That is true "
        "too, but it is not what Lemma 15 needs."
    ),
    formulas={
        "near": enhanced >= plain - W * enhancement_error,
        "converse": plain >= enhanced - W * enhancement_error * (1 + delta),
    },
    facts=("sums", "conditioning", "calculus", "exponential"),
    steps={
        "printed": "With the printed direction, Lemma 15 does not follow.",
        "memoryless": "A plain budget, given that it is at least δ, is an enhanced one.",
        "rest": "Where some budget is below δ, each budget contributes at most n·δ to its mean.",
        "near": "Splitting the plain gain over the two cases gives the bound.",
        "converse": "The same split proves the printed direction.",
    },
    argument="All n budgets reach δ with chance e^(−nδ). A gain is at most the sum of w_u·θ_u.",
    findings=(
        Finding(
            "statement",
            "The lemma points the wrong way",
            printed="Plain budgets give at least the gain of enhanced ones, less a little.",
            wrong=(
                "Lemma 15 starts from a guarantee for plain budgets, and Lemma 18 needs one for "
                "enhanced budgets. That takes the opposite inequality."
            ),
            repair=(
                "Enhanced budgets are plain ones given that all reach δ, so little is lost. The "
                "paper's own total variation argument would give both directions."
            ),
            effect="Theorem 2 stands with the repaired lemma.",
            shown_by="printed",
            repaired_by="near",
        ),
    ),
)

CLAIMS = (LEMMA_14, LEMMA_15, LEMMA_16, LEMMA_17, LEMMA_18, LEMMA_19)
