"""Theorem 2: rounding Algorithm 3 is 0.572-competitive for unequal, vanishing probabilities."""

from fractions import Fraction

from sympy import Basic, S, sqrt

from proofs.analysis.formulas import Gamma, x
from proofs.kernel.outcome import Outcome, all_of
from proofs.kernel.real import follows, holds, identity
from proofs.paper import error_terms, witnesses
from proofs.paper.notation import ALG, OPT, W, error, n, p, plain, rounding_error, w
from proofs.runner.declare import check, claimed, control

from ..models.statements import Statements, certifiable, conclusion
from ..reductions.lemma_18 import ROOT, in_roots

theorem = Statements("theorem-2")


@check("theorem-2", step="constant")
@control(ratio=Fraction("0.574"))
def our_function_meets_eq_11(ratio: Fraction | None = None) -> Outcome:
    certifiable(theorem["ratio"].args[0])  # the premise of the theorem is what is certified
    return witnesses.some_function_earns(ratio or claimed("theorem-2"))


@check("theorem-2", step="chain")
@control(to_integral=theorem.cites("lemma-14", "ratio"))
def bound_follows_from_the_lemmas(
    to_integral: Basic = theorem.cites("lemma-15", "ratio"),
) -> Outcome:
    meets_eq_11, bound = theorem["ratio"].args
    against_conf, gain = (
        theorem.cites("lemma-3", key).subs(ALG, plain) for key in ("ratio", "gain")
    )
    shares = (theorem.cites("lemma-23", "share"), theorem.cites("lemma-24", "share"))
    shrunk = (1 - sqrt(p)) * Gamma
    so_far = W * (error_terms.enhancement_error + rounding_error)
    return all_of(
        follows(
            conclusion(against_conf), Gamma > 0, w >= 0, gain, meets_eq_11, *shares, against_conf
        ),
        follows(
            bound,
            *(p > 0, Gamma > 0, conclusion(against_conf), theorem.cites("section-2.2", "near")),
            to_integral.xreplace({Gamma: shrunk, error: S.Zero}),
            theorem.cites("lemma-14", "ratio").xreplace({Gamma: shrunk, error: so_far}),
        ),
    )


@check("theorem-2", step="limit")
@control(rounding=error_terms.enhancement_error + rounding_error <= 1)
def loss_vanishes(rounding: Basic = theorem.cites("lemma-15", "limit")) -> Outcome:
    ratio, statement = in_roots(theorem["ratio"]), in_roots(theorem["limit"])
    bound, limit = conclusion(ratio), conclusion(statement)
    loss, allowed = in_roots(sqrt(p) + error_terms.total_error), -limit.rhs.subs({Gamma: 0, W: 1})
    benchmark = (Gamma >= 0, Gamma <= 1, OPT >= 0, OPT <= W)
    return all_of(
        holds(loss <= allowed, ROOT > 0, ROOT <= 1, n >= 1, in_roots(rounding)),
        holds(x * Gamma * OPT <= x * W, x >= 0, *benchmark),  # for x = √p
        identity(bound.rhs - limit.rhs, W * (allowed - loss) + ROOT**3 * (W - Gamma * OPT)),
        follows(statement, ratio, bound.rhs >= limit.rhs),
    )
