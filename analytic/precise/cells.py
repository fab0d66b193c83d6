"""A stretch cut into cells short enough for a Taylor series each."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from flint import arb, arb_poly, fmpq

from analytic.energy.laws import Law
from analytic.energy.layout import Stretch
from analytic.errors import ModelError
from analytic.precise.fitting import Fit, Fitter
from analytic.precise.properties import Properties, Sampler
from analytic.precise.taylor import Expansion, expand

_LONGEST = 5
"""The most that solutions may grow, in powers of e, or turn, in radians, across one cell."""

MOST_GROWTH = 30_000


class Cell(NamedTuple):
    """`growth` bounds the powers of e by which a foundation lets solutions grow across it."""

    fit: Fit
    expansion: Expansion
    growth: float


def cells_of(stretch: Stretch, law: Law) -> list[Cell]:
    """The cells of `stretch`, in order."""
    return list(_Cutter(stretch, law).cells())


class _Cutter:
    def __init__(self, stretch: Stretch, law: Law) -> None:
        start, end, radius = stretch.start.position, stretch.end.position, law.centreline.radius
        self._sampler = Sampler(stretch, law)
        self._fitter = Fitter(self._sampler, start, end)
        self._middle = (start + end) / 2
        self._length = (end - start) * law.centreline.speed
        self._curvature = arb(0) if radius is None else 1 / radius

    def cells(self) -> Iterator[Cell]:
        if not self._sampler.uniform:
            yield from self._varying(fmpq(0), fmpq(1))
            return
        values = self._sampler(self._middle)
        polynomials = Properties._make(arb_poly([value]) for value in values)
        whole = Fit(fmpq(0), fmpq(1), polynomials, Properties._make(map(float, values)))
        parts = [whole._replace(start=start, end=end) for start, end in self._parts(whole)]
        cell = self._cell(parts[0])
        yield from (cell._replace(fit=part) for part in parts)

    def _varying(self, start: fmpq, end: fmpq) -> Iterator[Cell]:
        for fit in self._fitter.fits(start, end):
            if len(parts := self._parts(fit)) == 1:
                yield self._cell(fit)
                continue
            for first, last in parts:
                yield self._cell(_restricted(fit, first, last))

    def _parts(self, fit: Fit) -> list[tuple[fmpq, fmpq]]:
        width = fit.end - fit.start
        reach = self._growth(fit) + float(self._length * width * self._curvature)
        check_growth(reach)
        count = max(1, math.ceil(reach / _LONGEST))
        edges = [fit.start + width * fmpq(k, count) for k in range(count + 1)]
        return list(pairwise(edges))

    def _growth(self, fit: Fit) -> float:
        bed = fit.largest.bed
        rate = (bed * fit.largest.bending) ** 0.25 + (bed * fit.largest.shear) ** 0.5
        return float(rate * float(self._length * (fit.end - fit.start)))

    def _cell(self, fit: Fit) -> Cell:
        half = self._length * (fit.end - fit.start) / 2
        return Cell(fit, expand(fit.polynomials, half, self._curvature), self._growth(fit))


def check_growth(growth: float) -> None:
    """Refuse a foundation that would need an absurd number of cells and of digits."""
    if not growth <= MOST_GROWTH:
        raise ModelError(
            f"the foundation is too stiff for this length: its waves would fit into the member "
            f"over {MOST_GROWTH // 10} times; model a shorter part"
        )


def _restricted(fit: Fit, start: fmpq, end: fmpq) -> Fit:
    """The same polynomials in the t of a part of their cell, less their negligible terms."""
    width = fit.end - fit.start
    t = arb_poly([arb((start + end - fit.start - fit.end) / width), arb((end - start) / width)])
    polynomials = []
    for whole in fit.polynomials:
        part = whole(t)
        sizes = [abs(float(coefficient)) for coefficient in part.coeffs()]
        floor = 1e-21 * max(sizes, default=0)
        terms = max((n + 1 for n, size in enumerate(sizes) if size > floor), default=0)
        polynomials.append(part.truncate(terms))
    return fit._replace(start=start, end=end, polynomials=Properties._make(polynomials))
