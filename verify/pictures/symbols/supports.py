"""Clamps, pins, rollers, guides, springs, hinges and elastic beds.

Each symbol is written with the node at 0 and the ground toward +x, in units of the symbol size.
"""

from collections.abc import Iterator

import numpy as np

from verify.pictures.symbols.marks import (
    Mark,
    Note,
    Stage,
    Stroke,
    circle,
    dot,
    evenly,
    placed,
    room,
)
from verify.results.sampled import Flags, Mount, Spot

_CLEAR = np.radians(50)
_ZIGZAG = np.array([0, 0.3, *(0.4 + 0.2 * n + 0.3j * (-1) ** n for n in range(6)), 1.5, 1.8])
_TURNS = np.linspace(0, 1, 60)
_SPIRAL = 0.95 * _TURNS * np.exp(4j * np.pi * _TURNS)


def support_marks(stage: Stage) -> Iterator[Mark]:
    """Every mount, bed and hinge."""
    for bed in stage.layout.beds:
        yield from _bed(stage, bed.covered, bed.label)
    for mount in stage.layout.mounts:
        yield from _mount(stage, mount)
    for spot in stage.layout.hinges:
        radius = max(0.25 * stage.unit, 0.7 * stage.half[spot.station])
        yield Stroke(circle(stage.at(spot), radius), "open", True)


def ground_side(stage: Stage, mount: Mount) -> complex:
    """The direction in which a mount's main symbol stands from its node."""
    spot, directions = mount.spot, mount.holds or mount.springs
    if directions and not _holds_both_ways(mount):
        return _freer(stage, spot, directions[0], ())
    if len(spot.leaving) == 1 and (mount.holds_rotation or not directions):
        return -spot.leaving[0]
    usual = _usual(stage, spot)
    choices = (usual, -1j, -usual, *np.exp(0.25j * np.pi * np.arange(8)))
    return complex(max(choices, key=lambda side: min(room(side, spot.leaving), _CLEAR)))


def _usual(stage: Stage, spot: Spot) -> complex:
    """Ground is below, but a ring is held from outside."""
    closed = stage.layout.kind in ("ring", "bearing") and len(spot.leaving) > 1
    return complex(stage.normals[spot.station]) if closed else -1j


def _holds_both_ways(mount: Mount) -> bool:
    return any(abs(dot(1j * mount.holds[0], other)) > 1e-9 for other in mount.holds[1:])


def _freer(stage: Stage, spot: Spot, axis: complex, taken: tuple[complex, ...]) -> complex:
    def merit(side: complex) -> tuple[float, float]:
        free = min(room(side, (*spot.leaving, *taken)), _CLEAR)
        return round(free, 6), float(dot(side, _usual(stage, spot) - 0.01))

    return max((axis, -axis), key=merit)


def _mount(stage: Stage, mount: Mount) -> Iterator[Mark]:
    spot, side = mount.spot, ground_side(stage, mount)
    taken: tuple[complex, ...] = ()
    if mount.holds or mount.holds_rotation:
        symbol = _hold(mount, max(1.1, 1.3 * stage.half[spot.station] / stage.unit))
        yield from _set_on(stage, spot, side, symbol)
        taken = (side,)
        if mount.holds_rotation and _holds_both_ways(mount) and len(spot.leaving) == 2:
            yield from _set_on(stage, spot, -side, symbol)
    for axis in mount.springs:
        taken += (_freer(stage, spot, axis, taken),)
        yield from _set_on(
            stage, spot, taken[-1], [Stroke(_ZIGZAG, "support"), *_ground(1.8, 0.55)]
        )
    if mount.springs_rotation:
        sides = (
            side,
            side * np.exp(-0.25j * np.pi),
            side * np.exp(0.25j * np.pi),
            side * 1j,
            -side,
        )
        anchor = max(sides, key=lambda one: min(room(one, (*spot.leaving, *taken)), 1.5))
        for part in (Stroke(np.append(_SPIRAL, 1.4), "support"), *_ground(1.4, 0.4)):
            yield part._replace(points=placed(part.points, stage.at(spot), anchor * stage.unit))
    if mount.label:
        away = side if abs(side.imag) > 0.5 else -1j
        reach = stage.half[spot.station] + 2.2 * stage.unit
        yield Note(mount.label, stage.at(spot) + away * reach, away, "support")


def _hold(mount: Mount, half: float) -> list[Stroke]:
    """A clamp, a pin, a roller, a guide, or a box that only stops the turning.

    A clamp's wall reaches `half` either way, so as to cover the section.
    """
    triangle = Stroke(np.array([0, 1 + 0.6j, 1 - 0.6j]), "support", True)
    if _holds_both_ways(mount):
        return _ground(0, half, 0.55) if mount.holds_rotation else [triangle, *_ground(1, 0.9)]
    if not mount.holds:
        return [Stroke(0.35 + 0.35 * np.array([1 + 1j, 1j - 1, -1 - 1j, 1 - 1j]), "support", True)]
    plate = Stroke(np.array([0.8j, 0.25 + 0.8j, 0.25 - 0.8j, -0.8j]), "support", True)
    top, reach = (
        (plate, 0.25)
        if mount.holds_rotation
        else (triangle._replace(points=0.75 * triangle.points), 0.75)
    )
    wheels = (Stroke(circle(reach + 0.16 + across, 0.16), "open", True) for across in (0.3j, -0.3j))
    return [top, *wheels, *_ground(reach + 0.32, 0.9)]


def _ground(at: float, half: float, depth: float = 0.3) -> list[Stroke]:
    face = at + np.array([1j, -1j]) * half
    block = Stroke(np.append(face, face[::-1] + depth), "ground", True)
    starts = at + 1j * np.arange(-half, half - depth + 1e-9, 0.28)
    hatching = (Stroke(np.array([start, start + depth * (1 + 1j)]), "ground") for start in starts)
    return [block, *hatching, Stroke(face, "support")]


def _set_on(stage: Stage, spot: Spot, side: complex, symbol: list[Stroke]) -> Iterator[Stroke]:
    """A symbol that would lie along the member is set beside it, on a stub."""
    origin = stage.at(spot) + side * stage.clearance(spot, side)
    if room(side, spot.leaving) < np.radians(25):
        aside = _freer(stage, spot, 1j * side, ())
        origin += aside * (stage.half[spot.station] + 1.2 * stage.unit)
        yield Stroke(np.array([stage.at(spot), origin]), "support")
    for part in symbol:
        yield part._replace(points=placed(part.points, origin, side * stage.unit))


def _bed(stage: Stage, covered: Flags, label: str) -> Iterator[Mark]:
    """Springs from the member to a ground that stays as it is, however the member moves."""
    layout, runs = stage.layout, stage.runs(covered)
    normals = stage.normals * (1 if layout.kind in ("ring", "bearing") else -1)
    sunk = max(0.0, dot(stage.points - layout.points, normals)[covered].max())
    for run in runs:
        outward, half = normals[run].ravel(), stage.half[run].ravel()
        face = stage.points[run].ravel() + outward * half
        near = layout.points[run].ravel() + outward * (half + sunk + 0.9 * stage.unit)
        far = near + 0.25 * stage.unit * outward
        for index in evenly(face, 1.1 * stage.unit):
            reach = near[index] - face[index]
            shape = _ZIGZAG.real / _ZIGZAG[-1].real * abs(reach) + 0.5j * stage.unit * _ZIGZAG.imag
            yield Stroke(placed(shape, face[index], reach / abs(reach)), "support")
        yield Stroke(np.append(near, far[::-1]), "ground", True)
        if run is runs[0]:
            index = 5 * len(far) // 8
            yield Note(label, far[index], outward[index], "support")
