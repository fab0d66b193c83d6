"""Which of a set of geometric constraints are independent, and what they leave free.

The coefficients are direction cosines and lever arms as shares of the model's size. No stiffness
and no unit enters, so the answer cannot depend on either.
"""

import heapq
from collections.abc import Mapping

NEGLIGIBLE = 1e-10
"""A cosine or lever arm this small is a rounding error: a tenth of what separates two places."""


class Echelon:
    """Sparse rows, reduced one by one against those before them.

    Attributes:
        pivots: for each independent row, its pivot column and its place in the order.
    """

    def __init__(self) -> None:
        self.pivots: dict[int, int] = {}
        self._rows: list[tuple[int, dict[int, float]]] = []

    def add(
        self, coefficients: Mapping[int, float], last_use: Mapping[int, int] | None = None
    ) -> bool:
        """Add a row, and say whether it is independent of the earlier ones.

        `last_use` says when each column is last needed; the soonest done keeps the rows short.
        """
        row = {column: value for column, value in coefficients.items() if abs(value) > NEGLIGIBLE}
        self._reduce(row)
        if not row:
            return False
        pivot = next(iter(row))
        if len(row) > 1:
            # A row that has grown long would pass its length on, so it may take a small pivot.
            least = (1e-6 if last_use and len(row) > 16 else 0.5) * max(map(abs, row.values()))
            sound = [column for column, value in row.items() if abs(value) >= least]
            pivot = min(sound, key=lambda at: last_use.get(at, 0)) if last_use else sound[0]
        scale = row.pop(pivot)
        self.pivots[pivot] = len(self._rows)
        self._rows.append((pivot, {column: value / scale for column, value in row.items()}))
        return True

    def null_vector(self, free: int, width: int) -> list[float]:
        """The motion that all rows allow in which, of the columns with no pivot, `free` is 1."""
        vector = [0.0] * width
        vector[free] = 1.0
        for pivot, row in reversed(self._rows):
            vector[pivot] = -sum(value * vector[column] for column, value in row.items())
        return vector

    def _reduce(self, row: dict[int, float]) -> None:
        waiting = [self.pivots[column] for column in row if column in self.pivots]
        heapq.heapify(waiting)
        while waiting:
            pivot, other = self._rows[heapq.heappop(waiting)]
            factor = row.pop(pivot, 0.0)
            for column, value in other.items() if factor else ():
                if column not in row and column in self.pivots:
                    heapq.heappush(waiting, self.pivots[column])
                change = factor * value
                row[column] = row.get(column, 0.0) - change
                if abs(row[column]) <= NEGLIGIBLE * abs(change):
                    del row[column]
