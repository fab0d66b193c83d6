"""Finite elements for plane frames, beams and rings."""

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
    "Ring",
    "Section",
    "Segment",
    "Shape",
    "Solution",
    "Strain",
    "Structure",
    "Support",
    "solve",
]
