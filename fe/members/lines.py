"""The meshes of a straight line and of a circular arc, on given stations."""

import math
from functools import cached_property

import numpy as np

from fe.arrays import Floats, Indices, Vectors
from fe.mesh import Mesh


def _in_a_row(count: int) -> Indices:
    return np.arange(count)[:, None] + np.arange(2)


class LineMesh(Mesh):
    """Nodes along the x axis."""

    def __init__(self, stations: Floats) -> None:
        nodes = stations.astype(complex).view(float).reshape(-1, 2)
        super().__init__(nodes, _in_a_row(len(stations) - 1), stations=stations)

    def describe(self, point: complex) -> str:
        """A point on the axis by its x alone."""
        noise = 1e-12 * self.extent
        if abs(point.imag) > noise:
            return super().describe(point)
        return f"x = {point.real if abs(point.real) > noise else 0:.6g}"


class ArcMesh(Mesh):
    """Nodes on a circle about the origin, at the angles `stations`."""

    _radius: float

    def __init__(self, stations: Floats, radius: float, closed: bool) -> None:
        vars(self).update(_radius=radius)
        count = len(stations) - 1
        elements = _in_a_row(count)
        if closed:
            elements[-1, 1] = 0
        points = radius * np.exp(1j * (stations[:-1] if closed else stations))
        angles = stations[1:] - stations[:-1]
        super().__init__(points.view(float).reshape(-1, 2), elements, angles, stations=stations)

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
