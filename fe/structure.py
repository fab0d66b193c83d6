"""A frame factorised once, for any number of loadings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from fe.arrays import Floats
from fe.errors import MechanismError, ModelError
from fe.frame import Frame, FrameLoad
from fe.ruler import Ruler
from fe.solution import FrameSolution
from fe.solver.model import Model
from fe.solver.stiffness import stiffness_matrix
from fe.theories import theory_named

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Structure:
    """A frame's stiffness under one theory. `element` "straight" puts facets in place of arcs."""

    def __init__(
        self, frame: Frame, theory: str = "euler-bernoulli", element: str = "curved"
    ) -> None:
        self.frame = frame
        self._model = Model(frame, theory_named(theory), element)

    def solve(self, loads: Sequence[FrameLoad] | None = None) -> FrameSolution:
        """Solve under the frame's own loads, or under `loads` in their place."""
        frame = self.frame if loads is None else replace(self.frame, loads=loads)
        stations = frame.mesh.stations
        response = self._model.solve(frame.loads)
        return FrameSolution(frame, self._model, response, Ruler(stations, stations))

    def displacements(self, loads: ArrayLike) -> Floats:
        """(ux, uy, rotation) for many sets of nodal (x, y, couple) at once: (..., nodes, 3).

        The frame's own loads and settlements are left out, and it must have no free motion.
        """
        nodal, count = np.asarray(loads, dtype=float), len(self.frame.mesh.nodes)
        if nodal.shape[-2:] != (count, 3) or not np.isfinite(nodal).all():
            raise ModelError(f"nodal loads must be finite, in an array of shape (..., {count}, 3)")
        freedom = self._model.freedom
        if len(freedom.modes):
            name = freedom.name(freedom.modes[0])
            raise MechanismError(f"the structure is a mechanism: it is free to {name}")
        couple = np.zeros((*nodal.shape[:-2], count + len(self._model.restraints.released)))
        couple[..., :count] = nodal[..., 2]
        moved, turned = self._model.influence(nodal[..., 0] + 1j * nodal[..., 1], couple)
        return np.stack([moved.real, moved.imag, turned[..., :count]], axis=-1)

    def stiffness_matrix(self) -> "csr_array[np.float64]":
        """The stiffness with springs and foundations, but with nothing held.

        Node i has rows 3i, 3i + 1 and 3i + 2 for x, y and rotation. The further rotations that
        hinges free come after them.
        """
        return stiffness_matrix(self._model)
