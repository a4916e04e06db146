"""No function earns more than Eq. 5 under Eq. 4."""

from sympy import Basic, Eq, Expr, exp

from proofs.analysis.formulas import Gamma, eq_4, eq_8, f, g, load, mass
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, identity
from proofs.paper.notation import Gamma_5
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
@control(values=f(load) <= 1)
def nothing_earns_more(values: Basic = f(load) >= 0) -> Outcome:
    equality, tail = claim.cites("eq-5", "equality"), claim.cites("eq-5", "tail")
    past_1 = (load >= 1, equality.subs(load, 1), tail, claim.cites("lemma-11", "tail"))
    statement, side = claim["best"].subs(mass, 1), eq_4.subs(mass, 1)
    return all_of(
        follows(Eq(eq_8, Gamma), *past_1),
        comparison.cannot_be_beaten(statement, side, Gamma_5, values),
    )
