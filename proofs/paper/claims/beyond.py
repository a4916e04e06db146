"""Results of this project, which the paper does not claim. docs/new-results.md proves them."""

from fractions import Fraction

from sympy import And, Eq, Implies, Max, Sum, symbols

from proofs.analysis.formulas import Gamma, eq_4, eq_11, f, mass
from proofs.paper.claim import Claim
from proofs.paper.notation import ALG, OPT, Gamma_5, mean_alpha, mean_beta, p, w

i, j, L, m, k = symbols("i j L m k", real=True)  # whole numbers
GEOMETRIC_SIDE = Sum(p * (1 - p) ** i * f(i * p), (i, 0, L - 1)) + (1 - f(L * p)) * p * (
    (1 - p) ** L * m + Sum(p * (1 - p) ** (j - 1) * Max(0, m - (L - j)), (j, 1, L))
)
_RATIOS = """
    1:1/2         2:17/30       3:0.57395382  4:0.57589375  5:0.57657803  6:0.57684623
    7:0.57694901  8:0.57697867  9:0.57697412  10:0.57695330 11:0.57692501 12:0.57689376
    13:0.57686191 14:0.57683068 15:0.57680069 16:0.57677223 17:0.57674541 18:0.57672022
    19:0.57669662 20:0.57667451 50:0.57636535 100:0.57623918
"""
FINITE_RATIOS = {int(k): Fraction(ratio) for k, ratio in (e.split(":") for e in _RATIOS.split())}

IMPROVED_RATIO = Claim(
    id="improved-ratio",
    name="Improved ratio",
    title="Theorem 2 holds with 0.573624",
    origin="project",
    statement=(
        "Our piecewise-linear function meets Eq. 11 with the claimed ratio as Γ, at every load and "
        "mass. So Algorithm 3 earns that ratio, and Theorem 2 improves from 0.572 to 0.5736."
    ),
    formulas={"eq-11": eq_11 >= Gamma * mass},
    ratio=Fraction("0.573624"),
    uses=("theorem-2", "certifier"),
    steps={"earns": "The certifier encloses the least ratio over all loads and masses."},
    argument=(
        "Theorem 2's chain holds for any continuous, non-decreasing function with values in "
        "[0, 1], and any Γ, that meet Eq. 11."
    ),
)

RATIO_CEILING = Claim(
    id="ratio-ceiling",
    name="Ceiling",
    title="No function earns 0.573625 under Eq. 11",
    origin="project",
    statement=(
        "No measurable function with values in [0, 1] meets Eq. 11 with the claimed ratio as Γ. "
        "This limits the paper's analysis. It does not limit Algorithm 3, which may do better."
    ),
    ratio=Fraction("0.573625"),
    uses=("improved-ratio", "certifier"),
    facts=("sums", "calculus", "continuity", "exponential"),
    steps={
        "barrier": "A continuous ψ ≥ 0 has L[ψ] < Γ on all of [0, X], and ψ(X) > 1.",
        "window": "Just past the point where φ first drops below ψ, its integrals are nearly ψ's.",
        "compare": "Where φ is then below ψ, L[φ] is at most L[ψ] and a little, so below Γ.",
    },
    argument=(
        "Write φ = 1 − f, and L[φ] for the left side of Eq. 13. Since φ(X) ≤ 1 < ψ(X), there are "
        "loads where φ < ψ. Take one within η of their infimum. Before that window φ ≥ ψ, so no "
        "integral of φ falls short of ψ's by more than η·max ψ. For a small η that leaves "
        "L[φ] < Γ, and Eq. 11 fails at mass 1."
    ),
)

EQ_5_OPTIMAL = Claim(
    id="eq-5-optimal",
    name="Optimality of Eq. 5",
    title="No function beats Eq. 5 under Eq. 4",
    origin="project",
    statement=(
        "No measurable function with values in [0, 1] meets Eq. 4 with a Γ above that of Eq. 5, "
        "however slightly. This limits the analysis, not Stochastic Balance."
    ),
    formulas={"best": Implies(eq_4 >= Gamma * mass, Gamma <= Gamma_5)},
    uses=("lemma-10", "lemma-11", "eq-5"),
    facts=("sums", "calculus", "exponential"),
    steps={
        "linear": "At mass 1, Eq. 4 is linear in f, and weighs f(ℓ) by a D > 0 that tends to 0.",
        "equality": "Eq. 5 meets it with equality at every load.",
        "best": "A function that beat Eq. 5 by ε would lie ε/D below it, and so leave [0, 1].",
    },
    argument=(
        "In the formula, Eq. 4 is assumed at every load and mass. Let d be the other function "
        "less Eq. 5's, and B(ℓ) the integral of e^(−θ)·d up to ℓ. Then B − d·D ≥ ε at every load, "
        "and the comparison is the one made for Eq. 17."
    ),
)

FINITE_PROBABILITY = Claim(
    id="finite-probability",
    name="Finite probabilities",
    title="Stochastic Balance at p = 1/k, with no limit",
    origin="project",
    statement=(
        "Let every edge succeed with probability p = 1/k. If a non-decreasing f with values in "
        "[0, 1] meets the premise below for all whole L ≥ 0 and 1 ≤ m ≤ k, then Algorithm 2 with "
        "f, and Algorithm 1 if the weights are equal, earns at least Γ times the standard LP's "
        "optimum. The evidence gives Γ for each k up to 20, and for 50 and 100."
    ),
    formulas={
        "share": mean_alpha + mean_beta >= w * GEOMETRIC_SIDE,
        "ratio": Implies(And(Eq(p * k, 1), GEOMETRIC_SIDE >= Gamma * m * p), ALG >= Gamma * OPT),
    },
    uses=("lemma-3", "lemma-12", "lemma-13", "section-2.2"),
    facts=("induction", "sums", "conditioning", "series", "integrality"),
    steps={
        "shares": "The left side is the mean, over a geometric threshold, of the bounds on a run.",
        "recurrence": "From L to L + 1, the second sum gains a first term and shrinks by 1 − p.",
        "closed": "So the closed forms that the search over L and m uses equal the sums.",
        "ratios": "For each k, a function meets the inequality at every L and m, exactly.",
        "ratio": "At p = 1/k the two LPs have the same optimum, so Lemma 3 gives the ratio.",
    },
    argument=(
        "u takes L matches if it never succeeds, and succeeds at its j-th with chance "
        "p·(1 − p)^(j−1). A set S of more than k neighbours has the mass of any k of them, and no "
        "less β. The standard LP is a matching LP in which each offline vertex has capacity k, so "
        "it has a whole optimal solution, which solves the configuration LP with the same value."
    ),
)

CLAIMS = (IMPROVED_RATIO, RATIO_CEILING, EQ_5_OPTIMAL, FINITE_PROBABILITY)
