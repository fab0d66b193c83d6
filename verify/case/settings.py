"""Reading the small tables beside the body: `units` and `[plane]`."""

from verify.case.model import Plane
from verify.case.reader import UNREADABLE, Reader
from verify.case.schema import Raw, Table, describe, inside
from verify.case.scope import in_words, needs_units
from verify.expressions import ANGLE, FORCE, LENGTH, STRESS, ExpressionError, Unit, parse_unit

_REPORTED = {"force": FORCE, "length": LENGTH, "angle": ANGLE, "stress": STRESS}
_FACES = {"top": "inner", "bottom": "outer"}


class _PlaneKeys(Table):
    load_width: Raw = None
    load_on: Raw = None
    read_on: Raw = None


def read_units(reader: Reader, raw: Raw) -> dict[str, Unit]:
    """The units that the case asks to be reported in."""
    chosen = {}
    for key, text in ({} if raw is None else reader.keys(raw, _REPORTED, "units")).items():
        place, wanted = inside("units", key), _REPORTED[key]
        if not isinstance(text, str):
            reader.report(place, f'should be a unit such as "{wanted}", not {describe(text)}')
            continue
        try:
            unit = parse_unit(text)
        except ExpressionError as error:
            reader.report(place, str(error))
            continue
        if unit.dimension != wanted:
            found = in_words(unit.dimension)
            reader.report(place, f"should be {in_words(wanted)}, but {describe(text)} is {found}")
        elif needs_units(wanted) and not reader.units.has_units:
            cause = "these are the units to report in, and a case of bare numbers is not converted"
            reader.report("units", f'{cause}; write each value with its unit, as in "2 kN"')
        else:
            chosen[key] = unit
    return chosen


def read_plane(reader: Reader, raw: Raw) -> Plane:
    if raw is None:
        return Plane()
    table = reader.table(_PlaneKeys, raw, "plane")
    width = reader.optional(table.load_width, LENGTH, "plane.load_width")
    if width and width is not UNREADABLE and width.evaluate(reader.scope.values) <= 0:
        reader.report("plane.load_width", "must be positive: a point load is singular in 2D")
    load_on = reader.word(table.load_on, ("section", "inner", "outer"), "plane.load_on", _FACES)
    read_on = reader.word(
        table.read_on, ("mean", "centroid", "inner", "outer"), "plane.read_on", _FACES
    )
    return Plane(width, load_on or Plane.load_on, read_on or Plane.read_on)
