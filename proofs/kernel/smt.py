"""Entailment, decided by z3. Only `unsat` accepts, and only from satisfiable premises."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import z3

from proofs.kernel.algebra import Stuck
from proofs.kernel.outcome import Outcome, accepted, refuted, undecided

EFFORT = 20_000_000  # z3's own count of work, which unlike a timeout is the same on every machine


def solve(formulas: Sequence[Any], context: Any, logic: str | None = None) -> Any:
    """A model of the formulas, or None if there is none."""
    solver = z3.SolverFor(logic, context) if logic else z3.Solver(ctx=context)
    solver.set(rlimit=EFFORT)
    solver.add(*formulas)
    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer != z3.sat:
        raise Stuck(f"z3 gave up: {solver.reason_unknown()}")
    return solver.model()


def entails(premises: Sequence[Any], conclusion: Any, what: str) -> Outcome:
    """Decide whether z3 formulas imply another, whatever the size of their uninterpreted sorts."""
    if not all(z3.is_bool(formula) for formula in (*premises, conclusion)):
        return undecided("smt", f"{what}: Python evaluated a formula before z3 saw it")
    try:
        if (model := _solve_afresh([*premises, z3.Not(conclusion)])) is not None:
            return refuted("smt", f"does not follow: {what}", _table(model))
        if _solve_afresh(premises) is None:
            return undecided("smt", f"{what}: the premises contradict each other")
    except Stuck as reason:
        return undecided("smt", f"{what}: {reason}")
    return accepted("smt", f"{what} (unsat, from satisfiable premises)")


def _solve_afresh(formulas: Sequence[Any]) -> Any:
    context = z3.Context()  # a shared one would make the model depend on earlier queries
    return solve([formula.translate(context) for formula in formulas], context)


def _table(model: Any) -> dict[str, str]:
    """The model's constants, and its functions of the uninterpreted sorts."""
    table = {}
    for symbol in sorted(model.decls(), key=str):
        sorts = [symbol.domain(i) for i in range(symbol.arity())]
        if "!" not in symbol.name() and all(sort in model.sorts() for sort in sorts):
            for point in product(*map(model.get_universe, sorts)):
                name, value = symbol(*point), model.eval(symbol(*point), True)
                table[str(name).replace("!val!", " ")] = str(value).replace("!val!", " ")
    return table
