"""Supports, loads and segments of a member, placed by the position s.

s is x on a beam and the angle on a ring. The directions are "x", "y" and "rotation"
(counter-clockwise), and on a ring also "radial" (outward) and "tangential" (to larger angles).
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from fe.arrays import Varying
from fe.section import Section

Profile: TypeAlias = Varying | tuple[float, float]
"""A number, a function of s on float arrays, or the values at the start and at the end."""


@dataclass(frozen=True)
class Support:
    """Holds and springs at one place. Supports at the same place add up.

    `angle` turns the directions counter-clockwise. `settle` moves a held direction or a spring's
    ground; a settled direction with no spring is held.
    """

    at: float
    fix: Collection[str] = ()
    springs: Mapping[str, float] = field(default_factory=dict)
    settle: Mapping[str, float] = field(default_factory=dict)
    angle: float = 0.0

    @classmethod
    def fixed(cls, at: float) -> "Support":
        """Hold both translations and the rotation."""
        return cls(at, ("x", "y", "rotation"))

    @classmethod
    def pin(cls, at: float) -> "Support":
        """Hold both translations."""
        return cls(at, ("x", "y"))

    @classmethod
    def roller(cls, at: float, direction: str = "y") -> "Support":
        """Hold one translation."""
        return cls(at, (direction,))


@dataclass(frozen=True)
class Segment:
    """A stretch with its own section. Later segments win where they overlap."""

    start: float | None
    end: float | None
    section: Section


@dataclass(frozen=True)
class Force:
    """A point force."""

    at: float
    x: float = 0.0
    y: float = 0.0
    radial: float = 0.0
    tangential: float = 0.0


@dataclass(frozen=True)
class Couple:
    """A counter-clockwise couple. On a hinge, `side` says which part takes it."""

    at: float
    value: float
    side: str = "right"


@dataclass(frozen=True)
class Distributed:
    """Force per unit length of the centroid line, by default on the whole member."""

    start: float | None = None
    end: float | None = None
    x: Profile = 0.0
    y: Profile = 0.0
    radial: Profile = 0.0
    tangential: Profile = 0.0


@dataclass(frozen=True)
class Strain:
    """A free axial strain, as from uniform heating."""

    value: Profile
    start: float | None = None
    end: float | None = None


@dataclass(frozen=True)
class Curvature:
    """A free curvature, as from heating one side. It bends as a positive moment does."""

    value: Profile
    start: float | None = None
    end: float | None = None


Load: TypeAlias = Force | Couple | Distributed | Strain | Curvature
