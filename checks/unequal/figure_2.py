"""Figure 2: each of its three ratios is earned under Eq. 11, at every load and mass."""

from fractions import Fraction

from proofs.analysis.certification import Inequality
from proofs.analysis.certify import certify
from proofs.kernel.outcome import Outcome
from proofs.paper.claims.computed import FIGURE_2
from proofs.paper.witnesses import earns, quadrature_agrees, round_exhibit, round_gain
from proofs.runner.declare import check, control

from ..models.statements import Statements, certifiable

EQ_11 = certifiable(Statements("figure-2")["eq-11"])


@check("figure-2", step="round-1")
@control(ratio=Fraction("0.5734"))
def first_round(ratio: Fraction = FIGURE_2[1]) -> Outcome:
    return earns(round_gain(1), EQ_11, ratio).exhibit(**round_exhibit(1, ratio))


@check("figure-2", step="round-2")
@control(ratio=Fraction("0.5736"))
def second_round(ratio: Fraction = FIGURE_2[2]) -> Outcome:
    return earns(round_gain(2), EQ_11, ratio).exhibit(**round_exhibit(2, ratio))


@check("figure-2", step="round-3")
@control(ratio=Fraction("0.5736"))
def third_round(ratio: Fraction = FIGURE_2[3]) -> Outcome:
    return earns(round_gain(3), EQ_11, ratio).exhibit(**round_exhibit(3, ratio))


@check("figure-2", step="round-1")
@control(printed="standard")
def first_round_by_quadrature(printed: Inequality = "unequal") -> Outcome:
    return quadrature_agrees(round_gain(1), printed, certify(round_gain(1), "unequal"))


@check("figure-2", step="round-2")
@control(printed="standard")
def second_round_by_quadrature(printed: Inequality = "unequal") -> Outcome:
    return quadrature_agrees(round_gain(2), printed, certify(round_gain(2), "unequal"))


@check("figure-2", step="round-3")
@control(printed="standard")
def third_round_by_quadrature(printed: Inequality = "unequal") -> Outcome:
    return quadrature_agrees(round_gain(3), printed, certify(round_gain(3), "unequal"))
