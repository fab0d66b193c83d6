"""Hertz contact, the named approximations and the checks on a bearing's geometry."""

import math
from dataclasses import replace

import pytest

from analytic import ModelError
from analytic.bearing import (
    Bearing,
    approximations,
    contact,
    contact_constant,
    line_contact,
    point_contact,
)

# In kgf and mm.
BALL = Bearing("ball", 9, 9.516, 37.12, 55.8, 21000, 0.3, 5.2, 5.05, clearance=0.0)
ROLLER = Bearing("roller", 14, 6.0, 36.5, 48.5, 21000, 0.3, roller_length=6.0)


def test_a_sphere_on_a_plane_has_the_textbook_circle():
    load, radius, modulus = 500.0, 7.0, 1.1e5
    found = point_contact(load, (1 / radius, 1 / radius), modulus)
    circle = (3 * load * radius / (4 * modulus)) ** (1 / 3)
    assert (found.semi_major, found.semi_minor) == pytest.approx((circle, circle), rel=1e-14)
    assert found.approach == pytest.approx(circle**2 / radius, rel=1e-14)
    assert found.pressure == pytest.approx(1.5 * load / (math.pi * circle**2), rel=1e-14)
    assert found.stiffness == pytest.approx(2 * circle * modulus, rel=1e-14)


def test_a_cylinder_on_a_plane_has_the_textbook_strip():
    load, radius, length, modulus = 500.0, 3.0, 8.0, 1.1e5
    found = line_contact(load, 1 / radius, length, modulus)
    assert found.semi_minor == pytest.approx(2 * found.pressure * radius / modulus, rel=1e-14)
    assert math.pi / 2 * found.pressure * found.semi_minor * length == pytest.approx(load)


@pytest.mark.parametrize("bearing", [BALL, ROLLER])
def test_stiffness_is_the_slope_of_load_against_approach(bearing):
    low, middle, high = (contact(bearing, "outer", load) for load in (99.99, 100, 100.01))
    assert middle.stiffness == pytest.approx(0.02 / (high.approach - low.approach), rel=1e-7)


@pytest.mark.parametrize("bearing", [BALL, ROLLER])
def test_an_unloaded_contact_is_a_point_or_a_line(bearing):
    found = contact(bearing, "inner", 0)
    assert (found.semi_minor, found.pressure, found.approach, found.stiffness) == (0, 0, 0, 0)


def test_tamura_is_hertz():
    hertz = (40 / contact_constant(BALL)) ** (2 / 3)
    assert approximations.tamura(BALL, 40) == pytest.approx(hertz, rel=1e-13)


def test_stellrecht_and_timoshenko_are_hertz_for_spheres():
    modulus = 21000 / (2 * 0.91)
    sums = (2 / 9.516 + 2 / 37.12, 2 / 9.516 - 2 / 55.8)
    spheres = sum(point_contact(40, (each, each), modulus).approach for each in sums)
    assert approximations.stellrecht(BALL, 40) == pytest.approx(spheres, rel=1e-13)
    assert approximations.timoshenko(BALL, 40) == pytest.approx(spheres * 1.55 / 1.55036, rel=1e-5)


def test_palmgren_in_kgf_is_his_law_in_newtons():
    newtons = 40 * 9.80665
    ball, roller = 4.36e-4 * (newtons**2 / 9.516) ** (1 / 3), 7.68e-5 * newtons**0.9 / 6**0.8
    assert approximations.palmgren(BALL, 40) == pytest.approx(ball, rel=2e-3)
    assert approximations.palmgren(ROLLER, 40) == pytest.approx(roller, rel=2e-3)
    assert (40 / contact_constant(ROLLER)) ** 0.9 == pytest.approx(roller, rel=5e-3)


def test_harris_counts_the_clearance_once():
    loose = replace(BALL, clearance=0.02)
    assert approximations.harris(loose, 8, 1000) == pytest.approx(0.04)
    assert approximations.harris(loose, 8, 1000, math.pi / 2) == pytest.approx(-0.01)


def test_a_ball_formula_refuses_rollers():
    with pytest.raises(ModelError, match="for balls"):
        approximations.timoshenko(ROLLER, 1)


def test_diameters_that_add_up_leave_exactly_no_clearance():
    assert Bearing("ball", 12, 6.35, 36.15, 48.85, 21000, 0.3, 3.2, 3.2).play == 0


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"inner_groove": 4.7}, "inner_groove 4.7 must exceed 4.758"),
        ({"outer_groove": 4.758}, "outer_groove"),
        ({"count": 16}, "overlap: count 16"),
        ({"outer_diameter": 48.0}, "outer_diameter 48 - inner_diameter 37.12"),
        ({"outer_diameter": 72.0}, "do not fit"),
        ({"clearance": -2.0}, "clearance -2 must"),
        ({"count": 2}, "3 or more"),
        ({"count": 8.5}, "whole number"),
        ({"inner_groove": None}, "needs inner_groove"),
        ({"E": math.nan}, "E is nan"),
        ({"contact_angle": math.pi / 2}, "contact_angle"),
    ],
)
def test_an_impossible_bearing_is_refused_by_name(change, named):
    with pytest.raises(ModelError, match=named):
        replace(BALL, **change)
