"""The geometry and scalars of the PyVista mesh."""

import math

import numpy as np
import pytest
import pyvista as pv

import verify
from verify.field_sampling import sample
from verify.pictures.showing import scenes_of

SECTIONS = {
    'shape = "rectangle", width = 3, depth = 5': 15,
    'shape = "circle", diameter = 4': 4 * math.pi,
    'shape = "tube", diameter = 4, wall = 0.5': 1.75 * math.pi,
    'shape = "rectangle", width = 3, depth = "6 - s/25"': 12,
}


def cantilever(section, theory="euler-bernoulli"):
    return verify.parse_case(
        f"[beam]\nlength = 100\nE = 2e5\nnu = 0\nsection = {{ {section} }}\n"
        'supports = [{ at = 0, type = "fixed" }]\nloads = [{ type = "force", at = 100, y = -7 }]',
        theory=theory,
    )


def mesh_of(case, scale=0.0, ask="uy(0)"):
    return verify.solve(case, ask).to_pyvista(scale)


@pytest.mark.parametrize(("section", "area"), SECTIONS.items())
def test_the_solid_has_its_real_section(section, area):
    mesh = mesh_of(cantilever(section))
    volumes = mesh.compute_cell_sizes()["Volume"]
    assert volumes.min() > 0
    # A circle is a polygon of 32 sides, which has 0.7 % less area.
    assert volumes.sum() == pytest.approx(100 * area, rel=1e-9 if "rect" in section else 0.008)


def test_a_cantilever_s_points_carry_the_handbook_fields():
    mesh = mesh_of(cantilever('shape = "rectangle", width = 3, depth = 5'))
    (x, y, _), second_moment = np.array(mesh.points).T, 3 * 5**3 / 12
    slope = -7 * x * (200 - x) / (2 * 2e5 * second_moment)
    sag = -7 * x**2 * (300 - x) / (6 * 2e5 * second_moment)
    assert mesh.bounds == pytest.approx((0, 100, -2.5, 2.5, -1.5, 1.5))
    assert np.allclose(mesh["displacement"], np.column_stack([-slope * y, sag, 0 * x]), atol=1e-10)
    assert np.allclose(mesh["moment"], -7 * (100 - x))
    assert np.allclose(mesh["stress"], 7 * (100 - x) * y / second_moment)


def test_a_pinched_ring_is_deformed_at_the_stated_scale(examples):
    case = verify.load_case(examples / "ring.toml", theory="inextensible")
    still, moved = mesh_of(case), mesh_of(case, 20)
    radii = np.hypot(*np.array(still.points).T[:2])
    assert (radii.min(), radii.max()) == pytest.approx((48, 52))
    assert still.volume == pytest.approx(2 * math.pi * 50 * 48, rel=1e-3)
    flexibility = 500 * 50**3 / (206e3 * 64)
    closing, opening = (math.pi / 4 - 2 / math.pi), (2 / math.pi - 0.5)
    width, height, _ = moved.bounds_size
    assert height == pytest.approx(104 - 20 * closing * flexibility)
    assert width == pytest.approx(104 + 20 * opening * flexibility)
    assert still["moment"].min() == pytest.approx(-500 * 50 / math.pi)


def test_a_thick_ring_s_stress_is_winkler_s_hyperbola():
    case = verify.parse_case(
        'theory = "winkler"\n[ring]\nradius = 10\nspan = 1\nE = 1e6\n'
        'section = { shape = "rectangle", width = 2, depth = 8 }\n'
        'supports = [{ at = 0, type = "fixed" }]\nloads = [{ type = "couple", at = 1, value = 5 }]'
    )
    mesh = mesh_of(case)
    radii, neutral = np.hypot(*np.array(mesh.points).T[:2]), 8 / math.log(14 / 6)
    assert np.allclose(mesh["stress"], 5 * (radii - neutral) / (16 * (10 - neutral) * radii))


def test_a_2d_solution_gives_its_own_mesh_and_stresses():
    mesh = mesh_of(cantilever('shape = "rectangle", width = 3, depth = 10', "plane-stress"))
    x, y, _ = np.array(mesh.points).T
    far = (x > 20) & (x < 80)
    assert mesh.compute_cell_sizes()["Volume"].min() > 0
    assert mesh.volume == pytest.approx(3000)
    assert np.allclose(mesh["stress"][far], (7 * (100 - x) * y / 250)[far], atol=0.01)
    assert np.abs(mesh["stress_shear"][far]).max() == pytest.approx(1.5 * 7 / 30, rel=0.05)


def test_a_chain_link_is_round_wire_along_its_mesh(examples):
    mesh = mesh_of(examples.parent / "meshes/chain-link.toml", ask='uy("top")')
    assert mesh.bounds_size == pytest.approx((48, 88, 8))
    assert mesh.volume == pytest.approx(16 * math.pi * (40 * math.pi + 80), rel=0.008)
    assert mesh["normal"].max() == pytest.approx(1000)


def test_a_bearing_has_a_body_for_each_element_with_its_load(examples):
    mesh = mesh_of(examples / "bearing.toml", ask="shift()")
    balls = mesh.extract_cells(np.flatnonzero(mesh["part"] == 2)).split_bodies()
    centres = np.array([complex(*ball.center[:2]) for ball in balls])
    assert np.abs(centres) == pytest.approx([46.46 / 2] * 9, rel=1e-3)
    loads = np.array([ball["load"][0] for ball in balls])
    assert loads @ centres / (46.46 / 2) == pytest.approx(74.6 * 9.80665, rel=1e-3)
    assert (loads > 0).sum() == 5


def test_the_scene_lays_the_analytic_curve_on_the_deformed_solid(examples):
    (scene,) = scenes_of([sample(verify.load_case(examples / "beam.toml"))], "moment", 40)
    pieces, sag = scene.contents().pieces, 2000 * 1200**3 / (48 * 206e3 * 1.2e5)
    depth = scene.sampled.layout.sections.depth.max()
    assert pieces["member"].surface.bounds.y_min == pytest.approx(-40 * sag - depth / 2)
    assert pieces["analytic"].surface.bounds.y_min == pytest.approx(-40 * sag, abs=2.5)
    assert pieces["undeformed"].surface.bounds.y_min == pytest.approx(-depth / 2, abs=1.5)
    assert pieces["arrows"].surface.bounds.y_min == pytest.approx(-40 * sag + depth / 2)
    assert pieces["member"].surface["values"].max() == pytest.approx(600_000)
    assert (scene.colouring.label, scene.colouring.high) == (
        "bending moment [N·mm]",
        pytest.approx(600_000),
    )
    assert "× 40" in scene.subtitle
    assert "nominal" in scene.remarks[0]


def test_a_vtu_file_is_undeformed_unless_a_scale_is_given(examples, bendcheck, tmp_path):
    meshes = []
    for scale in ([], ["--scale", "10"]):
        out = tmp_path / "ring.VTU"
        run = bendcheck("show", examples / "ring.toml", "--out", out, "--set", "R=80 mm", *scale)
        assert run.status == 0
        meshes.append(pv.read(out, force_ext=".vtu"))
    plain, warped = meshes
    assert plain.bounds.x_max == pytest.approx(82)
    assert np.allclose(warped.points, plain.points + 10 * plain["displacement"])
