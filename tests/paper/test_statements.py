"""A registered formula is what its claim's checks prove: make it false, and one of them objects."""

import runpy
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest
from sympy import And, Eq, Implies

from checks.models.statements import Statements
from proofs.paper.claims import CLAIMS
from proofs.paper.notation import mean_alpha
from proofs.runner.settings import SETTINGS

ROOT = Path(__file__).parents[2]
MODULES = {
    claim: ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in ROOT.glob("checks/*/*.py")
    for claim in CLAIMS
    if f'@check("{claim}"' in path.read_text("utf-8")
}


def falsified(formula):
    """Each conclusion in turn: turned round, and moved by 1000 on either side."""
    if isinstance(formula, Implies):
        return [Implies(formula.args[0], then) for then in falsified(formula.args[1])]
    if isinstance(formula, And):
        return [formula.xreplace({part: new}) for part in formula.args for new in falsified(part)]
    if isinstance(formula, Eq):
        return [Eq(formula.lhs, formula.rhs + 1000, evaluate=False)]
    step = 1000 if formula.lhs == formula.gts else -1000
    moved = [
        formula.func(formula.lhs - step, formula.rhs),
        formula.func(formula.lhs, formula.rhs + step),
    ]
    if formula.lhs == mean_alpha:  # printed as a bound, but it holds with equality
        return moved
    return [formula.reversed.func(formula.lhs, formula.rhs), *moved]


def objects(module, objectors):
    """Whether a check of the module is not accepted. Those that objected before go first."""
    try:
        names = runpy.run_module(module, run_name="sabotaged")
        bodies = [each for each in names.values() if getattr(each, "__module__", "") == "sabotaged"]
        for body in sorted(bodies, key=lambda body: body.__name__ not in objectors):
            if "checks" in vars(body) and body().status != "accepted":
                objectors.add(body.__name__)
                return True
    except (LookupError, TypeError, ValueError):  # a crash leaves the claim undecided
        return True
    return False


@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
@pytest.mark.parametrize("claim", [name for name, claim in CLAIMS.items() if claim.formulas])
def test_a_false_formula_is_noticed_by_its_own_claim(claim, monkeypatch):
    monkeypatch.setattr(SETTINGS, "profile", "quick")
    import_module(MODULES[claim])  # what it imports must see the true formulas
    true, unnoticed, objectors = CLAIMS[claim], [], set()
    assert not objects(MODULES[claim], objectors)
    for key, formula in true.formulas.items():
        for false in falsified(formula):
            monkeypatch.setitem(
                CLAIMS, claim, replace(true, formulas={**true.formulas, key: false})
            )
            if not objects(MODULES[claim], objectors):
                unnoticed.append(false)
    assert unnoticed == []


def test_a_check_cites_only_what_its_claim_uses():
    with pytest.raises(LookupError, match="not among its uses"):
        Statements("lemma-4").cites("theorem-2", "ratio")
