"""Arrows for forces, couples and distributed loads, and a line along what is heated."""

from collections.abc import Iterator

import numpy as np

from verify.pictures.symbols.marks import Arrow, Mark, Note, Stage, Stroke, dot, evenly, room
from verify.pictures.symbols.supports import ground_side
from verify.results.sampled import Floats, LineLoad, PointLoad

_FORCE = 2.8
_COMB = 1.5
"""The lengths of the largest force's arrow and the largest intensity's, in symbol sizes."""

_MOST_LABELS = 12


def load_marks(stage: Stage) -> Iterator[Mark]:
    """Every load. Distributed ones that overlap are stacked."""
    layout = stage.layout
    heights = {side: stage.half.copy() for side in (1, -1)}
    peak = max((np.abs(load.vectors).max() for load in layout.line_loads), default=1.0)
    for line_load in layout.line_loads:
        yield from _line_load(stage, line_load, peak, heights)
    for heated in layout.heated:
        heights[1][heated.covered] += 0.3 * stage.unit
        lines = [
            (stage.points + stage.normals * heights[1])[run].ravel()
            for run in stage.runs(heated.covered)
        ]
        yield from (Stroke(line, "heat") for line in lines)
        normals = stage.normals[stage.runs(heated.covered)[0]].ravel()
        yield Note(heated.label, lines[0][len(normals) // 3], normals[len(normals) // 3], "heat")
    largest = max((abs(load.value) for load in layout.point_loads if load.direction), default=1.0)
    labelled: list[str] = []
    for load in layout.point_loads:
        *marks, note = (
            _force(stage, load, largest, heights) if load.direction else _couple(stage, load)
        )
        yield from marks
        crowded = len(layout.point_loads) > _MOST_LABELS and load.label in labelled
        if not crowded and len(labelled) < _MOST_LABELS:
            labelled.append(load.label)
            yield note


def _force(stage: Stage, load: PointLoad, largest: float, heights: dict[int, Floats]) -> list[Mark]:
    """The arrow pushes on the member or pulls at it, from whichever side is free."""
    assert load.direction is not None
    spot, sense = load.spot, load.direction * np.sign(load.value)
    grounds = [ground_side(stage, mount) for mount in stage.layout.mounts if mount.spot == spot]
    normal = complex(stage.normals[spot.station])

    def merit(side: complex) -> tuple[float, float]:
        free = min(room(side, [*spot.leaving, *grounds]), 0.7)
        return round(free, 6), round(float(dot(side, normal)), 6)

    side = max((-sense, sense), key=merit)
    near, marks = stage.at(spot) + side * stage.clearance(spot, side), list[Mark]()
    if merit(side)[0] < 0.3:
        near = stage.at(spot) + normal * (heights[1][spot.station] + 0.6 * stage.unit)
        marks.append(Stroke(np.array([stage.at(spot), near]), "load"))
    stacked = heights[1 if dot(side, normal) > 0 else -1][spot.station] - stage.half[spot.station]
    length = _FORCE * (0.55 + 0.45 * abs(load.value) / largest) * stage.unit
    far = near + side * max(length, (stacked + 1.2 * stage.unit) * abs(float(dot(side, normal))))
    marks.append(Arrow(near, far) if side == sense else Arrow(far, near))
    if merit(side)[0] < 0.3 or (stage.layout.kind == "beam" and abs(side.real) > 0.9):
        return [
            *marks,
            Note(load.label, (near + far) / 2 + 0.3 * stage.unit * normal, normal, "load"),
        ]
    return [*marks, Note(load.label, far, side, "load")]


def _couple(stage: Stage, load: PointLoad) -> list[Mark]:
    centre, normal = stage.at(load.spot), complex(stage.normals[load.spot.station])
    radius = stage.half[load.spot.station] + stage.unit
    arc = centre + radius * normal * np.exp(1j * np.sign(load.value) * np.linspace(-2.2, 1.9, 40))
    onward = (arc[-1] - arc[-2]) / abs(arc[-1] - arc[-2]) * np.exp(0.25j * np.sign(load.value))
    return [
        Stroke(arc, "load"),
        Arrow(arc[-1], arc[-1] + 0.6 * stage.unit * onward),
        Note(load.label, centre + radius * normal, normal, "load"),
    ]


def _line_load(
    stage: Stage, load: LineLoad, peak: float, heights: dict[int, Floats]
) -> Iterator[Mark]:
    own = np.abs(load.vectors).max()
    # A light load beside a heavy one must still be seen.
    vectors = load.vectors * _COMB * stage.unit / own * max(own / peak, 0.45)
    notes = []
    for run in stage.runs(load.covered):
        arrows, normals = vectors[run].ravel(), stage.normals[run].ravel()
        across = dot(arrows, normals)
        lengthwise = np.abs(across).max() <= 0.2 * np.abs(arrows).max()
        side = 1 if lengthwise or stage.layout.kind == "beam" or across.sum() <= 0 else -1
        base = stage.points[run].ravel() + side * normals * heights[side][run].ravel()
        if lengthwise:
            edge = base + 0.6 * stage.unit * normals
            middles = base + 0.35 * stage.unit * normals
            ends = [
                (middles - arrows / 3)[i := evenly(base, 1.5 * stage.unit)],
                (middles + arrows / 3)[i],
            ]
        else:
            pushes = side * across <= 0.05 * np.abs(arrows)
            edge = base + np.where(pushes, -arrows, arrows)
            yield Stroke(np.append(base, edge[::-1]), "load", True)
            chosen = evenly(base, 1.1 * stage.unit)
            ends = [np.where(pushes, edge, base)[chosen], np.where(pushes, base, edge)[chosen]]
        for tail, head in zip(*ends, strict=True):
            if abs(head - tail) > 0.25 * stage.unit:
                yield Arrow(tail, head, 0.55)
        height = side * dot(edge - base, normals)
        heights[side][run] += height.reshape(len(run), -1)
        index = len(edge) // 3 if np.ptp(height) < 0.1 * stage.unit else int(height.argmax())
        notes.append(Note(load.label, edge[index], side * normals[index], "load"))
    yield notes[0]
