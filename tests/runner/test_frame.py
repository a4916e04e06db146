"""What every command shares: errors, output, files, claim names and the public table."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

import proofs
from proofs.cli import COMMANDS, main, terminal
from proofs.errors import InputError
from proofs.files import write_whole
from proofs.runner.names import resolve

IDS = ["theorem-1", "lemma-3", "lemma-15", "lemma-22", "lemma-30", "eq-15", "section-2.2"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["verfy"], "did you mean verify?"),
        (["--nonsense"], "unrecognized"),
        (["verify", "--profile", "fast"], "invalid choice"),
        (["verify", "--jobs", "0"], "from 1 to 64"),
        (["verify", "--seed", "1e999999999"], "whole number"),
        (["verify", "--set", "theorem-1"], "CLAIM=RATIO"),
        (["verify", "--set", "theorem-1=nan"], "not a number"),
        (["verify", "--set", "a=0.5", "--set", "a=0.4"], "set twice"),
        (["verify", "--out", ""], "empty"),
        (["verify", "--out", f"{__file__}/below"], "cannot write in"),
        (["verify", "--a\nb\x1b"], "--a\\nb\\x1b"),
        (["diff", "one"], "required: NEW"),
        (["diff", "gone", "gone"], "cannot read gone"),
        (["show", "--certificate", __file__], "not a certificate"),
    ],
)
def test_bad_input_is_one_line(capsys, arguments, message):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (ZeroDivisionError, 3)])
def test_an_accident_never_reads_as_a_verdict(monkeypatch, error, status):
    def run(args):
        raise error

    monkeypatch.setattr("proofs.cli.diff.run", run)
    assert main(["diff", "a", "b"]) == status


@pytest.mark.parametrize("printing", ["print('x')", "terminal.console().print('x')"])
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_is_silent(printing, unbuffered):
    program = (
        "from proofs.cli import diff, main, terminal;"
        f"diff.run = lambda args: {printing}; raise SystemExit(main(['diff', 'a', 'b']))"
    )
    reader, writer = os.pipe()
    os.close(reader)
    env = {**os.environ, "PYTHONUNBUFFERED": unbuffered}
    command = [sys.executable, "-c", program]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, env=env)
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_loads_nothing_heavy(command):
    arguments = [sys.executable, "-X", "importtime", "-m", "proofs", *command, "--help"]
    run = subprocess.run(arguments, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "usage: proofs" in run.stdout
    assert not loaded & {"sympy", "numpy", "z3", "pytest", "hypothesis", "rich"}


def test_a_name_stays_text():
    assert terminal.plain("顾客 می‌خواهم\x1b[0m\u202e\n") == "顾客 می‌خواهم\\x1b[0m\\u202e\\n"


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        *((text, "lemma-22") for text in ("Lemma 22", "lemma22", "LEMMA_22", " lemma-022 ")),
        ("Eq. (15)", "eq-15"),
        ("Thm. 1", "theorem-1"),
        ("§2.2", "section-2.2"),
    ],
)
def test_spellings(text, claim):
    assert resolve(text, IDS) == claim


@pytest.mark.parametrize(
    ("text", "guess"),
    [("lema-22", "lemma-22"), ("lemma-1", "theorem-1"), ("22", "lemma-22"), ("lema15", "lemma-15")],
)
def test_a_near_miss_gets_a_suggestion(text, guess):
    with pytest.raises(InputError, match=f"did you mean {guess}"):
        resolve(text, IDS)


@pytest.mark.parametrize(
    "options", [{"profile": "fast"}, {"seed": -1}, {"jobs": 0}, {"timeout": 0}, {"seed": 0.5}]
)
def test_the_function_refuses_what_the_command_refuses(options):
    with pytest.raises(InputError):
        proofs.verify(**options)


def test_a_write_keeps_links_and_modes(tmp_path):
    write_whole(tmp_path / "new/file", "old")
    (tmp_path / "new/file").chmod(0o600)
    (tmp_path / "link").symlink_to("new/file")
    write_whole(tmp_path / "link", "Γ\n")
    assert (tmp_path / "new/file").read_bytes() == "Γ\n".encode()
    assert (tmp_path / "new/file").stat().st_mode & 0o777 == 0o600


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def full(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    write_whole(tmp_path / "file", "old")
    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(tmp_path / "file", "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("file", "old")]


def test_a_page_that_cannot_be_drawn_costs_neither_the_certificate_nor_the_truth(
    sound, tmp_path, monkeypatch
):
    certificate = sound[0].certificate()
    (tmp_path / "index.html").write_text("an older verdict")
    monkeypatch.setattr("proofs.report.html.render", lambda certificate: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        proofs.write_report(certificate, tmp_path)
    assert proofs.read_certificate(tmp_path) == certificate
    assert not (tmp_path / "index.html").exists()


def test_every_public_name_is_typed_and_documented():
    tree = ast.parse(Path(proofs.__file__).read_text())
    block = next(node for node in tree.body if isinstance(node, ast.If))
    typed = {name.asname: line.module for line in block.body for name in line.names}
    assert typed == proofs._PUBLIC
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text("utf-8")
    for name in proofs.__all__:
        assert getattr(proofs, name).__name__ == name
        assert f"`{name}" in manual
