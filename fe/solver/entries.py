"""Sparse matrices while they are being assembled."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fe.arrays import Floats, Indices

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Entries(NamedTuple):
    """Entries of a square matrix, in arrays of any one shape. Those at one place add up."""

    rows: Indices
    columns: Indices
    values: Floats

    @staticmethod
    def block(rows: Indices, columns: Indices, values: Floats) -> "Entries":
        """Place (r, c, n) `values` at (r, n) `rows` and (c, n) `columns`."""
        return Entries(
            rows[:, None].repeat(len(columns), axis=1),
            columns[None].repeat(len(rows), axis=0),
            values,
        )

    @staticmethod
    def joined(*parts: "Entries") -> "Entries":
        """The sum of several sets of entries, in flat arrays."""
        rows, columns, values = zip(*parts, strict=True)
        return Entries(
            np.concatenate(rows, axis=None),
            np.concatenate(columns, axis=None),
            np.concatenate(values, axis=None),
        )

    def transposed(self) -> "Entries":
        """The same values, mirrored in the diagonal."""
        return Entries(self.columns, self.rows, self.values)

    def dense(self, size: int) -> Floats:
        """The matrix of flat entries, as an array."""
        matrix = np.zeros(size * size, dtype=self.values.dtype)
        np.add.at(matrix, self.rows * size + self.columns, self.values)
        return matrix.reshape(size, size)

    def sparse(self, size: int) -> "csr_array[Any]":
        """The matrix of flat entries, in which zeros keep their places."""
        from scipy.sparse import csr_array

        values: Any = self.values
        places = self.rows.astype(np.int32), self.columns.astype(np.int32)
        return csr_array((values, places), shape=(size, size))
