"""The outer ring's influence coefficients by the energy method.

G(θ, φ) is the outward displacement at θ under a unit outward force at φ. Inside this module
lengths are in ring radii and flexibilities in R³/EI. The complementary energy per length is

    (stretch N² + shear V² + bend M² + 2 couple N M) / 2.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from analytic.bearing.model import SAME_ANGLE, DiscreteSupports, ElasticBed, ExposedArc, OuterRing
from analytic.bearing.sharing import Floats
from analytic.energy.laws import winkler_number
from analytic.errors import MechanismError, ModelError
from analytic.model import Support
from analytic.theory import Theory

# The integrands are trigonometric of degree 2, which 16 points take round a full turn to 1e-18.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(16)


class Influence(Protocol):
    """G for each row of `at` (n, m) against the same row of `loaded` (n, Z), as (n, m, Z)."""

    def __call__(self, at: Floats, loaded: Floats) -> Floats: ...


def influence_of(ring: OuterRing | None, theory: Theory) -> Influence:
    """The coefficients of a ring in its housing; zero for a rigid one."""
    if ring is None:
        return lambda at, loaded: np.zeros((*at.shape, loaded.shape[1]))
    energy = _Energy.of(ring, theory)
    if isinstance(ring.housing, ElasticBed):
        return _Bedded(energy, ring.housing.stiffness * ring.radius * energy.unit)
    return _ForceMethod(energy, ring.housing, ring.radius)


@dataclass(frozen=True)
class _Energy:
    unit: float
    stretch: float
    shear: float
    bend: float = 1.0
    couple: float = 0.0

    @classmethod
    def of(cls, ring: OuterRing, theory: Theory) -> "_Energy":
        slender, radius = theory.compliance(ring.section), ring.radius
        unit = radius**3 * slender.bending
        stretch, shear = radius * slender.axial / unit, radius * slender.shear / unit
        if not theory.thick:
            return cls(unit, stretch, shear)
        # Winkler: (N + M/R)² / 2EA + M² / (2 EA Z0 R²).
        assert ring.section.shape is not None
        number = winkler_number(ring.section.shape, radius)
        return cls(unit, stretch, shear, stretch * (1 + 1 / number), stretch)


class _ForceMethod:
    """Release the ring to a cantilever, and restore its supports by Castigliano's theorem.

    The cantilever is the exposed arc, or the whole ring slit at angle 0. A load is described by
    its wrench (x force, y force, moment) in axes at the cantilever's middle, x outward, which keeps
    the digits of a short arc.
    """

    def __init__(self, energy: _Energy, housing: ExposedArc | DiscreteSupports, radius: float):
        self.energy, self.start, self.span = energy, 0.0, math.tau
        restraints = np.zeros((0, 5))
        if isinstance(housing, ExposedArc):
            self.start, self.span = housing.centre - housing.span / 2, housing.span
        else:
            restraints = _restraints(housing, radius)
        places = restraints[:, 0]
        wrenches = self._wrenches(places, *restraints[:, 1:4].T)
        self.motions = _whole_body_motions(wrenches) if self.span == math.tau else np.zeros((3, 0))
        # The redundants: the three forces at the free end, then the supports' reactions.
        self.redundants = self._loads(
            np.append([self.span] * 3, places)[None], np.vstack([np.eye(3), wrenches])[None]
        )
        springs = np.diag(np.append(np.zeros(3), restraints[:, 4] / energy.unit))
        flexibility = _mutual(self.redundants, self.redundants)[0] + springs
        balance = np.vstack([np.zeros_like(self.motions), wrenches @ self.motions])
        free = np.zeros((balance.shape[1],) * 2)
        self.conditions = np.block([[flexibility, balance], [balance.T, free]])

    def __call__(self, at: Floats, loaded: Floats) -> Floats:
        forces, gaps = self._radial(loaded)
        probes, weights = (forces, gaps) if at is loaded else self._radial(at)
        restoring = np.linalg.solve(self.conditions, gaps.reshape(-1, gaps.shape[-1]).T)
        restored = weights @ restoring.T.reshape(gaps.shape).mT
        return self.energy.unit * (_mutual(probes, forces) - restored)

    def _radial(self, angles: Floats) -> tuple["_Loads", Floats]:
        """Unit outward forces, and what each contributes to the conditions."""
        places = (angles - self.start) % math.tau
        # Where the housing is rigid, a force acts as it does on the clamp: nothing moves.
        places = np.where((places > SAME_ANGLE) & (places < self.span - SAME_ANGLE), places, 0)
        for held in np.unique(self.redundants.places[0, 3:]):
            places[np.abs(places - held) < SAME_ANGLE] = held
        loads = self._loads(places, self._wrenches(places, 1, 0, 0))
        gaps = [_mutual(loads, self.redundants), loads.wrenches @ self.motions]
        return loads, np.concatenate(gaps, axis=-1)

    def _wrenches(
        self, places: Floats, radial: Floats | int, along: Floats | int, couple: Floats | int
    ) -> Floats:
        cos, sin, sag = self._geometry(places)
        x, y = radial * cos - along * sin, radial * sin + along * cos
        return np.stack([x, y, couple - sag * y - sin * x], axis=-1)

    def _geometry(self, places: Floats) -> tuple[Floats, Floats, Floats]:
        angles = places - self.span / 2
        sag = 2 * np.sin(angles / 2) ** 2
        return 1 - sag, np.sin(angles), sag

    def _loads(self, places: Floats, wrenches: Floats) -> "_Loads":
        """The unit-load integrals from the clamp to each load."""
        cos, sin, sag = self._geometry(places[..., None] * (1 + _POINTS) / 2)
        x, y, couple = (wrenches[..., index, None] for index in range(3))
        normal, shear, moment = y * cos - x * sin, x * cos + y * sin, couple + x * sin + y * sag
        strain = self.energy.stretch * normal + self.energy.couple * moment
        slip = self.energy.shear * shear
        bend = self.energy.bend * moment + self.energy.couple * normal
        rates = [(bend - strain) * sin + slip * cos, strain * cos + slip * sin + bend * sag, bend]
        motions = np.stack([rate @ _WEIGHTS for rate in rates], axis=-1) * places[..., None] / 2
        return _Loads(places, wrenches, motions)


@dataclass(frozen=True)
class _Loads:
    """Unit loads on the cantilever, and the rigid motion that each gives to the part beyond it."""

    places: Floats
    wrenches: Floats
    motions: Floats


def _mutual(first: _Loads, second: _Loads) -> Floats:
    """Maxwell: the work of the farther load on the motion that the nearer one causes."""
    nearer = first.places[..., :, None] <= second.places[..., None, :]
    return np.where(nearer, first.motions @ second.wrenches.mT, first.wrenches @ second.motions.mT)


def _whole_body_motions(wrenches: Floats) -> Floats:
    """The motions that the supports must hold. Radial forces do no work on a spin."""
    motions = np.array([[1.0, 0, 0], [0, 1, 1], [0, 0, 1]])
    if not np.any(np.abs(wrenches @ motions[:, 2]) > 1e-9):
        motions = motions[:, :2]
    if len(wrenches) < 2 or np.linalg.matrix_rank(wrenches @ motions, 1e-9) < motions.shape[1]:
        raise MechanismError(
            "the outer ring's supports leave its centre free to move; hold it in two directions"
        )
    return motions


def _restraints(housing: DiscreteSupports, radius: float) -> Floats:
    """Rows of (place, radial, tangential, couple, 1/stiffness), none of them repeating another."""
    rows: list[list[float]] = []
    for support in housing.supports:
        if support.settle:
            raise ModelError("the outer ring's supports cannot settle")
        place = float(support.at) % math.tau
        same = (
            row[0] for row in rows if abs(math.remainder(row[0] - place, math.tau)) < SAME_ANGLE
        )
        place = next(same, place)
        for direction in support.fix:
            held = [row[1:4] for row in rows if row[0] == place and not row[4]]
            axis = _axis(support, direction)
            if np.linalg.matrix_rank([*held, axis], 1e-9) > len(held):
                rows.append([place, *axis, 0.0])
        for direction, stiffness in support.springs.items():
            if not 0 <= stiffness < math.inf:
                raise ModelError(f"a spring's stiffness is {stiffness}; it must be zero or more")
            lever = radius if direction == "rotation" else 1
            if stiffness:
                rows.append([place, *_axis(support, direction), lever**2 / stiffness])
    return np.array(rows, dtype=float).reshape(-1, 5)


def _axis(support: Support, direction: str) -> list[float]:
    if direction == "rotation":
        return [0.0, 0.0, 1.0]
    turn = support.angle + (math.pi / 2 if direction in ("y", "tangential") else 0)
    turn -= support.at if direction in ("x", "y") else 0
    return [math.cos(turn), math.sin(turn), 0.0]


class _Bedded:
    """Least energy, one harmonic at a time, with the series summed in closed form.

    Under the load cos nθ the ring's flexibility is (a + b n²)/(n² - 1)². In parallel with the bed
    k it is c(n²), where c(x) = (a + b x) / ((x - 1)² + k (a + b x)), and G = Σ c cos nθ / 2π over
    all whole n. Each partial fraction sums by Σ cos nθ / (n² + z²) = π cosh z(π - θ) / (z sinh πz).
    """

    def __init__(self, energy: _Energy, bed: float) -> None:
        a, b = energy.bend - 2 * energy.couple + energy.stretch, energy.shear
        middle = 1 - bed * b / 2
        half = cmath.sqrt((bed * b / 2) ** 2 - bed * (a + b))
        # At a double root the fractions cancel. Parting the roots errs by the gap squared.
        half = half if abs(half) > 4e-6 * abs(middle - 1) else 4e-6 * abs(middle - 1)
        far = middle - half
        roots = (far, (1 + bed * a) / far if middle < -1 else middle + half)
        self.terms = [
            ((a + b * root) / (root - other), cmath.sqrt(-root))
            for root, other in (roots, roots[::-1])
        ]
        # A uniform load only stretches the ring, so n = 0 does not follow c(x).
        swelling = energy.stretch - energy.couple**2 / energy.bend
        self.uniform = swelling / (1 + bed * swelling) - a / (1 + bed * a)
        self.unit = energy.unit

    def __call__(self, at: Floats, loaded: Floats) -> Floats:
        shape = (*at.shape, loaded.shape[1])
        if at is loaded:
            # The elements keep their spacing as the cage turns, and the bed is the same all round.
            at = loaded = loaded[:1]
        apart = (at[..., :, None] - loaded[..., None, :]) % math.tau
        total = np.full(apart.shape, self.uniform)
        for weight, z in self.terms:
            waves = np.exp(-z * apart) + np.exp(z * (apart - math.tau))
            total += (weight * math.pi / (z * -np.expm1(-math.tau * z)) * waves).real
        return np.broadcast_to(self.unit * total / math.tau, shape)
