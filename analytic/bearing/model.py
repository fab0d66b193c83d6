"""A single-row rolling bearing under radial load, in floats and any consistent units.

The load pushes the inner ring along +x, the load line. Angles run counter-clockwise from it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from analytic.errors import ModelError
from analytic.model import Section, Support

Raceway: TypeAlias = Literal["inner", "outer"]

SAME_ANGLE = 1e-9 * math.tau
"""Angles this close are one place, as on any ring."""

GREATEST_INTERFERENCE = 0.1
"""As a share of the element's diameter. Steel yields at about a hundredth."""


@dataclass(frozen=True)
class ExposedArc:
    """A rigid housing with a window: the ring is clamped but for `span` about `centre`."""

    span: float
    centre: float = 0.0

    def exposes(self, angle: float) -> bool:
        """Whether the ring is free to move at `angle`."""
        return abs(math.remainder(angle - self.centre, math.tau)) < self.span / 2 - SAME_ANGLE


@dataclass(frozen=True)
class ElasticBed:
    """A radial bed that pushes and pulls; `stiffness` is force per length per deflection."""

    stiffness: float


@dataclass(frozen=True)
class DiscreteSupports:
    """The ring is free but for these supports."""

    supports: Sequence[Support]


Housing: TypeAlias = ExposedArc | ElasticBed | DiscreteSupports


@dataclass(frozen=True)
class OuterRing:
    """A flexible outer ring of uniform section, whose centroid lies at `radius`."""

    radius: float
    section: Section
    housing: Housing

    def __post_init__(self) -> None:
        section, housing = self.section, self.housing
        sizes = {name: getattr(section, name) for name in ("E", "I", "A", "G", "shear_area")}
        sizes["radius"] = self.radius
        if isinstance(housing, ElasticBed):
            sizes["bed's stiffness"] = housing.stiffness
        for name, size in sizes.items():
            if size is not None and (callable(size) or not 0 < size < math.inf):
                raise ModelError(f"the outer ring's {name} must be a positive number, not {size}")
        if section.foundation:
            raise ModelError("give the outer ring's foundation as its housing, an ElasticBed")
        if isinstance(housing, ExposedArc) and not 0 < housing.span < math.tau:
            raise ModelError(
                f"the exposed arc is {math.degrees(housing.span):g}°; it must be between 0 and 360°"
            )


@dataclass(frozen=True)
class Bearing:
    """Catalogue dimensions. The diameters are the raceways', at the bottom of the grooves.

    Balls need both groove radii and rollers a `roller_length`. `clearance` is diametral and
    negative for preload; None takes it from the diameters. Without `outer_ring` both rings are
    rigid. The contact angle does not change under load, and the rings do not move axially.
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
        faults = list(self._bad_values()) or list(self._bad_geometry())
        if faults:
            raise ModelError("\n".join(faults))

    @property
    def pitch_diameter(self) -> float:
        """The diameter of the circle through the elements' centres."""
        return (self.inner_diameter + self.outer_diameter) / 2

    @property
    def exponent(self) -> float:
        """The n of load = K approach^n."""
        return 3 / 2 if self.kind == "ball" else 10 / 9

    @property
    def play(self) -> float:
        """The diametral clearance in force: as given, or else what the diameters leave."""
        return self._gap if self.clearance is None else self.clearance

    @property
    def _gap(self) -> float:
        gap = self.outer_diameter - self.inner_diameter - 2 * self.element_diameter
        # 48.85 - 36.15 - 2*6.35 is 3e-15 in floats, and is meant as zero.
        return 0.0 if abs(gap) <= 4 * math.ulp(self.outer_diameter) else gap

    def _bad_values(self) -> Iterator[str]:
        if self.kind not in ("ball", "roller"):
            yield f'a bearing is "ball" or "roller", not {self.kind!r}'
            return
        if not (3 <= self.count < math.inf and self.count == int(self.count)):
            yield f"count is {self.count:g}; it must be a whole number, 3 or more"
        own = ("inner_groove", "outer_groove") if self.kind == "ball" else ("roller_length",)
        for name in ("element_diameter", "inner_diameter", "outer_diameter", "E", *own):
            size = getattr(self, name)
            if size is None:
                yield f"a {self.kind} bearing needs {name}"
            elif not 0 < size < math.inf:
                yield f"{name} is {size:g}; it must be positive"
        if not -1 < self.nu <= 0.5:
            yield f"nu is {self.nu:g}; Poisson's ratio lies between -1 and 0.5"
        if not 0 <= self.contact_angle < math.pi / 2:
            yield (
                f"contact_angle is {math.degrees(self.contact_angle):g}°; "
                "to carry a radial load it must be at least 0 and under 90°"
            )

    def _bad_geometry(self) -> Iterator[str]:
        element, pitch = self.element_diameter, self.pitch_diameter
        limits = f"between {-GREATEST_INTERFERENCE * element:g} and {element:g}"
        if not -GREATEST_INTERFERENCE * element <= self._gap <= element:
            yield (
                f"the {self.kind}s do not fit the raceways: outer_diameter {self.outer_diameter:g}"
                f" - inner_diameter {self.inner_diameter:g} - 2 × element_diameter {element:g}"
                f" = {self._gap:g}, which should be near zero and must be {limits}"
            )
        elif not -GREATEST_INTERFERENCE * element <= self.play <= element:
            yield f"clearance {self.play:g} must be {limits}, for element_diameter {element:g}"
        spacing = pitch * math.sin(math.pi / self.count)
        if spacing < element * (1 - 1e-12):
            yield (
                f"the {self.kind}s overlap: count {self.count:g} on the pitch diameter {pitch:g}"
                " (the mean of inner_diameter and outer_diameter) puts their centres"
                f" {spacing:g} apart, less than element_diameter {element:g}"
            )
        for name in ("inner_groove", "outer_groove") if self.kind == "ball" else ():
            if getattr(self, name) <= element / 2:
                yield (
                    f"the groove is tighter than its ball: {name} {getattr(self, name):g} must"
                    f" exceed {element / 2:g}, half of element_diameter {element:g}"
                )
        if self.outer_ring and self.outer_ring.radius <= self.outer_diameter / 2:
            yield (
                f"the outer ring's centroid lies inside its raceway: radius"
                f" {self.outer_ring.radius:g} must exceed half of outer_diameter"
                f" {self.outer_diameter:g}"
            )
