"""Section 3.1.4: solving Eq. 4, and what the limit p → 0 costs."""

from sympy import And, Derivative, Eq, Implies, Integral, Min, Rational, exp

from proofs.analysis import formulas
from proofs.analysis.formulas import (
    TAIL,
    Gamma,
    eq_4,
    eq_6,
    eq_7,
    eq_8,
    eq_9,
    f,
    g,
    load,
    mass,
    theta,
    x,
)
from proofs.paper.claim import Claim, Finding
from proofs.paper.notation import mean_alpha, mean_beta, p, w

STARTS_TIGHT = Eq(f(0), 1 - Gamma)
# All that Lemmas 10 and 11 need of a non-decreasing f in [0, 1], and of its constant tail.
HAS_RISEN = And(f(0) <= f(load), f(load) <= 1)
ABOVE_TAIL = Integral(exp(-theta) * (f(theta) - TAIL), (theta, 1, load))
HAS_TAIL = And(Eq(f(1), TAIL), Implies(load >= 1, And(Eq(f(load), TAIL), Eq(ABOVE_TAIL, 0))))

LEMMA_9 = Claim(
    id="lemma-9",
    name="Lemma 9",
    title="Eq. 4 at load 0",
    statement="A function that meets Eq. 4 with ratio Γ has f(0) ≤ 1 − Γ.",
    formulas={"start": Implies(eq_4.subs({load: 0, mass: 1}) >= Gamma, f(0) <= 1 - Gamma)},
    steps={"start": "At load 0 and mass 1, Eq. 4 reads 1 − f(0) ≥ Γ."},
    argument="The step is the statement.",
)

LEMMA_10 = Claim(
    id="lemma-10",
    name="Lemma 10",
    title="Mass 1 is the worst in Eq. 4",
    statement=(
        "Eq. 4 is Eq. 6 where the mass is at most the load, and Eq. 7 elsewhere. If f does not "
        "decrease, has values in [0, 1] and starts at 1 − Γ, the slack of Eq. 4 at any mass in "
        "[0, 1] is at least that at mass 1."
    ),
    formulas={
        "eq-6": Implies(mass <= load, Eq(eq_4, eq_6)),
        "eq-7": Implies(load <= mass, Eq(eq_4, eq_7)),
        "slack": Implies(
            And(STARTS_TIGHT, HAS_RISEN), eq_4 - Gamma * mass >= eq_4.subs(mass, 1) - Gamma
        ),
    },
    facts=("calculus", "exponential"),
    steps={
        "forms": "Working out the positive part gives Eq. 6 and Eq. 7.",
        "slack": "The slack is least at mass 1, wherever the load lies beside the mass and 1.",
    },
    argument="The three cases are load ≤ mass, mass ≤ load ≤ 1, and 1 ≤ load.",
)

LEMMA_11 = Claim(
    id="lemma-11",
    name="Lemma 11",
    title="A constant tail keeps Eq. 4",
    statement=(
        "Let f be non-decreasing with f(0) = 1 − Γ ≥ 0, meet Eq. 9 on [0, 1], and equal 1 − 1/e "
        "from load 1 on. Then it meets Eq. 4 at every load and mass."
    ),
    formulas={
        "tail": Implies(And(load >= 1, HAS_TAIL), Eq(eq_8, eq_9.subs(load, 1))),
        "eq-4": Implies(
            And(
                STARTS_TIGHT,
                HAS_RISEN,
                HAS_TAIL,
                eq_9.subs(load, Min(load, 1)) >= Gamma,
            ),
            eq_4 >= Gamma * mass,
        ),
    },
    uses=("lemma-10",),
    facts=("calculus", "exponential"),
    steps={
        "tail": "Past load 1 the left side of Eq. 8 keeps the value of Eq. 9 at load 1.",
        "eq-4": "With Lemma 10, that gives Eq. 4.",
    },
    argument="Eq. 8 and Eq. 9 are Eq. 6 and Eq. 7 at mass 1.",
    findings=(
        Finding(
            "typo",
            "The wrong side is named",
            printed="The proof compares the right side of Eq. 8 at two loads.",
            wrong="The right side is the constant Γ.",
            repair="It is the left side, as the display that follows shows.",
        ),
    ),
)

EQ_5 = Claim(
    id="eq-5",
    name="Eq. 5",
    title="Theorem 1's gain function",
    statement=(
        "The function of Eq. 5, which is 1 − 1/e past load 1, is well defined, does not decrease, "
        "and has values in [2/5, 1 − 1/e]. With Γ = 1 − f(0) it meets Eq. 9 with equality, and so "
        "meets Eq. 4 at every load and mass."
    ),
    formulas={
        "definition": Eq(f(x), formulas.eq_5(x), evaluate=False),
        "slope": Eq(Derivative(f(x), x), g(x) * (f(x) - 1 + exp(-x))),
        "tail": HAS_TAIL,
        "range": And(f(0) >= Rational(2, 5), f(0) <= f(load), f(load) <= TAIL),
        "equality": Eq(eq_9, Gamma),
        "eq-4": eq_4 >= Gamma * mass,
    },
    uses=("lemma-9", "lemma-11"),
    facts=("calculus", "exponential", "series"),
    steps={
        "defined": "g has no pole on [0, 1], and f(1) = 1 − 1/e, where the constant tail begins.",
        "slope": "f′ = g·u, where u = f − 1 + e^(−x).",
        "others": "The differential equation alone does not make a solution rise.",
        "rising": "u·h falls to 0 at load 1, so u ≥ 0 and f does not decrease.",
        "equality": "The left side of Eq. 9 starts at 1 − f(0), and its derivative is 0.",
        "value": "Arb encloses Γ to 50 digits, truncation error included.",
        "range": "So f rises from f(0) ≥ 2/5 to 1 − 1/e.",
        "eq-4": "Lemma 11 carries Eq. 9 to Eq. 4.",
    },
    argument=(
        "The enclosure comes from a polynomial that nearly solves the differential equation. "
        "Where its error is largest, the error is at most the polynomial's defect, or its miss at "
        "load 1, and Arb bounds both. The code that computes these bounds is trusted. The start "
        "f(0) = 1 − Γ is the largest that Lemma 9 allows. The formulas for f and f′ are for x in "
        "[0, 1], and the equality is for loads up to 1."
    ),
    findings=(
        Finding(
            "gap",
            "That f does not decrease is never shown",
            printed="Eq. 5 is offered as a solution of Eq. 9.",
            wrong="Lemmas 10 and 11, and Algorithm 2's order, need it to be non-decreasing.",
            repair="It is: f′ = g·u, and u·h has derivative −e^(−x)·h and vanishes at 1.",
            shown_by="others",
            repaired_by="rising",
        ),
    ),
)

SECTION_3 = Claim(
    id="section-3",
    name="Section 3",
    title="What the limit p → 0 costs",
    statement=(
        "With Eq. 5's f and any common probability p ≤ 1/4, real runs give u and S at least "
        "1 − 4p times what Lemmas 12 and 13 promise in the limit. The expectation is over u's "
        "geometric threshold, with the other thresholds fixed."
    ),
    formulas={"share": mean_alpha + mean_beta >= (1 - 4 * p) * w * eq_4},
    uses=("lemma-12", "lemma-13", "eq-5"),
    facts=("induction", "sums", "calculus", "exponential"),
    steps={
        "printed": "At p = 1/2, real runs fall short of Lemma 5, and of Lemma 6.",
        "coupling": "Rounding up an exponential θ, rescaled, gives a geometric T ≥ (1 − p)·θ.",
        "growth": "f′ ≤ f, so each match gives α at least 1 − p times its growth in the limit.",
        "threshold": "The two shares at T are together at least 1 − 3p times those at θ.",
        "mean": "The shares at θ have w_u times the left side of Eq. 4 as their mean.",
        "share": "The two factors multiply to at least 1 − 4p.",
    },
    argument=(
        "u succeeds at load T = p·(1 + ⌊θ/r⌋), where r = −log(1 − p). Summing over its matches, "
        "α_u ≥ (1 − p)·w_u·F(min(T, ℓ)), and Lemma 13 bounds β_S at T. The threshold step moves "
        "both from T to θ, where their mean is that of Lemmas 12 and 13."
    ),
    findings=(
        Finding(
            "gap",
            "Lemmas 5 and 6 hold only in the limit",
            printed="The section works at p = 0, and says so.",
            wrong=(
                "Both lemmas fail at a finite p. One vertex with four arrivals at 1/2 has "
                "E[α] = 0.4746, under Lemma 5's 0.4906. The cost of the limit is not bounded."
            ),
            repair="The cost is at most a factor of 1 − 4p, whatever the size of the instance.",
            shown_by="printed",
            repaired_by="share",
        ),
    ),
)

CLAIMS = (LEMMA_9, LEMMA_10, LEMMA_11, EQ_5, SECTION_3)
