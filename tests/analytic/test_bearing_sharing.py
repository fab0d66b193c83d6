"""Load sharing, by the classical formulas and element by element."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

import analytic
from analytic import Force, MechanismError, Ring, Section, Shape, Support
from analytic.bearing import (
    Bearing,
    ConvergenceError,
    DiscreteSupports,
    ElasticBed,
    ExposedArc,
    OuterRing,
    contact_constant,
    kim_jeon_waveform,
    load_zone,
    sharing,
    sjovall_integral,
    solve,
    stribeck_factor,
    sweep,
)
from analytic.bearing.influence import influence_of
from analytic.theory import THEORIES

BALL = Bearing("ball", 9, 9.516, 37.12, 55.8, 206e3, 0.3, 5.2, 5.05, clearance=0.0)
MANY = Bearing("ball", 60, 4.0, 96.0, 104.0, 206e3, 0.3, 2.08, 2.08)
RACE = Section(206e3, 40.1, 57.5, 206e3 / 2.6, 57.5 * 5 / 6, Shape("rectangle", 2.9))
ARC = ExposedArc(math.radians(40))


def flexible(housing, section=RACE, bearing=BALL):
    return replace(bearing, outer_ring=OuterRing(29.0, section, housing))


def test_stribecks_factors():
    assert stribeck_factor(9) == pytest.approx(4.385, abs=5e-4)
    assert stribeck_factor(9, 10 / 9) == pytest.approx(4.111, abs=5e-4)
    assert solve(BALL, 900).element_loads.max() == pytest.approx(438.5, abs=0.05)


@pytest.mark.parametrize("extent", [1e-4, 0.4, 0.999, 1, 1.001, 30])
@pytest.mark.parametrize("exponent", [1.5, 10 / 9])
def test_sjovalls_integral_is_its_definition(extent, exponent):
    def integrand(angle):
        return max(1 - (1 - math.cos(angle)) / (2 * extent), 0) ** exponent * math.cos(angle)

    edge = math.acos(max(1 - 2 * extent, -1))
    defined = quad(integrand, 0, edge, epsabs=0, epsrel=1e-11)[0] / math.pi
    assert sjovall_integral(extent, exponent) == pytest.approx(defined, rel=1e-9)


@pytest.mark.parametrize("clearance", [-0.05, -0.002, 0, 0.01])
def test_many_elements_approach_the_load_zone(clearance):
    bearing = replace(MANY, clearance=clearance, contact_angle=0.3)
    zone, state = load_zone(bearing, 5000), solve(bearing, 5000)
    assert state.shift[0] == pytest.approx(zone.shift, rel=1e-3)
    assert state.element_loads == pytest.approx(
        zone.load(state.element_angles), abs=1e-3 * zone.peak_load
    )


def test_a_lone_element_carries_the_whole_load():
    bearing = replace(BALL, clearance=0.4, contact_angle=0.4)
    state, normal = solve(bearing, 50, cage_angle=math.radians(80)), 50 / math.cos(0.4)
    squeeze = (normal / contact_constant(bearing)) ** (2 / 3) / math.cos(0.4)
    assert state.element_loads == pytest.approx([0] * 7 + [normal, 0], rel=1e-13)
    assert state.shift == pytest.approx([0.2 + squeeze, 0], rel=1e-13)
    assert state.stiffness == pytest.approx(1.5 * 50 / squeeze)


def test_preload_alone_loads_all_elements_alike():
    bearing = replace(BALL, clearance=-0.02)
    state, each = solve(bearing, 0, 0.3), contact_constant(BALL) * 0.01**1.5
    assert state.element_loads == pytest.approx([each] * 9)
    assert state.stiffness == pytest.approx(9 / 2 * 1.5 * each / 0.01)


@pytest.mark.parametrize("bearing", [BALL, flexible(ARC), flexible(ElasticBed(3e3))])
def test_stiffness_is_the_slope_of_load_against_shift(bearing):
    loose = replace(bearing, clearance=0.03)
    low, middle, high = (solve(loose, load, 0.2) for load in (999.9, 1000, 1000.1))
    assert middle.stiffness == pytest.approx(0.2 / (high.shift[0] - low.shift[0]), rel=1e-7)


def test_a_sweep_is_its_single_solves():
    bearing, cages = replace(flexible(ARC), clearance=0.02), np.linspace(-1, 1, 7)
    swept = sweep(bearing, 800, cages)
    singles = [solve(bearing, 800, cage) for cage in cages]
    assert swept.element_loads == pytest.approx(np.array([s.element_loads for s in singles]))
    assert swept.displacement(0.1) == pytest.approx([s.displacement(0.1) for s in singles])


def test_a_stalled_solve_gives_no_number(monkeypatch):
    monkeypatch.setattr(sharing, "MOST_STEPS", 1)
    with pytest.raises(ConvergenceError, match="did not converge"):
        solve(replace(BALL, clearance=0.05), 1000, 0.1)


@pytest.mark.parametrize(
    ("theory", "micrometres"), [("euler-bernoulli", 3.90804522), ("timoshenko", 4.62751852)]
)
def test_the_exposed_arc_gives_as_the_clamped_arc_does(theory, micrometres):
    lone = replace(flexible(ARC), clearance=0.4)
    state = solve(lone, 1000, theory=theory)
    assert 1e3 * state.displacement(0) == pytest.approx(micrometres, abs=5e-9)
    assert state.displacement(math.radians(30)) == 0


def test_kim_and_jeons_waveform_is_their_arc_under_stribecks_load():
    cages = np.radians([0, -10, 20, 40])
    radial, tangential = kim_jeon_waveform(flexible(ARC), 1800, cages)
    quarter = 1.847091 * math.cos(math.radians(10)) ** 1.5
    assert 1e3 * radial == pytest.approx([3.870804, quarter, 0, 3.870804], abs=1e-6)
    assert tangential[0] == pytest.approx(0, abs=1e-15)


SUPPORTS = [
    Support(0.5, ("radial",), {"rotation": 1e6}),
    Support(2.5, ("x", "y")),
    Support(2.5, ("radial",)),
    Support(4.4, springs={"y": 2e4}, angle=0.3),
]


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("bed", [0, 0.5, 4e3, 1e7])
def test_influence_coefficients_are_the_ring_solvers(theory, bed):
    housing = ElasticBed(bed) if bed else DiscreteSupports(SUPPORTS)
    member = Ring(
        29.0,
        replace(RACE, foundation=bed),
        supports=() if bed else SUPPORTS,
        loads=[Force(1.0, radial=1)],
    )
    probes = np.array([1.0, 1.1, 3.0, 6.0])
    expected = analytic.solve(member, theory).field("radial").sample(probes)
    influence = influence_of(OuterRing(29.0, RACE, housing), THEORIES[theory])
    found = influence(probes[None], np.array([[1.0]]))[0, :, 0]
    assert found == pytest.approx(expected, abs=1e-10 * expected[0])


def test_a_bed_at_its_double_root_is_no_special_case():
    # (k b)² = 4 k (a + b), in the symbols of the bed's series.
    flexural, shear = 29**4 / (206e3 * 40.1) + 29**2 / (206e3 * 57.5), 29**2 / RACE.G / (57.5 / 1.2)
    critical = 4 * (flexural + shear) / shear**2
    at = np.array([[0.0, 0.02]])
    below, on, above = (
        influence_of(OuterRing(29.0, RACE, ElasticBed(critical * near)), THEORIES["timoshenko"])(
            at, at
        )
        for near in (1 - 1e-5, 1, 1 + 1e-5)
    )
    assert on == pytest.approx((below + above) / 2, rel=1e-9)


@pytest.mark.parametrize(
    "supports", [[], [Support.pin(0.0)], [Support(at, ("radial",)) for at in (0, math.pi)]]
)
def test_a_loose_outer_ring_is_a_mechanism(supports):
    with pytest.raises(MechanismError, match="free to move"):
        solve(flexible(DiscreteSupports(supports)), 100)
