"""All the elements of a mesh, of whatever kinds, as one set of arrays."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fe.arrays import Floats, Indices, Vectors
from fe.elements.curved import CURVED
from fe.elements.gauss import POINTS
from fe.elements.hermite import HERMITE
from fe.elements.path import Element, Path
from fe.errors import ModelError
from fe.laws import SectionLaw
from fe.mesh import Mesh

ELEMENTS = {"curved": CURVED, "straight": HERMITE}
"""The kinds of element that an arc can be given. Straight lines always get the Hermite one."""


class Elements:
    """The elements of a mesh.

    Attributes:
        chord, direction: the length and the unit vector of each chord.
        angles: the angle that each element models, which is 0 for a straight facet of an arc.
        compliance: the section law at the Gauss points, times ds/dξ.
    """

    def __init__(self, mesh: Mesh, law: SectionLaw, element: str) -> None:
        if element not in ELEMENTS:
            raise ModelError(f"unknown element {element!r}: use {' or '.join(ELEMENTS)}")
        self.mesh = mesh
        self.chord = np.abs(mesh.chords)
        self.direction = mesh.chords / self.chord
        self._arc = ELEMENTS[element]
        self.angles = np.zeros(len(self.chord)) if self._arc is HERMITE else mesh.angles
        self._arcs = np.count_nonzero(self.angles)
        self.path = Path(*self._each(lambda kind, at: kind.path(self.chord[at], self.angles[at])))
        self.compliance = law.compliance(slice(None), POINTS) * self.path.length

    def flexibility(self) -> Floats:
        """F of every element, of shape (3, 3, elements)."""
        return self._each(
            lambda kind, at: [kind.flexibility(self.path.take(at), self.compliance[..., at])]
        )[0]

    def interpolate(
        self, displacements: Vectors, rotations: Floats, strains: Floats
    ) -> tuple[Vectors, Floats]:
        """Cubic coefficients of displacement and rotation, from end values in global axes."""
        local = displacements * self.direction.conj()
        displacement, rotation = self._each(
            lambda kind, at: kind.interpolate(
                self.path.take(at), local[..., at], rotations[..., at], strains[..., at]
            )
        )
        return displacement * self.direction, rotation

    def stresses(self, resultants: Floats) -> Floats:
        """Quadratic coefficients of (N, V, M) as each element represents them."""
        return self._each(lambda kind, at: [kind.stresses @ resultants[..., at]])[0]

    def gauss_points(self) -> Vectors:
        """Where the elements have their Gauss points, in global axes."""
        starts = self.mesh.points[self.mesh.elements[:, 0]]
        return starts + self.direction * (self.chord / 2 - self.path.arm)

    def _each(
        self, work: Callable[[Element, Indices | slice], Sequence[NDArray[Any]]]
    ) -> Sequence[NDArray[Any]]:
        """Do `work` once for each kind of element, and merge the results in mesh order."""
        if self._arcs in (0, len(self.chord)):
            return work(self._arc if self._arcs else HERMITE, slice(None))
        lines, arcs = np.flatnonzero(self.angles == 0), np.flatnonzero(self.angles)
        order = np.argsort(np.concatenate([lines, arcs]))
        parts = zip(work(HERMITE, lines), work(self._arc, arcs), strict=True)
        return [np.concatenate(pair, axis=-1)[..., order] for pair in parts]
