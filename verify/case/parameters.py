"""Reading `[parameters]`: their order, values, dimensions and ranges, and overrides of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import ClassVar

from verify.case.model import Parameter
from verify.case.reader import UNREADABLE, Reader
from verify.case.schema import MISSING, Raw, Table, describe, inside, shorten
from verify.case.scope import in_words, needs_units
from verify.expressions import (
    ANGLE,
    NONE,
    Dimension,
    Expression,
    ExpressionError,
    check_name,
    nearest,
)

MOST_PARAMETERS = 1000
_LONGEST_CHAIN = 50


class _ParameterKeys(Table):
    hints: ClassVar = {"min": "range", "max": "range", "bounds": "range", "nominal": "value"}

    value: Raw
    range: Raw = None
    fixed: bool = False
    integer: bool = False


@dataclass(frozen=True)
class _Declared:
    """A parameter as written. `override` replaces `value`, and was given at `override_place`."""

    name: str
    value: Expression
    range: tuple[Expression, Expression] | None
    fixed: bool
    integer: bool
    override: Expression | None = None
    override_place: str = ""

    @property
    def place(self) -> str:
        return f"parameters.{self.name}"

    @property
    def needs(self) -> set[str]:
        expressions = (self.override or self.value, *(self.range or ()))
        return {name for expression in expressions for name in expression.names}


def read_parameters(
    reader: Reader, raw: Raw, overrides: Mapping[str, tuple[Raw, str]]
) -> dict[str, Parameter]:
    """The parameters in order of dependence, also entered in the reader's scope.

    `overrides` maps a name to its new value and the place where that was given.
    """
    table = _as_table(reader, raw)
    reader.scope.names = frozenset(name for name in table if _is_name(reader, name))
    declared = {
        name: _declare(reader, name, item)
        for name, item in table.items()
        if name in reader.scope.names
    }
    for name, (item, place) in overrides.items():
        if name in declared:
            declared[name] = _override(reader, declared[name], item, place)
        else:
            reader.report(place, no_such_parameter(name, declared))
    settled = (_settle(reader, item) for item in _in_order(reader, declared))
    return {parameter.name: parameter for parameter in settled if parameter}


def as_used(reader: Reader, parameters: Mapping[str, Parameter]) -> dict[str, Parameter]:
    """The parameters with what the body's use of them has shown."""
    held = _left_behind(parameters, reader.moves)
    if held:
        reader.note(f"held at their values, since the mesh does not follow them: {', '.join(held)}")
    return {
        name: replace(
            parameter,
            fixed=parameter.fixed or name in held,
            integer=parameter.integer or name in reader.counts,
            dimension=reader.scope.adopted.get(name, parameter.dimension),
        )
        for name, parameter in parameters.items()
    }


def _left_behind(parameters: Mapping[str, Parameter], moves: set[str] | None) -> list[str]:
    """Parameters that only describe a mesh. To vary them would change the formula alone."""
    if moves is None:
        return []
    followed = set(moves)
    for name in reversed(list(parameters)):
        if name in followed:
            followed |= parameters[name].value.names
    return [
        name
        for name, parameter in parameters.items()
        if not (name in followed or parameter.fixed or parameter.range or parameter.value.names)
    ]


def no_such_parameter(name: str, names: Mapping[str, object] | frozenset[str]) -> str:
    near = nearest(name, names)
    known = f"the case has {shorten(', '.join(sorted(names))) or 'none'}"
    mend = f'did you mean "{near}"?' if near else known
    return f"there is no parameter {describe(name)}; {mend}"


def _as_table(reader: Reader, raw: Raw) -> Mapping[str, Raw]:
    if raw is not None and not isinstance(raw, dict):
        reader.report("parameters", f"should be a table headed [parameters], not {describe(raw)}")
        return {}
    return raw or {}


def _is_name(reader: Reader, name: str) -> bool:
    try:
        check_name(name)
    except ExpressionError as error:
        reader.report(f"parameters.{shorten(name)}", str(error))
        return False
    return True


def _declare(reader: Reader, name: str, raw: Raw) -> _Declared:
    place = f"parameters.{name}"
    if not isinstance(raw, dict):
        return _Declared(name, reader.expression(raw, place), None, fixed=False, integer=False)
    table = reader.table(_ParameterKeys, raw, place)
    value = reader.expression(table.value, inside(place, "value"))
    ends = None
    if isinstance(table.range, list) and len(table.range) == 2:
        listed = reader.entries(table.range, inside(place, "range"))
        low, high = (reader.expression(*end) for end in listed)
        # In its own range a parameter stands for its value in the file: ["a/2", "2*a"].
        ends = (low, high) if name in value.names else _put(name, value, low, high)
    elif table.range is not None and table.range is not MISSING:
        reader.report(inside(place, "range"), "should be a list of two: [lowest, highest]")
    return _Declared(name, value, ends, table.fixed, table.integer)


def _put(
    name: str, value: Expression, low: Expression, high: Expression
) -> tuple[Expression, Expression]:
    low, high = (end.substitute({name: value}) if name in end.names else end for end in (low, high))
    return low, high


def _override(reader: Reader, declared: _Declared, raw: Raw, place: str) -> _Declared:
    override = reader.expression(raw, place)
    if declared.name in override.names:
        override = override.substitute({declared.name: declared.value})
    return replace(declared, override=override, override_place=place)


def _in_order(reader: Reader, declared: Mapping[str, _Declared]) -> Iterator[_Declared]:
    """Each parameter after those it needs, otherwise as in the file. Circles are left out."""
    waiting = {name: item.needs & declared.keys() for name, item in declared.items()}
    depths: dict[str, int] = {}
    while waiting:
        count = len(waiting)
        for name, needs in list(waiting.items()):
            if waiting.keys().isdisjoint(needs):
                del waiting[name]
                depths[name] = max((depths.get(need, 0) + 1 for need in needs), default=0)
                if depths[name] == _LONGEST_CHAIN + 1:
                    cause = f"ends a chain of more than the limit of {_LONGEST_CHAIN} definitions"
                    reader.report(declared[name].place, cause)
                yield declared[name]
        if len(waiting) == count:
            for name in _report_circle(reader, waiting, declared):
                del waiting[name]


def _report_circle(
    reader: Reader, waiting: Mapping[str, set[str]], declared: Mapping[str, _Declared]
) -> set[str]:
    graph = {name: sorted(needs & waiting.keys()) for name, needs in waiting.items()}
    circle: list[str] = []
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
    by_range = any(
        needed not in (declared[name].override or declared[name].value).names
        for name, needed in pairwise(circle)
    )
    cause = f"defined in a circle: {' needs '.join(circle)}"
    mend = "; a range counts, since it moves with what it names" if by_range else ""
    reader.report(declared[circle[0]].place, f"{cause}{mend}; give one of them a value of its own")
    return set(circle)


def _settle(reader: Reader, declared: _Declared) -> Parameter | None:
    """Work out one parameter, whose needs are settled, and enter it in the scope."""
    expression = declared.override or declared.value
    place = declared.override_place or declared.place
    measured = _measure(reader, expression, place)
    if measured is None:
        return None
    value, dimension = measured
    if declared.override:
        original = _measure(Reader(reader.folder, scope=reader.scope), declared.value, place)
        if original and original[1]:
            if not _fits(reader, expression, measured, original[1], declared.name, place):
                return None
            dimension = original[1]
    ends, dimension = _settle_range(reader, declared, value, dimension)
    if declared.integer and value != round(value):
        reader.report(place, f"is to be an integer, but is {value:g}")
        return None
    reader.scope.define(declared.name, expression, value, dimension)
    reader.saw_units |= needs_units(dimension or NONE)
    return Parameter(
        declared.name, expression, ends, declared.fixed, declared.integer, dimension or NONE
    )


def _measure(
    reader: Reader, expression: Expression, place: str
) -> tuple[float, Dimension | None] | None:
    if expression is UNREADABLE or not reader.scope.knows(expression):
        return None
    try:
        reader.scope.check_angles(expression)
        return float(expression.evaluate(reader.scope.values)), reader.scope.dimension(expression)
    except ExpressionError as error:
        reader.report(place, str(error), expression.names)
        return None


def _fits(
    reader: Reader,
    expression: Expression,
    measured: tuple[float, Dimension | None],
    wanted: Dimension,
    name: str,
    place: str,
) -> bool:
    """Whether an override or the end of a range agrees with the parameter's own dimension."""
    value, found = measured
    text = describe(expression.text)
    cause = None
    if found is None:
        pass
    elif wanted == ANGLE and found.matches(NONE):
        cause = reader.scope.mistaken_for_degrees(expression, value)
        if found == NONE and not expression.names and "pi" not in str(expression) and not cause:
            reader.note(f"{place}: {text} has no unit, so it is in radians")
    elif found.matches(NONE) and not wanted.matches(NONE):
        cause = (
            f"{text} is a bare number, but the parameter is {in_words(wanted)}; give it a unit, "
            f'as in "{value:g} {wanted}"'
        )
    elif not found.matches(wanted):
        cause = f"{text} is {in_words(found)}, but the parameter is {in_words(wanted)}"
    if cause:
        reader.report(place, cause, {name, *expression.names})
    return cause is None


def _settle_range(
    reader: Reader, declared: _Declared, value: float, dimension: Dimension | None
) -> tuple[tuple[Expression, Expression] | None, Dimension | None]:
    """The range if it is sound, and the dimension, which a bare zero takes from its range."""
    place = inside(declared.place, "range")
    ends = []
    for end in declared.range or ():
        if measured := _measure(reader, end, place):
            dimension = dimension or measured[1]
            if dimension is None or _fits(reader, end, measured, dimension, declared.name, place):
                ends.append(measured[0])
    if len(ends) < 2:
        return None, dimension
    low, high = ends
    slack = 1e-9 * max(abs(low), abs(high))
    if not low - slack <= value <= high + slack and not high - slack <= value <= low + slack:
        reader.note(f"{declared.place}: its value lies outside its range")
    assert declared.range is not None
    # Ends given high first, as is natural for a negative load, mean the same range.
    return (declared.range if low <= high else (declared.range[1], declared.range[0])), dimension
