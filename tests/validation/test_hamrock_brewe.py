"""Hamrock and Brewe (1983), Table 1, as seen in a transcription: the shape of Hertz's ellipse."""

import pytest

from analytic.bearing import point_contact
from analytic.bearing.hertz import approach_factor
from fe.bearing.contact import ellipse

ROWS = [(2, 1.5858, 0.9741), (5, 2.8902, 0.8757), (50, 12.0711, 0.5439)]


@pytest.mark.parametrize(("ratio", "ellipticity", "factor"), ROWS)
def test_both_solvers_give_the_ellipticity_and_the_approach(ratio, ellipticity, factor):
    load, modulus, curvatures = 700.0, 113e3, (0.01, 0.01 * ratio)
    total = sum(curvatures)
    circle = (3 * load / (2 * total * modulus)) ** (2 / 3) * total / 2
    for found in point_contact(load, curvatures, modulus), ellipse(load, *curvatures, 1 / modulus):
        assert found.semi_major / found.semi_minor == pytest.approx(ellipticity, abs=5e-5)
        assert found.approach / circle == pytest.approx(factor, abs=5e-5)
    assert approach_factor(ratio) == pytest.approx(factor, abs=5e-5)
