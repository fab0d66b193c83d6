"""Reading material and cross-section, and working out the properties that follow from them."""

from dataclasses import dataclass, replace
from functools import cache
from typing import ClassVar

from verify.case.dialect import Dialect, Place, StretchKeys
from verify.case.member import POSITION, Section, Shape
from verify.case.reader import UNREADABLE, ZERO, Reader
from verify.case.schema import MISSING, Raw, Table, inside
from verify.case.theories import THEORIES
from verify.expressions import LENGTH, NONE, STRESS, Dimension, Expression, parse

PROPERTIES = {
    "E": STRESS,
    "I": LENGTH**4,
    "A": LENGTH**2,
    "G": STRESS,
    "nu": NONE,
    "shear_area": LENGTH**2,
    "foundation": STRESS,
}
SHAPES = {"rectangle": ("width", "depth"), "circle": ("diameter",), "tube": ("diameter", "wall")}
_SHAPE_SYNONYMS = {"rectangular": "rectangle", "circular": "circle", "pipe": "tube"}

# Cowper (1966), for a tube whose bore is m times its diameter. It is 6(1+nu)/(7+6nu) at m = 0.
_COWPER = "A*6*(1 + nu)*(1 + m^2)^2/((7 + 6*nu)*(1 + m^2)^2 + (20 + 12*nu)*m^2)"


class SectionKeys(Table):
    """The keys that describe a section. The schema of a body or a segment extends it."""

    hints: ClassVar = {
        "ν": "nu",
        "v": "nu",
        "poisson": "nu",
        "area": "A",
        "modulus": "E",
        "inertia": "I",
        "iz": "I",
        "as": "shear_area",
        "start": "from",
        "end": "to",
        "l": "length",
        "r": "radius",
        "angle": "span",
    }

    E: Raw = None
    I: Raw = None
    A: Raw = None
    G: Raw = None
    nu: Raw = None
    shear_area: Raw = None
    section: Raw = None
    foundation: Raw = None


class _SegmentKeys(SectionKeys, StretchKeys):
    pass


class _ShapeKeys(Table):
    hints: ClassVar = {"type": "shape", "height": "depth", "h": "depth", "b": "width"} | {
        "thickness": "wall",
        "t": "wall",
        "d": "diameter",
    }

    shape: Raw
    width: Raw = None
    depth: Raw = None
    diameter: Raw = None
    wall: Raw = None


@dataclass(frozen=True)
class Stated:
    """What a file says of a section, before anything is worked out."""

    properties: dict[str, Expression]
    shape: Shape[Expression] | None

    @property
    def is_whole(self) -> bool:
        return "E" in self.properties and ("I" in self.properties or self.shape is not None)


def read_sections(
    reader: Reader, table: SectionKeys, segments: Raw, place: str, dialect: Dialect[Place]
) -> tuple[Section[Expression], list[tuple[Place | None, Place | None, Section[Expression]]]]:
    """A body's section, and the (start, end, whole section) of each of its `segments`."""
    base = _read_stated(reader, table, place, dialect.position)
    stated = [
        (*_read_segment(reader, raw, at, dialect, base), at)
        for raw, at in reader.entries(segments, inside(place, "segments"))
    ]
    known = len(reader.problems)
    left_to_segments = not base.is_whole and any(own.is_whole for _, _, own, _ in stated)
    section = None if left_to_segments else _complete(reader, base, place)
    # What the body lacks, each of its segments lacks too: once is enough to say so.
    incomplete = len(reader.problems) > known
    parts = [
        (start, end, _complete(reader, own, place if incomplete else at))
        for start, end, own, at in stated
    ]
    return section or _stand_in(parts[0][2], parts[0][0]), parts


def _read_segment(
    reader: Reader, raw: Raw, place: str, dialect: Dialect[Place], base: Stated
) -> tuple[Place | None, Place | None, Stated]:
    keys = dialect.table(reader, _SegmentKeys, raw, place)
    start, end = dialect.stretch(reader, keys, place)
    own = _read_stated(reader, keys, place, dialect.position)
    if isinstance(raw, dict) and not own.properties and own.shape is None:
        reader.report(place, 'changes nothing; give it a property, such as "I" or "section"')
    return start, end, _overlay(base, own)


def _stand_in(section: Section[Expression], start: object) -> Section[Expression]:
    """The solvers want a section for the body: give them a segment's, as it is at its start."""
    at = {POSITION: start if isinstance(start, Expression) else ZERO}
    uniform = section.map(lambda value: value.substitute(at) if POSITION in value.names else value)
    return replace(uniform, foundation=ZERO, stand_in=True)


def read_section(
    reader: Reader, table: SectionKeys, place: str, position: Dimension | None = None
) -> Section[Expression]:
    """The section of a body that has no segments."""
    return _complete(reader, _read_stated(reader, table, place, position), place)


def _read_stated(
    reader: Reader, table: SectionKeys, place: str, position: Dimension | None
) -> Stated:
    properties = {
        key: reader.value(raw, dimension, inside(place, key), position=position)
        for key, dimension in PROPERTIES.items()
        if (raw := getattr(table, key)) is not None
    }
    if table.section is None:
        return Stated(properties, None)
    for key in ("I", "A"):
        if key in properties:
            reader.report(inside(place, key), f'"section" already gives {key}; keep one of them')
    return Stated(
        properties, _read_shape(reader, table.section, inside(place, "section"), position)
    )


def _read_shape(
    reader: Reader, raw: Raw, place: str, position: Dimension | None
) -> Shape[Expression]:
    table = reader.table(_ShapeKeys, raw, place)
    kind = reader.word(table.shape, SHAPES, inside(place, "shape"), _SHAPE_SYNONYMS)
    if kind is None:
        return Shape("rectangle", UNREADABLE, ZERO, UNREADABLE)
    needs = f"a {kind} has {' and '.join(SHAPES[kind])}"
    sizes = {}
    for key in ("width", "depth", "diameter", "wall"):
        given = getattr(table, key)
        if key in SHAPES[kind]:
            if given is None:
                reader.report(place, f'"{key}" is missing; {needs}')
                given = MISSING
            sizes[key] = reader.value(given, LENGTH, inside(place, key), position=position)
        elif given is not None:
            reader.report(inside(place, key), f"does not belong here; {needs}")
    if kind == "rectangle":
        return Shape("rectangle", sizes["depth"], ZERO, sizes["width"])
    bore = worked_out("diameter - 2*wall", **sizes) if kind == "tube" else ZERO
    return Shape("round", sizes["diameter"], bore, None)


def _overlay(base: Stated, own: Stated) -> Stated:
    """A segment's section: its own keys, and the body's for the rest."""
    inherited = dict(base.properties)
    shape = own.shape or base.shape
    if own.shape:
        inherited = {k: v for k, v in inherited.items() if k not in ("I", "A", "shear_area")}
    elif base.shape and own.properties.keys() & {"I", "A"}:
        # The body's outline no longer fits this segment, so only its numbers carry over.
        inherited |= _area_and_inertia(base.shape)
        shape = None
    if "nu" in own.properties:
        inherited.pop("G", None)
    return Stated(inherited | own.properties, shape)


def _complete(reader: Reader, stated: Stated, place: str) -> Section[Expression]:
    known = stated.properties | (_area_and_inertia(stated.shape) if stated.shape else {})
    if "E" not in known:
        reader.report(place, '"E" is missing')
    if "I" not in known:
        reader.report(place, '"I" is missing; give it, or a "section" with a shape')
    modulus = known.get("E", UNREADABLE)
    if "G" not in known and "nu" in known:
        known["G"] = worked_out("E/(2*(1 + nu))", E=modulus, nu=known["nu"])
    section = Section(
        E=modulus,
        I=known.get("I", UNREADABLE),
        A=known.get("A"),
        G=known.get("G"),
        nu=known.get("nu"),
        shear_area=known.get("shear_area"),
        shape=stated.shape,
        foundation=known.get("foundation", ZERO),
    )
    reader.areas.append(section.A is not None)
    if section.shear_area is None:
        section = replace(section, shear_area=_shear_area(section))
    return _for_theory(reader, section, place)


def _area_and_inertia(shape: Shape[Expression]) -> dict[str, Expression]:
    if shape.width is not None:
        sizes = {"b": shape.width, "h": shape.depth}
        return {"A": worked_out("b*h", **sizes), "I": worked_out("b*h^3/12", **sizes)}
    if shape.bore == ZERO:
        sizes = {"D": shape.depth}
        return {"A": worked_out("pi*D^2/4", **sizes), "I": worked_out("pi*D^4/64", **sizes)}
    sizes = {"D": shape.depth, "d": shape.bore}
    return {
        "A": worked_out("pi*(D^2 - d^2)/4", **sizes),
        "I": worked_out("pi*(D^4 - d^4)/64", **sizes),
    }


def _shear_area(section: Section[Expression]) -> Expression | None:
    """5/6 of a rectangle's area, or Cowper's share of a round one's."""
    shape, area = section.shape, section.A
    if shape is None or area is None:
        return None
    if shape.kind == "rectangle":
        return worked_out("5*A/6", A=area)
    if section.G is None:
        return None
    nu = section.nu or worked_out("E/(2*G) - 1", E=section.E, G=section.G)
    if shape.bore == ZERO:
        return worked_out("A*6*(1 + nu)/(7 + 6*nu)", A=area, nu=nu)
    return worked_out(_COWPER, A=area, nu=nu, m=worked_out("d/D", d=shape.bore, D=shape.depth))


def _for_theory(reader: Reader, section: Section[Expression], place: str) -> Section[Expression]:
    """Report what the theory needs and the section lacks, or assume it and say so."""
    needs, theory = THEORIES[reader.theory], f"the {reader.theory} theory"
    if needs.nu and section.nu is None:
        reader.report(place, f'{theory} needs Poisson\'s ratio; give "nu"')
    elif needs.shear and section.G is None:
        reader.report(place, f'{theory} needs the shear modulus; give "nu" or "G"')
    if section.A is None:
        if needs.outline:
            reader.report(place, f'{theory} needs the area; give "A", or a "section" with a shape')
        elif needs.shear and section.shear_area is None:
            reader.report(place, f'{theory} needs "shear_area", "A", or a "section" with a shape')
        return section
    if needs.shear and section.shape is None and section.shear_area is None:
        reader.note(f"{place}: no shear_area is given, so it is taken as 5A/6, a rectangle's")
        section = replace(section, shear_area=worked_out("5*A/6", A=section.A))
    if needs.outline and section.shape is None:
        assert section.A is not None
        reader.note(f"{place}: the section is taken as the rectangle that has this A and I")
        depth = worked_out("sqrt(12*I/A)", I=section.I, A=section.A)
        width = worked_out("A/h", A=section.A, h=depth)
        section = replace(section, shape=Shape("rectangle", depth, ZERO, width, assumed=True))
    return section


def worked_out(formula: str, /, **parts: Expression) -> Expression:
    """The formula with expressions put for its names."""
    return _template(formula, tuple(parts)).substitute(parts)


@cache
def _template(formula: str, names: tuple[str, ...]) -> Expression:
    return parse(formula, names)
