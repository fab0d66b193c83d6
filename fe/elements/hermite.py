"""The straight Hermite element: cubic deflection, quadratic rotation, linear moment.

For a prismatic element F inverts to the textbook stiffness, 12EI/L³(1 + Φ) and its kin, with
Φ = 12EI/(GAs·L²) under shear. In a tapered one the compliances are integrated.
"""

import numpy as np

from fe.arrays import Floats, Vectors
from fe.elements.gauss import POINTS, QUADRATIC, WEIGHTS
from fe.elements.path import Element, Path

_ARM = 0.5 - POINTS
_MOMENTS = WEIGHTS * _ARM.T ** np.arange(3)[:, None]
_AT_ENDS = np.array([[1, 0, 0], [1, 1, 1]]) @ QUADRATIC
_BEST_LINE = np.array([[1, 6, 0], [0, -12, 0], [0, 0, 0]]) @ _MOMENTS

# Rows are the powers of ξ; columns are the values at both ends, then the slopes at both ends.
_SHAPES = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [-3, 3, -2, -1], [2, -2, 1, 1]], dtype=float)


def path(chord: Floats, angle: Floats) -> Path:
    """The chord itself, whatever arc it stands for."""
    return Path(chord, np.ones((3, len(chord))), _ARM * chord)


def flexibility(path: Path, compliance: Floats) -> Floats:
    """F for a constant N and V, and a moment that is linear about the middle."""
    length = path.length
    axial, shear, bending, coupling = _MOMENTS @ (compliance * length)
    across, mixed = coupling[1] * length, bending[1] * length
    return np.array(
        [
            [axial[0], across, coupling[0]],
            [across, bending[2] * length**2 + shear[0], mixed],
            [coupling[0], mixed, bending[0]],
        ]
    )


def interpolate(
    path: Path, displacements: Vectors, rotations: Floats, strains: Floats
) -> tuple[Vectors, Floats]:
    """Hermite cubics through the end displacements and their slopes u' = ε + i(θ - γ)."""
    stretch, slide, turn = strains
    slopes = _AT_ENDS @ (stretch - 1j * slide) + 1j * rotations * path.length
    # Taken from the strains, since differences of end values lose digits on a short element.
    bow = _BEST_LINE[1] @ turn / 2
    rotation = np.array([rotations[0], WEIGHTS @ turn - bow, bow, np.zeros_like(bow)])
    return _SHAPES @ np.concatenate([displacements, slopes]), rotation


HERMITE = Element(path, flexibility, interpolate, _BEST_LINE)
