"""Exact solutions for beams and rings, in rationals or in symbols."""

from analytic.dispatch import solve
from analytic.errors import MechanismError, ModelError
from analytic.model import (
    Beam,
    Couple,
    Curvature,
    Distributed,
    Force,
    Polynomial,
    Ring,
    Section,
    Segment,
    Shape,
    Strain,
    Support,
)
from analytic.solution import Extreme, Field, Solution

__all__ = [
    "Beam",
    "Couple",
    "Curvature",
    "Distributed",
    "Extreme",
    "Field",
    "Force",
    "MechanismError",
    "ModelError",
    "Polynomial",
    "Ring",
    "Section",
    "Segment",
    "Shape",
    "Solution",
    "Strain",
    "Support",
    "solve",
]
