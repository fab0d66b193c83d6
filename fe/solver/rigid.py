"""Rigid constraints that repeat each other: holds, and straight members that cannot stretch.

Their forces are not fixed by the equations, so they are taken as the limit of EA scaled up. In
that limit the members stretch by a vanishing amount D·N, which must still fit some displacement v:

    B·v - D·N = stretch under line loads

These equations, for as many components of v as there are independent constraints, replace the
constraints that are repeats. A repeated hold simply carries nothing.
"""

from collections.abc import Mapping

import numpy as np

from fe.arrays import Floats, Indices
from fe.solver.elimination import Echelon
from fe.solver.entries import Entries


class Redundancy:
    """Sorts rigid constraints, each given as its row number and its coefficients.

    Attributes:
        repeats: the rows of the constraints that earlier ones imply.
        added: how many unknowns and equations the limit needs.
    """

    def __init__(
        self, holds: Mapping[int, Mapping[int, float]], bars: Mapping[int, Mapping[int, float]]
    ) -> None:
        self.constraints = {**holds, **bars}
        self._bars = bars
        self._echelon = Echelon()
        last_use = {column: number for number, row in bars.items() for column in row}
        self.repeats = [
            number
            for number, row in self.constraints.items()
            if not self._echelon.add(row, last_use)
        ]
        shared = any(number in bars for number in self.repeats)
        self.added = len(self._echelon.pivots) if shared else 0

    def bar_rows(self, size: int) -> Indices:
        """The row of each bar's equation for v, in a system that had `size` unknowns."""
        rows = self._rows(size)
        return np.array([rows[number] for number in self._bars])

    def mend(self, entries: Entries, size: int, stretch: Floats, unit: float) -> Entries:
        """Replace the repeated equations. `stretch` is each bar's D; `unit` is any compliance."""
        stays = np.ones(size, dtype=bool)
        stays[self.repeats] = False
        keep = stays[entries.rows]
        new = [(number, number, unit) for number in self.repeats if number not in self._bars]
        if self.added:
            rows, pivots = self._rows(size), self._echelon.pivots
            for number, row in rows.items():
                terms = self.constraints[number].items()
                new += [(row, size + pivots[at], value) for at, value in terms if at in pivots]
            new += [(rows[bar], bar, -d) for bar, d in zip(self._bars, stretch, strict=True)]
        return Entries.joined(
            Entries(entries.rows[keep], entries.columns[keep], entries.values[keep]),
            Entries(*map(np.array, zip(*new, strict=True))),
        )

    def _rows(self, size: int) -> dict[int, int]:
        repeats = set(self.repeats)
        independent = [number for number in self.constraints if number not in repeats]
        rows = {number: row for row, number in enumerate(independent, size)}
        return rows | {number: number for number in self._bars if number in repeats}
