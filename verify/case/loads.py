"""Reading loads. Each type of load is one schema, one function and one row of `_LOADS`."""

from collections.abc import Callable
from typing import Any, ClassVar

from verify.case.dialect import Dialect, Place, StretchKeys
from verify.case.member import DIRECTIONS, Couple, Curvature, Distributed, Force, Load, Strain
from verify.case.reader import UNREADABLE, ZERO, Reader
from verify.case.schema import MISSING, Raw, Table, describe, fold, inside
from verify.expressions import FORCE, LENGTH, MOMENT, NONE, Dimension, Expression, nearest

_SYNONYMS = {"point": "force", "moment": "couple", "uniform": "distributed"}


class _LoadKeys(Table):
    hints: ClassVar = {"start": "from", "end": "to", "position": "at", "fx": "x", "fy": "y"}


class _ComponentKeys(_LoadKeys):
    hints: ClassVar = {**_LoadKeys.hints, "value": "y", "magnitude": "y"}

    x: Raw = None
    y: Raw = None
    radial: Raw = None
    tangential: Raw = None


class _ForceKeys(_ComponentKeys):
    at: Raw


class _CoupleKeys(_LoadKeys):
    at: Raw
    value: Raw
    side: Raw = None


class _DistributedKeys(_ComponentKeys, StretchKeys):
    pass


class _HeatKeys(_LoadKeys, StretchKeys):
    value: Raw


def read_loads(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Place]
) -> tuple[Load[Expression | Place], ...]:
    """The list of loads at `place`, one for each entry."""
    return tuple(_read_load(reader, item, at, dialect) for item, at in reader.entries(raw, place))


def _read_load(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Place]
) -> Load[Expression | Place]:
    if not isinstance(raw, dict):
        reader.report(place, f'should be a table with a "type", not {describe(raw)}')
    elif kind := _take_type(reader, keys := dict(raw), place):
        return _LOADS[kind](reader, keys, place, dialect)
    return Distributed(None, None, ZERO, UNREADABLE, ZERO, ZERO)


def _take_type(reader: Reader, keys: dict[str, Raw], place: str) -> str | None:
    """Take the type out of a load's keys. A misspelt one still tells which keys to expect."""
    typed = {key: keys.pop(key) for key in list(keys) if _means_type(key)}
    given = reader.keys(typed, ("type",), place, {"kind": "type"}).get("type")
    if given is None:
        reader.report(place, f'"type" is missing; choose from {", ".join(_LOADS)}')
        return None
    kind = reader.word(given, _LOADS, inside(place, "type"), _SYNONYMS)
    return kind or nearest(str(given), _LOADS)


def _means_type(key: str) -> bool:
    return fold(key) in ("type", "kind") or (len(key) > 2 and bool(nearest(key, ("type",))))


def _components(
    reader: Reader, table: _ComponentKeys, place: str, dialect: Dialect[Any]
) -> dict[str, Raw]:
    given = {key: value for key in DIRECTIONS if (value := getattr(table, key)) is not None}
    directions = " or ".join(dialect.directions)
    if not given:
        reader.report(place, f'has no size; give it as {directions}, as in y = "-P"')
    for key in sorted(given.keys() - set(dialect.directions)):
        reader.report(inside(place, key), f"is not a direction of this body; use {directions}")
        given[key] = MISSING
    return {key: given.get(key, 0) for key in DIRECTIONS}


def _intensity(
    reader: Reader, raw: Raw, dimension: Dimension, place: str, dialect: Dialect[Any]
) -> Expression | tuple[Expression, Expression]:
    if not isinstance(raw, list):
        return reader.value(raw, dimension, place, position=dialect.position)
    if len(raw) != 2:
        reader.report(place, f"a list here is [at from, at to], but this has {len(raw)} entries")
        return UNREADABLE
    first, second = (reader.value(item, dimension, at) for item, at in reader.entries(raw, place))
    return first, second


def _force(reader: Reader, raw: Raw, place: str, dialect: Dialect[Any]) -> Force[Any]:
    table = dialect.table(reader, _ForceKeys, raw, place)
    at = dialect.point(reader, table.at, inside(place, "at"))
    given = _components(reader, table, place, dialect)
    return Force(at, *(reader.value(given[key], FORCE, inside(place, key)) for key in given))


def _couple(reader: Reader, raw: Raw, place: str, dialect: Dialect[Any]) -> Couple[Any]:
    table = dialect.table(reader, _CoupleKeys, raw, place)
    side = reader.word(table.side, ("left", "right"), inside(place, "side"))
    return Couple(
        at=dialect.point(reader, table.at, inside(place, "at")),
        value=reader.value(table.value, MOMENT, inside(place, "value")),
        side="left" if side == "left" else "right",
        side_stated=table.side is not None,
    )


def _distributed(reader: Reader, raw: Raw, place: str, dialect: Dialect[Any]) -> Distributed[Any]:
    table = dialect.table(reader, _DistributedKeys, raw, place)
    start, end = dialect.stretch(reader, table, place)
    intensities = (
        _intensity(reader, given, FORCE / LENGTH, inside(place, key), dialect)
        for key, given in _components(reader, table, place, dialect).items()
    )
    return Distributed(start, end, *intensities)


def _heat(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Any], dimension: Dimension
) -> tuple[Any, Any, Any]:
    table = dialect.table(reader, _HeatKeys, raw, place)
    value = _intensity(reader, table.value, dimension, inside(place, "value"), dialect)
    return value, *dialect.stretch(reader, table, place)


def _strain(reader: Reader, raw: Raw, place: str, dialect: Dialect[Any]) -> Strain[Any]:
    return Strain(*_heat(reader, raw, place, dialect, NONE))


def _curvature(reader: Reader, raw: Raw, place: str, dialect: Dialect[Any]) -> Curvature[Any]:
    return Curvature(*_heat(reader, raw, place, dialect, NONE / LENGTH))


_LOADS: dict[str, Callable[[Reader, Raw, str, Dialect[Any]], Load[Any]]] = {
    "force": _force,
    "couple": _couple,
    "distributed": _distributed,
    "strain": _strain,
    "curvature": _curvature,
}
