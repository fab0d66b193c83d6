"""`bendcheck compare`, and the 2D theories in a case."""

import math

import pytest

import verify
from verify.api import CATALOGUE

CANTILEVER = """
[beam]
length = 10
E = 1000
{section}
supports = [{{ at = 0, type = "fixed" }}]
loads = [{{ type = "force", at = 10, y = 1 }}, {{ type = "force", at = 5, x = 1 }}]
"""
RECTANGLE = 'nu = 0.25\nsection = { shape = "rectangle", width = 1, depth = 2 }'
PINCHED = """
[ring]
radius = 5
E = 1
{section}
loads = [{{ type = "force", at = 0, radial = 1 }}, {{ type = "force", at = "pi", radial = 1 }}]
"""


def cantilever(section=RECTANGLE, **options):
    return verify.parse_case(CANTILEVER.format(section=section), **options)


def changes(compared):
    return {part.effect: part.change for part in compared.parts}


def test_the_outer_races_gap_is_split_into_parts_that_sum_to_it(bendcheck):
    run = bendcheck("compare", CATALOGUE / "outer-race.toml", "--ask", "radial(20 deg)", "--json")
    document = run.json
    found = {row["theory"]: 1000 * row["value"] for row in document["theories"]}
    assert (run.status, len(found), document["left_out"]) == (0, 7, [])
    assert found["euler-bernoulli"] == pytest.approx(3.90804522)
    assert found["plane-stress"] == pytest.approx(4.394, abs=5e-4)
    parts = {part["effect"]: 1000 * part["change"] for part in document["parts"]}
    assert list(parts) == [
        "stretching",
        "shear",
        "thick-ring curvature",
        "2D effects",
        "mesh error",
    ]
    assert parts["shear"] == pytest.approx(4.62751852 - 3.90804522)
    assert 0 < abs(parts["mesh error"]) < 1e-4
    assert sum(parts.values()) == pytest.approx(1000 * document["gap"], rel=1e-12)
    assert any("0.6 mm" in note for note in document["notes"])


def test_a_straight_beam_gains_only_shear_and_2d_effects():
    found = changes(verify.compare(cantilever(), "deflection(10)"))
    assert found["shear"] == pytest.approx(10 / (400 * 5 / 3))
    assert [found["stretching"], found["thick-ring curvature"]] == pytest.approx([0, 0], abs=1e-14)
    assert -0.003 < found["2D effects"] < 0


@pytest.mark.parametrize(
    ("section", "effects", "theory", "reason"),
    [
        ("I = 1", [], "euler-bernoulli", '"A"'),
        ("I = 1\nG = 1\nshear_area = 1", ["shear"], "winkler", '"A"'),
        ("I = 1\nA = 9", ["stretching", "thick-ring curvature"], "timoshenko", '"nu"'),
        (
            'nu = 0.3\nsection = { shape = "circle", diameter = 1 }',
            ["stretching", "shear", "thick-ring curvature"],
            "plane-stress",
            "rectangular",
        ),
    ],
)
def test_theories_that_the_data_do_not_allow_are_left_out_with_the_reason(
    section, effects, theory, reason
):
    compared = verify.compare(verify.parse_case(PINCHED.format(section=section)), "radial(0)")
    assert list(changes(compared)) == [*effects, "mesh error"]
    assert reason in {missing.theory: missing.reason for missing in compared.left_out}[theory]
    assert len(compared.theories) + len(compared.left_out) == 7


def test_a_coarse_mesh_shows_as_mesh_error():
    case = verify.parse_case(PINCHED.format(section="I = 1"))
    compared = verify.compare(case, "moment(0)", elements=4, element="straight")
    assert changes(compared) == pytest.approx({"mesh error": 5 / 4 - 5 / math.pi})


def test_a_value_of_zero_has_no_shares(bendcheck, tmp_path):
    (tmp_path / "ring.toml").write_text(PINCHED.format(section="I = 1\nA = 9"))
    run = bendcheck("compare", tmp_path / "ring.toml", "--ask", "rotation(0)")
    assert (run.status, "%" in run.out, "Left out, timoshenko" in run.out) == (0, False, True)


def test_a_mechanism_is_bad_input_under_every_theory():
    case = verify.parse_case(CANTILEVER.format(section=RECTANGLE).replace("fixed", "pin"))
    with pytest.raises(verify.CaseError, match="mechanism"):
        verify.compare(case, "deflection(10)")


def test_a_2d_value_says_where_it_was_loaded_and_read():
    solved = verify.solve(cantilever(theory="plane-stress"), "stress(7.5)")
    assert solved.results[0].fe == pytest.approx(2.5 * 6 / 4, rel=1e-3)
    notes = " ".join(solved.notes)
    for words in ("finite elements alone", "through the depth", "means over", "width of 0.2;"):
        assert words in notes


@pytest.mark.parametrize("asked", ["stress(0)", "max(stress)"])
def test_the_singular_stress_at_a_clamp_is_not_given_a_number(asked):
    with pytest.raises(verify.CaseError, match="no finite value"):
        verify.solve(cantilever(theory="plane-stress"), asked)


def test_a_2d_convergence_study_and_its_error_estimate():
    case = cantilever(theory="plane-strain")
    (study,) = verify.converge(case, "deflection(10)", meshes=4).studies
    assert (study.state, study.rows[-1].order > 2) == ("converging", True)
    (coarse,) = verify.solve(case, "deflection(10)", elements=1).results
    error = abs(coarse.fe - study.rows[-1].limit)
    assert error <= coarse.fe_error < 2 * error


def test_two_2d_meshes_that_agree_by_chance_do_not_shrink_the_error_estimate():
    arch = verify.parse_case(
        """theory = "plane-stress"
        [ring]
        radius = 53.7153
        span = 2.81129
        E = 1e9
        nu = 0.3
        section = { shape = "rectangle", width = 1, depth = 1 }
        segments = [{ to = 0.878043, section = { shape = "rectangle", width = 1, depth = 1.5 } }]
        supports = [{ at = 0, type = "fixed" }, { at = 2.81129, type = "fixed" }]
        loads = [{ type = "force", at = 1.75609, y = -1 }, { type = "distributed", y = -0.018617 }]
        """
    )
    (moment,) = verify.solve(arch, "moment(1.89545)").results
    (study,) = verify.converge(arch, "moment(1.89545)", meshes=4).studies
    assert 0 < abs(moment.fe - study.rows[-1].value) < moment.fe_error
