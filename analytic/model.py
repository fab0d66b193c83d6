"""Beams and rings as the exact solvers take them.

Signs: x right, y up; couples and rotations counter-clockwise; on a ring `radial` is outward and
`tangential` is toward larger angle. The position `s` is x on a beam and the angle on a ring.

A number is an int, a Fraction, a float (taken as exactly that binary number) or a SymPy
expression. A value that may vary is also a `Polynomial` in s, a SymPy expression in the symbol
named `s`, or a function from `mpmath.mpf` to `mpmath.mpf`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from analytic.errors import ModelError

Number: TypeAlias = Any
"""int, Fraction, float or SymPy expression. SymPy ships no types, so this cannot be narrower."""

Varying: TypeAlias = Any
"""A Number, a Polynomial, a SymPy expression in `s`, or a function of an mpf."""

Intensity: TypeAlias = Any
"""A Varying, or the pair (at start, at end) of a linear ramp."""

Side: TypeAlias = Literal["left", "right"]

DIRECTIONS = ("x", "y", "radial", "tangential", "rotation")


def check_side(side: str) -> None:
    """Refuse anything but "left" and "right"."""
    if side not in ("left", "right"):
        raise ModelError(f'side must be "left" or "right", not {side!r}')


def check_direction(direction: str) -> None:
    """Refuse a direction that no member has."""
    if direction not in DIRECTIONS:
        raise ModelError(f"unknown direction {direction!r}; use one of {', '.join(DIRECTIONS)}")


@dataclass(frozen=True)
class Polynomial:
    """c0 + c1 s + c2 s² + ..., in the position s itself, not the distance from a load's start."""

    coefficients: Sequence[Number]

    def __call__(self, s: Number) -> Number:
        total = 0
        for coefficient in reversed(self.coefficients):
            total = total * s + coefficient
        return total


@dataclass(frozen=True)
class Shape:
    """The outline of a section, for fibre stresses and thick rings; a round depth is a diameter."""

    kind: Literal["rectangle", "round"]
    depth: Varying
    bore: Varying = 0

    def __post_init__(self) -> None:
        if self.kind not in ("rectangle", "round"):
            raise ModelError(f'a shape is "rectangle" or "round", not {self.kind!r}')


@dataclass(frozen=True)
class Section:
    """Material and cross-section. `foundation` is force per length per deflection."""

    E: Varying
    I: Varying
    A: Varying | None = None
    G: Varying | None = None
    shear_area: Varying | None = None
    shape: Shape | None = None
    foundation: Varying = 0


def converted(section: Section, convert: Callable[[Varying], Any]) -> Section:
    """The same section with `convert` applied to every value that is given."""
    shape = section.shape
    return Section(
        convert(section.E),
        convert(section.I),
        None if section.A is None else convert(section.A),
        None if section.G is None else convert(section.G),
        None if section.shear_area is None else convert(section.shear_area),
        shape and Shape(shape.kind, convert(shape.depth), convert(shape.bore)),
        convert(section.foundation),
    )


@dataclass(frozen=True)
class Segment:
    """A stretch with a section of its own. Later segments win where they overlap."""

    start: Number
    end: Number
    section: Section


@dataclass(frozen=True)
class Support:
    """Holds the directions in `fix` and puts `springs` on others.

    `settle` moves a held direction or a spring's ground; a settled direction with no spring is
    held. `angle` turns all the support's directions counter-clockwise.
    """

    at: Number
    fix: Sequence[str] = ()
    springs: Mapping[str, Number] = field(default_factory=dict)
    settle: Mapping[str, Number] = field(default_factory=dict)
    angle: Number = 0

    def __post_init__(self) -> None:
        if isinstance(self.fix, str):
            object.__setattr__(self, "fix", (self.fix,))
        for direction in (*self.fix, *self.springs, *self.settle):
            check_direction(direction)

    @classmethod
    def fixed(cls, at: Number) -> Support:
        """A clamp: no translation and no rotation."""
        return cls(at, ("x", "y", "rotation"))

    @classmethod
    def pin(cls, at: Number) -> Support:
        """No translation; free to turn."""
        return cls(at, ("x", "y"))

    @classmethod
    def roller(cls, at: Number, direction: str = "y") -> Support:
        """Holds one direction only."""
        return cls(at, (direction,))


def held_directions(support: Support) -> tuple[str, ...]:
    """The directions held rigidly: those fixed, and those settled without a spring."""
    settled = (direction for direction in support.settle if direction not in support.springs)
    return tuple(dict.fromkeys((*support.fix, *settled)))


@dataclass(frozen=True)
class Force:
    """A point force, as the sum of its components."""

    at: Number
    x: Number = 0
    y: Number = 0
    radial: Number = 0
    tangential: Number = 0


@dataclass(frozen=True)
class Couple:
    """A counter-clockwise couple. On a hinge, `side` says which part takes it."""

    at: Number
    value: Number
    side: Side = "right"

    def __post_init__(self) -> None:
        check_side(self.side)


@dataclass(frozen=True)
class Distributed:
    """Force per unit length of the centroid line; over the whole member by default."""

    start: Number | None = None
    end: Number | None = None
    x: Intensity = 0
    y: Intensity = 0
    radial: Intensity = 0
    tangential: Intensity = 0


@dataclass(frozen=True)
class Strain:
    """A free axial strain, as from uniform heating: strain = N/EA + value."""

    value: Intensity
    start: Number | None = None
    end: Number | None = None


@dataclass(frozen=True)
class Curvature:
    """A free curvature, as from uneven heating: d(rotation)/d(length) = M/EI + value."""

    value: Intensity
    start: Number | None = None
    end: Number | None = None


Load: TypeAlias = Force | Couple | Distributed | Strain | Curvature


@dataclass(frozen=True)
class Beam:
    """A straight member along x, from 0 to `length`."""

    length: Number
    section: Section
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[Number] = ()
    segments: Sequence[Segment] = ()


@dataclass(frozen=True)
class Ring:
    """A circular member: an arc from angle 0 to `span`, or closed when `span` is None."""

    radius: Number
    section: Section
    span: Number | None = None
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[Number] = ()
    segments: Sequence[Segment] = ()
