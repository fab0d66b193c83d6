"""Reading supports, where each type becomes the directions that it holds, and hinges."""

from typing import ClassVar

from verify.case.dialect import Dialect, Place
from verify.case.member import Support
from verify.case.reader import ZERO, Reader
from verify.case.schema import Raw, Table, inside
from verify.expressions import ANGLE, FORCE, LENGTH, MOMENT, Dimension, Expression

ROTATION = "rotation"
_SYNONYMS = {"clamped": "fixed", "built-in": "fixed", "pinned": "pin", "guide": "guided"}


class _SupportKeys(Table):
    hints: ClassVar = {"kind": "type", "x": "at", "position": "at", "group": "at", "k": "springs"}

    at: Raw
    type: Raw = None
    fix: Raw = None
    springs: Raw = None
    settle: Raw = None
    angle: Raw = None


def read_supports(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Place]
) -> tuple[Support[Expression | Place], ...]:
    """The list of supports at `place`, one for each entry."""
    return tuple(
        _read_support(reader, item, at, dialect) for item, at in reader.entries(raw, place)
    )


def read_hinges(reader: Reader, raw: Raw, place: str, dialect: Dialect[Place]) -> tuple[Place, ...]:
    """A hinge is a place, which people also write as a support's is: `{ at = ... }`."""
    hinges = []
    for item, at in reader.entries(raw, place):
        if isinstance(item, dict) and (keys := reader.keys(item, ("at",), at)):
            item, at = keys["at"], inside(at, "at")
        hinges.append(dialect.point(reader, item, at))
    return tuple(hinges)


def _read_support(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Place]
) -> Support[Expression | Place]:
    table = dialect.table(reader, _SupportKeys, raw, place)
    at = dialect.point(reader, table.at, inside(place, "at"))
    known = len(reader.problems)
    fix = _held(reader, table, place, dialect)
    springs = _by_direction(
        reader, table.springs, inside(place, "springs"), dialect, FORCE / LENGTH, MOMENT / ANGLE
    )
    settle = _by_direction(reader, table.settle, inside(place, "settle"), dialect, LENGTH, ANGLE)
    idle = not (fix or springs or settle) and str(table.type).casefold() != "free"
    if idle and isinstance(raw, dict) and len(reader.problems) == known:
        reader.report(place, 'holds nothing; give it a "type", "fix", "springs" or "settle"')
    for direction in sorted(springs.keys() & set(fix)):
        reader.note(f"{place}: {direction} is held rigidly, so its spring changes nothing")
    angle = reader.optional(table.angle, ANGLE, inside(place, "angle"))
    return Support(at, angle or ZERO, fix, springs, settle)


def _held(
    reader: Reader, table: _SupportKeys, place: str, dialect: Dialect[Place]
) -> tuple[str, ...]:
    types = {
        "fixed": ("x", "y", ROTATION),
        "pin": ("x", "y"),
        "roller": (dialect.roller,),
        "guided": (dialect.guide, ROTATION),
        "spring": (),
        "free": (),
    }
    if table.type is not None and table.fix is not None:
        reader.report(place, '"type" and "fix" both say what is held; keep one of them')
    if kind := reader.word(table.type, types, inside(place, "type"), _SYNONYMS):
        return types[kind]
    directions = (*dialect.directions, ROTATION)
    listed = reader.entries(table.fix, inside(place, "fix"))
    words = (reader.word(item, directions, at) for item, at in listed)
    return tuple(dict.fromkeys(word for word in words if word))


def _by_direction(
    reader: Reader,
    raw: Raw,
    place: str,
    dialect: Dialect[Place],
    translation: Dimension,
    rotation: Dimension,
) -> dict[str, Expression]:
    if raw is None:
        return {}
    return {
        key: reader.value(given, rotation if key == ROTATION else translation, inside(place, key))
        for key, given in reader.keys(raw, (*dialect.directions, ROTATION), place).items()
    }
