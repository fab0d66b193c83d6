"""A frame from a mesh file, as a problem for finite elements alone."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

import fe
from fe.arrays import Indices
from fe.ruler import Ruler
from verify.case import Case
from verify.case.frame import EXTREMES, reading_end, supported_nodes
from verify.case.frame_model import Frame
from verify.case.groups import elements_of
from verify.case.member import Member, Number, Segment
from verify.solving.framing import frame_for_fe
from verify.solving.member import refusals
from verify.solving.problem import Arguments, Call, Meshing
from verify.solving.proportions import Proportions, proportions_of
from verify.solving.structure import StructureApproximation

_DIRECTIONS = {"reaction_x": "x", "reaction_y": "y", "reaction_moment": "rotation"}
_FACET_TURN = math.radians(31)


@dataclass(frozen=True)
class FrameApproximation(StructureApproximation[fe.FrameSolution]):
    """The FE solution of a frame on one mesh, read by groups."""

    frame: Frame

    def read(self, name: str, arguments: Arguments) -> float:
        frame, mesh = self.frame, self.solution.frame.mesh
        first, *rest = map(str, arguments)
        with refusals():
            if name in _DIRECTIONS:
                nodes = supported_nodes(frame, mesh, first)
                return sum(self.solution.reaction(node, _DIRECTIONS[name]) for node in nodes)
            if name not in EXTREMES:
                element, end = reading_end(frame, mesh, name, first, *rest)
                return float(self.solution.field(name).within(element, end))
            field = self.solution.field(first)
            if rest:
                field = _part_of(field, elements_of(mesh, rest[0]))
            return float(getattr(field, name)().value)


@dataclass(frozen=True)
class FrameProblem:
    """A frame with numbers in it. The file's mesh is the first, and is halved along its arcs."""

    frame: Frame
    theory: str
    meshing: Meshing
    accuracy: float = 1e-9
    highest_order: int = 8

    @cached_property
    def model(self) -> fe.Frame:
        """The frame on its first mesh: the file's, split evenly if more elements were asked for."""
        with refusals():
            model = frame_for_fe(self.frame)
            parts = math.ceil((self.meshing.elements or 1) / len(model.mesh.elements))
            return model.refined(parts) if parts > 1 else model

    @cached_property
    def proportions(self) -> Proportions:
        """The sections are measured as a beam's, each along its own group; the rest on the mesh."""
        frame, mesh = self.frame, self.model.mesh
        segments = tuple(
            Segment[Number](0.0, mesh.lengths[elements_of(mesh, part.group)].sum(), part.section)
            for part in frame.segments
        )
        unrolled = Member("beam", mesh.lengths.sum(), None, None, frame.section, segments)
        reach = float(np.ptp(mesh.nodes, axis=0).max())
        curvature = float((np.abs(mesh.angles) / mesh.lengths).max())
        radius = 1 / curvature if curvature else None
        return replace(proportions_of(unrolled), length=reach, span=reach, radius=radius)

    @property
    def levels(self) -> int:
        return self.meshing.levels(len(self.model.mesh.elements))

    @property
    def notes(self) -> tuple[str, ...]:
        """A remark if straight elements seem to stand for a curve, which no refining restores."""
        mesh = self.model.mesh
        turns = np.abs(np.angle(mesh.chords[1:] / mesh.chords[:-1]))
        straight = (mesh.angles[1:] == 0) & (mesh.angles[:-1] == 0)
        joined = mesh.elements[1:, 0] == mesh.elements[:-1, 1]
        if (joined & straight & (turns > 1e-5) & (turns < _FACET_TURN)).sum() < 3:
            return ()
        return (
            "The mesh is a polygon of 2-node lines, and is solved as that polygon. If it stands "
            "for a curve, mesh it with 3-node lines, which are read as circular arcs.",
        )

    def exact(self) -> None:
        return None

    def approximate(self, level: int) -> FrameApproximation:
        with refusals():
            solution = fe.solve(
                self.model, self.theory, halvings=level, element=self.meshing.element
            )
        return FrameApproximation(solution, self, self.frame)


def pose(
    case: Case, values: Mapping[str, float], meshing: Meshing, calls: Sequence[Call]
) -> FrameProblem:
    """Values are read at groups, which have their nodes already."""
    return FrameProblem(case.numbers(values), case.theory, meshing)


def _part_of(field: fe.Field, elements: Indices) -> fe.Field:
    """A field on some of its elements, laid end to end, for their extremes."""
    stations = np.arange(len(elements) + 1.0)
    return fe.Field(lambda own, at: field.within(elements[own], at), Ruler(stations, stations))
