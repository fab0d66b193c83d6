"""Integrals over a section's outline, by Gauss quadrature through its depth."""

import math
from functools import cache

import numpy as np

from fe.arrays import Floats

_MOST_POINTS = 1000


def gyration(
    kind: str, depth: Floats | float, bore: Floats | float, curvature: Floats | float
) -> Floats:
    """The mean over the section of y²/(1 + ky), for a centroid line of curvature k.

    This is Winkler's Z0·R², and I/A where the bar is straight. Each outline is symmetric, so the
    integrand can be taken as y²/(1 - k²y²), in which nothing cancels as the bar straightens.
    """
    solid = _solid(kind, depth / 2, curvature)
    if not np.any(bore):
        return solid
    hole = (bore / depth) ** 2
    return (solid - hole * _solid(kind, bore / 2, curvature)) / (1 - hole)


def _solid(kind: str, half: Floats | float, curvature: Floats | float) -> Floats:
    reach = np.abs(np.multiply(curvature, half))
    # The pole at the centre of curvature sets how fast a Gauss rule converges.
    rate = math.acosh(1 / reach.max(initial=1e-3))
    points, weights = _rule(kind, min(_MOST_POINTS, 2 + math.ceil(20 / rate)))
    mean: Floats = (points**2 / (1 - np.multiply.outer(reach, points) ** 2)) @ weights
    return mean * half**2


@cache
def _rule(kind: str, count: int) -> tuple[Floats, Floats]:
    """Fibres from -1 to 1, and the share of the area that each stands for."""
    if kind == "rectangle":
        points, weights = np.polynomial.legendre.leggauss(count)
    else:
        angles = np.arange(1, count + 1) * np.pi / (count + 1)
        points, weights = np.cos(angles), np.sin(angles) ** 2
    return points, weights / weights.sum()
