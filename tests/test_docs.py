"""The examples of README.md and docs/ run as shown, and their links land.

A `console` block holds commands after `$ `, each followed by its output. A `pycon` block is a
doctest. In both, `...` stands for any text and white space is free. A page's examples share one
scratch folder, which starts with copies of examples/ and reports/.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[1]
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]


def tokens(page):
    return MarkdownIt().enable("table").parse((ROOT / page).read_text("utf-8"))


def blocks(page, language):
    return [t.content for t in tokens(page) if t.type == "fence" and t.info.strip() == language]


def run(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        command,
        cwd=folder,
        env={
            **os.environ,
            "PATH": path,
            "COLUMNS": "100",
            "PYTHONUTF8": "1",
            "PYTHONUNBUFFERED": "1",
        },
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=900,
    )


def matches(expected, output):
    """Unlike doctest's `...`, this one may follow a full stop, and may stand for no line."""
    *first, last = (re.escape(" ".join(p.split())) for p in re.split(r"\.{3}(?!\.)", expected))
    pattern = "".join(f"(?>.*?{part})" if i else part for i, part in enumerate(first))
    return re.fullmatch(pattern + ".*" * bool(first) + last, " ".join(output.split())) is not None


def replay(block, folder):
    """Run a console block. A command may fail only if the page shows what it then says."""
    before, *exchanges = re.split(r"^\$ ", block, flags=re.MULTILINE)
    assert not before.strip(), "a console block starts with `$ `"
    status = 0
    for exchange in exchanges:
        command, expected = re.split(r"(?<!\\)\n", exchange, maxsplit=1)
        ran = run(["bash", "-c", f"(exit {status}); {command}"], folder)
        status, shown = ran.returncode, f"$ {command}\n{ran.stdout}"
        assert matches(expected, ran.stdout), shown
        assert "Traceback" not in ran.stdout, shown
        assert status == 0 or expected.strip(". \n"), shown


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console") or blocks(p, "pycon")])
def test_examples(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(
        ROOT / "reports", tmp_path / "reports", ignore=shutil.ignore_patterns("scratch")
    )
    for block in blocks(page, "console"):
        replay(block, tmp_path)
    if sessions := blocks(page, "pycon"):
        (tmp_path / "sessions.txt").write_text("\n".join(sessions), "utf-8")
        options = "-o", "ELLIPSIS", "-o", "NORMALIZE_WHITESPACE"
        ran = run([sys.executable, "-m", "doctest", *options, "sessions.txt"], tmp_path)
        assert ran.returncode == 0, ran.stdout


@pytest.mark.parametrize(
    "block",
    [
        "$ echo one\ntwo\n",
        "$ false\n...\n",
        "$ echo more\n",
        "$ echo a b\n...\na\n",
        "$ echo a b\nb\n...\n",
        "$ echo a b\n... b ... a ...\n",
    ],
)
def test_a_wrong_example_is_noticed(block, tmp_path):
    with pytest.raises(AssertionError):
        replay(block, tmp_path)


def test_a_wildcard_may_follow_a_full_stop(tmp_path):
    replay("$ printf 'One.\\nTwo.\\nEnd'\nOne.\n...\nTwo.\n...\nEnd\n", tmp_path)


def anchors(page):
    parsed = tokens(page)
    titles = (parsed[i + 1].content for i, t in enumerate(parsed) if t.type == "heading_open")
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES)
def test_links_land(page):
    inline = (child for token in tokens(page) for child in token.children or ())
    links = [urlsplit(t.attrs["href"]) for t in inline if t.type == "link_open"]
    for link in (link for link in links if not link.scheme):
        target = (ROOT / page).parent / unquote(link.path) if link.path else ROOT / page
        assert target.exists(), link.geturl()
        if link.fragment and target.suffix == ".md" and target.name != "report.md":
            assert unquote(link.fragment) in anchors(target), link.geturl()
