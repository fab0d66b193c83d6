"""Beams and rings as a case describes them, in the words that both solvers use.

Every type is generic in its values: an `Expression` in a `Case`, and a `Number` once the
parameters have values. The position `s` is x on a beam and the angle on a ring.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from verify.expressions import ARRAY, Expression

T = TypeVar("T")
U = TypeVar("U")

POSITION = "s"
POLAR = ("radial", "tangential")
DIRECTIONS = ("x", "y", *POLAR)
Side: TypeAlias = Literal["left", "right"]


@dataclass(frozen=True)
class Varying:
    """A value that varies along the member: an expression in `s`, with its parameters' values."""

    expression: Expression
    scope: Mapping[str, Any]

    def __call__(self, positions: ArrayLike) -> NDArray[np.float64]:
        along = np.asarray(positions, dtype=float)
        values = self.expression.evaluate({**self.scope, POSITION: along}, ARRAY)
        return np.asarray(values + np.zeros_like(along), dtype=float)


Number: TypeAlias = float | Varying


def _optional(convert: Callable[[T], U], value: T | None) -> U | None:
    return None if value is None else convert(value)


def _intensity(convert: Callable[[T], U], value: T | tuple[T, T]) -> U | tuple[U, U]:
    if isinstance(value, tuple):
        return convert(value[0]), convert(value[1])
    return convert(value)


@dataclass(frozen=True)
class Shape(Generic[T]):
    """The outline of a section. A round one has its diameter as `depth`, and no `width`.

    It is `assumed` when the file gave only A and I, and this is the rectangle that has them.
    """

    kind: Literal["rectangle", "round"]
    depth: T
    bore: T
    width: T | None
    assumed: bool = False

    def map(self, convert: Callable[[T], U]) -> "Shape[U]":
        width = _optional(convert, self.width)
        return Shape(self.kind, convert(self.depth), convert(self.bore), width, self.assumed)


@dataclass(frozen=True)
class Section(Generic[T]):
    """Material and cross-section. `foundation` is force per length per deflection.

    A `stand_in` is the section of a body that leaves it to its segments, and applies nowhere.
    """

    E: T
    I: T
    A: T | None
    G: T | None
    nu: T | None
    shear_area: T | None
    shape: Shape[T] | None
    foundation: T
    stand_in: bool = False

    def map(self, convert: Callable[[T], U]) -> "Section[U]":
        return Section(
            E=convert(self.E),
            I=convert(self.I),
            A=_optional(convert, self.A),
            G=_optional(convert, self.G),
            nu=_optional(convert, self.nu),
            shear_area=_optional(convert, self.shear_area),
            shape=None if self.shape is None else self.shape.map(convert),
            foundation=convert(self.foundation),
            stand_in=self.stand_in,
        )


@dataclass(frozen=True)
class Segment(Generic[T]):
    """A stretch with a whole section of its own. Later segments win where they overlap."""

    start: T
    end: T
    section: Section[T]

    def map(self, convert: Callable[[T], U]) -> "Segment[U]":
        return Segment(convert(self.start), convert(self.end), self.section.map(convert))


@dataclass(frozen=True)
class Support(Generic[T]):
    """Held, sprung and settled directions at one place, all turned counter-clockwise by `angle`."""

    at: T
    angle: T
    fix: tuple[str, ...] = ()
    springs: Mapping[str, T] = field(default_factory=dict)
    settle: Mapping[str, T] = field(default_factory=dict)

    def map(self, convert: Callable[[T], U]) -> "Support[U]":
        return Support(
            at=convert(self.at),
            angle=convert(self.angle),
            fix=self.fix,
            springs={direction: convert(value) for direction, value in self.springs.items()},
            settle={direction: convert(value) for direction, value in self.settle.items()},
        )


@dataclass(frozen=True)
class Force(Generic[T]):
    """A force at a point: the sum of its four components."""

    at: T
    x: T
    y: T
    radial: T
    tangential: T

    def map(self, convert: Callable[[T], U]) -> "Force[U]":
        return Force(*map(convert, (self.at, self.x, self.y, self.radial, self.tangential)))


@dataclass(frozen=True)
class Couple(Generic[T]):
    """A counter-clockwise couple. On a hinge, `side` says which part takes it."""

    at: T
    value: T
    side: Side = "right"
    side_stated: bool = False

    def map(self, convert: Callable[[T], U]) -> "Couple[U]":
        return Couple(convert(self.at), convert(self.value), self.side, self.side_stated)


@dataclass(frozen=True)
class Distributed(Generic[T]):
    """Force per length of the centroid line. A pair is the intensity at `start` and at `end`."""

    start: T | None
    end: T | None
    x: T | tuple[T, T]
    y: T | tuple[T, T]
    radial: T | tuple[T, T]
    tangential: T | tuple[T, T]

    def map(self, convert: Callable[[T], U]) -> "Distributed[U]":
        components = (self.x, self.y, self.radial, self.tangential)
        return Distributed(
            _optional(convert, self.start),
            _optional(convert, self.end),
            *(_intensity(convert, component) for component in components),
        )


@dataclass(frozen=True)
class Strain(Generic[T]):
    """Free axial strain, as from uniform heating."""

    value: T | tuple[T, T]
    start: T | None
    end: T | None

    def map(self, convert: Callable[[T], U]) -> "Strain[U]":
        ends = _optional(convert, self.start), _optional(convert, self.end)
        return Strain(_intensity(convert, self.value), *ends)


@dataclass(frozen=True)
class Curvature(Generic[T]):
    """Free curvature, as from heating one face. It is positive where a positive moment would be."""

    value: T | tuple[T, T]
    start: T | None
    end: T | None

    def map(self, convert: Callable[[T], U]) -> "Curvature[U]":
        ends = _optional(convert, self.start), _optional(convert, self.end)
        return Curvature(_intensity(convert, self.value), *ends)


Load: TypeAlias = Force[T] | Couple[T] | Distributed[T] | Strain[T] | Curvature[T]


@dataclass(frozen=True)
class Member(Generic[T]):
    """A beam, which has a `length`, or a ring, which has a `radius` and if open a `span`."""

    kind: Literal["beam", "ring"]
    length: T | None
    radius: T | None
    span: T | None
    section: Section[T]
    segments: tuple[Segment[T], ...] = ()
    supports: tuple[Support[T], ...] = ()
    loads: tuple[Load[T], ...] = ()
    hinges: tuple[T, ...] = ()

    def map(self, convert: Callable[[T], U]) -> "Member[U]":
        """The same member with every value converted."""
        return Member(
            kind=self.kind,
            length=_optional(convert, self.length),
            radius=_optional(convert, self.radius),
            span=_optional(convert, self.span),
            section=self.section.map(convert),
            segments=tuple(segment.map(convert) for segment in self.segments),
            supports=tuple(support.map(convert) for support in self.supports),
            loads=tuple(load.map(convert) for load in self.loads),
            hinges=tuple(map(convert, self.hinges)),
        )
