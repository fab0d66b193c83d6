"""A sweep: the error against its tolerance along one axis, or as a map over two."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colors, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from verify.pictures import palette
from verify.pictures.canvas import page_of_axes, plain_log
from verify.pictures.words import headed, plain, wrapped
from verify.results.sampled import Floats
from verify.results.swept import Axis, Curve, Swept
from verify.typography import amount
from verify.wording import percent

_SOURCES: dict[str, tuple[str, dict[str, Any]]] = {
    "analytic": ("analytic", {"color": palette.ANALYTIC}),
    "fe": ("FE", {"color": palette.FE, "ls": "", "marker": "o", "ms": 4, "mfc": "none"}),
    "claimed": ("claim", {"color": palette.CLAIM, "ls": "--"}),
}
_FAILED: dict[str, Any] = {
    "color": palette.INK,
    "ls": "",
    "marker": "x",
    "ms": 6,
    "label": "failed",
}
_PAIR = palette.FE, palette.INK
_MOST_CURVES = 24
_FLOOR = 1e-14
"""In percent: where an error of exactly zero stands on a logarithmic axis."""


def sweep(swept: Swept, title: str) -> Figure:
    """A row for each curve."""
    curves = swept.curves[:_MOST_CURVES]
    mapped = len(swept.axes) == 2 and all(
        _numeric(axis) and len(axis.values) > 1 for axis in swept.axes
    )
    remarks = ["Interrupted: these are the points that were finished."] * swept.interrupted
    if len(curves) < len(swept.curves):
        remarks.append(f"The first {len(curves)} of {len(swept.curves)}; --claim chooses others.")
    figure = page_of_axes(
        (5.0 if mapped else 3.7) * len(curves), title, title and swept.theory, remarks
    )
    rows = figure.subplots(len(curves), 1 if mapped else 2, squeeze=False)
    for curve, row in zip(curves, rows, strict=True):
        if mapped:
            _map(figure, row[0], swept.axes, curve)
        else:
            _lines(row[0], row[1], swept.axes, curve)
    return figure


def _numeric(axis: Axis) -> bool:
    return not isinstance(axis.values[0], str)


def _table(axes: Sequence[Axis], curve: Curve, key: str) -> Floats:
    """One of the rows' values, a dimension for each axis; NaN where failed or not reached."""
    table = np.full([len(axis.values) for axis in axes], math.nan)
    indices = [{value: index for index, value in enumerate(axis.values)} for axis in axes]
    for row in curve.rows:
        place = tuple(index[row.at[axis.name]] for axis, index in zip(axes, indices, strict=True))
        value = (
            bool(row.failure) if key == "failure" else None if row.failure else getattr(row, key)
        )
        table[place] = math.nan if value is None else value
    return table


def _lines(left: Axes, right: Axes, axes: Sequence[Axis], curve: Curve) -> None:
    """Values and errors along the axis that has most numbers, a line for each of the other's."""
    main = max(range(len(axes)), key=lambda n: (_numeric(axes[n]), len(axes[n].values)))
    along, others = axes[main], [axis for n, axis in enumerate(axes) if n != main]

    def columns(key: str) -> Floats:
        return np.moveaxis(_table(axes, curve, key), main, 0).reshape(len(along.values), -1)

    x = np.array(along.values if _numeric(along) else range(len(along.values)), dtype=float)
    names = [f"{axis.name} = {_setting(value, axis)}" for axis in others for value in axis.values]
    for key, (label, style) in _SOURCES.items():
        if np.isfinite(values := columns(key)).any():
            lines = left.plot(x, values, markevery=max(1, len(x) // 30), **style)
            lines[0].set_label(label)
            if key == "fe" and len(lines) == len(names) == 2:
                for line, name, colour in zip(lines, names, _PAIR, strict=True):
                    line.set(color=colour, label=plain(f"FE, {name}"))
    known = (fe := columns("fe"))[np.isfinite(fe)]
    if along.log and known.size and 0 < 100 * known.min() < known.max():
        left.set_yscale("log")
        plain_log(left.yaxis)
    left.set(
        ylabel=wrapped(headed(curve.quantity, curve.unit), 3, 9), title=wrapped(curve.name, 3.8, 10)
    )
    _errors(right, x, 100 * columns("error"), curve, names or ["error"])
    if main == 0:
        _limits(right, curve, along)
    failed = x[(columns("failure") == 1).any(axis=1)]
    for panel in (left, right):
        if failed.size:
            panel.plot(
                failed,
                np.zeros_like(failed),
                transform=panel.get_xaxis_transform(),
                clip_on=False,
                **_FAILED,
            )
        _scale(panel, "x", along)
        panel.grid(True)
        if panel.get_legend_handles_labels()[0]:
            panel.legend()


def _setting(value: float | str, axis: Axis) -> str:
    return value if isinstance(value, str) else amount(value, axis.unit)


def _errors(axes: Axes, x: Floats, errors: Floats, curve: Curve, names: Sequence[str]) -> None:
    """In percent. FE's own error falls by decades, so its size is drawn on a logarithmic axis."""
    band, by_decades = 100 * curve.tolerance, all(row.claimed is None for row in curve.rows)
    by_decades &= bool(np.isfinite(errors).any())
    if by_decades:
        errors = np.maximum(np.abs(errors), _FLOOR)
    colours = _PAIR if by_decades else (palette.CLAIM, palette.INK)
    for index, (column, name) in enumerate(zip(errors.T, names, strict=True)):
        axes.plot(
            x,
            column,
            color=colours[index % 2],
            marker="o" if len(x) <= 40 else "",
            ms=3.5,
            label=plain(name),
        )
    if by_decades:
        axes.set_yscale("log")
        axes.set_ylim(float(np.nanmin(errors)) / 5, 5 * max(band, float(np.nanmax(errors))))
        plain_log(axes.yaxis)
    elif np.nanmax(np.abs(errors), initial=0) > 60 * band:
        axes.set_yscale("symlog", linthresh=band)
        axes.yaxis.set_major_formatter(lambda value, _: amount(value))
    floor = axes.get_ylim()[0] if by_decades else -band
    axes.axhspan(
        floor,
        band,
        color=palette.GOOD,
        alpha=0.13,
        lw=0,
        label=f"within {percent(curve.tolerance)}",
    )
    axes.set(
        ylabel="size of the error [%]" if by_decades else "error [%]",
        title=f"error of {curve.measure}",
    )


def _limits(axes: Axes, curve: Curve, along: Axis) -> None:
    edges = [edge for limit in curve.limits for edge in limit.edges]
    for edge in edges:
        axes.axvline(edge, color=palette.GOOD, linewidth=1, linestyle=":")
        if len(edges) <= 6:
            text = plain(f" {along.name} = {amount(edge, along.unit)} ")
            axes.text(
                edge,
                0.5,
                text,
                transform=axes.get_xaxis_transform(),
                rotation=90,
                ha="right",
                va="center",
                size=8,
                color=palette.GOOD,
            )


def _scale(axes: Axes, which: str, axis: Axis) -> None:
    own = axes.xaxis if which == "x" else axes.yaxis
    own.set_label_text(headed(axis.name, axis.unit))
    if not _numeric(axis):
        own.set_ticks(range(len(axis.values)), list(map(str, axis.values)))
    elif axis.log:
        axes.set(**{f"{which}scale": "log"})
        plain_log(own)


def _map(figure: Figure, panel: Axes, axes: Sequence[Axis], curve: Curve) -> None:
    """A cell for each point: green within the tolerance, and from yellow to red beyond it."""
    x, y = (np.array(axis.values, dtype=float) for axis in axes)
    errors, band = 100 * _table(axes, curve, "error").T, 100 * curve.tolerance
    levels = band * np.array([0, 0.01, 0.1, 0.5, 1, 2, 5, 10, 30])
    shades = [
        "#3f8f62",
        "#6db387",
        "#a3d1b0",
        "#d5ebd9",
        "#fde7a9",
        "#f9bf6b",
        "#ef8a4c",
        "#d6503a",
    ]
    shading = colors.ListedColormap(shades).with_extremes(over="#8f1d21", bad="white")
    edges = [_cell_edges(values, axis.log) for values, axis in zip((x, y), axes, strict=True)]
    mesh = panel.pcolormesh(
        *edges,
        np.abs(errors),
        cmap=shading,
        norm=colors.BoundaryNorm(levels, len(shades)),
        rasterized=errors.size > 900,
    )
    bar = figure.colorbar(
        mesh,
        ax=panel,
        extend="max",
        format=ticker.FuncFormatter(lambda value, _: amount(value)),
        ticks=levels,
    )
    bar.set_label(f"size of the error of {curve.measure} [%]")
    handles = []
    if np.isfinite(errors).any() and np.nanmin(np.abs(errors)) < band < np.nanmax(np.abs(errors)):
        panel.contour(
            x, y, errors, [-band, band], colors=palette.INK, linewidths=1.4, linestyles="solid"
        )
        handles.append(
            Line2D([], [], color=palette.INK, label=f"{percent(curve.tolerance)}, interpolated")
        )
    if roots := [(edge, limit.at[axes[1].name]) for limit in curve.limits for edge in limit.edges]:
        handles += panel.plot(
            *zip(*roots, strict=True),
            "o",
            color=palette.INK,
            mfc="white",
            ms=5,
            label="limit found by root-finding",
        )
    rows, columns = np.nonzero(_table(axes, curve, "failure").T == 1)
    if rows.size:
        handles += panel.plot(x[columns], y[rows], **_FAILED)
    for which, axis in zip("xy", axes, strict=True):
        _scale(panel, which, axis)
    panel.set_title(wrapped(curve.name, 7, 10), pad=22 if handles else 6)
    if handles:
        panel.legend(
            handles=handles, ncols=3, loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.1
        )


def _cell_edges(values: Floats, log: bool) -> Floats:
    spaced = np.log(values) if log else values
    padded = np.concatenate([[2 * spaced[0] - spaced[1]], spaced, [2 * spaced[-1] - spaced[-2]]])
    edges: Floats = (padded[1:] + padded[:-1]) / 2
    return np.exp(edges) if log else edges
