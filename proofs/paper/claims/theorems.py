"""The two theorems."""

from fractions import Fraction

from sympy import Implies, Rational, sqrt

from proofs.analysis.formulas import Gamma, eq_11, mass
from proofs.paper.claim import Claim, Finding
from proofs.paper.error_terms import total_error
from proofs.paper.notation import ALG, OPT, W, n, p, rewards

THEOREM_1 = Claim(
    id="theorem-1",
    name="Theorem 1",
    title="0.576 for equal, vanishing probabilities",
    statement=(
        "Let every edge succeed with the same probability p ≤ 1/4, and let Γ = 1 − f(0) for the f "
        "of Eq. 5. Algorithm 2 with this f, and Algorithm 1 if the weights are equal, earns at "
        "least (1 − 4p)(1 − √p)·Γ times the standard LP's optimum, on an instance of any size. "
        "Γ exceeds the claimed ratio, so the algorithm has that ratio once p is small enough: "
        "for 0.576, any p ≤ 3·10⁻⁸ will do."
    ),
    formulas={"ratio": ALG >= (1 - 4 * p) * (1 - sqrt(p)) * Gamma * OPT},
    ratio=Fraction("0.576"),
    uses=("lemma-3", "section-2.2", "lemma-7", "eq-5", "section-3"),
    facts=("sums", "conditioning"),
    steps={
        "constant": "Γ exceeds the claimed ratio.",
        "chain": "The bound follows from Section 3's, Eq. 4, Lemma 3 and Section 2.2.",
        "limit": "The factor (1 − 4p)(1 − √p) is at least 1 − 3√p, so it tends to 1.",
        "small": "For p ≤ 3·10⁻⁸ the bound is at least 0.576.",
    },
    argument=(
        "For each u and S, and any thresholds of the other vertices, the expected duals are at "
        "least (1 − 4p)·w_u times the left side of Eq. 4, which is at least Γ·p_u(S). Averaging "
        "over those thresholds gives Lemma 3's condition 2. Section 2.2 carries Lemma 3's bound "
        "from the configuration LP to the benchmark. Lemma 7 is on the paper's route; ours takes "
        "Lemma 8 in its place."
    ),
)

THEOREM_2 = Claim(
    id="theorem-2",
    name="Theorem 2",
    title="0.572 for unequal, vanishing probabilities",
    statement=(
        "Let no edge succeed with probability above p ≤ 1/3, on n offline vertices of total weight "
        "W. Some continuous, non-decreasing f with values in [0, 1] meets Eq. 11 with the claimed "
        "ratio as Γ. Given p, simulate Algorithm 3 with that f and budgets enhanced by "
        "δ = p^(1/3), round it independently, and drop any match to a vertex that has succeeded. "
        "This earns at least "
        "Γ·OPT − o(1), where OPT is the standard LP's optimum. The o(1) is explicit, and at most "
        "6000·n³·p^(1/6)·W. That bound shows the limit, and is too weak for any p met in practice."
    ),
    formulas={
        "ratio": Implies(
            eq_11 >= Gamma * mass, rewards >= (1 - sqrt(p)) * Gamma * OPT - W * total_error
        ),
        "limit": Implies(
            eq_11 >= Gamma * mass, rewards >= Gamma * OPT - 6000 * n**3 * p ** Rational(1, 6) * W
        ),
    },
    ratio=Fraction("0.572"),
    uses=(
        *("lemma-3", "section-2.2", "lemma-14", "lemma-15", "lemma-18", "lemma-23", "lemma-24"),
        *("lemma-25", "lemma-26", "lemma-27", "certifier"),
    ),
    facts=("sums", "conditioning"),
    steps={
        "constant": "A function meets Eq. 11 at the claimed ratio, for all loads and masses.",
        "chain": "The bound follows from Lemmas 3, 14, 15, 23 and 24, and Section 2.2.",
        "limit": "The loss against Γ·OPT is at most 6000·n³·p^(1/6)·W.",
    },
    argument=(
        "In the formulas, Eq. 11 is assumed at every load and mass. For any thresholds of the "
        "other vertices, Lemmas 23 and 24 put w_u times its left side under the expected duals of "
        "Algorithm 3. So, averaged, Lemma 3 makes it Γ-competitive against CONF in the "
        "fractional problem. Section 2.2 moves to the benchmark, Lemma 15 to integral matches and "
        "Lemma 14 to stochastic rewards. OPT is at most W. Lemmas 25 to 27 are on the paper's "
        "route to Eq. 11. Our certifier covers every load and mass without them."
    ),
    findings=(
        Finding(
            "remark",
            "The o(1) depends on the instance",
            printed="Eq. 10 subtracts a term that tends to 0 with p.",
            wrong=(
                "The term also grows with the number of offline vertices and their total weight. "
                "The proof gives no single p that serves instances of every size."
            ),
            repair="Read the theorem as a limit in p with n and W fixed. We give the term in full.",
            effect="Theorem 2 holds in that sense. Theorem 1 needs no such reading.",
            repaired_by="limit",
        ),
    ),
)

CLAIMS = (THEOREM_1, THEOREM_2)
