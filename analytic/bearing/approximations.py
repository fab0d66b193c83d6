"""The named formulas for the approach of the rings, with Kim and Jeon's equation numbers.

Each gives the approach of both contacts together under the element load P.
"""

import math

from analytic.bearing.hertz import approach_factor
from analytic.bearing.model import Bearing
from analytic.errors import ModelError

__all__ = ["harris", "palmgren", "stellrecht", "tamura", "timoshenko"]


def stellrecht(bearing: Bearing, load: float) -> float:
    """4.3 and 4.4, which take the raceways as spheres; L0 is 4.9 at cos τ = 0.

    δ = L0 ((1 - ν²) P / E)^(2/3) (1/D2 ± 1/D)^(1/3)
    """
    _check(bearing, load, "Stellrecht's")
    return math.cbrt(1.5**2 * 2) * _softness(bearing, load) * _spheres(bearing)


def tamura(bearing: Bearing, load: float) -> float:
    """4.5 to 4.9, which count the grooves and equal Hertz's theory at zero contact angle.

    δ = L0 ((1 - ν²) P / E)^(2/3) (λ / ((1 + λ) D2))^(1/3),   λ = 2R/D2 - 1
    L0 = 1.5^(2/3) (2K / πμ) (2 / (1 - cos τ))^(1/3),   cos τ = (±2/D + 1/R) / (4/D2 ± 2/D - 1/R)

    As transcribed, D2 multiplies, λ lacks its 2, and the inner cos τ has 5/D2.
    """
    _check(bearing, load, "Tamura's")
    ball, total = bearing.element_diameter, 0.0
    for rolling, groove in (
        (2 / bearing.inner_diameter, bearing.inner_groove),
        (-2 / bearing.outer_diameter, bearing.outer_groove),
    ):
        assert groove is not None
        conformity = 2 * groove / ball - 1
        cosine = (rolling + 1 / groove) / (4 / ball + rolling - 1 / groove)
        factor = approach_factor((1 + abs(cosine)) / (1 - abs(cosine)))
        factor *= math.cbrt(1.5**2 * 2 / (1 - cosine))
        total += factor * math.cbrt(conformity / ((1 + conformity) * ball))
    return total * _softness(bearing, load)


def timoshenko(bearing: Bearing, load: float) -> float:
    """4.10 and 4.11: Stellrecht's spheres at ν = 0.3. δ = 1.55 (P²/E² (1/D2 ± 1/D))^(1/3)."""
    _check(bearing, load, "Timoshenko's")
    return 1.55 * math.cbrt(load / bearing.E) ** 2 * _spheres(bearing)


def palmgren(bearing: Bearing, load: float) -> float:
    """4.12 and 4.13, for steel and in kgf and mm only. As transcribed, the 2e-3 reads 2e-4.

    δ = 2e-3 (P² / D2)^(1/3) for balls,   δ = 6e-4 P^0.9 / l^0.8 for rollers
    """
    _check(bearing, load)
    if bearing.kind == "roller" and bearing.roller_length:
        return 6e-4 * math.pow(load, 0.9) / math.pow(bearing.roller_length, 0.8)
    return 2e-3 * math.cbrt(load**2 / bearing.element_diameter)


def harris(bearing: Bearing, load: float, constant: float, angle: float = 0.0) -> float:
    """4.14 to 4.17: the approach at `angle` from the load line when the peak load is P.

    δ = ((P/K)^(1/n) + Cd/2) cos ψ - Cd/2, negative where there is a gap. As transcribed, 4.15 and
    4.17 lack the first Cd/2.
    """
    _check(bearing, load)
    shift = math.pow(load / constant, 1 / bearing.exponent) + bearing.play / 2
    return shift * math.cos(angle) - bearing.play / 2


def _softness(bearing: Bearing, load: float) -> float:
    return math.cbrt((1 - bearing.nu**2) * load / bearing.E) ** 2


def _spheres(bearing: Bearing) -> float:
    ball = 1 / bearing.element_diameter
    inner, outer = ball + 1 / bearing.inner_diameter, ball - 1 / bearing.outer_diameter
    return math.cbrt(inner) + math.cbrt(outer)


def _check(bearing: Bearing, load: float, for_balls_only: str = "") -> None:
    if for_balls_only and bearing.kind != "ball":
        raise ModelError(f"{for_balls_only} formula is for balls, not rollers")
    if not 0 <= load < math.inf:
        raise ModelError(f"an element cannot carry the load {load:g}; it must be zero or more")
