"""What a section's forces do to it: its strains and its fibre stresses, thin or thick.

Winkler's thick curved bar keeps sections plane, so the strain at z outside the centroid is
(ε + z χ) / (1 + z/R). With ∫ z²/(R + z) dA = Z0 A R (Kim and Jeon's appendix) this gives

    ε = (N + M/R) / EA        χ = M / (EA Z0 R²) + ε/R
    σ = (N + M/R) / A + M z / (A Z0 R (R + z))
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from analytic.energy.arithmetic import Arithmetic, Balls, Scalar
from analytic.energy.geometry import Centreline
from analytic.errors import ModelError
from analytic.model import Section, Shape, Varying
from analytic.precision import BITS
from analytic.theory import Theory

Reader = Callable[[Varying], Scalar]
"""Gives the value, at the place in question, of one of a section's properties."""


class Flexibility(NamedTuple):
    """ε = axial N + coupling M;  χ = coupling N + bending M;  γ = shear V."""

    axial: Scalar
    coupling: Scalar
    bending: Scalar
    shear: Scalar


class Fibres(NamedTuple):
    """The stress of a fibre is `normal` N + `inner` M, or `normal` N + `outer` M."""

    normal: Scalar
    inner: Scalar
    outer: Scalar


class Law(NamedTuple):
    """A theory on a centreline."""

    theory: Theory
    centreline: Centreline

    def flexibility(self, section: Section, read: Reader) -> Flexibility:
        """The strains per unit force."""
        theory, radius = self.theory, self.centreline.radius
        theory.check(section)
        modulus = self._size(read(section.E), "E")
        axial = shear = 0
        if theory.stretches and section.A is not None:
            axial = 1 / (modulus * self._size(read(section.A), "A"))
        if theory.shears:
            area = self._size(read(section.shear_area), "shear_area")
            shear = 1 / (self._size(read(section.G), "G") * area)
        if radius is None or section.shape is None or not theory.thick:
            return Flexibility(axial, 0, 1 / (modulus * self._size(read(section.I), "I")), shear)
        bending = axial * (1 + 1 / self._winkler_number(section.shape, read)) / radius**2
        return Flexibility(axial, axial / radius, bending, shear)

    def fibres(self, section: Section, read: Reader) -> Fibres:
        """The stresses per unit force."""
        if section.shape is None or section.A is None:
            raise ModelError("a stress needs the section's shape and A")
        reach = self._size(read(section.shape.depth), "depth") / 2
        normal, radius = 1 / self._size(read(section.A), "A"), self.centreline.radius
        if radius is None or not self.theory.thick:
            outer = reach / self._size(read(section.I), "I")
            return Fibres(normal, -outer, outer)
        number = self._winkler_number(section.shape, read)
        inner, outer = (
            normal * (1 + z / (number * (radius + z))) / radius for z in (-reach, reach)
        )
        return Fibres(normal, inner, outer)

    def _winkler_number(self, shape: Shape, read: Reader) -> Scalar:
        return _winkler_number(shape, self.centreline.speed, read, self.centreline.arithmetic)

    def _size(self, value: Scalar, name: str) -> Scalar:
        return self.centreline.arithmetic.positive(value, f"the section's {name}")


def winkler_number(shape: Shape, radius: float) -> float:
    """Z0 of a uniform `shape` whose centroid lies on `radius`."""
    balls = Balls(BITS)
    with balls.working():
        return float(_winkler_number(shape, balls.number(radius), balls.number, balls))


def _winkler_number(shape: Shape, radius: Scalar, read: Reader, arithmetic: Arithmetic) -> Scalar:
    """Z0, from 1 + Z0 = (R/A) ∫ dA/(R + z)."""
    reach = arithmetic.positive(read(shape.depth), "the section's depth") / 2
    inside = arithmetic.positive(radius - reach, "the inner radius of a thick ring")
    if shape.kind == "rectangle":
        return radius / (2 * reach) * arithmetic.log((radius + reach) / inside) - 1
    hollow = read(shape.bore) / 2
    arithmetic.positive(reach - hollow, "the wall of a tube")
    return 2 * radius / sum(arithmetic.sqrt(radius**2 - r**2) for r in (reach, hollow)) - 1
