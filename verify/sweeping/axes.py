"""Read what a sweep varies, and turn a point of it into parameter values and a mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from verify.case import Case
from verify.errors import CaseError
from verify.expressions import Dimension, ExpressionError, Unit, nearest
from verify.solving.problem import ELEMENTS, Meshing

MOST_POINTS = 100_000

Setting = float | str
_BARE = Unit("", 1.0, Dimension())
_FORM = "write NAME=LO:HI, NAME=LO:HI:N or NAME=LO:HI:N:log"


@dataclass(frozen=True)
class Variation:
    """One axis, its values in internal units. A ratio such as R/h is varied through h."""

    name: str
    kind: Literal["parameter", "ratio", "elements", "element"]
    values: tuple[Setting, ...]
    unit: Unit = _BARE
    log: bool = False
    whole: bool = False

    def shown(self, value: Setting) -> Setting:
        """The value in its reporting unit."""
        return value if isinstance(value, str) else value / self.unit.factor


def read_variations(case: Case, vary: Sequence[str]) -> list[Variation]:
    """The axes, with any list of elements last: limits are found along the first."""
    if not 1 <= len(vary) <= 2:
        raise CaseError(f"vary: give one or two things to vary, not {len(vary)}; {_FORM}")
    axes = [_read(case, text, 21 if len(vary) == 1 else 13) for text in vary]
    moved = [axis.name.rpartition("/")[2] for axis in axes]
    if len(set(moved)) < len(axes):
        raise CaseError(f"vary: {moved[0]} is varied twice")
    if (points := math.prod(len(axis.values) for axis in axes)) > MOST_POINTS:
        raise CaseError(f"vary: {points:,} points are more than the limit of {MOST_POINTS:,}")
    return sorted(axes, key=lambda axis: axis.kind == "element")


def settle(
    case: Case, axes: Sequence[Variation], point: Sequence[Setting], meshing: Meshing
) -> tuple[dict[str, float], Meshing]:
    """The parameters and the mesh at one point."""
    chosen: dict[str, float] = {}
    pairs = sorted(zip(axes, point, strict=True), key=lambda pair: pair[0].kind == "ratio")
    for axis, value in pairs:
        if isinstance(value, str):
            meshing = replace(meshing, element=value)
        elif axis.kind == "elements":
            meshing = replace(meshing, elements=round(value), refine=False)
        elif axis.kind == "ratio":
            above, below = axis.name.split("/")
            chosen[below] = case.values(chosen)[above] / value
        else:
            chosen[axis.name] = value
    return case.values(chosen), meshing


def _read(case: Case, text: str, usual: int) -> Variation:
    name, equals, stretch = (part.strip() for part in text.partition("="))
    try:
        if name.lower() == "element" and name not in case.parameters:
            return _element_types(stretch.lower())
        if not equals:
            raise ValueError(_FORM)
        if name.lower() == "elements" and name not in case.parameters:
            return _element_counts(stretch)
        return _parameter(case, name.replace(" ", ""), stretch, usual)
    except CaseError as error:
        raise CaseError(*(f"vary {text}: {problem}" for problem in error.problems)) from error
    except (ValueError, ExpressionError) as error:
        raise CaseError(f"vary {text}: {error}") from error


def _element_types(text: str) -> Variation:
    names = [name.strip() for name in text.replace(":", ",").split(",")] if text else ELEMENTS
    return Variation("element", "element", tuple(Meshing(element=n).element for n in names))


def _element_counts(text: str) -> Variation:
    *ends, count, _ = _split(text)
    if not all(end.isdecimal() for end in ends):
        raise ValueError("element counts are whole numbers, such as elements=4:256")
    low, high = (Meshing(elements=int(end)).elements or 1 for end in ends)
    values = _spaced(low, high, count or max(2, 1 + round(abs(math.log2(high / low)))), True, True)
    return Variation("elements", "elements", values, log=True, whole=True)


def _parameter(case: Case, name: str, text: str, usual: int) -> Variation:
    parts = name.split("/", 1)
    for part in parts:
        if part not in case.parameters:
            known = [*case.parameters, "elements", "element"]
            near = nearest(part, known)
            hint = f"did you mean {near}?" if near else f"vary one of {', '.join(known)}"
            raise ValueError(f"{part!r} is not a parameter of {case.name}; {hint}")
    first, dimension = case.parameters[parts[0]], case.parameters[parts[0]].dimension
    if len(parts) == 2:
        dimension /= case.parameters[parts[1]].dimension
    *ends, count, log = _split(text)
    low, high = (_end(case, end, dimension) for end in ends)
    whole = first.integer and len(parts) == 1
    values = _spaced(low, high, count or usual, log, whole)
    if len(parts) == 1:
        return Variation(name, "parameter", values, case.unit(dimension), log, whole)
    if low * high <= 0:
        raise ValueError("a ratio cannot pass through zero")
    if (
        case.values({parts[1]: 0.999 * case.values()[parts[1]]})[parts[0]]
        != case.values()[parts[0]]
    ):
        raise ValueError(f"{parts[0]} follows {parts[1]}, so vary the parameter that links them")
    return Variation(name, "ratio", values, case.unit(dimension), log)


def _split(text: str) -> tuple[str, str, int | None, bool]:
    parts = [part.strip() for part in text.split(":")]
    log = parts[-1].lower() == "log"
    parts = parts[:-1] if log else parts
    if len(parts) not in (2, 3):
        raise ValueError(_FORM)
    if len(parts) == 3 and not (parts[2].isdecimal() and 2 <= float(parts[2]) <= MOST_POINTS):
        raise ValueError(f"N is {parts[2]}, and must be from 2 to the limit of {MOST_POINTS:,}")
    return parts[0], parts[1], int(parts[2]) if len(parts) == 3 else None, log


def _end(case: Case, text: str, wanted: Dimension) -> float:
    expression = case.formula(text)
    value, unit = float(expression.evaluate(case.values())), case.unit(wanted).text
    found = case.dimension(expression)
    if wanted.angle and not (found and found.angle) and abs(value) > 2 * math.pi * (1 + 1e-9):
        raise ValueError(f"a bare angle is in radians; for degrees write '{text} deg'")
    if case.has_units and found is not None and not found.matches(wanted):
        mend = f"give it a unit, as in '{text} {unit}'" if unit else "it should be a pure number"
        raise ValueError(f"{text} is not of the parameter's dimension; {mend}")
    if not case.has_units and found is not None and not found.matches(Dimension()):
        raise ValueError(f"{text} has a unit, but the case is in bare numbers")
    return value


def _spaced(low: float, high: float, count: int, log: bool, whole: bool) -> tuple[float, ...]:
    if low == high:
        raise ValueError("the two ends are the same")
    if log and low * high <= 0:
        raise ValueError("a log scale cannot pass through zero")
    values = (np.geomspace if log else np.linspace)(min(low, high), max(low, high), count)
    return tuple((np.unique(values.round()) if whole else values).tolist())
