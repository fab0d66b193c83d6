"""A frame's normal force, shear, moment and deflection, each drawn on the frame itself."""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from verify.pictures import palette
from verify.pictures.canvas import MARGIN, WIDTH, page, write
from verify.pictures.plots.sketch import Drawing, band, drawing_of, fitting, sketched, stage_of
from verify.pictures.solid.scales import drawn_scale, scale_words
from verify.pictures.symbols.marks import Mark, Note, Stage, Stroke
from verify.pictures.words import headed
from verify.results.sampled import Sampled, Series
from verify.typography import amount

_HEIGHT = 0.14
"""Of a diagram's peak, as a share of the frame's size."""

_NAMES = {"normal": "normal force", "shear": "shear", "moment": "moment, on the stretched side"}


def frame_diagrams(sampled: Sampled, title: str, subtitle: str, with_sketch: bool = True) -> Figure:
    """Four small frames. Positive values stand on the right of the walking direction."""
    layout, stage = sampled.layout, stage_of(sampled.layout)
    scale = fitting(layout, 2.5, 2.0)
    panels = {
        headed(label, sampled.fields[name].unit): [
            *_diagram(stage, sampled.fields[name]),
            *_outline(stage, "member"),
        ]
        for name, label in _NAMES.items()
    }
    factor = drawn_scale([sampled])
    panels[f"deflection, {scale_words(factor)}"] = [
        *_outline(stage, "ground"),
        *_deflected(stage, sampled, factor),
    ]
    drawings = {name: drawing_of(marks, stage.unit, scale) for name, marks in panels.items()}
    low = min(drawing.low.imag for drawing in drawings.values())
    cell = (max(drawing.high.imag for drawing in drawings.values()) - low) * scale + 0.5
    top = sketched(layout, fitting(layout, 5.0, 2.6)) if with_sketch else None
    above = top.inches.imag + 0.3 if top else 0.0
    figure = page(2 * cell + above + MARGIN, title, subtitle, sampled.alerts)
    if top:
        top.put(figure, complex((WIDTH - top.inches.real) / 2, 2 * cell + 0.3))
    middle = (layout.points.real.min() + layout.points.real.max()) / 2
    for index, (name, drawing) in enumerate(drawings.items()):
        x, y = WIDTH * (0.27 + 0.46 * (index % 2)), MARGIN + cell * (index < 2)
        _put(figure, drawing, complex(x, y), complex(middle, low))
        write(figure, x, y + cell - 0.38, name, ha="center", color=palette.INK, size=10)
    return figure


def _put(figure: Figure, drawing: Drawing, inches: complex, point: complex) -> None:
    drawing.put(figure, inches + (drawing.low - point) * drawing.scale)


def _outline(stage: Stage, role: str) -> Iterator[Mark]:
    for run in stage.runs(np.ones(len(stage.points), dtype=bool)):
        yield Stroke(stage.points[run].ravel(), role)


def _diagram(stage: Stage, series: Series) -> Iterator[Mark]:
    layout, peak = stage.layout, np.abs(series.fe).max()
    if not peak:
        yield Note("zero throughout", complex(stage.points.mean()), 1j, "dimension")
        return
    right = -1j * layout.tangents
    # Deeper than this, a diagram inside a bend would fold over its own centre.
    folding = 0.6 / max(np.abs(layout.curvatures).max() * layout.size, 1.0)
    runs = stage.runs(np.ones(len(stage.points), dtype=bool))
    share = np.clip(min(folding, 0.35 / np.sqrt(len(runs))), 0.008, _HEIGHT)
    tips = stage.points + right * series.fe * share * layout.size / peak
    for sense, role in ((1, "positive"), (-1, "negative")):
        edge = np.where(sense * series.fe > 0, tips, stage.points)
        for run in runs:
            if (sense * series.fe[run] > 0).any():
                yield from band(stage.points[run].ravel(), edge[run].ravel(), role)
    for (value, _), sense, role in (
        (series.greatest, 1, "positive"),
        (series.least, -1, "negative"),
    ):
        if sense * value > 1e-3 * peak:
            station = np.unravel_index((sense * series.fe).argmax(), tips.shape)
            yield Note(amount(value), tips[station], sense * right[station], role)


def _deflected(stage: Stage, sampled: Sampled, factor: float) -> Iterator[Mark]:
    moved = sampled.displacements
    points = stage.points + factor * moved
    for run in stage.runs(np.ones(len(points), dtype=bool)):
        yield Stroke(points[run].ravel(), "deflected")
    station = np.unravel_index(np.abs(moved).argmax(), moved.shape)
    if moved[station]:
        yield Note(
            amount(abs(moved[station]), stage.layout.unit),
            points[station],
            moved[station],
            "deflected",
        )
