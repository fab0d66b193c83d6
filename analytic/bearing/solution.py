"""A bearing in equilibrium, element by element, at one cage angle or at many."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from analytic.bearing.influence import Influence, influence_of
from analytic.bearing.model import Bearing, ElasticBed, ExposedArc
from analytic.bearing.raceways import contact_constant
from analytic.bearing.sharing import Floats, Law, share
from analytic.dispatch import solve as solve_member
from analytic.errors import ModelError
from analytic.model import Force, Ring, Support
from analytic.solution import Solution
from analytic.theory import theory_named


@dataclass(frozen=True, eq=False)
class Sweep:
    """Equilibria at n cage angles. The attributes are `Equilibrium`'s, with a row for each."""

    bearing: Bearing
    element_angles: Floats
    element_loads: Floats
    shift: Floats
    stiffness: Floats
    _influence: Influence = field(repr=False)

    def displacement(self, probe: float) -> Floats:
        """The outer ring's outward displacement at the angle `probe`."""
        at = np.full((len(self.element_angles), 1), probe)
        forces = self.element_loads * math.cos(self.bearing.contact_angle)
        return np.asarray(np.vecdot(self._influence(at, self.element_angles)[:, 0], forces))


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The state of a bearing at one cage angle.

    Attributes:
        element_loads: along each contact normal; the radial part is cos β of it.
        shift: the inner ring's, from the housing's centre, along the load line and across it.
        stiffness: d(radial load)/d(shift along the load line), the ring being free to move across.
    """

    element_angles: Floats
    element_loads: Floats
    shift: Floats
    stiffness: float
    _sweep: Sweep = field(repr=False)
    _theory: str = field(repr=False)

    def displacement(self, probe: float) -> float:
        """The outer ring's outward displacement at the angle `probe`."""
        return float(self._sweep.displacement(probe)[0])

    @cached_property
    def ring(self) -> Solution:
        """The outer ring under the elements' forces, with all the fields of any ring."""
        bearing = self._sweep.bearing
        if bearing.outer_ring is None:
            raise ModelError("the outer ring is rigid, so it has no fields; give an outer_ring")
        section, housing = bearing.outer_ring.section, bearing.outer_ring.housing
        cosine = math.cos(bearing.contact_angle)
        forces = [
            Force(float(angle), radial=float(load) * cosine)
            for angle, load in zip(self.element_angles, self.element_loads, strict=True)
            if load
        ]
        supports: list[Support] = []
        if isinstance(housing, ElasticBed):
            section = replace(section, foundation=housing.stiffness)
        elif isinstance(housing, ExposedArc):
            supports = [Support.fixed(housing.centre + end * housing.span / 2) for end in (-1, 1)]
            forces = [force for force in forces if housing.exposes(force.at)]
        else:
            supports = list(housing.supports)
        member = Ring(bearing.outer_ring.radius, section, supports=supports, loads=forces)
        return solve_member(member, self._theory)


def solve(
    bearing: Bearing, radial_load: float, cage_angle: float = 0.0, theory: str = "euler-bernoulli"
) -> Equilibrium:
    """Share the load among the elements, with element 0 at `cage_angle` from the load line.

    `theory` is the outer ring's. Raises `ConvergenceError` rather than give unbalanced loads.
    """
    one = sweep(bearing, radial_load, [cage_angle], theory)
    stiffness = float(one.stiffness[0])
    return Equilibrium(
        one.element_angles[0], one.element_loads[0], one.shift[0], stiffness, one, theory
    )


def sweep(
    bearing: Bearing, radial_load: float, cage_angles: ArrayLike, theory: str = "euler-bernoulli"
) -> Sweep:
    """`solve` at every one of `cage_angles`, all in one pass."""
    cages = np.asarray(cage_angles, dtype=float).reshape(-1, 1)
    if not 0 <= radial_load < math.inf:
        raise ModelError(f"radial_load is {radial_load:g}; it must be zero or more")
    if not cages.size or not np.isfinite(cages).all():
        raise ModelError("the cage angles must be one or more finite numbers")
    angles = cages + math.tau * np.arange(bearing.count) / bearing.count
    influence = influence_of(bearing.outer_ring, theory_named(theory))
    # A radial squeeze δ closes the contacts by δ cos β, and cos β of their load is radial.
    cosine, exponent = math.cos(bearing.contact_angle), bearing.exponent
    law = Law(contact_constant(bearing) * cosine ** (exponent + 1), exponent)
    forces, shift, matrix = share(angles, influence(angles, angles), law, bearing.play, radial_load)
    along, mixed, across = matrix[:, 0, 0], matrix[:, 0, 1], matrix[:, 1, 1]
    relief = np.divide(mixed**2, across, out=np.zeros_like(along), where=across > 1e-18 * along)
    return Sweep(bearing, angles, forces / cosine, shift, along - relief, influence)
