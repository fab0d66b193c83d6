"""LU factorisation with iterative refinement against residuals in extended precision."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs

from fe.arrays import Floats, Indices
from fe.errors import ModelError

_LARGEST_DENSE = 120
"""Below this many unknowns, setting up a sparse matrix takes longer than a dense LU."""

_MOST_STEPS = 8
_SETTLED = 1e-13
_SINGULAR = "the stiffnesses or lengths differ too widely for floating-point arithmetic"


class Entries(NamedTuple):
    """Entries of a sparse matrix. Those at one place add up."""

    rows: Indices
    columns: Indices
    values: Floats

    @staticmethod
    def joined(*parts: "Entries") -> "Entries":
        """The sum of several sets of entries, whose arrays may have any shape."""
        return Entries(*(np.concatenate(arrays, axis=None) for arrays in zip(*parts, strict=True)))

    def transposed(self) -> "Entries":
        """The same values, mirrored in the diagonal."""
        return Entries(self.columns, self.rows, self.values)


class Factorised:
    """A square matrix, ready to solve with.

    `scale` multiplies its rows and columns so that it has no units, and pivots are chosen alike
    in every system of units.
    """

    def __init__(self, entries: Entries, scale: Floats) -> None:
        self._scale = scale[:, None]
        factorise = _dense if len(scale) <= _LARGEST_DENSE else _sparse
        self._matrix, self._solve = factorise(entries, scale)

    def solve(self, loads: Floats) -> Floats:
        """Solve for each column of `loads`."""
        scale = self._scale
        first = self._solve(loads * scale)
        solution = (first * scale).astype(np.longdouble)
        settled = _SETTLED * np.abs(first).max(axis=0)
        for _ in range(_MOST_STEPS):
            change = self._solve((loads - self._matrix @ solution).astype(float) * scale)
            solution += change * scale
            if (np.abs(change) <= settled).all():
                break
        if not np.isfinite(change).all():
            raise ModelError(_SINGULAR)
        return solution.astype(float)


def _dense(entries: Entries, scale: Floats) -> tuple[Any, Callable[[Floats], Floats]]:
    matrix = np.zeros((len(scale), len(scale)), dtype=np.longdouble)
    np.add.at(matrix.ravel(), entries.rows * len(scale) + entries.columns, entries.values)
    factors, pivots, failed = dgetrf(matrix.astype(float) * scale * scale[:, None])
    if failed:
        raise ModelError(_SINGULAR)
    return matrix, lambda loads: dgetrs(factors, pivots, loads)[0]


def _sparse(entries: Entries, scale: Floats) -> tuple[Any, Callable[[Floats], Floats]]:
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    shape = (len(scale), len(scale))
    matrix = csc_array((entries.values, (entries.rows, entries.columns)), shape=shape)
    matrix.eliminate_zeros()
    scaled = matrix.astype(float)
    scaled.data *= scale[scaled.indices] * scale.repeat(np.diff(scaled.indptr))
    try:
        return matrix, splu(scaled).solve
    except RuntimeError as error:
        raise ModelError(_SINGULAR) from error
