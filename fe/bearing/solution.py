"""A bearing solved by finite elements, at one cage angle or through many."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fe.arrays import Floats
from fe.bearing.contact import spring_law
from fe.bearing.model import Bearing
from fe.bearing.newton import Springs
from fe.bearing.race import Race, Track, member
from fe.errors import ModelError
from fe.members.solution import Solution
from fe.solving import solve as solve_member

SWEEP_ELEMENTS = 144


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The state of a bearing at one cage angle.

    Attributes:
        element_loads: along each contact normal.
        shift: the inner ring's, along the load line and across it.
        stiffness: d(radial load)/d(shift along the load line), the ring being free to move across.
        elements: how many the outer ring has; with rigid rings, how many springs there are.
    """

    element_angles: Floats
    element_loads: Floats
    shift: Floats
    stiffness: float
    elements: int
    _race: Race | None = field(repr=False)
    _forces: Floats = field(repr=False)
    _nodes_at: Sequence[float] = field(repr=False)

    @cached_property
    def ring(self) -> Solution:
        """The outer ring under the elements' forces, with all the fields of any ring."""
        race, angles = self._race, self.element_angles.tolist()
        if race is None:
            raise ModelError("a rigid outer ring has no fields; give the bearing an outer_ring")
        return solve_member(
            member(race.ring, angles, self._forces.tolist()),
            race.theory,
            elements=race.elements,
            halvings=race.halvings,
            element=race.element,
            nodes_at=[*angles, *self._nodes_at],
        )


@dataclass(frozen=True, eq=False)
class Sweep:
    """A row for each cage angle, with the outer ring's outward `displacement` at the probe."""

    element_angles: Floats
    element_loads: Floats
    shift: Floats
    stiffness: Floats
    displacement: Floats


def solve(
    bearing: Bearing,
    radial_load: float,
    cage_angle: float = 0.0,
    theory: str = "euler-bernoulli",
    elements: int = 64,
    halvings: int = 0,
    element: str = "curved",
    nodes_at: Sequence[float] = (),
) -> Equilibrium:
    """Balance the load with element 0 at `cage_angle` from the load line.

    The other arguments mesh the outer ring as `fe.solve` does, with a node under every element.
    """
    angles = _angles(bearing, [cage_angle])
    flexibility: Floats = np.zeros((bearing.count,) * 2)
    race, meshed = None, bearing.count
    if bearing.outer_ring:
        race = Race(bearing.outer_ring, theory, elements, halvings, element)
        frame = race.frame([*angles[0].tolist(), *nodes_at])
        flexibility, meshed = race.flexibility(frame, angles[0]), len(frame.mesh.elements)
    forces, shift, stiffness = _balance(bearing, radial_load, angles, flexibility[None])
    loads = forces[0] / math.cos(bearing.contact_angle)
    return Equilibrium(
        angles[0], loads, shift[0], float(stiffness[0]), meshed, race, forces[0], nodes_at
    )


def sweep(
    bearing: Bearing,
    radial_load: float,
    cage_angles: ArrayLike,
    probe: float = 0.0,
    theory: str = "euler-bernoulli",
    elements: int = SWEEP_ELEMENTS,
    halvings: int = 0,
) -> Sweep:
    """Balance the load at every one of `cage_angles`, on one mesh of at least `elements`."""
    return sweeper(bearing, probe, theory, elements, halvings)(radial_load, cage_angles)


def sweeper(
    bearing: Bearing, probe: float, theory: str, elements: int, halvings: int
) -> Callable[[float, ArrayLike], Sweep]:
    """`sweep` as a function of the load and the cage angles, with the ring solved only once."""
    track = None
    if bearing.outer_ring:
        race = Race(bearing.outer_ring, theory, elements, halvings)
        track = Track(race, probe, math.tau / bearing.count)

    def swept(radial_load: float, cage_angles: ArrayLike) -> Sweep:
        angles = _angles(bearing, cage_angles)
        rigid = np.zeros((*angles.shape, bearing.count)), np.zeros_like(angles)
        flexibility, to_probe = track.flexibility(angles) if track else rigid
        forces, shift, stiffness = _balance(bearing, radial_load, angles, flexibility)
        loads = forces / math.cos(bearing.contact_angle)
        return Sweep(angles, loads, shift, stiffness, np.sum(to_probe * forces, axis=1))

    return swept


def _angles(bearing: Bearing, cage_angles: ArrayLike) -> Floats:
    cages = np.asarray(cage_angles, dtype=float).ravel()
    if not (cages.size and np.isfinite(cages).all()):
        raise ModelError("give one or more finite cage angles")
    return np.asarray(cages[:, None] + np.linspace(0, math.tau, bearing.count, endpoint=False))


def _balance(
    bearing: Bearing, load: float, angles: Floats, flexibility: Floats
) -> tuple[Floats, Floats, Floats]:
    if not 0 <= load < math.inf:
        raise ModelError(f"the radial load must be zero or more, not {load:g}")
    constant, exponent = spring_law(bearing)
    # The spring is inclined: it sees cos β of a radial motion, and cos β of its force is radial.
    lean = math.cos(bearing.contact_angle)
    springs = Springs(angles, flexibility, lean * constant * lean**exponent, exponent, bearing.gap)
    return springs.solve(load)
