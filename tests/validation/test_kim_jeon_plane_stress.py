"""Kim and Jeon's outer races in plane stress, against values computed independently."""

import pytest

import verify

CASE = """
theory = "plane-stress"
[ring]
radius = "{radius} mm"
span = "40 deg"
E = "206 GPa"
nu = 0.3
A = "{area} mm^2"
I = "{inertia} mm^4"
supports = [{{ at = 0, type = "fixed" }}, {{ at = "40 deg", type = "fixed" }}]
loads = [{{ type = "force", at = "20 deg", radial = "1000 N" }}]
[plane]
load_width = "0.6 mm"
load_on = "inner"
read_on = "outer"
"""


@pytest.mark.parametrize(
    ("radius", "area", "inertia", "microns"), [(29, 57.5, 40.1, 4.394), (33.6, 82.1, 254.8, 1.748)]
)
def test_displacement_over_the_ball(radius, area, inertia, microns):
    case = verify.parse_case(CASE.format(radius=radius, area=area, inertia=inertia))
    (result,) = verify.solve(case, "radial(20 deg)").results
    assert 1000 * result.fe == pytest.approx(microns, abs=5e-4)
    assert result.analytic is None
    assert result.fe_error < 1e-4 * result.fe
