"""The finite-element bearing, against values known from outside it."""

import math
from dataclasses import replace

import numpy as np
import pytest

from fe import MechanismError, ModelError, Section, Support
from fe.bearing import (
    Bearing,
    ConvergenceError,
    DiscreteSupports,
    ElasticBed,
    ExposedArc,
    OuterRing,
    newton,
    solve,
    sweep,
)
from fe.bearing.contact import ellipse, patch

BALL = Bearing("ball", 9, 9.516, 37.12, 55.8, 206e3, 0.3, 5.2, 5.05, clearance=0.0)
RACE = Section(206e3, 40.1, 57.5, 206e3 / 2.6, 57.5 * 5 / 6)
HOUSINGS = [
    ExposedArc(math.radians(100), 0.2),
    ElasticBed(5e3),
    DiscreteSupports([Support(at, ("radial",)) for at in (0.6, -0.9, 3.0)]),
]


def flexible(housing):
    return replace(BALL, outer_ring=OuterRing(29.0, RACE, housing))


def test_quadrature_gives_the_circle_of_a_sphere_on_a_plane():
    found, circle = ellipse(500.0, 1 / 7, 1 / 7, 1e-5), (0.75 * 500 * 7 * 1e-5) ** (1 / 3)
    assert (found.semi_major, found.approach) == pytest.approx((circle, circle**2 / 7), rel=1e-14)


def test_quadrature_gives_the_strip_of_a_roller():
    roller = Bearing("roller", 14, 6.0, 36.5, 48.5, 206e3, 0.3, roller_length=5.0)
    found, curvature, modulus = patch(roller, "inner", 800.0), 2 / 6 + 2 / 36.5, 206e3 / 1.82
    assert found.pressure == pytest.approx(math.sqrt(800 / 5 * modulus * curvature / math.pi))
    assert found.semi_minor == pytest.approx(
        math.sqrt(4 * 800 / 5 / (math.pi * modulus * curvature))
    )


def test_with_no_clearance_the_loads_follow_the_cosine_law():
    state = solve(BALL, 900)
    shape = np.cos(state.element_angles).clip(0) ** 1.5
    assert state.element_loads == pytest.approx(438.52 * shape, abs=0.01)


@pytest.mark.parametrize(
    ("theory", "micrometres"), [("euler-bernoulli", 3.90804522), ("timoshenko", 4.62751852)]
)
def test_one_ball_under_the_exposed_arc_moves_it_as_a_force_does(theory, micrometres):
    lone = replace(flexible(ExposedArc(math.radians(40))), clearance=0.4)
    state = solve(lone, 1000, theory=theory, elements=256)
    assert 1e3 * state.ring.field("radial")(0) == pytest.approx(micrometres, abs=1e-8)
    rigid = solve(replace(lone, outer_ring=None), 1000)
    assert 1e3 * (state.shift[0] - rigid.shift[0]) == pytest.approx(micrometres, abs=1e-8)


@pytest.mark.parametrize(
    ("housing", "section"),
    [
        *((housing, RACE) for housing in HOUSINGS),
        (ElasticBed(5e3), replace(RACE, I=lambda s: 40 + 10 * np.sin(s))),
    ],
)
def test_a_sweep_on_one_mesh_equals_meshes_made_for_each_angle(housing, section):
    bearing = replace(BALL, outer_ring=OuterRing(29.0, section, housing))
    cages, probe = [-0.31, 0.0, 0.1, 0.1001, 0.6], 0.1
    swept = sweep(bearing, 2000, cages, probe, "timoshenko", halvings=1)
    states = [solve(bearing, 2000, at, "timoshenko", 256, nodes_at=[probe]) for at in cages]
    assert swept.element_loads == pytest.approx(
        np.array([s.element_loads for s in states]), abs=1e-4
    )
    assert swept.displacement == pytest.approx(
        [s.ring.field("radial")(probe) for s in states], rel=1e-7
    )


@pytest.mark.parametrize(("element", "order"), [("curved", 6), ("straight", 2)])
def test_the_shift_converges_at_the_elements_order(element, order):
    bearing = flexible(HOUSINGS[2])
    shifts = [
        solve(bearing, 2000, elements=48, halvings=halvings, element=element).shift[0]
        for halvings in range(3)
    ]
    assert math.log2((shifts[0] - shifts[1]) / (shifts[1] - shifts[2])) == pytest.approx(
        order, abs=0.15
    )


def test_a_stalled_solve_gives_no_number(monkeypatch):
    monkeypatch.setattr(newton, "ITERATIONS", 2)
    with pytest.raises(ConvergenceError, match="did not converge"):
        solve(replace(BALL, clearance=0.05), 1000, 0.1)


@pytest.mark.parametrize(
    "supports", [[], [Support(1.0, ("x", "y"))], [Support(at, ("radial",)) for at in (0, math.pi)]]
)
def test_a_loose_outer_ring_is_a_mechanism(supports):
    with pytest.raises(MechanismError):
        solve(flexible(DiscreteSupports(supports)), 100)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"inner_groove": 4.7}, "inner_groove"),
        ({"count": 16}, "overlap"),
        ({"outer_diameter": 48}, "fit"),
    ],
)
def test_an_impossible_bearing_is_refused(change, named):
    with pytest.raises(ModelError, match=named):
        replace(BALL, **change)
