"""No function earns more than Eq. 5 under Eq. 4."""

from sympy import Eq, Expr, exp

from proofs.analysis.formulas import Gamma, eq_8, g, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, identity
from proofs.runner.declare import check, control

from ..models import comparison
from ..models.statements import Statements, conclusion

claim = Statements("eq-5-optimal")


@check("eq-5-optimal", step="linear")
@control(late=exp(1 - load))
def eq_4_is_linear_in_f(late: Expr = exp(1 - load) - exp(-load)) -> Outcome:
    early = 1 / g(load)
    past_1, up_to_1 = (conclusion(claim.cites("lemma-10", key)).rhs for key in ("eq-6", "eq-7"))
    return all_of(
        identity(up_to_1.subs(mass, 1), comparison.linear_side(early)),
        identity(past_1.subs(mass, 1), comparison.linear_side(late)),
        comparison.is_usable(early, load >= 0, load <= 1),
        comparison.is_usable(late, load >= 1),
        comparison.fades(late),
    )


@check("eq-5-optimal", step="best")
@control(lowest_difference=-2)
def nothing_earns_more(lowest_difference: int = -1) -> Outcome:
    equality, tail = claim.cites("eq-5", "equality"), claim.cites("lemma-11", "tail")
    return all_of(
        follows(Eq(eq_8, Gamma), load >= 1, equality.subs(load, 1), tail),
        comparison.cannot_be_beaten(lowest_difference),
    )
