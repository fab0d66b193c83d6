"""Every example in the README and the docs runs, and prints what the page shows.

Blocks of one page run in order, in a scratch folder that holds `examples` and `meshes`.
In a console block `...` stands for any lines, and numbers must agree to the digits shown.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import verify

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(.*?)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")
ROUND_OFF = 1e-11


def same_line(shown, printed):
    """The same words, and the same numbers but for a last digit or for round-off itself."""
    if NUMBER.sub("#", shown).split() != NUMBER.sub("#", printed).split():
        return set(shown.strip()) == set(printed.strip()) == {"─"}
    for a, b in zip(NUMBER.findall(shown), NUMBER.findall(printed), strict=True):
        mantissa, _, exponent = a.partition("e")
        last_digit = 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
        allowed = 1.01 * last_digit if "." in a else 0.0
        if float(b) != pytest.approx(float(a), rel=ROUND_OFF, abs=max(allowed, ROUND_OFF)):
            return False
    return True


def matches(shown, printed):
    if not shown:
        return not printed
    if shown[0].strip() == "...":
        return any(matches(shown[1:], printed[skip:]) for skip in range(len(printed) + 1))
    return bool(printed) and same_line(shown[0], printed[0]) and matches(shown[1:], printed[1:])


def filled(text):
    return [line for line in text.splitlines() if line.strip()]


def run_console(block, bendcheck):
    for step in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "bendcheck"
        run = bendcheck(*arguments)
        assert run.status != 2 or "error:" in shown, f"{command}\n{run.err}"
        printed = run.out + run.err
        assert not shown.strip() or matches(filled(shown), filled(printed)), f"{command}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, bendcheck, tmp_path, monkeypatch):
    for folder in ("examples", "meshes"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISPLAY", raising=False)
    namespace = {"__name__": "example"}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            exec(compile(block, page.name, "exec"), namespace)
            bendcheck("--version")  # Leaves nothing that the block printed for the next to see.
        elif language == "console":
            run_console(block, bendcheck)
        elif language == "toml":
            assert verify.parse_case(block).kind


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    links = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_shows_the_example_case():
    assert (ROOT / "examples/beam.toml").read_text() in (ROOT / "README.md").read_text("utf-8")


def test_a_changed_output_is_noticed():
    assert matches(["a 1.25", "...", "z"], ["a  1.26", "b", "z"])
    assert not matches(["a 1.25"], ["a 1.28"])
    assert not matches(["a 1.25"], ["a 1.25", "more"])
    assert not matches(["exact 1"], ["wrong 1"])
