"""Plane stress and plane strain, against elasticity's own closed forms and the slender limit."""

import math
from dataclasses import replace

import numpy as np
import pytest

import fe
from fe import Beam, Couple, Curvature, Distributed, Force, Ring, Segment, Strain, Support

E, NU = 1000.0, 0.3
FIXED, PIN = ("x", "y", "rotation"), ("x", "y")
PI = math.pi


def rectangle(depth=1.0, width=1.0, nu=NU, foundation=0.0):
    def varying(law):
        return (lambda s: law(depth(s))) if callable(depth) else law(depth)

    return fe.Section(
        E,
        varying(lambda h: width * h**3 / 12),
        varying(lambda h: width * h),
        E / (2 * (1 + nu)),
        varying(lambda h: 5 * width * h / 6),
        fe.Shape("rectangle", depth),
        foundation,
    )


def cantilever(length, **section):
    return Beam(length, rectangle(**section), [Support(0, FIXED)], [Force(length, y=-1)])


@pytest.mark.parametrize("theory", ["plane-stress", "plane-strain"])
def test_pure_bending_and_tension_are_exact_on_the_first_mesh(theory):
    supports = [Support(0, ("x", "rotation")), Support(0, ("y",))]
    beam = Beam(5, rectangle(2, 3, nu=0), supports, [Couple(5, 4), Force(5, x=6)])
    solution = fe.solve_plane(beam, theory, halvings=0)
    assert solution.field("uy")(5) == pytest.approx(4 * 25 / (2 * E * 2), rel=1e-10)
    assert solution.field("ux")(5) == pytest.approx(6 * 5 / (E * 6), rel=1e-10)
    assert solution.stresses["along"] == pytest.approx(1 - 2 * solution.points[:, 1], abs=1e-9)
    assert solution.stresses["von_mises"].max() == pytest.approx(3)


def test_plane_strain_is_stiffer_by_one_less_nu_squared():
    beam = Beam(
        5, rectangle(), [Support(0, PIN), Support(5, ("y",))], [Couple(0, -1), Couple(5, 1)]
    )
    stress, strain = (fe.solve_plane(beam, f"plane-{kind}") for kind in ("stress", "strain"))
    assert stress.field("rotation")(5) == pytest.approx(2.5 * 12 / E, rel=1e-9)
    assert strain.field("rotation")(5) == pytest.approx(2.5 * 12 / E * (1 - NU**2), rel=1e-9)
    assert strain.stresses["von_mises"].max() == pytest.approx(6 * math.sqrt(1 - NU + NU**2))


def test_lames_thick_cylinder():
    inner, outer, pressure = 1.0, 2.0, 3.0
    ring = Ring(1.5, rectangle(), loads=[Distributed(radial=pressure * inner / 1.5)])
    solution = fe.solve_plane(ring, load_on="inner", read_on="inner", halvings=3)
    hoop = pressure * (outer**2 + inner**2) / (outer**2 - inner**2)
    assert solution.field("stress_inner")(1) == pytest.approx(hoop, rel=1e-4)
    assert solution.field("stress_outer")(1) == pytest.approx(hoop - pressure, rel=1e-4)
    assert solution.field("radial")(1) == pytest.approx(inner * (hoop + NU * pressure) / E, 1e-5)
    assert solution.field("normal")(2) == pytest.approx(pressure * inner, rel=1e-6)


def test_a_deep_beam_loaded_on_top_has_the_stress_of_elasticity():
    """Timoshenko and Goodier's polynomial solution: q/5 more than Mc/I, on a beam of unit width."""
    beam = Beam(6, rectangle(), [Support(0, PIN), Support(6, ("y",))], [Distributed(y=-1)])
    solution = fe.solve_plane(beam, load_on="inner", halvings=3, nodes_at=[3])
    assert solution.field("stress_outer")(3) == pytest.approx(27.2, rel=2e-4)
    assert solution.field("stress_inner")(3) == pytest.approx(-27.2, rel=2e-4)


@pytest.mark.parametrize(("theory", "factor"), [("plane-stress", 1), ("plane-strain", 1 + NU)])
def test_uniform_heat_swells_a_free_ring_without_stress(theory, factor):
    solution = fe.solve_plane(Ring(3, rectangle(), loads=[Strain(0.01)]), theory, halvings=0)
    shifts = solution.displacements - 0.01 * factor * solution.points
    assert np.ptp(shifts, axis=0).max() < 1e-12
    assert np.abs(solution.stresses["along"]).max() < 1e-9


SLENDER = {
    "springs, settlement and a hinge": Beam(
        300,
        rectangle(),
        [
            Support(0, FIXED, settle={"rotation": 1e-3}),
            Support(200, springs={"y": 1e-3, "rotation": 0.5}),
            Support(300, ("y",), settle={"y": -0.2}, angle=0.5),
        ],
        [Force(60, 2e-4, -1e-4), Couple(120, 3e-3, "left"), Distributed(150, 280, y=(0, -4e-6))],
        hinges=[120],
    ),
    "steps and a taper": Beam(
        600,
        rectangle(),
        [Support(0, FIXED), Support(600, ("rotation", "x"))],
        [Force(200, y=1), Force(600, y=-0.5), Curvature(1e-2, 100, 300)],
        segments=[
            Segment(0, 200, rectangle(lambda s: 2 - s / 400)),
            Segment(450, 600, rectangle(0.8, width=2)),
        ],
    ),
    "a foundation alone": Beam(
        400, rectangle(foundation=1e-5), loads=[Force(150, 9, -1), Force(380, -9)]
    ),
    "rollers alone": Beam(
        200,
        rectangle(),
        [Support(at, ("y",)) for at in (0, 80, 200)],
        [Force(33.5, 50, 1e-2), Force(170, x=-50), Force(80, y=1)],
    ),
    "a free ring": Ring(
        100,
        rectangle(),
        loads=[Force(0.3 + turn * 2 * PI / 3, radial=1, tangential=0.3) for turn in range(3)]
        + [Couple(0, -90)],
        hinges=[2.0],
    ),
    "a ring on a bed": Ring(
        100, rectangle(foundation=1e-5), loads=[Force(0, radial=1), Distributed(5, 1, radial=0.01)]
    ),
    "an arc": Ring(
        150,
        rectangle(),
        4.0,
        [Support(0, PIN), Support(2, ("radial",)), Support(4, ("tangential", "rotation"))],
        [Distributed(y=lambda s: np.sin(s)), Force(3, x=40), Strain(0.3, 0, 1)],
    ),
}


@pytest.mark.parametrize("member", SLENDER.values(), ids=SLENDER)
def test_a_slender_member_behaves_as_a_bar(member):
    sheet, bar = fe.solve_plane(member), fe.solve(member, "winkler-timoshenko", elements=256)
    places = bar.nodes[-1] * (np.arange(23) + 0.37) / 23
    for name in (
        "ux",
        "uy",
        "rotation",
        "normal",
        "shear",
        "moment",
        "stress_inner",
        "stress_outer",
    ):
        found, expected = (each.field(name).sample(places) for each in (sheet, bar))
        assert found == pytest.approx(expected, abs=5e-3 * np.abs(expected).max() + 1e-9), name
    for support in member.supports:
        found, expected = (each.reaction(support.at, "y") for each in (sheet, bar))
        assert found == pytest.approx(expected, abs=5e-3 * bar.magnitudes().force)


def test_reactions_balance_a_force_spread_on_a_thick_arc():
    arc = Ring(2, rectangle(), PI, [Support(0, FIXED)], [Force(1, 3, -4)])
    solution = fe.solve_plane(arc, halvings=0, load_width=0.8, load_on="outer")
    arm = 2 * complex(math.cos(1) - 1, math.sin(1))
    expected = (-3, 4, 4 * arm.real + 3 * arm.imag)
    assert [solution.reaction(0, way) for way in FIXED] == pytest.approx(expected, rel=1e-10)
    assert solution.load_widths == pytest.approx((0.8,))


def test_meshes_nest_and_converge_faster_than_second_order_despite_the_clamp():
    meshes = [fe.solve_plane(cantilever(2), halvings=level) for level in range(4)]
    assert [mesh.elements / meshes[0].elements for mesh in meshes] == [1, 4, 16, 64]
    assert np.isin(meshes[1].frame.mesh.stations, meshes[2].frame.mesh.stations).all()
    changes = np.diff([mesh.field("uy")(2) for mesh in meshes])
    assert (changes[:-1] / changes[1:] > 4).all()


def test_ten_thousand_depths_keep_their_digits_on_few_cells():
    solution = fe.solve_plane(cantilever(1e4, nu=0), halvings=1)
    assert solution.elements < 300
    assert solution.field("uy")(1e4) == pytest.approx(-4e12 / E, rel=1e-7)


def test_units_do_not_matter():
    small, large = (
        fe.solve_plane(cantilever(3 * size, depth=size, width=size), halvings=1).field("uy")(
            3 * size
        )
        for size in (1e-5, 1e5)
    )
    assert small * 1e-5 == pytest.approx(large * 1e5, rel=1e-9)


def test_corners_are_at_clamps_and_steps_only():
    beam = replace(cantilever(6), segments=[Segment(2, 4, rectangle(2))])
    solution = fe.solve_plane(beam, halvings=0)
    assert [at for at in range(7) if solution.is_corner(at)] == [0, 2, 4]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"shape": fe.Shape("round", 1)}, "rectangular section"),
        ({"G": None}, "Poisson"),
        ({"G": E / 4}, "0.5 at most"),
        ({"A": 2.0}, "one rectangle"),
    ],
)
def test_sections_with_no_2d_meaning_are_refused(changes, cause):
    with pytest.raises(fe.ModelError, match=cause):
        fe.solve_plane(replace(cantilever(5), section=replace(rectangle(), **changes)))


def test_a_mechanism_is_refused():
    with pytest.raises(fe.MechanismError):
        fe.solve_plane(Beam(5, rectangle(), [Support(0, PIN)], [Force(5, y=1)]))


def test_a_force_on_a_support_goes_straight_into_it():
    beam = Beam(20, rectangle(), [Support(0, PIN), Support(20, ("y",))], [Force(0, y=-1)])
    solution = fe.solve_plane(beam, halvings=1)
    assert solution.reaction(0, "y") == pytest.approx(1)
    assert solution.field("deflection")(10) == pytest.approx(0, abs=1e-12)
