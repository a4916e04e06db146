"""Section 5: why the standard LP gives only 1/2."""

from sympy import And, Implies, Rational, exp

from proofs.analysis.formulas import Gamma, eq_17, f, load, offline_share
from proofs.paper.claim import Claim
from proofs.paper.claims.equal import ANY_GAIN, LIMIT, SETTING, UNWEIGHTED
from proofs.paper.notation import ALG, OPT, duals, mean_alpha, mean_beta, p

LEMMA_28 = Claim(
    id="lemma-28",
    name="Lemma 28",
    title="Randomised primal-dual on the standard LP",
    statement=(
        "Let Γ > 0, and let an algorithm keep non-negative duals on an unweighted instance. If in "
        "expectation they sum to at most its gain, and E[p_uv·α_u + β_v] ≥ Γ·p_uv on every edge, "
        "it earns at least Γ·OPT. In the formula, S = {v} and p = p_uv."
    ),
    formulas={
        "ratio": Implies(
            And(Gamma > 0, ALG >= duals, p * mean_alpha + mean_beta >= Gamma * p),
            ALG >= Gamma * OPT,
        )
    },
    uses=("lemma-16",),
    facts=("sums", "weak-duality"),
    steps={"duality": "The expected duals, divided by Γ, are feasible, so they cost at least OPT."},
    argument=(
        "The formula is read at the tightest edge. The primal objective is the "
        "load, which is the gain by Lemma 16."
    ),
)

LEMMA_29 = Claim(
    id="lemma-29",
    name="Lemma 29",
    title="The offline vertex's share, again",
    statement=f"{UNWEIGHTED}{SETTING}{LIMIT}Algorithm 1 gives u at least Lemma 5's bound.",
    formulas={"share": mean_alpha >= offline_share},
    uses=("lemma-5",),
    steps={"share": "This restates Lemma 5, whose algorithm, duals and two cases it has."},
    argument="Lemma 5's induction over arrivals is the case analysis of Section 5 too.",
)

LEMMA_30 = Claim(
    id="lemma-30",
    name="Lemma 30",
    title="One online vertex's share",
    statement=(
        f"{UNWEIGHTED}{ANY_GAIN}{SETTING}{LIMIT}Algorithm 1 gives one neighbour v of u at least "
        "e^(−ℓ)·p·(1 − f(ℓ)) in expectation. Here S = {v}."
    ),
    formulas={"share": mean_beta >= exp(-load) * p * (1 - f(load))},
    uses=("lemma-5", "lemma-6"),
    facts=("sums", "calculus", "exponential"),
    steps={
        "run": "β_v is at least p·(1 − f(ℓ)) if θ ≥ ℓ, and at least 0 otherwise.",
        "mean": "The expectation of that bound is the printed one.",
    },
    argument="For θ ≥ ℓ no vertex changes, by Lemma 5, so Lemma 6's count applies to {v}.",
)

EQ_17 = Claim(
    id="eq-17",
    name="Eq. 17",
    title="The standard LP's analysis stops at 1/2",
    statement=(
        "Lemmas 29 and 30 ask for Eq. 17 at every load. The constant 1/2 meets it with Γ = 1/2, "
        "and no measurable function with values in [0, 1] meets it with a larger Γ."
    ),
    formulas={"best": Implies(eq_17 >= Gamma, Gamma <= Rational(1, 2))},
    uses=("lemma-3", "lemma-28", "lemma-29", "lemma-30"),
    facts=("sums", "calculus", "exponential"),
    steps={
        "suffices": "With Lemmas 28 to 30, Eq. 17 gives the ratio Γ.",
        "half": "f ≡ 1/2 meets Eq. 17 with equality.",
        "linear": "Eq. 17 is linear in f, and weighs f(ℓ) by D = e^(−ℓ), which tends to 0.",
        "best": "A function that beat 1/2 by ε would lie ε/D below it, and so leave [0, 1].",
    },
    argument=(
        "Let d = f − 1/2, and let B(ℓ) be the integral of e^(−θ)·d up to ℓ. Beating 1/2 by ε means "
        "B − d·D ≥ ε at every load. Then B − ε, times a positive factor of at most 1, starts at −ε "
        "and never rises. So B ≤ 0 and d ≤ −ε/D. In the formula, Eq. 17 is assumed at every load."
    ),
)

CLAIMS = (LEMMA_28, LEMMA_29, LEMMA_30, EQ_17)
