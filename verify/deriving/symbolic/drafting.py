"""Solve a case in symbols, and write one quantity down."""

from collections import OrderedDict
from dataclasses import dataclass
from typing import Any

import sympy

import analytic
from analytic.beam import BeamSolution
from analytic.ring.symbolic import ExactSolution
from verify.case import Case
from verify.deriving.question import Draft, NotDerivable, Setting
from verify.deriving.symbolic.beam_steps import beam_steps
from verify.deriving.symbolic.lines import Pen, equation
from verify.deriving.symbolic.orderings import orderings
from verify.deriving.symbolic.ring_steps import ring_steps
from verify.deriving.symbolic.tidying import Tidier
from verify.deriving.symbolic.vocabulary import Vocabulary
from verify.deriving.symbolic.writing import Writer
from verify.expressions import Expression
from verify.results.derived import Step
from verify.solving.member import MemberSolution
from verify.solving.translating import build

_Call = tuple[str, tuple[Any, ...]]

_KEPT = 8


@dataclass(frozen=True)
class _Solved:
    vocabulary: Vocabulary
    solution: analytic.Solution
    tidier: Tidier


_recent: OrderedDict[object, _Solved] = OrderedDict()


def wake() -> None:
    """Nothing; but to call it, the worker must first import this module."""


def draft(setting: Setting, quantity: Expression, steps: bool) -> Draft:
    """The quantity's closed form, valid for the ordering of places at the setting's values."""
    solved = _solved(setting)
    vocabulary = solved.vocabulary
    solution = MemberSolution(solved.solution, setting.case.kind)
    readings: dict[_Call, Any] = {}
    places: list[Any] = []

    def read(name: str, arguments: tuple[Any, ...]) -> Any:
        if (name, arguments) not in readings:
            readings[name, arguments] = sympy.sympify(solution.ask(name, arguments), strict=True)
        return readings[name, arguments]

    def call(name: str, arguments: tuple[Any, ...]) -> Any:
        of_field = isinstance(arguments[0], str)
        places.append(
            read("arg" + name.removeprefix("arg"), arguments) if of_field else arguments[0]
        )
        return read(name, arguments)

    writer, value = Writer(vocabulary), vocabulary.value(quantity, call)
    formula = _as_claimed(writer.expression(solved.tidier.tidy(value)), setting.case)
    return Draft(
        formula=formula,
        orderings=tuple(orderings(vocabulary, places, writer)),
        steps=_steps(solved, readings) if steps else (),
        rounded=value.has(sympy.CRootOf, sympy.Float),
    )


def _as_claimed(formula: Expression, case: Case) -> Expression:
    """The formula read back from its text, as a claim's would be: that is what gets checked."""
    read = case.formula(str(formula))
    if case.has_units:
        case.dimension(read)
    return read


def _steps(solved: _Solved, readings: dict[_Call, Any]) -> tuple[Step, ...]:
    pen, solution = Pen(solved.vocabulary, solved.tidier), solved.solution
    if isinstance(solution, BeamSolution):
        steps = beam_steps(solution, pen)
    elif isinstance(solution, ExactSolution):
        steps = ring_steps(solution, pen)
    else:
        return ()
    lines = (equation(pen.call(*call), pen.tidied(value)) for call, value in readings.items())
    return (*steps, Step("Read off what was asked", tuple(lines)))


def _solved(setting: Setting) -> _Solved:
    """Several claims are often about one body, so the last few solutions are kept."""
    case = setting.case
    definitions = tuple(case.parameters.values())
    values = tuple(setting.values.values())
    key = (
        case.text,
        case.theory,
        definitions,
        values,
        setting.geometric,
        setting.expanded,
        setting.held,
    )
    if key not in _recent:
        vocabulary = Vocabulary(setting)
        member = build(vocabulary.member, analytic)
        solution = analytic.solve(member, case.theory, vocabulary.nominal)
        if not solution.closed_form:
            raise NotDerivable("the exact solver integrates this member numerically")
        _recent[key] = _Solved(vocabulary, solution, Tidier(vocabulary))
        if len(_recent) > _KEPT:
            _recent.popitem(last=False)
    return _recent[key]
