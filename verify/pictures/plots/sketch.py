"""The sketch of a case: its member, supports, loads and dimensions, in its own symbols."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D, Transform

from verify.pictures import lettering, palette
from verify.pictures.canvas import MARGIN, WIDTH, page
from verify.pictures.symbols.bearings import BORE, bearing_marks
from verify.pictures.symbols.loads import load_marks
from verify.pictures.symbols.marks import Arrow, Mark, Note, Stage, Stroke, circle, placed
from verify.pictures.symbols.supports import support_marks
from verify.pictures.words import amount
from verify.results.sampled import Layout, Rolling, Vectors

_LINE_WIDTHS = {"ground": 0.6, "dimension": 0.6, "load": 1.4, "heat": 2.2, "deflected": 1.8}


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
        for (role, filled), group in groupby(self.shapes, lambda one: (one.role, one.filled)):
            lines = [np.column_stack([one.points.real, one.points.imag]) for one in group]
            collection = _polygons(lines, role) if filled else _lines(lines, role)
            collection.set(transform=to_pixels, in_layout=False, zorder=1)
            figure.add_artist(collection)
        lettering.letter(figure, self.labels, to_pixels)
        return to_pixels


def sketch(layout: Layout, title: str, subtitle: str) -> Figure:
    """The sketch alone, under a heading."""
    drawing = sketched(layout, fitting(layout, 6.4, 3.6))
    figure = page(drawing.inches.imag + 2 * MARGIN, title, subtitle)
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
    stage = Stage(layout, layout.points, depth / 2)
    if layout.rolling:
        return stage
    return Stage(layout, layout.points, 0.2 * stage.unit * np.maximum(depth / depth.max(), 0.3))


def sketched(layout: Layout, scale: float) -> Drawing:
    """Everything that the case says, at a scale."""
    stage = stage_of(layout)
    marks = [*load_marks(stage), *_member(stage), *support_marks(stage)]
    if layout.rolling:
        marks = [*_elements(layout.rolling), *marks, *bearing_marks(stage, layout.rolling)]
    marks.sort(key=lambda mark: not (isinstance(mark, Stroke) and mark.role == "load" and mark.filled) and (isinstance(mark, Arrow) or mark.role == "load") + 1)
    low, _ = _bounds(marks, stage.unit, scale)
    marks += _beam_dimensions(stage, low.imag) if layout.kind == "beam" else _names(stage)
    return drawing_of(marks, stage.unit, scale)


def drawing_of(marks: Iterable[Mark], unit: float, scale: float) -> Drawing:
    """Marks with their arrows drawn and their notes placed. `unit` is the size of a symbol."""
    shapes, notes = list[Stroke](), list[Note]()
    for mark in marks:
        if isinstance(mark, Note):
            notes.append(mark)
        else:
            shapes.append(_arrow(mark, max(unit, 0.12 / scale)) if isinstance(mark, Arrow) else mark)
    labels = lettering.arrange(notes, 1 / scale)
    points = np.concatenate([*(shape.points for shape in shapes), lettering.corners(labels)])
    low, high = (complex(end(points.real), end(points.imag)) for end in (np.min, np.max))
    return Drawing(tuple(shapes), tuple(labels), scale, low, high)


def _bounds(marks: list[Mark], unit: float, scale: float) -> tuple[complex, complex]:
    drawing = drawing_of(marks, unit, scale)
    return drawing.low, drawing.high


def _arrow(arrow: Arrow, unit: float) -> Stroke:
    length = abs(arrow.head - arrow.tail)
    head, shaft = min(0.62 * unit * arrow.weight, length), 0.055 * unit * arrow.weight
    side = np.array([1j * shaft, length - head + 1j * shaft, length - head + 0.36j * head])
    outline = np.concatenate([side, [length], side[::-1].conj()])
    return Stroke(placed(outline, arrow.tail, (arrow.head - arrow.tail) / length), "arrow", True)


def _polygons(outlines: list[np.ndarray], role: str) -> PolyCollection:
    if role == "arrow":
        return PolyCollection(outlines, facecolors=palette.LINES["load"], linewidths=0)
    edge = {"ground": 0.0, "load": 0.6}.get(role, 0.8)
    colours = {"facecolors": palette.FILLS[role], "edgecolors": palette.LINES[role]}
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
            band = np.append(line + offset, (line - offset)[::-1])
            yield Stroke(band, "segment" if part else "member", True)
    for segment in layout.segments:
        run = stage.runs(segment.covered)[0]
        station = run[len(run) // 2], 0
        inward = -complex(stage.normals[station])
        yield Note(segment.label, stage.points[station] + inward * stage.half[station], inward, "segment")


def _elements(rolling: Rolling) -> Iterator[Mark]:
    yield Stroke(circle(0, rolling.inner_radius), "member", True)
    yield Stroke(circle(0, BORE * rolling.inner_radius), "open", True)
    pitch = (rolling.inner_radius + rolling.outer_radius) / 2
    radius = (rolling.outer_radius - rolling.inner_radius) / 2
    for angle in rolling.angles:
        yield Stroke(circle(pitch * np.exp(1j * angle), radius), "idle", True)


def _beam_dimensions(stage: Stage, bottom: float) -> Iterator[Mark]:
    """An x axis under the beam, with a tick wherever something acts, starts or ends."""
    level, tick = 1j * (bottom - 0.6 * stage.unit), 0.2j * stage.unit
    yield Stroke(stage.points[[0, -1], [0, -1]] + level, "dimension")
    places = sorted(stage.layout.places, key=lambda place: len(place[0].leaving))
    for spot, text in places:
        at = stage.at(spot) + level
        yield Stroke(np.array([at + tick, at - tick]), "dimension")
        yield Note(text, at - tick, -1j, "dimension")


def _names(stage: Stage) -> Iterator[Mark]:
    """A ring's radius and angles, or a frame's named points and its overall sizes."""
    layout = stage.layout
    if layout.rolling:
        return
    for spot, text in layout.places:
        inward = -complex(stage.normals[spot.station])
        if len(spot.leaving) > 1 and abs(corner := sum(spot.leaving)) > 0.5:
            inward = corner / abs(corner)
        held = any(mount.spot == spot for mount in layout.mounts)
        yield Note(text, stage.at(spot) + inward * stage.unit * (1.2 if held else 0.4), inward, "dimension")
    yield from _radius(stage) if layout.kind == "ring" else _overall(stage)


def _radius(stage: Stage) -> Iterator[Mark]:
    """A line from the centre, or toward it from a shallow arc, where nothing else is."""
    layout, points = stage.layout, stage.points.ravel()
    taken = np.array([points[0], *(stage.at(spot) for spot, _ in layout.places)])
    end = points[np.abs(points[:, None] - taken).min(axis=1).argmax()]
    inward = -end / abs(end)
    reach = abs(end) if abs(end) < 0.8 * layout.size else 0.4 * layout.size
    yield Stroke(np.array([end, end + reach * inward]), "dimension")
    if reach == abs(end):
        cross: Vectors = 0.25 * stage.unit * np.array([-1, 1, 0, 1j, -1j])
        yield Stroke(cross, "dimension")
        inward = -0.3j if inward.imag <= 0 else 0.3j
    yield Note(layout.radius_label, end + reach * -end / abs(end) + stage.unit * inward * 0.5, inward, "dimension")


def _overall(stage: Stage) -> Iterator[Mark]:
    """A scale bar of the frame's width under it, or of its height if it has no width."""
    points, unit = stage.points, stage.unit
    wide = np.ptp(points.real) > 1e-6 * stage.layout.size
    length = np.ptp(points.real) if wide else np.ptp(points.imag)
    below = any(load.spot.station and stage.at(load.spot).imag < points.imag.min() + unit for load in stage.layout.point_loads)
    start = complex(points.real.min(), points.imag.min()) - (5.2j if below and wide else 2.4j if wide else 5) * unit
    along = 1 if wide else 1j
    tick = 0.2j * unit
    yield Stroke(placed([tick, -tick, 0, length, length + tick, length - tick], start, along), "dimension")
    yield Note(amount(length, stage.layout.unit), start + along * length / 2, -1j if wide else -1, "dimension")
