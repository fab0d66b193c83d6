import subprocess
import sys

import pytest

from verify.errors import CaseError
from verify.files import replacing


@pytest.fixture
def case(examples, tmp_path):
    """The example beam with one piece of its text replaced."""

    def write(old="", new=""):
        content = (examples / "beam.toml").read_text()
        assert old in content
        (tmp_path / "case.toml").write_text(content.replace(old, new))
        return tmp_path / "case.toml"

    return write


def modules_loaded(*arguments):
    script = "import sys; from verify.cli import main; main(); print(*sys.modules, file=sys.stderr)"
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())


def test_solve_json(bendcheck, case):
    run = bendcheck(
        "solve", case(), "--ask", "-moment(a)", "--ask", "slope(a)", "--set", "a=0.3 m", "--json"
    )
    moment, slope = run.json["results"]
    assert (run.status, moment["quantity"], slope["unit"]) == (0, "-moment(a)", "rad")
    assert (moment["analytic"], moment["fe"]) == pytest.approx([-2000 * 300 * 900 / 1200] * 2)
    assert 0 <= moment["fe_error"] < 1e-3


def test_check_json_offers_a_formula_that_passes(bendcheck, case):
    run = bendcheck("check", case("(3*E", "(6*E"), "--json")
    (claim,) = run.json["claims"]
    assert (run.status, claim["verdict"], claim["diagnosis"][0]["kind"]) == (1, "wrong", "factor")
    assert claim["worst_error"] == pytest.approx(0.5)
    mended = ["--ask", claim["quantity"], "--formula", claim["exact_formula"], "--json"]
    assert bendcheck("check", case(), *mended).json["claims"][0]["verdict"] == "exact"


@pytest.mark.parametrize(
    ("formula", "expect", "status"), [("2*", "wrong", 0), ("", "wrong", 1), ("2*", "exact", 1)]
)
def test_expect_sets_the_status(bendcheck, case, formula, expect, status):
    path = case('formula = "', f'expect = "{expect}"\nformula = "{formula}')
    assert bendcheck("check", path, "--time-limit", 0).status == status


@pytest.mark.parametrize("command", ["check", "solve", "converge"])
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (', { at = "L", type = "roller" }', "", "mechanism"),
        ('at = "a", y', 'at = "2*L", y', "off the"),
        ('y = "-P"', 'y = "-Q"', "Q"),
        ("length =", "lenght =", "length"),
        ('L = "1.2 m"', 'L = "1.2 kN"', "N"),
        ("-deflection(a)", "reaction(a)", "support"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(bendcheck, case, command, old, new, cause):
    run = bendcheck(command, case(old, new), "--json")
    assert (run.status, run.out) == (2, "")
    assert "case.toml" in run.err
    assert cause in run.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["--elements", "0"],
        ["--elements", "1000000000"],
        ["--elements", "many"],
        ["--element", "bent"],
        ["--theory", "newton"],
        ["--set", "a"],
        ["--set", "z=1"],
        ["--frobnicate"],
    ],
)
def test_bad_options_exit_2(bendcheck, case, arguments):
    run = bendcheck("solve", case(), *arguments)
    assert (run.status, run.out, run.err[:6]) == (2, "", "error:")


def test_users_text_stays_text(bendcheck, case):
    out = bendcheck("check", case("sag under the force", r"[bold]x[/red] :smile: \u001b[2J")).out
    assert r"[bold]x[/red] :smile: \x1b[2J" in out


def test_an_input_is_never_overwritten(bendcheck, case, tmp_path):
    path = case()
    before = path.read_bytes()
    (tmp_path / "link.html").symlink_to(path)
    for report in (path, tmp_path / "link.html"):
        assert bendcheck("check", path, "--report", report).status == 2
    assert path.read_bytes() == before


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def write_half():
        with replacing(tmp_path / "rows.csv") as scratch:
            scratch.write_text("half")
            raise OSError("disk full")

    (tmp_path / "rows.csv").write_text("old")
    with pytest.raises(CaseError, match="disk full"):
        write_half()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_commands_load_only_what_they_need(examples):
    unneeded = {"sympy", "pyvista", "vtkmodules", "matplotlib", "meshio", "skfem", "verify.report"}
    assert not modules_loaded("--help") & {*unneeded, "numpy", "scipy", "pint", "pydantic", "flint"}
    checking = modules_loaded("check", examples / "beam.toml")
    assert "numpy" in checking
    assert not checking & unneeded
