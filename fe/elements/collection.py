"""All the elements of a mesh, of whatever kinds, as one set of arrays."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fe.arrays import Batch, Floats, Vectors, blocks
from fe.elements.curved import CURVED
from fe.elements.gauss import POINTS
from fe.elements.hermite import HERMITE
from fe.elements.path import Element, Path
from fe.errors import ModelError
from fe.laws import SectionLaw, strains_from
from fe.mesh import Mesh

ELEMENTS = {"curved": CURVED, "straight": HERMITE}
"""The kinds of element that an arc can be given. Straight lines always get the Hermite one."""


class Elements:
    """The elements of a mesh.

    Attributes:
        chord, direction: the length and the unit vector of each chord.
        angles: the angle that each element models, which is 0 for a straight facet of an arc.
        compliance: the section law at the Gauss points.
    """

    def __init__(self, mesh: Mesh, law: SectionLaw, element: str) -> None:
        if element not in ELEMENTS:
            raise ModelError(f"unknown element {element!r}: use {' or '.join(ELEMENTS)}")
        self.mesh = mesh
        self.chord = np.abs(mesh.chords)
        self.direction = mesh.chords / self.chord
        self.angles = np.zeros(len(self.chord)) if ELEMENTS[element] is HERMITE else mesh.angles
        self._batches = _batches(self.angles, ELEMENTS[element])
        self.path = Path(*self.each(lambda kind, at: kind.path(self.chord[at], self.angles[at])))
        self.compliance = np.broadcast_to(
            law.compliance(slice(None), POINTS), (4, 3, len(self.chord))
        )

    def flexibility(self) -> Floats:
        """F of every element, of shape (3, 3, elements)."""
        return self.each(
            lambda kind, at: [kind.flexibility(self.path.take(at), self.compliance[..., at])]
        )[0]

    def strains(self, resultants: Floats, at: Batch = slice(None)) -> Floats:
        """(ε, γ, κ)·ds/dξ at the Gauss points of the elements `at`, from (N, V, M) there."""
        return strains_from(self.compliance[..., at], resultants) * self.path.length[at]

    def gauss_points(self, at: Batch) -> Vectors:
        """Where the elements `at` have their Gauss points, in global axes."""
        starts = self.mesh.points[self.mesh.elements[at, 0]]
        return starts + self.direction[at] * (self.chord[at] / 2 - self.path.arm[:, at])

    def each(
        self, work: Callable[[Element, Batch], Sequence[NDArray[Any]]]
    ) -> Sequence[NDArray[Any]]:
        """Do `work` on each batch of elements, and merge the results in mesh order."""
        if len(self._batches) == 1:
            return work(*self._batches[0])
        merged: list[NDArray[Any]] = []
        for kind, at in self._batches:
            parts = work(kind, at)
            merged = merged or [np.empty((*a.shape[:-1], len(self.chord)), a.dtype) for a in parts]
            for whole, part in zip(merged, parts, strict=True):
                whole[..., at] = part
        return merged


def _batches(angles: Floats, arc: Element) -> list[tuple[Element, Batch]]:
    """Elements of one kind, few enough to work on in the processor's cache. Arcs come first,
    since what is real for a straight element may be complex for them."""
    arcs = np.count_nonzero(angles)
    if arcs in (0, len(angles)):
        return [(arc if arcs else HERMITE, at) for at in blocks(len(angles))]
    kinds = ((arc, np.flatnonzero(angles)), (HERMITE, np.flatnonzero(angles == 0)))
    return [(kind, own[at]) for kind, own in kinds for at in blocks(len(own))]
