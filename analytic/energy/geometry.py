"""Centrelines, and the two ways to state what happens at a section.

A `State` is referred to the origin: (ax, ay, φ) is the rigid motion that moves the section as it
does move, and (Fx, Fy, Mo) the force across the section with its moment about the origin. Only a
load changes the force, and only deformation changes the motion. A `Local` is the same in the
section's own directions, as fields report it.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from analytic.energy.arithmetic import Arithmetic, Scalar

Triple: TypeAlias = tuple[Scalar, Scalar, Scalar]

Action: TypeAlias = Triple
"""A force and its moment about the origin. For a unit force, its product with a motion
(ax, ay, φ) is the displacement along that force."""

State: TypeAlias = tuple[Scalar, Scalar, Scalar, Scalar, Scalar, Scalar]
"""(ax, ay, φ, Fx, Fy, Mo); the force is that of the part ahead on the part behind."""

AT_REST: State = (0, 0, 0, 0, 0, 0)


class Local(NamedTuple):
    """`radial` and `shear` point to the right-hand side: outward on a ring, down on a beam."""

    radial: Scalar
    tangential: Scalar
    rotation: Scalar
    shear: Scalar
    normal: Scalar
    moment: Scalar


class Frame(NamedTuple):
    """The right-hand normal (cos, sin) at a section; the tangent is (-sin, cos).

    The arms are the moments about the origin of unit forces along the normal and the tangent.
    """

    cos: Scalar
    sin: Scalar
    radial_arm: Scalar
    tangential_arm: Scalar

    def point(self) -> tuple[Scalar, Scalar]:
        """x and y of the section's centroid."""
        cos, sin, radial_arm, tangential_arm = self
        return cos * tangential_arm + sin * radial_arm, sin * tangential_arm - cos * radial_arm

    def unit(self, direction: str) -> Action:
        """The unit force, or for "rotation" the unit couple, in `direction`."""
        if direction == "rotation":
            return 0, 0, 1
        if direction == "radial":
            return self.cos, self.sin, self.radial_arm
        if direction == "tangential":
            return -self.sin, self.cos, self.tangential_arm
        x, y = self.point()
        return (1, 0, -y) if direction == "x" else (0, 1, x)

    def pivot(self) -> Triple:
        """The unit rotation about the section; its product with a force gives the moment there."""
        x, y = self.point()
        return y, -x, 1

    def action(self, radial: Scalar, tangential: Scalar) -> Action:
        """The force with these components, acting at the section."""
        return (
            radial * self.cos - tangential * self.sin,
            radial * self.sin + tangential * self.cos,
            radial * self.radial_arm + tangential * self.tangential_arm,
        )

    def local(self, state: State) -> Local:
        """`state` in the section's own directions."""
        cos, sin, radial_arm, tangential_arm = self
        ax, ay, rotation, fx, fy, about_origin = state
        shear, normal = cos * fx + sin * fy, cos * fy - sin * fx
        return Local(
            cos * ax + sin * ay + rotation * radial_arm,
            cos * ay - sin * ax + rotation * tangential_arm,
            rotation,
            shear,
            normal,
            about_origin - shear * radial_arm - normal * tangential_arm,
        )

    def state(self, local: Local) -> State:
        """The inverse of `local`."""
        radial = local.radial - local.rotation * self.radial_arm
        ax, ay, _ = self.action(radial, local.tangential - local.rotation * self.tangential_arm)
        fx, fy, about_origin = self.action(local.shear, local.normal)
        return ax, ay, local.rotation, fx, fy, about_origin + local.moment


class Centreline(NamedTuple):
    """A circle about the origin, or the x axis when `radius` is None."""

    arithmetic: Arithmetic
    radius: Scalar | None

    @property
    def speed(self) -> Scalar:
        """Length per unit of the position s."""
        return 1 if self.radius is None else self.radius

    def frame(self, position: Scalar) -> Frame:
        """The section at `position`."""
        if self.radius is None:
            return Frame(0, -1, -position, 0)
        return Frame(*self.arithmetic.cos_sin(position), 0, self.radius)


def dot(first: Triple, second: Triple) -> Scalar:
    """The work of a force on a motion."""
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def add(total: Triple, term: Triple, factor: Scalar) -> Triple:
    """total + factor · term."""
    return total[0] + factor * term[0], total[1] + factor * term[1], total[2] + factor * term[2]
