"""Makes each `@check` under checks/ a pytest item, and records how it ended."""

import shutil
import tempfile
import textwrap
from collections.abc import Generator, Iterator
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest

from proofs.runner.catalogue import Catalogue, Check, discover
from proofs.runner.certificate import Certificate
from proofs.runner.journal import Journal
from proofs.runner.settings import PROFILES, Settings
from proofs.runner.supervisor import Worker
from proofs.runner.trial import LOST, Result, run_check
from proofs.runner.verdicts import judge


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("proofs", "checks of the paper").addoption
    add("--profile", choices=list(PROFILES), default="full", help="how many instances to try")
    add("--seed", type=int, default=0, help="seed of the generated instances")
    add("--check-timeout", type=float, metavar="SECONDS", help="limit on one call of a check")
    add("--in-process", action="store_true", help="for debuggers: no worker, so no time limit")
    add = parser.getgroup("proofs verify", "how `proofs verify` drives pytest").addoption
    add("--proofs-journal", metavar="DIR", help="leave the results in this folder")
    add("--proofs-claim", action="append", default=[], help="run only this claim's checks")
    add("--proofs-set", action="append", default=[], metavar="CLAIM=RATIO", help="claim this")


class Suite:
    """One pytest process's share of a run."""

    def __init__(self, config: pytest.Config) -> None:
        option = config.option
        shared = getattr(config, "workerinput", {}).get("journal") or option.proofs_journal
        self.journal = Journal(Path(shared or tempfile.mkdtemp(prefix="proofs-")).resolve())
        if not shared:
            config.add_cleanup(lambda: shutil.rmtree(self.journal.folder, ignore_errors=True))
        pairs = (setting.split("=") for setting in option.proofs_set)
        settings = Settings(option.profile, option.seed, {c: Fraction(r) for c, r in pairs})
        timeout = option.check_timeout or PROFILES[option.profile]
        self.worker = Worker(settings, timeout, self.journal.folder, in_process=option.in_process)
        config.add_cleanup(self.worker.close)
        self.root = config.rootpath

    @cached_property
    def catalogue(self) -> Catalogue:
        try:
            catalogue = discover(self.root, self.worker)
        except RuntimeError as error:
            pytest.exit(str(error), pytest.ExitCode.INTERNAL_ERROR)
        self.journal.write_catalogue(catalogue)
        return catalogue

    def holds(self, path: Path) -> bool:
        return path.is_relative_to(self.root / "checks")


SUITE = pytest.StashKey[Suite]()
CERTIFICATE = pytest.StashKey[Certificate]()  # at the end, if any check was collected


def _explain(check: Check, result: Result) -> str:
    lines = [f"{result.outcome}: {result.evidence}"]
    lines.append(f"claim: {', '.join(check.claims) or 'none'}; step: {check.step or 'none'}")
    for name, value in result.witness.items():
        rows = "\n" + textwrap.indent(value, "    ") if "\n" in value else f" {value}"
        lines.append(f"  {name}:{rows}")
    for control in result.controls:
        if control["outcome"] != "refuted":
            lines += [f"control {control['change']}:", textwrap.indent(control["evidence"], "  ")]
    return "\n".join(lines)


class CheckItem(pytest.Item):
    def __init__(self, *, check: Check, **node: Any) -> None:
        super().__init__(**node)
        self.check = check
        self.extra_keyword_matches.update(check.claims)  # so `-k lemma-22` works

    def runtest(self) -> None:
        suite = self.config.stash[SUITE]
        result = run_check(self.check, suite.root, suite.worker)
        suite.journal.write_result(self.check.id, result)
        if result.outcome != "passed":
            pytest.fail(_explain(self.check, result), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.check.id


class CheckFile(pytest.File):
    def collect(self) -> Iterator[CheckItem]:
        suite = self.config.stash[SUITE]
        file = self.path.relative_to(suite.root).as_posix()
        for check in suite.catalogue.checks:
            if check.file == file and check.serves(self.config.option.proofs_claim):
                yield CheckItem.from_parent(self, name=check.name, check=check)


class FiguresItem(pytest.Item):
    """The report's figures run the same code as the checks, so they get the same protection."""

    def runtest(self) -> None:
        suite = self.config.stash[SUITE]
        suite.journal.write_figures(suite.worker.ask("figures"))


def pytest_configure(config: pytest.Config) -> None:
    config.stash[SUITE] = Suite(config)


@pytest.hookimpl(tryfirst=True)
def pytest_collect_directory(path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if parent.config.stash[SUITE].holds(path):  # as a Package, pytest would import it here
        return pytest.Dir.from_parent(parent, path=path)
    return None


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(
    file_path: Path, parent: pytest.Collector
) -> Generator[None, list[pytest.Collector], list[pytest.Collector]]:
    others = yield
    if file_path.suffix == ".py" and parent.config.stash[SUITE].holds(file_path):
        return [CheckFile.from_parent(parent, path=file_path)]
    return others


def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    option = session.config.option
    if option.proofs_journal and not option.proofs_claim:
        items.insert(0, FiguresItem.from_parent(session, name="figures"))


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput["journal"] = str(node.config.stash[SUITE].journal.folder)


@pytest.hookimpl(optionalhook=True)
def pytest_handlecrashitem(crashitem: str, sched: Any) -> None:
    sched.config.stash[SUITE].journal.write_result(crashitem, LOST)


def pytest_sessionfinish(session: pytest.Session) -> None:
    config = session.config
    if hasattr(config, "workerinput") or config.option.proofs_journal or config.option.collectonly:
        return
    journal = config.stash[SUITE].journal
    if (catalogue := journal.catalogue()) is not None:
        certificate = config.stash[CERTIFICATE] = judge(catalogue, journal.results())
        if certificate["run"]["errors"] and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
