"""The arrays that pictures are drawn from, against handbook results and plain statics."""

import math
from dataclasses import replace

import numpy as np
import pytest

import fe
import fe.bearing
import verify
from verify.api import CATALOGUE
from verify.field_sampling import lay_out, sample, sample_ball_pass
from verify.pictures.plots.sketch import stage_of
from verify.pictures.symbols.loads import load_marks
from verify.pictures.symbols.marks import Arrow
from verify.pictures.symbols.supports import ground_side

RING = '[ring]\nradius = 10\nE = 1e4\nsection = { shape = "rectangle", width = 1, depth = 0.5 }\n'


def beam(rest):
    return verify.parse_case(f"[beam]\nlength = 10\nE = 1e4\nI = 1\n{rest}")


def test_a_beam_has_its_handbook_diagrams_and_both_sides_of_the_jump(examples):
    sampled = sample(verify.load_case(examples / "beam.toml", overrides={"a": "0.4 m"}))
    x, fields = sampled.layout.positions, sampled.fields
    before = x.mean(axis=1, keepdims=True) < 400
    shear = np.where(before, 2000 * 2 / 3, -2000 / 3) + 0 * x
    moment = np.where(before, 2000 * 2 / 3 * x, 2000 / 3 * (1200 - x))
    for name, expected in (("shear", shear), ("moment", moment)):
        assert fields[name].fe == pytest.approx(expected, abs=1e-6)
        assert fields[name].analytic == pytest.approx(expected, abs=1e-6)
    reach = math.sqrt((1200**2 - 400**2) / 3)
    sag = 2000 * 400 * reach**3 / (3 * 206e3 * 1.2e5 * 1200)
    assert fields["uy"].least == pytest.approx((-sag, 1200 - reach))
    assert [one.force for one in sampled.reactions] == pytest.approx([4000j / 3, 2000j / 3])
    assert [text for _, text in sampled.layout.places] == ["0", "L = 1200 mm", "a = 400 mm"]
    assert sampled.layout.point_loads[0].label == "P = 2000 N"


def test_arrays_are_in_the_reporting_units(examples):
    text = 'units = { force = "kN", length = "m" }\n' + (examples / "beam.toml").read_text()
    sampled = sample(verify.parse_case(text))
    assert sampled.layout.size == pytest.approx(1.2)
    assert sampled.fields["moment"].greatest == pytest.approx((2 * 1.2 / 4, 0.6))
    assert sampled.fields["moment"].unit == "kN·m"


@pytest.mark.parametrize(("value", "label"), [(3, "P = 3"), (-3, "−P = 3")])
def test_an_arrow_points_the_way_its_force_acts(value, label):
    case = verify.parse_case(
        f"[parameters]\nP = {value}\n[beam]\nlength = 10\nE = 1\nI = 1\n"
        'loads = [{ type = "force", at = 4, y = "-P" }]'
    )
    layout = lay_out(case)  # With no support this is a mechanism, which can still be sketched.
    (arrow,) = (mark for mark in load_marks(stage_of(layout)) if isinstance(mark, Arrow))
    direction = arrow.head - arrow.tail
    assert direction / abs(direction) == pytest.approx(-1j * np.sign(value))
    assert arrow.head.real == pytest.approx(4)
    assert layout.point_loads[0].label == label


def test_supports_stand_on_the_side_that_they_hold():
    supports = (
        '{ at = 0, type = "fixed" }, { at = 4, type = "pin" }, '
        '{ at = 10, type = "roller", angle = "30 deg" }'
    )
    layout = lay_out(beam(f"supports = [{supports}]"))
    sides = [ground_side(stage_of(layout), mount) for mount in layout.mounts]
    assert sides == pytest.approx([-1, -1j, -1j * np.exp(1j * math.pi / 6)])
    assert [len(mount.holds) for mount in layout.mounts] == [2, 2, 1]
    assert [mount.holds_rotation for mount in layout.mounts] == [True, False, False]


def test_a_ramp_that_passes_zero_degrees_is_drawn_where_it_acts():
    load = '{ type = "distributed", from = "330 deg", to = "60 deg", radial = [0, 9] }'
    layout = lay_out(verify.parse_case(f"{RING}loads = [{load}]"))
    (ramp,) = layout.line_loads
    degrees = (layout.positions[ramp.covered] + 30 + 1e-9) % 360
    assert degrees.min() == pytest.approx(0, abs=1e-6)
    assert degrees.max() == pytest.approx(90)
    outward = layout.points[ramp.covered] / 10
    assert ramp.vectors[ramp.covered] == pytest.approx(degrees / 10 * outward, abs=1e-6)
    assert not ramp.vectors[~ramp.covered].any()


def test_a_field_that_is_only_error_is_zero_and_raises_no_alarm():
    sampled = sample(verify.parse_case(RING + 'loads = [{ type = "distributed", radial = 2 }]'))
    assert sampled.fields["normal"].fe == pytest.approx(20)
    assert not any(sampled.fields[name].fe.any() for name in ("moment", "shear", "rotation"))
    assert sampled.alerts == ()


def test_the_mesh_is_refined_to_a_foundation_s_short_waves():
    case = beam('foundation = 4e8\nloads = [{ type = "force", at = 5, y = -1 }]')
    sampled, beta = sample(case), (4e8 / 4e4) ** 0.25
    assert sampled.fields["moment"].greatest[0] == pytest.approx(1 / (4 * beta), rel=1e-4)
    assert sampled.alerts == ()


def test_a_mesh_that_stays_coarse_is_owned_up_to(monkeypatch):
    monkeypatch.setattr("verify.field_sampling.fields._MOST_ELEMENTS", 64)
    load = '{ type = "distributed", y = "sin(30*s)" }'
    sampled = sample(beam(f"foundation = 1e9\nloads = [{load}]"))
    assert "coarse" in sampled.warnings[0]


def test_a_fault_in_one_solver_is_written_on_the_picture(
    examples, monkeypatch, bendcheck, tmp_path
):
    solve = fe.solve

    def too_stiff(member, *arguments, **options):
        section = replace(member.section, E=1.05 * member.section.E)
        return solve(replace(member, section=section), *arguments, **options)

    monkeypatch.setattr(fe, "solve", too_stiff)
    (warning,) = sample(verify.load_case(examples / "beam.toml")).alerts
    assert "differ by 4.76 %" in warning
    shown = bendcheck("show", examples / "beam.toml", "--out", tmp_path / "beam.vtu", "--json")
    assert (shown.status, shown.json["file"]) == (1, str(tmp_path / "beam.vtu"))
    assert "differ by 4.76 %" in shown.json["doubt"]
    plotted = bendcheck("plot", examples / "beam.toml", "--out", tmp_path / "beam.svg")
    assert plotted.status == 1
    assert warning in plotted.out
    assert warning in (tmp_path / "beam.svg").read_text(encoding="utf-8")


def test_a_fault_in_a_rigid_bearing_s_loads_is_a_doubt(monkeypatch):
    case, solve = verify.load_case(CATALOGUE / "bearing-nu1006.toml"), fe.bearing.solve
    assert case.body.outer_ring is None
    assert sample(case).doubt is None

    def overloaded(bearing, load, *arguments, **options):
        return solve(bearing, 1.05 * load, *arguments, **options)

    monkeypatch.setattr(fe.bearing, "solve", overloaded)
    assert "4.76 % in the element loads" in sample(case).doubt


def test_a_frame_s_groups_place_its_loads_and_sections(examples):
    sampled = sample(verify.load_case(examples.parent / "meshes/portal-frame.toml"))
    layout, (load,) = sampled.layout, sampled.layout.line_loads
    girder = np.isclose(layout.points.imag, 3000).all(axis=1)
    assert (load.covered == girder).all()
    assert (layout.sections.part == girder).all()
    assert load.vectors[girder] == pytest.approx(-10j)
    assert sum(one.force for one in sampled.reactions) == pytest.approx(40_000j)
    assert sampled.analytic_displacements is None


def test_a_bearing_s_elements_carry_its_load_as_the_cage_turns(examples):
    frames = sample_ball_pass(verify.load_case(examples / "bearing.toml"), 4)
    firsts = [frame.layout.rolling.angles[0] for frame in frames]
    assert np.degrees(firsts) == pytest.approx([0, 10, 20, 30])
    for frame in frames:
        carried = frame.sharing.fe @ np.exp(1j * frame.layout.rolling.angles)
        assert carried == pytest.approx(74.6 * 9.80665)
        assert not np.abs(frame.displacements[~frame.layout.rolling.exposed]).max() > 1e-12
