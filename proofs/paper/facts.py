"""The textbook facts that the proofs take on trust. No step that the paper argues is here."""

FACTS: dict[str, str] = {
    "induction": "What holds at the start and survives each step holds after any number of steps.",
    "sums": "Finite sums, integrals and expectations are linear and keep inequalities.",
    "conditioning": (
        "An expectation may be taken one independent variable, or one case, at a time. "
        "Variances of independent variables add, and a union is no likelier than its parts' sum."
    ),
    "calculus": (
        "The fundamental theorem of calculus: an integral of a bounded measurable function is "
        "continuous and has it as derivative almost everywhere, and is recovered from it. A "
        "derivative vanishes at a maximum inside an interval, and points outward at one on an end."
    ),
    "continuity": (
        "A continuous function takes every value between two of its values, and a bounded set of "
        "reals has an infimum."
    ),
    "exponential": (
        "exp is positive, turns sums into products, lies above its tangents, and lies above "
        "1 + x + x²/2 for x ≥ 0 and below it for x ≤ 0. log is its inverse."
    ),
    "series": "Taylor's theorem with its remainder, and the sum of a geometric series.",
    "weak-duality": "A feasible point of an LP's dual costs at least the LP's optimum.",
    "integrality": "A bipartite matching LP with whole capacities has a whole optimal solution.",
    "bernstein": (
        "The maximal Bernstein inequality: partial sums of independent centred variables, each "
        "bounded by a and with total variance at most M, reach t > 0 with probability at most "
        "exp(−t²/(2(M + at/3)))."
    ),
    "reflection": (
        "The reflection principle: a fair ±1 walk reaches t > 0 within N steps with probability "
        "P(S_N ≥ t) + P(S_N > t)."
    ),
}
