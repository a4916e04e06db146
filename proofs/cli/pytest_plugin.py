"""What `pytest checks` loads: the runner's plugin, and the summary that `proofs verify` prints."""

from collections.abc import Generator

import pytest

pytest_plugins = ["proofs.runner.plugin"]


@pytest.hookimpl(wrapper=True, tryfirst=True)  # the outermost wrapper, so it prints last
def pytest_terminal_summary(
    terminalreporter: pytest.TerminalReporter, config: pytest.Config
) -> Generator[None]:
    yield
    from proofs.runner.plugin import CERTIFICATE

    if CERTIFICATE in config.stash:
        from proofs.cli import terminal
        from proofs.report.terminal import summary

        console = terminal.console()
        with console.capture() as captured:
            console.print(summary(config.stash[CERTIFICATE]))
        terminalreporter.section("the paper")
        terminalreporter.write(captured.get())
