"""index.html in a real browser."""

import json
from pathlib import Path

import pytest
from samples import USES, failing, hostile, sample

from proofs.report import html

COMMITTED = Path(__file__).parents[2] / "reports" / "certificate.json"
OPEN_ALL = "document.querySelectorAll('details').forEach(one => one.open = true)"


def committed():
    if not COMMITTED.exists():
        pytest.skip("there is no reports/certificate.json: run `make report`")
    return json.loads(COMMITTED.read_text("utf-8"))


def nothing_run():
    certificate = sample({(key, step): "not-run" for key in USES for step in ("main", "fault")})
    return certificate | {"figures": {}, "constants": {}}


every_report = pytest.mark.parametrize("make", [sample, failing, nothing_run, hostile, committed])


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a certificate's page. The test fails if it logs anything or asks for another file."""
    complaints, pages = [], []
    file = tmp_path / "index.html"

    def requested(request):
        if not request.url.startswith(("data:", file.as_uri())):
            complaints.append(request.url)

    def open_page(certificate, width=1200, fragment="", **options):
        file.write_text(html.render(certificate), "utf-8")
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
        pages.append(page)
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("request", requested)
        page.goto(file.as_uri() + fragment)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert complaints == []


def drawn(page):
    nodes = page.locator(".view a[data-choose]:visible")
    return set(nodes.evaluate_all("nodes => nodes.map(node => node.dataset.choose)"))


@every_report
def test_every_link_lands_on_one_target(visit, make):
    page = visit(make())
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(one => '#' + one.id)")
    links = page.evaluate("[...document.querySelectorAll('a')].map(a => a.getAttribute('href'))")
    assert len(ids) == len({*ids})
    assert len(links) > 20 and {*links} <= {*ids}


@every_report
def test_it_fits_a_phone_with_everything_open(visit, make):
    page = visit(make(), width=320)
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


@pytest.mark.parametrize("make", [sample, committed])
def test_no_two_boxes_of_a_graph_overlap_and_each_holds_its_words(visit, make):
    page = visit(make())
    faults = page.evaluate("""() => {
      const faults = [];
      for (const view of document.querySelectorAll('.view')) {
        view.hidden = false;
        const boxes = [];
        for (const node of view.querySelectorAll('svg a')) {
          const [box, ...lines] = [...node.querySelectorAll('rect, text')]
            .map(part => part.getBoundingClientRect());
          const meets = other => box.left < other.right && other.left < box.right
            && box.top < other.bottom && other.top < box.bottom;
          if (boxes.some(meets) || lines.some(line => line.width > box.width))
            faults.push(view.dataset.view + ': ' + node.dataset.choose);
          boxes.push(box);
        }
      }
      return faults;
    }""")
    assert faults == []


def test_choosing_a_result_shows_only_what_it_rests_on(visit):
    page = visit(sample())
    assert drawn(page) == {*USES}
    page.click(".view a[data-choose='theorem-2']:visible")
    assert drawn(page) == {"theorem-2", "lemma-3", "lemma-4", "lemma-18"}
    assert "bernstein" in page.inner_text(".view:visible")
    page.select_option("#chooser", "lemma-18")
    assert drawn(page) == {"lemma-18", "lemma-4"}
    page.click(".view a[data-choose='lemma-18']:visible")
    assert page.is_visible("#lemma-18 .statement")
    page.click("#whole")
    assert drawn(page) == {*USES}
    page.click("#lemma-18 a[data-choose]")
    assert drawn(page) == {"lemma-18", "lemma-4"}


def test_the_graph_is_readable_without_colour(visit):
    page = visit(sample({("lemma-30", "main"): "refuted"}, grades={"lemma-3": "tested"}))
    words = {key: page.text_content(f".view a[data-choose='{key}']:visible") for key in USES}
    assert words["lemma-30"].endswith("✗ fails")
    assert words["theorem-1"].endswith("✓ holds, tested")
    assert words["lemma-4"].endswith("✱ repaired, proved")


def test_a_link_or_an_address_opens_its_entry(visit):
    page = visit(sample(), fragment="#lemma-3")
    assert page.is_visible("#lemma-3 .statement") and not page.is_visible("#finding-3 dl")
    page.click("#lemma-3 a[href='#finding-3']")
    assert page.is_visible("#finding-3 dl")
    page.click("#results button")
    assert page.locator(".result[open]").count() == len(USES)


def test_the_witness_is_on_a_phones_first_screen(visit):
    page = visit(failing(), width=360)
    assert page.locator(".break .witness").bounding_box()["y"] < 800


def test_it_reads_without_scripts(visit):
    page = visit(sample(), java_script_enabled=False)
    assert page.is_visible(".view svg >> nth=0") and not page.is_visible("#chooser")
    page.click("#lemma-3 > summary")
    assert page.is_visible("#lemma-3 .statement")


def test_formulas_use_the_embedded_font(visit):
    page = visit(sample(), fragment="#lemma-3")
    fonts = page.evaluate("document.fonts.ready.then(all => [...all].map(font => font.status))")
    assert fonts == ["loaded"]
    integral, letter = (
        page.locator(f"#lemma-3 {tag}", has_text=text).first.bounding_box()["height"]
        for tag, text in (("mo", "∫"), ("mi", "f"))
    )
    assert integral > 2 * letter


def test_hostile_text_stays_text(visit):
    page = visit(hostile())
    page.evaluate(OPEN_ALL)
    assert page.evaluate("window.owned") is None
    assert page.locator("script").count() == 1
    assert page.locator("img, [onerror], math [href], math [style]").count() == 0
    for place in (".verdict", "#finding-1", "#lemma-4", "#constants", "#trust"):
        assert "<script>window.owned=1</script>" in page.inner_text(place)
    assert "\u202e" not in page.content()
