"""Load, shear, moment, slope and deflection along a beam or ring, and where the solvers differ."""

import math
from collections.abc import Iterator

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from verify.pictures import palette
from verify.pictures.canvas import WIDTH, box, page, write
from verify.pictures.plots import bearings
from verify.pictures.plots.sketch import fitting, sketched
from verify.pictures.symbols.marks import dot
from verify.pictures.words import amount, headed, power_of_ten
from verify.results.sampled import Floats, Layout, Sampled, Series
from verify.expressions import FORCE, MOMENT, STIFFNESS

_ROWS = {
    "beam": {"normal": "normal force", "shear": "shear", "moment": "moment", "rotation": "slope", "uy": "deflection"},
    "ring": {"normal": "normal force", "shear": "shear", "moment": "moment", "rotation": "rotation", "tangential": "tangential", "radial": "radial"},
}
_LEFT, _FOOT, _PANEL, _GAP = 1.05, 0.55, 0.92, 0.2
_DIFFERENCES = 1.7
_MOST_REACTIONS = 7
_MARKERS = 40


def diagrams(sampled: Sampled, title: str, subtitle: str, with_sketch: bool = True) -> Figure:
    """A row for each field: both solvers on the left, and FE less analytic on the right."""
    layout, rows = sampled.layout, _rows(sampled)
    width = WIDTH - _LEFT - _DIFFERENCES - 0.85
    loaded = layout.rolling is None
    height = _FOOT + (len(rows) + loaded) * (_PANEL + _GAP) + 0.1
    drawing = sketched(layout, fitting(layout, width, 2.0)) if with_sketch and loaded else None
    above = drawing.inches.imag + 0.25 if drawing else 0.0 if loaded else bearings.HEIGHT + 0.1
    figure = page(height + above, title, subtitle, sampled.warnings)
    figure.set_layout_engine("none")
    if not loaded:
        bearings.draw_element_loads(figure, sampled, height + 0.1)
    if drawing:
        # A beam stands square over its diagrams.
        left = _LEFT + (drawing.low.real * drawing.scale if layout.kind == "beam" else (width - drawing.inches.real) / 2)
        drawing.put(figure, complex(left, height + 0.1))
    bottoms = _FOOT + (_PANEL + _GAP) * np.arange(len(rows) + loaded)[::-1]
    panels = [_panel(figure, layout, (_LEFT, bottom, width, _PANEL), bottom == _FOOT) for bottom in bottoms]
    right = WIDTH - _DIFFERENCES - 0.2
    if loaded:
        _loads(panels[0], sampled)
        write(figure, right - 0.45, bottoms[0] + _PANEL, "\n".join(_reactions(sampled)), size=7.5, va="top", color=palette.MUTED)
    for (name, series), axes, bottom in zip(rows.items(), panels[loaded:], bottoms[loaded:], strict=True):
        _field(axes, layout, name, series)
        if series.analytic is not None:
            place = (right, bottom, _DIFFERENCES, _PANEL - 0.14)
            _difference(_panel(figure, layout, place, bottom == _FOOT), layout, series)
    _legend(figure, sampled, height)
    return figure


def _rows(sampled: Sampled) -> dict[str, Series]:
    beam = sampled.layout.kind == "beam"
    named = _ROWS["beam" if beam else "ring"].items()
    fields = sampled.fields
    return {label: fields[name] for name, label in named if not beam or name != "normal" or fields[name].fe.any()}


def _along(layout: Layout, values: Floats) -> tuple[Floats, Floats]:
    """Positions and values to plot. Of a bearing's ring only what is exposed, about 0°."""
    if layout.rolling is None:
        return layout.positions.ravel(), values.ravel()
    exposed = layout.rolling.exposed
    start = int(np.argmax(exposed & ~np.roll(exposed, 1))) if not exposed.all() else int(np.argmax(layout.positions[:, 0] >= 180 - 1e-9))
    order = np.roll(np.arange(len(exposed)), -start)[: exposed.sum()]
    positions = layout.positions[order] + 360 * (order < start)[:, None]
    return (positions - 360 * (positions.mean() > 180)).ravel(), values[order].ravel()


def _panel(figure: Figure, layout: Layout, inches: tuple[float, ...], lowest: bool) -> Axes:
    axes = figure.add_axes(box(figure, *inches))
    positions, _ = _along(layout, layout.positions)
    axes.set_xlim(positions[0], positions[-1])
    axes.axhline(0, color=palette.MUTED, linewidth=0.6)
    axes.yaxis.set_major_locator(ticker.MaxNLocator(3))
    axes.yaxis.set_major_formatter(lambda value, _: amount(value))
    if lowest:
        steps = [1, 2, 2.5, 5, 10] if layout.kind == "beam" else [1, 1.5, 3, 4.5, 9, 10]
        axes.xaxis.set_major_locator(ticker.MaxNLocator(max(2, round(1.5 * inches[2])), steps=steps))
        axes.set_xlabel(headed("x", layout.unit) if layout.kind == "beam" else "angle [deg]")
    else:
        axes.xaxis.set_visible(False)
        axes.spines["bottom"].set_visible(False)
    return axes


def _name(axes: Axes, name: str, unit: str) -> None:
    axes.set_ylabel(f"{name}\n[{unit}]" if unit else name, size=8.5)
    axes.yaxis.set_label_coords(-0.112, 0.5)
    low, high = axes.dataLim.intervaly
    if low == high:
        axes.set(ylim=(-1, 1), yticks=[0])
    else:
        axes.set_ylim(low - (high - low) * (0.24 if low < 0 else 0.04), high + (high - low) * (0.24 if high > 0 else 0.04))


def _field(axes: Axes, layout: Layout, name: str, series: Series) -> None:
    positions, fe = _along(layout, series.fe)
    if series.analytic is None:
        line, colour = fe, palette.FE
    else:
        line, colour = _along(layout, series.analytic)[1], palette.ANALYTIC
        wanted = np.linspace(positions[0], positions[-1], _MARKERS + 1)
        marked = np.searchsorted(positions, (wanted[1:] + wanted[:-1]) / 2)
        axes.plot(positions[marked], fe[marked], "o", ms=3.2, mfc="none", mew=0.9, color=palette.FE, zorder=3)
    axes.fill([positions[0], *positions, positions[-1]], [0, *line, 0], color=colour, alpha=0.1, linewidth=0)
    axes.plot(positions, line, color=colour, linewidth=1.3, clip_on=False)
    _name(axes, name, series.unit)
    size = np.abs(fe).max()
    for (value, at), sense in ((series.greatest, 1), (series.least, -1)):
        if sense * value > 1e-3 * size:
            wrapped = positions[0] + (at - positions[0] + 1e-9) % 360 if layout.rolling else at
            _annotate(axes, amount(value), wrapped, value, sense, palette.INK)


def _annotate(axes: Axes, text: str, at: float, value: float, sense: float, colour: str) -> None:
    low, high = axes.get_xlim()
    share = (at - low) / (high - low)
    side = "left" if share < 0.06 else "right" if share > 0.94 else "center"
    axes.annotate(
        text,
        (at, value),
        ({"left": 3, "right": -3, "center": 0}[side], 2.5 * sense),
        textcoords="offset points",
        ha=side,
        va="bottom" if sense > 0 else "top",
        size=7.5,
        color=colour,
        annotation_clip=False,
    )


def _difference(axes: Axes, layout: Layout, series: Series) -> None:
    assert series.analytic is not None
    positions, gap = _along(layout, series.fe - series.analytic)
    largest, size = np.abs(gap).max(), np.abs(series.analytic).max()
    # Round-off is shown for what it is, and not blown up to fill the panel.
    reach = 10.0 ** math.ceil(math.log10(max(largest, 1e-12 * size) or 1))
    axes.plot(positions, gap, color=palette.MUTED, linewidth=0.7)
    mark = power_of_ten(round(math.log10(reach)))
    axes.set_ylim(-reach, reach)
    axes.set_yticks([-reach, reach], [f"−{mark}", mark], size=7.5)
    share = f"{largest / size:.0e} of the peak".replace("e-0", "e-").replace("-", "−") if size else "both are zero" if not largest else ""
    axes.text(0, 1.04, f"FE − analytic: {share}" if largest else "FE − analytic: 0", transform=axes.transAxes, size=7.5, color=palette.MUTED)


def _loads(axes: Axes, sampled: Sampled) -> None:
    """The distributed load to scale; forces and reactions across the member as arrows."""
    layout, beam = sampled.layout, sampled.layout.kind == "beam"
    across = np.full_like(layout.tangents, 1j) if beam else -1j * layout.tangents
    total = sum((load.vectors for load in layout.line_loads), np.zeros_like(across))
    positions, intensity = _along(layout, dot(total, across))
    intensity = intensity * (np.abs(intensity) > 1e-12 * np.abs(total).max())
    axes.fill([positions[0], *positions, positions[-1]], [0, *intensity, 0], fc=palette.FILLS["load"], ec=palette.BAD, lw=0.8 * intensity.any())
    applied = [(one.spot, one.direction * one.value, palette.BAD) for one in layout.point_loads if one.direction]
    held = [(one.mount.spot, one.force, palette.GOOD) for one in sampled.reactions]
    forces: dict[tuple[float, str], float] = {}
    for spot, force, colour in (*applied, *held):
        key = float(layout.positions[spot.station]), colour
        part = float(dot(force, across[spot.station]))
        forces[key] = forces.get(key, 0.0) + part * (abs(part) > 1e-9 * abs(force))
    reach = 1.25 * np.abs(intensity).max() or 1.0
    largest = max(map(abs, forces.values()), default=0.0)
    force_unit = sampled.case.unit(FORCE).text
    for (at, colour), force in forces.items():
        if force:
            tip = math.copysign(reach * (0.45 + 0.55 * abs(force) / largest), force)
            axes.plot([at, at], [0, tip * 0.93], "-^" if force > 0 else "-v", color=colour, markevery=[1], ms=5, clip_on=False, zorder=4)
            if len(forces) <= 10:
                _annotate(axes, amount(force, force_unit), at, tip, 1.5 * np.sign(force), colour)
    unit = sampled.case.unit(STIFFNESS).text if intensity.any() else ""
    _name(axes, "load" if beam else "radial load", unit)
    axes.set_ylim(-1.5 * reach, 1.5 * reach)
    if not intensity.any():
        axes.set_yticks([0])


def _reactions(sampled: Sampled) -> Iterator[str]:
    layout, case = sampled.layout, sampled.case
    if not sampled.reactions:
        return
    units = ", ".join(filter(None, (case.unit(FORCE).text, case.unit(MOMENT).text)))
    yield headed("reactions", units)
    ordered = sorted(sampled.reactions, key=lambda one: one.mount.spot.station)
    shown = ordered if len(ordered) < _MOST_REACTIONS else ordered[: _MOST_REACTIONS - 2]
    for one in shown:
        parts = {"x": one.force.real, "y": one.force.imag, "M": one.couple}
        listed = ", ".join(f"{name} {amount(value)}" for name, value in parts.items() if value)
        at = amount(layout.positions[one.mount.spot.station]) + "°" * (layout.kind == "ring")
        yield f"at {at}:  {listed or 0}"
    if len(shown) < len(ordered):
        yield f"and {len(ordered) - len(shown)} more"


def _legend(figure: Figure, sampled: Sampled, height: float) -> None:
    fe = f"FE, {sampled.elements:,} elements"
    if sampled.analytic_displacements is None:
        handles = [Line2D([], [], color=palette.FE, label=f"{fe}, alone")]
    else:
        handles = [
            Line2D([], [], color=palette.ANALYTIC, label="analytic"),
            Line2D([], [], color=palette.FE, ls="", marker="o", ms=4, mfc="none", label=fe),
        ]
    if any(one.force for one in sampled.reactions):
        handles.append(Line2D([], [], color=palette.GOOD, ls="", marker="^", label="reaction"))
    figure.legend(handles=handles, ncols=3, loc="lower left", bbox_to_anchor=(_LEFT - 0.1, height - 0.27), bbox_transform=figure.dpi_scale_trans, borderaxespad=0)
