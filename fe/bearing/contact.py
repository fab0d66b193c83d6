"""Hertz contact by quadrature of the half-space integrals, with no elliptic function.

The pressure p √(1 - x²/a² - y²/b²) closes two half-spaces by δ - A x² - B y². With w
running from 0 to ∞ and r = √((a² + w)(b² + w) w),

    (δ, A, B) = (p a b / 2E*) ∫ (1, 1/(a² + w), 1/(b² + w)) dw / r.

The contact's size is that for which 2A and 2B are the bodies' relative curvatures.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from fe.bearing.model import Bearing
from fe.errors import ModelError

Raceway = Literal["inner", "outer"]

# In t = log w the integrands are smooth and die away both ways, so the trapezoid rule converges
# geometrically: this step leaves about exp(-2π²/step) = 1e-17.
_STEP = 0.5
_W = np.exp(np.arange(-110, 80, _STEP))


@dataclass(frozen=True)
class Patch:
    """A contact's half-axes (for a roller, half its length and width), peak pressure, approach."""

    semi_major: float
    semi_minor: float
    pressure: float
    approach: float


def patch(bearing: Bearing, raceway: Raceway, load: float) -> Patch:
    """The contact of one element with one raceway, under `load` along the contact normal."""
    if not load >= 0:
        raise ModelError(f"a contact cannot pull: its load is {load:g}")
    rolling, axial = relative_curvatures(bearing, raceway)
    if bearing.kind == "ball":
        return ellipse(load, rolling, axial, softness(bearing))
    return _strip(load, rolling, bearing.roller_length or 0.0, softness(bearing))


def spring_law(bearing: Bearing) -> tuple[float, float]:
    """K and n of load = K approach^n, for an element between both raceways."""
    exponent = 1.5 if bearing.kind == "ball" else 1 / 0.9
    approach = patch(bearing, "inner", 1.0).approach + patch(bearing, "outer", 1.0).approach
    return 1 / approach**exponent, exponent


def softness(bearing: Bearing) -> float:
    """1/E* for the pair."""
    return 2 * (1 - bearing.nu**2) / bearing.E


def relative_curvatures(bearing: Bearing, raceway: Raceway) -> tuple[float, float]:
    """Of element and raceway, in the rolling direction and in the plane through the axis.

    A surface of revolution's radius in the rolling direction is its normal's length to the axis.
    """
    if raceway not in ("inner", "outer"):
        raise ModelError(f'unknown raceway {raceway!r}: use "inner" or "outer"')
    radius, inner = bearing.element_diameter / 2, raceway == "inner"
    centre = bearing.inner_diameter / 2 + radius if inner else radius - bearing.outer_diameter / 2
    to_axis = centre / math.cos(bearing.contact_angle) - radius
    groove = bearing.inner_groove if inner else bearing.outer_groove
    axial = 1 / radius - 1 / groove if bearing.kind == "ball" and groove else 0.0
    return 1 / radius + 1 / to_axis, axial


def ellipse(load: float, first: float, second: float, compliance: float) -> Patch:
    """The point contact of two relative curvatures."""
    if not load:
        return Patch(0.0, 0.0, 0.0, 0.0)
    flatter, sharper = sorted((first, second))
    aspect = _aspect(sharper / flatter)
    closing, along, _ = _integrals(aspect)
    # The load is 2π p a b / 3, which turns the factor before the integrals into `strength`.
    strength = 3 * load * compliance / (4 * math.pi)
    major = math.cbrt(2 * strength * along / flatter)
    pressure = 1.5 * load / (math.pi * major**2 * aspect)
    return Patch(major, major * aspect, pressure, strength * closing / major)


@lru_cache(maxsize=64)
def _aspect(curvature_ratio: float) -> float:
    """The b/a for which B/A is the ratio, by the secant method on the logarithms."""
    wanted = math.log(curvature_ratio)
    guess, slope, before = -2 / 3 * wanted, -1.5, None
    for _step in range(30):
        _, along, across = _integrals(math.exp(guess))
        miss = math.log(across / along) - wanted
        if abs(miss) <= 2e-15 * (2 + wanted):
            return math.exp(guess)
        if before and abs(guess - before[0]) > 1e-9:
            slope = (miss - before[1]) / (guess - before[0])
        before, guess = (guess, miss), guess - miss / slope
    raise ModelError(f"no contact ellipse was found for a curvature ratio of {curvature_ratio:g}")


def _integrals(aspect: float) -> tuple[float, float, float]:
    """The three integrals for a = 1 and b = `aspect`."""
    long, short = 1 + _W, aspect**2 + _W
    terms = _STEP * np.sqrt(_W / (long * short))
    return float(terms.sum()), float((terms / long).sum()), float((terms / short).sum())


def _strip(load: float, curvature: float, length: float, compliance: float) -> Patch:
    """Line contact. Flamant's surface slope (2/πE*) ∫ p(s) ds / (x - s) must be curvature × x.

    The approach is Palmgren's empirical 3.81 (Q/πE*)^0.9 / l^0.8: no integral gives one.
    """
    # Gauss-Chebyshev for the weight √(1 - s²), which takes the principal value at interlaced x.
    angles = np.pi * np.arange(1, 9) / 9
    weights, x = np.pi / 9 * np.sin(angles) ** 2, math.cos(np.pi / 18)
    area, slope = float(weights.sum()), float(np.sum(weights / (x - np.cos(angles)))) / x
    width = math.sqrt(2 * compliance * slope * load / (math.pi * area * curvature * length))
    approach = 3.81 * (load * compliance / math.pi) ** 0.9 * length**-0.8
    return Patch(length / 2, width, load / (area * width * length) if load else 0.0, approach)
