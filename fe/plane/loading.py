"""A member's loads on the nodes of its 2D grid."""

from typing import NamedTuple

import numpy as np

from fe.arrays import Flags, Floats, Vectors, cross
from fe.elements.gauss import POINTS, WEIGHTS
from fe.frame import Frame, Heat, LineLoad, NodeLoad
from fe.plane.continuum import ALONG
from fe.plane.grid import Grid, quadratic
from fe.plane.stations import Plan
from fe.solver.loading import line_load, loaded

TO_COLUMNS = WEIGHTS[:, None] * quadratic(POINTS[:, 0])
"""From a force per unit ξ at a strip's Gauss points to the equivalent forces on its columns."""


class Loading(NamedTuple):
    """Nodal forces; the line load at the strips' Gauss points; the strips under a spread force."""

    nodal: Vectors
    line: Vectors
    patched: Flags


def loading_of(grid: Grid, plan: Plan, profile: str) -> Loading:
    """Put what acts across the member on as `profile`; see `Grid.profiles`.

    A force with a patch is spread evenly over it. Any other force, and every couple, acts over
    its cross-section. Each is statically the same as the load on the centroid line.
    """
    frame, mesh = grid.frame, grid.frame.mesh
    line = line_load([load for load in frame.loads if isinstance(load, LineLoad)], mesh, POINTS).T
    columns, nodal = line @ TO_COLUMNS, np.zeros_like(grid.points)
    patched = np.zeros(len(line), dtype=bool)
    reaches = dict(plan.patches)
    middles = mesh.positions(slice(None), np.array(0.5))
    for load in (load for load in frame.loads if isinstance(load, NodeLoad)):
        force, couple, at = complex(load.x, load.y), load.couple, mesh.stations[load.node]
        under = plan.distances(middles, at) < reaches.get(at, 0.0)
        if force and under.any():
            shares = np.outer(under * mesh.lengths, TO_COLUMNS.sum(axis=0))
            spread = force * shares / shares.sum()
            # On an arc, the middle of the patch is a little inside the centroid line.
            couple -= cross(grid.centres - mesh.points[load.node], spread).sum()
            columns, patched, force = columns + spread, patched | under, 0j
        cut = grid.cut(_turn(grid, load))
        np.add.at(nodal, grid.numbers[cut], grid.across(cut, force, couple))
    return Loading(nodal + grid.spread(columns, profile), line, patched)


def heat_of(frame: Frame) -> tuple[Floats, Floats]:
    """The free strain and curvature at the points `ALONG` each strip."""
    positions = frame.mesh.positions(slice(None), ALONG[:, None]).T
    strain, curvature = np.zeros((2, *positions.shape))
    for load in (load for load in frame.loads if isinstance(load, Heat)):
        at = loaded(load, frame.mesh)
        for total, value in ((strain, load.strain), (curvature, load.curvature)):
            total[at] += value(positions[at]) if callable(value) else value
    return strain, curvature


def _turn(grid: Grid, load: NodeLoad) -> int:
    """The rotation of the spine that a load acts with, which at a hinge says which side."""
    if load.element is None:
        return load.node
    end = int(grid.frame.mesh.elements[load.element, 1] == load.node)
    return int(grid.restraints.turns[load.element, end])
