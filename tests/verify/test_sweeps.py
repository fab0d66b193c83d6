import csv
import math
from concurrent.futures import ThreadPoolExecutor

import pytest

import verify

CENTRAL = {"ask": "moment(a)", "formula": "P*L/4"}


@pytest.fixture(scope="module")
def beam(examples):
    return verify.load_case(examples / "beam.toml")


@pytest.mark.parametrize("points", [5, 4])
def test_limits_come_from_root_finding_even_between_failing_rows(beam, points):
    (curve,) = verify.sweep(beam, f"a=0.1*L:0.9*L:{points}", **CENTRAL).curves
    half = 600 * math.sqrt(1 - 1 / 1.01)  # Where 4 t (1 - t) = 1/1.01.
    assert curve.limits[0].edges == pytest.approx((600 - half, 600 + half), rel=1e-5)
    assert curve.limits[0].text == "within 1 % for a from 540.3 mm to 659.7 mm"


def test_a_ratio(examples):
    (curve,) = verify.sweep(examples / "ring.toml", "R/h=2:50:6:log").curves
    # Stretching adds (π/4)(h/R)²/12 to π/4 - 2/π.
    ratio = math.sqrt(99 * (math.pi / 48) / (math.pi / 4 - 2 / math.pi))
    assert curve.limits[0].edges == pytest.approx((ratio,), rel=1e-4)
    assert curve.limits[0].text.startswith("within 1 % for R/h above 6.599")


def test_two_axes_over_the_mesh(examples):
    ring = examples / "ring.toml"
    swept = verify.sweep(ring, ["element=straight,curved", "elements=4:256"], tolerance=1e-3)
    straight, curved = (limit.edges[0] for limit in swept.curves[0].limits)
    assert curved < 10 < straight
    for count, passes in ((straight, True), (straight - 1, False)):
        (value,) = verify.solve(ring, elements=int(count), element="straight").results
        assert (abs(value.fe / value.analytic - 1) <= 1e-3) == passes


def test_a_failed_point_is_marked_and_the_rest_kept(beam):
    (curve,) = verify.sweep(beam, "a=0.5 m:1.5 m:3").curves
    assert [row.failure is None for row in curve.rows] == [True, True, False]
    assert "loads" in curve.rows[2].failure


@pytest.mark.parametrize("threads", [0, 2])
def test_an_interrupt_keeps_the_finished_rows(beam, threads):
    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    with ThreadPoolExecutor(2) as pool:
        executor = pool if threads else None
        swept = verify.sweep(beam, "a=0.1 m:1 m:10", executor=executor, progress=interrupt)
    assert swept.interrupted
    assert [abs(row.error) < 1e-12 for row in swept.curves[0].rows] == [True] * 3


def test_jobs_and_csv(bendcheck, tmp_path, examples):
    out = tmp_path / "rows.csv"
    vary = ["--vary", "a=0.2 m:1 m:3", "--vary", "P=1 kN:2 kN:2"]
    run = bendcheck(
        "sweep", examples / "beam.toml", *vary, "--ask", "-moment(a)", "--jobs", 2, "--out", out
    )
    rows = list(csv.DictReader(out.read_text(encoding="utf-8").splitlines()))
    assert (run.status, len(rows), rows[0]["name"]) == (0, 6, "'-moment(a)")
    for row in rows:
        a, force = float(row["a [mm]"]), float(row["P [N]"])
        assert float(row["fe"]) == pytest.approx(-force * a * (1200 - a) / 1200)


def test_a_dask_cluster_serves(beam):
    from distributed import Client, LocalCluster

    options = {"ask": "moment(a)", "formula": lambda P, L: P * L / 4}
    cluster = LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        swept = verify.sweep(beam, "a=0.3 m:0.9 m:3", executor=client.get_executor(), **options)
    assert [row.error for row in swept.curves[0].rows] == pytest.approx([1 / 3, 0, 1 / 3])


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        (["a"], "NAME=LO:HI"),
        (["aa=0:1 m"], "not a parameter"),
        (["a=100:200"], "100 mm"),
        (["a=1 N:2 N"], "dimension"),
        (["a=0:1 m:99999999999"], "limit"),
        (["a=0:1 m:1000", "P=0:1 N:1000"], "limit"),
        (["a=0:1 m:5:log"], "zero"),
        (["a=0:1 m", "a=0:1 m"], "twice"),
        (["elements=1:99999999"], "2,000,000"),
        (["element=bent"], "curved"),
    ],
)
def test_bad_axes(beam, vary, cause):
    with pytest.raises(verify.CaseError, match=cause):
        verify.sweep(beam, vary)


@pytest.mark.parametrize("points", [3, 4])
def test_a_wrong_formula_gains_no_range_where_its_load_changes_sign(beam, points):
    (curve,) = verify.sweep(beam, f"P=-1 kN:1 kN:{points}", "moment(a)", formula="P*L/5").curves
    assert " from " not in curve.limits[0].text
    assert curve.limits[0].edges in ((), pytest.approx((0, 0), abs=0.1))


def test_elements_are_compared_on_one_mesh(examples):
    (curve,) = verify.sweep(examples / "ring.toml", "element=straight,curved").curves
    straight, curved = (abs(row.error) for row in curve.rows)
    assert curved < 1e-5 < 1e-2 < straight


def test_slow_points_come_back_one_by_one_and_none_is_lost(beam, monkeypatch):
    monkeypatch.setattr("verify.sweeping.running._TURN", -1.0)
    monkeypatch.setattr("verify.sweeping.running._BATCHES", 2)
    with ThreadPoolExecutor(2) as pool:
        (curve,) = verify.sweep(beam, "a=0.1 m:1 m:10", "moment(a)", executor=pool).curves
    places = range(100, 1001, 100)
    shares = [row.fe / (a * (1200 - a)) for a, row in zip(places, curve.rows, strict=True)]
    assert shares == pytest.approx([shares[0]] * 10)
