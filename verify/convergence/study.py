"""Solve a case on a series of nested meshes, and say how each quantity converges."""

import math
from collections.abc import Sequence
from dataclasses import replace

from verify.case import Case, Quantity
from verify.convergence.norms import error_norms
from verify.convergence.series import concluded, rows_of
from verify.errors import CaseError
from verify.progress import Progress
from verify.results.converged import Converged, MeshRow, Study
from verify.solving.answering import Answer, answer
from verify.solving.giving_up import giving_up
from verify.solving.member import MemberApproximation, MemberSolution
from verify.solving.problem import (
    MOST_ELEMENTS,
    Approximation,
    Meshing,
    Problem,
    pose,
)
from verify.solving.reading import calls_in, read, read_with_scale

_FIRST_MESH = 4
_MESHES = 6
_NORM_NOISE = 1e-12

_Norms = tuple[float | None, float | None]


def study_case(
    case: Case,
    quantities: Sequence[Quantity],
    meshing: Meshing,
    meshes: int | None,
    progress: Progress,
) -> Converged:
    """A row for each of `meshes` meshes, each with half the element size of the last."""
    values, expressions = case.values(), [asked.expression for asked in quantities]
    answers = answer(case, values, expressions, Meshing(element=meshing.element))
    checked = answers.checked()
    bar = case.kind in ("beam", "ring") and not case.is_plane
    if meshing.elements is None and bar:
        meshing = replace(meshing, elements=_FIRST_MESH)
    problem = pose(case, values, meshing, calls_in(expressions, values))
    count, series, norms = _count(case, problem, meshes), [], []
    with giving_up(case):
        for level in range(count):
            progress(level, count)
            series.append(problem.approximate(level))
            norms.append(_norms(problem, series[-1], checked[0]))
        studies = tuple(
            _study(case, asked, one, series, norms)
            for asked, one in zip(quantities, checked, strict=True)
        )
    element = meshing.element if bar and case.kind == "ring" else None
    return Converged(
        case.title, studies, case.theory, element, answers.notes, answers.warnings, case
    )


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
    _, scale = read_with_scale(asked.expression, values, series[-1])
    natural, noise = (size / unit.factor for size in scale)
    sizes = [0.5**level for level in range(len(series))]
    exact = None if known.analytic is None else known.analytic / unit.factor
    rows: list[MeshRow] = []
    for row, solution, (l2, energy) in zip(
        rows_of(sizes, found, noise), series, norms, strict=True
    ):
        row = replace(row, elements=solution.elements, l2_error=l2, energy_error=energy)
        if exact is not None:
            size = abs(exact) if abs(exact) > noise else natural
            row = replace(row, error=abs(row.value - exact) / size if size else 0.0)
        if rows:
            row = replace(
                row,
                l2_order=_order(rows[-1].l2_error, l2),
                energy_order=_order(rows[-1].energy_error, energy),
            )
        rows.append(row)
    return concluded(asked.expression.text, unit.text or None, exact, rows, known.doubt)


def _order(coarse: float | None, fine: float | None) -> float | None:
    """The order that two errors show, unless they are round-off."""
    if coarse is None or fine is None or min(coarse, fine) < _NORM_NOISE:
        return None
    return math.log2(coarse / fine)
