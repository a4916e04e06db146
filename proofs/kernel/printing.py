"""Obligations as one line of text, for the evidence. Nothing here decides anything."""

from typing import Any

from sympy.printing.str import StrPrinter


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Integral(self, expr: Any) -> str:
        text = self._print(expr.function)
        for variable, *limits in expr.limits:
            text = f"∫[{', '.join(map(self._print, limits))}]({text}) d{variable}"
        return f"{{{text}}}"

    def _print_Derivative(self, expr: Any) -> str:
        return f"d/d{', '.join(map(str, expr.variables))}({self._print(expr.expr)})"

    def _print_Relational(self, expr: Any) -> str:
        sign = {"==": "=", "!=": "≠", ">=": "≥", "<=": "≤"}.get(expr.rel_op, expr.rel_op)
        return f"{self._print(expr.lhs)} {sign} {self._print(expr.rhs)}"

    def _print_And(self, expr: Any) -> str:
        return " and ".join(map(self._print, expr.args))

    def _print_Or(self, expr: Any) -> str:
        return f"({' or '.join(map(self._print, expr.args))})"

    def _print_Implies(self, expr: Any) -> str:
        return f"({' ⇒ '.join(map(self._print, expr.args))})"

    def _print_Exp1(self, expr: Any) -> str:
        return "e"


def text(formula: Any) -> str:
    return str(_Printer({"order": "none"}).doprint(formula)).replace("**", "^").replace("*", "·")
