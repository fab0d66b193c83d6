"""Errors against mesh size on logarithmic axes, with reference slopes; and the values."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.pictures import palette
from verify.pictures.canvas import page_of_axes, plain_log
from verify.pictures.words import headed, wrapped
from verify.results.converged import Converged, Study
from verify.typography import amount

_FLOOR = 1e-16
"""Where an error of exactly zero is drawn."""

_ROUND_OFF = 1e-13


def convergence(converged: Converged, title: str) -> Figure:
    """A row for each study."""
    studies = converged.studies
    figure = page_of_axes(
        3.7 * len(studies), title, converged.setting, [*converged.doubts, *converged.warnings]
    )
    rows = figure.subplots(len(studies), 2, squeeze=False, width_ratios=(3, 2))
    for study, (left, right) in zip(studies, rows, strict=True):
        counted = bool(study.rows[0].elements)
        sizes = [float(row.elements or row.h) for row in study.rows]
        _errors(left, study, sizes)
        _values(right, study, sizes)
        spread = sizes[-1] / sizes[0]
        room = (1.4 if counted else 0.7) * spread**0.17
        for axes, beyond in ((left, room), (right, spread**0.05)):
            axes.set(xscale="log", xlim=(sizes[0] / spread**0.05, sizes[-1] * beyond))
            axes.set_xlabel("elements" if counted else "element size h")
            plain_log(axes.xaxis)
            if len(sizes) <= 6:
                axes.set_xticks(sizes, [amount(size, digits=7 if counted else 3) for size in sizes])
            axes.grid(True)
    return figure


def _curves(study: Study) -> list[tuple[str, str, list[float | None]]]:
    """Each error that is known. Without an exact value, the change from mesh to mesh serves."""
    rows = study.rows
    curves = [
        ("value", palette.FE, [row.error for row in rows]),
        ("L2 norm", palette.ANALYTIC, [row.l2_error for row in rows]),
        ("energy norm", palette.GOOD, [row.energy_error for row in rows]),
    ]
    if study.analytic is None:
        size = abs(rows[-1].value) or max(abs(row.value) for row in rows) or 1.0
        changes = [abs(fine.value - coarse.value) / size for coarse, fine in pairwise(rows)]
        curves = [
            ("change from the last mesh", palette.FE, [None, *changes]),
            ("GCI", palette.ANALYTIC, [row.gci for row in rows]),
        ]
    return [curve for curve in curves if any(error is not None for error in curve[2])]


def _errors(axes: Axes, study: Study, sizes: Sequence[float]) -> None:
    drawn: set[int] = set()
    for (label, colour, errors), marker in zip(_curves(study), "os^", strict=False):
        shown = np.array([math.nan if error is None else max(error, _FLOOR) for error in errors])
        axes.plot(sizes, shown, marker=marker, ms=4.5, color=colour, label=label)
        usable = np.flatnonzero(shown > _ROUND_OFF)
        if len(usable) < 2:
            continue
        first, before, last = usable[[0, -2, -1]]
        h = np.array([row.h for row in study.rows])
        order = round(math.log(shown[before] / shown[last]) / math.log(h[before] / h[last]))
        if order > 0 and order not in drawn:
            drawn.add(order)
            # The slope runs through the last point and on, so that errors are seen to settle on it.
            steps = np.array([h[max(first, last - 3)] / h[last], 0.72])
            places = sizes[last] * (1 / steps if study.rows[0].elements else steps)
            line = shown[last] * steps**order
            axes.plot(places, line, "--", color=palette.MUTED, linewidth=0.8, zorder=1)
            axes.text(places[1], line[1], f" order {order}", va="center", size=8, color=colour)
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, high / 30) / 2, max(2 * high, 1e3 * _ROUND_OFF))
    if axes.dataLim.y0 < _ROUND_OFF:
        floor = axes.get_ylim()[0]
        axes.axhspan(floor, _ROUND_OFF, color=palette.FAINT, alpha=0.5, lw=0, label="round-off")
    plain_log(axes.yaxis)
    axes.set_ylabel("relative error" if study.analytic is not None else "share of the value")
    axes.set_title(wrapped(f"{study.quantity}: {study.state}", 4.6, 10))
    axes.legend()


def _values(axes: Axes, study: Study, sizes: Sequence[float]) -> None:
    values = [row.value for row in study.rows]
    axes.plot(sizes, values, marker="o", ms=4.5, color=palette.FE, label="value on each mesh")
    name, target = (
        ("analytic", study.analytic)
        if study.analytic is not None
        else ("Richardson limit", study.rows[-1].limit)
    )
    if target is not None:
        axes.axhline(
            target, color=palette.ANALYTIC, linewidth=1, label=f"{name}, {amount(target, digits=7)}"
        )
        values.append(target)
    # Digits below a millionth would fill the axis with round-off.
    least = 1e-5 * max(map(abs, values))
    if np.ptp(values) < least:
        axes.set_ylim(values[-1] - least, values[-1] + least)
    axes.set_ylabel(headed("value", study.unit))
    axes.legend()
