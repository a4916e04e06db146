"""Expectations over u's threshold: exponential on paper, and geometric on real runs."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate

from sympy import Basic, Eq, Expr

from proofs.analysis import geometric
from proofs.analysis.formulas import load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import Premise, follows, identity
from proofs.kernel.sampling import Trial
from proofs.matching import ordered
from proofs.paper.notation import F, alpha, beta, final_load, mean, mean_alpha, mean_beta

from .ranked_cases import Case


def averaged(run: Basic) -> Basic:
    """What holds of α_u or β_S in every run holds in the mean over an exponential θ."""
    return run.func({alpha: mean_alpha, beta: mean_beta}[run.lhs], mean(run.rhs))


def _restates(statement: Basic, known: Basic) -> Outcome:
    return follows(statement, known, Eq(known.rhs, statement.rhs))


def works_out(statement: Basic, known: Basic, *given: Premise, cuts: Sequence[Expr]) -> Outcome:
    """`statement` is `known`, with the integral on its right worked out."""
    equal = identity(known.rhs, statement.rhs, *given, cuts=cuts)
    return all_of(equal, _restates(statement, known))


def of_alpha(statement: Basic, weight: Expr, final: Basic) -> Outcome:
    """`statement` is the mean of α_u = weight·F(u's load), for any f. `final` gives that load."""
    run = Eq(alpha, weight * F(final_load)).subs(*final.args)
    return works_out(statement, averaged(run), load >= 0, cuts=[load])


def in_both_cases(left: Expr, right: Expr) -> Outcome:
    """The identity, whether the kink of (p_u(S) − (ℓ − θ))⁺ lies at a positive θ or not."""
    return all_of(
        identity(left, right, mass >= 0, mass <= load, cuts=[load - mass, load]),
        identity(left, right, load >= 0, load <= mass, cuts=[load]),
    )


def of_equal_beta(statement: Basic, run: Basic) -> Outcome:
    """`statement` is the mean of `run`, for any f and either case of (·)⁺."""
    known = averaged(run)
    return all_of(in_both_cases(known.rhs, statement.rhs), _restates(statement, known))


def over_geometric_threshold(
    case: Case, step: ordered.Step
) -> tuple[int, Fraction, list[Fraction]]:
    """u's matches if it never succeeds, E[α_u], and E[β_v] for its neighbours, the least first."""
    chance, endless = case.instance.largest_probability, case.run(None, step)
    matches = endless.counts[case.u]
    runs = [(chance * (1 - chance) ** i, case.run(i + 1, step)) for i in range(matches)]
    runs.append(((1 - chance) ** matches, endless))
    shares = (
        sum((odds * run.beta[v] for odds, run in runs), Fraction(0))
        for v in case.instance.neighbours[case.u]
    )
    return (
        matches,
        sum((odds * run.alpha[case.u] for odds, run in runs), Fraction(0)),
        sorted(shares),
    )


def geometric_alpha(shift: int) -> Callable[[Case], Trial]:
    """Lemmas 5 and 12 at a finite p: E[α_u] is w·Σ p·qⁱ·f(i·p), exactly."""

    def trial(case: Case) -> Trial:
        matches, found, _ = over_geometric_threshold(case, ordered.choose)
        chance = case.instance.largest_probability
        terms = (
            chance * (1 - chance) ** i * case.gain((i + shift) * chance) for i in range(matches)
        )
        bound = case.instance.weights[case.u] * sum(terms)
        return Trial(found == bound, matches > 0, found == bound, detail=f"{found}, not {bound}")

    return trial


def geometric_beta(step: ordered.Step) -> Callable[[Case], Trial]:
    """Lemmas 6 and 13 at a finite p, for the worst set S of each size."""

    def trial(case: Case) -> Trial:
        matches, _, shares = over_geometric_threshold(case, step)
        k, weight = case.instance.largest_probability.denominator, case.instance.weights[case.u]
        offline = geometric.left_side(case.gain, k, matches, 0)
        slack = min(
            total - weight * (geometric.left_side(case.gain, k, matches, size) - offline)
            for size, total in enumerate(accumulate(shares), 1)
        )
        return Trial(slack >= 0, weight > 0, slack == 0, detail=f"a set falls short by {-slack}")

    return trial
