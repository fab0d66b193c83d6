"""The meshes of a straight line and of a circular arc, on given stations."""

import math
from functools import cached_property

import numpy as np

from fe.arrays import Floats, Vectors
from fe.mesh import Mesh, rising

_ENDS = np.arange(2)


class _Row(Mesh):
    """Elements end to end. Rising stations make a sound mesh, so it needs no other check."""

    def __init__(self, points: Vectors, angles: Floats, stations: Floats) -> None:
        elements = np.arange(len(angles))[:, None] + _ENDS
        elements[-1, 1] %= len(points)
        vars(self).update(
            nodes=points.view(float).reshape(-1, 2),
            points=points,
            elements=elements,
            angles=angles,
            node_groups={},
            element_groups={},
            stations=rising(stations, len(angles)),
        )


class LineMesh(_Row):
    """Nodes along the x axis."""

    def __init__(self, stations: Floats) -> None:
        super().__init__(stations.astype(complex), np.zeros(len(stations) - 1), stations)

    @cached_property
    def lengths(self) -> Floats:
        """Each element's length."""
        return self.chords.real

    def describe(self, point: complex) -> str:
        """A point on the axis by its x alone."""
        noise = 1e-12 * self.extent
        if abs(point.imag) > noise:
            return super().describe(point)
        return f"x = {point.real if abs(point.real) > noise else 0:.6g}"


class ArcMesh(_Row):
    """Nodes on a circle about the origin, at the angles `stations`."""

    _radius: float

    def __init__(self, stations: Floats, radius: float, closed: bool) -> None:
        vars(self).update(_radius=radius)
        points = radius * np.exp(1j * (stations[:-1] if closed else stations))
        super().__init__(points, stations[1:] - stations[:-1], stations)

    @cached_property
    def chords(self) -> Vectors:
        """From the angles, since the difference of two close nodes has lost its direction."""
        half = self.angles / 2
        per_radius: Vectors = 2j * np.sin(half) * np.exp(1j * half)
        return self.points[: len(half)] * per_radius

    @cached_property
    def lengths(self) -> Floats:
        """Each element's length along the circle."""
        return self._radius * self.angles

    def place(self, node: int) -> str:
        """A node by its angle."""
        return f"{math.degrees(self.stations[node]):.6g}°"
