"""The defect signal and its spectrum."""

import math

import numpy as np
import pytest

from analytic import ModelError
from analytic.bearing import Bearing, Defect, defect_signal, frequency, load_zone, spectrum

# γ = 1/5, so at 25 Hz the cage turns at 10 Hz and the defects strike at 80, 120 and 120 Hz.
BEARING = Bearing("ball", 8, 8.0, 32.0, 48.0, 206e3, 0.3, 4.16, 4.16)
SPEED, LOAD, RATE = 25.0, 2000.0, 24000
TIMES = np.arange(RATE) / RATE
PEAK = 4.37 * LOAD / 8


def signal(*defects, decay=1e-3, **options):
    return defect_signal(BEARING, LOAD, SPEED, defects, TIMES, decay=decay, **options)


def lines(values):
    frequencies, amplitudes = (column[:5000] for column in spectrum(values, RATE))
    inner = amplitudes[1:-1]
    peaks = (inner > amplitudes[:-2]) & (inner > amplitudes[2:]) & (inner > 0.01 * inner.max())
    return dict(zip(frequencies[1:-1][peaks].round().astype(int), inner[peaks], strict=True))


def test_the_frequencies_of_a_round_example():
    found = [frequency(BEARING, part, SPEED) for part in ("cage", "outer", "inner", "element")]
    assert found == pytest.approx([10, 80, 120, 120])


def test_the_signal_is_the_sum_written_out():
    zone, strikes = load_zone(BEARING, LOAD), np.arange(-50, 121) / 120
    since = TIMES[:, None] - strikes + 1e-12
    pulses = np.where(since >= 0, np.exp(-np.abs(since) / 4e-3), 0).sum(axis=1)
    cosine = np.cos(math.tau * SPEED * TIMES)
    written = 0.3 * pulses * zone.peak_load * np.maximum(cosine, 0) ** 1.5 * cosine
    assert signal(Defect("inner", size=0.3), decay=4e-3) == pytest.approx(written, abs=1e-6)


def test_an_outer_defect_gives_only_its_harmonics_with_a_first_order_roll_off():
    found = lines(signal(Defect("outer")))
    assert all(line % 80 == 0 for line in found)
    expected = 2 * PEAK * 80 * 1e-3 / math.hypot(1, math.tau * 80 * 1e-3)
    assert found[80] == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(("part", "turning"), [("inner", 25), ("element", 10)])
def test_a_moving_defect_has_sidebands_at_the_speed_it_moves(part, turning):
    found = lines(signal(Defect(part)))
    assert found[120] > found[120 + turning] > found[120 + 2 * turning]
    assert found[120 - turning] == pytest.approx(found[120 + turning], rel=0.05)


def test_the_ball_pass_carrier_moves_an_inner_defects_lines_by_the_outer_frequency():
    found = lines(signal(Defect("inner"), carrier="ball-pass"))
    assert found[120 + 80] > 3 * found.get(120, 0)


@pytest.mark.parametrize(
    ("defect", "first", "period"),
    [
        (Defect("outer", math.radians(18)), (18 - 9) / 360 / 10, 1 / 80),
        (Defect("inner", math.radians(-18)), (18 + 9) / 360 / 15, 1 / 120),
        (Defect("cage", math.radians(-90)), 90 / 360 / 10, 1 / 10),
    ],
)
def test_a_defect_strikes_when_it_is_met(defect, first, period):
    struck = TIMES[signal(defect, decay=0, cage_angle=math.radians(9)) != 0]
    assert struck[0] == pytest.approx(first)
    beats = (struck - first) / period
    assert beats == pytest.approx(beats.round(), abs=1e-9)


def test_defects_add_and_one_outside_the_load_zone_is_silent():
    outer, inner = Defect("outer", 0.3), Defect("inner", 1.0, 2.0)
    assert signal(outer, inner) == pytest.approx(signal(outer) + signal(inner))
    assert not signal(Defect("outer", math.pi)).any()


def test_a_sine_reads_its_own_amplitude():
    frequencies, amplitudes = spectrum(5 + 3 * np.sin(math.tau * 440 * TIMES + 1), RATE)
    assert (frequencies[amplitudes.argmax()], amplitudes.max()) == pytest.approx((440, 3))


def test_a_standing_bearing_has_no_signal():
    with pytest.raises(ModelError, match="positive speed"):
        defect_signal(BEARING, LOAD, 0, [Defect("outer")], TIMES, decay=0)
