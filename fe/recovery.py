"""Values anywhere along the elements of a solved frame.

Displacements come from the shape functions. Forces come from each element's end forces and the
equilibrium of the piece beyond the point, so they are far better than the element's own.
"""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from fe.arrays import Batch, Floats, Indices, Vectors, cross, sinc
from fe.elements.gauss import INTEGRAL, POINTS, POWERS, WEIGHTS
from fe.elements.path import Carried, Element
from fe.solver.model import Model, Response


class Recovery:
    """Methods take `elements` and `fractions` of the way along them, which broadcast together."""

    def __init__(self, model: Model, response: Response) -> None:
        self._model, self._elements, self._mesh = model, model.elements, model.mesh
        self._response = response

    @cached_property
    def nodal(self) -> tuple[Vectors, Floats]:
        """Displacements and rotations, less any free motion's share of ∫u·u ds."""
        displacement, rotation = self._response.displacement, self._response.rotation
        freedom = self._model.freedom
        if not len(freedom.modes):
            return displacement, rotation

        def integrals(kind: Element, at: Batch) -> tuple[Floats, Floats]:
            moved = POWERS @ self._interpolate(displacement, rotation, kind, at)[0]
            modes = freedom.motions(self._elements.gauss_points(at))
            weighted = modes.conj() * (WEIGHTS[:, None] * self._mesh.lengths[at])
            overlap = np.einsum("ign,jgn->ijn", weighted, modes)
            return overlap.real, np.einsum("ign,gn->in", weighted, moved).real

        shares = np.linalg.solve(*(part.sum(axis=-1) for part in self._elements.each(integrals)))
        return (
            displacement - shares @ freedom.motions(self._mesh.points),
            rotation - shares @ freedom.modes[:, 2] / self._mesh.extent,
        )

    @cached_property
    def end_forces(self) -> tuple[Vectors, Floats]:
        """The force, in the chord's axes, and the moment at both ends: (2, elements) each."""
        along, across, moment = self._response.natural
        force, lever = along + 1j * across, across * self._elements.chord / 2
        forces, moments = np.array([force, force]), np.array([moment + lever, moment - lever])
        if self._carried is not None:
            forces[0] += self._carried.force
            moments[0] += self._carried.couple
        return forces, moments

    def displacement(self, elements: Indices, fractions: Floats) -> Vectors:
        """The displacement as x + iy."""
        if _is_end(fractions):
            return np.asarray(self.nodal[0][self._mesh.elements[elements, int(fractions)]])
        return _polynomial(self._cubics[0], elements, fractions)

    def rotation(self, elements: Indices, fractions: Floats) -> Floats:
        """The rotation of the section."""
        if _is_end(fractions):
            return np.asarray(self.nodal[1][self._model.restraints.turns[elements, int(fractions)]])
        return _polynomial(self._cubics[1], elements, fractions).real

    def resolved_displacement(self, elements: Indices, fractions: Floats) -> Vectors:
        """The displacement along the centre line + i times that to its right."""
        return self.displacement(elements, fractions).conj() * self._mesh.tangents(
            elements, fractions
        )

    def force(self, elements: Indices, fractions: Floats) -> Vectors:
        """N + iV, in the directions of the true centre line even where facets stand for it."""
        tangent = np.exp(1j * self._mesh.angles[elements] * (fractions - 0.5))
        return self._chord_force(elements, fractions).conj() * tangent

    def moment(self, elements: Indices, fractions: Floats) -> Floats:
        """M, from the equilibrium of the piece up to the element's end."""
        moments = self.end_forces[1]
        if _is_end(fractions):
            return np.asarray(moments[int(fractions), elements])
        moment: Floats = moments[1, elements] + self._gain(elements, fractions)
        return moment + (1 - fractions) * self._misfit[elements]

    def own_resultants(self, elements: Indices, fractions: Floats) -> Floats:
        """(N, V, M) as the elements themselves represent them."""
        normal, shear, moment = (
            _polynomial(coefficients, elements, fractions).real for coefficients in self._stresses
        )
        faceted = self._mesh.angles[elements] - self._elements.angles[elements]
        force = (normal + 1j * shear) * np.exp(1j * faceted * (fractions - 0.5))
        return np.array([force.real, force.imag, moment])

    def _chord_force(self, elements: Indices, fractions: Floats) -> Vectors:
        forces = self.end_forces[0]
        if self._response.line is None:
            return np.asarray(forces[1, elements] + 0 * fractions)
        if _is_end(fractions):
            return np.asarray(forces[int(fractions), elements])
        start: Vectors = forces[0, elements]
        return start - _polynomial(self._load_passed, elements, fractions)

    def _gain(self, elements: Indices, fractions: Floats) -> Floats:
        """∫t × f ds from each point to its element's end."""
        rest, half = 1 - fractions, self._elements.angles[elements] / 2
        length = self._elements.chord[elements] / sinc(half)
        # The end force's arm is known in closed form; only the line load needs quadrature.
        end: Vectors = self.end_forces[0][1, elements]
        mean = cross(sinc(half * rest) * np.exp(1j * half * fractions), end)
        if self._response.line is not None:
            at = fractions[..., None] + rest[..., None] * POINTS[:, 0]
            tangent = np.exp(1j * half[..., None] * (2 * at - 1))
            beyond = self._chord_force(elements[..., None], at) - end[..., None]
            mean = mean + cross(tangent, beyond) @ WEIGHTS
        gain: Floats = mean * rest * length
        return gain

    @cached_property
    def _misfit(self) -> Floats:
        """What a curved element's own centre line adds to the moment at its start."""
        moments, count = self.end_forces[1], len(self._mesh.elements)
        if not self._elements.angles.any():
            return np.zeros(count)
        misfit: Floats = moments[0] - moments[1] - self._gain(np.arange(count), np.zeros(count))
        return misfit

    @cached_property
    def _carried(self) -> Carried | None:
        line = self._response.line
        return None if line is None else self._elements.path.carry(line)

    @cached_property
    def _load_passed(self) -> Vectors:
        assert self._response.line is not None
        return INTEGRAL @ self._response.line

    @cached_property
    def _stresses(self) -> Floats:
        return self._elements.each(lambda kind, at: [kind.stresses @ self._resultants(at)])[0]

    @cached_property
    def _cubics(self) -> Sequence[Vectors]:
        return self._elements.each(partial(self._interpolate, *self.nodal))

    def _resultants(self, at: Batch) -> Floats:
        resultants = self._elements.path.take(at).resultants(self._response.natural[:, at])
        return (
            resultants if self._carried is None else resultants + self._carried.resultants[..., at]
        )

    def _interpolate(
        self, displacement: Vectors, rotation: Floats, kind: Element, at: Batch
    ) -> tuple[Vectors, Floats]:
        """Cubic coefficients of the displacement, in global axes, and of the rotation."""
        elements, heat = self._elements, self._response.heat
        strains = elements.strains(self._resultants(at), at)
        moved, turned = kind.interpolate(
            elements.path.take(at),
            displacement[self._mesh.elements[at].T] * elements.direction[at].conj(),
            rotation[self._model.restraints.turns[at].T],
            strains if heat is None else strains + heat[..., at],
        )
        return moved * elements.direction[at], turned


def _is_end(fractions: Floats) -> bool:
    """A single query at a node needs nothing worked out inside the elements."""
    return fractions.ndim == 0 and float(fractions) in (0, 1)


def _polynomial(coefficients: Vectors, elements: Indices, fractions: Floats) -> Vectors:
    terms = coefficients[:, elements]
    value: Vectors = terms[-1]
    for term in terms[-2::-1]:
        value = value * fractions + term
    return value
