"""Matplotlib figures in one style, whatever the user's own settings, and their files."""

import io
import logging
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib.style
from matplotlib import font_manager, ticker
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from verify.pictures import palette
from verify.pictures.words import wrapped
from verify.typography import amount, power_of_ten

WIDTH = 9.0
"""Inches. Every figure has this width, so that text is of one size in a report."""

MARGIN = 0.2
DOTS_PER_INCH = 160

_WIDE_FONTS = (
    "Noto Sans CJK KR",
    "Noto Sans CJK JP",
    "Noto Sans KR",
    "Malgun Gothic",
    "Apple SD Gothic Neo",
    "AppleGothic",
    "NanumGothic",
    "Microsoft YaHei",
    "Arial Unicode MS",
    "WenQuanYi Zen Hei",
    "Droid Sans Fallback",
)
"""Fonts for the scripts that Matplotlib's own font lacks. Those that are installed are used."""

_STYLE = {
    "text.parse_math": False,
    "text.color": palette.INK,
    "font.size": 9,
    "axes.edgecolor": palette.MUTED,
    "axes.labelcolor": palette.INK,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.formatter.limits": (-5, 7),
    "axes.formatter.useoffset": False,
    "axes.axisbelow": True,
    "grid.color": palette.FAINT,
    "grid.linewidth": 0.5,
    "xtick.color": palette.MUTED,
    "ytick.color": palette.MUTED,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "bendcheck",
    "pdf.fonttype": 42,
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}


@contextmanager
def styled() -> Iterator[None]:
    """Figures are made and rendered inside this. No text in them is read as mathtext."""
    with matplotlib.style.context(["default", _STYLE | {"font.family": _fonts()}]):
        fonts = logging.getLogger("matplotlib.font_manager")
        level = fonts.level
        fonts.setLevel(logging.ERROR)
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings(
                    "ignore", r"Glyph \d+|Matplotlib currently does not support"
                )
                yield
        finally:
            fonts.setLevel(level)


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _WIDE_FONTS if name in installed), "sans-serif"]


def page(height: float, title: str = "", subtitle: str = "", remarks: Sequence[str] = ()) -> Figure:
    """A figure with `height` inches free at its foot, under a heading and any warnings."""
    lines = [
        (title, 13.0, "bold", palette.INK),
        (subtitle, 9.0, "normal", palette.MUTED),
        *((remark, 8.5, "normal", palette.BAD) for remark in remarks),
    ]
    room = WIDTH - 2 * MARGIN
    blocks = [
        (wrapped(text, room / (1.12 if weight == "bold" else 1), size), size, weight, colour)
        for text, size, weight, colour in lines
        if text
    ]
    heights = [((text.count("\n") + 1) * 1.25 * size + 4) / 72 for text, size, _, _ in blocks]
    top = height + sum(heights)
    figure = Figure(figsize=(WIDTH, top + MARGIN * bool(blocks)))
    for (text, size, weight, colour), taken in zip(blocks, heights, strict=True):
        write(figure, MARGIN, top, text, size=size, weight=weight, color=colour, va="top")
        top -= taken
    return figure


def page_of_axes(height: float, title: str, subtitle: str, remarks: Sequence[str]) -> Figure:
    """The same, with its axes laid out by Matplotlib."""
    figure = page(height, title, subtitle, remarks)
    free = 0.015, 0.0, 0.965, height / figure.get_figheight()
    figure.set_layout_engine("constrained", rect=free)
    return figure


def key(figure: Figure, corner: complex, lines: Sequence[Line2D]) -> None:
    """A legend in one row, its lower left corner at a place in inches."""
    figure.legend(
        handles=lines,
        ncols=max(len(lines), 1),
        loc="lower left",
        bbox_to_anchor=(corner.real, corner.imag),
        bbox_transform=figure.dpi_scale_trans,
        borderaxespad=0,
    )


def write(figure: Figure, x: float, y: float, text: str, **style: Any) -> None:
    """Text at a place in inches from the lower left corner."""
    figure.text(x, y, text, transform=figure.dpi_scale_trans, in_layout=False, **style)


def box(figure: Figure, *inches: float) -> tuple[float, float, float, float]:
    """Left, bottom, width and height in inches, as shares of the figure."""
    left, bottom, width, height = inches
    across, up = figure.get_size_inches()
    return left / across, bottom / up, width / across, height / up


def plain_log(axis: Axis) -> None:
    """Label a logarithmic axis in plain text, since mathtext is off."""
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / low)

    def label(value: float, _: object) -> str:
        exponent = round(math.log10(value))
        long = decades > 2.5 and (low < 1e-3 or high > 1e5)
        return power_of_ten(exponent) if long else amount(value)

    if decades < 0.7:
        axis.set_major_locator(ticker.MaxNLocator(6))
    elif decades <= 2.5:
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter(ticker.FuncFormatter(label))
    axis.set_minor_locator(ticker.NullLocator())


def raster(figure: Figure) -> Image.Image:
    """The figure as an image, at its own resolution."""
    pixels = rendered(figure, "rgba", figure.dpi)
    width, height = (int(size) for size in figure.canvas.get_width_height(physical=True))
    return Image.frombytes("RGBA", (width, height), pixels)


def rendered(figure: Figure, kind: str, dots_per_inch: float = DOTS_PER_INCH) -> bytes:
    """The figure as a file of this kind, the same on every run."""
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=dots_per_inch, metadata=_UNDATED.get(kind))
    return stream.getvalue()
