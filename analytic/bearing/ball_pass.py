"""Kim and Jeon's ball-pass waveform (4.34 to 4.37)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from analytic.bearing.model import Bearing, ExposedArc
from analytic.bearing.sharing import Floats
from analytic.bearing.zone import stribeck_load
from analytic.errors import ModelError
from analytic.kim_jeon import KimJeonArc


def kim_jeon_waveform(
    bearing: Bearing, radial_load: float, cage_angles: ArrayLike, probe: float = 0.0
) -> tuple[Floats, Floats]:
    """The radial and tangential displacement at `probe`, for each cage angle.

    Each element under the exposed arc presses on it with P = 5Q cos^n ψ / (Z cos β) (4.6Q for
    rollers), whatever the clearance and however far the arc gives. The paper's arc is one element
    spacing long; a longer one sums its elements. v has the stretching term of 4.27.
    """
    ring = bearing.outer_ring
    if ring is None or not isinstance(ring.housing, ExposedArc) or ring.section.A is None:
        raise ModelError("Kim and Jeon's formula needs an outer ring with an exposed arc and an A")
    arc, section = ring.housing, (ring.section.E, ring.section.A, ring.section.I)
    cages = np.asarray(cage_angles, dtype=float).ravel()
    moved = np.zeros((2, len(cages)))
    start, peak = arc.centre - arc.span / 2, stribeck_load(bearing, radial_load)
    read_at = (probe - start) % math.tau
    for step, cage in enumerate(cages if arc.exposes(probe) else ()):
        for angle in cage + math.tau * np.arange(bearing.count) / bearing.count:
            if arc.exposes(angle) and math.cos(angle) > 0:
                force, at = peak * math.cos(angle) ** bearing.exponent, (angle - start) % math.tau
                race = KimJeonArc(ring.radius, arc.span, *section, force, at)
                moved[:, step] += race.radial(read_at), race.tangential(read_at)
    return moved[0], moved[1]
