"""The `[frame]` table, and the functions that its quantities may call."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar

import fe
from verify.case import beam_and_ring
from verify.case.dialect import Dialect
from verify.case.evaluation import Evaluation
from verify.case.frame_checks import check_frame, placed_mesh
from verify.case.frame_model import Frame, Part
from verify.case.groups import elements_of, end_at, node_of, nodes_of
from verify.case.loads import read_loads
from verify.case.member import DIRECTIONS, POLAR
from verify.case.reader import UNREADABLE, Reader
from verify.case.schema import MISSING, Raw, describe, inside, suggest
from verify.case.sections import SectionKeys, read_sections, worked_out
from verify.case.supports import read_hinges, read_supports
from verify.case.theories import PLANE_THEORIES
from verify.expressions import (
    FORCE,
    LENGTH,
    MOMENT,
    NONE,
    STRESS,
    Expression,
    ExpressionError,
    Signature,
    nearest,
    parse,
    parse_unit,
)

FIELDS = {name: of for name, of in beam_and_ring.FIELDS["ring"].items() if name not in POLAR}
EXTREMES = ("max", "min", "max_abs")
_REACTIONS = {"reaction_x": FORCE, "reaction_y": FORCE, "reaction_moment": MOMENT}
_FUNCTIONS = (
    {name: Signature(("text", "text"), result, optional=1) for name, result in FIELDS.items()}
    | {name: Signature(("text",), result) for name, result in _REACTIONS.items()}
    | {name: Signature(("field", "text"), None, optional=1) for name in EXTREMES}
)

_Points = dict[str, tuple[Expression, Expression]]


class _FrameKeys(SectionKeys):
    hints: ClassVar = {**SectionKeys.hints, "file": "mesh", "mesh_unit": "unit", "nodes": "points"}

    mesh: Raw
    unit: str | None = None
    scale: Raw = None
    points: Raw = None
    supports: Raw = None
    loads: Raw = None
    hinges: Raw = None
    segments: Raw = None


def read(reader: Reader, kind: str, table: object) -> Frame:
    keys = reader.table(_FrameKeys, table, kind)
    if reader.theory in PLANE_THEORIES:
        reader.report(kind, f"the {reader.theory} theory takes a [beam] or a [ring], not a frame")
    points = _named_points(reader, keys.points)
    dialect = Dialect(
        partial(_point, points),
        LENGTH,
        directions=DIRECTIONS,
        group=_group,
    )
    section, parts = read_sections(reader, keys, keys.segments, kind, dialect)
    frame = Frame(
        mesh=_mesh(reader, keys.mesh),
        scale=_scale(reader, keys),
        points=points,
        section=section,
        segments=tuple(Part(group, own) for group, _, own in parts),
        supports=read_supports(reader, keys.supports, "frame.supports", dialect),
        loads=read_loads(reader, keys.loads, "frame.loads", dialect),
        hinges=read_hinges(reader, keys.hinges, "frame.hinges", dialect),
    )
    reader.moves = used = set[str]()
    frame.map(lambda expression: used.update(expression.names))
    return frame


def numbers(body: Frame, evaluation: Evaluation) -> Frame:
    frame = body.map(evaluation.value)
    frame = replace(frame, mesh=placed_mesh(frame, evaluation))
    check_frame(frame, evaluation)
    return frame


def functions(body: Frame) -> Mapping[str, Signature]:
    return _FUNCTIONS


def check_call(
    numbers: Frame, name: str, arguments: Sequence[Any], evaluation: Evaluation
) -> str | None:
    field = arguments[0] if name in EXTREMES else name
    if name in EXTREMES and field not in FIELDS:
        return f'"{field}" is not a field of a frame; {suggest(nearest(field, FIELDS), FIELDS)}'
    if FIELDS.get(field) == STRESS and any(section.shape is None for section in numbers.sections):
        return f'{field} needs the depth of every section; give a "section" in place of I and A'
    if numbers.mesh is None:
        return None
    try:
        if name in EXTREMES:
            elements_of(numbers.mesh, arguments[1] if len(arguments) > 1 else None)
        elif name in _REACTIONS:
            supported_nodes(numbers, numbers.mesh, arguments[0])
        else:
            reading_end(numbers, numbers.mesh, name, *arguments)
    except fe.ModelError as error:
        return str(error)
    return None


def supported_nodes(frame: Frame, mesh: fe.Mesh, group: str) -> list[int]:
    """The nodes of a group that have a support. Their reactions add up to the group's."""
    held = {int(node) for support in frame.supports for node in nodes_of(mesh, support.at)}
    if nodes := sorted(held.intersection(nodes_of(mesh, group).tolist())):
        return nodes
    listed = ", ".join(dict.fromkeys(support.at for support in frame.supports))
    known = f"the supports are at {listed}" if listed else "this frame has none"
    raise fe.ModelError(f"there is no support at {describe(group)}; {known}")


def reading_end(
    frame: Frame, mesh: fe.Mesh, field: str, point: str, side: str | None = None
) -> tuple[int, int]:
    """The element and its end at which a field is read. The side matters only if it can jump."""
    node = node_of(mesh, point)
    hinged = any(node in nodes_of(mesh, hinge) for hinge in frame.hinges)
    if side is None and (field in ("ux", "uy") or (field == "rotation" and not hinged)):
        element, end = divmod(int((mesh.elements == node).argmax()), 2)
        return element, end
    return end_at(mesh, node, side)


def _mesh(reader: Reader, raw: Raw) -> fe.Mesh | None:
    if raw is MISSING:
        return None
    if not isinstance(raw, str) or not raw.strip():
        reader.report("frame.mesh", f"should be the quoted name of a file, not {describe(raw)}")
        return None
    path = reader.folder / raw.replace("\\", "/")
    reader.inputs.append(path)
    try:
        mesh = fe.read_mesh(path)
    except fe.ModelError as error:
        hint = "" if os.path.exists(path) else " (its path is taken from the case file's folder)"
        reader.report("frame.mesh", f"{error}{hint}")
        return None
    seen: set[complex] = set()
    for node, point in enumerate((mesh.points / mesh.extent).round(7).tolist()):
        if point in seen:
            reader.note(f"frame.mesh: the two nodes at {mesh.place(node)} are not joined")
            break
        seen.add(point)
    return mesh


def _scale(reader: Reader, keys: _FrameKeys) -> Expression:
    """The factor from the mesh's coordinates to the case's lengths."""
    scale = reader.value(1 if keys.scale is None else keys.scale, NONE, "frame.scale")
    if keys.unit is None:
        if reader.units.has_units:
            reader.note('frame: the mesh is taken to be in mm; if it is not, say so: unit = "m"')
        return scale
    reader.saw_units = True
    try:
        unit = parse_unit(keys.unit)
    except ExpressionError as error:
        reader.report("frame.unit", str(error))
        return UNREADABLE
    if not unit.dimension.matches(LENGTH):
        reader.report("frame.unit", f'{describe(keys.unit)} is not a length, such as "mm" or "m"')
        return UNREADABLE
    return worked_out("scale*factor", scale=scale, factor=parse(unit.factor, ()))


def _named_points(reader: Reader, raw: Raw) -> _Points:
    if raw is not None and not isinstance(raw, dict):
        cause = f"should be a table such as {{ top = [0, 29] }}, not {describe(raw)}"
        reader.report("frame.points", cause)
        return {}
    return {
        name: _coordinates(reader, given, inside("frame.points", name))
        for name, given in (raw or {}).items()
    }


def _coordinates(reader: Reader, raw: Raw, place: str) -> tuple[Expression, Expression]:
    if not isinstance(raw, list) or len(raw) != 2:
        reader.report(place, "should be a group's name in quotes, or two coordinates [x, y]")
        return UNREADABLE, UNREADABLE
    x, y = (reader.value(item, LENGTH, at) for item, at in reader.entries(raw, place))
    return x, y


def _point(points: _Points, reader: Reader, raw: Raw, place: str) -> str:
    """The name of a group of points. Coordinates join `points`, under their own text."""
    if isinstance(raw, str) or type(raw) is int:
        return str(raw)
    x, y = (UNREADABLE,) * 2 if raw is MISSING else _coordinates(reader, raw, place)
    points[name := f"[{x.text}, {y.text}]"] = x, y
    return name


def _group(reader: Reader, raw: Raw, place: str) -> str:
    """The name of a group of elements. One that Gmsh left unnamed goes by its number."""
    return raw if isinstance(raw, str) else describe(raw)
