"""Beams and rings with published answers, as vendors' manuals and test decks transcribe them."""

import math

import pytest

import verify

SSLL06 = """
[ring]
radius = "3 m"
span = "90 deg"
E = "200 GPa"
section = { shape = "tube", diameter = "20 mm", wall = "2 mm" }
supports = [{ at = "90 deg", type = "fixed" }]
loads = [
  { type = "force", at = 0, x = "10 N", y = "5 N" },
  { type = "couple", at = 0, value = "8 N*m" },
]
"""
STRAIGHT = """
theory = "timoshenko"
[beam]
length = 6
E = 1e7
nu = 0.3
section = { shape = "rectangle", SIZES }
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "force", at = 6, y = 1 }]
"""
CURVED = """
[ring]
radius = 4.22
span = "90 deg"
E = 1e7
nu = 0.25
section = { shape = "rectangle", width = 0.1, depth = 0.2 }
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "force", at = "90 deg", radial = 1 }]
"""
PINCHED = """
[ring]
radius = 1
E = 1
I = 1
loads = [{ type = "force", at = "90 deg", y = -1 }, { type = "force", at = "270 deg", y = 1 }]
"""
GOLOVIN = """
theory = "winkler"
[ring]
radius = 1.5
span = "90 deg"
E = 1
section = { shape = "rectangle", width = 1, depth = 1 }
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "couple", at = "90 deg", value = -1 }]
"""


def assert_both_give(text, expected, **tolerance):
    solved = verify.solve(verify.parse_case(text), list(expected))
    assert solved.ok
    for found, value in zip(solved.results, expected.values(), strict=True):
        assert [found.analytic, found.fe] == pytest.approx([value] * 2, **tolerance), found.quantity


def test_code_aster_ssll06():
    assert_both_give(SSLL06, {"ux(0)": 379.1, "uy(0)": 241.7}, abs=0.05)
    assert_both_give(SSLL06, {"rotation(0)": 0.1654}, abs=5e-5)


@pytest.mark.parametrize(
    ("sizes", "published"),
    [("width = 0.1, depth = 0.2", 0.1081), ("width = 0.2, depth = 0.1", 0.4321)],
)
def test_macneal_harder_straight_cantilever(sizes, published):
    assert_both_give(STRAIGHT.replace("SIZES", sizes), {"deflection(6)": published}, abs=5e-5)


def test_macneal_harder_curved_cantilever():
    """The published 0.08734 is 1.4 % below beam theory."""
    assert_both_give(CURVED, {"radial(90 deg)": 0.0885523}, abs=5e-8)
    assert_both_give(CURVED, {"0.08734/radial(90 deg) - 1": -0.014}, abs=5e-4)


def test_pinched_thin_ring():
    expected = {
        "-radial(90 deg) - radial(270 deg)": math.pi / 4 - 2 / math.pi,
        "radial(0) + radial(180 deg)": 2 / math.pi - 1 / 2,
        "-moment(90 deg)": 1 / math.pi,
        "moment(360 deg)": 1 / 2 - 1 / math.pi,
    }
    assert_both_give(PINCHED, expected, rel=1e-8)


def test_winkler_on_golovins_curved_bar():
    expected = {"stress_inner(45 deg)": 7.72525, "stress_outer(45 deg)": -4.86262}
    assert_both_give(GOLOVIN, expected, abs=5e-6)
