"""A single-row rolling bearing. The load pushes the inner ring along +x, where angles start."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from fe.errors import ModelError
from fe.members.parts import Support
from fe.section import Section


@dataclass(frozen=True)
class ExposedArc:
    """A rigid housing that leaves `span` of the ring, about `centre`, free between two clamps."""

    span: float
    centre: float = 0.0


@dataclass(frozen=True)
class ElasticBed:
    """A radial bed all round, bonded to the ring: force per length per deflection."""

    stiffness: float


@dataclass(frozen=True)
class DiscreteSupports:
    """A housing that touches the ring at these supports only."""

    supports: Sequence[Support]


@dataclass(frozen=True)
class OuterRing:
    """The flexible outer ring; `radius` is that of its section's centroid."""

    radius: float
    section: Section
    housing: ExposedArc | ElasticBed | DiscreteSupports

    def __post_init__(self) -> None:
        if isinstance(self.housing, ExposedArc) and not 0 < self.housing.span < math.tau:
            raise ModelError("the exposed arc must be more than nothing and less than a full turn")
        if isinstance(self.housing, ElasticBed) and not self.housing.stiffness > 0:
            raise ModelError("the bed's stiffness must be positive")
        if isinstance(self.housing, DiscreteSupports) and any(
            support.settle for support in self.housing.supports
        ):
            raise ModelError("the outer ring's supports cannot settle")


@dataclass(frozen=True)
class Bearing:
    """The raceways' diameters, the grooves' radii (balls) or the rollers' length, and the steel.

    `clearance` is diametral, negative for preload, and by default what the diameters leave. The
    contact angle is constant. The rings are rigid unless there is an `outer_ring`.
    """

    kind: Literal["ball", "roller"]
    count: int
    element_diameter: float
    inner_diameter: float
    outer_diameter: float
    E: float
    nu: float
    inner_groove: float | None = None
    outer_groove: float | None = None
    roller_length: float | None = None
    clearance: float | None = None
    contact_angle: float = 0.0
    outer_ring: OuterRing | None = None

    def __post_init__(self) -> None:
        size, grooves = self.element_diameter, (self.inner_groove, self.outer_groove)
        demands = {
            'the kind must be "ball" or "roller"': self.kind in ("ball", "roller"),
            "count must be a whole number, 3 or more": self.count >= 3 and self.count % 1 == 0,
            "element_diameter, inner_diameter and E must be positive": (
                size > 0 and self.inner_diameter > 0 and self.E > 0
            ),
            "nu must lie between -1 and 0.5": -1 < self.nu <= 0.5,
            "contact_angle must be from 0 to under 90°": 0 <= self.contact_angle < math.pi / 2,
            "element_diameter does not fit between inner_diameter and outer_diameter": (
                -size / 10 <= self.outer_diameter - self.inner_diameter - 2 * size <= size
            ),
            "count elements of element_diameter overlap on the pitch circle": (
                2 * self.orbit * math.sin(math.pi / max(self.count, 2)) >= size * (1 - 1e-12)
            ),
            "inner_groove and outer_groove must exceed half of element_diameter": (
                self.kind != "ball" or all(2 * (groove or 0) > size for groove in grooves)
            ),
            "roller_length must be positive": self.kind != "roller"
            or (self.roller_length or 0) > 0,
        }
        if unmet := [demand for demand, met in demands.items() if not met]:
            raise ModelError("; ".join(unmet))

    @property
    def orbit(self) -> float:
        """The radius at which the elements' centres run."""
        return (self.inner_diameter + self.outer_diameter) / 4

    @property
    def gap(self) -> float:
        """The radial gap at each element while the rings are round and concentric."""
        if self.clearance is not None:
            return self.clearance / 2
        room = (self.outer_diameter - self.inner_diameter) / 2 - self.element_diameter
        return room if abs(room) > 2 * math.ulp(self.outer_diameter) else 0.0
