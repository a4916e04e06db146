"""Theorem 1: Algorithm 2 is 0.576-competitive for equal, vanishing probabilities."""

from fractions import Fraction

from sympy import Basic, Rational, sqrt

from proofs.analysis.equal_gain import gamma_equal
from proofs.analysis.formulas import Gamma
from proofs.kernel.balls import at_least
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds
from proofs.paper.notation import ALG, CONF, OPT, p, w
from proofs.runner.declare import check, claimed, control

from ..models.statements import Statements, conclusion

theorem = Statements("theorem-1")
SMALL = (p > 0, p <= Rational(1, 4))


@check("theorem-1", step="constant")
@control(ratio=Fraction("0.5762"))
def gamma_exceeds_the_claim(ratio: Fraction | None = None) -> Outcome:
    what = "Eq. 4's left side at load 0 and mass 1, which is Γ = 1 − f(0)"
    where = {"load": "0", "mass": "1"}
    return at_least(
        gamma_equal(52), ratio or claimed("theorem-1"), what, strictly=True, where=where
    )


@check("theorem-1", step="chain")
@control(near=CONF <= OPT)
def bound_follows_from_the_lemmas(near: Basic = theorem.cites("section-2.2", "near")) -> Outcome:
    against_conf = theorem.cites("lemma-3", "ratio").subs(Gamma, (1 - 4 * p) * Gamma)
    shares = (theorem.cites("section-3", "share"), theorem.cites("eq-5", "eq-4"))
    given = (*SMALL, Gamma > 0, w >= 0, ALG >= 0, theorem.cites("lemma-3", "gain"))
    return all_of(
        follows(conclusion(against_conf), *given, *shares, against_conf),
        follows(theorem["ratio"], *SMALL, Gamma > 0, conclusion(against_conf), near),
    )


@check("theorem-1", step="limit")
@control(rate=1)
def factor_tends_to_1(rate: int = 3) -> Outcome:
    factor = theorem["ratio"].rhs.subs({Gamma: 1, OPT: 1})
    return holds(factor >= 1 - rate * sqrt(p), *SMALL)


@check("theorem-1", step="small")
@control(largest=Rational(4, 10**8))
def a_small_p_gives_the_printed_ratio(largest: Rational = Rational(3, 10**8)) -> Outcome:
    given = (p > 0, p <= largest, OPT >= 0, Gamma >= Rational(gamma_equal(12).lower))
    return holds(ALG >= Rational(576, 1000) * OPT, *given, theorem["ratio"])
