"""Where the strips of a 2D mesh meet, and over which of them each point force is spread.

Away from loads, supports and steps a member behaves as a bar, so strips may be long. Their size
therefore grows with the distance from those places, and the count grows only with the logarithm
of the slenderness. Each halving keeps every station, so the meshes nest.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fe.arrays import Floats
from fe.frame import Frame, NodeLoad
from fe.members.member import Member, meshed
from fe.plane.material import sheet_of

WIDTH_PER_DEPTH = 0.1
"""The width over which a point force is spread, unless one is given."""

_GROWTH = 0.9
_FEWEST_STRIPS = 8
_WIDEST_ANGLE = np.radians(20)
_SLIVER = 2e-3
"""A gap below this share of the depth is too narrow to be divided or to be opened."""

_NEAR_BOTH_ENDS = np.concatenate(
    [[0], np.geomspace(1e-8, 0.5, 120), 1 - np.geomspace(1e-8, 0.5, 120)[-2::-1], [1]]
)


class Patch(NamedTuple):
    """The stretch `reach` either side of a point force's position `at`; both are in s."""

    at: float
    reach: float


class Plan:
    """A member's stations at every level of refinement.

    Attributes:
        marks: the positions of the ends, supports, loads, hinges and steps.
        patches: one for each place where a force is spread along the member.
    """

    def __init__(self, member: Member, load_width: float | None, nodes_at: Iterable[float]) -> None:
        frame, layout = meshed(member, 1, 0, ())
        self._axis = layout.axis
        self._stations, self.marks = frame.mesh.stations, np.array(layout.marks)
        self._per_length = self._axis.end / frame.mesh.lengths.sum()
        ends = sheet_of(frame, np.array([0.0, 1.0])).depth * self._per_length
        depths = np.minimum(np.append(ends[:, 0], np.inf), np.append(np.inf, ends[:, 1]))
        self._longest = self._axis.end / _FEWEST_STRIPS
        if frame.mesh.angles.any():
            # A bent cell is falsely strained through its depth, by angle³ against depth/radius.
            self._longest = min(self._longest, _WIDEST_ANGLE, np.cbrt(depths.min()))
        self._sliver = _SLIVER * depths.min()
        self.patches = list(self._patches(frame, depths, load_width))
        self._sources = np.array(
            [(mark, np.interp(mark, self._stations, depths) / 2) for mark in self.marks]
            + [(patch.at, 2 * patch.reach) for patch in self.patches]
        )
        self._corners = self._places_of_corners(frame)
        edges = [patch.at + side * patch.reach for patch in self.patches for side in (-1, 1)]
        self._anchors = list(self.marks)
        for place in (self._axis.place(at, "a node") for at in (*edges, *nodes_at)):
            if np.abs(np.subtract(self._anchors, place)).min() > self._sliver:
                self._anchors.append(place)

    def stations(self, halvings: int) -> Floats:
        """The stations when each strip of the first mesh is halved so many times."""
        stretches = pairwise(sorted(self._anchors))
        return np.concatenate([self._between(*stretch, 2**halvings) for stretch in stretches])

    def distances(self, first: Floats | float, second: Floats | float) -> Floats:
        """The distances in s, the short way round on a closed ring."""
        gaps: Floats = np.abs(np.subtract(first, second))
        return np.minimum(gaps, self._axis.end - gaps) if self._axis.closed else gaps

    def _patches(self, frame: Frame, depths: Floats, load_width: float | None) -> Iterable[Patch]:
        """A patch stays centred, so it narrows to keep off ends, supports and hinges."""
        stops = [support.node for support in frame.supports]
        stops += [frame.mesh.elements[release] for release in frame.releases]
        stops += [] if self._axis.closed else [0, -1]
        forces = (load for load in frame.loads if isinstance(load, NodeLoad) and (load.x or load.y))
        for node in sorted({force.node for force in forces}):
            at = float(self._stations[node])
            width = load_width * self._per_length if load_width else WIDTH_PER_DEPTH * depths[node]
            room = self.distances(self._stations[stops], at).min(initial=self._axis.end / 4)
            if (reach := min(width / 2, room)) > self._sliver:
                yield Patch(at, float(reach))

    def _places_of_corners(self, frame: Frame) -> set[float]:
        """Where the stress may be singular: at a clamp, and where one section meets another."""
        nodes = [support.node for support in frame.supports if "rotation" in support.fix]
        if frame.section_of is not None:
            nodes += np.flatnonzero(frame.section_of != np.roll(frame.section_of, 1)).tolist()
        places = set(self._stations[nodes].tolist())
        return places | {self._axis.end} if self._axis.closed and 0 in places else places

    def _between(self, start: float, end: float, parts: int) -> Floats:
        """Stations from `start` up to `end`, evenly spaced in ∫ds/size."""
        if end - start <= self._sliver:
            return np.array([start])
        places = start + (end - start) * _NEAR_BOTH_ENDS
        sources, finest = self._sources.T[:, :, None]
        sizes = (finest + _GROWTH * self.distances(sources, places)).min(axis=0)
        density = 1 / np.minimum(sizes, self._longest)
        tally = np.append(0, np.cumsum(np.diff(places) * (density[1:] + density[:-1]) / 2))
        first, last = start in self._corners, end in self._corners
        count = max(int(np.ceil(tally[-1] - 0.1)), 1, first + last)
        steps = np.arange(count * parts) / parts
        # Next to a corner the sizes fall as the square, which restores the rate of convergence.
        if first:
            steps = np.where(steps < 1, steps**2, steps)
        if last:
            steps = np.where(steps > count - 1, count - (count - steps) ** 2, steps)
        stations: Floats = np.interp(steps / count * tally[-1], tally, places)
        return stations
