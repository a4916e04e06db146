"""Why no function beats one that meets a linear inequality with equality: Grönwall's argument.

The inequality is ∫₀^ℓ e^(−θ)·f + (1 − f(ℓ))·D(ℓ) ≥ Γ. Subtracting the equality leaves
B − d·D ≥ ε, where d is the difference of the two functions and B = ∫₀^ℓ e^(−θ)·d.
"""

from sympy import And, Basic, Derivative, Eq, Expr, Function, Ge, Implies, Integral, exp, symbols

from proofs.analysis.formulas import Gamma, f, load, offline_share, y
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity

B, D, K, epsilon = symbols("B D K epsilon", real=True)
best, d, k = symbols("best d k", cls=Function, real=True)  # k is e^(−ℓ)/D


def linear_side(weight: Expr) -> Expr:
    return offline_share + (1 - f(load)) * weight


def is_usable(weight: Expr, *given: Expr) -> Outcome:
    """k lies in (0, 1], so it is integrable."""
    return holds(Ge(weight, exp(-load), evaluate=False), *given)


def fades(weight: Expr) -> Outcome:
    return holds(weight < epsilon, epsilon > 0, load >= 1, load * epsilon >= 2)


def cannot_be_beaten(statement: Basic, equality: Basic, values: Basic) -> Outcome:
    """`statement`, where a function `best` in [0, 1] meets `equality`, whose left side is linear.

    Were Γ above what `best` earns by ε, D would be at least ε at every load. But D fades.
    """
    (side, earned), meets = equality.args, statement.args[0]

    def of_other(formula: Basic) -> Basic:
        return formula.replace(f, lambda at: best(at) + d(at))

    excess, linear = offline_share.replace(f, d), Eq(side, linear_side(D))
    subtracts = Eq(of_other(linear.rhs) - linear.rhs.replace(f, best), excess - d(load) * D)
    both = (of_other(And(meets, linear)), And(equality, linear).replace(f, best))
    factor = exp(-Integral(k(y), (y, 0, load)))
    bracket = exp(-load) * d(load) - k(load) * (B - epsilon)
    margin, is_ahead = Eq(epsilon, Gamma - earned), B - d(load) * D >= epsilon
    beats = And(D > 0, epsilon > 0, is_ahead)
    stays_large = Implies(And(meets, epsilon > 0), epsilon <= D)
    return all_of(
        holds(subtracts),
        follows(is_ahead.subs(B, excess), margin, *both, subtracts),
        identity(Derivative(factor * (excess - epsilon), load), factor * bracket.subs(B, excess)),
        holds(bracket.subs(k(load), exp(-load) / D) <= 0, beats),
        identity((factor * (excess - epsilon)).subs(load, 0), -epsilon),
        holds(B <= 0, K >= 0, epsilon > 0, exp(-K) * (B - epsilon) <= -epsilon),
        holds(epsilon <= D, beats, B <= 0, of_other(values), best(load) <= 1),
        follows(statement, margin, stays_large, Implies(epsilon > 0, D < epsilon)),
    )
