"""The 9-node cells that fill a member, and ways to load or read one of its cross-sections.

A strip has three columns of nodes: at its start, middle and end. A column runs from the outer
(right-hand) face to the inner one, and z is the distance outward from the centroid line.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from fe.arrays import Floats, Indices, Vectors, dot
from fe.elements.gauss import POINTS, WEIGHTS
from fe.errors import ModelError
from fe.frame import Frame
from fe.plane.material import sheet_of
from fe.solver.restraints import Restraints

COLUMNS = np.array([0.0, 0.5, 1.0])
"""The fractions along a strip at which its columns stand."""

# The column and row of each node of a cell: corners, middles of sides, centre, as in VTK.
CELL_COLUMNS = np.array([0, 2, 2, 0, 1, 2, 1, 0, 1])
CELL_ROWS = np.array([0, 0, 2, 2, 0, 1, 2, 1, 1])

_MOST_CELLS = 100_000
_SAME_DEPTH = 1e-5


def quadratic(fractions: Floats) -> Floats:
    """The shape functions of nodes at 0, 1/2 and 1, along a new last axis."""
    x = np.asarray(fractions)
    return np.stack([(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)], axis=-1)


class Cut(NamedTuple):
    """A cross-section, as one column of one strip."""

    strip: int
    column: int


class Grid:
    """Cells on the spine `frame`, with 2^(halvings + 1) layers through its thinnest part.

    Layers run on through a step in depth, where the deeper side has more of them. At a hinge the
    two sides have nodes of their own.

    Attributes:
        centres, tangents: (strips, 3) the centroid line at each column, as x + iy.
        numbers, offsets: (strips, 3, rows) each node's number and z. Only rows for which
            `profiles["uniform"]` is positive exist in a strip.
        cells: (cells, 9) node numbers; `strips` and `layers` say where each cell is.
    """

    def __init__(self, frame: Frame, halvings: int) -> None:
        self.frame, self.restraints = frame, Restraints(frame)
        mesh, every = frame.mesh, slice(None)
        self.sheet = sheet_of(frame, COLUMNS)
        self.centres = mesh.locate(every, COLUMNS[:, None]).T
        self.tangents = mesh.tangents(every, COLUMNS[:, None]).T
        nominal = _nominal_depths(self.sheet.depth, closed=len(mesh.nodes) == len(mesh.elements))
        # Each row's place in each strip's depth, from 1/2 at the outer face to -1/2 at the inner.
        self._shares = _rows(np.unique(nominal), 2**halvings) / nominal[:, None]
        self._filled = np.abs(self._shares[:, 1::2]) < 0.5
        self.strips, self.layers = np.nonzero(self._filled)
        if len(self.strips) > _MOST_CELLS:
            raise ModelError(f"its 2D mesh would pass the limit of {_MOST_CELLS:,} cells")
        self.offsets = self.sheet.depth[:, :, None] * self._shares[:, None, :]
        self.numbers, self.cells, self.points = self._nodes()

    def _nodes(self) -> tuple[Indices, Indices, Vectors]:
        turns, (count, rows) = self.restraints.turns, self._shares.shape
        columns = np.column_stack([turns[:, 0], turns.max() + 1 + np.arange(count), turns[:, 1]])
        slots = columns[:, :, None] * rows + np.arange(rows)
        own = (self.strips[:, None], CELL_COLUMNS, 2 * self.layers[:, None] + CELL_ROWS)
        used, first, cells = np.unique(slots[own], return_index=True, return_inverse=True)
        places = self.centres[..., None] - 1j * self.tangents[..., None] * self.offsets
        numbers = np.minimum(np.searchsorted(used, slots), len(used) - 1)
        return numbers, cells.reshape(-1, 9), places[own].ravel()[first]

    @cached_property
    def profiles(self) -> dict[str, Floats]:
        """(strips, rows) nodal shares of a unit load on a cross-section, by how it is spread.

        They are equally the weights of the mean displacement that does work with that load.
        "uniform", "parabolic" and "linear" are the bar's stresses under N, V and M/depth.
        """
        top, bottom = self._shares[:, :-1:2, None], self._shares[:, 2::2, None]
        share = top + (bottom - top) * POINTS.T
        measure = (top - bottom) * WEIGHTS * self._filled[..., None]
        laws = {
            "uniform": np.ones_like(share),
            "parabolic": 1.5 - 6 * share**2,
            "linear": 12 * share,
        }
        profiles: dict[str, Floats] = {}
        for name, law in laws.items():
            each = (law * measure) @ quadratic(POINTS[:, 0])
            profiles[name] = total = np.zeros_like(self._shares)
            total[:, :-1:2] += each[..., 0]
            total[:, 1::2] += each[..., 1]
            total[:, 2::2] += each[..., 2]
        for name, level in (("outer", 0.5), ("centroid", 0.0), ("inner", -0.5)):
            row = np.abs(self._shares - level).argmin(axis=1)
            profiles[name] = np.eye(self._shares.shape[1])[row]
        return profiles

    def cut(self, turn: int) -> Cut:
        """The cross-section that has this rotation of the spine; at a step, the deeper side."""
        strips, ends = np.nonzero(self.restraints.turns == turn)
        deeper = np.argmax(self.sheet.depth[strips, 2 * ends])
        return Cut(int(strips[deeper]), 2 * int(ends[deeper]))

    def across(self, cut: Cut, force: complex, couple: float = 0.0) -> Vectors:
        """The forces on a cut's nodes that carry a force and a couple as a bar's stresses do."""
        tangent, strip = self.tangents[cut], cut.strip
        along = dot(tangent, np.asarray(force)) * tangent
        forces: Vectors = (
            along * self.profiles["uniform"][strip]
            + (force - along) * self.profiles["parabolic"][strip]
            + couple / self.sheet.depth[cut] * tangent * self.profiles["linear"][strip]
        )
        return forces

    def spread(self, forces: Vectors, profile: str) -> Vectors:
        """Nodal forces from (strips, 3) forces on the columns.

        What acts across the member is spread as `profile`, and what acts along it uniformly.
        """
        along = dot(self.tangents, forces) * self.tangents
        shares = along[..., None] * self.profiles["uniform"][:, None]
        shares += (forces - along)[..., None] * self.profiles[profile][:, None]
        nodal = np.zeros_like(self.points)
        np.add.at(nodal, self.numbers, shares)
        return nodal

    def read(self, displacements: Vectors, profile: str) -> Vectors:
        """(strips, 3) each column's weighted displacement, as tangential - i·outward."""
        local = displacements[self.numbers] * self.tangents.conj()[..., None]
        weighted: Vectors = (local * self.profiles[profile][:, None]).sum(axis=-1)
        return weighted


def _nominal_depths(depths: Floats, closed: bool) -> Floats:
    """Each strip's depth with the tapers taken out, so that it changes only at steps."""
    ratios = np.roll(depths[:, 0], -1) / depths[:, 2]
    running = np.append(1.0, np.cumprod(np.where(np.abs(ratios - 1) < _SAME_DEPTH, 1, ratios)))
    if closed and abs(running[-1] - 1) > _SAME_DEPTH:
        raise ModelError(
            "a closed ring whose depth tapers one way and steps back cannot be meshed in layers"
        )
    distinct = np.unique(running[:-1])
    distinct = distinct[np.append(True, distinct[1:] > distinct[:-1] * (1 + _SAME_DEPTH))]
    nominal: Floats = distinct[np.searchsorted(distinct, running[:-1], side="right") - 1]
    return nominal


def _rows(depths: Floats, parts: int) -> Floats:
    """The z of every row of nodes, outermost first, closer together toward each depth's faces."""
    steps = np.arange(1, parts + 1) / parts
    core = depths[0] * np.sin(steps * np.pi / 2)
    bands = depths[:-1, None] + np.diff(depths)[:, None] * np.sin(steps * np.pi / 2) ** 2
    half = np.concatenate([core, bands.ravel()]) / 2
    edges = np.concatenate([half[::-1], [0], -half])
    rows: Floats = np.interp(np.arange(2 * len(edges) - 1) / 2, np.arange(len(edges)), edges)
    return rows
