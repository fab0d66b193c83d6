"""Positions s along a mesh."""

import bisect
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fe.arrays import SAME_PLACE, Floats, Indices
from fe.errors import ModelError


@dataclass(frozen=True, eq=False)
class Ruler:
    """Turns positions into an element and a fraction of the way along it.

    Attributes:
        stations: the positions at which elements meet.
        marks: the stations at which a field may jump. A position near one is taken to be there.
        closed: whether the last station is the first again.
    """

    stations: Floats
    marks: Floats
    closed: bool = False

    def snap(self, position: float) -> float:
        """Bring one position onto the ruler, and onto a mark if it is near one."""
        start, end = float(self.stations[0]), float(self.stations[-1])
        reach, placed = SAME_PLACE * (end - start), float(position)
        if self.closed and math.isfinite(placed):
            placed %= end
        if not start - reach <= placed <= end + reach:
            raise self._outside(position)
        index = bisect.bisect(self.marks, placed, 1, len(self.marks) - 1)
        before, after = float(self.marks[index - 1]), float(self.marks[index])
        nearest = before if placed - before <= after - placed else after
        return nearest if abs(placed - nearest) <= reach else placed

    def find(self, position: float, side: str) -> tuple[int, float]:
        """The element and fraction just past (`side` "right") or just before one position."""
        stations, placed = self.stations, self.snap(position)
        if self.closed and placed in (stations[0], stations[-1]):
            placed = stations[-1 if _is_left(side) else 0]
        search = bisect.bisect_left if _is_left(side) else bisect.bisect_right
        element = search(stations, placed, 1, len(stations) - 1) - 1
        return element, (placed - stations[element]) / (stations[element + 1] - stations[element])

    def find_all(self, positions: ArrayLike, side: str) -> tuple[Indices, Floats]:
        """`find` for an array of positions."""
        stations, marks, given = self.stations, self.marks, np.asarray(positions, dtype=float)
        start, end = stations[0], stations[-1]
        reach = SAME_PLACE * (end - start)
        placed = given % end if self.closed and np.isfinite(given).all() else given
        inside = (placed >= start - reach) & (placed <= end + reach)
        if not inside.all():
            raise self._outside(given[~(np.isfinite(given) if self.closed else inside)][0])
        nearest = marks[np.searchsorted((marks[:-1] + marks[1:]) / 2, placed)]
        placed = np.where(np.abs(placed - nearest) <= reach, nearest, placed)
        left = _is_left(side)
        if self.closed:
            placed = np.where((placed == start) | (placed == end), end if left else start, placed)
        elements = np.searchsorted(stations[1:-1], placed, "left" if left else "right")
        return elements, (placed - stations[elements]) / np.diff(stations)[elements]

    def _outside(self, position: float) -> ModelError:
        return ModelError(
            f"the position {float(position):.10g} is off the member, "
            f"which runs from {self.stations[0]:.10g} to {self.stations[-1]:.10g}"
        )


def _is_left(side: str) -> bool:
    if side not in ("left", "right"):
        raise ModelError(f"the side must be 'left' or 'right', not {side!r}")
    return side == "left"
