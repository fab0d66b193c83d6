"""Solve a case on a series of nested meshes, and say how each quantity converges."""

import math
from collections.abc import Sequence
from dataclasses import replace

from verify.case import Case, Quantity
from verify.convergence.estimator import Trend, in_order, trends
from verify.convergence.norms import error_norms
from verify.errors import CaseError
from verify.results.converged import Converged, MeshRow, Study
from verify.solving.answering import Answer, answer
from verify.solving.member import MemberApproximation, MemberSolution
from verify.solving.problem import (
    MOST_ELEMENTS,
    Approximation,
    Meshing,
    Problem,
    Refused,
    Unsettled,
    pose,
)
from verify.solving.reading import calls_in, read, scale_of

_FIRST_MESH = 4
_MESHES = 6
_NORM_NOISE = 1e-12
_DIVERGES = "the values do not settle as the mesh is refined"

_Norms = tuple[float | None, float | None]


def study_case(
    case: Case, quantities: Sequence[Quantity], meshing: Meshing, meshes: int | None = None
) -> Converged:
    """A row for each of `meshes` meshes, each with half the element size of the last."""
    values, expressions = case.values(), [asked.expression for asked in quantities]
    answers = answer(case, values, expressions, Meshing(element=meshing.element))
    checked = answers.checked()
    if meshing.elements is None and case.kind in ("beam", "ring"):
        meshing = replace(meshing, elements=None if "plane" in case.theory else _FIRST_MESH)
    problem = pose(case, values, meshing, calls_in(expressions, values))
    try:
        series = [problem.approximate(level) for level in range(_count(case, problem, meshes))]
        norms = [_norms(problem, solution, checked[0]) for solution in series]
        studies = tuple(
            _study(case, asked, one, series, norms)
            for asked, one in zip(quantities, checked, strict=True)
        )
    except (Refused, Unsettled) as failure:
        raise CaseError(f"{case.name}: [{case.kind}]: {failure}") from failure
    element = meshing.element if case.kind == "ring" and "plane" not in case.theory else None
    return Converged(
        case.title, studies, case.theory, element, answers.notes, answers.warnings, case
    )


def study_series(sizes: Sequence[float], values: Sequence[float], title: str) -> Converged:
    """The same study of values from anywhere, with `sizes` their meshes' element sizes."""
    sizes, values = in_order(sizes, values)
    rows = tuple(map(_row, [None] * len(sizes), sizes, values, trends(sizes, values)))
    return Converged(title, (_concluded("value", None, None, rows, None),))


def _count(case: Case, problem: Problem, meshes: int | None) -> int:
    if problem.levels < 3:
        raise CaseError(f"{case.name}: this {case.kind} has no mesh to refine")
    if meshes is None:
        return min(_MESHES, problem.levels)
    if not 3 <= meshes <= problem.levels:
        raise CaseError(
            f"meshes: {meshes} is not from 3 to {problem.levels}. An order needs three meshes, "
            f"and the finest is limited in size (never above {MOST_ELEMENTS:,} elements)"
        )
    return meshes


def _norms(problem: Problem, solution: Approximation, known: Answer) -> _Norms:
    if known.analytic is None or not isinstance(solution, MemberApproximation):
        return None, None
    exact = problem.exact()
    assert isinstance(exact, MemberSolution)
    return error_norms(exact.solution, solution.solution)


def _study(
    case: Case,
    asked: Quantity,
    known: Answer,
    series: Sequence[Approximation],
    norms: Sequence[_Norms],
) -> Study:
    values, unit = case.values(), case.unit(asked.dimension)
    found = [read(asked.expression, values, solution) / unit.factor for solution in series]
    natural, noise = (s / unit.factor for s in scale_of(asked.expression, values, series[-1]))
    sizes = [0.5**level for level in range(len(series))]
    exact = None if known.analytic is None else known.analytic / unit.factor
    rows: list[MeshRow] = []
    for solution, size, value, trend, (l2, energy) in zip(
        series, sizes, found, trends(sizes, found, noise), norms, strict=True
    ):
        row = replace(_row(solution.elements, size, value, trend), l2_error=l2, energy_error=energy)
        if exact is not None:
            size = abs(exact) if abs(exact) > noise else natural
            row = replace(row, error=abs(value - exact) / size if size else 0.0)
        if rows:
            row = replace(
                row,
                l2_order=_order(rows[-1].l2_error, l2),
                energy_order=_order(rows[-1].energy_error, energy),
            )
        rows.append(row)
    return _concluded(asked.expression.text, unit.text or None, exact, tuple(rows), known.doubt)


def _row(elements: int | None, size: float, value: float, trend: Trend | None) -> MeshRow:
    if trend is None:
        return MeshRow(elements, size, value, None, None, None, None)
    return MeshRow(elements, size, value, trend.order, trend.limit, trend.gci, trend.state)


def _concluded(
    quantity: str, unit: str | None, exact: float | None, rows: tuple[MeshRow, ...], doubt: str | None
) -> Study:
    state = rows[-1].state
    assert state is not None
    return Study(quantity, unit, exact, rows, state, _DIVERGES if state == "diverging" else doubt)


def _order(coarse: float | None, fine: float | None) -> float | None:
    """The order that two errors show, unless they are round-off."""
    if coarse is None or fine is None or min(coarse, fine) < _NORM_NOISE:
        return None
    return math.log2(coarse / fine)
