"""Section 2.2: (1 − √p)·OPT ≤ CONF ≤ OPT."""

from fractions import Fraction

from hypothesis import strategies as st
from sympy import And, Eq, Expr, Min, sqrt, symbols

from proofs.analysis.formulas import x
from proofs.kernel.outcome import Outcome
from proofs.kernel.real import holds
from proofs.kernel.sampling import Trial
from proofs.matching import lps
from proofs.matching.instance import Instance
from proofs.paper.notation import CONF, OPT, p
from proofs.runner.declare import check, control

from ..models.generated import HALF, equal_instance, instances, on_generated
from ..models.statements import Statements

claim = Statements("section-2.2")
total, mu, root, edge, variance = symbols("total mu root p_uv variance", real=True)
CAPPED_AT_LEAST = total - (total - mu) ** 2 / (2 * root) - mu * root / 2


@check("section-2.2", step="below")
@control(scale=1)
def a_configuration_scales_to_edges(scale: Expr = Min(total, 1) / total) -> Outcome:
    """`total` is Σ p_uv over S. Each edge of S is used `scale` times as much as S is."""
    is_feasible = And(x >= 0, x <= 1, x * total <= 1)
    below = claim["below"].subs(CONF, Min(total, 1))  # for one configuration, of weight 1
    return holds(And(is_feasible, below), total > 0, Eq(x, scale), OPT >= x * total)


@check("section-2.2", step="variance")
@control(largest=edge / 2)
def rounding_an_edge_adds_little_variance(largest: Expr = p) -> Outcome:
    spread = x * (edge - edge * x) ** 2 + (1 - x) * (edge * x) ** 2
    return holds(spread <= largest * edge * x, x >= 0, x <= 1, edge >= 0, edge <= p)


@check("section-2.2", step="cap")
@control(most=2)
def capping_costs_at_most_a_square(most: int = 1) -> Outcome:
    return holds(Min(total, 1) >= CAPPED_AT_LEAST, root > 0, root <= 1, mu >= 0, mu <= most)


@check("section-2.2", step="near")
@control(spread=2 * p * mu)
def rounding_keeps_most_of_the_load(spread: Expr = p * mu) -> Outcome:
    in_the_mean = CAPPED_AT_LEAST.subs((total - mu) ** 2, variance).subs({total: mu, root: sqrt(p)})
    kept = claim["near"].xreplace({CONF: in_the_mean, OPT: mu})  # for one vertex, of weight 1
    return holds(kept, p > 0, variance <= spread)


@check("section-2.2", step="near")
@control(keeps_all=True)
def exact_optima_lie_in_the_bracket(keeps_all: bool = False) -> Outcome:
    def trial(instance: Instance) -> Trial:
        conf, standard = lps.configuration_lp(instance).value, lps.standard_lp(instance).value
        allowed = 0 if keeps_all else instance.largest_probability * standard**2
        holds = conf <= standard and (standard - conf) ** 2 <= allowed
        return Trial(holds, standard > 0, conf == standard, detail=f"CONF {conf}, OPT {standard}")

    awkward = st.sampled_from([Fraction(2, 3), Fraction(2, 5), HALF, Fraction(3, 4)])
    apart = equal_instance(["ab"] * 3, Fraction(2, 3))
    return on_generated(instances(awkward, offline=3, online=5), trial, apart)
