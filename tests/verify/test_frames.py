"""`[frame]` cases, and `bendcheck mesh`."""

import math
import pickle
import shutil
from pathlib import Path

import pytest

import fe
import verify

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data" / "meshes"
PINCHED = """
loads = [{ type = "force", at = "top", y = -1 }, { type = "force", at = "bottom", y = 1 }]
"""
FEET = """supports = [{ at = "left_foot", type = "pin" }, { at = "right_foot", type = "pin" }]
"""
CLAMP = """supports = [{ at = "wall", type = "fixed" }]
"""
PORTAL, BENT, RING = "portal_41_ascii.msh", "overlap_22_ascii.msh", "ring_o2_41_binary.msh"


def frame(mesh, body, section="E = 1\nI = 1\n", head=""):
    return verify.parse_case(f"{head}\n[frame]\nmesh = '{DATA / mesh}'\n{section}{body}")


def values(case, *asked):
    return [result.fe for result in verify.solve(case, asked).results]


@pytest.mark.parametrize("name", ["ring", "outer-race", "portal-frame", "chain-link"])
def test_the_claims_of_the_example_meshes_stand_by_fe_alone(name):
    claims = verify.check(ROOT / "meshes" / f"{name}.toml", time_limit=0).claims
    assert len(claims) > 1
    for claim in claims:
        assert claim.verdict == ("approximate" if claim.source else "exact")
        assert claim.analytic is None
        assert any("finite elements alone" in note for note in claim.notes)


@pytest.mark.parametrize("mesh", [RING, "ring_o2.inp"])
def test_three_node_lines_give_the_true_ring(mesh):
    found = values(frame(mesh, PINCHED), 'uy("bottom") - uy("top")', "min(moment)", "max(moment)")
    expected = [(math.pi / 4 - 2 / math.pi) * 29**3, -29 / math.pi, 29 * (1 / 2 - 1 / math.pi)]
    assert found == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    "mesh", ["ring_o1.inp", "ring_o1_22_ascii.msh", "ring_nogroups_41_ascii.msh"]
)
def test_two_node_lines_give_the_polygon_and_say_so(mesh):
    points = "points = { top = [0, 29], bottom = [0, -29] }\n" * ("nogroups" in mesh)
    solved = verify.solve(frame(mesh, points + PINCHED), 'moment("top")')
    # The moment is M + |x|/2, and its mean round the loop is zero.
    middles = [math.cos((side + 0.5) * math.pi / 16) * math.cos(math.pi / 32) for side in range(8)]
    assert solved.results[0].fe == pytest.approx(-29 * sum(middles) / 16, rel=1e-7)
    assert any("polygon" in note for note in solved.notes)


def test_a_repeated_element_is_not_twice_as_stiff():
    case = frame(BENT, CLAMP + 'loads = [{ type = "force", at = "TIP", y = 1 }]')
    assert values(case, 'uy("tip")', 'rotation("tip")') == pytest.approx([20**3 / 3, 200])


def test_a_three_hinged_portal_with_places_given_by_coordinates():
    body = FEET + (
        'hinges = [[1250, 3000]]\nloads = [{ type = "force", at = [1250, 3000], y = -4 }]\n'
    )
    thrust = 2.75 * 1250 / 3000
    asked = ['reaction_x("left_foot")', 'moment("left_knee")', 'normal("left_knee", "left")']
    asked += ['normal("left_knee", "girder")', 'min(shear, "columns")', 'max(shear, "columns")']
    expected = [thrust, -3000 * thrust, -2.75, -thrust, -thrust, thrust]
    assert values(frame(PORTAL, body), *asked) == pytest.approx(expected)


@pytest.mark.parametrize("load", ["[0, -6]", '"-6*s/20"'])
def test_a_load_varies_along_its_group_whichever_way_its_lines_were_drawn(load):
    body = CLAMP + f'loads = [{{ type = "distributed", group = "level part", y = {load} }}]'
    found = values(frame(BENT, body), 'reaction_y("wall")', 'reaction_moment("wall")')
    assert found == pytest.approx([60, 800])


def test_a_tapered_group_and_heat():
    body = CLAMP + (
        'segments = [{ group = 77, I = "1/(1 + s)" }]\n'
        'loads = [{ type = "couple", at = "tip", value = 2 },'
        ' { type = "curvature", group = "level part", value = 0.5 }]'
    )
    assert values(frame(BENT, body), 'rotation("tip")') == pytest.approx([2 * (20 + 60) + 10])


def test_pressure_and_radial_supports_on_arcs():
    body = (
        'supports = [{ at = "top", springs = { radial = 1e-3 } }, { at = "bottom", type = "pin" },'
        ' { at = "top", fix = ["tangential"] }]\nloads = [{ type = "distributed", radial = 2 }]'
    )
    ring = body.replace('"top"', '"90 deg"').replace('"bottom"', '"270 deg"')
    section = "E = 1\nI = 1\nA = 3\n"
    exact = verify.solve(verify.parse_case(f"[ring]\nradius = 29\n{section}{ring}"), "uy(90 deg)")
    found = values(frame(RING, body, section), 'uy("top")')
    assert found == pytest.approx([exact.results[0].analytic], rel=1e-8)


def test_a_group_of_points_supports_each_and_sums_their_reactions():
    body = 'supports = [{ at = "ends", type = "pin" }]\nloads = [{ type = "distributed", y = -1 }]'
    assert values(frame(BENT, body), 'reaction_y("ends")') == pytest.approx([30])


@pytest.mark.parametrize(("unit", "length"), [("", 20), ('unit = "m"\n', 20_000)])
def test_the_meshs_unit_is_mm_unless_stated(unit, length):
    body = unit + CLAMP + 'loads = [{ type = "force", at = "tip", y = "-1 N" }]'
    case = frame(BENT, body, 'E = "1 GPa"\nI = "1 m^4"\n')
    assert values(pickle.loads(pickle.dumps(case)), "min(moment)") == pytest.approx([-length])
    assert any("taken to be in mm" in note for note in case.notes) == (not unit)


def test_a_parameter_that_only_describes_the_mesh_is_not_varied():
    body = CLAMP + 'loads = [{ type = "force", at = "tip", y = "P" }]'
    case = frame(BENT, body, head="parameters = { P = 2, L = 20 }")
    verdicts = [
        verify.check(case, quantity='uy("tip")', formula=formula, time_limit=0).claims[0].verdict
        for formula in ("P*L^3/3", "2*L^3/3")
    ]
    assert verdicts == ["exact", "wrong"]


def test_arcs_are_refined_along_their_own_curve():
    (study,) = verify.converge(frame(RING, PINCHED), 'uy("top")', meshes=3).studies
    assert [row.elements for row in study.rows] == [16, 32, 64]
    assert study.rows[-1].order == pytest.approx(6, abs=0.15)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (
            'supports = [{ at = "left_fot", type = "pin" }]',
            r'"left_foot"\?.*left_knee.*columns, girder',
        ),
        ('supports = [{ at = "girder", type = "pin" }]', 'no group of points called "girder"'),
        ('segments = [{ group = "roof", I = 2 }]', 'no group of elements called "roof"'),
        ('loads = [{ type = "force", at = [5, 70], y = 1 }]', r"off the frame.*\(0, 70\)"),
        ('loads = [{ type = "force", at = "left_knee", radial = 1 }]', "circular arc"),
        ('loads = [{ type = "distributed", group = "columns", x = [0, 1] }]', "one unbroken line"),
        ('loads = [{ type = "distributed", from = 0, to = 1, x = 1 }]', 'name a "group"'),
        (
            'hinges = ["left_knee"]\nloads = [{ type = "couple", at = "left_knee", value = 1 }]',
            "side",
        ),
        ('unit = "kg"', "not a length"),
    ],
)
def test_what_has_no_place_on_the_mesh_is_refused(body, cause):
    with pytest.raises(verify.CaseError, match=cause):
        frame(PORTAL, body)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ('ux("nowhere")', "left_foot"),
        ('reaction_x("left_knee")', "no support"),
        ("max(stress_outer)", "depth"),
        ("max(reaction_x)", "not a field"),
    ],
)
def test_questions_with_no_answer_are_refused(asked, cause):
    with pytest.raises(verify.CaseError, match=cause):
        verify.solve(frame(PORTAL, FEET), asked)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"$MeshFormat\n\xff\x00", "garbled"),
        (True, "mechanism"),
    ],
)
def test_bad_input_exits_2(content, cause, bendcheck, tmp_path):
    if content is not None:
        whole = (DATA / PORTAL).read_bytes()
        (tmp_path / "m.msh").write_bytes(whole if content is True else content)
    (tmp_path / "case.toml").write_text('[frame]\nmesh = "m.msh"\nE = 1\nI = 1')
    run = bendcheck("solve", tmp_path / "case.toml", "--ask", "max(moment)", "--json")
    assert (run.status, cause in run.err.lower()) == (2, True)


@pytest.mark.parametrize("suffix", ["msh", "inp", "vtu"])
def test_an_exported_arc_solves_as_the_arc_did(suffix, bendcheck, tmp_path):
    body = 'E = 1\nI = 1\nsupports = [{{ at = {0}, type = "fixed" }}]\n'
    body += (
        'loads = [{{ type = "force", at = {1}, x = 1 }}, {{ type = "distributed", {2}, y = 1 }}]'
    )
    arc = "[ring]\nradius = 2\nspan = 4\n" + body.format(0, 3, "from = 1, to = 2")
    (tmp_path / "arc.toml").write_text(arc)
    out = tmp_path / f"arc.{suffix}"
    run = bendcheck("mesh", tmp_path / "arc.toml", "--out", out, "--elements", 8, "--json")
    assert (run.status, run.json["elements"]) == (0, 8)
    again = frame(out, body.format('"support_1"', '"load_1"', 'group = "load_2"'), section="")
    exact = verify.solve(tmp_path / "arc.toml", ["ux(4)", "min(moment)"]).results
    expected = [result.analytic for result in exact]
    assert values(again, 'ux("end")', "min(moment)") == pytest.approx(expected, rel=1e-8)


def test_a_frame_is_exported_refined_but_never_over_its_own_mesh(bendcheck, tmp_path):
    for name in ("chain-link.toml", "chain-link.msh"):
        shutil.copy(ROOT / "meshes" / name, tmp_path)
    case = tmp_path / "chain-link.toml"
    assert bendcheck("mesh", case, "--out", tmp_path / "fine.inp", "--elements", 48).status == 0
    fine = fe.read_mesh(tmp_path / "fine.inp")
    assert len(fine.elements) == 48
    assert fine.lengths.sum() == pytest.approx(80 + 40 * math.pi)
    for name, cause in (("chain-link.msh", "is an input"), ("link.stl", ".msh")):
        run = bendcheck("mesh", case, "--out", tmp_path / name)
        assert (run.status, cause in run.err) == (2, True)
    assert not (tmp_path / "link.stl").exists()


def test_at_and_group_do_for_each_other():
    body = FEET.replace("at =", "group =")
    body += 'loads = [{ type = "distributed", at = "girder", y = -1 }]'
    assert values(frame(PORTAL, body), 'reaction_y("left_foot")') == pytest.approx([2000])


def test_a_frame_may_leave_its_section_to_its_groups():
    body = FEET + 'loads = [{ type = "distributed", group = "girder", y = -1 }]\nsegments = '
    girder, asked = '{ group = "girder", I = 3 }', 'moment("left_knee")'
    both = frame(PORTAL, f'{body}[{girder}, {{ group = "columns", I = 1 }}]', "E = 1\n")
    # Kleinlogel: -wL²/(4(2k + 3)), with k = (3/1)(3000/4000).
    assert values(both, asked) == pytest.approx([-(4000**2) / 30])
    with pytest.raises(verify.CaseError, match=r"no segment covers it from \(0, 0\)"):
        frame(PORTAL, f"{body}[{girder}]", "E = 1\n")


def test_a_radial_force_on_arcs_whose_coordinates_are_rounded(tmp_path):
    angles = [math.pi * index / 16 + 0.1 for index in range(9)]
    nodes = [f"{n}, {math.cos(a):.6f}, {math.sin(a):.6f}" for n, a in enumerate(angles, 1)]
    arcs = [f"{n}, {n}, {n + 1}, {n + 2}" for n in (1, 3, 5, 7)]
    sets = "*NSET, NSET=wall\n1\n*NSET, NSET=middle\n5"
    (tmp_path / "arc.inp").write_text(
        "\n".join(["*NODE", *nodes, "*ELEMENT, TYPE=B22", *arcs, sets])
    )
    arc = frame(
        tmp_path / "arc.inp", CLAMP + 'loads = [{ type = "force", at = "middle", radial = 1 }]'
    )
    assert values(arc, 'reaction_y("wall")') == pytest.approx([-math.sin(angles[4])], rel=1e-4)


def test_names_too_long_for_the_system_are_bad_input(bendcheck, examples, tmp_path):
    name = tmp_path / f"{'a' * 5000}.msh"
    assert bendcheck("check", name).status == 2
    assert bendcheck("mesh", examples / "beam.toml", "--out", name).status == 2
    with pytest.raises(verify.CaseError, match=r"frame\.mesh"):
        frame(name, "")
