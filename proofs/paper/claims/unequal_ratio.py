"""Section 4.2.6: solving Eq. 11."""

from fractions import Fraction

from sympy import And, Eq, Expr, Implies, Or, exp

from proofs.analysis import formulas
from proofs.analysis.formulas import (
    Gamma,
    eq_11,
    eq_11_from_kink,
    eq_13,
    eq_14,
    eq_16,
    f,
    kink,
    load,
    mass,
    surplus,
    theta,
    x,
)
from proofs.paper.claim import Claim, Finding
from proofs.paper.claims.equal_ratio import STARTS_TIGHT

_AT_KINK: Expr = surplus.subs(theta, kink)
KINK_IN_RANGE = And(kink >= 0, kink <= load)
IS_KINK = And(KINK_IN_RANGE, Or(Eq(_AT_KINK, 0), And(Eq(kink, 0), _AT_KINK > 0)))

LEMMA_25 = Claim(
    id="lemma-25",
    name="Lemma 25",
    title="Eq. 11 at load 0",
    statement="A function that meets Eq. 11 with ratio Γ has f(0) ≤ 1 − Γ.",
    formulas={"start": Implies(eq_13.subs(load, 0) >= Gamma, f(0) <= 1 - Gamma)},
    steps={"start": "At load 0 and mass 1, Eq. 11 reads 1 − f(0) ≥ Γ."},
    argument="The step is the statement.",
)

LEMMA_26 = Claim(
    id="lemma-26",
    name="Lemma 26",
    title="Mass 1 is the worst in Eq. 11",
    statement=(
        "If f does not decrease, has values in [0, 1] and starts at 1 − Γ, the slack of Eq. 11 at "
        "any mass in [0, 1] is at least that at mass 1. Starting the last integral at any g in "
        "[0, ℓ], without its positive part, can only lower the left side."
    ),
    formulas={
        "slack": Implies(And(STARTS_TIGHT, mass <= 1), eq_11 - Gamma * mass >= eq_13 - Gamma),
        "relaxed": Implies(KINK_IN_RANGE, eq_11 >= eq_11_from_kink),
        "kink": Implies(IS_KINK.subs(mass, 1), Eq(eq_13, eq_16)),
    },
    facts=("sums", "calculus", "continuity", "exponential"),
    steps={
        "exists": "The bracket is not negative at θ = ℓ, so a kink g exists.",
        "kink": "At the kink, Eq. 13 is Eq. 12.",
        "relaxed": "For any g and any mass, the relaxed side is a lower bound.",
        "slope": "The relaxed side is linear in the mass, with slope e^(−g)·(1 − f(ℓ)) ≤ Γ.",
        "slack": "Together they give the statement.",
    },
    argument="The bracket is continuous in θ, so it is positive at 0 or vanishes in [0, ℓ].",
)

LEMMA_27 = Claim(
    id="lemma-27",
    name="Lemma 27",
    title="A constant tail keeps Eq. 11",
    statement=(
        "Let f be non-decreasing with f(0) = 1 − Γ ≥ 0, meet Eq. 13 up to some load ℓ_max > 0, "
        "and equal 1 − 1/e from there on. Then it meets Eq. 11 at every load and mass."
    ),
    formulas={"eq-11": eq_11 >= Gamma * mass},
    uses=("lemma-26",),
    facts=("calculus", "continuity", "exponential"),
    steps={
        "missing": "For f ≡ 1 − 1/e and ℓ_max = 1/2, which meet the premises, there is no d.",
        "short": "A stretch before ℓ that has paid at most 1 − f(ℓ) is no longer than 1.",
        "start": "At the kink, be it 0 or ℓ − d, the relaxed side starts equal to Eq. 13.",
        "early": "While the kink is at 0, the left side has derivative e^(−ℓ) − 1/e ≥ 0.",
        "slope": "With g = ℓ − d, the relaxed side has the derivative that the paper gives.",
        "rising": "That derivative is not negative, for 0 ≤ d ≤ 1.",
        "eq-11": "A relaxed side that starts at Γ and rises gives Eq. 13, and Lemma 26 each mass.",
    },
    argument=(
        "If the kink at ℓ_max is at 0 with room to spare, follow the load until the room is gone, "
        "which is by load 1. The left side does not fall on the way, and d exists at the end. "
        "From a load where d exists, the relaxed side starts equal to Eq. 13 and does not fall."
    ),
    findings=(
        Finding(
            "proof",
            "The proof's d need not exist",
            printed="Choose d so that the last d of load before ℓ_max has paid 1 − f(ℓ_max).",
            wrong="For ℓ_max < 1 the whole load may pay less: take f ≡ 1 − 1/e and ℓ_max = 1/2.",
            repair="Until d exists, the left side has derivative e^(−ℓ) − 1/e, and ℓ ≤ 1.",
            effect="Neither theorem is affected: the paper only uses ℓ_max = 1 and 2.",
            shown_by="missing",
            repaired_by="early",
        ),
        Finding(
            "typo",
            "Two limits of integration",
            printed="The inner integrals run from θ to θ, and from θ − d to y.",
            wrong="The first would be 0, and the second uses its own variable as a limit.",
            repair="They run from θ to ℓ, and from ℓ − d to y.",
            repaired_by="slope",
        ),
    ),
)

EQ_15 = Claim(
    id="eq-15",
    name="Eq. 15",
    title="An explicit function that earns 0.567",
    statement=(
        "The function of Eq. 15, which is 1 − 1/e past load 1, meets Eq. 14 with equality at "
        "Γ = (1 + e⁻²)/2, and so meets Eq. 11 at every load and mass."
    ),
    formulas={
        "definition": Eq(f(x), formulas.eq_15(x)),
        "equality": Eq(eq_14, Gamma),
        "value": Eq(Gamma, (1 + exp(-2)) / 2),
    },
    ratio=Fraction("0.567"),
    uses=("lemma-26", "lemma-27"),
    facts=("calculus", "exponential"),
    steps={
        "eq-14": "Eq. 14 is the relaxed side at g = 0, so it implies Eq. 13.",
        "shape": "The function rises from 1 − Γ ≥ 0 at load 0 to 1 − 1/e at load 1.",
        "equality": "It meets Eq. 14 with equality.",
        "value": "Γ is at least the claimed ratio.",
    },
    argument="These are the premises of Lemma 27, with ℓ_max = 1.",
)

CLAIMS = (LEMMA_25, LEMMA_26, LEMMA_27, EQ_15)
