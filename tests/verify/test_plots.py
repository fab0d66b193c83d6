"""What the 2D figures draw, read back from the figures themselves."""

import warnings
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

import verify
from verify.field_sampling import sample
from verify.pictures.canvas import styled
from verify.pictures.figures import figure_of
from verify.pictures.plots.bearings import _thinned
from verify.typography import amount


def drawn(result):
    with styled():
        return figure_of(result)


def line(axes, label):
    (found,) = (one for one in axes.lines if one.get_label() == label)
    return np.array(found.get_xydata(), dtype=float).T


def texts(path):
    return [element.text for element in ElementTree.parse(path).findall(".//{*}text")]


def test_numbers_are_set_with_minus_signs_and_powers():
    assert amount(-1456789, "N·mm") == "−1.457×10⁶ N·mm"
    assert [amount(value) for value in (-0.0, 0.25, 3e-7)] == ["0", "0.25", "3×10⁻⁷"]


def test_a_beam_s_diagrams_name_their_extremes_and_the_difference(examples, bendcheck, tmp_path):
    out = tmp_path / "beam.svg"
    run = bendcheck("plot", examples / "beam.toml", "--out", out, "--set", "P=4 kN")
    assert (run.status, run.out) == (0, f"Wrote the plot to {out}\n")
    shown = texts(out)
    assert {"load", "shear", "moment", "slope", "deflection", "analytic"} <= set(shown)
    assert {"P = 4000 N", "2000", "−2000", "1.2×10⁶", "−5.825", "at 0: y 2000"} <= set(shown)
    assert sum(text.startswith("FE − analytic") for text in shown) == 4


def test_a_frame_s_moments_are_the_handbook_s(examples, tmp_path):
    verify.save_plot(examples.parent / "meshes/portal-frame.toml", tmp_path / "frame.svg")
    knee = 10 * 4000**2 / (4 * (2 * 2.4 + 3))
    assert {amount(-knee), amount(2e7 - knee)} <= set(texts(tmp_path / "frame.svg"))


@pytest.mark.parametrize("kind", ["svg", "png", "pdf"])
def test_a_user_s_text_stays_text_and_raises_no_warning(kind, tmp_path, caplog):
    title = r"$\frac{$ 외륜 θ <b>&"
    case = verify.parse_case(
        f"title = '{title}'\n[parameters]\n'하중' = 2\n'λ' = 3\n"
        "[beam]\nlength = 'λ'\nE = 1\nI = 1\n"
        "loads = [{ type = 'force', at = 1, y = '-하중' }]\nsupports = [{ at = 0, type = 'fixed' }]"
    )
    out = tmp_path / f"case.{kind}"
    with warnings.catch_warnings(), matplotlib.rc_context({"text.usetex": True}):
        warnings.simplefilter("error")
        verify.save_plot(case, out)
    assert not [record for record in caplog.records if record.name.startswith("matplotlib")]
    if kind == "svg":
        assert {title, "하중 = 2", "λ = 3"} <= set(texts(out))
    else:
        assert kind.upper().encode() in out.read_bytes()[:5]


def test_convergence_is_drawn_with_the_slopes_of_its_orders(examples):
    converged = verify.converge(examples / "ring.toml")
    errors, _ = drawn(converged).axes
    rows = converged.studies[0].rows
    assert (errors.get_xscale(), errors.get_yscale()) == ("log", "log")
    assert line(errors, "value").tolist() == [[r.elements for r in rows], [r.error for r in rows]]
    dashed = (np.log(one.get_xydata()) for one in errors.lines if one.get_linestyle() == "--")
    slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in dashed]
    assert slopes == pytest.approx([-6, -4, -3])


@pytest.mark.parametrize("values", [[1, 1, 1], [0, 0, 0], [1.1, 1.3, 1.7]])
def test_a_series_with_no_order_gets_no_slope(values):
    errors, _ = drawn(verify.converge_series([4, 2, 1], values)).axes
    assert not errors.texts


def test_a_sweep_shows_its_band_its_limit_and_its_failures(examples):
    swept = verify.sweep(examples / "ring.toml", "R/h=0.25:16:7:log")
    _, errors = drawn(swept).axes
    (curve,), (band,) = swept.curves, errors.patches
    assert (band.get_y(), band.get_height()) == (-1, 2)
    assert line(errors, "failed")[0] == pytest.approx([0.25, 0.5])
    assert line(errors, "error")[1, 2:] == pytest.approx([100 * r.error for r in curve.rows[2:]])
    assert amount(curve.limits[0].edges[0]) in errors.texts[0].get_text()


def test_an_error_map_has_each_error_at_its_own_point(examples):
    swept = verify.sweep(examples / "ring.toml", ["R=2 mm:50 mm:3", "h=2 mm:8 mm:2"])
    panel = drawn(swept).axes[0]
    cells = panel.collections[0].get_array()
    by_place = {(row.at["R"], row.at["h"]): row.error for row in swept.curves[0].rows}
    assert cells[1, 2] == pytest.approx(100 * abs(by_place[50, 8]))
    assert cells[0, 1] == pytest.approx(100 * abs(by_place[26, 2]))
    assert line(panel, "failed").T.tolist() == [[2, 8]]


def test_a_comparison_s_waterfall_ends_at_the_fullest_theory(examples):
    compared = verify.compare(examples.parent / "meshes/chain-link.toml", 'uy("top")')
    first, *steps, last = drawn(compared).axes[1].patches
    assert [step.get_width() for step in steps] == pytest.approx([p.change for p in compared.parts])
    assert last.get_width() - first.get_width() == pytest.approx(compared.gap)


def test_a_bearing_s_plots_hold_its_loads_waveform_and_spectrum(examples):
    case = verify.load_case(examples / "bearing.toml")
    (polar,) = drawn(sample(case)).axes
    angles, loads = line(polar, "FE")
    assert loads @ np.cos(angles) == pytest.approx(74.6 * 9.80665)
    waveform = verify.waveform(case, steps=8)
    degrees, read = line(drawn(waveform).axes[0], "analytic")
    assert degrees == pytest.approx(np.linspace(-20, 20, 9))
    assert read == pytest.approx(waveform.traces[0].analytic)
    hertz, amplitude = drawn(verify.signal(case, ["outer"])).axes[1].lines[0].get_xydata().T
    peak = hertz[hertz > 20][amplitude[hertz > 20].argmax()]
    assert peak == pytest.approx(9 * 15 * (1 - 9.516 / 46.46), abs=1)


def test_thinning_a_long_signal_keeps_its_spikes():
    values = np.zeros(100_001)
    values[[777, 100_000]] = 5, -3
    times, kept = _thinned(np.arange(100_001.0), values)
    assert len(kept) < 7000
    assert times[kept != 0].tolist() == [777, 100_000]


def test_a_mechanism_can_be_sketched_but_not_plotted(bendcheck, tmp_path):
    case, out = tmp_path / "loose.toml", tmp_path / "loose.svg"
    case.write_text('[beam]\nlength = 2\nE = 1\nI = 1\nsupports = [{ at = 0, type = "pin" }]')
    assert bendcheck("plot", case, "--out", out).status == 2
    assert not out.exists()
    assert bendcheck("plot", case, "--out", out, "--sketch").status == 0
    assert {"0", "2"} <= set(texts(out))


def test_what_cannot_be_plotted_is_refused(examples, tmp_path):
    with pytest.raises(verify.CaseError, match=r"\.png, \.svg, \.pdf"):
        verify.save_plot(examples / "beam.toml", tmp_path / "beam.jpg")
    with pytest.raises(verify.CaseError, match="no plot of a Checked"):
        verify.save_plot(verify.check(examples / "beam.toml"), tmp_path / "beam.png")
    assert not list(tmp_path.iterdir())
