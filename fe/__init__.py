"""Finite elements for plane frames, beams and rings."""

from fe.errors import MechanismError, ModelError
from fe.frame import Frame, Heat, LineLoad, NodeLoad, NodeSupport
from fe.mesh import Mesh
from fe.section import Section, Shape

__all__ = [
    "Frame",
    "Heat",
    "LineLoad",
    "MechanismError",
    "Mesh",
    "ModelError",
    "NodeLoad",
    "NodeSupport",
    "Section",
    "Shape",
]
