"""No function earns 0.573625 under Eq. 11: it could never drop below a barrier that passes 1."""

from fractions import Fraction

from sympy import And, Basic, Eq, Expr, Function, Integral, Max, exp, symbols

from proofs.analysis.formulas import Gamma, eq_13, f, load, offline_share, surplus, theta, x, y
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.paper import witnesses
from proofs.runner.declare import check, claimed, control

psi = Function("psi", real=True)
slack, top, width = symbols("slack top eta", real=True)


def of_psi(expr: Expr) -> Expr:
    return expr.replace(f, lambda at: 1 - psi(at))


@check("ratio-ceiling", step="barrier")
@control(ratio=Fraction("0.573624"))
def the_barrier_stays_below_and_passes_1(ratio: Fraction | None = None) -> Outcome:
    return all_of(
        witnesses.no_function_earns(ratio or claimed("ratio-ceiling")),
        witnesses.stays_below(witnesses.barrier(), witnesses.ceiling()),
    ).exhibit(**witnesses.barrier_exhibit())


@check("ratio-ceiling", step="window")
@control(most=top / 2)
def the_window_hides_little(most: Expr = top) -> Outcome:
    """At a point y, for the weight 1 of the inner integral and the weight e^(−y) of the first."""
    shortfall = psi(y) - (1 - f(y))
    given = (y >= 0, psi(y) >= 0, psi(y) <= top, f(y) <= 1)
    return all_of(
        holds(And(shortfall <= most, exp(-y) * shortfall <= most), *given),
        holds(exp(-y) * f(y) <= of_psi(exp(-y) * f(y)), shortfall <= 0),
        identity(Integral(top, (y, load - width, load)), width * top),
    )


@check("ratio-ceiling", step="compare")
@control(dropped=1 - f(load) > psi(load))
def the_left_side_drops_below_gamma(dropped: Basic = 1 - f(load) < psi(load)) -> Outcome:
    (inner,) = surplus.atoms(Integral)
    (outer,) = (part for part in eq_13.args if part.has(Max))
    given = (slack >= 0, dropped, inner >= of_psi(inner) - slack)
    return all_of(
        holds(outer.function <= of_psi(outer.function) + slack * exp(-theta), *given),
        holds(Integral(slack * exp(-theta), (theta, 0, load)) <= slack, slack >= 0),
        follows(
            eq_13 < Gamma,
            *(dropped, x > 0, Eq(exp(-load), x)),
            offline_share <= of_psi(offline_share) + slack,
            outer <= of_psi(outer) + slack,
            of_psi(eq_13) + 2 * slack < Gamma,
        ),
    )
