"""A stretch's properties as polynomials, on cells halved until Chebyshev interpolation converges.

A kink, a jump or a root singularity is hemmed in by ever smaller cells, until what is left of it
adds nothing to the integrals.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from flint import arb, arb_mat, arb_poly, fmpq, fmpz_poly
from numpy.typing import NDArray

from analytic.errors import ModelError
from analytic.precise.properties import Properties
from analytic.precision import WorkingPrecision

_POINTS = 26
_TOLERANCE = 1e-18
"""What one cell may add to the error of an integral over the stretch, relative to that integral."""
_STRESS_TOLERANCE = 2e-15
_SMALLEST = 1e-30
"""The share of the stretch below which a cell is not halved."""
_MOST_FITS = 6000

_NAMES = Properties._fields
_LOADS = slice(_NAMES.index("bed"), _NAMES.index("normal_stress"))
_FORCES = slice(_NAMES.index("radial"), _NAMES.index("strain"))
_STRESSES = slice(_NAMES.index("normal_stress"), None)


class Fit(NamedTuple):
    """Polynomials in t, from -1 at the share `start` of the stretch to 1 at the share `end`."""

    start: fmpq
    end: fmpq
    polynomials: Properties
    largest: Properties
    """The largest magnitude of each property, in floats."""
    singular: bool = False
    """Whether a property is unbounded here, so that the fit is only of the right size."""


class Fitter:
    """Fits the properties that `sample` gives between the positions `start` and `end`."""

    def __init__(self, sample: Callable[[arb], Properties], start: arb, end: arb) -> None:
        self._sample = sample
        self._start = start
        self._length = end - start
        self._integrals = np.zeros(len(_NAMES))
        self._attempts = 0

    def fits(self, start: fmpq, end: fmpq) -> Iterator[Fit]:
        """Cells that cover the shares `start` to `end` of the stretch, in order."""
        self._attempts += 1
        if self._attempts > _MOST_FITS:
            raise ModelError("a section or a load varies too wildly to be integrated")
        share = float(end - start)
        values = self._values(start, end)
        transform, to_powers = _matrices()
        chebyshev = transform * values
        sizes, errors = _magnitudes(values)[:_POINTS], _magnitudes(chebyshev)
        allowed = self._allowed(sizes.mean(axis=0), share)
        converged = bool((errors[_POINTS - 3 :].max(axis=0) <= allowed).all())
        if not converged and share > _SMALLEST:
            yield from self.fits(start, (start + end) / 2)
            yield from self.fits((start + end) / 2, end)
            return
        if not converged:
            self._check_integrable(sizes.mean(axis=0) * share, start)
        kept = arb_mat(_POINTS, len(_NAMES))
        for column, needed in enumerate((errors[:_POINTS] > allowed / 16).T):
            for row in range(np.flatnonzero(needed).max(initial=0) + 1):
                kept[row, column] = chebyshev[row, column].mid()
        powers = (to_powers * kept).mid().transpose().tolist()
        polynomials = Properties._make(map(arb_poly, powers))
        yield Fit(start, end, polynomials, Properties._make(sizes.max(axis=0)), not converged)

    def _values(self, start: fmpq, end: fmpq) -> Any:
        """The properties at Chebyshev's points, and then just inside both ends.

        The last two are not interpolated. They give away a kink that hides beyond the outer points.
        """
        half = self._length * (end - start) / 2
        middle = self._start + self._length * (start + end) / 2
        reach = half * (1 - arb(2) ** -70) - abs(middle) * 1e-38
        positions = [
            *(middle + half * point for point in _points()),
            middle - reach,
            middle + reach,
        ]
        return arb_mat([list(self._sample(position)) for position in positions])

    def _allowed(self, means: NDArray[np.float64], share: float) -> NDArray[np.float64]:
        """The error each property may have on a cell that is this `share` of the stretch."""
        self._integrals = np.maximum(self._integrals, means * share)
        self._integrals[_FORCES] = self._integrals[_FORCES].max()
        # A stiff part may carry all the load, so a compliance is judged against its local size.
        allowed = _TOLERANCE * means / share
        allowed[_LOADS] = _TOLERANCE * self._integrals[_LOADS] / share
        allowed[_STRESSES] = _STRESS_TOLERANCE * means[_STRESSES] if share > 1e-15 else np.inf
        return allowed

    def _check_integrable(self, integrals: NDArray[np.float64], start: fmpq) -> None:
        if (integrals[_LOADS] > 1e-13 * self._integrals[_LOADS]).any():
            at = float(self._start + self._length * start)
            raise ModelError(f"a load or the foundation is infinite near {at:.10g}")


def _magnitudes(matrix: Any) -> NDArray[np.float64]:
    return np.array([abs(float(entry)) for entry in matrix.entries()]).reshape(matrix.nrows(), -1)


@cache
def _points() -> list[arb]:
    with WorkingPrecision():
        return [arb.cos_pi_fmpq(fmpq(2 * j + 1, 2 * _POINTS)).mid() for j in range(_POINTS)]


@cache
def _matrices() -> tuple[Any, Any]:
    """From values to Chebyshev coefficients and the misses at both ends; from those to powers."""
    degrees = range(_POINTS)
    with WorkingPrecision():
        rows: list[list[Any]] = [
            [
                arb.cos_pi_fmpq(fmpq(k * (2 * j + 1), 2 * _POINTS)) * (2 if k else 1) / _POINTS
                for j in degrees
            ]
            for k in degrees
        ]
        left, right = ([sum(t**k * rows[k][j] for k in degrees) for j in degrees] for t in (-1, 1))
        transform = arb_mat([*([*row, 0, 0] for row in rows), [*left, -1, 0], [*right, 0, -1]])
        powers = arb_mat([[fmpz_poly.chebyshev_t(k)[n] for k in degrees] for n in degrees])
        return transform.mid(), powers
