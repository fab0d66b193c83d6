"""Beams and rings."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from fe.arrays import SAME_PLACE, Floats
from fe.errors import ModelError
from fe.frame import Frame
from fe.members.framing import Framer
from fe.members.layout import Axis, Layout
from fe.members.lines import ArcMesh, LineMesh
from fe.members.parts import Couple, Curvature, Distributed, Force, Load, Segment, Strain, Support
from fe.mesh import Mesh
from fe.section import Section


class Member(ABC):
    """What beams and rings share: a section, and parts placed along one line."""

    section: Section
    supports: Sequence[Support]
    loads: Sequence[Load]
    hinges: Sequence[float]
    segments: Sequence[Segment]

    def frame(self, elements: int = 16, halvings: int = 0, nodes_at: Iterable[float] = ()) -> Frame:
        """Mesh the member. Node i of the frame is at the position `mesh.stations[i]`.

        There are `elements` in all, or more if they are needed for nodes at the supports, loads,
        hinges, ends of stretches and `nodes_at`. Each is then halved `halvings` times, so that
        the meshes of a convergence study nest.
        """
        return meshed(self, elements, halvings, nodes_at)[0]

    def _places(self, axis: Axis) -> Iterator[tuple[float, str]]:
        yield from ((support.at, "a support") for support in self.supports)
        yield from ((at, "a hinge") for at in self.hinges)
        for part in (*self.loads, *self.segments):
            what = "a segment" if isinstance(part, Segment) else "a load"
            if isinstance(part, Force | Couple):
                yield part.at, what
            elif isinstance(part, Distributed | Strain | Curvature | Segment):
                yield from ((at, what) for at in axis.stretch(part.start, part.end, what))
            else:
                raise ModelError(f"{part!r} is not a load or a segment of a member")

    @abstractmethod
    def _axis(self) -> Axis: ...

    @abstractmethod
    def _mesh(self, stations: Floats) -> Mesh: ...

    @abstractmethod
    def _limits(self, element: str) -> tuple[float, int]:
        """The longest element, and the fewest elements between two places."""


@dataclass(frozen=True)
class Beam(Member):
    """A straight member along x, from 0 to `length`."""

    length: float
    section: Section
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[float] = ()
    segments: Sequence[Segment] = ()

    def __post_init__(self) -> None:
        if not 0 < self.length < math.inf:
            raise ModelError(f"the length must be positive and finite, not {self.length}")

    def _axis(self) -> Axis:
        return Axis(float(self.length), closed=False)

    def _mesh(self, stations: Floats) -> Mesh:
        return LineMesh(stations)

    def _limits(self, element: str) -> tuple[float, int]:
        return math.inf, 1


@dataclass(frozen=True)
class Ring(Member):
    """A closed ring about the origin, or an arc of `span` from angle 0. A span of 2π is slit."""

    radius: float
    section: Section
    span: float | None = None
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[float] = ()
    segments: Sequence[Segment] = ()

    def __post_init__(self) -> None:
        if not 0 < self.radius < math.inf:
            raise ModelError(f"the radius must be positive and finite, not {self.radius}")
        if self.span is not None and not 0 < self.span <= math.tau * (1 + SAME_PLACE):
            raise ModelError(f"the span must be above 0 and at most 2π, not {self.span}")

    def _axis(self) -> Axis:
        return Axis(math.tau if self.span is None else float(self.span), self.span is None)

    def _mesh(self, stations: Floats) -> Mesh:
        return ArcMesh(stations, float(self.radius), self.span is None)

    def _limits(self, element: str) -> tuple[float, int]:
        if element != "straight":
            return math.pi, 1
        # One facet between two supports would be a strut, which is no kind of arc.
        return math.pi / 2, 2 if len(self.supports) > 1 else 1


def meshed(
    member: Member, elements: int, halvings: int, nodes_at: Iterable[float], element: str = "curved"
) -> tuple[Frame, Layout]:
    """The frame of `Member.frame`, and the layout that says where its nodes are."""
    axis = member._axis()
    places = [axis.place(at, what) for at, what in member._places(axis)]
    places += [axis.place(at, "a node") for at in nodes_at]
    layout = Layout(axis, places, elements, halvings, *member._limits(element))
    framer = Framer(layout, polar=isinstance(member, Ring))
    sections, section_of = framer.sections(member.section, member.segments)
    frame = Frame(
        member._mesh(layout.stations),
        sections,
        [held for support in member.supports for held in framer.supports(support)],
        [applied for load in member.loads for applied in framer.loads(load)],
        *framer.hinges(member.hinges),
        section_of,
    )
    return frame, layout
