import math

import pytest

import verify

CANTILEVER = """
[beam]
length = 2
E = 1000
I = 1
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "distributed", y = -3 }]
"""


@pytest.mark.parametrize(
    ("values", "state"),
    [
        ([2.5, 2.5, 2.5], "exact"),
        ([0.0, 0.0, 0.0], "exact"),
        ([1.1, 1.3, 1.7], "diverging"),
        ([1.0, 1.1, 1.2], "diverging"),
        ([1.0, 1.0, 1.2], "diverging"),
        ([1.0, 1.1, 0.8], "diverging"),
        ([1.4, 0.9, 1.025], "oscillating"),
        ([1.4, 1.1, 1.025], "converging"),
        ([1.001, 1.0, 1.0 + 4e-16], "round-off limited"),
    ],
)
def test_states(values, state):
    (study,) = verify.converge_series([4, 2, 1], values).studies
    assert study.state == state
    assert (study.rows[-1].order is not None) == (state in ("converging", "oscillating"))


@pytest.mark.parametrize("order", [0.5, 2, 3.7])
def test_uneven_meshes_in_any_order(order):
    h = [0.3, 1.0, 0.11, 0.45]
    row = verify.converge_series(h, [7 - 3 * size**order for size in h]).studies[0].rows[-1]
    assert (row.h, row.order, row.limit) == pytest.approx((0.11, order, 7))


def test_shrinking_changes_are_no_proof_when_the_meshes_close_up():
    h = [8, 2, 1.9]
    assert verify.converge_series(h, [1 / size for size in h]).studies[0].state == "diverging"


def test_hermite_is_exact_at_nodes_but_not_between():
    (study,) = verify.converge(verify.parse_case(CANTILEVER), "deflection(2)").studies
    assert study.state == "exact"
    assert study.analytic == pytest.approx(-3 * 2**4 / 8000, rel=1e-14)
    assert study.rows[-1].l2_order == pytest.approx(4, abs=0.05)
    assert study.rows[-1].energy_order == pytest.approx(2, abs=0.05)


def test_norms_have_their_textbook_values():
    # Under a uniform load each element misses q x²(h - x)²/24EI and its second derivative.
    row = verify.converge(verify.parse_case(CANTILEVER), "deflection(2)").studies[0].rows[0]
    share = 1 / row.elements
    assert row.l2_error == pytest.approx(share**4 * math.sqrt((1 / 630) / (104 / 45)), rel=1e-4)
    assert row.energy_error == pytest.approx(share**2 * math.sqrt(20 / 720), rel=1e-6)


@pytest.mark.parametrize(("element", "order"), [("straight", 2), ("curved", 6)])
def test_ring_orders(examples, element, order):
    (study,) = verify.converge(examples / "ring.toml", element=element, meshes=5).studies
    row = study.rows[-1]
    assert row.state == "converging"
    assert row.order == pytest.approx(order, abs=0.15)
    assert abs(row.limit / study.analytic - 1) < row.error / 10
    assert row.error < row.gci


@pytest.mark.parametrize(
    "content",
    [
        "h,value\n1,0.9705\n2,0.96854\n4,0.96178\n",
        "\ufeffTip deflection\r\n\r\nh [mm];value\r\n1;0,9705\r\n2;0,96854\r\n4;0,96178\r\n;\r\n",
        "# from a solver\n4 9.6178D-01\n  2   0.96854\n1 0.9705",
        "value\th\n0.9705\t1\n0.96854\t2\n0.96178\t4\n",
        'run,h,value\na,1,"0,9705"\nb,2,"0,96854"\nc,4,"0,96178"\n',
        "1, 0.9705\n2, 0.96854\n4, 0.96178\n",
    ],
)
def test_tables_as_people_save_them(bendcheck, tmp_path, content):
    (tmp_path / "runs.csv").write_bytes(content.encode())
    row = bendcheck("converge", tmp_path / "runs.csv", "--json").json["studies"][0]["rows"][-1]
    assert row["order"] == pytest.approx(1.786170, abs=1e-6)


def test_cell_counts_need_their_dimensions(bendcheck, tmp_path):
    table = tmp_path / "runs.csv"
    table.write_text("cells,value\n18000,6.063\n8000,5.972\n4500,5.863\n")
    assert "--dimensions" in bendcheck("converge", table).err
    assert "6.168" in bendcheck("converge", table, "--dimensions", 2).out


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no rows"),
        ("1,1\n2,2\n", "at least three"),
        ("1,1\n1,2\n4,3\n", "twice"),
        ("0,1\n1,2\n4,3\n", "not a positive"),
        ("1,1\n2,n/a\n4,3\n", "line 2"),
        ("1,n/a\n2,1\n4,3\n8,4\n", "line 1"),
        ("1,1\n2,nan\n4,3\n", "finite"),
        ("1;1,500\n2;1,600\n4;1,900\n", "thousands"),
        ("1,2,3\n2,3,4\n4,5,6\n", "3 columns"),
    ],
)
def test_bad_tables(bendcheck, tmp_path, content, cause):
    (tmp_path / "runs.csv").write_text(content)
    run = bendcheck("converge", tmp_path / "runs.csv")
    assert run.status == 2
    assert "runs.csv" in run.err
    assert cause in run.err


def test_a_diverging_table_exits_1(bendcheck, tmp_path):
    (tmp_path / "runs.csv").write_text("4,1.1\n2,1.3\n1,1.7\n")
    assert bendcheck("converge", tmp_path / "runs.csv").status == 1


@pytest.mark.parametrize(
    "head",
    ["Nel u", "NumElements u", "DOF u", "# elements u", "elements u\n- mm", "no. of cells  u"],
)
def test_counts_are_never_taken_for_sizes(bendcheck, tmp_path, head):
    table = tmp_path / "runs.txt"
    table.write_text(f"{head}\n10 1.16\n20 1.04\n40 1.01\n")
    assert "counts cells" in bendcheck("converge", table).err
    (study,) = bendcheck("converge", table, "--dimensions", 1, "--json").json["studies"]
    assert study["rows"][-1]["limit"] == pytest.approx(1)


def test_a_column_of_unknown_meaning_is_noted(bendcheck, tmp_path):
    (tmp_path / "runs.csv").write_text("x,y\n10,1.16\n20,1.04\n40,1.01\n")
    assert "taken as the element size" in bendcheck("converge", tmp_path / "runs.csv").out


def test_each_result_in_a_wide_table_is_studied(bendcheck, tmp_path):
    (tmp_path / "runs.csv").write_text(
        "mesh,elements,size of elements,sag,stress\n"
        "a,4,1/4,1.16,9\nb,8,1/8,1.04,7\nc,16,1/16,1.01,6"
    )
    studies = bendcheck("converge", tmp_path / "runs.csv", "--json").json["studies"]
    orders = {study["quantity"]: study["rows"][-1]["order"] for study in studies}
    assert orders == pytest.approx({"sag": 2, "stress": 1})
