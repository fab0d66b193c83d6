"""Section laws: strains and fibre stresses from the normal force N, shear V and moment M.

With ε the strain of the centroid line, γ the shear strain and κ = dθ/ds,

    thin bar:   ε = N/EA             γ = V/GAs    κ = M/EI
    Winkler:    ε = (N + kM)/EA      γ = V/GAs    κ = M/EJ + kε      J = Z0·A/k²

where k is the curvature of the centroid line, positive counter-clockwise.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fe.arrays import Batch, Floats, Indices, Varying
from fe.errors import ModelError
from fe.frame import Frame
from fe.mesh import Mesh, numbered
from fe.outline import gyration
from fe.section import Section
from fe.theories import Theory

Value: TypeAlias = Floats | float
AXIAL, SHEAR, BENDING, COUPLING = range(4)


def strains_from(compliance: Floats, resultants: Floats) -> Floats:
    """(ε, γ, κ) from (N, V, M) and the four entries that `SectionLaw.compliance` gives."""
    normal, shear, moment = resultants
    strains = np.empty(np.broadcast(resultants, compliance[AXIAL]).shape)
    strains[0] = compliance[AXIAL] * normal + compliance[COUPLING] * moment
    strains[1] = compliance[SHEAR] * shear
    strains[2] = compliance[BENDING] * moment + compliance[COUPLING] * normal
    return strains


@dataclass(frozen=True)
class _Sites:
    """Points of a mesh that share one section."""

    section: Section
    theory: Theory
    mesh: Mesh
    elements: Batch
    fractions: Floats

    def read(self, name: str, value: Varying | None, zero_allowed: bool = False) -> Value:
        if value is None:
            raise ModelError(f"the {self.theory.name} theory needs the section's {name}")
        rule = "zero or positive" if zero_allowed else "positive"
        if not callable(value):
            if not (0 < value < math.inf or (zero_allowed and value == 0)):
                raise ModelError(f"the section's {name} must be {rule} and finite, not {value}")
            return float(value)
        positions = self.mesh.positions(self.elements, self.fractions)
        values: Floats = np.asarray(value(positions), dtype=float) + np.zeros_like(positions)
        good = np.isfinite(values) & (values >= 0 if zero_allowed else values > 0)
        if not good.all():
            raise ModelError(
                f"the section's {name} must be {rule} and finite, "
                f"but is {values[~good][0]:.6g} at s = {positions[~good][0]:.6g}"
            )
        return values

    def curvature(self) -> Floats | None:
        """The curvature k, where the theory minds it and the bar has any."""
        if not self.theory.thick or not self.mesh.angles[self.elements].any():
            return None
        return self.mesh.angles[self.elements] / self.mesh.lengths[self.elements]

    def outline(self, curvature: Value) -> tuple[Value, Floats]:
        """Half the depth, and J/A."""
        shape = self.section.shape
        if shape is None:
            raise ModelError("fibre stresses and Winkler's theory need the section's shape")
        depth = self.read("depth", shape.depth)
        bore = self.read("bore", shape.bore, zero_allowed=True)
        if np.any(bore >= depth):
            raise ModelError("the section's bore must be less than its diameter")
        if np.any(np.abs(curvature) * depth >= 2 * (1 - 1e-12)):
            raise ModelError("the section is too deep: it reaches the centre of curvature")
        return depth / 2, gyration(shape.kind, depth, bore, curvature)

    def compliance(self) -> tuple[Value, ...]:
        section, theory = self.section, self.theory
        modulus, inertia = self.read("E", section.E), self.read("I", section.I)
        axial: Value = 0.0
        shear: Value = 0.0
        if theory.stretches and section.A is not None:
            axial = 1 / modulus / self.read("A", section.A)
        if theory.shears:
            shear = 1 / self.read("G", section.G) / self.read("shear_area", section.shear_area)
        curvature = self.curvature()
        if curvature is None:
            return axial, shear, 1 / modulus / inertia, 0.0
        area = self.read("A", section.A)
        inertia = np.where(curvature == 0, inertia, area * self.outline(curvature)[1])
        return axial, shear, 1 / modulus / inertia + curvature**2 * axial, curvature * axial

    def stress(self, side: int) -> tuple[Value, ...]:
        """The fibre's stress per unit N and per unit M: σ = (N + kM)/A + My/(J(1 + ky))."""
        inertia, bent = self.read("I", self.section.I), self.curvature()
        curvature = 0.0 if bent is None else bent
        half, square = self.outline(curvature)
        area = inertia / square if self.section.A is None else self.read("A", self.section.A)
        inertia = np.where(curvature == 0, inertia, area * square)
        fibre = side * half
        return 1 / area, curvature / area + fibre / (inertia * (1 + curvature * fibre))

    def foundation(self) -> tuple[Value, ...]:
        return (self.read("foundation", self.section.foundation, zero_allowed=True),)

    def stretchiness(self) -> tuple[Value, ...]:
        return (1 / self.read("E", self.section.E) / self.read("A", self.section.A),)


class SectionLaw:
    """A frame's sections under one theory, read at `fractions` of the way along `elements`.

    Results broadcast against those points, and have one more axis in front.
    """

    def __init__(self, frame: Frame, theory: Theory) -> None:
        self.mesh, self.theory = frame.mesh, theory
        given = frame.sections
        self.sections = (given,) if isinstance(given, Section) else tuple(given)
        self.section_of: Indices | None = None
        if frame.section_of is not None:
            self.section_of = numbered(frame.section_of, len(self.sections), "section")
            if self.section_of.shape != (len(self.mesh.elements),):
                raise ModelError("section_of must give one section number for each element")
        elif len(self.sections) != 1:
            raise ModelError("give one section, or say with section_of which each element has")
        self.bedded = any(section.foundation != 0 for section in self.sections)
        self.tapered = any(callable(each.E) or callable(each.I) for each in self.sections)

    def compliance(self, elements: Batch, fractions: Floats) -> Floats:
        """The entries AXIAL, SHEAR, BENDING and COUPLING (of N with M) of the law."""
        return self._gather(_Sites.compliance, 4, elements, fractions)

    def stress(self, side: int, elements: Indices, fractions: Floats) -> Floats:
        """Stress per unit N and per unit M in the right-hand (+1) or left-hand (-1) fibre."""
        return self._gather(lambda sites: sites.stress(side), 2, elements, fractions)

    def foundation(self, elements: Batch, fractions: Floats) -> Floats:
        """The bed's modulus."""
        return self._gather(_Sites.foundation, 1, elements, fractions)

    def stretchiness(self, elements: Batch, fractions: Floats) -> Floats:
        """1/EA up to a factor, by which axially rigid members share a load."""
        if any(section.A is None for section in self.sections):
            return np.ones((1, 1, 1))
        return self._gather(_Sites.stretchiness, 1, elements, fractions)

    def _gather(
        self,
        read: Callable[[_Sites], tuple[Value, ...]],
        count: int,
        elements: Batch,
        fractions: Floats,
    ) -> Floats:
        if self.section_of is None:
            values = read(_Sites(self.sections[0], self.theory, self.mesh, elements, fractions))
            result = np.empty((count, *np.broadcast(fractions, *values).shape))
            for row, value in enumerate(values):
                result[row] = value
            return result
        numbers, along = np.broadcast_arrays(np.arange(len(self.section_of))[elements], fractions)
        owners = self.section_of[numbers]
        result = np.empty((count, *owners.shape))
        for number, section in enumerate(self.sections):
            own = owners == number
            if own.any():
                sites = _Sites(section, self.theory, self.mesh, numbers[own], along[own])
                for row, value in enumerate(read(sites)):
                    result[row, own] = value
        return result
