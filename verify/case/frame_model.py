"""A frame as a case describes it: a mesh, with everything else placed by the names of groups."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fe import Mesh
from verify.case.member import Load, Section, Support
from verify.expressions import Expression


@dataclass(frozen=True)
class Part:
    """A group of elements (None for all of them) with a whole section of its own."""

    group: str | None
    section: Section[Any]


@dataclass(frozen=True)
class Frame:
    """Values are expressions in a `Case`, and numbers once the parameters have values.

    Wherever a member has a position, a frame has a group's name. `points` name places by their
    coordinates. In the frame of numbers, the mesh has been multiplied by `scale`, and has a node
    group for each point. It is None if it could not be read.
    """

    mesh: Mesh | None
    scale: Any
    points: Mapping[str, tuple[Any, Any]]
    section: Section[Any]
    segments: tuple[Part, ...]
    supports: tuple[Support[Any], ...]
    loads: tuple[Load[Any], ...]
    hinges: tuple[str, ...]

    def map(self, convert: Callable[[Expression], Any]) -> "Frame":
        """The same frame with every value converted, and the names left as they are."""

        def value(given: Expression | str) -> Any:
            return given if isinstance(given, str) else convert(given)

        return replace(
            self,
            scale=convert(self.scale),
            points={name: (convert(x), convert(y)) for name, (x, y) in self.points.items()},
            section=self.section.map(convert),
            segments=tuple(Part(part.group, part.section.map(convert)) for part in self.segments),
            supports=tuple(support.map(value) for support in self.supports),
            loads=tuple(load.map(value) for load in self.loads),
        )

    @property
    def sections(self) -> tuple[Section[Any], ...]:
        """The frame's own section, then those of its segments."""
        return self.section, *(part.section for part in self.segments)
