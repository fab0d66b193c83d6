"""Where the nodes of a member go."""

import bisect
import heapq
import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fe.arrays import SAME_PLACE, Floats, Indices
from fe.errors import ModelError
from fe.ruler import Ruler


class Piece(NamedTuple):
    """The elements under a stretch, which sees their positions as s + shift."""

    elements: Indices
    shift: float


class Axis(NamedTuple):
    """The range of a member's positions, from 0 to `end`, which on a closed ring is 0 again."""

    end: float
    closed: bool

    def place(self, position: float, what: str) -> float:
        """Bring a position into the range."""
        reach, placed = SAME_PLACE * self.end, float(position)
        if self.closed and math.isfinite(placed):
            placed %= self.end
        if not -reach <= placed <= self.end + reach:
            raise ModelError(
                f"{what} at {placed:.10g} is off the member, which runs from 0 to {self.end:.10g}"
            )
        if placed >= self.end - reach:
            return 0.0 if self.closed else self.end
        return max(placed, 0.0)

    def stretch(self, start: float | None, end: float | None, what: str) -> tuple[float, float]:
        """The ends of a stretch. On a closed ring it runs forward, by a full turn at most."""
        reach = SAME_PLACE * self.end
        first = 0.0 if start is None else float(start)
        last = min(self.end, first + self.end) if end is None else float(end)
        self.place(first, f"the start of {what}")
        self.place(last, f"the end of {what}")
        if self.closed and last <= first + reach:
            ahead = (last - first) % self.end
            return first, first + (ahead if ahead > reach else self.end)
        if last < first - reach:
            raise ModelError(f"{what} ends at {last:.10g}, before its start at {first:.10g}")
        if self.closed and last - first > self.end + reach:
            raise ModelError(f"{what} runs more than once round the ring")
        return first, last


class Layout:
    """Nodes at the given `places`, and evenly between them.

    There are `elements` in all, or more if the places need them or one would be longer than
    `longest`, and at least `fewest` between two places. Each is then halved `halvings` times.
    """

    def __init__(
        self,
        axis: Axis,
        places: Iterable[float],
        elements: int,
        halvings: int,
        longest: float = math.inf,
        fewest: int = 1,
    ) -> None:
        if elements < 1 or halvings < 0:
            raise ModelError("a mesh needs at least one element, and no fewer than 0 halvings")
        self.axis = axis
        self.marks = [0.0]
        for place in sorted({*places, axis.end}):
            if place - self.marks[-1] > SAME_PLACE * axis.end:
                self.marks.append(place)
        self.marks[-1] = axis.end
        lengths = [end - start for start, end in itertools.pairwise(self.marks)]
        least = [max(fewest, math.ceil(length / longest - 1e-9)) for length in lengths]
        counts = [count << halvings for count in _share(lengths, least, elements)]
        self._nodes = [0, *itertools.accumulate(counts)]
        self.count = self._nodes[-1]
        self.stations: Floats = np.interp(np.arange(self.count + 1), self._nodes, self.marks)

    def ruler(self) -> Ruler:
        """Finds positions among these nodes. Fields may jump at the places."""
        return Ruler(self.stations, np.array(self.marks), self.axis.closed)

    def node(self, position: float) -> int:
        """The node at one of the places."""
        return self._nodes[bisect.bisect(self.marks, self.axis.place(position, "a place")) - 1]

    def pieces(self, start: float, end: float) -> list[Piece]:
        """The elements from `start` to `end`: two runs if they pass angle 0 of a closed ring."""
        first, last, turn = self.node(start), self.node(end), self.axis.end
        if not self.axis.closed:
            return [Piece(np.arange(first, last), 0.0)]
        shift = turn * round((start - self.stations[first]) / turn)
        if last > first or (last == first and end - start < turn / 2):
            return [Piece(np.arange(first, last), shift)]
        return [Piece(np.arange(first, self.count), shift), Piece(np.arange(last), shift + turn)]


def _share(lengths: list[float], least: list[int], total: int) -> list[int]:
    """Share `total` elements among stretches so that the longest element is short."""
    whole = sum(lengths)
    spare = max(0, total - sum(least)) / whole
    counts = [max(low, int(spare * length)) for low, length in zip(least, lengths, strict=True)]

    def urgency(index: int) -> tuple[float, int]:
        # Of stretches that are equal but for rounding, the first wins, whatever the units.
        return -round(math.log(lengths[index] / whole / counts[index]), 8), index

    queue = sorted(map(urgency, range(len(counts))))
    for _ in range(total - sum(counts)):
        index = queue[0][1]
        counts[index] += 1
        heapq.heapreplace(queue, urgency(index))
    return counts
