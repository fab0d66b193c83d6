"""Waveforms, load curves and signals, from Python and from the command line."""

import csv

import numpy as np
import pytest

import verify
from fe.bearing import contact


@pytest.fixture(scope="module")
def path(examples):
    return examples / "bearing.toml"


def columns_in(path):
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))


def test_the_waveform_comes_from_three_sources(path):
    case = verify.load_case(path, theory="euler-bernoulli", overrides={"Q": "1800 N"})
    curves = verify.waveform(case, steps=40)
    radial, tangential, _, peak, _ = curves.traces
    assert curves.ok
    assert np.degrees(curves.points[[0, 20, 40]]) == pytest.approx([-20, 0, 20])
    assert curves.times[-1] == pytest.approx(1 / (9 * 15 * (1 - 9.516 / 46.46)))
    # 5Q/Z is 1000 N, for which the clamped arc's values are known.
    assert radial.paper[20] == pytest.approx(3.870804e-3, abs=1e-9)
    assert radial.analytic[20] == pytest.approx(3.90804522e-6 * peak.analytic[20], rel=1e-8)
    assert radial.fe == pytest.approx(radial.analytic[::-1], abs=1e-11)
    assert tangential.fe == pytest.approx(-tangential.analytic[::-1], abs=1e-11)
    at_minus_ten = case.changed(overrides={"psi": "-10 deg"})
    (single,) = verify.solve(at_minus_ten, "tangential(0)").results
    assert tangential.analytic[10] == pytest.approx(single.analytic)


def test_the_waveform_repeats_with_every_element(path):
    trace = verify.waveform(path, probe="5 deg", steps=30, passes=3).traces[0]
    assert trace.fe[:11] == pytest.approx(trace.analytic[20:], abs=1e-11)


def test_a_fault_in_one_solver_puts_the_waveform_in_doubt(path, bendcheck, monkeypatch):
    monkeypatch.setattr(contact, "_STEP", 0.5001)
    result = bendcheck("waveform", path, "--steps", 4)
    assert result.status == 1
    assert "Do not rely on shift" in result.out


def test_a_rigid_rings_shift_grows_as_the_load_to_two_thirds():
    curves = verify.load_curve(verify.api.CATALOGUE / "bearing-6206.toml", steps=8)
    shift = curves.traces[0]
    assert (shift.name, shift.paper, curves.unit) == ("shift", None, "kgf")
    assert curves.points[[0, -1]] == pytest.approx([74 / 8, 74])
    assert shift.fe[-1] / shift.fe[0] == pytest.approx(4)


@pytest.mark.parametrize("command", ["waveform", "load-curve"])
def test_a_curve_is_written_as_csv_and_json(command, path, bendcheck, tmp_path):
    result = bendcheck(command, path, "--steps", 4, "--json", "--out", tmp_path / "rows.csv")
    columns, trace = columns_in(tmp_path / "rows.csv"), result.json["traces"][0]
    assert result.status == 0
    assert list(columns["radial Kim-Jeon [mm]"]) == trace["paper"]
    assert list(columns["radial FE [mm]"]) == trace["fe"]


def test_the_signal_and_spectrum_are_written_as_csv(path, bendcheck, tmp_path):
    outputs = ["--out", tmp_path / "signal.csv", "--spectrum", tmp_path / "spectrum.csv"]
    options = ["--defect", "inner", "--duration", "500 ms", "--rate", "12 kHz"]
    assert bendcheck("signal", path, *options, *outputs).status == 0
    assert columns_in(tmp_path / "signal.csv")["time [s]"] == pytest.approx(np.arange(6000) / 12e3)
    frequencies, amplitudes = columns_in(tmp_path / "spectrum.csv").values()
    above = frequencies > 100
    assert frequencies[above][amplitudes[above].argmax()] == pytest.approx(162.65, abs=1)


def test_the_strongest_lines_are_the_defects_own(path):
    found = verify.signal(path, ["outer:10deg:0.6", "Inner"])
    outer, inner = 4.5 * (1 - 9.516 / 46.46), 4.5 * (1 + 9.516 / 46.46)
    orders = np.array([line.order for line in found.lines])
    assert max(found.lines, key=lambda line: line.amplitude).order == pytest.approx(outer, abs=1e-4)
    assert np.abs(orders - inner).min() < 1e-4
    assert [one.part for one in found.defect_frequencies if one.damaged] == ["outer", "inner"]


def test_a_silent_defect_and_a_low_rate_are_warned_of(path):
    silent, aliased = verify.signal(path, "outer:180deg", rate=500).warnings
    assert "outside the load zone" in silent
    assert "aliased" in aliased


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["waveform", "--probe", "15"], "15 deg"),
        (["waveform", "--probe", "3 mm"], "should be an angle"),
        (["waveform", "--steps", "0"], "steps"),
        (["waveform", "--out", "picture.png"], "--plot"),
        (["load-curve", "--set", "Q=0 N"], "radial_load"),
        (["signal", "--defect", "seal"], "outer, inner, element, cage"),
        (["signal", "--defect", "inner:1:2:3"], "PART:ANGLE:SIZE"),
        (["signal", "--defect", "inner", "--rate", "1e9"], "samples"),
        (["signal", "--defect", "inner", "--carrier", "shaft"], "ball-pass"),
        (["signal", "--defect", "inner", "--set", "n=0 rpm"], "positive speed"),
    ],
)
def test_bad_options_exit_2(path, bendcheck, arguments, named):
    result = bendcheck(arguments[0], path, *arguments[1:])
    assert result.status == 2
    assert named in result.err


def test_a_beam_has_no_waveform(examples):
    with pytest.raises(verify.CaseError, match=r"needs a \[bearing\]"):
        verify.waveform(examples / "beam.toml")
