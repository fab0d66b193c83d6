"""A bearing's contact and frequency functions, as each solver reaches them."""

import math
from dataclasses import dataclass
from typing import Any

import analytic.bearing
import fe.bearing
from analytic.bearing import hertz, raceways
from fe.bearing import contact, rolling
from verify.solving.problem import Refused

_RACEWAYS = ("inner", "outer")


@dataclass(frozen=True)
class ByFormula:
    """Elliptic integrals, and the closed forms of the frequencies."""

    bearing: analytic.bearing.Bearing

    def frequency(self, part: Any, speed: float) -> float:
        return analytic.bearing.frequency(self.bearing, part, speed)

    def constant(self, raceway: str | None = None) -> float:
        """K of one raceway's contact, or of both in series."""
        if raceway is None:
            return analytic.bearing.contact_constant(self.bearing)
        return math.pow(self.read("approach", raceway, 1.0), -self.bearing.exponent)

    def squeeze(self, load: float) -> float:
        """The approach of both contacts together."""
        return math.pow(load / self.constant(), 1 / self.bearing.exponent)

    def read(self, name: str, raceway: Any, load: float) -> float:
        along, across = raceways.curvatures(self.bearing, raceway)
        match name:
            case "curvature_sum":
                return along + across
            case "curvature_difference":
                return (along - across) / (along + across)
            case "approach_factor":
                return hertz.approach_factor(max(along / across, across / along))
            case "sphere_approach":
                modulus = raceways.contact_modulus(self.bearing)
                return hertz.point_contact(load, (along, along), modulus).approach
        found = analytic.bearing.contact(self.bearing, raceway, load)
        return float(getattr(found, name.removeprefix("contact_")))


@dataclass(frozen=True)
class ByQuadrature:
    """Hertz's integrals summed numerically, and the kinematics of rolling."""

    bearing: fe.bearing.Bearing

    def frequency(self, part: str, speed: float) -> float:
        return rolling.frequencies(self.bearing, speed)[part]

    def constant(self, raceway: str | None = None) -> float:
        """K of one raceway's contact, or of both in series."""
        approach = sum(
            self.read("approach", one, 1.0) for one in _RACEWAYS if raceway in (one, None)
        )
        return math.pow(approach, -1.5)

    def squeeze(self, load: float) -> float:
        """The approach of both contacts together."""
        constant, exponent = contact.spring_law(self.bearing)
        return math.pow(load / constant, 1 / exponent)

    def read(self, name: str, raceway: Any, load: float) -> float:
        if self.bearing.kind == "roller" and name in ("approach", "contact_stiffness"):
            raise Refused(
                "a roller's approach is Palmgren's empirical law, and has no second route"
            )
        rolling, axial = contact.relative_curvatures(self.bearing, raceway)
        total, softness = rolling + axial, contact.softness(self.bearing)
        match name:
            case "curvature_sum":
                return total
            case "curvature_difference":
                return 1 - 2 * axial / total
            case "approach_factor":
                circle = contact.ellipse(1.0, total / 2, total / 2, softness)
                return self.read("approach", raceway, 1.0) / circle.approach
            case "sphere_approach":
                return contact.ellipse(load, rolling, rolling, softness).approach
            case "contact_stiffness":
                return 1.5 * load / self.read("approach", raceway, load) if load else 0.0
        return float(getattr(contact.patch(self.bearing, raceway, load), name))
