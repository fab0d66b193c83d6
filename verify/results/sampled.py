"""A case as arrays, ready to be drawn.

Points and vectors are x + iy, in the case's reporting units. Arrays along the member have a row
for each element and a column for each station on it, both ends included, so that both sides of
every jump are kept.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from verify.case import Case
from verify.results.document import distrust

Floats: TypeAlias = NDArray[np.floating[Any]]
Vectors: TypeAlias = NDArray[np.inexact[Any]]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.signedinteger[Any]]


@dataclass(frozen=True)
class Spot:
    """A node: one of its stations, and the directions in which members leave it."""

    station: tuple[int, int]
    leaving: tuple[complex, ...]


@dataclass(frozen=True)
class Mount:
    """All the supports at one node: the directions that they hold, and those that are sprung."""

    spot: Spot
    holds: tuple[complex, ...]
    holds_rotation: bool
    springs: tuple[complex, ...]
    springs_rotation: bool
    label: str


@dataclass(frozen=True)
class PointLoad:
    """A force along `direction`, or if that is None a counter-clockwise couple."""

    spot: Spot
    direction: complex | None
    value: float
    label: str


@dataclass(frozen=True, eq=False)
class LineLoad:
    """One component of a distributed load on the elements `covered`; `vectors` is 0 elsewhere."""

    covered: Flags
    vectors: Vectors
    label: str


@dataclass(frozen=True, eq=False)
class Stretch:
    """Elements that are heated, bedded, or of a section of their own."""

    covered: Flags
    label: str


@dataclass(frozen=True, eq=False)
class Sections:
    """Each station's cross-section. `part` numbers each element's segment, 0 being none.

    Without a shape it is the rectangle that has the case's A and I. `real` is False if even that
    is unknown, and the sizes only show which parts are stiffer.
    """

    depth: Floats
    width: Floats
    bore: Floats
    round: Flags
    part: Indices
    real: bool
    remark: str


@dataclass(frozen=True, eq=False)
class Rolling:
    """A bearing's elements and raceways. `exposed` flags the ring's elements that no housing holds.

    `length` is a roller's, and None for balls. The radial load acts along +x.
    """

    angles: Floats
    diameter: float
    length: float | None
    inner_radius: float
    outer_radius: float
    exposed: Flags
    label: str


@dataclass(frozen=True, eq=False)
class Layout:
    """The unloaded body and all that acts on it. A bearing's member is its outer ring.

    `positions` are x on a beam, degrees on a ring, and the length run on a frame. `joined` flags
    the elements that carry on from the one before with no kink, and no jump in any field.
    """

    kind: str
    points: Vectors
    tangents: Vectors
    positions: Floats
    curvatures: Floats
    joined: Flags
    sections: Sections
    mounts: tuple[Mount, ...]
    hinges: tuple[Spot, ...]
    point_loads: tuple[PointLoad, ...]
    line_loads: tuple[LineLoad, ...]
    heated: tuple[Stretch, ...]
    beds: tuple[Stretch, ...]
    segments: tuple[Stretch, ...]
    places: tuple[tuple[Spot, str], ...]
    """Where something acts, starts or ends, in the case's own words."""
    radius_label: str
    unit: str
    rolling: Rolling | None = None

    @cached_property
    def size(self) -> float:
        """The larger of the body's width and height."""
        return float(max(np.ptp(self.points.real), np.ptp(self.points.imag)))


@dataclass(frozen=True, eq=False)
class Series:
    """One field at every station. Its true extremes are each a value and a position.

    `fe_error` is the most that the last halving of the mesh changed it by.
    """

    unit: str
    fe: Floats
    fe_error: float
    analytic: Floats | None
    least: tuple[float, float]
    greatest: tuple[float, float]


@dataclass(frozen=True)
class Reaction:
    """What a mount exerts on the member."""

    mount: Mount
    force: complex
    couple: float


@dataclass(frozen=True, eq=False)
class Sheet:
    """A 2D solution at its nodes. `cells` are nine-node quadrilaterals in VTK's order."""

    points: Vectors
    cells: Indices
    widths: Floats
    displacements: Vectors
    stresses: Mapping[str, Floats]
    unit: str


@dataclass(frozen=True, eq=False)
class Sharing:
    """The load on each of a bearing's elements, and the inner ring's shift."""

    fe: Floats
    analytic: Floats
    unit: str
    shift: complex


@dataclass(frozen=True, eq=False)
class Sampled:
    """A case solved at its nominal parameters. A rigid ring has no `fields`."""

    layout: Layout
    fields: Mapping[str, Series]
    reactions: tuple[Reaction, ...]
    elements: int
    doubt: str | None
    """Why nothing drawn from it can be relied on, if that is so."""
    warnings: tuple[str, ...]
    case: Case = field(repr=False)
    sheet: Sheet | None = None
    sharing: Sharing | None = None

    @property
    def alerts(self) -> tuple[str, ...]:
        """What a picture says in red."""
        return *distrust([("this", self.doubt)]), *self.warnings

    @property
    def displacements(self) -> Vectors:
        """FE's, of the centroid line."""
        if not self.fields:
            return np.zeros_like(self.layout.points)
        return self.fields["ux"].fe + 1j * self.fields["uy"].fe

    @property
    def analytic_displacements(self) -> Vectors | None:
        """None where FE stands alone."""
        if not self.fields:
            return None
        ux, uy = self.fields["ux"].analytic, self.fields["uy"].analytic
        return None if ux is None or uy is None else ux + 1j * uy
