"""The computer-assisted part: Figure 2, and the bounds on which our certifier rests."""

from fractions import Fraction

from proofs.analysis.formulas import Gamma, eq_11, mass
from proofs.paper.claim import Claim, Finding

FIGURE_2 = {1: Fraction("0.5725971"), 2: Fraction("0.5727709"), 3: Fraction("0.5727711")}

CLAIMS = (
    Claim(
        id="figure-2",
        name="Figure 2",
        title="Three rounds of the iteration",
        statement=(
            "With ℓmax = 2, the functions from the first three rounds of Eq. 16 earn at least "
            "0.5725971, 0.5727709 and 0.5727711 under Eq. 11, at every load and every mass."
        ),
        formulas={"eq-11": eq_11 >= Gamma * mass},
        uses=("certifier",),
        steps={
            "round-1": "The first round's function earns 0.5725971.",
            "round-2": "The second round's function earns 0.5727709.",
            "round-3": "The third round's function earns 0.5727711.",
        },
        argument=(
            "We ran the iteration from f ≡ 1/2 on 100 equal pieces of [0, 2], one LP a round, and "
            "stored each function exactly. How they were found does not matter to the proof: the "
            "certifier bounds Eq. 11 for each over all loads and masses. Quadrature of the printed "
            "formula at each worst point is a second opinion."
        ),
        findings=(
            Finding(
                kind="remark",
                title="The function and its mesh are not given",
                printed="Three ratios of seven digits, from a discretisation of f and g.",
                wrong=(
                    "The text gives neither the mesh nor the values of f, so the digits cannot be "
                    "reproduced from it, and Theorem 2's constant cannot be checked as it stands."
                ),
                repair=(
                    "Follow the procedure on a mesh of one's own. On ours, each round earns more "
                    "than the figure printed for it, so all three stand as lower bounds."
                ),
                repaired_by="round-3",
            ),
            Finding(
                kind="typo",
                title="ℓ∞ stands for ℓmax before Eq. 16",
                printed="ℓ∞ = 2.",
                wrong="ℓ∞ is the load of a vertex that never succeeds, which is not ours to set.",
                repair="ℓmax = 2.",
            ),
        ),
    ),
    Claim(
        id="certifier",
        name="Certifier",
        title="The certifier's bounds are sound",
        origin="project",
        statement=(
            "For a piecewise-linear f, the certifier's closed forms equal the printed left sides "
            "of Eq. 4, 11 and 17, and its bounds on them hold at every load and every mass."
        ),
        facts=("calculus", "sums", "exponential", "induction", "continuity"),
        steps={
            "points": "Going from piece to piece keeps the stored values and integrals of f right.",
            "printed": "The code's Eq. 17, and its surplus in Eq. 4 and 11, are the printed ones.",
            "relaxed": "The relaxed side integrates the surplus from a chosen kink g ≥ 0.",
            "surplus": "The surplus rises with the threshold, and is not negative at the load.",
            "shortfall": "Relaxing loses at least nothing, and at most the code's shortfall.",
            "standard": "Each left side, over the mass, is at least Eq. 17's, which is at least 0.",
            "bend": "The code has the second derivatives in the load, and their worst ends, right.",
            "chord": "A bound on the second derivative bounds the distance from the chord.",
            "mass": "The relaxed side, over the mass, is least at one end of a range of masses.",
            "tail": "Past the last knot, each bound stays between its first value and its limit.",
            "bulge": "The bound on how the relaxed side bends down holds for a barrier that rises.",
        },
        argument=(
            "The checks run the certifier's own closed forms on symbols. The left side less the "
            "relaxed side integrates the surplus's positive part before the kink and its negative "
            "part after, so it lies between 0 and the shortfall. On a box of loads within one "
            "piece, with the kink fixed, adding a parabola makes the relaxed side concave, so it "
            "is at least its chord less the sag; and it is affine in the mass. That bounds the box "
            "by its corners. Eq. 17's side bounds the rest, the unbounded tail included. For a "
            "barrier, the same chord bound is used from above, at the true kink. The code that "
            "evaluates these bounds in balls and keeps the boxes covering the domain is trusted."
        ),
    ),
)
