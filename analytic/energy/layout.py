"""A member cut at every place where something changes: its nodes, and the stretches between."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from analytic.energy.arithmetic import ROUNDING, Arithmetic, Scalar
from analytic.energy.geometry import Action, Centreline, Frame, add
from analytic.energy.restraints import Restraint, restraints_at
from analytic.energy.ruler import Ruler, Run
from analytic.errors import ModelError
from analytic.model import (
    Beam,
    Couple,
    Curvature,
    Distributed,
    Force,
    Intensity,
    Load,
    Polynomial,
    Ring,
    Section,
    Strain,
    Support,
    Varying,
    held_directions,
)
from analytic.ratio import Exact

COMPONENTS = ("x", "y", "radial", "tangential")


@dataclass(slots=True, eq=False)
class Node:
    """What happens at one place. `before` acts ahead of a hinge there, `after` past it."""

    place: Exact
    position: Scalar
    frame: Frame
    hinge: bool = False
    supports: list[Support] = field(default_factory=list)
    restraints: list[Restraint] = field(default_factory=list)
    before: list[Action] = field(default_factory=list)
    after: list[Action] = field(default_factory=list)


class Spread(NamedTuple):
    """A force component, "strain" or "curvature" along a stretch, in s = position + shift."""

    kind: str
    value: Varying
    shift: Scalar


@dataclass(slots=True)
class Stretch:
    """From one node to the next. The section too is a function of position + `shift`."""

    start: Node
    end: Node
    section: Section
    shift: Scalar = 0
    spreads: list[Spread] = field(default_factory=list)


class Layout:
    """The nodes and stretches of a member. A closed ring's last node, at 2π, is left bare."""

    def __init__(self, member: Beam | Ring, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic
        if isinstance(member, Beam):
            self.centreline = Centreline(arithmetic, None)
            self.ruler = ruler = Ruler(arithmetic, member.length)
        else:
            radius = arithmetic.positive(member.radius, "the ring's radius")
            self.centreline = Centreline(arithmetic, radius)
            self.ruler = ruler = Ruler(arithmetic, member.span)
            self._check_span(member)
        supports = [(ruler.place(item.at, "a support"), item) for item in member.supports]
        hinges = [ruler.place(at, "a hinge") for at in member.hinges]
        segments = [(ruler.runs(s.start, s.end, "a segment"), s.section) for s in member.segments]
        loads = [(self._extent_of(load), load) for load in member.loads]

        self.nodes = [self._node(place) for place in ruler.line.ordered()]
        self._index = {id(node.place): index for index, node in enumerate(self.nodes)}
        pairs = zip(self.nodes, self.nodes[1:], strict=False)
        self.stretches = [Stretch(start, end, member.section) for start, end in pairs]
        for runs, section in segments:
            for stretch, shift in self._covered(runs):
                stretch.section, stretch.shift = section, shift
        self._add_supports(supports, hinges)
        for extent, load in loads:
            self._add_load(extent, load)

    def index_of(self, place: Exact) -> int | None:
        """The number of the node at `place`, if there is one."""
        return self._index.get(id(place))

    def describe(self, node: Node) -> str:
        """The position of `node`, for a message."""
        return self.arithmetic.numbers.text(node.place)

    def _check_span(self, ring: Ring) -> None:
        if ring.span is None or getattr(ring.span, "free_symbols", None):
            return
        if float(ring.span) > self.arithmetic.estimate(self.ruler.turn) * (1 + ROUNDING):
            raise ModelError(f"an arc spans at most 2π, not {ring.span}; angles are in radians")

    def _node(self, place: Exact) -> Node:
        position = self.ruler.scalar(place)
        return Node(place, position, self.centreline.frame(position))

    def _extent_of(self, load: Load) -> Exact | list[Run]:
        if isinstance(load, Force | Couple):
            return self.ruler.place(load.at, "a force" if isinstance(load, Force) else "a couple")
        if isinstance(load, Distributed | Strain | Curvature):
            return self.ruler.runs(load.start, load.end, "a distributed load")
        raise ModelError(f"{load!r} is not a load")

    def _covered(self, runs: list[Run]) -> Iterator[tuple[Stretch, Scalar]]:
        for first, last, turns in runs:
            for stretch in self.stretches[self._index[id(first)] : self._index[id(last)]]:
                yield stretch, turns * self.ruler.turn if turns else 0

    def _add_supports(self, supports: list[tuple[Exact, Support]], hinges: list[Exact]) -> None:
        for place, support in supports:
            for direction in (*held_directions(support), *support.springs):
                self.check_direction(direction)
            self.nodes[self._index[id(place)]].supports.append(support)
        hinged = set(map(id, hinges))
        for node in self.nodes:
            released = id(node.place) in hinged
            at_end = not self.ruler.closed and (node is self.nodes[0] or node is self.nodes[-1])
            node.hinge = released and not at_end
            if node.supports:
                turning = not (released and at_end)
                node.restraints = restraints_at(node.supports, node.frame, self.arithmetic, turning)

    def check_direction(self, direction: str) -> None:
        """Refuse a ring's directions on a beam."""
        if self.centreline.radius is None and direction in ("radial", "tangential"):
            raise ModelError(f"a beam has no {direction} direction; use x or y")

    def _add_load(self, extent: Exact | list[Run], load: Load) -> None:
        if isinstance(load, Strain | Curvature):
            self._spread(extent, "strain" if isinstance(load, Strain) else "curvature", load.value)
            return
        if isinstance(load, Couple):
            node = self.nodes[self._index[id(extent)]]
            couple = (0, 0, self.arithmetic.number(load.value))
            (node.before if load.side == "left" else node.after).append(couple)
            return
        for direction in COMPONENTS:
            if (value := getattr(load, direction)) == 0:
                continue
            self.check_direction(direction)
            if isinstance(load, Distributed):
                self._spread(extent, direction, value)
            else:
                node = self.nodes[self._index[id(extent)]]
                unit = node.frame.unit(direction)
                node.after.append(add((0, 0, 0), unit, self.arithmetic.number(value)))

    def _spread(self, runs: list[Run], kind: str, value: Intensity) -> None:
        covered = list(self._covered(runs))
        if covered and isinstance(value, tuple | list):
            if len(value) != 2:
                raise ModelError(f"a ramp is a pair (at start, at end), not {value!r}")
            first, last = map(self.arithmetic.number, value)
            start = self.ruler.scalar(runs[0].first, runs[0].turns)
            slope = (last - first) / (self.ruler.scalar(runs[-1].last, runs[-1].turns) - start)
            value = Polynomial((first - slope * start, slope))
        for stretch, shift in covered:
            stretch.spreads.append(Spread(kind, value, shift))
