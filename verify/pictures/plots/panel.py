"""A small chart drawn straight onto a figure.

A set of diagrams has a dozen charts, and a report has dozens of sets. Matplotlib's own axes,
with their machinery for ticks, would take most of the time that the report does.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from verify.pictures import palette
from verify.pictures.canvas import write
from verify.results.sampled import Floats

_TICK = 0.04
_TICK_STYLE: dict[str, Any] = {"size": 7.5, "color": palette.MUTED}

Limits = tuple[float, float]


class Panel:
    """The box `size` inches large at `corner`, both x + iy, that spans `x` and `y`."""

    def __init__(self, figure: Figure, corner: complex, size: complex, x: Limits, y: Limits):
        self._figure, self.corner, self.size, self._x, self._y = figure, corner, size, x, y
        self._placed: dict[str, Any] = {"transform": figure.dpi_scale_trans}
        self.line(x, (0, 0), color=palette.MUTED, linewidth=0.6)

    def line(self, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
        across, up = self._inches(x, y)
        self._figure.add_artist(Line2D(across, up, **self._placed, **style))

    def shade(self, x: Floats, y: Floats, **style: Any) -> None:
        """Fill between a curve and zero."""
        outline = self._inches([x[0], *x, x[-1]], [0, *y, 0])
        self._figure.add_artist(Polygon(np.column_stack(outline), **self._placed, **style))

    def label(self, text: str, x: float, y: float, sense: float, **style: Any) -> None:
        """Text over a point, under it if `sense` is negative, and on it if that is zero."""
        across, up = map(float, self._inches(x, y))
        share = (across - self.corner.real) / self.size.real
        side = (share > 0.92) - (share < 0.08) if sense else 0
        place = across - 0.04 * side, up + 0.035 * sense
        upright = "bottom" if sense > 0 else "top" if sense else "center_baseline"
        level = ("center", "right", "left")[side]
        write(self._figure, *place, text, ha=level, va=upright, **{"size": 7.5} | style)

    def y_axis(self, ticks: Sequence[float], texts: Sequence[str]) -> None:
        left, (_, heights) = self.corner.real, self._inches(0, ticks)
        for height, text in zip(heights, texts, strict=True):
            write(
                self._figure,
                left - 2 * _TICK,
                height,
                text,
                ha="right",
                va="center_baseline",
                **_TICK_STYLE,
            )
        self._ruler(self.corner, 1j * self.size.imag, left + 1j * heights, -_TICK)

    def x_axis(self, ticks: Sequence[float], texts: Sequence[str], name: str) -> None:
        bottom, (places, _) = self.corner.imag, self._inches(ticks, 0)
        for place, text in zip(places, texts, strict=True):
            write(
                self._figure, place, bottom - 2 * _TICK, text, ha="center", va="top", **_TICK_STYLE
            )
        write(self._figure, self.corner.real + self.size.real / 2, bottom - 0.38, name, ha="center")
        self._ruler(self.corner, self.size.real, places + 1j * bottom, -1j * _TICK)

    def _ruler(self, start: complex, along: complex, ticks: Any, outward: complex) -> None:
        points = np.array([start, *(ticks[:, None] + [0, outward, 0]).ravel(), start + along])
        line = Line2D(points.real, points.imag, linewidth=0.6, color=palette.MUTED, **self._placed)
        self._figure.add_artist(line)

    def _inches(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        (left, right), (low, high) = self._x, self._y
        return (
            self.corner.real + self.size.real * (np.asarray(x) - left) / (right - left),
            self.corner.imag + self.size.imag * (np.asarray(y) - low) / (high - low),
        )
