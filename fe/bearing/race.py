"""The outer ring as a mesh of ring elements, condensed to its flexibility where it is pressed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fe.arrays import SAME_PLACE, Floats
from fe.bearing.model import ElasticBed, ExposedArc, OuterRing
from fe.frame import Frame, NodeSupport
from fe.members.member import Ring
from fe.members.parts import Force, Support
from fe.structure import Structure

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_PANEL = 6
"""Elements in a panel, and so the degree of interpolation across it."""

_BATCH = 200_000
"""Nodes times the unit forces that are worked on at once, which bounds the memory."""


def member(ring: OuterRing, angles: Sequence[float] = (), forces: Sequence[float] = ()) -> Ring:
    """The closed ring under outward forces. Between the clamps, a rigid housing takes them."""
    section, housing = ring.section, ring.housing
    supports: Sequence[Support] = ()
    if isinstance(housing, ElasticBed):
        section = replace(section, foundation=housing.stiffness)
    elif isinstance(housing, ExposedArc):
        ends = housing.centre - housing.span / 2, housing.centre + housing.span / 2
        supports = [Support(end, ("x", "y", "rotation")) for end in ends]
    else:
        supports = housing.supports
    loads = [
        Force(angle, radial=force)
        for angle, force in zip(angles, forces, strict=True)
        if force and free(ring, np.array(angle))
    ]
    return Ring(ring.radius, section, supports=supports, loads=loads)


def free(ring: OuterRing, angles: Floats) -> Floats:
    """1 where the housing lets the ring move, 0 where it is rigid."""
    if not isinstance(ring.housing, ExposedArc):
        return np.ones_like(angles)
    off_centre = np.abs(np.angle(np.exp(1j * (angles - ring.housing.centre))))
    return np.asarray(off_centre < ring.housing.span / 2 - SAME_PLACE * math.tau, dtype=float)


@dataclass(frozen=True)
class Race:
    """An outer ring with its theory and the mesh to use, as for any member."""

    ring: OuterRing
    theory: str
    elements: int
    halvings: int
    element: str = "curved"

    def frame(self, nodes_at: Sequence[float]) -> Frame:
        """The unloaded ring's mesh and supports."""
        model = member(self.ring)
        frame = model.frame(self.elements, self.halvings, nodes_at)
        if not any(map(_resists_spin, model.supports)):
            # Radial forces cannot turn the ring, so this hold carries nothing.
            tangent = float(frame.mesh.stations[0]) + math.pi / 2
            frame = replace(
                frame, supports=[*frame.supports, NodeSupport(0, ("x",), angle=tangent)]
            )
        return frame

    def flexibility(self, frame: Frame, angles: Floats, forces: int | None = None) -> Floats:
        """The outward displacement at `angles` per unit outward force at each, or the first few.

        The frame has a node at every one. It is factorised once, and solved for all unit forces.
        """
        stations = frame.mesh.stations
        along = (angles - stations[0]) % math.tau + stations[0]
        nodes = np.rint(np.interp(along, stations, np.arange(len(stations)))).astype(int)
        nodes %= len(stations) - 1
        outward = np.column_stack([np.cos(angles), np.sin(angles)])
        outward *= free(self.ring, angles)[:, None]
        structure, columns = Structure(frame, self.theory, self.element), []
        batch = max(1, _BATCH // len(frame.mesh.nodes))
        count = forces or len(angles)
        for first in range(0, count, batch):
            pressed = slice(first, min(first + batch, count))
            loads = np.zeros((len(nodes[pressed]), len(frame.mesh.nodes), 3))
            loads[np.arange(len(loads)), nodes[pressed], :2] = outward[pressed]
            moved = structure.displacements(loads)[:, nodes, :2]
            columns.append(np.einsum("lnc,nc->nl", moved, outward))
        return np.hstack(columns)


class Track:
    """The ring's flexibility at any angles, for elements `spacing` apart that roll past a probe.

    No mesh can have a node at every position of a sweep, and a force between nodes misses the kink
    that it makes. But the flexibility is smooth in both angles unless they cross each other or a
    support, and so is its value where they coincide. It is therefore interpolated from the nodes,
    on panels that end at the supports and the probe and hold one rolling element at most.
    """

    def __init__(self, race: Race, probe: float, spacing: float) -> None:
        self.race, self.probe = race, probe
        self.ends = self._panel_ends(probe, spacing)
        along = np.arange(_PANEL * (len(self.ends) - 1) + 1) / _PANEL
        nodes = np.interp(along, np.arange(len(self.ends)), self.ends)
        # The panels are already as fine as was asked for.
        frame = replace(race, elements=8, halvings=0).frame(nodes.tolist())
        if _alike_all_round(race.ring):
            # The mesh is then even, so one unit force tells what any other does.
            column = race.flexibility(frame, nodes[:-1], forces=1)[:, 0]
            numbers = np.arange(len(nodes))
            self.nodal = column[(numbers[:, None] - numbers) % len(column)]
        else:
            self.nodal = race.flexibility(frame, nodes)

    def flexibility(self, angles: Floats) -> tuple[Floats, Floats]:
        """Flexibilities (n, Z, Z) among each row of `angles`, and (n, Z) from them to the probe."""
        (steps, count), weights = angles.shape, self._weights(angles.ravel())
        mutual = np.empty((steps, count, count))
        batch = max(1, _BATCH // (count * len(self.nodal)))
        for first in range(0, steps, batch):
            some = weights[first * count : (first + batch) * count]
            shape = (-1, count, len(self.nodal))
            responses = (some @ self.nodal).reshape(shape)
            mutual[first : first + batch] = responses @ some.toarray().reshape(shape).mT
        mutual[:, range(count), range(count)] = (weights @ np.diag(self.nodal)).reshape(steps, -1)
        to_probe = self.nodal @ self._weights(np.array([self.probe])).toarray()[0]
        return mutual, (weights @ to_probe).reshape(steps, -1)

    def _weights(self, angles: Floats) -> "csr_array[np.float64]":
        """The weight of every node in the value at each angle."""
        from scipy.sparse import csr_array

        ends, panels, own = self.ends, len(self.ends) - 1, np.arange(_PANEL + 1)
        along = np.interp((angles - ends[0]) % math.tau, ends - ends[0], np.arange(panels + 1))
        panel = np.minimum(along.astype(int), panels - 1)
        values = _lagrange(_PANEL * (along - panel)) * free(self.race.ring, angles)
        columns, starts = _PANEL * panel[:, None] + own, len(own) * np.arange(len(angles) + 1)
        return csr_array(
            (values.T.ravel(), columns.ravel(), starts), shape=(len(angles), len(self.nodal))
        )

    def _panel_ends(self, probe: float, spacing: float) -> Floats:
        housing, start, span = self.race.ring.housing, probe, math.tau
        if isinstance(housing, ExposedArc):
            start, span = housing.centre - housing.span / 2, housing.span
        places = [probe, *(support.at for support in member(self.race.ring).supports)]
        breaks = [0.0]
        for place in sorted((place - start) % math.tau for place in places):
            if breaks[-1] + 1e-7 < place < span - 1e-7:
                breaks.append(place)
        longest = min(spacing, _PANEL * span / self.race.elements)
        ends = [np.zeros(1)]
        for low, high in zip(breaks, [*breaks[1:], span], strict=True):
            panels = math.ceil((high - low) / longest - 1e-12) * 2**self.race.halvings
            ends.append(np.linspace(low, high, panels + 1)[1:])
        return start + np.concatenate(ends)


def _alike_all_round(ring: OuterRing) -> bool:
    section = ring.section
    values = [*vars(section).values(), *(vars(section.shape).values() if section.shape else ())]
    return isinstance(ring.housing, ElasticBed) and not any(map(callable, values))


def _lagrange(places: Floats) -> Floats:
    """The polynomials that are 1 at one of the nodes 0, 1, ... of a panel, a row for each."""
    nodes = np.arange(_PANEL + 1)
    offsets = places - nodes[:, None]
    others = [np.delete(nodes, node) for node in nodes]
    return np.array([offsets[at].prod(axis=0) / (n - at).prod() for n, at in enumerate(others)])


def _resists_spin(support: Support) -> bool:
    """Whether the support has any lever about the ring's centre."""
    levers = {
        "radial": math.sin(support.angle),
        "tangential": math.cos(support.angle),
        "x": math.sin(support.angle - support.at),
        "y": math.cos(support.angle - support.at),
        "rotation": 1.0,
    }
    acting = (*support.fix, *(name for name, rate in support.springs.items() if rate))
    return any(abs(levers[name]) > 1e-9 for name in acting)
