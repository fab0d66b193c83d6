"""Place a body's supports, loads, hinges and segments on the stations of a mesh."""

import cmath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from verify.case.frame_model import Frame
from verify.case.member import POLAR, Couple, Curvature, Distributed, Force, Member, Strain, Support
from verify.expressions import (
    ANGLE,
    CURVATURE,
    FORCE,
    LENGTH,
    MOMENT,
    NONE,
    STIFFNESS,
    STRESS,
    Dimension,
    Expression,
)
from verify.field_sampling.labels import Labeller
from verify.field_sampling.sections import Part, sections_of
from verify.field_sampling.stations import Stations
from verify.results.sampled import Flags, Layout, LineLoad, Mount, PointLoad, Spot, Stretch

_AXES = {"x": 1 + 0j, "y": 1j, "radial": 1 + 0j, "tangential": 1j}


@dataclass(frozen=True)
class Placing:
    """One body twice over: as `typed`, for its symbols, and as `numbers`."""

    typed: Member[Any] | Frame
    numbers: Member[Any] | Frame
    stations: Stations
    labels: Labeller

    def layout(self, jumps: Sequence[float] = ()) -> Layout:
        """`jumps` are further positions at which fields may jump."""
        stations, length = self.stations, self.labels.factor(LENGTH)
        kind = self.numbers.kind if isinstance(self.numbers, Member) else "frame"
        sections = sections_of(stations, _parts(self.numbers), length)
        places = dict(self._places())
        joined = stations.smooth([*places, *(stations.nodes(at)[0] for at in jumps)])
        joined[1:] &= sections.part[1:] == sections.part[:-1]
        positions = stations.positions
        return Layout(
            kind=kind,
            points=stations.points / length,
            tangents=stations.tangents,
            positions=np.degrees(positions) if kind == "ring" else positions / length,
            curvatures=stations.mesh.angles / stations.mesh.lengths * length,
            joined=joined,
            sections=sections,
            mounts=tuple(self._mount(node, held) for node, held in self.supported.items()),
            hinges=tuple(spot for at in self.numbers.hinges for spot in self._spots(at)),
            point_loads=tuple(self._point_loads()),
            line_loads=tuple(self._line_loads()),
            heated=tuple(self._heated()),
            beds=tuple(self._beds(sections.part)),
            segments=tuple(self._segments(sections.part)),
            places=tuple((stations.spot(node), text) for node, text in places.items()),
            radius_label=self._radius(),
            unit=self.labels.case.unit(LENGTH).text,
        )

    @cached_property
    def supported(self) -> dict[int, list[tuple[Support[Any], Support[Any]]]]:
        """The supports at each node that has any, in the order of the layout's mounts."""
        found = defaultdict(list)
        for typed, support in zip(self.typed.supports, self.numbers.supports, strict=True):
            for node in self.stations.nodes(support.at):
                found[node].append((typed, support))
        return dict(found)

    def _radius(self) -> str:
        typed, radius = (getattr(body, "radius", None) for body in (self.typed, self.numbers))
        return self.labels.named(typed, radius, LENGTH, "R") if typed else ""

    def _spots(self, at: Any) -> list[Spot]:
        return [self.stations.spot(node) for node in self.stations.nodes(at)]

    def _direction(self, name: str, node: int) -> complex:
        return _AXES[name] * (self.stations.outward_at(node) if name in POLAR else 1)

    def _loads(self, *kinds: type) -> Iterator[tuple[Any, Any]]:
        pairs = zip(self.typed.loads, self.numbers.loads, strict=True)
        return ((typed, load) for typed, load in pairs if isinstance(load, kinds))

    def _mount(self, node: int, supports: list[tuple[Support[Any], Support[Any]]]) -> Mount:
        held: list[complex | None] = []
        sprung: list[complex | None] = []
        words = []
        for typed, support in supports:
            turn = cmath.exp(1j * support.angle)
            for name in dict.fromkeys((*support.fix, *support.springs, *support.settle)):
                direction = None if name == "rotation" else turn * self._direction(name, node)
                fixed = name in support.fix or name not in support.springs
                (held if fixed else sprung).append(direction)
            for name, value in support.springs.items():
                per = MOMENT / ANGLE if name == "rotation" else STIFFNESS
                words.append(self.labels.named(typed.springs[name], value, per, "k"))
            for name, value in support.settle.items():
                by = ANGLE if name == "rotation" else LENGTH
                words.append(f"{name} moved by {self.labels.named(typed.settle[name], value, by)}")
        holds, springs = (tuple(filter(None, directions)) for directions in (held, sprung))
        spot = self.stations.spot(node)
        return Mount(spot, holds, None in held, springs, None in sprung, "\n".join(words))

    def _point_loads(self) -> Iterator[PointLoad]:
        for typed, load in self._loads(Force, Couple):
            keys, dimension = (("value",), MOMENT) if isinstance(load, Couple) else (_AXES, FORCE)
            for key in [key for key in keys if getattr(load, key)]:
                value = getattr(load, key)
                label = self.labels.size(getattr(typed, key), value, dimension)
                for node in self.stations.nodes(load.at):
                    direction = self._direction(key, node) if key in _AXES else None
                    shown = value / self.labels.factor(dimension)
                    yield PointLoad(self.stations.spot(node), direction, shown, label)

    def _line_loads(self) -> Iterator[LineLoad]:
        stations = self.stations
        for typed, load in self._loads(Distributed):
            covered = stations.covered(load.start, load.end)
            for key, axis in _AXES.items():
                values = stations.values(getattr(load, key), load.start, load.end)
                if values.any():
                    vectors = np.zeros_like(stations.points)
                    direction = axis * stations.outward(covered) if key in POLAR else axis
                    vectors[covered] = values * direction / self.labels.factor(STIFFNESS)
                    ends = _ends(getattr(typed, key), getattr(load, key))
                    label = " to ".join(self.labels.size(*end, STIFFNESS) for end in ends)
                    yield LineLoad(covered, vectors, label)

    def _heated(self) -> Iterator[Stretch]:
        for typed, load in self._loads(Strain, Curvature):
            word, per = ("strain", NONE) if isinstance(load, Strain) else ("curvature", CURVATURE)
            amounts = (self.labels.named(*end, per) for end in _ends(typed.value, load.value))
            covered = self.stations.covered(load.start, load.end)
            if covered.any():
                yield Stretch(covered, f"free {word} {' to '.join(amounts)}")

    def _owned(self, numbers: Any) -> Iterator[tuple[Flags, Any, Any]]:
        """The elements that each section has kept, and that section as typed and as numbers."""
        pairs = zip(_parts(self.typed), _parts(self.numbers), strict=True)
        for index, (typed, part) in enumerate(pairs):
            if (covered := numbers == index).any():
                yield covered, typed.section, part.section

    def _beds(self, numbers: Any) -> Iterator[Stretch]:
        beds: dict[str, Flags] = {}
        for covered, typed, section in self._owned(numbers):
            if section.foundation:
                label = "bed " + self.labels.named(typed.foundation, section.foundation, STRESS)
                beds[label] = covered | beds.get(label, False)
        return (Stretch(covered, label) for label, covered in beds.items())

    def _segments(self, numbers: Any) -> Iterator[Stretch]:
        for covered, typed, section in self._owned(numbers):
            if label := self.labels.section(typed, section, self.numbers.section):
                yield Stretch(covered, label)

    def _places(self) -> Iterator[tuple[int, str]]:
        """Each node that the case names, with its name. Of two names the later counts."""
        named = list(zip(_positions(self.typed), _positions(self.numbers), strict=True))
        if isinstance(self.numbers, Frame):
            mesh = self.stations.mesh
            single = [name for name, nodes in mesh.node_groups.items() if len(nodes) == 1]
            for name in (*(at for _, at in named), *single):
                for node in self.stations.nodes(name):
                    yield node, "" if name.startswith("[") else name
            return
        dimension: Dimension = LENGTH if self.numbers.kind == "beam" else ANGLE
        if self.numbers.length or self.numbers.span:
            yield 0, "0" if dimension == LENGTH else "0°"
        for typed, at in sorted(named, key=lambda pair: bool(pair[0].names)):
            if at or dimension == ANGLE:
                yield self.stations.nodes(at)[0], self.labels.named(typed, at, dimension)


def _parts(body: Member[Any] | Frame) -> list[Part]:
    if isinstance(body, Frame):
        own = [Part(part.group, part.group, part.section) for part in body.segments]
    else:
        own = [Part(part.start, part.end, part.section) for part in body.segments]
    return [Part(None, None, body.section), *own]


def _positions(body: Member[Any] | Frame) -> list[Any]:
    """Where point-like things stand and, on a member, where stretches and the member end."""
    found = [*(one.at for one in (*body.supports, *body.loads) if hasattr(one, "at")), *body.hinges]
    if isinstance(body, Member):
        for one in (*body.loads, *body.segments):
            found += getattr(one, "start", None), getattr(one, "end", None)
        found += body.length, body.span
    return [at for at in found if at is not None]


def _ends(typed: Any, number: Any) -> list[tuple[Expression, Any]]:
    """A value, or the two ends of a ramp, each as typed and as a number."""
    return list(zip(typed, number, strict=True)) if isinstance(typed, tuple) else [(typed, number)]
