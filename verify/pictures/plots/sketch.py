"""The sketch of a case: its member, supports, loads and dimensions, in its own symbols."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D, Transform

from verify.pictures import lettering, palette
from verify.pictures.canvas import MARGIN, WIDTH, page
from verify.pictures.symbols.bearings import BORE, bearing_marks
from verify.pictures.symbols.loads import load_marks
from verify.pictures.symbols.marks import Arrow, Mark, Note, Stage, Stroke, bounds, circle, placed
from verify.pictures.symbols.supports import support_marks
from verify.pictures.words import ems
from verify.results.sampled import Layout, Rolling, Vectors
from verify.typography import amount

_MOST_PLACES = 16
_LINE_WIDTHS = {
    "member": 0.8,
    "segment": 0.8,
    "positive": 0.8,
    "negative": 0.8,
    "ground": 0.6,
    "dimension": 0.6,
    "load": 1.4,
    "heat": 2.2,
    "deflected": 1.8,
}


@dataclass(frozen=True, eq=False)
class Drawing:
    """Marks at a `scale` in inches per unit of length, and the corners of the box round them."""

    shapes: tuple[Stroke, ...]
    labels: tuple[lettering.Label, ...]
    scale: float
    low: complex
    high: complex

    @property
    def inches(self) -> complex:
        """Width + i height."""
        return (self.high - self.low) * self.scale

    def put(self, figure: Figure, corner: complex) -> Transform:
        """Draw with the lower left corner here, in inches. Gives the way from lengths to pixels."""
        origin = corner - self.low * self.scale
        transform = Affine2D().scale(self.scale).translate(origin.real, origin.imag)
        to_pixels = transform + figure.dpi_scale_trans
        layers = defaultdict(list)
        for points, role, filled in self.shapes:
            layers[role, filled].append(np.column_stack([points.real, points.imag]))
        for (role, filled), lines in sorted(layers.items(), key=lambda one: one[0][0] == "open"):
            collection = _polygons(lines, role) if filled else _lines(lines, role)
            collection.set(transform=to_pixels, in_layout=False, zorder=1)
            figure.add_artist(collection)
        lettering.letter(figure, self.labels, to_pixels)
        return to_pixels


def sketch(layout: Layout, title: str) -> Figure:
    """The sketch alone, under a heading."""
    drawing = sketched(layout, fitting(layout, 6.4, 3.6))
    figure = page(drawing.inches.imag + 2 * MARGIN, title)
    drawing.put(figure, complex((WIDTH - drawing.inches.real) / 2, MARGIN))
    return figure


def thumbnail(layout: Layout) -> Figure:
    """The sketch on a figure of just its own size."""
    drawing = sketched(layout, fitting(layout, 3.7, 1.7))
    figure = Figure(figsize=(drawing.inches.real + 0.1, drawing.inches.imag + 0.1))
    drawing.put(figure, 0.05 + 0.05j)
    return figure


def fitting(layout: Layout, width: float, height: float) -> float:
    """The scale at which the bare member fits in so many inches."""
    points = layout.points
    return float(1 / max(np.ptp(points.real) / width, np.ptp(points.imag) / height))


def stage_of(layout: Layout) -> Stage:
    """The member as a thin band that shows only which parts are deeper; a bearing's as it is."""
    depth = layout.sections.depth
    if layout.rolling:
        return Stage(layout, layout.points, depth / 2)
    unit = Stage(layout, layout.points, 0 * depth).unit
    return Stage(layout, layout.points, 0.2 * unit * np.maximum(depth / depth.max(), 0.3))


def sketched(layout: Layout, scale: float) -> Drawing:
    """Everything that the case says, at a scale."""
    stage = stage_of(layout)
    marks = [*_member(stage), *support_marks(stage), *load_marks(stage)]
    if layout.rolling:
        marks = [*_elements(layout.rolling), *marks, *bearing_marks(stage, layout.rolling)]
    # A distributed load's tint lies under everything else.
    marks.sort(key=lambda mark: not (isinstance(mark, Stroke) and mark[1:] == ("load", True)))
    if layout.kind == "beam":
        marks += _beam_dimensions(stage, drawing_of(marks, stage.unit, scale).low.imag, scale)
    elif not layout.rolling:
        marks += _names(stage)
        marks += (
            _radius(stage)
            if layout.kind == "ring"
            else _overall(stage, drawing_of(marks, stage.unit, scale))
        )
    return drawing_of(marks, stage.unit, scale)


def drawing_of(marks: Iterable[Mark], unit: float, scale: float) -> Drawing:
    """Marks with their arrows drawn and their notes placed. `unit` is the size of a symbol."""
    shapes, notes = list[Stroke](), list[Note]()
    for mark in marks:
        if isinstance(mark, Note):
            notes.append(mark)
        else:
            shapes.append(
                _arrow(mark, max(unit, 0.12 / scale)) if isinstance(mark, Arrow) else mark
            )
    labels = lettering.arrange(notes, 1 / scale, [shape.points for shape in shapes])
    points = np.concatenate([*(shape.points for shape in shapes), lettering.corners(labels)])
    return Drawing(tuple(shapes), tuple(labels), scale, *bounds(points))


def band(left: Vectors, right: Vectors, role: str) -> Iterator[Stroke]:
    """The strip between two lines. A closed one shows no seam, or it would look slit."""
    outline = np.append(left, right[::-1])
    yield Stroke(outline, role, True)
    closed = (
        abs(left[0] - left[-1]) + abs(right[0] - right[-1]) < 1e-6 * np.abs(left - left[0]).max()
    )
    yield from (
        Stroke(line, role) for line in ((left, right) if closed else [np.append(outline, left[0])])
    )


def _arrow(arrow: Arrow, unit: float) -> Stroke:
    length = abs(arrow.head - arrow.tail)
    head, shaft = min(0.62 * unit * arrow.weight, length), 0.055 * unit * arrow.weight
    side = np.array([1j * shaft, length - head + 1j * shaft, length - head + 0.36j * head])
    outline = np.concatenate([side, [length], side[::-1].conj()])
    return Stroke(placed(outline, arrow.tail, (arrow.head - arrow.tail) / length), "arrow", True)


def _polygons(outlines: list[np.ndarray], role: str) -> PolyCollection:
    if role == "arrow":
        return PolyCollection(outlines, facecolors=palette.LINES["load"], linewidths=0)
    edge = 0.8 if role in ("support", "open", "idle") else 0.6 if role == "load" else 0.0
    colours: dict[str, Any] = {"facecolors": palette.FILLS[role], "edgecolors": palette.LINES[role]}
    return PolyCollection(outlines, linewidths=edge, joinstyle="round", **colours)


def _lines(lines: list[np.ndarray], role: str) -> LineCollection:
    width = _LINE_WIDTHS.get(role, 1.0)
    return LineCollection(lines, colors=palette.LINES[role], linewidths=width, joinstyle="round")


def _member(stage: Stage) -> Iterator[Mark]:
    layout = stage.layout
    offsets = 1j * layout.tangents * stage.half
    for part in np.unique(layout.sections.part):
        for run in stage.runs(layout.sections.part == part):
            line, offset = stage.points[run].ravel(), offsets[run].ravel()
            yield from band(line + offset, line - offset, "segment" if part else "member")
    for segment in layout.segments:
        run = stage.runs(segment.covered)[0]
        station = run[len(run) // 2], 0
        inward = -complex(stage.normals[station])
        yield Note(
            segment.label, stage.points[station] + inward * stage.half[station], inward, "segment"
        )


def _elements(rolling: Rolling) -> Iterator[Mark]:
    yield from band(
        circle(0, rolling.inner_radius), circle(0, BORE * rolling.inner_radius), "member"
    )
    pitch = (rolling.inner_radius + rolling.outer_radius) / 2
    radius = (rolling.outer_radius - rolling.inner_radius) / 2
    for angle in rolling.angles:
        yield Stroke(circle(pitch * np.exp(1j * angle), radius), "idle", True)


def _beam_dimensions(stage: Stage, bottom: float, scale: float) -> Iterator[Mark]:
    """An x axis under the beam, with a tick wherever something acts, starts or ends."""
    level, tick = 1j * (bottom - 0.6 * stage.unit), 0.2j * stage.unit
    yield Stroke(stage.points[[0, -1], [0, -1]] + level, "dimension")
    places = stage.layout.places
    needed = sum(ems(text) for _, text in places) * lettering.FONT_SIZE / 72
    crowded = needed > 1.1 * stage.layout.size * scale
    thinning = 1 + len(places) // _MOST_PLACES
    for index, (spot, whole) in enumerate(sorted(places, key=lambda place: place[0].station[0])):
        text = whole.partition(" = ")[0] if crowded else whole
        text *= index % thinning == 0 or len(spot.leaving) == 1
        at = stage.at(spot) + level
        yield Stroke(np.array([at + tick, at - tick]), "dimension")
        yield Note(text, at - tick, -1j, "dimension")


def _names(stage: Stage) -> Iterator[Mark]:
    """A ring's angles, or a frame's named points."""
    layout = stage.layout
    # A group of several points is named at one of them.
    for text, spot in {text: spot for spot, text in layout.places}.items():
        inward = -complex(stage.normals[spot.station])
        if len(spot.leaving) > 1 and abs(corner := sum(spot.leaving)) > 0.5:
            inward = corner / abs(corner)
        tick = stage.at(spot) + inward * stage.unit * np.array([0.2, 0.55])
        if text:
            yield Stroke(tick, "dimension")
            yield Note(text, tick[1], inward, "dimension")


def _radius(stage: Stage) -> Iterator[Mark]:
    """A line from the centre, or toward it from a shallow arc, where nothing else is."""
    layout, points = stage.layout, stage.points.ravel()
    taken = np.array([points[0], *(stage.at(spot) for spot, _ in layout.places)])
    end = points[np.abs(points[:, None] - taken).min(axis=1).argmax()]
    inward = -end / abs(end)
    if abs(end) > 1.05 * layout.size:
        start = end + 0.4 * layout.size * inward
        yield Stroke(np.array([end, start]), "dimension")
        yield Note(layout.radius_label, start, inward, "dimension")
        return
    cross = 0.25 * stage.unit * np.array([0, -1, 1, 0, 1j, -1j])
    yield Stroke(np.append(end, cross), "dimension")
    away = 1j if inward.imag > 0.1 else -1j
    yield Note(layout.radius_label, 0.25 * stage.unit * away, away, "dimension")


def _overall(stage: Stage, rest: Drawing) -> Iterator[Mark]:
    """A scale bar of the frame's width under it, or of its height if it has no width."""
    points, unit = stage.points, stage.unit
    wide = np.ptp(points.real) > 1e-6 * stage.layout.size
    length = np.ptp(points.real) if wide else np.ptp(points.imag)
    under, beside = (
        complex(points.real.min(), rest.low.imag - 0.6 * unit),
        complex(rest.low.real - unit, points.imag.min()),
    )
    start = under if wide else beside
    along = 1 if wide else 1j
    tick = 0.2j * unit
    yield Stroke(
        placed([tick, -tick, 0, length, length + tick, length - tick], start, along), "dimension"
    )
    yield Note(
        amount(length, stage.layout.unit),
        start + along * length / 2,
        -1j if wide else -1,
        "dimension",
    )
