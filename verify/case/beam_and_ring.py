"""The `[beam]` and `[ring]` tables, and the functions that their quantities may call."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from verify.case.dialect import Dialect
from verify.case.evaluation import Evaluation
from verify.case.geometry import Line, check_member
from verify.case.loads import read_loads
from verify.case.member import DIRECTIONS, Member, Number, Segment
from verify.case.reader import ZERO, Reader
from verify.case.schema import Raw, inside, suggest
from verify.case.sections import SectionKeys, read_sections, worked_out
from verify.case.supports import read_hinges, read_supports
from verify.expressions import (
    ANGLE,
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    Dimension,
    Expression,
    Signature,
    nearest,
)

BEAM = Dialect(lambda reader, raw, place: reader.value(raw, LENGTH, place), LENGTH)
RING = Dialect(
    lambda reader, raw, place: reader.value(raw, ANGLE, place),
    ANGLE,
    directions=DIRECTIONS,
    roller="radial",
    guide="tangential",
)

_SHARED_FIELDS = {
    "ux": LENGTH,
    "uy": LENGTH,
    "rotation": ANGLE,
    "normal": FORCE,
    "shear": FORCE,
    "moment": MOMENT,
}
FIELDS = {
    "beam": {"deflection": LENGTH, "slope": ANGLE}
    | _SHARED_FIELDS
    | dict.fromkeys(("stress", "stress_top", "stress_bottom"), STRESS),
    "ring": {"radial": LENGTH, "tangential": LENGTH}
    | _SHARED_FIELDS
    | dict.fromkeys(("stress_inner", "stress_outer"), STRESS),
}
_SHARED_REACTIONS = dict.fromkeys(("reaction", "reaction_x", "reaction_y"), FORCE)
_REACTIONS = {
    "beam": _SHARED_REACTIONS | {"reaction_moment": MOMENT},
    "ring": _SHARED_REACTIONS
    | {"reaction_moment": MOMENT, "reaction_radial": FORCE, "reaction_tangential": FORCE},
}


def _signatures(kind: str, position: Dimension) -> dict[str, Signature]:
    fields = FIELDS[kind].items()
    return (
        {name: Signature((position, "text"), result, optional=1) for name, result in fields}
        | {name: Signature((position,), result) for name, result in _REACTIONS[kind].items()}
        | {name: Signature(("field",), None) for name in ("max", "min", "max_abs")}
        | {name: Signature(("field",), position) for name in ("argmax", "argmin", "argmax_abs")}
    )


FUNCTIONS = {"beam": _signatures("beam", LENGTH), "ring": _signatures("ring", ANGLE)}


class _MemberKeys(SectionKeys):
    supports: Raw = None
    loads: Raw = None
    hinges: Raw = None
    segments: Raw = None


class _BeamKeys(_MemberKeys):
    hints: ClassVar = {**SectionKeys.hints, "span": "length"}

    length: Raw


class _RingKeys(_MemberKeys):
    radius: Raw
    span: Raw = None


def read(reader: Reader, kind: str, table: object) -> Member[Expression]:
    keys: _BeamKeys | _RingKeys
    length = radius = span = None
    if kind == "beam":
        keys, dialect = reader.table(_BeamKeys, table, kind), BEAM
        extent = length = reader.value(keys.length, LENGTH, "beam.length")
    else:
        keys, dialect = reader.table(_RingKeys, table, kind), RING
        radius = reader.value(keys.radius, LENGTH, "ring.radius")
        span = reader.optional(keys.span, ANGLE, "ring.span")
        extent = span or worked_out("2*pi")
        if (
            span
            and reader.scope.knows(span)
            and math.isclose(span.evaluate(reader.scope.values), math.tau)
        ):
            reader.note(
                'ring: a span of a full turn is a ring slit at 0; a closed one has no "span"'
            )
    section, parts = read_sections(reader, keys, keys.segments, kind, dialect)
    return Member(
        kind="beam" if kind == "beam" else "ring",
        length=length,
        radius=radius,
        span=span,
        section=section,
        segments=tuple(Segment(start or ZERO, end or extent, own) for start, end, own in parts),
        supports=read_supports(reader, keys.supports, inside(kind, "supports"), dialect),
        loads=read_loads(reader, keys.loads, inside(kind, "loads"), dialect),
        hinges=read_hinges(reader, keys.hinges, inside(kind, "hinges"), dialect),
    )


def numbers(body: Member[Expression], evaluation: Evaluation) -> Member[Number]:
    member = body.map(evaluation.value)
    check_member(member, evaluation)
    return member


def functions(body: Member[Expression]) -> Mapping[str, Signature]:
    return FUNCTIONS[body.kind]


def check_call(
    numbers: Member[Any], name: str, arguments: Sequence[Any], evaluation: Evaluation
) -> str | None:
    line = Line.of(numbers, evaluation)
    if name in _REACTIONS[numbers.kind]:
        return line.off(arguments[0]) or _no_support(numbers, arguments[0], line)
    if name not in FIELDS[numbers.kind]:
        return _unreadable_field(numbers, arguments[0])
    if len(arguments) > 1 and arguments[1] not in ("left", "right"):
        return f'the side of a jump is "left" or "right", not "{arguments[1]}"'
    return line.off(arguments[0]) or _unreadable_field(numbers, name)


def _unreadable_field(member: Member[Any], name: str) -> str | None:
    fields = FIELDS[member.kind]
    if name not in fields:
        return f'"{name}" is not a field along the member; {suggest(nearest(name, fields), fields)}'
    sections = (member.section, *(segment.section for segment in member.segments))
    if fields[name] == STRESS and any(section.shape is None for section in sections):
        return (
            f"{name} needs the depth of every section; in place of I and A give a shape, as in "
            'section = { shape = "rectangle", width = "b", depth = "h" }'
        )
    return None


def _no_support(member: Member[Any], at: float, line: Line) -> str | None:
    places = [support.at for support in member.supports]
    # NaN stands for a place whose own problem has been reported, and which might have matched.
    if math.isnan(at + sum(places) + line.extent) or any(line.same(at, place) for place in places):
        return None
    listed = ", ".join(dict.fromkeys(map(line.show, places)))
    known = f"the supports are at {listed}" if places else f"this {member.kind} has none"
    return f"there is no support at {line.show(at)}; {known}"
