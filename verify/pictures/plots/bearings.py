"""A bearing's element loads, its waveform and load curve, and its defect signal."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.pictures import palette
from verify.pictures.canvas import box, page, page_of_axes, write
from verify.pictures.plots.sketch import fitting, sketched
from verify.pictures.words import headed
from verify.results.bearing import Curves, Signal, Trace
from verify.results.sampled import Floats, Sampled
from verify.typography import amount

_FE: dict[str, Any] = {
    "color": palette.FE,
    "ls": "",
    "marker": "o",
    "ms": 4,
    "mfc": "none",
    "label": "FE",
}
_MOST_POINTS = 6000
_MOST_LABELS = 24
HEIGHT = 4.3


def element_loads(sampled: Sampled, title: str, subtitle: str) -> Figure:
    """The bearing, and beside it each element's load at its own angle."""
    figure = page(HEIGHT, title, subtitle, sampled.alerts)
    draw_element_loads(figure, sampled, 0.0)
    return figure


def draw_element_loads(figure: Figure, sampled: Sampled, bottom: float) -> None:
    """Fill `HEIGHT` inches of a figure, from `bottom` up."""
    rolling, sharing = sampled.layout.rolling, sampled.sharing
    assert rolling is not None
    assert sharing is not None
    drawing = sketched(sampled.layout, fitting(sampled.layout, 2.7, 2.7))
    drawing.put(figure, complex(2.2, bottom + 2.1) - drawing.inches / 2)
    axes = figure.add_axes(box(figure, 5.0, bottom + 0.55, 3.1, 3.1), projection="polar")
    peak = sharing.analytic.max() or 1.0
    width = min(0.16, 0.6 * math.tau / len(rolling.angles))
    axes.bar(
        rolling.angles,
        sharing.analytic,
        width,
        color=palette.ANALYTIC,
        alpha=0.85,
        label="analytic",
    )
    axes.plot(rolling.angles, sharing.fe, **_FE, mew=1.2, zorder=3, clip_on=False)
    # The centre is opened into a circle, on which the unloaded elements can be counted.
    axes.set(rorigin=-0.35 * peak, ylim=(0, 1.12 * peak), rlabel_position=157.5)
    axes.yaxis.set_major_locator(ticker.MaxNLocator(3, prune="lower"))
    labelled = (
        rolling.angles
        if len(rolling.angles) <= _MOST_LABELS
        else rolling.angles[:: math.ceil(len(rolling.angles) / 12)]
    )
    loads = dict(
        zip(rolling.angles, sharing.analytic * (sharing.analytic > 1e-9 * peak), strict=True)
    )
    axes.set_xticks(
        labelled % math.tau,
        [
            f"{amount((math.degrees(at) + 180) % 360 - 180)}°"
            + f"\n{amount(loads[at])}" * bool(loads[at])
            for at in labelled
        ],
        color=palette.INK,
    )
    axes.set_xlim(0, math.tau)
    axes.tick_params(axis="x", pad=7)
    axes.spines[:].set_color(palette.FAINT)
    axes.legend(loc="lower right", bbox_to_anchor=(1.27, -0.16))
    write(figure, 4.3, bottom + 4.05, headed("element loads", sharing.unit), size=10)
    shift = f"The inner ring shifts by {amount(sharing.shift.real, sampled.layout.unit)}."
    write(figure, 2.2, bottom + 0.15, shift, ha="center", color=palette.MUTED, size=8.5)


def curves(result: Curves, title: str) -> Figure:
    """The first trace, large; and under it the others."""
    first, *others = result.traces
    x, label = result.abscissa
    rows = math.ceil(len(others) / 2)
    figure = page_of_axes(
        3.4 + 1.9 * rows, title, result.theory, [*result.doubts, *result.warnings]
    )
    grid = figure.add_gridspec(1 + rows, 2, height_ratios=[2, *[1] * rows])
    places = [grid[0, :], *(grid[1 + index // 2, index % 2] for index in range(len(others)))]
    for trace, place in zip(result.traces, places, strict=True):
        axes = figure.add_subplot(place)
        _trace(axes, x, trace, 60 if trace is first else 30)
        probed = trace.name in ("radial", "tangential")
        name = (
            f"{trace.name} displacement at {amount(result.probe_degrees)}°"
            if probed
            else trace.name
        )
        axes.set(xlabel=label, title=headed(name.replace("_", " "), trace.unit))
        if trace is first:
            axes.legend()
    return figure


def _trace(axes: Axes, x: Floats, trace: Trace, markers: int) -> None:
    noise = trace.noise
    axes.plot(x, trace.analytic, color=palette.ANALYTIC, label="analytic")
    axes.plot(x, trace.fe, markevery=max(1, len(x) // markers), **_FE)
    if trace.paper is not None:
        axes.plot(x, trace.paper, "--", color=palette.CLAIM, label="Kim and Jeon")
    low, high = axes.get_ylim()
    least = 1e-4 * max(abs(low), abs(high))
    if np.abs(trace.analytic).max() <= 100 * noise:
        axes.set(ylim=(-1e4 * noise or -1, 1e4 * noise or 1), yticks=[0], yticklabels=["0"])
    elif high - low < least:
        axes.set_ylim((low + high) / 2 - least, (low + high) / 2 + least)
    axes.grid(True)


def signal(result: Signal, title: str) -> Figure:
    """The signal against time, and its spectrum with the defect frequencies marked."""
    damaged = [one for one in result.defect_frequencies if one.damaged]
    subtitle = "; ".join(f"{one.part} defect at {amount(one.analytic, 'Hz')}" for one in damaged)
    figure = page_of_axes(5.8, title, subtitle, [*result.doubts, *result.warnings])
    above, below = figure.subplots(2)
    slowest = min((one.analytic for one in damaged if one.analytic), default=0.0)
    shown = result.times <= 40 / slowest if slowest else slice(None)
    above.plot(
        *_thinned(result.times[shown], result.values[shown]), color=palette.ANALYTIC, linewidth=0.8
    )
    whole = len(result.times[shown]) == len(result.times)
    part = "" if whole else f", the start of {amount(result.times[-1], 's', 3)}"
    above.set(xlabel="time [s]", title=headed("signal", result.unit) + part, xmargin=0)
    highest = max(
        [line.frequency for line in result.lines] + [one.analytic for one in damaged], default=0.0
    )
    band = result.frequencies <= (1.25 * highest or math.inf)
    below.plot(
        *_thinned(result.frequencies[band], result.amplitudes[band]),
        color=palette.ANALYTIC,
        linewidth=0.9,
    )
    for one, colour in zip(
        damaged, (palette.FE, palette.GOOD, palette.CLAIM, palette.BAD), strict=False
    ):
        count = min(40, int(result.frequencies[band][-1] / (one.analytic or math.inf)))
        below.vlines(
            one.analytic * np.arange(1, count + 1),
            0,
            1,
            colour,
            ":",
            transform=below.get_xaxis_transform(),
            linewidth=0.9,
            zorder=0,
            label=f"{one.part} frequency and its multiples",
        )
    for line in sorted(result.lines, key=lambda line: -line.amplitude)[:5]:
        below.annotate(
            amount(line.frequency),
            (line.frequency, line.amplitude),
            (0, 3),
            textcoords="offset points",
            ha="center",
            size=7.5,
        )
    below.set(
        xlabel="frequency [Hz]", title=headed("spectrum", result.unit), xmargin=0, ymargin=0.15
    )
    below.set_ylim(bottom=0)
    if damaged:
        below.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    return figure


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Fewer points that draw the same line: the lowest and the highest of each few."""
    few = 2 * len(x) // _MOST_POINTS
    if few < 3:
        return x, y
    blocks = np.pad(y, (0, -len(y) % few), mode="edge").reshape(-1, few)
    starts = few * np.arange(len(blocks))
    kept = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
    return x[kept], y[kept]
