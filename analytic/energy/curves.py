"""A field as a chain of polynomials: its values in bulk, and its true extremes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from flint import arb
from numpy.typing import ArrayLike, NDArray

from analytic.energy.arithmetic import ROUNDING
from analytic.errors import ModelError
from analytic.model import Side
from analytic.solution import Sense, pick

_NOISE = 1e-15
_NEWTON_STEPS = 80


class Curve(NamedTuple):
    """A polynomial in t, which runs from -1 at `start` to 1 at `end`, on the piece so numbered."""

    piece: int
    start: arb
    end: arb
    values: Any


class Peak(NamedTuple):
    """A candidate for an extreme. `far` says which end of its piece it is on; None is inside."""

    value: float
    at: float
    piece: int
    far: bool | None = None


class Curves:
    """The curves of one field in order. `at_end(piece, far)` gives the value at a piece's end."""

    def __init__(
        self, curves: Sequence[Curve], closed: bool, at_end: Callable[[int, bool], float]
    ) -> None:
        self._curves = curves
        self._closed = closed
        self._at_end = at_end
        self._edges = np.array([*(float(curve.start) for curve in curves), float(curves[-1].end)])
        # Coefficients that cannot be told from zero would make ripples on a field that is flat.
        rows = [
            [float(c) if c.rel_accuracy_bits() > 0 else 0.0 for c in curve.values.coeffs()]
            for curve in curves
        ]
        self._table = np.zeros((len(rows), max(1, *map(len, rows))))
        for row, coefficients in zip(self._table, rows, strict=True):
            row[: len(coefficients)] = coefficients
        if not np.isfinite(self._table).all():
            raise ModelError("a result is too large for a float")

    def sample(self, positions: ArrayLike, side: Side) -> NDArray[np.float64]:
        """The values at `positions`."""
        at = self._snapped(np.asarray(positions, dtype=float), side)
        index = np.clip(np.searchsorted(self._edges, at, side) - 1, 0, len(self._curves) - 1)
        start, end = self._edges[index], self._edges[index + 1]
        t = (2 * at - start - end) / np.where(end > start, end - start, np.inf)
        values = np.zeros(at.shape)
        for coefficients in self._significant.T[::-1]:
            values = values * t + coefficients[index]
        return values

    @cached_property
    def _significant(self) -> NDArray[np.float64]:
        sizes = np.abs(self._table)
        needed = (sizes > 1e-18 * sizes.max(axis=1, keepdims=True)).any(axis=0)
        return self._table[:, : np.flatnonzero(needed).max(initial=0) + 1]

    def _snapped(self, at: NDArray[np.float64], side: Side) -> NDArray[np.float64]:
        """Positions on the member, those within rounding of a node moved onto it."""
        extent = self._edges[-1]
        slack = ROUNDING * extent
        if self._closed and np.isfinite(at).all():
            at = np.mod(at, math.tau)
            at = np.where((at <= slack) | (at >= extent - slack), extent * (side == "left"), at)
        if not (on := (at >= -slack) & (at <= extent + slack)).all():
            raise ModelError(f"{at[~on].flat[0]} is off the member, which runs from 0 to {extent}")
        pieces = [-1, *(curve.piece for curve in self._curves), -1]
        nodes = self._edges[np.flatnonzero(np.diff(pieces))]
        nearest = nodes[np.searchsorted((nodes[:-1] + nodes[1:]) / 2, at)]
        return np.where(np.abs(at - nearest) <= slack, nearest, at)

    def extreme(self, sense: Sense) -> Peak:
        """The true extreme; the first, if several tie."""
        values = np.array([peak.value for peak in self._peaks])
        scores = {"max": values, "min": -values, "max_abs": np.abs(values)}[sense]
        # A joint of two curves may come within a tie of a summit near it, but is no extreme.
        around = np.pad(scores, 1, constant_values=-np.inf) - _NOISE * np.abs(values).max()
        ends = np.array([peak.far is not None for peak in self._peaks])
        summits = np.flatnonzero(ends | (scores >= around[:-2]) & (scores >= around[2:]))
        peak = self._peaks[int(summits[pick(values[summits].tolist(), sense)])]
        value = float(values.min() if sense == "min" else scores.max())
        at = 0.0 if self._closed and peak.at == self._edges[-1] else peak.at
        return peak._replace(value=value, at=at)

    @cached_property
    def _peaks(self) -> list[Peak]:
        """Both ends of every piece, the joints of its curves and their stationary points."""
        peaks = []
        for piece, group in groupby(enumerate(self._curves), lambda pair: pair[1].piece):
            curves = list(group)
            peaks.append(Peak(self._at_end(piece, False), float(curves[0][1].start), piece, False))
            for row, curve in curves:
                joint = [arb(-1)] * (row != curves[0][0])
                for t in (*joint, *_stationary(curve.values, self._table[row])):
                    at = (curve.start * (1 - t) + curve.end * (1 + t)) / 2
                    value = curve.values(t)
                    known = value.rel_accuracy_bits() > 0
                    peaks.append(Peak(float(value) if known else 0.0, float(at), piece))
            peaks.append(Peak(self._at_end(piece, True), float(curves[-1][1].end), piece, True))
        return peaks


def _stationary(polynomial: Any, coefficients: NDArray[np.float64]) -> list[arb]:
    """Where the slope vanishes for -1 < t < 1: eigenvalues in floats, then Newton's method."""
    slope = coefficients[1:] * np.arange(1, len(coefficients))
    sizes = np.abs(slope)
    if not sizes.any() or 2 * sizes[0] > sizes.sum() * (1 + ROUNDING):
        return []
    roots = np.roots(slope[np.flatnonzero(sizes > 1e-14 * sizes.max()).max() :: -1])
    guesses = {root.real for root in roots if abs(root.imag) < 1e-2 and abs(root.real) < 1.01}
    return sorted(_polished(polynomial.derivative(), guesses), key=float)


def _polished(slope: Any, guesses: set[float]) -> Iterator[arb]:
    bend = slope.derivative()
    for guess in guesses:
        t = arb(float(guess))
        for _ in range(_NEWTON_STEPS):
            step = (slope(t).mid() / bend(t).mid()).mid()
            if not 1e-20 < abs(float(step)) < 0.1:
                break
            t = (t - step).mid()
        if abs(float(t)) < 1:
            yield t
