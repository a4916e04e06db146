"""Section 2: the two LPs, the primal-dual lemma and the concentration bound."""

from sympy import And, Eq, Implies, exp, sqrt

from proofs.analysis.formulas import Gamma, mass
from proofs.paper.claim import Claim, Finding
from proofs.paper.notation import ALG, CONF, OPT, M, a, duals, mean_alpha, mean_beta, p, t, tail, w

LEMMA_3 = Claim(
    id="lemma-3",
    name="Lemma 3",
    title="Randomised primal-dual on the configuration LP",
    statement=(
        "Let Γ > 0, and let an algorithm keep non-negative duals. Suppose that (1) in expectation "
        "they sum to at most its gain, and (2) for every u and every set S of u's neighbours, "
        "E[α_u + β_S] ≥ Γ·w_u·p_u(S), where β_S sums β_v over S. Then it earns at least Γ times "
        "CONF, the configuration LP's optimum. The paper's dual rules meet (1). The benchmark is "
        "the standard LP, which Section 2.2 reaches from CONF as p → 0."
    ),
    formulas={
        "ratio": Implies(
            And(Gamma > 0, ALG >= duals, mean_alpha + mean_beta >= Gamma * w * mass),
            ALG >= Gamma * CONF,
        ),
        "gain": Eq(duals, ALG),
    },
    uses=("lemma-16",),
    facts=("sums", "weak-duality", "induction"),
    steps={
        "duality": "The expected duals, divided by Γ, are feasible, so they cost at least CONF.",
        "split": "Each match adds its load to the duals, in two non-negative parts if 0 ≤ f ≤ 1.",
        "gain": "The duals sum to the weighted load, whose expectation is the gain by Lemma 16.",
        "capped": "Condition 1 as printed fails for Algorithm 1 on three arrivals.",
        "range": "Without f ≤ 1, a β can be negative.",
    },
    argument=(
        "In the formula, (u, S) is the tightest dual constraint: if it holds, all do. The printed "
        "condition 1 implies ours, since the capped load is at most the load. Algorithm 3 "
        "never passes a budget, so its gain is its weighted load in every run."
    ),
    findings=(
        Finding(
            "gap",
            "The algorithms do not meet condition 1 as printed",
            printed="The duals sum to the configuration LP's objective, Σ w_u·p_u(S)·x_uS.",
            wrong=(
                "The lemma is true, but the algorithms' duals sum to the load, which can pass 1, "
                "and p_u(S) stops at 1. One vertex with three arrivals at 1/2 has an expected load "
                "of 7/8, and a capped one of 3/4."
            ),
            repair=(
                "Compare the duals with the load, which Lemma 16 equates with the successes. That "
                "reaches the configuration LP, and Section 2.2 reaches the benchmark from there."
            ),
            shown_by="capped",
            repaired_by="gain",
        ),
        Finding(
            "gap",
            "f ≤ 1 is needed and never assumed",
            printed="f is any non-decreasing function with non-negative values.",
            wrong="Where f > 1, β_v is negative, and the duals are not feasible.",
            repair="Take f with values in [0, 1]. All the paper's functions have them.",
            shown_by="range",
            repaired_by="split",
        ),
    ),
)

LEMMA_4 = Claim(
    id="lemma-4",
    name="Lemma 4",
    title="A maximal Bernstein inequality",
    statement=(
        "Take independent variables of mean 0 and size at most a, whose variances sum to at most "
        "M. For t ≥ 0 with at + M > 0, their partial sums reach t with probability at most "
        "2·exp(−t²/(4(at + M))). The paper prints the denominator as 4at + M."
    ),
    formulas={"bound": tail <= 2 * exp(-(t**2) / (4 * (a * t + M)))},
    facts=("bernstein", "reflection", "exponential"),
    steps={
        "printed": "A fair ±1 walk breaks the printed bound.",
        "bound": "The maximal Bernstein inequality implies the repaired bound.",
    },
    argument="At t = 0 the bound is 2. For t > 0 it is weaker than Bernstein's.",
    findings=(
        Finding(
            "statement",
            "The bound is false as printed",
            printed="The probability is at most 2·exp(−t²/(4at + M)).",
            wrong=(
                "A fair ±1 walk of 871 steps reaches 119 with probability 5.44264e-5, above the "
                "bound of 5.43620e-5. With 10,000 steps and t = 300 it is four times the bound."
            ),
            repair="The denominator is 4(at + M). A lost bracket would explain it.",
            effect="Theorem 2 stands: Lemma 18, the only user, works with the repaired bound.",
            shown_by="printed",
            repaired_by="bound",
        ),
    ),
)

SECTION_2_2 = Claim(
    id="section-2.2",
    name="Section 2.2",
    title="The two LPs meet as p → 0",
    statement=(
        "The configuration LP maximises Σ w_u·p_u(S)·x_uS, and uses each offline and each online "
        "vertex at most once. If no probability exceeds p, its optimum lies between 1 − √p times "
        "the standard LP's optimum and that optimum itself, on an instance of any size."
    ),
    formulas={"below": CONF <= OPT, "near": CONF >= (1 - sqrt(p)) * OPT},
    facts=("sums", "conditioning"),
    steps={
        "below": "Scaled down, a configuration uses its edges for the same value, at load ≤ 1.",
        "variance": "Rounding an edge adds at most p times its mean to the variance of u's load.",
        "cap": "A load X of mean μ ≤ 1 has min(X, 1) ≥ X − (X − μ)²/(2√p) − μ·√p/2.",
        "near": "So the rounded load, capped at 1, keeps 1 − √p of its mean.",
    },
    argument=(
        "Mixing the scaled configurations by x_uS solves the standard LP with the same value. "
        "Conversely, round a solution of the standard LP, each online vertex independently. Every "
        "outcome solves the configuration LP, and their mean value is at least (1 − √p)·OPT. Our "
        "copy of the text lacks the display of the configuration LP: we read it off its dual."
    ),
)

CLAIMS = (LEMMA_3, LEMMA_4, SECTION_2_2)
