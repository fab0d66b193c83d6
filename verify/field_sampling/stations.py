"""Stations along a mesh, and where a case's positions and groups fall among them."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np

import fe
from verify.case import groups
from verify.case.member import Number, Varying
from verify.results.sampled import Flags, Floats, Spot, Vectors

_MOST_STATIONS = 20_000
"""Beyond this many, an element has stations at its ends only."""


class Stations(ABC):
    """Evenly spaced stations on each element, in internal units."""

    def __init__(self, mesh: fe.Mesh) -> None:
        self.mesh = mesh
        count = len(mesh.elements)
        where = (
            np.arange(count)[:, None],
            np.linspace(0, 1, 5 if 5 * count <= _MOST_STATIONS else 2),
        )
        self.points, self.tangents = mesh.locate(*where), mesh.tangents(*where)
        self.positions = mesh.positions(*where)

    @abstractmethod
    def nodes(self, at: Any) -> list[int]:
        """The nodes at a position, or in a group."""

    @abstractmethod
    def outward_at(self, node: int) -> complex:
        """The radial direction at a node."""

    @abstractmethod
    def outward(self, covered: Flags) -> Vectors:
        """The radial direction at the stations of some elements."""

    @abstractmethod
    def covered(self, start: Any, end: Any) -> Flags:
        """The elements of a stretch."""

    @abstractmethod
    def _run(self, start: Any, end: Any) -> Floats:
        """The `s` in which a value varies along a stretch, at the stations that it covers."""

    def values(self, value: Number | tuple[float, float], start: Any, end: Any) -> Floats:
        """A constant, ramp or expression in `s`, at the stations that a stretch covers."""
        if not isinstance(value, tuple | Varying):
            return np.full_like(self.positions[self.covered(start, end)], value)
        run = self._run(start, end)
        if isinstance(value, Varying):
            return value(run)
        return np.interp(run, (run.min(), run.max()), value) if run.size else run

    def spot(self, node: int) -> Spot:
        """A node as the pictures know it."""
        elements, ends = np.nonzero(self.mesh.elements == node)
        leaving = self.tangents[elements, -ends] * (1 - 2 * ends)
        return Spot((int(elements[-1]), -int(ends[-1])), tuple(leaving.tolist()))

    def smooth(self, jumps: list[int]) -> Flags:
        """The elements that follow the one before with no kink, branch or node among `jumps`."""
        pairs = self.mesh.elements
        starts = pairs[1:, 0]
        plain = (np.bincount(pairs.ravel())[starts] == 2) & ~np.isin(starts, jumps)
        in_line = np.abs(self.tangents[1:, 0] - self.tangents[:-1, -1]) < 1e-6
        return np.append(False, (starts == pairs[:-1, 1]) & plain & in_line)


class MemberStations(Stations):
    """A beam or ring, on a mesh that has a node wherever something acts, starts or ends."""

    @cached_property
    def _closed(self) -> bool:
        return bool(self.mesh.elements[0, 0] == self.mesh.elements[-1, 1])

    def nodes(self, at: float) -> list[int]:
        nearest = int(np.argmin(np.abs(self.mesh.stations - self._wrapped(at))))
        return [nearest % len(self.mesh.elements) if self._closed else nearest]

    def outward_at(self, node: int) -> complex:
        return complex(np.exp(1j * self.mesh.stations[node]))

    def outward(self, covered: Flags) -> Vectors:
        return -1j * self.tangents[covered]

    def covered(self, start: float | None, end: float | None) -> Flags:
        first, extent = start or 0.0, float(self.mesh.stations[-1])
        reach = min(extent, extent - first) if end is None else end - first
        if self._closed and reach <= 1e-9 * extent:
            reach = reach % extent if 1e-9 < reach % extent / extent < 1 - 1e-9 else extent
        ahead = self._wrapped(self.positions.mean(axis=1) - first)
        inside: Flags = (ahead > 0) & (ahead < reach)
        return inside

    def _run(self, start: float | None, end: float | None) -> Floats:
        positions = self.positions[self.covered(start, end)]
        ahead = positions.mean(axis=1, keepdims=True) - (start or 0.0)
        run: Floats = positions + self._wrapped(ahead) - ahead
        return run

    def _wrapped(self, position: Any) -> Any:
        return position % math.tau if self._closed else position


class FrameStations(Stations):
    """A frame, on which a group's name stands for a position or for both ends of a stretch."""

    def nodes(self, at: str) -> list[int]:
        return [int(node) for node in groups.nodes_of(self.mesh, at)]

    def outward_at(self, node: int) -> complex:
        return groups.outward_at(self.mesh, node)

    def outward(self, covered: Flags) -> Vectors:
        signs = groups.outward_signs(self.mesh, np.flatnonzero(covered))
        return -1j * self.tangents[covered] * signs[:, None]

    def covered(self, start: str | None, end: str | None) -> Flags:
        return np.isin(np.arange(len(self.points)), groups.elements_of(self.mesh, start))

    def _run(self, start: str | None, end: str | None) -> Floats:
        elements, distances = groups.distances_along(self.mesh, start)
        run: Floats = distances[:, None] + self.positions[elements] - self.positions[elements, :1]
        return run[np.argsort(elements)]
