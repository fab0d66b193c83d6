"""An element's centre line as the element itself sees it, and statics along it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fe.arrays import Batch, Floats, Vectors, cross
from fe.elements.gauss import REMAINDER, WEIGHTS


class Carried(NamedTuple):
    """A line load carried to the element's near end: (N, V, M) on the way, and what arrives."""

    resultants: Floats
    force: Vectors
    couple: Floats


class Path(NamedTuple):
    """The length ds/dξ, and at each Gauss point the tangent and the arm to the chord's middle.

    The force on a face looking along the tangent t is (N - iV)t, so that V = dM/ds.
    """

    length: Floats
    tangent: Vectors
    arm: Vectors

    def take(self, elements: Batch) -> "Path":
        """The paths of some of the elements."""
        return Path(self.length[elements], self.tangent[:, elements], self.arm[:, elements])

    def resultants(self, natural: Floats) -> Floats:
        """(N, V, M) at the Gauss points under the natural forces."""
        natural = natural[..., None, :]
        force = natural[0] + 1j * natural[1]
        return self._resolved(force, natural[2] + cross(self.arm, force))

    def deformation(self, strains: Floats) -> Floats:
        """The deformations that (ε, γ, κ)·ds/dξ at the Gauss points add up to.

        This is the transpose of `resultants`, as virtual work demands.
        """
        stretch, slide, turn = strains
        shift = WEIGHTS @ (self.tangent * (stretch - 1j * slide) + 1j * self.arm * turn)
        return np.array([shift.real, shift.imag, WEIGHTS @ turn])

    def carry(self, load: Vectors) -> Carried:
        """Balance a load per unit ξ, given at the Gauss points, with the far face free.

        Together with the deformation it causes, this is the consistent load ∫Nᵀp of cubic
        shape functions.
        """
        force = REMAINDER @ load
        falling = cross(self.tangent, force) * self.length
        resultants = self._resolved(force, REMAINDER @ falling)
        return Carried(resultants, WEIGHTS @ load, WEIGHTS @ falling)

    def _resolved(self, force: Vectors, moment: Floats) -> Floats:
        local = self.tangent * force.conj()
        return np.array([local.real, local.imag, moment])


class Element(NamedTuple):
    """What a kind of element supplies. Strains come multiplied by ds/dξ.

    Attributes:
        path: (chord length, angle) -> its Path.
        flexibility: (path, compliance) -> F, of shape (3, 3, elements).
        interpolate: (path, displacements of both ends, rotations of both ends, strains) ->
            ascending cubic coefficients in ξ of the displacement and of the rotation.
        stresses: from resultants at the Gauss points to the quadratic coefficients of the
            element's own picture of them.
    """

    path: Callable[[Floats, Floats], Path]
    flexibility: Callable[[Path, Floats], Floats]
    interpolate: Callable[[Path, Vectors, Floats, Floats], tuple[Vectors, Floats]]
    stresses: Floats
