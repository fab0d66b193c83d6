"""Flat marks as surfaces in space: blocks, wires and arrows."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pyvista as pv

from verify.pictures.solid.mesh import spatial, surface_of
from verify.pictures.symbols.marks import Arrow
from verify.results.sampled import Floats, Vectors

_SIDES = 14


def wires(lines: Sequence[Floats], radius: float, sides: int = 8) -> pv.PolyData:
    """A tube along each line of (points, 3) coordinates."""
    distinct = [
        line[np.append(True, np.abs(np.diff(line, axis=0)).max(axis=1) > 1e-3 * radius)]
        for line in lines
    ]
    ends = np.cumsum([0, *map(len, distinct)])
    cells = np.concatenate([[end - start, *range(start, end)] for start, end in pairwise(ends)])
    tubes: pv.PolyData = pv.PolyData(np.concatenate(distinct), lines=cells).tube(
        radius=radius, n_sides=sides
    )
    return tubes


def blocks(outlines: Sequence[Vectors], width: float) -> pv.PolyData:
    """Each polygon drawn out to a width, about the plane of the member."""
    faces = []
    for outline in outlines:
        corners = outline[
            np.abs(outline - np.roll(outline, 1)) > 1e-9 * np.abs(outline - outline[0]).max()
        ]
        faces.append(
            pv.PolyData(
                spatial(corners, -width / 2), [len(corners), *range(len(corners))]
            ).triangulate()
        )
    flat = faces[0].append_polydata(*faces[1:]) if faces[1:] else faces[0]
    solid: pv.PolyData = flat.extrude((0, 0, width), capping=True)
    return solid


def bands(outlines: Sequence[Vectors], width: float) -> pv.PolyData:
    """Likewise for long curved strips, each given as one edge out and the other back."""
    points, quads, count = [], [], 0
    for outline in outlines:
        half = len(outline) // 2
        out = count + np.arange(half - 1)
        back = count + len(outline) - 1 - np.arange(half - 1)
        quads.append(np.column_stack([out, out + 1, back - 1, back]))
        points.append(spatial(outline, -width / 2))
        count += len(outline)
    flat = surface_of(np.concatenate(points), np.concatenate(quads))
    solid: pv.PolyData = flat.extrude((0, 0, width), capping=True) if width else flat
    return solid


def arrows(marks: Sequence[Arrow], unit: float, z: float) -> pv.PolyData:
    """Round arrows whose heads are of one size, whatever their length."""
    tails, heads = (
        np.array(ends)[:, None, None] for ends in zip(*(mark[:2] for mark in marks), strict=True)
    )
    weights = unit * np.array([mark.weight for mark in marks])[:, None, None]
    lengths = np.abs(heads - tails)
    tips = np.minimum(0.7 * weights, lengths)
    along = np.concatenate([0 * tips, 0 * tips, lengths - tips, lengths - tips, lengths], axis=1)
    shafts = np.minimum(0.085 * weights, 0.2 * tips)
    radii = np.concatenate([0 * tips, shafts, shafts, 0.36 * tips, 0 * tips], axis=1)
    turn = np.exp(2j * np.pi * np.arange(_SIDES) / _SIDES)
    flat = tails + (along + 1j * radii * turn.real) * (heads - tails) / lengths
    n = np.arange(flat.size).reshape(flat.shape)
    beside = np.roll(n, -1, axis=2)
    quads = np.stack([n[:, :-1], beside[:, :-1], beside[:, 1:], n[:, 1:]], axis=-1)
    return surface_of(spatial(flat, z + radii * turn.imag).reshape(-1, 3), quads.reshape(-1, 4))
