"""Solving for the displacements u and the reactions r of the holds C, of compliance F.

    K·u - Cᵀ·r = f        C·u + F·r = settle

The condition number of K grows as the fourth power of the slenderness, so one solve may keep few
digits. It serves as a preconditioner instead, and residuals are formed from the strains.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import block_array, diags_array
from scipy.sparse.linalg import splu

from fe.arrays import Floats, Vectors
from fe.errors import ModelError
from fe.plane.continuum import Continuum
from fe.plane.holds import Holds

_MOST_STEPS = 30
_SETTLED = 1e-11
_ACCEPTED = 1e-8


def solve_system(continuum: Continuum, holds: Holds, forces: Vectors) -> tuple[Vectors, Floats]:
    """The nodal displacements, and the reaction of each hold."""
    bed, conditions = holds.bed_matrix(), holds.matrix()
    stiffness, count = continuum.stiffness() + bed, 2 * len(forces)
    compliance, settle = np.reshape(
        [(hold.link.compliance, hold.link.settle) for hold in holds.each], (-1, 2)
    ).T
    blocks: Any = [[stiffness, -conditions.T], [-conditions, -diags_array(compliance)]]
    scale = stiffness.diagonal() ** -0.5
    scale = np.append(scale, (conditions.power(2) @ scale**2 + compliance) ** -0.5)
    factors = splu(
        (diags_array(scale) @ block_array(blocks) @ diags_array(scale)).tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=1e-4,
        options={"SymmetricMode": True},
    )

    def correction(state: Floats) -> Floats:
        u, reactions = state[:count], state[count:]
        unbalanced = forces.view(float) + conditions.T @ reactions - bed @ u
        unbalanced -= continuum.nodal_forces(u.view(complex))
        gaps = conditions @ u + compliance * reactions - settle
        step: Floats = scale * factors.solve(scale * np.append(unbalanced, gaps))
        return step

    # Loads that go straight into supports move nothing, so the give of one cell is a floor.
    give = float(np.abs(forces.view(float) * scale[:count] ** 2).max())
    state = _fixed_point(correction, len(scale), count, give)
    return state[:count].view(complex), state[count:]


def _fixed_point(
    correction: Callable[[Floats], Floats], size: int, watched: int, floor: float
) -> Floats:
    """Iterative refinement with Anderson's mixing, until the first `watched` unknowns settle.

    Only the few softest bending modes are solved badly, and mixing removes about one a step.
    """
    state: Floats = np.zeros(size)
    steps: list[Floats] = []
    results: list[Floats] = []
    best, least = state, np.inf
    for _ in range(_MOST_STEPS):
        step = correction(state)
        steps.append(step[:watched])
        results.append(state + step)
        error = np.abs(steps[-1]).max() / (max(np.abs(results[-1][:watched]).max(), floor) or 1.0)
        if error <= _SETTLED:
            return results[-1]
        if error < least:
            best, least = results[-1], error
        elif least <= _ACCEPTED:
            break
        changes = np.diff(steps, axis=0).T
        sizes = np.linalg.norm(changes, axis=0) + np.finfo(float).tiny
        mixture = np.linalg.lstsq(changes / sizes, steps[-1])[0] / sizes
        state = results[-1] - mixture @ np.diff(results, axis=0)
    if not least <= _ACCEPTED:
        raise ModelError(
            "it is too slender, or too uneven in stiffness, for a 2D mesh to keep its digits; "
            "use a bar theory"
        )
    return best
