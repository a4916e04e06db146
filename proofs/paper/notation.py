"""The symbols that statements are written in, and how they are typeset."""

from sympy import Basic, Expr, Implies, Integral, Symbol, exp, oo
from sympy.printing.latex import LatexPrinter

from proofs.analysis.formulas import f, kink, load, mass, theta, y

_LATEX = {load: r"\ell", mass: "p_u(S)", kink: "g"}


def _symbol(name: str, tex: str | None = None) -> Symbol:
    symbol = Symbol(name, real=True)
    _LATEX[symbol] = tex or name
    return symbol


# The instance.
n = _symbol("n")  # the number of offline vertices
p = _symbol("p")  # the largest success probability
w = _symbol("w", "w_u")
W = _symbol("W")  # the sum of the offline weights
OPT = _symbol("OPT", r"\mathrm{OPT}")  # the standard LP's optimum: the benchmark
CONF = _symbol("OPT_conf", r"\mathrm{CONF}")  # the configuration LP's optimum
Gamma_5 = _symbol("Gamma_5", r"\Gamma_5")  # what Eq. 5 earns

# Expected gains, in each of the problems of Section 4.
ALG = _symbol("ALG", r"\mathrm{ALG}")
rewards = _symbol("rewards", r"\mathrm{ALG}_\mathrm{rewards}")
integral = _symbol("integral", r"\mathrm{ALG}_\mathrm{integral}")
enhanced = _symbol("enhanced", r"\mathrm{ALG}_\mathrm{enhanced}")
plain = _symbol("plain", r"\mathrm{ALG}_\mathrm{fractional}")
delta = _symbol("delta", r"\delta")
cap = _symbol("cap", r"\bar\theta")
rounding_error = _symbol("rounding_error", r"\varepsilon_{18}")
error = _symbol("error", r"\varepsilon")
successes = _symbol("successes", r"\Pr[u \text{ succeeds}]")
mean_load = _symbol("mean_load", r"\mathbf{E}[\ell_u]")

# Duals: in the run with threshold θ, in the run where u never succeeds, and in expectation.
alpha = _symbol("alpha", r"\alpha_u(\theta)")
beta = _symbol("beta", r"\beta_S(\theta)")
old_beta = _symbol("old_beta", r"\beta_S(\infty)")
mean_alpha = _symbol("mean_alpha", r"\mathbf{E}[\alpha_u]")
mean_beta = _symbol("mean_beta", r"\mathbf{E}[\beta_S]")
duals = _symbol("duals", r"\mathbf{E}[\textstyle\sum\alpha + \sum\beta]")

# Two runs compared.
final_load = _symbol("final_load", r"\ell_u(\theta)")
old_load = _symbol("old_load", r"\ell^\mathrm{old}")
new_load = _symbol("new_load", r"\ell^\mathrm{new}")
new_threshold = _symbol("new_threshold", r"\theta^\mathrm{new}")
old_share = _symbol("old_share", r"\beta_v^\mathrm{old}")
new_share = _symbol("new_share", r"\beta_v^\mathrm{new}")
changed = _symbol("changed", r"|V_G(\infty) \triangle V_G(\theta)|")
members = _symbol("members", "|S|")
least = _symbol("least", r"\beta_\mathrm{good}")  # the share that the copy (u, ℓ) would give

# Lemma 4.
a, M, t = (_symbol(name) for name in "aMt")
tail = _symbol("tail", r"\Pr[\max_n (X_1 + \dots + X_n) \ge t]")


def F(end: Expr) -> Expr:
    return Integral(f(y), (y, 0, end))


def mean(value: Expr, past: Expr = 0) -> Expr:
    """The expectation over an exponential threshold θ, counting 0 where θ is below `past`."""
    return Integral(value * exp(-theta), (theta, past, oo))


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: Expr, order: None = None) -> list[Expr]:
        """1 − f, as the paper writes it, and not −f + 1."""
        terms = super()._as_ordered_terms(expr, order)
        return sorted(terms, key=lambda term: (term.could_extract_minus_sign(), not term.is_Number))

    def _print_Implies(self, expr: Basic) -> str:
        """No brackets around a conjunction, so that a long one can break across lines."""
        sides = (
            rf"\left({self._print(side)}\right)" if isinstance(side, Implies) else self._print(side)
            for side in expr.args
        )
        return r" \Rightarrow ".join(sides)

    def _print_Pow(self, expr: Expr) -> str:
        if expr.exp.is_Rational and expr.exp.q > 2:  # beside n³, a root's index would be misread
            return f"{self._print(expr.base)}^{{{expr.exp}}}"
        return str(super()._print_Pow(expr))


def latex(formula: Basic) -> str:
    return str(_Printer({"symbol_names": _LATEX}).doprint(formula))
