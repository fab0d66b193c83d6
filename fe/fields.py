"""A quantity along a solved structure, with its true extremes."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyder, polyvander
from numpy.typing import ArrayLike

from fe.arrays import Flags, Floats, Indices, blocks
from fe.ruler import Ruler

Evaluate: TypeAlias = Callable[[Indices, Floats], Floats]

# Inside an element a field is smooth, so a polynomial in -1 ≤ x ≤ 1 locates its turning points.
_DEGREE = 8
_SAMPLES = -np.cos(np.linspace(0, np.pi, _DEGREE + 1))
_TO_SLOPE = polyder(np.linalg.inv(polyvander(_SAMPLES, _DEGREE)))
_GRID = np.linspace(-1, 1, 25)
_ON_GRID = polyvander(_GRID, _DEGREE - 1)

_TIE = 1e-9
_NOISE = 1e-13


class Extreme(NamedTuple):
    """An extreme value, and the first position at which it occurs."""

    value: float
    at: float


class Field:
    """One quantity as a function of the position s."""

    def __init__(self, evaluate: Evaluate, ruler: Ruler) -> None:
        self._evaluate, self._ruler = evaluate, ruler

    def __call__(self, at: float, side: str = "right") -> float:
        """The value just past `at`, or just before it if `side` is "left"."""
        element, fraction = self._ruler.find(at, side)
        return float(self._evaluate(np.asarray(element), np.asarray(fraction)))

    def sample(self, positions: ArrayLike, side: str = "right") -> Floats:
        """The values at an array of positions."""
        return self.within(*self._ruler.find_all(positions, side))

    def within(self, elements: ArrayLike, fractions: ArrayLike) -> Floats:
        """The values at `fractions` (0 to 1) of the way along `elements`; the two broadcast."""
        return self._evaluate(np.asarray(elements, np.intp), np.asarray(fractions, float))

    def max(self) -> Extreme:
        """The greatest value, counting both sides of every jump."""
        return self._highest(self._candidates[1])

    def min(self) -> Extreme:
        """The least value, counting both sides of every jump."""
        value, at = self._highest(-self._candidates[1])
        return Extreme(-value, at)

    def max_abs(self) -> Extreme:
        """The greatest magnitude."""
        return self._highest(np.abs(self._candidates[1]))

    def _highest(self, values: Floats) -> Extreme:
        positions, best = self._candidates[0], values.max()
        noise = _NOISE * np.abs(values).max()
        tied = values >= best - _TIE * abs(best) - noise
        # A mere node on a gentle slope is no candidate, or the answer would depend on the mesh.
        marks = self._ruler.marks
        marked = marks[np.searchsorted(marks[:-1], positions)] == positions
        first = int((tied & (marked | _summits(values))).argmax())
        last = first + int(np.append(tied[first:], False).argmin())
        # A load just short of a smooth peak ties with it, but only a plateau starts at its edge.
        if positions[last - 1] - positions[first] < 1e-3 * (positions[-1] - positions[0]):
            run = values[first:last]
            first += int((run >= run.max() - noise / 100).argmax())
        return Extreme(float(best), float(positions[first]))

    @cached_property
    def _candidates(self) -> tuple[Floats, Floats]:
        """The positions and values of every element end and turning point, in order."""
        stations = self._ruler.stations
        elements = np.arange(len(stations) - 1)
        found = [self._search(elements[block]) for block in blocks(len(elements))]
        positions, values = np.concatenate(found, axis=1)
        if self._ruler.closed:
            positions, values = np.append(stations[0], positions), np.append(values[-1], values)
        return positions, values

    def _search(self, elements: Indices) -> Floats:
        samples = self._evaluate(elements, (_SAMPLES[:, None] + 1) / 2)
        turning, inside = _turning_points(samples)
        owners = np.concatenate([elements, elements[turning], elements])
        fractions = np.concatenate([np.zeros(len(elements)), inside, np.ones(len(elements))])
        values = np.concatenate(
            [samples[0], self._evaluate(elements[turning], inside), samples[-1]]
        )
        stations = self._ruler.stations
        positions = stations[owners] * (1 - fractions) + stations[owners + 1] * fractions
        return np.array([positions, values])[:, np.lexsort((fractions, owners))]


def _summits(values: Floats) -> Flags:
    """Which values are as high as the two on either side: two, since nodes are listed twice."""
    padded = np.concatenate([values[:1], values[:1], values, values[-1:], values[-1:]])
    before, after = np.maximum(padded[:-4], padded[1:-3]), np.maximum(padded[3:-1], padded[4:])
    summits: Flags = values >= np.maximum(before, after)
    return summits


def _turning_points(samples: Floats) -> tuple[Indices, Floats]:
    """The columns of `samples` in which the slope changes sign, and the fractions where it does."""
    slope = _TO_SLOPE @ (samples - samples[0])
    on_grid = _ON_GRID @ slope
    varies = np.ptp(samples, axis=0) > 1e-15 * np.abs(samples[0])
    cells, columns = np.nonzero(((on_grid[:-1] > 0) != (on_grid[1:] > 0)) & varies)
    before, after = on_grid[cells, columns], on_grid[cells + 1, columns]
    low, high = _GRID[cells], _GRID[cells + 1]
    x = low + (high - low) * before / (before - after)
    slope = slope[:, columns]
    bend = slope[1:] * np.arange(1, _DEGREE)[:, None]
    for _ in range(4 if len(x) else 0):
        powers = x ** np.arange(_DEGREE)[:, None]
        rate = (bend * powers[:-1]).sum(axis=0)
        step = (slope * powers).sum(axis=0) / np.where(rate == 0, np.inf, rate)
        x = np.minimum(np.maximum(x - step, low), high)
    return columns, (x + 1) / 2
