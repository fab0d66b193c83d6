"""MacNeal and Harder's cantilevers in plane stress, as vendors' manuals transcribe them."""

import math

import pytest

import verify

STRAIGHT = """
theory = "plane-stress"
[beam]
length = 6
E = 1e7
nu = 0.3
section = {{ shape = "rectangle", width = {width}, depth = {depth} }}
supports = [{{ at = 0, type = "fixed" }}]
loads = [{{ type = "force", at = 6, y = 1 }}]
"""
CURVED = """
theory = "plane-stress"
[ring]
radius = 4.22
span = "90 deg"
E = 1e7
nu = 0.25
section = { shape = "rectangle", width = 0.1, depth = 0.2 }
supports = [{ at = 0, HELD }]
loads = [{ type = "force", at = "90 deg", radial = 1 }]
"""


def tip(text, quantity):
    return verify.solve(verify.parse_case(text), quantity).results[0].fe


@pytest.mark.parametrize(("width", "depth", "published"), [(0.1, 0.2, 0.1081), (0.2, 0.1, 0.4321)])
def test_straight_cantilever(width, depth, published):
    """The published values are a bar's; a clamped face also stops Poisson's swelling."""
    found = tip(STRAIGHT.format(width=width, depth=depth), "deflection(6)")
    assert found == pytest.approx(published, rel=1e-3)


def test_curved_cantilever_is_stiffened_a_little_by_its_clamp():
    found = tip(CURVED.replace("HELD", 'type = "fixed"'), "radial(90 deg)")
    assert found == pytest.approx(0.0885655, rel=3e-4)
    assert 0.08734 / found - 1 == pytest.approx(-0.014, abs=1e-3)


def test_curved_cantilever_on_a_plane_of_symmetry_is_the_closed_form():
    """Golovin's solution for an end force, whose root is free to swell."""
    held = 'type = "guided" }, { at = 0, springs = { radial = 1e15 }'
    a, b = 4.12, 4.32
    exact = math.pi * (a**2 + b**2) / (1e6 * (a**2 - b**2 + (a**2 + b**2) * math.log(b / a)))
    assert exact == pytest.approx(0.0885655, rel=1e-6)
    assert tip(CURVED.replace("HELD", held), "radial(90 deg)") == pytest.approx(exact, rel=1e-4)
