"""Finite elements for plane frames, beams and rings."""

from importlib import import_module
from typing import TYPE_CHECKING

from fe.errors import MechanismError, ModelError
from fe.fields import Extreme, Field
from fe.frame import Frame, Heat, LineLoad, NodeLoad, NodeSupport
from fe.members.member import Beam, Ring
from fe.members.parts import Couple, Curvature, Distributed, Force, Segment, Strain, Support
from fe.members.solution import Solution
from fe.mesh import Mesh
from fe.section import Section, Shape
from fe.solution import FrameSolution
from fe.solving import solve
from fe.structure import Structure

if TYPE_CHECKING:
    from fe.files import read_mesh, write_mesh
    from fe.plane import PlaneSolution, solve_plane

__all__ = [
    "Beam",
    "Couple",
    "Curvature",
    "Distributed",
    "Extreme",
    "Field",
    "Force",
    "Frame",
    "FrameSolution",
    "Heat",
    "LineLoad",
    "MechanismError",
    "Mesh",
    "ModelError",
    "NodeLoad",
    "NodeSupport",
    "PlaneSolution",
    "Ring",
    "Section",
    "Segment",
    "Shape",
    "Solution",
    "Strain",
    "Structure",
    "Support",
    "read_mesh",
    "solve",
    "solve_plane",
    "write_mesh",
]

# These are loaded on first use: a beam or ring under a bar theory needs none of their libraries.
_HOMES = {
    "read_mesh": "fe.files",
    "write_mesh": "fe.files",
    "PlaneSolution": "fe.plane",
    "solve_plane": "fe.plane",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
