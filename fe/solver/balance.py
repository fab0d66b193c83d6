"""The check that loads do no work on the whole-body motions that a frame keeps."""

from collections.abc import Sequence

import numpy as np

from fe.arrays import Floats, Vectors, dot
from fe.elements.gauss import POINTS, WEIGHTS
from fe.errors import MechanismError
from fe.frame import FrameLoad, LineLoad
from fe.solver.loading import Loading, line_load
from fe.solver.mechanisms import Freedom

_TOLERANCE = 1e-9
_FINE_CELLS = (1500, 2900, 5300)


def check_balance(freedom: Freedom, loading: Loading, loads: Sequence[FrameLoad]) -> None:
    """Raise MechanismError if the loads drive a free motion.

    A coarse mesh integrates a balanced line load with some error. So a load that seems to be out
    of balance is integrated again much more finely, and is allowed the error that then remains.
    """
    mesh = freedom.mesh
    at = np.flatnonzero(loading.force)
    work, size = _work(freedom, mesh.points[at], loading.force[at])
    work += freedom.modes[:, 2] * loading.couple.sum() / mesh.extent
    size += np.abs(loading.couple).sum() / mesh.extent
    doubt: Floats | float = 0.0
    if lines := [load for load in loads if isinstance(load, LineLoad)]:
        line_work, line_size = _line_work(freedom, lines, 1)
        if np.abs(work + line_work).max() > _TOLERANCE * (size + line_size):
            cells = [
                more + count // len(mesh.elements) for more, count in enumerate(_FINE_CELLS, 1)
            ]
            estimates = [_line_work(freedom, lines, count) for count in cells]
            line_work, line_size = estimates[-1]
            doubt = 10 * np.ptp([estimate for estimate, _ in estimates], axis=0)
        work, size = work + line_work, size + line_size
    excess = np.abs(work) - doubt
    if excess.max() > _TOLERANCE * size:
        raise MechanismError(
            "the structure is a mechanism: its loads do not balance, and it is free to "
            + freedom.name(freedom.modes[np.argmax(excess > _TOLERANCE * size)])
        )


def _line_work(freedom: Freedom, loads: Sequence[LineLoad], cells: int) -> tuple[Floats, float]:
    fractions = (np.arange(cells) + POINTS).reshape(-1, 1) / cells
    forces = line_load(loads, freedom.mesh, fractions) * WEIGHTS.repeat(cells)[:, None] / cells
    return _work(freedom, freedom.mesh.locate(slice(None), fractions).ravel(), forces.ravel())


def _work(freedom: Freedom, points: Vectors, forces: Vectors) -> tuple[Floats, float]:
    """The work of `forces` in each mode, and their size."""
    return dot(freedom.motions(points), forces).sum(axis=1), float(np.abs(forces).sum())
