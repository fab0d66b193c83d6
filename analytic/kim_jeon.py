"""Kim and Jeon's formula for the exposed arc of a ball bearing's outer race.

Y. J. Kim and H. J. Jeon, "A Study on the Vibration Analysis of Multi-components Damaged Ball
Bearing under Radial Load, Part II", equations 4.19 to 4.33. The arc has radius a and angle α, is
clamped at both ends and carries an outward force P at φ.

This is a named formula, not the exact solution: equation 4.21 takes M = -EI u''/a² for
M = -EI (u + u'')/a², which suits a shallow arc only, and it leaves out shear deformation.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import isfinite

from flint import arb, arb_mat

from analytic.errors import ModelError
from analytic.precision import WorkingPrecision

__all__ = ["KimJeonArc"]


def _slope(theta: arb) -> list[arb]:
    """-EI u'/a² per unit M1, N1 a and T1 a (equation 4.22)."""
    return [theta, theta - theta.sin(), 1 - theta.cos()]


def _radial(theta: arb) -> list[arb]:
    """-EI u/a² per unit M1, N1 a and T1 a (equation 4.25)."""
    return [theta**2 / 2, theta**2 / 2 - 1 + theta.cos(), theta - theta.sin()]


def _tangential(theta: arb, stretching: arb) -> list[arb]:
    """EI v/a² per unit M1, N1 a and T1 a (equation 4.27); `stretching` is λ = I/(A a²)."""
    return [
        theta**3 / 6,
        theta**3 / 6 - theta + (1 + stretching) * theta.sin(),
        theta**2 / 2 + (1 + stretching) * (theta.cos() - 1),
    ]


@dataclass(frozen=True)
class KimJeonArc:
    """The arc, with `force` at the angle `at`. Each method takes the angle θ of the probe.

    Signs are those of `Ring`. At θ = φ the shear is that just past the force.
    """

    radius: float
    span: float
    E: float
    A: float
    I: float
    force: float
    at: float

    def __post_init__(self) -> None:
        for name in ("radius", "span", "E", "A", "I"):
            value = getattr(self, name)
            if not (isfinite(value) and value > 0):
                raise ModelError(f"the outer race's {name} must be positive, not {value}")
        self._check_on_arc(self.at, "the force")

    def radial(self, theta: float) -> float:
        """The outward displacement u (equation 4.25)."""
        with WorkingPrecision():
            angle, past = self._angles(theta)
            return -self._compliance * self._combine(_radial(angle), _radial(past))

    def tangential(self, theta: float) -> float:
        """The displacement v toward larger θ, with the stretching term of equation 4.27."""
        with WorkingPrecision():
            return self._tangential(theta, self._stretching())

    def tangential_as_transcribed(self, theta: float) -> float:
        """v by equation 4.29, which as transcribed drops the stretching term."""
        with WorkingPrecision():
            return self._tangential(theta, arb(0))

    def moment(self, theta: float) -> float:
        """M = M1 + N1 a (1 - cos θ) + T1 a sin θ - P a sin(θ - φ) H(θ - φ) (equation 4.19)."""
        with WorkingPrecision():
            here, past = ([arb(1), 1 - x.cos(), x.sin()] for x in self._angles(theta))
            return self._combine(here, past)

    def normal(self, theta: float) -> float:
        """N = N1 cos θ - T1 sin θ + P sin(θ - φ) H(θ - φ) (equation 4.19)."""
        with WorkingPrecision():
            here, past = ([arb(0), x.cos(), -x.sin()] for x in self._angles(theta))
            return self._combine(here, past) / self.radius

    def shear(self, theta: float) -> float:
        """T = N1 sin θ + T1 cos θ - P cos(θ - φ) H(θ - φ) (equation 4.19)."""
        with WorkingPrecision():
            angle, past = self._angles(theta)
            step = arb(int(theta >= self.at))
            here = [arb(0), angle.sin(), angle.cos()]
            return self._combine(here, [arb(0), arb(0), step * past.cos()]) / self.radius

    @cached_property
    def _end_forces(self) -> list[arb]:
        """M1, N1 a and T1 a, from u = u' = v = 0 at θ = α (equation 4.31)."""
        stretching = self._stretching()
        matrix, loaded = (
            [_radial(angle), _slope(angle), _tangential(angle, stretching)]
            for angle in self._angles(self.span)
        )
        right = arb_mat([[row[2] * self.force * self.radius] for row in loaded])
        return list(arb_mat(matrix).solve(right, algorithm="approx").entries())

    @property
    def _compliance(self) -> float:
        return self.radius**2 / (self.E * self.I)

    def _stretching(self) -> arb:
        return arb(self.I) / self.A / arb(self.radius) ** 2

    def _tangential(self, theta: float, stretching: arb) -> float:
        here, past = (_tangential(angle, stretching) for angle in self._angles(theta))
        return self._compliance * self._combine(here, past)

    def _combine(self, here: list[arb], past: list[arb]) -> float:
        """Sum the end forces' terms; from φ on, P acts as one more end shear of -P."""
        ends = sum(term * force for term, force in zip(here, self._end_forces, strict=True))
        return float(ends - past[2] * self.force * self.radius)

    def _angles(self, theta: float) -> tuple[arb, arb]:
        """θ and (θ - φ) H(θ - φ)."""
        self._check_on_arc(theta, "the probe")
        return arb(theta), arb(theta) - self.at if theta > self.at else arb(0)

    def _check_on_arc(self, angle: float, what: str) -> None:
        slack = 1e-9 * self.span
        if not -slack <= angle <= self.span + slack:
            raise ModelError(f"{what} at {angle} rad is off the arc, which ends at {self.span} rad")
