"""Defect frequencies from the condition of rolling without slip."""

import math

import numpy as np

from fe.bearing.model import Bearing


def frequencies(bearing: Bearing, speed: float) -> dict[str, float]:
    """How often a defect on each part strikes, when the inner ring turns at `speed`.

    The unknowns are the cage's speed and the element's spin as seen from the cage. At each of its
    two contacts, the element's surface moves as fast as the raceway's.
    """
    radius = bearing.element_diameter / 2
    lean = radius * math.cos(bearing.contact_angle)
    inner, outer = bearing.orbit - lean, bearing.orbit + lean
    solved = np.linalg.solve([[inner, -radius], [outer, radius]], [inner * speed, 0.0])
    cage, spin = map(float, solved)
    return {
        "outer": bearing.count * abs(cage),
        "inner": bearing.count * abs(speed - cage),
        "element": 2 * abs(spin),
        "cage": abs(cage),
    }
