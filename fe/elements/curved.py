"""The curved element: a mixed, isoparametric cubic.

The centre line z, displacement u and rotation θ are cubics on four nodes, so that every rigid
motion is exact. The strain-displacement relations, with t the unit tangent,

    (ε - iγ)·t = du/ds - iθt        κ = dθ/ds

are imposed at three Gauss points, where N, V and M are unknowns of their own. Nine strains then
fix the nine motions of the other nodes relative to the first, so nothing locks, and the inner
nodes are condensed by inverting the strain operator. Nodal values converge at order 6.
"""

import numpy as np

from fe.arrays import Floats, Vectors
from fe.elements.gauss import POINTS, POWERS, QUADRATIC, WEIGHTS
from fe.elements.path import Element, Path
from fe.laws import strains_from

# Lagrange shape functions of the three nodes after the first, and their slopes at the points.
_SHAPES = np.linalg.inv(np.linspace(0, 1, 4)[:, None] ** np.arange(4))[:, 1:]
_SLOPES = (np.arange(1, 4) * POWERS[:, :3]) @ _SHAPES[1:]

# From a field's slopes at the Gauss points to its nodal values, coefficients and values there.
_TO_NODES = np.linalg.inv(_SLOPES)
_TO_CUBIC = _SHAPES @ _TO_NODES
_TO_POINTS = POWERS @ _TO_CUBIC

# κ at one point rotates the others, and the term iθt carries that to the far node.
_SWING = (_TO_NODES[-1][:, None] * _TO_POINTS / WEIGHTS).T
_UNIT_FORCES = np.eye(3)[..., None]


def path(chord: Floats, angle: Floats) -> Path:
    """The cubic that joins the nodes and has the arc's own direction at each Gauss point."""
    tangent = np.exp(1j * angle * (POINTS - 0.5))
    length = chord / (WEIGHTS @ tangent.real)
    return Path(length, tangent, _SWING @ tangent * length - chord / 2)


def flexibility(path: Path, compliance: Floats) -> Floats:
    """F = H·C·Hᵀ, where H is the far node's part of the inverted strain operator."""
    unit = path.resultants(_UNIT_FORCES)
    strains = strains_from(compliance * WEIGHTS[:, None] * path.length, unit)
    work: Floats = np.einsum("rign,rjgn->ijn", unit, strains)
    return work


def interpolate(
    path: Path, displacements: Vectors, rotations: Floats, strains: Floats
) -> tuple[Vectors, Floats]:
    """The cubics that start at the first node and have these strains."""
    stretch, slide, turn = strains
    turned = (rotations[0] + _TO_POINTS @ turn) * path.length
    displacement = _TO_CUBIC @ (path.tangent * (stretch + 1j * (turned - slide)))
    rotation = _TO_CUBIC @ turn
    displacement[0], rotation[0] = displacements[0], rotations[0]
    return displacement, rotation


CURVED = Element(path, flexibility, interpolate, QUADRATIC)
