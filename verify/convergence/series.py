"""A series of meshes and values, from any program, as the rows of a study."""

from collections.abc import Sequence

from verify.convergence.estimator import in_order, trends
from verify.results.converged import Converged, MeshRow, Study

_DIVERGES = "the values do not settle as the mesh is refined"


def study_series(sizes: Sequence[float], values: Sequence[float], title: str) -> Converged:
    """The study of values from meshes of these element sizes, given in any order."""
    return Converged(title, (concluded("value", None, None, rows_of(*in_order(sizes, values))),))


def rows_of(sizes: Sequence[float], values: Sequence[float], noise: float = 0.0) -> list[MeshRow]:
    """A row for each mesh, coarsest first."""
    return [
        MeshRow(size, value, trend.order, trend.limit, trend.gci, trend.state)
        if trend
        else MeshRow(size, value)
        for size, value, trend in zip(sizes, values, trends(sizes, values, noise), strict=True)
    ]


def concluded(
    quantity: str,
    unit: str | None,
    exact: float | None,
    rows: Sequence[MeshRow],
    doubt: str | None = None,
) -> Study:
    """The study whose state is that of its finest mesh."""
    state = rows[-1].state
    assert state is not None, "a study has at least three meshes"
    doubt = doubt or (_DIVERGES if state == "diverging" else None)
    return Study(quantity, unit, exact, tuple(rows), state, doubt)
