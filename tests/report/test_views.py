"""The terminal's views and the Markdown, and what all views have in common."""

import json
import os
import re
import subprocess
import sys

import pytest
from markdown_it import MarkdownIt
from rich.console import Console
from samples import USES, failing, hostile, sample

from proofs.errors import InputError
from proofs.report import html, markdown, terminal
from proofs.report.story import Story


def printed(renderable):
    console = Console(width=400, color_system=None)  # with markup on, as a caller might leave it
    with console.capture() as captured:
        console.print(renderable)
    return captured.get()


def as_a_host_shows(certificate):
    return MarkdownIt("gfm-like").render(markdown.render(certificate))


def summary(certificate):
    return printed(terminal.summary(certificate))


def body(certificate):
    return html.render(certificate).partition("<main>")[2]


def in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


@pytest.mark.parametrize("view", [summary, as_a_host_shows, body])
def test_the_broken_step_and_its_witness_come_first(view):
    parts = "Theorem 2 fails", "Changed claim", "The main step of theorem-2", "1.25", "on trust"
    assert in_order(view(failing()), *parts)


@pytest.mark.parametrize("view", [as_a_host_shows, body])
def test_a_page_has_six_parts_and_states_its_limits(view):
    page = view(sample())
    headings = [text.strip() for text in re.findall("<h2>([^<]*)", page)]
    assert headings == [
        "✓ Theorems 1 and 2 hold, after repairs",
        "Findings",
        "What rests on what",
        "Result by result",
        "Constants and figures",
        "The trusted base",
    ]
    for limit in ("end-to-end proof", "machine-extracted", "not the algorithm", "0.5727711"):
        assert limit in page
    assert in_order(page, "Counterexample", "871", "Double the denominator")


@pytest.mark.parametrize("view", [as_a_host_shows, body])
def test_an_unconfirmed_finding_shows_no_counterexample(view):
    skipped = {(key, "fault"): "not-run" for key in ("lemma-3", "lemma-4", "lemma-18")}
    page = view(sample(skipped))
    assert "Counterexample" not in page and "confirmed by a check" not in page


@pytest.mark.parametrize("view", [summary, as_a_host_shows, body])
def test_a_faulty_registry_is_still_reported(view):
    certificate = sample(errors=["lemma-4 rests on itself"])
    certificate["figures"] = {}
    lemma = certificate["claims"][3]
    lemma["uses"], lemma["facts"] = ["lemma-18", "lemma-4", "lemma-99"], ["unknown"]
    lemma["checks"][0] |= {"step": "", "outcome": "crashed", "evidence": "it does not import"}
    assert in_order(view(certificate), "No verdict", "rests on itself", "it does not import")


@pytest.mark.parametrize("view", [as_a_host_shows, body])
@pytest.mark.parametrize("moves", [[], [("a", "b"), ("b", "a")], [("a", "b"), ("c", "b")]])
def test_whatever_a_broken_algorithm_draws_there_is_a_page(view, moves):
    certificate = sample({("lemma-3", "main"): "refuted"})
    rows = [{"online": f"v{i}", "before": a, "after": b} for i, (a, b) in enumerate(moves)]
    drawing = {"title": "A path", "caption": "", "moves": rows}
    page = view(certificate | {"figures": {"plots": [], "drawings": [drawing]}})
    assert "may belie their captions" in page
    assert ("A path" in page) == bool(moves)


def test_many_broken_steps_do_not_bury_the_verdict():
    certificate = sample({(key, "main"): "refuted" for key in USES})
    assert "4 more steps broke" in summary(certificate)
    assert in_order(as_a_host_shows(certificate), "4 more steps", "</details>", "on trust")


def test_a_step_breaks_once_by_its_shortest_witness_and_causes_come_first():
    certificate = sample({(key, "main"): "refuted" for key in ("theorem-2", "lemma-4")})
    checks = certificate["claims"][3]["checks"]
    checks.insert(0, checks[0] | {"witness": {"load": "a long story"}})
    checks.insert(0, checks[0] | {"witness": {}, "outcome": "crashed"})
    found = [(one.claim["id"], one.check["witness"]) for one in Story(certificate).breaks]
    assert found == [("lemma-4", {"load": "1.25"}), ("theorem-2", {"load": "1.25"})]


def test_an_entry_lists_what_it_rests_on_through_other_claims():
    entry = printed(terminal.claim_entry(sample(), "improved-ratio"))
    assert "not the paper's" in entry
    assert "bernstein: Sums concentrate." in entry and "weak-duality" not in entry
    assert "Lemma 4: A statement of lemma-4" in entry


def test_an_entry_names_the_claim_that_holds_it_back():
    entry = printed(terminal.claim_entry(sample({("lemma-4", "main"): "crashed"}), "theorem-2"))
    assert "? undecided" in entry and "Held back by Lemma 4." in entry


def test_an_unknown_claim_is_bad_input():
    with pytest.raises(InputError, match="lemma-99"):
        terminal.claim_entry(sample(), "lemma-99")


def test_the_list_has_a_row_for_each_claim():
    listed = printed(terminal.claim_list(failing()))
    assert re.search(r"theorem-2 +✗ fails +The title", listed)
    assert in_order(listed, "lemma-30", "This project's results", "improved-ratio")


def test_hostile_text_stays_text_in_the_terminal():
    certificate = hostile()
    views = terminal.summary, terminal.claim_list, lambda c: terminal.claim_entry(c, "lemma-4")
    for view in views:
        text = printed(view(certificate))
        assert "[bold red]rich[/]" in text and r"\x1b[2J\u202e" in text
        assert "\x1b" not in text and "\u202e" not in text


def test_hostile_text_adds_no_markup_to_the_markdown():
    def shape(page):
        return set(re.findall(r"<(\w+)", page)) - {"sub"}, len(
            re.findall(r"<h\d|<tr>|<table", page)
        )

    page = as_a_host_shows(hostile())
    tags, blocks = shape(as_a_host_shows(failing()))
    assert shape(page) == (tags, blocks + 1)  # the row of the extra constant
    assert all(target.startswith("#") for target in re.findall(r'<a href="([^"]*)', page))
    assert "<strong>strong" not in page and "\x1b" not in page
    assert "**strong** | `tick` $x$ &amp;lt;" in page
    for diagram in re.findall(r'language-mermaid">(.*?)</code>', page, re.DOTALL):
        assert "script&gt;" not in diagram and "&quot;][" not in diagram


@pytest.mark.parametrize("certificate", [sample, failing, hostile])
def test_every_markdown_link_lands(certificate):
    page = as_a_host_shows(certificate())
    targets = {*re.findall(r'<a id="([^"]*)', page)}
    targets |= {text.lower().replace(" ", "-") for text in re.findall("<h2>([^<]*)", page)}
    links = {*re.findall(r'<a href="#([^"]*)', page)}
    assert len(links) > 10 and links <= targets


def run_python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(
        command, env=os.environ | environment, check=True, capture_output=True
    ).stdout


def test_the_bytes_depend_on_neither_hash_seed_nor_key_order(tmp_path):
    code = """
import json, sys
from proofs.paper.figures import figures
from proofs.report import html, markdown
certificate = json.load(open(sys.argv[1])) | {"figures": figures()}
sys.stdout.buffer.write((html.render(certificate) + markdown.render(certificate)).encode())
"""
    certificate = failing()
    (tmp_path / "c.json").write_text(json.dumps(certificate, sort_keys=True))
    here = (html.render(certificate) + markdown.render(certificate)).encode()
    assert run_python(code, str(tmp_path / "c.json"), PYTHONHASHSEED="12") == here


def test_the_terminal_views_import_nothing_heavy():
    loaded = run_python("import sys, proofs.report.terminal; print(*sys.modules)").decode().split()
    assert not {"jinja2", "leather", "numpy", "sympy", "flint", "proofs.paper"} & {*loaded}
