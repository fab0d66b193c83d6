"""Golovin's curved bar in pure bending, radii a and 2a, computed from the closed form."""

import pytest

import verify

CASE = """
[ring]
radius = 1.5
span = "270 deg"
E = 1
nu = 0.3
section = { shape = "rectangle", width = 1, depth = 1 }
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "couple", at = "270 deg", value = -1 }]
"""


@pytest.mark.parametrize(
    ("theory", "expected", "tolerance"),
    [
        ("plane-stress", (7.75524, -4.91702), 3e-5),
        ("plane-strain", (7.75524, -4.91702), 3e-5),
        ("winkler", (7.72525, -4.86262), 1e-6),
    ],
)
def test_hoop_stresses(theory, expected, tolerance):
    case = verify.parse_case(CASE, theory=theory)
    results = verify.solve(case, ["stress_inner(135 deg)", "stress_outer(135 deg)"]).results
    assert [result.fe for result in results] == pytest.approx(expected, rel=tolerance)
