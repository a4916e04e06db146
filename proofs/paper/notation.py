"""The symbols that statements are written in, and how they are typeset."""

import sympy
from sympy import Basic

from proofs.analysis.formulas import kink, load, mass

_LATEX = {load: r"\ell", mass: "p_u(S)", kink: "g"}


def latex(formula: Basic) -> str:
    return str(sympy.latex(formula, symbol_names=_LATEX))
