"""Beams and rings against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

import fe
from fe import Beam, Couple, Curvature, Distributed, Force, Ring, Section, Segment, Strain, Support

UNIT = Section(1, 1)
PI = math.pi


def simple(length, *loads, section=UNIT):
    return Beam(length, section, [Support.pin(0), Support.roller(length)], loads)


def test_ramp_has_its_true_extremes_on_one_element():
    solution = fe.solve(simple(6, Distributed(y=(0, -20))), elements=1)
    assert [solution.reaction(at, "y") for at in (0, 6)] == pytest.approx([20, 40])
    assert solution.field("moment").max() == pytest.approx(
        (80 / math.sqrt(3), 6 / math.sqrt(3)), rel=1e-12
    )
    assert solution.field("shear").max_abs() == pytest.approx((40, 6))


def test_extremes_see_both_sides_of_a_jump_and_the_first_of_a_tie():
    solution = fe.solve(simple(4, Couple(2, 8)))
    moment = solution.field("moment")
    assert (moment(2, "left"), moment(2), moment(2 + 1e-12, "left")) == pytest.approx((4, -4, 4))
    assert moment.sample([0, 2, 4], "left") == pytest.approx([0, 4, 0], abs=1e-13)
    assert (*moment.max(), *moment.min()) == pytest.approx((4, 2, -4, 2))
    assert solution.field("shear").max() == pytest.approx((2, 0))
    peak = solution.field("deflection").max_abs()
    assert peak.at == pytest.approx(2 / math.sqrt(3), rel=1e-10)


def test_a_node_just_short_of_a_peak_does_not_take_its_place():
    solution = fe.solve(simple(2, Distributed(y=-1)), nodes_at=[1 - 1e-5])
    assert solution.field("moment").max().at == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize("length", [1e-6, 1.0, 1e6])
@pytest.mark.parametrize("stiffness", [1e-12, 1.0, 1e15])
def test_units_do_not_matter(length, stiffness):
    supports = [Support.fixed(0), Support(length, springs={"y": 3 * stiffness / length**3})]
    beam = Beam(length, Section(stiffness, 1), supports, [Force(length, y=-1)])
    solution = fe.solve(beam, nodes_at=[length / 2, length * (0.5 + 1e-8)])
    assert solution.reaction(length, "y") == pytest.approx(0.5, rel=1e-13)
    assert solution.field("uy")(length) * stiffness / length**3 == pytest.approx(-1 / 6, rel=1e-13)


def test_stiff_part_beside_a_soft_one_keeps_its_digits():
    stiff = [Segment(1, 2, Section(1e9, 1))]
    beam = Beam(2, UNIT, [Support.fixed(0), Support.fixed(2)], [Force(1, y=-1)], segments=stiff)
    # Two elements in parallel at the middle node.
    matrix = np.array([[12, -6], [-6, 4]]) + 1e9 * np.array([[12, 6], [6, 4]])
    exact = np.linalg.solve(matrix, [-1, 0])[0]
    assert fe.solve(beam, elements=1000).field("uy")(1) == pytest.approx(exact, rel=1e-12, abs=0)


def test_supports_a_hair_apart_clamp():
    beam = Beam(1, UNIT, [Support.pin(0), Support.roller(1e-8)], [Force(1, y=-3)])
    assert fe.solve(beam).field("uy")(1) == pytest.approx(-((1 - 1e-8) ** 2), rel=1e-12)


def test_settlement_and_a_sinking_spring():
    section = Section(180_000, 1)
    sunk = Beam(10, section, [Support.fixed(0), Support(10, settle={"y": -0.01})])
    assert fe.solve(sunk).reaction(0, "y") == pytest.approx(5.4)
    spring = Support(10, springs={"y": 540}, settle={"y": -0.01})
    assert fe.solve(replace(sunk, supports=[Support.fixed(0), spring])).reaction(
        0, "y"
    ) == pytest.approx(2.7)


def test_inclined_roller():
    beam = Beam(2, UNIT, [Support.pin(0), Support(2, ["y"], angle=PI / 4)], [Force(1, y=-2)])
    solution = fe.solve(beam)
    assert [solution.reaction(2, way) for way in "xy"] == pytest.approx([-1, 1])


@pytest.mark.parametrize(("side", "walls"), [("left", (1, 3)), ("right", (3, 1))])
def test_couple_on_a_hinge_goes_to_the_side_named(side, walls):
    beam = Beam(2, UNIT, [Support.fixed(0), Support.fixed(2)], [Couple(1, 4, side)], hinges=[1])
    solution = fe.solve(beam)
    assert [abs(solution.reaction(at, "rotation")) for at in (0, 2)] == pytest.approx(walls)


def test_hinge_at_an_end_releases_the_clamp():
    beam = Beam(1, UNIT, [Support.fixed(0), Support.fixed(1)], [Distributed(y=-8)], hinges=[1])
    assert fe.solve(beam).reaction(1, "y") == pytest.approx(3)


def test_taper_converges_at_order_six():
    beam = Beam(1, Section(1, lambda s: 2 - s), [Support.fixed(0)], [Force(1, y=1)])
    coarse, fine = (
        fe.solve(beam, elements=8, halvings=level).field("uy")(1) - (math.log(2) - 0.5)
        for level in (0, 1)
    )
    assert math.log2(coarse / fine) == pytest.approx(6, abs=0.15)


@pytest.mark.parametrize("elements", [400, 5000])
def test_long_beam_on_a_foundation(elements):
    """Hetényi's infinite beam, with β = 1."""
    beam = Beam(60, Section(1, 1, foundation=4), loads=[Force(30, y=-1)])
    solution, x = fe.solve(beam, elements=elements), 0.37
    assert solution.field("uy")(30) == pytest.approx(-1 / 8, rel=1e-9)
    moment = math.exp(-x) * (math.cos(x) - math.sin(x)) / 4
    assert solution.field("moment")(30 + x) == pytest.approx(moment, rel=1e-6)


def test_heat_in_a_clamped_beam():
    beam = Beam(
        3, Section(2, 5, 7), [Support.fixed(0), Support.fixed(3)], [Strain(0.1), Curvature(0.2)]
    )
    solution = fe.solve(beam)
    assert (solution.field("normal")(1), solution.field("moment")(1)) == pytest.approx((-1.4, -2))


def test_rollers_alone_carry_balanced_axial_loads():
    loads = [Force(0, x=-1), Force(2, x=1), Force(1, y=-6)]
    solution = fe.solve(Beam(2, Section(1, 1, 4), [Support.roller(0), Support.roller(2)], loads))
    assert solution.field("uy")(1) == pytest.approx(-1)
    assert solution.field("ux").sample([0, 2]) == pytest.approx([-0.25, 0.25])


@pytest.mark.parametrize("area", [None, lambda s: 1 + s])
def test_rigid_beam_shares_axial_load_as_a_stiff_one_does(area):
    supports = [Support.pin(0), Support.pin(1), Support.pin(3)]
    beam = Beam(3, Section(1, 1, area), supports, [Force(0.25, x=4), Distributed(0.5, 2, x=(1, 3))])
    rigid = fe.solve(beam, "inextensible")
    elastic = fe.solve(replace(beam, section=Section(1, 1, area or 1)))
    assert rigid.reactions == pytest.approx(elastic.reactions, abs=1e-12)
    assert rigid.field("ux").max_abs().value < 1e-14


def test_free_ring_has_no_mean_motion():
    loads = [Force(0.3, radial=1), Force(0.3 + PI, radial=1), Couple(1, 2), Couple(4, -2)]
    solution = fe.solve(Ring(2, Section(1, 1, 9), loads=loads), elements=64)
    at = np.arange(20_000) * math.tau / 20_000
    means = [solution.field(name).sample(at).mean() for name in ("ux", "uy", "tangential")]
    assert np.abs(means).max() < 1e-7 * solution.magnitudes().translation


@pytest.mark.parametrize("element", ["curved", "straight"])
def test_balanced_line_load_is_not_refused_for_a_coarse_mesh(element):
    weight = 4 / 3 * (PI / 2) ** 1.5
    loads = [
        Distributed(0, PI, y=lambda s: -np.sqrt(np.abs(s - PI / 2))),
        Force(1.5 * PI, y=weight),
    ]
    solution = fe.solve(Ring(1, UNIT, loads=loads), elements=8, element=element)
    assert abs(solution.field("shear")(1.5 * PI)) == pytest.approx(weight / 2, rel=0.05)


def test_stretch_wraps_through_zero_with_s_running_on():
    def reaction(start, end, radial):
        ring = Ring(1, UNIT, None, [Support.fixed(PI)], [Distributed(start, end, radial=radial)])
        return fe.solve(ring, elements=64).reaction(-PI, "y")

    exact = -2 * (math.sin(1) - math.cos(1))
    assert reaction(-1, 1, lambda s: s) == pytest.approx(exact)
    assert reaction(math.tau - 1, 1, lambda s: s - math.tau) == pytest.approx(exact)
    assert reaction(math.tau - 1, math.tau + 1, (-1, 1)) == pytest.approx(exact)


def test_slit_ring_is_open():
    ring = Ring(1, UNIT, math.tau, [Support.fixed(0)], [Force(math.tau, radial=1)])
    assert fe.solve(ring, elements=64).field("radial")(math.tau) == pytest.approx(PI)


def test_three_hinged_arch():
    arch = Ring(1, UNIT, PI, [Support.pin(0), Support.pin(PI)], [Force(PI / 2, y=-2)], [PI / 2])
    solution = fe.solve(arch, elements=64)
    assert [solution.reaction(0, way) for way in ("radial", "tangential")] == pytest.approx([-1, 1])
    assert solution.field("moment").max() == pytest.approx((math.sqrt(2) - 1, PI / 4), rel=1e-7)


def test_winkler_fibre_stresses_of_a_bar_with_radii_one_and_two():
    section = Section(1, 1 / 12, 1, shape=fe.Shape("rectangle", 1))
    bar = Ring(1.5, section, 1, [Support.fixed(0)], [Couple(1, -1)])
    solution = fe.solve(bar, "winkler")
    stresses = [solution.field(name)(0.4) for name in ("stress_inner", "stress_outer")]
    assert stresses == pytest.approx([7.72525, -4.86262], abs=5e-6)
    assert fe.solve(bar).field("stress_inner")(0.4) == pytest.approx(6)


@pytest.mark.parametrize(("depth", "bore"), [(0.2, 0), (1.98, 0), (1, 0.6)])
def test_winkler_section_constant_of_round_bars(depth, bore):
    """∫dA/r = 2π(R - √(R² - c²)) for a disc, and Z0 = R∫dA/(rA) - 1."""
    area = PI * (depth**2 - bore**2) / 4
    z0 = 2 * PI * (math.sqrt(1 - bore**2 / 4) - math.sqrt(1 - depth**2 / 4)) / area - 1
    section = Section(1, 1, area, shape=fe.Shape("round", depth, bore))
    solution = fe.solve(Ring(1, section, 1, [Support.fixed(0)], [Couple(1, 1)]), "winkler")
    assert solution.field("rotation")(1) == pytest.approx((1 + 1 / z0) / area, rel=1e-10)
    assert solution.compliance(np.array([0.5]))[0, 2, 2] == pytest.approx(
        (1 + 1 / z0) / area, rel=1e-10
    )


@pytest.mark.parametrize("theory", ["inextensible", "euler-bernoulli", "winkler"])
def test_heat_swells_a_free_ring_without_stress(theory):
    section = Section(1, 1 / 12, 1, shape=fe.Shape("rectangle", 1))
    solution = fe.solve(Ring(2, section, loads=[Strain(0.01)]), theory)
    assert solution.field("radial")(0) == pytest.approx(0.02)
    assert solution.field("stress_inner").max_abs().value < 1e-14


def test_meshes_nest_and_have_nodes_where_asked():
    beam = simple(1, Force(0.3, y=-1))
    coarse, fine = (fe.solve(beam, elements=7, halvings=n, nodes_at=[0.9]) for n in (0, 2))
    assert (coarse.elements, fine.elements) == (7, 28)
    assert fine.nodes[::4] == pytest.approx(coarse.nodes)
    assert {0.3, 0.9} <= set(coarse.nodes)


@pytest.mark.parametrize("elements", [8, 64])
def test_extreme_of_a_very_gentle_slope_does_not_depend_on_the_mesh(elements):
    beam = simple(1, Couple(0, -1), Couple(1, 1 + 5e-9))
    assert fe.solve(beam, elements=elements).field("moment").max().at == 1


def test_a_load_on_a_support_still_sets_the_scale():
    solution = fe.solve(Beam(1, UNIT, [Support.fixed(0)], [Force(0, y=2), Couple(0, 3)]))
    assert solution.magnitudes() == pytest.approx((0, 0, 2, 3))


def test_stress_in_a_tapered_beam_with_no_turning_point():
    section = Section(1, lambda s: (1 + s) ** 3 / 12, shape=fe.Shape("rectangle", lambda s: 1 + s))
    solution = fe.solve(Beam(1, section, [Support.fixed(0)], [Couple(1, 1)]), "winkler")
    assert solution.field("stress_outer").max() == pytest.approx((6, 0))


def test_a_direction_held_twice_is_no_conflict_where_no_joint_moves():
    top, bottom = math.pi / 2, 3 * math.pi / 2
    supports = [fe.Support(at, fix=("x", "y")) for at in (top, bottom)]
    supports.append(fe.Support(bottom, fix=("radial",)))
    loads = [fe.Force(top, radial=-2000.0)]
    ring = fe.Ring(200.0, fe.Section(206e3, 0.0066, 2.0), supports=supports, loads=loads)
    assert fe.solve(ring).reaction(top, "y") == pytest.approx(2000)
