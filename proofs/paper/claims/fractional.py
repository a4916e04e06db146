"""Sections 4.2.1 to 4.2.5, and 4.3: what the duals of Algorithm 3 earn."""

from sympy import Eq, Implies, Integral, Max, Min

from proofs.analysis.formulas import f, load, mass, offline_share, theta, unequal_online_share, y
from proofs.paper.claim import Claim, Finding
from proofs.paper.claims.equal import SETTING
from proofs.paper.notation import (
    beta,
    final_load,
    mean_alpha,
    mean_beta,
    new_load,
    new_share,
    new_threshold,
    old_beta,
    old_load,
    old_share,
    w,
)

ALGORITHM_3 = (
    "Algorithm 3 has a continuous, non-decreasing f with values in [0, 1], and one fixed order "
    "for ties. "
)
TWO_RUNS = f"{ALGORITHM_3}Run it twice, and lower u's threshold in the new run. "
KEPT_SHARE = Max(0, mass * (1 - f(load)) - Integral(1 - f(y), (y, Min(theta, load), load)))

LEMMA_20 = Claim(
    id="lemma-20",
    name="Lemma 20",
    title="Lowering a threshold raises the other loads",
    statement=(
        f"{TWO_RUNS}At every moment, each vertex's new load is at least its old load or its new "
        "threshold. So no vertex but u has a lower load."
    ),
    formulas={
        "invariant": new_load >= Min(old_load, new_threshold),
        "others": Implies(old_load <= new_threshold, new_load >= old_load),
    },
    facts=("induction",),
    steps={
        "or": "With the printed “or”, two neighbours with room leave no level τ that sums to 1.",
        "ties": "If ties may be broken freely, one arrival can break the invariant.",
        "exchange": "A run that pours as much in all, and less somewhere, pours more elsewhere.",
        "invariant": "An arrival, or any first part of one, keeps the invariant.",
        "others": "A vertex whose threshold did not change has an old load within it.",
    },
    argument=(
        "An arrival is greedy: each point of load that a neighbour receives outranks each point "
        "that another neighbour leaves open. A vertex that broke the invariant would have room in "
        "the new run and have got less there, so another got more. One point of each then outranks "
        "the other in one run, and is outranked by it in the other."
    ),
    findings=(
        Finding(
            "proof",
            "Ties need a fixed order",
            printed="Each arrival is poured up to a level τ at which the fractions sum to 1.",
            wrong=(
                "Where f is flat, as all the paper's functions are in the end, no such τ need "
                "exist. If ties may be broken freely, the induction step is false."
            ),
            repair="One fixed order of the offline vertices breaks all ties.",
            shown_by="ties",
            repaired_by="invariant",
        ),
        Finding(
            "remark",
            "We take f to be continuous",
            printed="f is any non-decreasing function.",
            wrong="This is a limit of our check: its model of an arrival needs a continuous f.",
            repair="None is needed for Theorem 2. Eq. 15's function and ours are continuous.",
        ),
        Finding(
            "typo",
            "“or” for “and” in x_uv(τ)",
            printed="x_uv(τ) is the largest fraction that scores τ or stays within the threshold.",
            wrong="Then a neighbour with room takes the whole arrival at every level.",
            repair="Both conditions must hold, as the sentence after the display says.",
            shown_by="or",
            repaired_by="invariant",
        ),
    ),
)

LEMMA_21 = Claim(
    id="lemma-21",
    name="Lemma 21",
    title="Lowering a threshold lowers every β",
    statement=f"{TWO_RUNS}No online vertex has a larger β in the new run.",
    formulas={"share": new_share <= old_share},
    uses=("lemma-20",),
    facts=("sums",),
    steps={
        "between": "The invariant before and after an arrival does not imply it in between.",
        "rate": "At each time within an arrival, β grows no faster in the new run.",
    },
    argument=(
        "Our Lemma 20 holds after any first part of an arrival. β_v grows at the best score among "
        "the neighbours with room, and is the integral of that rate over the arrival."
    ),
    findings=(
        Finding(
            "gap",
            "Not a direct corollary of Lemma 20",
            printed="Higher loads, by Lemma 20, make β_v grow more slowly.",
            wrong="Lemma 20 speaks of the moments between arrivals, and β_v grows during one.",
            repair="Apply Lemma 20's step to every first part of the arrival, then integrate.",
            shown_by="between",
            repaired_by="rate",
        ),
    ),
)

LEMMA_22 = Claim(
    id="lemma-22",
    name="Lemma 22",
    title="The online vertices lose no more than u's lost load paid them",
    statement=(
        f"{ALGORITHM_3}{SETTING}A threshold θ ≤ ℓ costs any set S of online vertices at most "
        "what u's load between θ and ℓ had paid."
    ),
    formulas={
        "loss": Implies(theta <= load, beta >= old_beta - w * Integral(1 - f(y), (y, theta, load)))
    },
    uses=("lemma-20", "lemma-21"),
    facts=("sums", "calculus"),
    steps={
        "paid": "A vertex of load x has paid the online side w·∫₀ˣ(1 − f).",
        "others": "By Lemma 20, every other vertex pays at least as much in the new run.",
        "loss": "By Lemma 21 the vertices outside S gain nothing, which leaves the bound for S.",
    },
    argument="The sum of all β is what the offline vertices have paid.",
    findings=(
        Finding(
            "typo",
            "S is on the wrong side",
            printed="S is a set of offline vertices.",
            wrong="Only online vertices have a β.",
            repair="S is a set of online vertices.",
        ),
    ),
)

LEMMA_23 = Claim(
    id="lemma-23",
    name="Lemma 23",
    title="The offline vertex's share, in the fractional problem",
    statement=(
        f"{ALGORITHM_3}{SETTING}A threshold θ ≥ ℓ changes nothing in the run, and a lower "
        "one leaves u with load θ. With an exponential θ, u expects at least w_u times Eq. 11's "
        "first term."
    ),
    formulas={
        "load": Eq(final_load, Min(theta, load)),
        "same": Implies(theta >= load, Eq(beta, old_beta)),
        "share": mean_alpha >= w * offline_share,
    },
    uses=("lemma-20", "lemma-22"),
    facts=("induction", "calculus", "exponential"),
    steps={
        "cases": "The runs agree until u would pass θ, and by Lemma 20 u's load is then θ.",
        "same": "Equal loads before and after an arrival give it the same β.",
        "mean": "α_u is w_u·F(load), and its expectation is the printed integral.",
    },
    argument=(
        "The case analysis is an induction over arrivals. By the first step of Lemma 22, an "
        "arrival's β is the growth of what each vertex has paid. No limit is taken."
    ),
)

LEMMA_24 = Claim(
    id="lemma-24",
    name="Lemma 24",
    title="The online vertices' share, in the fractional problem",
    statement=(
        f"{ALGORITHM_3}{SETTING}A set S of u's neighbours gets at least "
        "w_u·p_u(S)·(1 − f(ℓ)), less Lemma 22's loss, in every run. With an exponential θ, S "
        "expects at least w_u times the last two terms of Eq. 11."
    ),
    formulas={"run": beta >= w * KEPT_SHARE, "share": mean_beta >= w * unequal_online_share},
    uses=("lemma-21", "lemma-22", "lemma-23"),
    facts=("sums", "calculus", "continuity", "exponential"),
    steps={
        "rate": "If u never succeeds, a neighbour's β grows at least at u's score at load ℓ.",
        "run": "With Lemma 22, that gives the bound in every run.",
        "mean": "Its expectation is the printed one, wherever the kink lies.",
    },
    argument=(
        "Over one arrival the rate gives β_v ≥ p_uv·w_u·(1 − f(ℓ)), and the p_uv of S sum to at "
        "least p_u(S). For θ ≥ ℓ the run is the same, by Lemma 23."
    ),
)

SECTION_4_3 = Claim(
    id="section-4.3",
    name="Section 4.3",
    title="The cascade",
    statement=(
        "With unequal probabilities, turning one online vertex away can move two more, then four, "
        "and so on, so no alternating path describes the change. Lemma 22 holds all the same."
    ),
    uses=("lemma-22",),
    steps={
        "doubling": "Level k of the cascade has 2^k online vertices, and all of them move.",
        "loss": "Lemma 22 holds on the cascade, for its worst set S.",
    },
    argument=(
        "The cascade is a binary tree, on which we run Algorithm 3 exactly. This is an "
        "illustration, checked up to the depth that the evidence gives. Its weights grow like "
        "3^depth. No theorem rests on it."
    ),
)

CLAIMS = (LEMMA_20, LEMMA_21, LEMMA_22, LEMMA_23, LEMMA_24, SECTION_4_3)
