"""The line mesh of a case, with groups for what is placed on it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import fe
from fe.arrays import Numbers
from fe.members.member import meshed
from verify.case import Case
from verify.case.member import Couple, Force, Member, Number
from verify.errors import CaseError
from verify.files import replacing
from verify.results.exported import Exported
from verify.solving.frame import FrameProblem
from verify.solving.problem import Meshing
from verify.solving.translating import for_fe

_ELEMENTS = 32


def export_mesh(case: Case, path: Path, meshing: Meshing) -> Exported:
    """Write the case's mesh in the format that the file's name gives.

    Coordinates are in mm whatever the reporting unit, since that is how a `[frame]` reads them.
    """
    if case.kind == "bearing":
        raise CaseError(f"{case.name}: a mesh is written for a beam, a ring or a frame")
    body = case.numbers(case.values())
    try:
        if case.kind == "frame":
            mesh = FrameProblem(body, case.theory, meshing).model.mesh
        else:
            mesh = _member_mesh(body, meshing)
        mesh = fe.Mesh(
            mesh.nodes,
            mesh.elements,
            mesh.angles if meshing.element == "curved" else 0.0,
            {name: nodes for name, nodes in mesh.node_groups.items() if not name.startswith("[")},
            mesh.element_groups,
        )
        with replacing(path, case.inputs) as scratch:
            fe.write_mesh(scratch, mesh)
    except fe.ModelError as error:
        raise CaseError(str(error)) from error
    groups = tuple(mesh.node_groups), tuple(mesh.element_groups)
    return Exported(str(path), "mm" if case.has_units else None, len(mesh.elements), *groups)


def _member_mesh(member: Member[Number], meshing: Meshing) -> fe.Mesh:
    """The solver's own first mesh. Groups are numbered as the case lists its entries."""
    frame, layout = meshed(for_fe(member), meshing.elements or _ELEMENTS, 0, (), meshing.element)
    mesh = frame.mesh
    points: dict[str, Numbers] = {} if layout.axis.closed else {"start": [0], "end": [layout.count]}
    lines: dict[str, Numbers] = {member.kind: np.arange(layout.count)}
    for name, start, *end in _placed(member):
        if end:
            pieces = layout.pieces(*layout.axis.stretch(start, end[0], name))
            lines[name] = np.concatenate([piece.elements for piece in pieces])
        else:
            points[name] = [layout.node(start)]
    return fe.Mesh(mesh.nodes, mesh.elements, mesh.angles, points, lines)


def _placed(member: Member[Number]) -> Iterator[tuple[Any, ...]]:
    """The name of each entry, with its position or with the two ends of its stretch."""
    for number, support in enumerate(member.supports, 1):
        yield f"support_{number}", support.at
    for number, hinge in enumerate(member.hinges, 1):
        yield f"hinge_{number}", hinge
    for number, segment in enumerate(member.segments, 1):
        yield f"segment_{number}", segment.start, segment.end
    for number, load in enumerate(member.loads, 1):
        places = (load.at,) if isinstance(load, Force | Couple) else (load.start, load.end)
        yield f"load_{number}", *places
