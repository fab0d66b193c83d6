"""Errors against mesh size on logarithmic axes, with reference slopes; and the values themselves."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.pictures import palette
from verify.pictures.canvas import page_of_axes, plain_log
from verify.pictures.words import headed, wrapped
from verify.typography import amount
from verify.results.converged import Converged, Study

_FLOOR = 1e-16
"""Where an error of exactly zero is drawn."""

_ROUND_OFF = 1e-13


def convergence(converged: Converged, title: str) -> Figure:
    """A row for each study."""
    setting = (converged.theory, converged.element and f"{converged.element} elements")
    doubts = [f"Do not rely on {one.quantity}: {one.doubt}." for one in converged.studies if one.doubt]
    studies = converged.studies
    figure = page_of_axes(3.7 * len(studies), title, ", ".join(filter(None, setting)), [*doubts, *converged.warnings])
    rows = figure.subplots(len(studies), 2, squeeze=False, width_ratios=(3, 2))
    for study, (left, right) in zip(studies, rows, strict=True):
        counted = bool(study.rows[0].elements)
        sizes = [float(row.elements or row.h) if counted else row.h for row in study.rows]
        _errors(left, study, sizes)
        _values(right, study, sizes)
        for axes in (left, right):
            axes.set_xscale("log")
            axes.set_xlabel("elements" if counted else "element size h")
            plain_log(axes.xaxis)
            if counted and len(sizes) <= 8:
                axes.set_xticks(sizes, [f"{size:.0f}" for size in sizes])
            axes.xaxis.set_inverted(not counted)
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
        if len(usable) > 1:
            before, last = usable[-2:]
            order = round(math.log(shown[before] / shown[last]) / math.log(study.rows[before].h / study.rows[last].h))
            if order > 0 and order not in drawn:
                drawn.add(order)
                first = usable[max(0, len(usable) - 3)]
                rise = (study.rows[first].h / study.rows[last].h) ** order
                _slope(axes, (sizes[first], sizes[last]), shown[last] * np.array([rise, 1]), order)
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, high / 30) / 2, 2 * high)
    if low < _ROUND_OFF:
        axes.axhspan(axes.get_ylim()[0], _ROUND_OFF, color=palette.FAINT, alpha=0.5, lw=0, label="round-off")
    plain_log(axes.yaxis)
    axes.set_ylabel("relative error" if study.analytic is not None else "share of the value")
    axes.set_title(wrapped(f"{study.quantity}: {study.state}", 4.6, 10))
    axes.legend()


def _slope(axes: Axes, sizes: tuple[float, float], errors: np.ndarray, order: int) -> None:
    """A line of whole-number order, a little under the errors that it is to be compared with."""
    errors = errors / 1.6**order ** 0.6
    axes.plot(sizes, errors, "--", color=palette.MUTED, linewidth=0.9)
    middle = math.sqrt(sizes[0] * sizes[1]), math.sqrt(errors[0] * errors[1])
    axes.annotate(f"order {order}", middle, (-2, -2), textcoords="offset points", ha="right", va="top", size=8, color=palette.MUTED)


def _values(axes: Axes, study: Study, sizes: Sequence[float]) -> None:
    values = [row.value for row in study.rows]
    axes.plot(sizes, values, marker="o", ms=4.5, color=palette.FE, label="value on each mesh")
    name, target = ("analytic", study.analytic) if study.analytic is not None else ("Richardson limit", study.rows[-1].limit)
    if target is not None:
        axes.axhline(target, color=palette.ANALYTIC, linewidth=1, label=f"{name}, {amount(target, digits=7)}")
        values.append(target)
    # Digits below a millionth would fill the axis with round-off.
    least = 1e-5 * max(map(abs, values))
    if np.ptp(values) < least:
        axes.set_ylim(values[-1] - least, values[-1] + least)
    axes.set_ylabel(headed("value", study.unit))
    axes.legend()
