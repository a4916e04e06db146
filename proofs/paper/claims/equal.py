"""Section 3: what the duals of an order-based algorithm earn."""

from sympy import Eq, Implies, Max, Min

from proofs.analysis.formulas import equal_online_share, f, load, mass, offline_share, theta
from proofs.paper.claim import Claim, Finding
from proofs.paper.notation import (
    beta,
    changed,
    final_load,
    least,
    mean_alpha,
    mean_beta,
    members,
    p,
    w,
)

SETTING = "Fix the thresholds of all vertices but u, and let ℓ be u's load if it never succeeds. "
ANY_GAIN = "Let f be non-decreasing, with values in [0, 1]. "
UNWEIGHTED = "Let all weights be 1. "
LIMIT = "In the limit of Section 3, where u's threshold θ is exponential and α_u = w_u·F(load), "
FEW_CHANGE = Implies(theta < load, changed * p <= load - theta)
KEPT_SHARE = (1 - f(load)) * Max(0, mass - Max(0, load - theta))

LEMMA_5 = Claim(
    id="lemma-5",
    name="Lemma 5",
    title="The offline vertex's share",
    statement=(
        f"{SETTING}Under any order-based algorithm, a threshold θ ≥ ℓ changes nothing in the run, "
        f"and a lower multiple θ of p leaves u with load θ. {LIMIT}a vertex of weight 1 expects "
        "at least the integral in Eq. 4's first term. F is the integral of f from 0."
    ),
    formulas={
        "load": Eq(final_load, Min(theta, load)),
        "same": Implies(theta >= load, Eq(changed, 0)),
        "share": mean_alpha >= offline_share,
    },
    facts=("induction", "calculus", "exponential"),
    steps={
        "order": "Algorithm 1's order is total, and puts each vertex's earlier copies first.",
        "cases": "The runs agree until u would pass θ, and from then on u's load is θ.",
        "mean": "The expectation of F(min(θ, ℓ)) is the printed integral, for any f.",
    },
    argument=(
        "The case analysis is an induction over arrivals, for any number of vertices. The entry "
        "for Section 3 bounds what taking the limit costs."
    ),
)

LEMMA_6 = Claim(
    id="lemma-6",
    name="Lemma 6",
    title="The online vertices' share",
    statement=(
        f"{ANY_GAIN}{SETTING}Every neighbour of u is good in the run where u never succeeds, and a "
        f"good vertex's β is at least what the copy (u, ℓ) would give. {UNWEIGHTED}{LIMIT}"
        "Algorithm 1 gives any set S of u's neighbours at least Eq. 4's second term, in "
        "expectation."
    ),
    formulas={
        "count": beta >= least * Max(0, members - changed),
        "run": beta >= KEPT_SHARE,
        "share": mean_beta >= equal_online_share,
    },
    uses=("lemma-5", "lemma-8"),
    facts=("induction", "sums", "calculus", "exponential"),
    steps={
        "good": "If u never succeeds, each of its neighbours takes a copy ranked above (u, ℓ).",
        "count": "So all of S, less the vertices that change, earn that copy's share or more.",
        "run": "With Lemma 8, β_S is at least (1 − f(ℓ))·(p_u(S) − (ℓ − θ)⁺)⁺ in every run.",
        "mean": "The expectation of that bound is the printed one, on both sides of the kink.",
    },
    argument=(
        "The first two steps are inductions over arrivals, for any order-based algorithm whose "
        "order agrees with its shares. For θ ≥ ℓ no vertex changes, by Lemma 5."
    ),
)

LEMMA_7 = Claim(
    id="lemma-7",
    name="Lemma 7",
    title="Few vertices turn bad under Stochastic Balance",
    statement=(
        f"{SETTING}Call an online vertex good if Algorithm 1 matches it at a load below ℓ. Giving "
        "u a threshold θ < ℓ, a multiple of p, changes the set of good vertices by at most "
        "(ℓ − θ)/p."
    ),
    formulas={"changed": FEW_CHANGE},
    uses=("lemma-5", "lemma-8"),
    steps={
        "partition": "In Algorithm 1's order, any copy ranked above a good one is good.",
        "changed": "So this lemma restates Lemma 8, for one cut.",
        "strict": "A neighbour of u can be matched at exactly ℓ, and so be bad from the start.",
        "covered": "Lemma 8's partition by rank calls every neighbour of u good.",
    },
    argument="Lemma 8 is proved for every partition of the copies that respects the order.",
    findings=(
        Finding(
            "gap",
            "The lemma misses vertices matched at exactly ℓ",
            printed="A vertex is good if it is matched at a load strictly below ℓ.",
            wrong=(
                "Lemma 6 counts the vertices matched at a load of at most ℓ, so it cannot cite "
                "this lemma. Section 3.2 has the same strict inequality, between shares."
            ),
            repair="Cite Lemma 8, whose partition by rank covers them. Our Lemmas 6 and 13 do.",
            shown_by="strict",
            repaired_by="covered",
        ),
    ),
)

LEMMA_8 = Claim(
    id="lemma-8",
    name="Lemma 8",
    title="Few vertices turn bad under any order-based algorithm",
    statement=(
        f"{SETTING}Call an online vertex good if it takes a copy ranked above (u, ℓ), or above any "
        "other fixed cut in the order. Under any order-based algorithm, giving u a threshold "
        "θ < ℓ, a multiple of p, changes the set of good vertices by at most (ℓ − θ)/p."
    ),
    formulas={"changed": FEW_CHANGE},
    uses=("lemma-5",),
    facts=("induction",),
    steps={
        "path": "Removing one copy starts an alternating path, which changes one vertex at most.",
        "changed": "Removing copies one at a time changes at most one more vertex each.",
    },
    argument=(
        "By Lemma 5 the threshold ℓ gives the same run as none. The first step is an induction "
        "over arrivals: the new run lacks u's last copy, and holds at most one copy, the path's "
        "tip, that the old run does not. The tip only moves down the order, so it crosses the cut "
        "at most once. The second step is an induction over the copies removed."
    ),
)

LEMMA_12 = Claim(
    id="lemma-12",
    name="Lemma 12",
    title="The offline vertex's share, with weights",
    statement=f"{ANY_GAIN}{SETTING}{LIMIT}Algorithm 2 gives u at least w_u times Lemma 5's bound.",
    formulas={"load": Eq(final_load, Min(theta, load)), "share": mean_alpha >= w * offline_share},
    uses=("lemma-5",),
    facts=("calculus", "exponential"),
    steps={
        "order": "Algorithm 2 is order-based, for any non-decreasing f and non-negative weights.",
        "mean": "By Lemma 5's cases, the expectation of w_u·F(load) is the printed integral.",
    },
    argument="Lemma 5's case analysis holds for every order-based algorithm.",
)

LEMMA_13 = Claim(
    id="lemma-13",
    name="Lemma 13",
    title="The online vertices' share, with weights",
    statement=(
        f"{ANY_GAIN}{SETTING}At any p, Algorithm 2 gives a set S of u's neighbours at least "
        f"w_u·(1 − f(ℓ))·(p_u(S) − (ℓ − θ)⁺)⁺ in every run. {LIMIT}S expects at least w_u times "
        "Lemma 6's bound."
    ),
    formulas={"run": beta >= w * KEPT_SHARE, "share": mean_beta >= w * equal_online_share},
    uses=("lemma-5", "lemma-6", "lemma-8", "lemma-12"),
    facts=("sums", "calculus", "exponential"),
    steps={
        "run": "Lemma 6's count and Lemma 8 give the bound in every run.",
        "mean": "Its expectation is the printed one, on both sides of the kink.",
    },
    argument=(
        "Algorithm 2 ranks copies by their shares, so Lemma 6's count applies, with "
        "w_u·p·(1 − f(ℓ)) as the share of (u, ℓ). So does Algorithm 1 when the weights are equal."
    ),
)

CLAIMS = (LEMMA_5, LEMMA_6, LEMMA_7, LEMMA_8, LEMMA_12, LEMMA_13)
