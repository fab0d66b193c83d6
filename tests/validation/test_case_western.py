"""Defect frequencies of the 6205 drive-end bearing in Case Western Reserve University's data."""

import pytest

import analytic.bearing
import fe.bearing
from fe.bearing.rolling import frequencies

BALL, PITCH = 0.3126, 1.537
DIMENSIONS = ("ball", 9, BALL, PITCH - BALL, PITCH + BALL, 30e6, 0.3, 0.52 * BALL, 0.52 * BALL)
ORDERS = {"inner": 5.4152, "outer": 3.5848, "cage": 0.39828, "element": 4.7135}


@pytest.mark.parametrize(("part", "order"), ORDERS.items())
def test_both_solvers_give_the_published_multiple_of_shaft_speed(part, order):
    speed = 1797 / 60
    by_formula = analytic.bearing.frequency(analytic.bearing.Bearing(*DIMENSIONS), part, speed)
    by_rolling = frequencies(fe.bearing.Bearing(*DIMENSIONS), speed)[part]
    assert by_formula / speed == pytest.approx(order, rel=1e-4)
    assert by_rolling / speed == pytest.approx(order, rel=1e-4)
