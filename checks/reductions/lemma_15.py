"""Lemma 15: a fractional algorithm serves for the integral problem."""

from sympy import Basic

from proofs.kernel.outcome import Outcome
from proofs.kernel.real import follows, holds
from proofs.paper import error_terms
from proofs.paper.notation import W, enhanced, plain, rounding_error
from proofs.runner.declare import check, control

from ..models.statements import Statements
from .lemma_18 import PARAMETERS, ROOT, in_roots

lemma = Statements("lemma-15")
LEMMA_19_AS_PRINTED = plain >= enhanced - W * error_terms.enhancement_error


def chain(*lemma_19: Basic) -> Outcome:
    return follows(lemma["ratio"], lemma.cites("lemma-18", "near"), *lemma_19)


@check("lemma-15", step="ratio")
@control(lemma_19=LEMMA_19_AS_PRINTED)
def follows_from_lemmas_18_and_19(lemma_19: Basic = lemma.cites("lemma-19", "near")) -> Outcome:
    return chain(lemma_19)


@check("lemma-15", step="limit")
@control(rounding=rounding_error <= 1)
def new_terms_vanish(rounding: Basic = lemma.cites("lemma-18", "limit")) -> Outcome:
    return holds(in_roots(lemma["limit"]), ROOT > 0, *map(in_roots, (*PARAMETERS, rounding)))
