"""A piece made of cells, whose transfer matrices are multiplied with digits to spare.

On a foundation solutions grow like e^(βx), and the answer is a small difference of them. Each
cell's matrix is taken as exact, since its error is only a tiny change to the member; so their
product loses nothing, given enough bits.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from flint import arb, arb_mat, arb_poly

from analytic.energy.geometry import Action, Frame, Local, State, add
from analytic.energy.laws import Fibres, Law
from analytic.energy.layout import Stretch
from analytic.energy.piece import Panel, cos_sin_series
from analytic.errors import ModelError
from analytic.precise.cells import Cell
from analytic.precise.properties import Sampler
from analytic.precise.taylor import SIZE, identity
from analytic.precision import WorkingPrecision

_TRIGONOMETRIC_TERMS = 36


class Chain:
    """The `Piece` between two nodes of a beam or a ring, in series."""

    def __init__(self, stretch: Stretch, law: Law, cells: Sequence[Cell]) -> None:
        self._stretch = stretch
        self._centreline = law.centreline
        self._cells = cells
        self._sampler = Sampler(stretch, law)
        self._solved: tuple[State, list[Any]] | None = None
        self.bedded = any(cell.growth for cell in cells)
        self.rigid = not any(cell.fit.largest.axial for cell in cells)
        """Whether no force stretches it."""

    def carry(self, states: Sequence[State]) -> list[State]:
        across = identity()
        for cell in self._cells:
            across = (cell.expansion.across * across).mid()
        carried = (across * self._columns(states)).transpose().tolist()
        return [self._stretch.end.frame.state(Local._make(z[:-1])) for z in carried]

    def local(self, state: State, position: arb) -> Local:
        start, end = self._stretch.start.position, self._stretch.end.position
        share = (position - start) / (end - start)
        cells = self._cells
        index = bisect_left(cells, True, hi=len(cells) - 1, key=lambda c: share < arb(c.fit.end))
        fit = cells[index].fit
        t = (2 * share - fit.start - fit.end) / (fit.end - fit.start)
        return Local._make(part(t) for part in self._polynomials(state, index))

    def fibres(self, position: arb) -> Fibres:
        return self._sampler.fibres(position)

    def drift(self, state: State) -> Action:
        total: Action = (0, 0, 0)
        for panel in self.panels(state):
            x, y, moment = map(_mean, panel.frame.action(*panel.local[:2]))
            total = add(total, (x, y, moment), (panel.end - panel.start) * self._centreline.speed)
        # Panels have few bits, and their error bounds must not cap those of the next solve.
        return total[0].mid(), total[1].mid(), total[2].mid()

    def panels(self, state: State) -> list[Panel]:
        start, end = self._stretch.start.position, self._stretch.end.position
        panels = []
        for index, cell in enumerate(self._cells):
            first, last = (start + (end - start) * share for share in cell.fit[:2])
            fibres = Fibres(*cell.fit.polynomials[-3:]) if self._sampler.has_fibres else None
            local = self._polynomials(state, index)
            panels.append(Panel(first, last, self._frame(first, last), local, fibres))
        return panels

    def stretching(self, state: State, evenly: bool) -> tuple[arb, arb]:
        """∫ N/EA dx and ∫ 1/EA dx as if the beam could stretch; `evenly`, with 1 for EA."""
        loaded = unit = arb(0)
        for cell, panel in zip(self._cells, self.panels(state), strict=True):
            share = (arb_poly([1]) if evenly else cell.fit.polynomials.share) * (
                panel.end - panel.start
            )
            loaded, unit = loaded + _mean(share * panel.local.normal), unit + _mean(share)
        return loaded, unit

    def check_finite(self, state: State) -> None:
        """Refuse a section that vanishes where it still has a force to carry."""
        if not any(cell.fit.singular for cell in self._cells):
            return
        panels = self.panels(state)
        length = float((panels[-1].end - panels[0].start) * self._centreline.speed)

        def size(panel: Panel, change: bool) -> float:
            w, v, turn = (abs(float(p(1) - p(-1) if change else p(0))) for p in panel.local[:3])
            return max(w, v, turn * length)

        largest = max(size(panel, change=False) for panel in panels)
        for cell, panel in zip(self._cells, panels, strict=True):
            if cell.fit.singular and size(panel, change=True) > 1e-13 * largest:
                raise ModelError(
                    f"the section vanishes near {float(panel.start):.10g}, "
                    "so that the member moves or turns without bound there"
                )

    def _columns(self, states: Sequence[State]) -> Any:
        frame = self._stretch.start.frame
        rows = [[*frame.local(state), int(not k)] for k, state in enumerate(states)]
        return arb_mat(rows).transpose()

    def _polynomials(self, state: State, index: int) -> Local:
        if self._solved is None or self._solved[0] is not state:
            starts = [self._columns([state]).mid()]
            for cell in self._cells[:-1]:
                starts.append((cell.expansion.across * starts[-1]).mid())
            self._solved = state, starts
        expansion = self._cells[index].expansion
        with WorkingPrecision():
            middle = expansion.to_middle * self._solved[1][index]
            terms = [term * middle for term in expansion.terms]
            return Local._make(arb_poly([z[k, 0] for z in terms]) for k in range(SIZE - 1))

    def _frame(self, start: arb, end: arb) -> Frame:
        middle, half = (start + end) / 2, (end - start) / 2
        if self._centreline.radius is None:
            return self._centreline.frame(arb_poly([middle, half]))
        with WorkingPrecision():
            cos, sin = cos_sin_series(middle, half, _TRIGONOMETRIC_TERMS)
        return Frame(cos, sin, 0, self._centreline.radius)


def _mean(polynomial: Any) -> Any:
    """The mean over -1 ≤ t ≤ 1."""
    integral = polynomial.integral()
    return (integral(1) - integral(-1)) / 2
