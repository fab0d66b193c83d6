"""The `[bearing]` table, and the functions that its quantities may call."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, ClassVar, Generic, Literal, TypeVar

from analytic import ModelError
from analytic import bearing as theory
from verify.case import beam_and_ring
from verify.case.evaluation import Evaluation
from verify.case.outer_ring import OuterRing, check_outer_ring, read_outer_ring
from verify.case.reader import UNREADABLE, ZERO, Reader
from verify.case.schema import MISSING, Raw, Table, fold, suggest
from verify.case.sections import worked_out
from verify.case.theories import PLANE_THEORIES
from verify.expressions import (
    ANGLE,
    CURVATURE,
    FORCE,
    FREQUENCY,
    LENGTH,
    NONE,
    STIFFNESS,
    STRESS,
    Expression,
    Signature,
    nearest,
)

T = TypeVar("T")
U = TypeVar("U")

MOST_ROLLING_ELEMENTS = 200
PARTS = ("outer", "inner", "element", "cage")
RACEWAYS = ("inner", "outer")
_PART_SYNONYMS = {"ball": "element", "roller": "element"}
_OWN_KEYS = {"ball": ("inner_groove", "outer_groove"), "roller": ("roller_length",)}


@dataclass(frozen=True)
class Bearing(Generic[T]):
    """A bearing in the words of both solvers. `speed` is in revolutions per second."""

    kind: Literal["ball", "roller"]
    count: T
    element_diameter: T
    inner_diameter: T
    outer_diameter: T
    E: T
    nu: T
    inner_groove: T | None
    outer_groove: T | None
    roller_length: T | None
    clearance: T | None
    contact_angle: T
    radial_load: T
    cage_angle: T
    speed: T | None
    outer_ring: OuterRing[T] | None

    def map(self, convert: Callable[[T], U]) -> "Bearing[U]":
        """The same bearing with every value converted."""
        values: dict[str, Any] = {
            name: None if value is None else convert(value)
            for name, value in vars(self).items()
            if name not in ("kind", "outer_ring")
        }
        ring = None if self.outer_ring is None else self.outer_ring.map(convert)
        return Bearing(kind=self.kind, outer_ring=ring, **values)

    def dimensions(self: "Bearing[float]") -> dict[str, Any]:
        """The arguments of either solver's `Bearing`, but for the outer ring."""
        names = (field.name for field in fields(theory.Bearing) if field.name != "outer_ring")
        given = {name: getattr(self, name) for name in names}
        return given | {"count": round(self.count)}


class _BearingKeys(Table):
    hints: ClassVar = {
        "kind": "type",
        "z": "count",
        "balls": "count",
        "rollers": "count",
        "ball_diameter": "element_diameter",
        "roller_diameter": "element_diameter",
        "length": "roller_length",
        "load": "radial_load",
        "rpm": "speed",
        "ν": "nu",
    }

    type: Raw
    count: Raw
    element_diameter: Raw
    inner_diameter: Raw
    outer_diameter: Raw
    inner_groove: Raw = None
    outer_groove: Raw = None
    roller_length: Raw = None
    E: Raw
    nu: Raw
    radial_load: Raw
    clearance: Raw = None
    contact_angle: Raw = None
    cage_angle: Raw = None
    speed: Raw = None
    outer_ring: Raw = None


def read(reader: Reader, kind: str, table: object) -> Bearing[Expression]:
    keys = reader.table(_BearingKeys, table, kind)
    if reader.theory in PLANE_THEORIES:
        reader.report("theory", f"{reader.theory} is for beams and rings, not for a bearing")
    word = reader.word(keys.type, _OWN_KEYS, "bearing.type")
    modulus = reader.value(keys.E, STRESS, "bearing.E")
    nu = reader.value(keys.nu, NONE, "bearing.nu")
    # A fault in the bearing's material is not to be told a second time for the ring.
    material = {
        key: MISSING if value is UNREADABLE else getattr(keys, key)
        for key, value in (("E", modulus), ("nu", nu))
    }
    sizes = {
        key: reader.value(getattr(keys, key), LENGTH, f"bearing.{key}")
        for key in ("element_diameter", "inner_diameter", "outer_diameter")
    }
    return Bearing(
        kind="roller" if word == "roller" else "ball",
        count=reader.value(keys.count, NONE, "bearing.count", integer=True),
        E=modulus,
        nu=nu,
        **sizes,
        **_own_sizes(reader, keys, word),
        clearance=reader.optional(keys.clearance, LENGTH, "bearing.clearance"),
        contact_angle=reader.optional(keys.contact_angle, ANGLE, "bearing.contact_angle") or ZERO,
        radial_load=reader.value(keys.radial_load, FORCE, "bearing.radial_load"),
        cage_angle=reader.optional(keys.cage_angle, ANGLE, "bearing.cage_angle") or ZERO,
        speed=_speed(reader, keys.speed),
        outer_ring=read_outer_ring(reader, keys.outer_ring, material),
    )


def _own_sizes(reader: Reader, keys: _BearingKeys, kind: str | None) -> dict[str, Any]:
    """The grooves of a ball bearing or the length of a roller, and not the other."""
    sizes: dict[str, Expression | None] = {}
    for owner, names in _OWN_KEYS.items():
        for key in names:
            raw, place = getattr(keys, key), f"bearing.{key}"
            if kind is None:
                raw = MISSING
            elif owner == kind and raw is None:
                reader.report("bearing", f'"{key}" is missing; a {kind} bearing needs it')
                raw = MISSING
            elif owner != kind and raw is not None:
                reader.report(place, f"is for a {owner} bearing, not a {kind} bearing")
            sizes[key] = reader.optional(raw, LENGTH, place)
    return sizes


def _speed(reader: Reader, raw: Raw) -> Expression | None:
    speed = reader.optional(raw, FREQUENCY, "bearing.speed")
    if speed is None or speed is UNREADABLE or not (reader.scope.dimension(speed) or NONE).angle:
        return speed
    return worked_out("w/(2*pi)", w=speed)


def numbers(body: Bearing[Expression], evaluation: Evaluation) -> Bearing[float]:
    bearing = body.map(evaluation.number)
    if bearing.radial_load < 0:
        load = evaluation.show(bearing.radial_load, FORCE)
        evaluation.report("bearing.radial_load", f"is the load's size, so it cannot be {load}")
    if bearing.count > MOST_ROLLING_ELEMENTS:
        evaluation.report("bearing.count", f"the limit is {MOST_ROLLING_ELEMENTS}")
    elif abs(bearing.count % 1 - 0.5) < 0.5 - 1e-9:
        evaluation.report("bearing.count", f"must be a whole number, but is {bearing.count:g}")
    else:
        _check_geometry(bearing, evaluation)
    if bearing.outer_ring:
        check_outer_ring(bearing.outer_ring, bearing.outer_diameter, evaluation)
    return bearing


def _check_geometry(bearing: Bearing[float], evaluation: Evaluation) -> None:
    if math.isnan(bearing.count):
        return
    dimensions = bearing.dimensions()
    if any(isinstance(value, float) and math.isnan(value) for value in dimensions.values()):
        return
    try:
        theory.Bearing(**dimensions)
    except ModelError as error:
        in_mm = " (lengths in mm)" if evaluation.units.has_units else ""
        for fault in str(error).splitlines():
            evaluation.report("bearing", fault + in_mm * ("diameter" in fault))


_UNDER_LOAD = {
    "approach": LENGTH,
    "sphere_approach": LENGTH,
    "pressure": STRESS,
    "semi_major": LENGTH,
    "semi_minor": LENGTH,
    "contact_stiffness": STIFFNESS,
}
_OF_RACEWAY = {"curvature_sum": CURVATURE, "curvature_difference": NONE, "approach_factor": NONE}
_BALLS_ONLY = ("sphere_approach", "approach_factor")
CONTACT_FUNCTIONS = (*_UNDER_LOAD, *_OF_RACEWAY)
RING_FUNCTIONS = beam_and_ring.FUNCTIONS["ring"]


def _signatures(exponent: Fraction) -> dict[str, Signature]:
    return {
        "element_load": Signature((NONE,), FORCE),
        "peak_load": Signature((), FORCE),
        "loaded_elements": Signature((), NONE),
        "shift": Signature((), LENGTH),
        "lateral_shift": Signature((), LENGTH),
        "stiffness": Signature((), STIFFNESS),
        "frequency": Signature(("text",), FREQUENCY),
        "contact_constant": Signature(("text",), FORCE / LENGTH**exponent, optional=1),
        **{name: Signature(("text", FORCE), of, optional=1) for name, of in _UNDER_LOAD.items()},
        **{name: Signature(("text",), of) for name, of in _OF_RACEWAY.items()},
        **RING_FUNCTIONS,
    }


_FUNCTIONS = {"ball": _signatures(Fraction(3, 2)), "roller": _signatures(Fraction(10, 9))}


def functions(body: Bearing[Expression]) -> Mapping[str, Signature]:
    return _FUNCTIONS[body.kind]


def check_call(
    numbers: Bearing[float], name: str, arguments: Sequence[Any], evaluation: Evaluation
) -> str | None:
    if name in RING_FUNCTIONS:
        if numbers.outer_ring is None:
            return f"{name} is read on a flexible outer ring; give the bearing an outer_ring table"
        return beam_and_ring.check_call(numbers.outer_ring.member(), name, arguments, evaluation)
    if name == "element_load":
        return no_such_element(arguments[0], numbers.count)
    if name == "frequency":
        lacking = (
            'a frequency needs the "speed" of the inner ring' if numbers.speed is None else None
        )
        return unknown_word(arguments[0], PARTS) or lacking
    if name in _BALLS_ONLY and numbers.kind != "ball":
        return f"{name} is for balls, not rollers"
    if len(arguments) > 1 and arguments[1] < 0:
        return "a contact cannot pull; the load on it must be zero or more"
    return unknown_word(arguments[0], RACEWAYS) if arguments else None


def no_such_element(index: float, count: float) -> str | None:
    """Why `index` names no element. Negative ones count clockwise from element 0."""
    if abs(index) >= count or index % 1 > 0:
        return f"there is no element {index:g}; they are numbered from 0 to {count - 1:g}"
    return None


def word_for(text: object) -> str:
    """A part or raceway as the solvers spell it."""
    return _PART_SYNONYMS.get(fold(str(text)), fold(str(text)))


def unknown_word(text: str, choices: Sequence[str]) -> str | None:
    """Why `text` is none of `choices`."""
    if word_for(text) in choices:
        return None
    return f'"{text}" is unknown; {suggest(nearest(text, choices), choices)}'
