"""An elastic foundation under some elements.

The bed pushes across the element at its Gauss points with forces P = -Kδ. The deflection there is

    δ = R·u + Gᵀ·q + H·P + δ0

for the near end's motion u and the natural forces q, so that P = -S(R·u + Gᵀ·q + δ0) with
S = (1 + KH)⁻¹K. P is condensed out of each element, which keeps the element's own order.
"""

import numpy as np

from fe.arrays import Floats, Vectors, cross
from fe.elements.collection import Elements
from fe.elements.gauss import POINTS, WEIGHTS
from fe.laws import SectionLaw

_UNIT_PUSHES = np.diag(1 / WEIGHTS)[..., None]


class Bed:
    """The bed under `elements`. Matrices here have the element first: (elements, 3, 3)."""

    def __init__(self, elements: Elements, law: SectionLaw) -> None:
        mesh = elements.mesh
        modulus = law.foundation(slice(None), POINTS)[0] * mesh.lengths * WEIGHTS[:, None]
        self.elements = at = np.flatnonzero(modulus.any(axis=0))
        self.touching = modulus[:, at] > 0
        self._across = -1j * np.exp(1j * mesh.angles[at] * (POINTS - 0.5))
        path = elements.path.take(at)
        pushed = path.carry(_UNIT_PUSHES * self._across)
        strains = elements.strains(pushed.resultants, at)
        self._work = pushed.resultants * WEIGHTS[:, None]
        self._coupling = path.deformation(strains).transpose(2, 0, 1)
        force = pushed.force * elements.direction[at]
        self._rigid = np.array([force.real, force.imag, pushed.couple]).T
        springs = modulus[:, at].T[..., None] * np.eye(3)
        own = np.einsum("cign,cjgn->nij", self._work, strains)
        self._springs: Floats = np.linalg.solve(np.eye(3) + springs @ own, springs)

    def matrices(self) -> tuple[Floats, Floats, Floats]:
        """What to add to F, to the near end's columns of B, and to that end's stiffness."""
        coupled = self._coupling @ self._springs
        return (
            -(coupled @ self._coupling.mT).transpose(1, 2, 0),
            (coupled @ self._rigid).transpose(1, 2, 0),
            (self._rigid.mT @ self._springs @ self._rigid).transpose(1, 2, 0),
        )

    def deflection(self, strains: Floats) -> Floats:
        """δ0, for the strains that line loads and heat cause in the whole mesh."""
        deflection: Floats = np.einsum("cign,cgn->ni", self._work, strains[..., self.elements])
        return deflection

    def effects(self, deflection: Floats) -> tuple[Floats, Floats]:
        """The deformations and the near-end loads with which the bed answers δ0."""
        push = -self._springs @ deflection[..., None]
        return (self._coupling @ push)[..., 0].T, (self._rigid.mT @ push)[..., 0].T

    def load(self, motion: Floats, natural: Floats, deflection: Floats | float) -> Vectors:
        """The bed's pressure as a line load per unit ξ, in the axes of each chord."""
        moved = self._rigid @ motion.T[..., None] + self._coupling.mT @ natural.T[..., None]
        push = -self._springs @ (moved[..., 0] + deflection)[..., None]
        return push[..., 0].T / WEIGHTS[:, None] * self._across

    def restraints(self, elements: Elements, origin: complex) -> Floats:
        """The lines along which the bed resists: (x, y, moment about `origin`) at each point."""
        across = elements.mesh.tangents(self.elements, POINTS) * -1j * self.touching
        arm = elements.mesh.locate(self.elements, POINTS) - origin
        return np.array([across.real, across.imag, cross(arm, across)])
