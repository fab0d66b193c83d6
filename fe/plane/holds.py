"""Supports, hinges and the foundation of a 2D member.

No support acts at a point, where a sheet would yield without limit. A clamp holds every node of
its cross-section, and a support that holds both rotation and the axial direction keeps the section
plane. Any other holds the section's mean motion, so its reaction enters as a bar's stresses do.
A hinge joins the mean translations of its two sides. A foundation lies under the outer face.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array

from fe.arrays import Floats, Indices, Vectors, dot
from fe.elements.gauss import POINTS, WEIGHTS
from fe.plane.grid import Grid, quadratic
from fe.plane.material import sheet_of
from fe.solver.restraints import Link

_INDEPENDENT = 1e-9


class Hold(NamedTuple):
    """The condition Σ weights·u + compliance·reaction = settle, on some `nodes` of the grid.

    `link` gives the compliance and settlement, and the force and couple on the spine of a unit
    reaction.
    """

    nodes: Indices
    weights: Vectors
    link: Link


class Holds:
    """Every condition on a grid.

    Attributes:
        clamps: the nodes of the spine whose whole cross-section is held.
        free: rigid motions (u at the origin, rotation) that nothing resists; `each` anchors them.
        bed, bed_stiffness: the outward displacement of the outer face at each strip's Gauss
            points, as a matrix, and the foundation's force there per unit ξ and displacement.
    """

    def __init__(self, grid: Grid) -> None:
        self._grid, self._size = grid, grid.frame.mesh.extent
        self.clamps: list[int] = []
        modulus = sheet_of(grid.frame, POINTS[:, 0]).foundation
        self.bed, self.bed_stiffness = _bed(grid), modulus * grid.frame.mesh.lengths[:, None]
        self.free = self._free_motions(np.flatnonzero(modulus.any(axis=1)))
        self.each = [*self._supports(), *self._hinges(), *self._anchors()]

    def matrix(self) -> csr_array:
        """The conditions' weights, on x and y of each node in turn."""
        rows = np.repeat(np.arange(len(self.each)), [len(hold.nodes) for hold in self.each])
        nodes = np.concatenate([hold.nodes for hold in self.each])
        weights = np.concatenate([hold.weights for hold in self.each])
        return _matrix(rows, nodes, weights, (len(self.each), len(self._grid.points)))

    def bed_matrix(self) -> csr_array:
        """The foundation's stiffness."""
        springs = diags_array((self.bed_stiffness * WEIGHTS).ravel())
        return csr_array(self.bed.T @ springs @ self.bed)

    def _mean(self, link: Link) -> Hold:
        cut = self._grid.cut(link.node)
        weights = self._grid.across(cut, link.direction, link.turning)
        return Hold(self._grid.numbers[cut], weights, link)

    def _supports(self) -> Iterator[Hold]:
        rigid = defaultdict(list)
        for link in self._grid.restraints.links:
            if link.compliance:
                yield self._mean(link)
            else:
                rigid[link.node].append(link)
        for node, links in rigid.items():
            yield from self._rigid(node, links)

    def _rigid(self, node: int, links: list[Link]) -> Iterator[Hold]:
        """The holds at one place, less those that repeat others."""
        grid, cut = self._grid, self._grid.cut(node)
        tangent = complex(grid.tangents[cut])
        directions = np.array([link.direction for link in links]) / tangent
        rows = np.column_stack([directions.real, directions.imag, [k.turning for k in links]])
        motion = np.linalg.lstsq(rows, [k.settle for k in links], rcond=_INDEPENDENT)[0]
        _, sizes, axes = np.linalg.svd(rows, full_matrices=False)
        held = axes[sizes > _INDEPENDENT]
        if len(held) == 1 or (len(held) == 2 and np.abs(held[:, 1]).max() > _INDEPENDENT):
            for along, across, turning in held:
                settle = motion @ (along, across, turning)
                yield self._mean(Link(node, complex(along, across) * tangent, turning, 0, settle))
            return
        self.clamps += [node] * (len(held) == 3)
        for row in np.flatnonzero(grid.profiles["uniform"][cut.strip]):
            offset, nodes = grid.offsets[cut][row], grid.numbers[cut][[row]]
            along = Link(node, tangent, offset, 0, motion[0] + motion[2] * offset)
            for link in (along, Link(node, 1j * tangent, 0, 0, motion[1]))[: len(held) - 1]:
                yield Hold(nodes, np.array([link.direction]), link)

    def _hinges(self) -> Iterator[Hold]:
        grid = self._grid
        for turn, node in enumerate(grid.restraints.released.tolist(), len(grid.frame.mesh.nodes)):
            before, past = grid.cut(turn), grid.cut(node)
            nodes = np.append(grid.numbers[before], grid.numbers[past])
            for direction in (1, 1j):
                weights = np.append(grid.across(before, direction), -grid.across(past, direction))
                yield Hold(nodes, weights, Link(node, 0, 0))

    def _free_motions(self, bedded: Indices) -> list[tuple[complex, float]]:
        grid, links = self._grid, self._grid.restraints.links
        places = grid.frame.mesh.points[[link.node for link in links]]
        places = np.append(places, grid.centres[bedded])
        pushes = np.append([link.direction for link in links], 1j * grid.tangents[bedded])
        turnings = np.append([link.turning for link in links], np.zeros(3 * len(bedded)))
        arms = turnings + dot(pushes, 1j * places) / self._size
        rows = np.vstack([np.column_stack([pushes.real, pushes.imag, arms]), np.zeros((3, 3))])
        _, sizes, axes = np.linalg.svd(rows, full_matrices=False)
        return [(complex(x, y), turn / self._size) for x, y, turn in axes[sizes < _INDEPENDENT]]

    def _anchors(self) -> Iterator[Hold]:
        """One hold against each free motion. The loads do no work on those, so it takes no load."""
        start = complex(self._grid.frame.mesh.points[0])
        for shift, turn in self.free:
            yield self._mean(Link(0, shift + 1j * turn * start, turn * self._size**2, anchor=True))


def _bed(grid: Grid) -> csr_array:
    count = len(grid.centres)
    faces = grid.numbers[np.arange(count), :, grid.profiles["outer"].argmax(axis=1)]
    weights = quadratic(POINTS[:, 0]) * -1j * grid.tangents[:, None, :]
    rows, nodes = np.broadcast_arrays(np.arange(3 * count).reshape(-1, 3, 1), faces[:, None, :])
    return _matrix(rows.ravel(), nodes.ravel(), weights.ravel(), (3 * count, len(grid.points)))


def _matrix(rows: Indices, nodes: Indices, weights: Vectors, shape: tuple[int, int]) -> csr_array:
    values: Floats = np.append(weights.real, weights.imag)
    places = (np.tile(rows, 2), np.append(2 * nodes, 2 * nodes + 1))
    matrix = coo_array((values, places), shape=(shape[0], 2 * shape[1])).tocsr()
    matrix.eliminate_zeros()
    return matrix
