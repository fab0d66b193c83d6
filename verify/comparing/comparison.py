"""Solve a case under each theory that its data allow, and split the gap between them."""

import re
from collections.abc import Mapping
from dataclasses import replace

from verify.case import Case, CaseOrPath, Quantity, as_case
from verify.case.theories import THEORIES
from verify.comparing.ladder import MESH_ERROR, Rung, climb, rungs
from verify.convergence.estimator import trends
from verify.errors import CaseError
from verify.progress import Progress, silent
from verify.results.compared import Compared, LeftOut, Part, TheoryValue
from verify.solving.answering import FE_ALONE, Answer, Answers, answer
from verify.solving.problem import Meshing
from verify.solving.values import quantities_of, reported


def compare(
    case: CaseOrPath,
    ask: str | None = None,
    *,
    elements: int | None = None,
    element: str = "curved",
    progress: Progress = silent,
) -> Compared:
    """One quantity, by default the first claim's, under every theory that the case allows.

    The gap from the simplest theory to the fullest is split into stretching, shear, thick-ring
    curvature, 2D effects and mesh error. `elements` fixes the meshes, as for `solve`.
    """
    case = as_case(case)
    if case.kind == "bearing" and case.body.outer_ring is None:
        raise CaseError(
            f'{case.name}: the theories are of bending, and without an "outer_ring" nothing in a '
            "bearing bends; there is nothing to compare"
        )
    quantity, *others = quantities_of(case, ask or ())
    solved, refused = _solve_each(
        case, quantity, Meshing(elements, element, elements is None), progress
    )
    answers = {theory: each.checked()[0] for theory, each in solved.items()}
    unit = case.unit(quantity.dimension)
    values = {theory: _value(one) / unit.factor for theory, one in answers.items()}
    path = climb(answers, case.theory)
    fullest = answers[path[-1]]
    meshed = fullest.fe.value / unit.factor if fullest.fe else values[path[-1]]
    # A share of a value that is zero but for the mesh's error would be a ratio of two errors.
    whole = values[path[-1]] if abs(_value(fullest)) > 10 * fullest.uncertainty else None
    changes = [
        (rung, values[rung.end] - values[rung.start]) for rung in rungs(path, _has_area(case))
    ]
    changes.append((Rung(MESH_ERROR, path[-1], path[-1]), meshed - values[path[-1]]))
    text = quantity.expression.text
    first = ("This is the first claim's quantity; ask for another with --ask.",) if others else ()
    return Compared(
        title=case.title,
        quantity=text,
        unit=unit.text or None,
        theories=tuple(
            _row(name, one, values[name], whole, case, quantity) for name, one in answers.items()
        ),
        left_out=tuple(LeftOut(name, _reason(case, error)) for name, error in refused.items()),
        simplest=path[0],
        fullest=path[-1],
        gap=meshed - values[path[0]],
        parts=tuple(Part(*rung, change, whole and change / whole) for rung, change in changes),
        notes=(*first, *_notes(solved)),
        warnings=solved[path[-1]].warnings,
        case=case,
    )


def _solve_each(
    case: Case, quantity: Quantity, meshing: Meshing, progress: Progress
) -> tuple[dict[str, Answers], dict[str, CaseError]]:
    """The answer under each theory that gives one, and the error of each that does not."""
    solved, refused = {}, {}
    for done, theory in enumerate(THEORIES):
        progress(done, len(THEORIES))
        try:
            if theory == "euler-bernoulli" and not _has_area(case):
                raise CaseError('without the area "A" nothing stretches, so it is inextensible')
            changed = case.changed(theory=theory)
            own = replace(meshing, element="curved") if changed.is_plane else meshing
            answers = answer(changed, changed.values(), [quantity.expression], own)
            (one,) = answers.checked()
            if one.reference is None:
                raise CaseError(str(one.doubt))
            solved[theory] = answers
        except CaseError as error:
            refused[theory] = error
    if not solved:
        raise refused[case.theory if _has_area(case) else "inextensible"]
    return solved, refused


def _has_area(case: Case) -> bool:
    """Whether any section can stretch. A bearing's only section is that of its outer ring."""
    body = case.body.outer_ring if case.kind == "bearing" else case.body
    sections = (body.section, *(part.section for part in getattr(body, "segments", ())))
    return any(section.A is not None for section in sections)


def _value(one: Answer) -> float:
    """The analytic value, or else Richardson's limit of the meshes where they show one."""
    if one.analytic is not None or one.fe is None:
        return one.analytic or 0.0
    found = [step.value for step in one.fe.steps]
    trend = trends([0.5**level for level in range(len(found))], found, one.fe.scale.noise)[-1]
    if trend and trend.limit is not None and abs(trend.limit - one.fe.value) <= one.fe.error:
        return trend.limit
    return found[-1]


def _row(
    theory: str, one: Answer, value: float, whole: float | None, case: Case, quantity: Quantity
) -> TheoryValue:
    shown = reported(quantity.expression.text, one, case.unit(quantity.dimension))
    return TheoryValue(
        theory=theory,
        value=value,
        difference=whole and (value - whole) / whole,
        analytic=shown.analytic,
        fe=shown.fe,
        fe_error=shown.fe_error,
        elements=shown.elements,
        doubt=shown.doubt,
    )


def _reason(case: Case, error: CaseError) -> str:
    """The error's causes, without the names of the file, the body and the theory."""
    causes = (problem.removeprefix(f"{case.name}: ") for problem in error.problems)
    bare = (re.sub(rf"^(\[?{case.kind}]?|theory): (the \S+ theory )?", "", c) for c in causes)
    return "; ".join(dict.fromkeys(bare))


def _notes(solved: Mapping[str, Answers]) -> list[str]:
    notes = dict.fromkeys(note for answers in solved.values() for note in answers.notes)
    alone = [theory for theory, answers in solved.items() if FE_ALONE in answers.notes]
    if len(alone) == len(solved):
        return list(notes)
    instead = f"{' and '.join(alone)}: by finite elements alone; the value is their meshes' limit."
    return [instead if note == FE_ALONE else note for note in notes]
