"""A solved frame."""

from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from fe.arrays import Floats, Indices
from fe.errors import ModelError
from fe.fields import Evaluate, Field
from fe.frame import Frame
from fe.recovery import Recovery
from fe.ruler import Ruler
from fe.solver.model import Model, Response
from fe.solver.restraints import Link

_DIRECTIONS = ("x", "y", "rotation")
_RESULTANTS = ("normal", "shear", "moment")


class Magnitudes(NamedTuple):
    """The largest nodal values, as natural scales for errors."""

    translation: float
    rotation: float
    force: float
    moment: float


class Solved:
    """What solved frames, beams and rings have in common.

    Attributes:
        frame: the frame that was solved, after any meshing and refinement.
    """

    def __init__(self, frame: Frame, model: Model, response: Response, ruler: Ruler) -> None:
        self.frame = frame
        self._model, self._response, self._ruler = model, response, ruler
        self._recovery = Recovery(model, response)
        self._fields: dict[str, Field] = {}

    @property
    def elements(self) -> int:
        """The number of elements."""
        return len(self.frame.mesh.elements)

    @cached_property
    def displacements(self) -> Floats:
        """(nodes, 3): ux, uy and rotation."""
        displacement, rotation = self._recovery.nodal
        return np.array([displacement.real, displacement.imag, rotation[: len(displacement)]]).T

    @cached_property
    def reactions(self) -> Floats:
        """(nodes, 3): the force and couple of the supports on the structure, springs included."""
        reactions = np.zeros((len(self.frame.mesh.nodes), 3))
        for link, value in self._linked():
            along = link.direction * value
            reactions[link.node] += along.real, along.imag, link.turning * value
        return reactions

    def field(self, name: str) -> Field:
        """A quantity along the structure, by its name."""
        if name not in self._fields:
            quantities = self._quantities()
            if name not in quantities:
                raise ModelError(f"unknown field {name!r}: use one of {', '.join(quantities)}")
            self._fields[name] = Field(quantities[name], self._ruler)
        return self._fields[name]

    def element_field(self, name: str) -> Field:
        """The normal force, shear or moment as the elements represent it, for the energy norm."""
        if name not in _RESULTANTS:
            raise ModelError(f"unknown resultant {name!r}: use one of {', '.join(_RESULTANTS)}")
        own, row = self._recovery.own_resultants, _RESULTANTS.index(name)
        return Field(lambda elements, fractions: own(elements, fractions)[row], self._ruler)

    def compliance(self, positions: Floats) -> Floats:
        """The matrices C at `positions`, with complementary energy f·C·f/2 for f = (N, V, M)."""
        axial, shear, bending, coupling = self._model.law.compliance(
            *self._ruler.find_all(positions, "right")
        )
        zero = np.zeros_like(axial)
        rows = [[axial, zero, coupling], [zero, shear, zero], [coupling, zero, bending]]
        return np.moveaxis(np.array(rows), (0, 1), (-2, -1))

    def magnitudes(self) -> Magnitudes:
        """The largest translation, rotation, force and moment at element ends and supports."""
        arrays = (*self._recovery.nodal, *self._recovery.end_forces)
        sizes = [float(np.abs(array).max()) for array in arrays]
        for link, value in self._linked():
            kind = 3 if link.turning else 2
            sizes[kind] = max(sizes[kind], abs(value))
        return Magnitudes(*sizes)

    def _linked(self) -> Iterator[tuple[Link, float]]:
        """Each support's link with its reaction, leaving out the solver's own anchors."""
        return zip(self._model.restraints.links, self._response.reactions.tolist(), strict=False)

    def _quantities(self) -> Mapping[str, Evaluate]:
        recovery, law = self._recovery, self._model.law

        def stress(side: int, elements: Indices, fractions: Floats) -> Floats:
            per_force, per_moment = law.stress(side, elements, fractions)
            normal = recovery.force(elements, fractions).real
            total: Floats = per_force * normal + per_moment * recovery.moment(elements, fractions)
            return total

        return {
            "ux": lambda *at: recovery.displacement(*at).real,
            "uy": lambda *at: recovery.displacement(*at).imag,
            "rotation": recovery.rotation,
            "normal": lambda *at: recovery.force(*at).real,
            "shear": lambda *at: recovery.force(*at).imag,
            "moment": recovery.moment,
            "stress_inner": partial(stress, -1),
            "stress_outer": partial(stress, 1),
        }


class FrameSolution(Solved):
    """A solved frame. Its fields run over the elements in order; `within` reads them by element."""

    def reaction(self, node: int, direction: str) -> float:
        """The supports' total at `node` along "x" or "y", or their couple for "rotation"."""
        if direction not in _DIRECTIONS:
            raise ModelError(f"unknown direction {direction!r}: use {', '.join(_DIRECTIONS)}")
        self._model.restraints.check_node(node, "the reaction asked for")
        if all(support.node != node for support in self.frame.supports):
            raise ModelError(f"there is no support at {self.frame.mesh.place(node)}")
        return float(self.reactions[node, _DIRECTIONS.index(direction)])
