"""The outer ring as a mesh of ring elements, condensed to its flexibility where it is pressed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fe.arrays import SAME_PLACE, Floats
from fe.bearing.model import ElasticBed, ExposedArc, OuterRing
from fe.frame import Frame, NodeSupport
from fe.members.member import Ring
from fe.members.parts import Force, Support
from fe.structure import Structure

_PANEL = 6
"""Elements in a panel, and so the degree of interpolation across it."""

_BATCH = 200_000
"""Nodes times unit forces that are solved at once, which bounds the memory."""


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

    def flexibility(self, frame: Frame, angles: Floats) -> Floats:
        """The outward displacement at each of `angles` per unit outward force at each.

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
        for first in range(0, len(angles), batch):
            pressed = slice(first, first + batch)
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
        self.nodal = race.flexibility(frame, nodes)

    def flexibility(self, angles: Floats) -> tuple[Floats, Floats]:
        """Flexibilities (n, Z, Z) among each row of `angles`, and (n, Z) from them to the probe."""
        weights = self._weights(angles)
        responses = (weights.reshape(angles.size, -1) @ self.nodal).reshape(weights.shape)
        mutual = responses @ weights.mT
        own = np.arange(angles.shape[1])
        mutual[:, own, own] = weights @ np.diag(self.nodal)
        return mutual, responses @ self._weights(np.array(self.probe))

    def _weights(self, angles: Floats) -> Floats:
        weights = _lagrange(self.ends, angles)
        weights[free(self.race.ring, angles) == 0] = 0
        return weights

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


def _lagrange(ends: Floats, angles: Floats) -> Floats:
    """The weight of every node in the value at each angle."""
    panels = len(ends) - 1
    along = np.interp((angles.ravel() - ends[0]) % math.tau, ends - ends[0], np.arange(panels + 1))
    panel = np.minimum(along.astype(int), panels - 1)
    offsets = _PANEL * (along - panel) - np.arange(_PANEL + 1)[:, None]
    weights = np.zeros((angles.size, _PANEL * panels + 1))
    for node in range(_PANEL + 1):
        others = np.delete(np.arange(_PANEL + 1), node)
        basis = offsets[others].prod(axis=0) / (node - others).prod()
        weights[np.arange(angles.size), _PANEL * panel + node] = basis
    return weights.reshape(*angles.shape, -1)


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
