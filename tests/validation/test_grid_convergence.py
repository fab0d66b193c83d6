"""Celik et al. (2008), Table 1, and NASA's grid-convergence tutorial, as seen in transcriptions."""

import pytest

import verify


def finest(h, values):
    return verify.converge_series(h, values).studies[0].rows[-1]


@pytest.mark.parametrize(
    ("cells", "values", "state", "order", "limit", "gci"),
    [
        ((18000, 8000, 4500), (6.063, 5.972, 5.863), "converging", 1.53, 6.1685, 0.022),
        ((18000, 4500, 980), (6.0042, 5.9624, 6.0909), "oscillating", 1.51, 6.0269, 0.005),
    ],
)
def test_celik(cells, values, state, order, limit, gci):
    row = finest([count**-0.5 for count in cells], values)
    assert row.state == state
    assert (round(row.order, 2), round(row.limit, 4), round(row.gci, 3)) == (order, limit, gci)


def test_nasa():
    row = finest([1, 2, 4], [0.970500, 0.968540, 0.961780])
    assert (round(row.order, 6), round(row.limit, 6)) == (1.786170, 0.971300)
    assert round(100 * row.gci, 4) == 0.1031
