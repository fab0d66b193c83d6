"""A sweep from end to end: solve the points, measure the errors, find the limits."""

import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from itertools import product

from verify.case import Case
from verify.errors import CaseError
from verify.judging.formulas import Scope
from verify.judging.measuring import Gauge, gauges
from verify.progress import Progress, silent
from verify.results.swept import Axis, Curve, Limit, SweepRow, Swept
from verify.solving.answering import Answer, answer, best_value
from verify.solving.problem import Meshing
from verify.solving.values import reported
from verify.sweeping.axes import Setting, Variation, settle
from verify.sweeping.limits import limit_along
from verify.sweeping.running import Job, Point, run
from verify.sweeping.subjects import Subject
from verify.wording import quantity_text

_ELEMENTS = 16

_LINES = 5
"""Over two axes, limits are found for this many values of the second."""


def sweep_case(
    case: Case,
    subjects: Sequence[Subject],
    axes: Sequence[Variation],
    meshing: Meshing,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> Swept:
    """A curve for each subject. Subjects of the same case share their solves."""
    notes = case.notes
    kinds = {axis.kind for axis in axes}
    if meshing.refine and "element" in kinds and "elements" not in kinds:
        # Refined until they converge, all elements would give the same value.
        meshing = replace(meshing, elements=_ELEMENTS, refine=False)
        notes += (f"The elements are compared on a mesh of {_ELEMENTS}; --elements sets another.",)
    groups: dict[int, list[Subject]] = {}
    for subject in subjects:
        groups.setdefault(id(subject.case), []).append(subject)
    questions = tuple(
        (group[0].case, tuple(subject.quantity.expression for subject in group))
        for group in groups.values()
    )
    points = list(product(*(axis.values for axis in axes)))
    done = run(Job(questions, tuple(axes), meshing), points, executor, progress)
    interrupted = len(done) < len(points)
    curves = {}
    for outer, group in enumerate(groups.values()):
        for inner, subject in enumerate(group):
            found = {point: done[point][outer][inner] for point in points if point in done}
            tracing = _Tracing(subject, axes, meshing, found)
            curves[id(subject)] = curve = tracing.curve()
            try:
                if not interrupted:
                    curves[id(subject)] = replace(curve, limits=tracing.limits(curve))
            except KeyboardInterrupt:
                interrupted = True
    shown = tuple(
        Axis(axis.name, axis.unit.text or None, tuple(map(axis.shown, axis.values)), axis.log)
        for axis in axes
    )
    ordered = tuple(curves[id(subject)] for subject in subjects)
    return Swept(case.title, case.theory, shown, ordered, interrupted, notes, case)


@dataclass
class _Tracing:
    """One subject's answers, turned into rows and limits."""

    subject: Subject
    axes: Sequence[Variation]
    meshing: Meshing
    found: Mapping[Point, Answer | str]

    def __post_init__(self) -> None:
        usable = {p: a for p, a in self.found.items() if isinstance(a, Answer) and not a.doubt}
        self._gauges = dict(zip(usable, gauges(list(usable.values())), strict=True))
        shares = (
            self._gauges[point].floor / one.fe.scale.natural
            for point, one in usable.items()
            if one.fe and self._gauges[point].floor > sys.float_info.min
        )
        # Near a zero of the quantity, errors are relative to this share of its natural scale.
        self._floor_share = max(shares, default=0.0)

    def curve(self) -> Curve:
        subject = self.subject
        return Curve(
            name=subject.name,
            quantity=subject.quantity.expression.text,
            unit=subject.unit.text or None,
            measure="FE against analytic" if subject.formula is None else "claim against reference",
            tolerance=subject.tolerance,
            rows=tuple(self._row(point, one) for point, one in self.found.items()),
            limits=(),
        )

    def limits(self, curve: Curve) -> tuple[Limit, ...]:
        """None where only a value was asked for, on a mesh that refines until it has no error."""
        first, *others = self.axes
        meshed = first.kind == "elements" or not self.meshing.refine
        meshed |= any(axis.kind == "elements" for axis in others)
        if first.kind == "element" or (self.subject.formula is None and not meshed):
            return ()
        errors = {point: row.error for point, row in zip(self.found, curve.rows, strict=True)}
        if not others:
            return (self._limit(errors, ()),)
        values = others[0].values
        picks = sorted({round(step * (len(values) - 1) / (_LINES - 1)) for step in range(_LINES)})
        return tuple(self._limit(errors, (values[pick],)) for pick in picks)

    def _row(self, point: Point, one: Answer | str) -> SweepRow:
        at = {axis.name: axis.shown(value) for axis, value in zip(self.axes, point, strict=True)}
        if isinstance(one, str):
            return SweepRow(at, failure=one)
        unit, value = self.subject.unit, reported("", one, self.subject.unit)
        row = SweepRow(at, None, value.analytic, value.fe, value.fe_error, failure=one.doubt)
        if one.doubt:
            return row
        if self.subject.formula is None:
            if one.fe is None or one.analytic is None:
                return row
            return replace(row, error=self._gauges[point].error(one.fe.value))
        case = self.subject.case
        values, _ = settle(case, self.axes, point, self.meshing)
        claimed = Scope(case, values).value(self.subject.formula)
        if claimed is None:
            return replace(row, failure="the formula has no value here")
        return replace(row, claimed=claimed / unit.factor, error=self._gauges[point].error(claimed))

    def _limit(self, errors: Mapping[Point, float | None], held: tuple[Setting, ...]) -> Limit:
        first, *others = self.axes
        line = [(value, *held) for value in first.values]
        text, edges = limit_along(
            first,
            [errors[point] for point in line],
            self.subject.tolerance,
            lambda value, near: self._error_at((value, *held), self._gauges[line[near]]),
        )
        at = {axis.name: axis.shown(value) for axis, value in zip(others, held, strict=True)}
        for axis, value in zip(others, held, strict=True):
            setting = value if isinstance(value, str) else quantity_text(value, axis.unit)
            text = f"at {axis.name} = {setting}: {text}"
        return Limit(text, at, tuple(edge / first.unit.factor for edge in edges))

    def _error_at(self, point: Point, near: Gauge) -> float:
        case, quantity = self.subject.case, self.subject.quantity.expression
        values, meshing = settle(case, self.axes, point, self.meshing)
        gauge = replace(near, reference=best_value(case, values, quantity))
        if self._floor_share:
            (one,) = answer(case, values, [quantity], Meshing(refine=False)).checked()
            natural = one.fe.scale.natural if one.fe else 0.0
            gauge = replace(gauge, floor=max(self._floor_share * natural, sys.float_info.min))
        if self.subject.formula is not None:
            return gauge.error(Scope(case, values).value(self.subject.formula))
        (one,) = answer(case, values, [quantity], meshing).checked()
        if one.fe is None:
            raise CaseError(str(one.doubt))
        return gauge.error(one.fe.value)
