"""Load, shear, moment, slope and deflection along a beam or ring, and where the solvers differ."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from verify.expressions import FORCE, MOMENT, STIFFNESS
from verify.pictures import palette
from verify.pictures.canvas import MARGIN, WIDTH, key, page, write
from verify.pictures.plots import bearings
from verify.pictures.plots.panel import Limits, Panel
from verify.pictures.plots.sketch import fitting, sketched
from verify.pictures.symbols.marks import dot
from verify.pictures.words import headed
from verify.results.sampled import Floats, Indices, Sampled, Series, Vectors
from verify.typography import amount, power_of_ten

_FORCES = {"normal": "normal force", "shear": "shear", "moment": "moment"}
_BEAM = _FORCES | {"rotation": "slope", "uy": "deflection"}
_RING = _FORCES | {"rotation": "rotation", "tangential": "tangential", "radial": "radial"}

# In inches: the fields' panels on the left, and those of the differences on the right.
_LEFT, _WIDE, _NARROW = 1.15, 5.3, 1.7
_RIGHT = WIDTH - MARGIN - _NARROW
_FOOT, _TALL, _PITCH = 0.55, 0.92, 1.12

_MOST_REACTIONS = 6
_MOST_LABELS = 10
_MARKERS = 40
_FE: dict[str, Any] = {
    "color": palette.FE,
    "linestyle": "",
    "marker": "o",
    "markersize": 3.4,
    "fillstyle": "none",
}


def diagrams(sampled: Sampled, title: str, subtitle: str, with_sketch: bool = True) -> Figure:
    """A row for each field: both solvers on the left, and FE less analytic on the right."""
    layout, beam = sampled.layout, sampled.layout.kind == "beam"
    rows = {label: sampled.fields[name] for name, label in (_BEAM if beam else _RING).items()}
    if beam and not sampled.fields["normal"].fe.any():
        del rows[_FORCES["normal"]]
    height = _FOOT + (len(rows) + (not layout.rolling)) * _PITCH + 0.15
    if layout.rolling:
        figure = page(height + bearings.HEIGHT, title, subtitle, sampled.alerts)
        bearings.draw_element_loads(figure, sampled, height)
    elif with_sketch:
        drawing = sketched(layout, fitting(layout, _WIDE, 2.0))
        figure = page(height + drawing.inches.imag + 0.25, title, subtitle, sampled.alerts)
        # A beam stands square over its diagrams.
        indent = drawing.low.real * drawing.scale if beam else (_WIDE - drawing.inches.real) / 2
        drawing.put(figure, complex(_LEFT + indent, height + 0.15))
    else:
        figure = page(height, title, subtitle, sampled.alerts)
    charts = _Charts(figure, sampled)
    for row, (name, series) in enumerate(reversed(rows.items())):
        charts.field(row, name, series)
        charts.difference(row, series)
    if not layout.rolling:
        charts.loads(len(rows))
    key(figure, complex(_LEFT - 0.1, height - 0.27), list(_key(sampled)))
    return figure


@dataclass(frozen=True)
class _Charts:
    """Draws into rows, which are counted from the foot of the figure."""

    figure: Figure
    sampled: Sampled

    @cached_property
    def _elements(self) -> Indices:
        """All, in order. Of a bearing's ring only what is exposed, running through 0°."""
        layout = self.sampled.layout
        every = np.arange(len(layout.points))
        if layout.rolling is None:
            return every
        exposed = layout.rolling.exposed
        first = (
            layout.positions[:, 0] > 179.999 if exposed.all() else exposed & ~np.roll(exposed, 1)
        )
        return np.roll(every, -int(first.argmax()))[: exposed.sum()]

    @cached_property
    def _x(self) -> Floats:
        elements, layout = self._elements, self.sampled.layout
        positions = layout.positions[elements] + 360.0 * (elements < elements[0])[:, None]
        x: Floats = positions.ravel() - 360 * bool(layout.rolling and positions.mean() > 180)
        return x

    def field(self, row: int, name: str, series: Series) -> None:
        x, fe = self._x, series.fe[self._elements].ravel()
        line = fe if series.analytic is None else series.analytic[self._elements].ravel()
        colour = palette.FE if series.analytic is None else palette.ANALYTIC
        panel = self._panel(row, _limits(np.append(fe, line)), name, series.unit, bool(fe.any()))
        panel.shade(x, line, color=colour, alpha=0.1, linewidth=0)
        panel.line(x, line, color=colour, linewidth=1.3)
        if series.analytic is not None:
            marked = np.searchsorted(x, np.linspace(x[0], x[-1], 2 * _MARKERS + 1)[1::2])
            panel.line(x[marked], fe[marked], **_FE)
        for (value, at), sense in ((series.greatest, 1), (series.least, -1)):
            if sense * value > 1e-3 * np.abs(fe).max():
                turns = (at - x[0] + 1e-9) // 360 if self.sampled.layout.rolling else 0
                panel.label(amount(value), at - 360 * turns, value, sense)

    def difference(self, row: int, series: Series) -> None:
        if series.analytic is None:
            return
        gap = (series.fe - series.analytic)[self._elements].ravel()
        largest, peak = np.abs(gap).max(), np.abs(series.analytic).max()
        # Round-off is shown for what it is, and not blown up to fill the panel.
        exponent = math.ceil(math.log10(max(largest, 1e-12 * peak) or 1))
        reach, mark = 10.0**exponent, power_of_ten(exponent)
        corner, size = complex(_RIGHT, _FOOT + row * _PITCH), complex(_NARROW, _TALL - 0.2)
        panel = Panel(self.figure, corner, size, (self._x[0], self._x[-1]), (-reach, reach))
        panel.line(self._x, gap, color=palette.MUTED, linewidth=0.7)
        panel.y_axis(*(([-reach, reach], [f"−{mark}", mark]) if peak or largest else ([0], ["0"])))
        share = f"{amount(largest / peak, digits=1)} of peak" if peak * largest else amount(largest)
        heading = f"FE − analytic: {share}"
        write(
            self.figure,
            _RIGHT - 0.35,
            corner.imag + _TALL - 0.1,
            heading,
            size=7.5,
            color=palette.MUTED,
        )
        if not row:
            self._x_axis(panel)

    def loads(self, row: int) -> None:
        """The distributed load across the member, to scale; forces and reactions as arrows."""
        layout, unit = self.sampled.layout, self.sampled.case.unit
        across = layout.tangents * (1j if layout.kind == "beam" else -1j)
        total = sum((load.vectors for load in layout.line_loads), np.zeros_like(across))
        intensity = dot(total, across).ravel()
        intensity *= np.abs(intensity) > 1e-12 * np.abs(total).max()
        reach, spread = 1.25 * np.abs(intensity).max() or 1.0, bool(intensity.any())
        name = "load" if layout.kind == "beam" else "radial load"
        panel = self._panel(
            row, (-1.5 * reach, 1.5 * reach), name, unit(STIFFNESS).text * spread, spread
        )
        if spread:
            panel.shade(self._x, intensity, fc=palette.FILLS["load"], ec=palette.BAD, lw=0.8)
        forces = self._forces(across)
        for (at, colour), force in forces.items():
            share = abs(force) / max(map(abs, forces.values()))
            tip = math.copysign(reach * (0.45 + 0.55 * share), force)
            head = "^" if force > 0 else "v"
            panel.line([at, at], [0, 0.93 * tip], color=colour, marker=head, markevery=[1], ms=5)
            if len(forces) <= _MOST_LABELS:
                panel.label(
                    amount(force, unit(FORCE).text),
                    at,
                    tip,
                    math.copysign(1.5, force),
                    color=colour,
                )
        for couple in (one for one in layout.point_loads if not one.direction):
            at = layout.positions[couple.spot.station]
            panel.label("↺" if couple.value > 0 else "↻", at, 0, 0, color=palette.BAD, size=17)
            panel.label(amount(couple.value, unit(MOMENT).text), at, 0, -3.5, color=palette.BAD)
        listed = "\n".join(_reactions(self.sampled))
        write(
            self.figure,
            _RIGHT - 0.45,
            panel.corner.imag + _TALL + 0.1,
            listed,
            size=7.5,
            va="top",
            color=palette.MUTED,
        )

    def _forces(self, across: Vectors) -> dict[tuple[float, str], float]:
        """The total applied, and the reaction, at each place; each with its colour."""
        layout, totals = self.sampled.layout, defaultdict[tuple[float, str], float](float)
        applied = [
            (one.spot, one.direction * one.value, palette.BAD)
            for one in layout.point_loads
            if one.direction
        ]
        held = [(one.mount.spot, one.force, palette.GOOD) for one in self.sampled.reactions]
        for spot, force, colour in (*applied, *held):
            part = float(dot(force, across[spot.station]))
            totals[layout.positions[spot.station], colour] += part * (abs(part) > 1e-9 * abs(force))
        return {place: total for place, total in totals.items() if total}

    def _panel(self, row: int, y: Limits, name: str, unit: str, scaled: bool) -> Panel:
        corner = complex(_LEFT, _FOOT + row * _PITCH)
        panel = Panel(self.figure, corner, complex(_WIDE, _TALL), (self._x[0], self._x[-1]), y)
        panel.y_axis(*_ticks(y, 4) if scaled else ([0], ["0"]))
        text = headed(name, unit).replace(" [", "\n[")
        write(
            self.figure,
            0.32,
            corner.imag + _TALL / 2,
            text,
            size=8.5,
            rotation=90,
            ha="center",
            va="center",
        )
        if not row:
            self._x_axis(panel)
        return panel

    def _x_axis(self, panel: Panel) -> None:
        layout, ends = self.sampled.layout, (self._x[0], self._x[-1])
        turn = layout.kind != "beam" and ends[1] - ends[0] > 100
        name = headed("x", layout.unit) if layout.kind == "beam" else "angle [deg]"
        panel.x_axis(*_ticks(ends, round(1.6 * panel.size.real), turn), name)


def _limits(values: Floats) -> Limits:
    """From zero to the extremes, with room for their labels."""
    low, high = min(values.min(), 0.0), max(values.max(), 0.0)
    if low == high:
        return -1.0, 1.0
    below, above = (0.28 if abs(end) > 1e-3 * (high - low) else 0.04 for end in (low, high))
    return low - below * (high - low), high + above * (high - low)


def _ticks(limits: Limits, most: int, of_a_turn: bool = False) -> tuple[list[float], list[str]]:
    low, high = limits
    steps = [1, 1.5, 3, 4.5, 9, 10] if of_a_turn else [1, 2, 2.5, 5, 10]
    shares = np.asarray(MaxNLocator(most, steps=steps).tick_values(low, high))
    ticks = shares[np.abs(shares - (low + high) / 2) <= 0.500001 * (high - low)].tolist()
    return ticks, [amount(tick * (abs(tick) > 1e-9 * (high - low))) for tick in ticks]


def _reactions(sampled: Sampled) -> Iterator[str]:
    layout, case = sampled.layout, sampled.case
    if not sampled.reactions:
        return
    yield headed(
        "reactions", ", ".join(filter(None, (case.unit(FORCE).text, case.unit(MOMENT).text)))
    )
    ordered = sorted(sampled.reactions, key=lambda one: one.mount.spot.station[0])
    shown = ordered if len(ordered) <= _MOST_REACTIONS else ordered[: _MOST_REACTIONS - 1]
    for one in shown:
        parts = {"x": one.force.real, "y": one.force.imag, "M": one.couple}
        listed = ", ".join(f"{name} {amount(value)}" for name, value in parts.items() if value)
        at = amount(layout.positions[one.mount.spot.station]) + "°" * (layout.kind == "ring")
        yield f"at {at}: {listed or 0}"
    if len(shown) < len(ordered):
        yield f"and {len(ordered) - len(shown)} more"


def _key(sampled: Sampled) -> Iterator[Line2D]:
    fe = f"FE, {sampled.elements:,} elements"
    if sampled.analytic_displacements is None:
        yield Line2D([], [], color=palette.FE, label=f"{fe}, alone")
    else:
        yield Line2D([], [], color=palette.ANALYTIC, label="analytic")
        yield Line2D([], [], label=fe, **_FE)
    if any(one.force for one in sampled.reactions):
        yield Line2D([], [], color=palette.GOOD, linestyle="", marker="^", label="reaction")
