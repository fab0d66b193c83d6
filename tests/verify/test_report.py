"""Reports and interactive scenes, opened from disk in a real browser."""

import io
import os
import re
import shutil
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import fe
import verify
from verify.expressions import parse
from verify.report import gallery
from verify.report.mathml import typeset

TITLE = "<script>console.error('ran')</script> 외륜"
CASE = f"""
title = "{TITLE}"
[parameters]
P = "2 kN"
L = "1 m"
E = "200 GPa"
I = "1e5 mm^4"
[beam]
length = "L"
E = "E"
I = "I"
supports = [{{ at = 0, type = "fixed" }}]
loads = [{{ type = "force", at = "L", y = "-P" }}]
[[claims]]
name = "right"
quantity = "-deflection(L)"
formula = "P*L^3/(3*E*I)"
[[claims]]
name = "<img src=x> halved"
quantity = "-deflection(L)"
formula = "P*L^3/(6*E*I)"
source = "</p><b>bold"
"""


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("no chromium is on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # With no graphics card, WebGL runs only if software rendering is allowed.
        opened = playwright.chromium.launch(
            executable_path=program, args=["--enable-unsafe-swiftshader"]
        )
        yield opened
        opened.close()


@pytest.fixture
def visit(browser):
    """Open a file. Any console error, and any request beyond the file, fails the test."""
    page, faults = browser.new_page(offline=True), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))

    def open_file(path):
        own = (path.as_uri(), "data:", "blob:")
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(path.as_uri())
        return page

    yield open_file
    page.close()
    assert faults == []


@pytest.fixture
def quickly(monkeypatch):
    """Leave out the case's own pictures, which other tests look at."""
    monkeypatch.setattr(
        gallery,
        "plates_of",
        lambda cases, _: [gallery.Plate(0, case, failure="Left out.") for case in cases],
    )


def words(path):
    return " ".join(re.sub(r"<[^>]*>", " ", path.read_text(encoding="utf-8")).split())


def test_a_report_tells_its_fault_first_and_a_user_s_text_as_text(visit, bendcheck, tmp_path):
    case, report = tmp_path / "case.toml", tmp_path / "report.html"
    case.write_text(CASE, encoding="utf-8")
    assert bendcheck("check", case, "--report", report, "--set", "P=3 kN").status == 1
    page = visit(report)
    assert page.title() == page.inner_text("h1") == TITLE
    assert page.locator("script, img[src=x]").count() == 0
    assert page.locator("table .verdict").all_inner_texts() == ["wrong", "exact"]
    card = page.locator(".claim").first
    assert card.locator("h3").inner_text() == "wrong <img src=x> halved"
    assert "Source: </p><b>bold" in card.inner_text()
    rows = card.locator("table").first.locator("tr").all_inner_texts()
    assert [row.split("\t")[1] for row in rows] == ["25", "50", "50"]
    assert card.locator("table").nth(1).locator("tbody tr").count() >= 2
    assert "Factor." in card.inner_text()
    above, below = (card.locator(".mend mfrac > *").nth(n) for n in (0, 1))
    assert below.text_content() == "3EI"
    assert above.bounding_box()["y"] < below.bounding_box()["y"] - 10
    assert card.locator("svg use").bounding_box()["width"] > 200
    assert (
        page.evaluate("[...document.images].map(image => image.naturalWidth > 500)") == [True] * 2
    )
    assert "--set 'P=3 kN'" in page.inner_text("footer")
    assert f"numpy {np.__version__}" in page.inner_text("footer")
    assert page.inner_text("details pre").strip() == CASE.strip()


def test_the_catalogue_s_report_is_whole_and_small(audit, visit, tmp_path):
    report, steps = tmp_path / "audit.html", []
    verify.write_report(audit, report, progress=lambda done, total: steps.append(total))
    assert report.stat().st_size < 15e6
    page = visit(report)
    verdicts = page.locator("table .verdict").all_text_contents()
    wrong = sum(claim.verdict == "wrong" for claim in audit.claims)
    assert verdicts[:wrong] == ["wrong"] * wrong
    assert len(verdicts) == page.locator(".claim svg use").count() == len(audit.claims)
    assert page.locator("img").count() == 2 * len(steps) < len(audit.claims)
    targets = "[...document.links].filter(link => !document.querySelector(link.hash)).length"
    assert page.evaluate(targets) == 0
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    cut = "[...document.querySelectorAll('.equation')].filter(e => e.scrollWidth > e.clientWidth)"
    assert page.evaluate(cut + ".length") == 0
    assert "site-packages" not in page.content()
    assert str(verify.api.CATALOGUE) not in page.content()


def test_an_interactive_scene_is_drawn_and_can_be_turned(visit, tmp_path):
    verify.show(verify.parse_case(CASE), tmp_path / "scene.html")
    page = visit(tmp_path / "scene.html")
    assert page.inner_text("h1") == TITLE
    assert "displacement [mm]" in page.inner_text("footer")

    def yellow():
        shot = page.screenshot(clip={"x": 0, "y": 150, "width": 1280, "height": 450})
        red, green, blue = np.asarray(Image.open(io.BytesIO(shot)).convert("RGB"), dtype=int).T
        return np.nonzero((red > 180) & (green > 180) & (blue < 90))[0]

    def soon(condition):
        return any(condition() or page.wait_for_timeout(250) for _ in range(120))

    assert soon(lambda: yellow().size > 100)
    tip = yellow().mean()
    assert tip > 900  # The free end moves most, and is on the right.

    def turned():
        # On a busy machine the viewer drops some of a drag's moves, so one drag may not do.
        page.mouse.move(500, 500)
        page.mouse.down()
        page.mouse.move(700, 500, steps=5)
        page.mouse.up()
        return yellow().mean() < tip - 30

    assert soon(turned)


@pytest.mark.usefixtures("quickly")
def test_each_study_has_a_report_of_its_own_findings(examples, tmp_path):
    ring, bearing, report = examples / "ring.toml", examples / "bearing.toml", tmp_path / "r.html"
    link = examples.parent / "meshes/chain-link.toml"
    studies = {
        "converging": verify.converge(ring, meshes=3),
        "Do not rely on it": verify.converge_series([4, 2, 1], [1.1, 1.3, 1.7]),
        "1 of 3 points failed": verify.sweep(ring, "R/h=0.25:16:3:log"),
        "chain-link.msh, SHA-256": verify.compare(link, 'uy("top")'),
        "agree at all 5 points": verify.waveform(bearing, steps=4),
        "107.349": verify.signal(bearing, ["outer"]),
        "2.912621359": verify.solve(examples / "beam.toml"),
        "Table 5.3": verify.bearings.bearing_tables(),
    }
    for finding, result in studies.items():
        verify.write_report(result, report)
        assert finding in words(report)


@pytest.mark.usefixtures("quickly")
def test_a_surprise_leads_the_report_and_a_function_is_named(tmp_path):
    def handbook(P, L, E, I):
        return P * L**3 / (3 * E * I)

    checked = verify.check(verify.parse_case(CASE), quantity="-deflection(L)", formula=handbook)
    (claim,) = checked.claims
    surprise = replace(claim, name="surprise", expect="wrong", ok=False)
    verify.write_report(replace(checked, claims=(claim, surprise)), tmp_path / "r.html")
    text = words(tmp_path / "r.html")
    assert text.index("surprise") < text.index("expected to be wrong") < text.index("that stand")
    assert "handbook" in text


def test_a_solver_that_fails_costs_the_pictures_but_not_the_report(monkeypatch, tmp_path):
    def refuse(*arguments, **options):
        raise fe.ModelError("out of order")

    monkeypatch.setattr(fe, "solve", refuse)
    verify.write_report(verify.check(verify.parse_case(CASE)), tmp_path / "r.html")
    text = words(tmp_path / "r.html")
    assert "0 of 2 claims stand" in text
    assert "2 inconclusive" in text
    assert re.search("could not be solved for its pictures.*out of order", text)


def test_a_report_is_never_written_over_its_case(tmp_path):
    case = tmp_path / "case.toml"
    case.write_text(CASE, encoding="utf-8")
    with pytest.raises(verify.CaseError, match="is an input"):
        verify.write_report(verify.check(case, time_limit=0), case)
    assert case.read_text(encoding="utf-8") == CASE


@pytest.mark.parametrize(
    ("formula", "reading"),
    [
        ("a - (b - a)", "a−(b−a)"),
        ("(-a)^2*(a + b)", "(−a)2(a+b)"),
        ("a*2*3^b", "a·2·3b"),
        ("abs(alpha_1)*pi", "|α1|π"),
        ("a^(b + 1)", "ab+1"),
        ("(2e-9)^a", "(2×10−9)a"),
    ],
)
def test_typesetting_keeps_the_brackets_that_matter(formula, reading):
    assert re.sub(r"<[^>]*>", "", typeset(parse(formula, ["a", "b", "alpha_1"]))) == reading


def test_a_formula_too_wide_for_the_page_is_cut_with_its_brackets():
    terms = " + ".join(f"a^{power}" for power in range(2, 40))
    pieces = typeset(parse(f"-a*({terms})/(2*a)", ["a"]))
    assert pieces.count("<math") > 30
    reading = re.sub(r"<[^>]*>| ", "", pieces)
    assert reading == f"−a·[{terms.replace('^', '').replace(' ', '')}]/(2a)"
