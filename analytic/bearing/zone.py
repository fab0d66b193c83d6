"""Load sharing by the classical formulas, for rigid rings."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analytic.bearing.model import Bearing
from analytic.bearing.raceways import contact_constant
from analytic.errors import ModelError


def stribeck_factor(count: int, exponent: float = 1.5) -> float:
    """Z P_max / Q = Z / Σ cos^(n+1) ψ, with no clearance and an element on the load line."""
    cosines = np.cos(math.tau * np.arange(count) / count)
    return count / float(np.sum(np.maximum(cosines, 0) ** (exponent + 1)))


def stribeck_load(bearing: Bearing, radial_load: float) -> float:
    """The rule of thumb that allows for clearance: 5Q / (Z cos β), with 4.6 for rollers."""
    factor = 5.0 if bearing.kind == "ball" else 4.6
    return factor * radial_load / (bearing.count * math.cos(bearing.contact_angle))


def sjovall_integral(extent: float, exponent: float = 1.5) -> float:
    """Jr(ε) = (1/2π) ∫ [1 - (1 - cos ψ) / 2ε]^n cos ψ dψ over the loaded zone.

    With sin(ψ/2) as the variable it is Euler's integral for Gauss's hypergeometric function.
    """
    from scipy.special import beta, hyp2f1

    if not extent >= 0:
        raise ModelError(f"the load zone's extent is {extent:g}; it must be zero or more")
    if extent > 1:
        return exponent / (4 * extent) * float(hyp2f1(1 - exponent, 1.5, 3, 1 / extent))
    scale = 2 * exponent * math.sqrt(extent) / math.pi
    return scale * float(beta(1.5, exponent) * hyp2f1(-0.5, 1.5, exponent + 1.5, extent))


@dataclass(frozen=True)
class LoadZone:
    """Harris's distribution P = P_max [1 - (1 - cos ψ) / 2ε]^n, the limit of many elements.

    `extent` is ε = (1 - Cd / (2 shift)) / 2: a half with no clearance, over 1 when every element
    is loaded.
    """

    extent: float
    peak_load: float
    shift: float
    exponent: float

    def load(self, angles: ArrayLike) -> NDArray[np.float64]:
        """The load on an element at each angle from the load line."""
        fall = (1 - np.cos(np.asarray(angles, dtype=float))) / 2
        if self.extent == 0:
            return np.zeros(fall.shape)
        return np.asarray(self.peak_load * np.maximum(1 - fall / self.extent, 0) ** self.exponent)


def load_zone(bearing: Bearing, radial_load: float) -> LoadZone:
    """Solve Q = Z P_max Jr(ε) cos β, with P_max = K ((shift - Cd/2) cos β)^n."""
    from scipy.optimize import brentq

    if not 0 <= radial_load < math.inf:
        raise ModelError(f"radial_load is {radial_load:g}; it must be zero or more")
    cosine, exponent, half = math.cos(bearing.contact_angle), bearing.exponent, bearing.play / 2
    constant = contact_constant(bearing)

    def zone(travel: float) -> LoadZone:
        """The zone once the inner ring is `travel` past where it first meets resistance."""
        shift, approach = travel + max(half, 0), travel + max(-half, 0)
        at_rest = math.inf if half < 0 else 0.0
        extent = approach / (2 * shift) if shift else at_rest
        return LoadZone(extent, constant * (approach * cosine) ** exponent, shift, exponent)

    def excess(travel: float) -> float:
        trial = zone(travel)
        carried = trial.peak_load * sjovall_integral(trial.extent, exponent)
        return bearing.count * carried * cosine - radial_load

    if radial_load == 0:
        return zone(0.0) if half < 0 else LoadZone(0.0, 0.0, 0.0, exponent)
    reach = math.pow(radial_load / constant, 1 / exponent)
    while excess(reach) < 0:
        reach *= 2
    return zone(brentq(excess, 0, reach, xtol=1e-16 * reach, rtol=1e-15))
