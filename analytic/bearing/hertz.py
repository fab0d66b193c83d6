"""Contact of two smooth elastic bodies.

A `curvature` is the sum of both bodies' in one principal plane, convex positive. `modulus` is E*,
with 1/E* = (1 - ν1²)/E1 + (1 - ν2²)/E2.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from analytic.errors import ModelError


@dataclass(frozen=True)
class Contact:
    """A loaded contact: an ellipse, or for a roller a strip whose `semi_major` is half its length.

    `pressure` is the peak, `approach` how far distant points of the two bodies close up, and
    `stiffness` is d(load)/d(approach).
    """

    load: float
    semi_major: float
    semi_minor: float
    pressure: float
    approach: float
    stiffness: float


def point_contact(load: float, curvatures: tuple[float, float], modulus: float) -> Contact:
    """Hertz's solution, with k = a/b and the complete elliptic integrals K and E of 1 - 1/k².

    a³ = 3 k² E Q / (π Σρ E*),   p = 3Q / (2π a b),   δ = 3 K Q / (2π a E*)
    """
    _check(load, *curvatures, modulus)
    ratio = ellipticity(max(curvatures) / min(curvatures))
    first, second = _elliptic_integrals(ratio)
    major = (3 * ratio**2 * second / (math.pi * sum(curvatures) * modulus)) ** (1 / 3)
    approach = 3 * first / (2 * math.pi * major * modulus)
    growth = load ** (1 / 3)
    return Contact(
        load,
        semi_major=major * growth,
        semi_minor=major * growth / ratio,
        pressure=3 * ratio * growth / (2 * math.pi * major**2),
        approach=approach * growth**2,
        stiffness=3 / 2 * growth / approach,
    )


def line_contact(load: float, curvature: float, length: float, modulus: float) -> Contact:
    """Hertz's strip, b² = 4Q / (π l ρ E*) and p = 2Q / (π l b), with Palmgren's approach.

    Plane theory gives no approach, for it grows without bound with the bodies' depth. Palmgren's
    fit to tests on crowned rollers is δ = 3.81 (Q / (π E*))^0.9 / l^0.8.
    """
    _check(load, curvature, length, modulus)
    approach = 3.81 / (math.pi * modulus) ** 0.9 / length**0.8
    return Contact(
        load,
        semi_major=length / 2,
        semi_minor=math.sqrt(4 * load / (math.pi * length * curvature * modulus)),
        pressure=math.sqrt(load * curvature * modulus / (math.pi * length)),
        approach=approach * load**0.9,
        stiffness=load**0.1 / (0.9 * approach),
    )


@lru_cache(maxsize=64)
def ellipticity(curvature_ratio: float) -> float:
    """The k = a/b >= 1 that solves ratio = (k² E - K) / (K - E).

    The right side is taken as a quotient of Carlson's integrals, which keeps its digits at k = 1.
    """
    from scipy.special import elliprd

    if not 1 <= curvature_ratio < math.inf:
        raise ModelError(f"the curvature ratio is larger over smaller, not {curvature_ratio:g}")
    ratio = math.pow(curvature_ratio, 2 / math.pi)
    # The right side grows as k to a power between 3/2 and 2, so each pass gains a factor of 6.
    for _ in range(24):
        reached = float(elliprd(0, ratio**2, 1) / elliprd(0, 1, ratio**2))
        ratio *= (curvature_ratio / reached) ** (4 / 7)
    return ratio


def approach_factor(curvature_ratio: float) -> float:
    """Harris's δ* = (2K/π) (π / (2 k² E))^(1/3), which Kim and Jeon write 2K/(πμ)."""
    ratio = ellipticity(curvature_ratio)
    first, second = _elliptic_integrals(ratio)
    return 2 * first / math.pi * math.cbrt(math.pi / (2 * ratio**2 * second))


def _elliptic_integrals(ratio: float) -> tuple[float, float]:
    from scipy.special import ellipe, ellipkm1

    return float(ellipkm1(ratio**-2)), float(ellipe(1 - ratio**-2))


def _check(load: float, *sizes: float) -> None:
    if not 0 <= load < math.inf:
        raise ModelError(f"a contact cannot carry the load {load:g}; it must be zero or more")
    if not all(0 < size < math.inf for size in sizes):
        raise ModelError("a contact needs positive curvature sums, length and modulus")
