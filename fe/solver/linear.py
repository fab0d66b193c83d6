"""Solving the equations at the joints: a factorisation, and iterative refinement.

The factorisation only proposes corrections. The answer is fixed by the residual of the full
equations, in extended precision, so it is the same whichever factorisation is quickest.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs

from fe.arrays import Floats
from fe.errors import ModelError
from fe.solver.entries import Entries

Solve: TypeAlias = Callable[[Floats], Floats]

_LARGEST_DENSE = 160
"""Up to this many unknowns, a dense LU is done before a sparse matrix is even set up."""

_SMALLEST_CONDENSED = 2000
_CONDENSED_ERROR = 1e-6
_MOST_STEPS = 8
_SETTLED = 1e-13
_SINGULAR = "the stiffnesses or lengths differ too widely for floating-point arithmetic"


class Condensable(NamedTuple):
    """In [[K, Bᵀ], [B, -F]], the order of K and a way to get nearly F⁻¹, placed where F is."""

    motions: int
    stiffness: Callable[[], Entries]


class Factorised:
    """A square matrix, ready to solve with.

    `scale` multiplies its rows and columns so that it has no units, and pivots are chosen alike
    in every system of units.
    """

    def __init__(self, entries: Entries, scale: Floats, condensable: Condensable | None) -> None:
        size = len(scale)
        self._scale = scale[:, None]
        self._matrix: Any
        if size <= _LARGEST_DENSE:
            self._matrix = entries.dense(size)
            self._solve = _dense_lu(self._matrix.astype(float) * scale * self._scale)
            return
        self._matrix = entries.sparse(size)
        scaled = _scaled(self._matrix, scale)
        quick = None
        if condensable is not None and size >= _SMALLEST_CONDENSED:
            stiffness = _scaled(condensable.stiffness().sparse(size), 1 / scale)
            quick = _condensed(scaled, stiffness, condensable.motions)
        self._solve = quick or _sparse_lu(scaled)

    def solve(self, loads: Floats) -> Floats:
        """Solve for each column of `loads`."""
        scale = self._scale
        first = self._solve(loads * scale)
        solution = (first * scale).astype(np.longdouble)
        settled = _SETTLED * abs(first).max(axis=0)
        for _ in range(_MOST_STEPS):
            change = self._solve((loads - self._matrix @ solution).astype(float) * scale)
            solution += change * scale
            if (abs(change) <= settled).all():
                break
        else:
            if not (abs(change) <= 1e6 * settled).all():
                raise ModelError(_SINGULAR)
        return solution.astype(float)


def _dense_lu(matrix: Floats) -> Solve:
    factors, pivots, failed = dgetrf(matrix)
    if failed:
        raise ModelError(_SINGULAR)
    return lambda loads: dgetrs(factors, pivots, loads)[0]


def _scaled(matrix: Any, scale: Floats) -> Any:
    factors = scale[matrix.indices] * scale.repeat(np.diff(matrix.indptr))
    values = matrix.data.astype(float) * factors
    return type(matrix)((values, matrix.indices, matrix.indptr), shape=matrix.shape)


def _sparse_lu(matrix: Any) -> Solve:
    """LU with row pivoting. Zeros left in their blocks lead the ordering to far less fill."""
    from scipy.sparse.linalg import splu

    try:
        return splu(matrix.tocsc(), panel_size=4, relax=1).solve
    except RuntimeError as error:
        raise ModelError(_SINGULAR) from error


def _condensed(matrix: Any, stiffness: Any, motions: int) -> Solve | None:
    """Eliminate the forces and factorise K + BᵀF⁻¹B, which needs no pivoting and fills in far less.

    That can lose any number of digits, so it is used only if it recovers a known motion.
    """
    from scipy.sparse.csgraph import reverse_cuthill_mckee
    from scipy.sparse.linalg import splu

    strain, stiffness = matrix[motions:, :motions], stiffness[motions:, motions:]
    strain.eliminate_zeros()
    forces = stiffness @ strain
    whole = matrix[:motions, :motions] + strain.T @ forces
    # Minimum degree does far better from a tidy numbering than from a shuffled one.
    order = reverse_cuthill_mckee(whole, symmetric_mode=True)
    tidy, back = whole[order][:, order].tocsc(), np.argsort(order)
    try:
        factors = splu(tidy, "MMD_AT_PLUS_A", 0.0, 1, 4, options={"SymmetricMode": True})
    except RuntimeError:
        return None

    def solve(loads: Floats) -> Floats:
        motion = factors.solve((loads[:motions] + forces.T @ loads[motions:])[order])[back]
        return np.concatenate([motion, forces @ motion - stiffness @ loads[motions:]])

    known = np.zeros(matrix.shape[0])
    known[:motions] = np.random.default_rng(0).uniform(-1, 1, motions)
    error = abs(solve(matrix @ known) - known)[:motions].max()
    return solve if error <= _CONDENSED_ERROR else None
