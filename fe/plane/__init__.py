"""Plane stress and plane strain for beams and rings of rectangular section.

The member's own line mesh is the spine: each of its elements becomes a strip of curved 9-node
cells through the depth.
"""

from fe.plane.solution import PlaneSolution
from fe.plane.solving import solve_plane

__all__ = ["PlaneSolution", "solve_plane"]
