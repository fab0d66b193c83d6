"""Strains, stresses and stiffness of the cells, on scikit-fem's isoparametric 9-node element.

Cells are integrated at three points through the depth but only two along the member. With three,
a long thin cell cannot bend without false shear and stretch, and locks. The six points still give
the 15 independent strains that leave a cell no free motion but its three rigid ones.
"""

import numpy as np
import skfem
from scipy.sparse import coo_array, csr_array

from fe.arrays import Floats, Indices, Vectors
from fe.elements.gauss import POINTS, WEIGHTS
from fe.plane.grid import CELL_COLUMNS, CELL_ROWS, COLUMNS, Grid, quadratic
from fe.plane.material import in_plane_constants, sheet_of

ALONG = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_THROUGH = POINTS[:, 0]

EXTRAPOLATION = np.vander(COLUMNS, 2) @ np.linalg.inv(np.vander(ALONG, 2))
"""From the two points along a strip to its three columns."""

# From the six points, ordered along and then through, to the nine nodes.
_TO_NODES = (
    EXTRAPOLATION[CELL_COLUMNS, :, None] * np.linalg.inv(quadratic(_THROUGH))[CELL_ROWS, None, :]
).reshape(9, 6)


class Continuum:
    """The cells under one theory. Arrays run over (cells, points).

    Strains and stresses are in the member's own axes: along it, across it, and shear. `heat` is
    the free strain and curvature at `ALONG` on each strip; it swells the material equally each way.
    """

    def __init__(self, grid: Grid, theory: str, heat: tuple[Floats, Floats]) -> None:
        self._cells, self._size = grid.cells, 2 * len(grid.points)
        self._freedoms = (2 * grid.cells[:, :, None] + np.arange(2)).reshape(-1, 18)

        def at_points(values: Floats) -> Floats:
            return np.repeat(values[grid.strips], 3, axis=1)

        sheet = sheet_of(grid.frame, ALONG)
        modulus, poisson, swelling = map(at_points, in_plane_constants(sheet, theory))
        gradients, areas = _gradients(grid)
        tangents = grid.frame.mesh.tangents(grid.strips[:, None], np.repeat(ALONG, 3))
        self._strain = _strain_operator(gradients, tangents)
        self._law = _hooke(modulus, poisson)
        self._volumes = areas * at_points(sheet.width)
        rows = grid.offsets[grid.strips[:, None], :, 2 * grid.layers[:, None] + np.arange(3)]
        offsets = np.einsum("ak,tj,cjk->cat", quadratic(ALONG), quadratic(_THROUGH), rows)
        free = at_points(heat[0]) + at_points(heat[1]) * offsets.reshape(-1, 6)
        self._free = (swelling * free)[..., None] * np.array([1.0, 1.0, 0.0])
        held = theory == "plane-strain"
        self._lateral = held * at_points(sheet.poisson), held * at_points(sheet.modulus) * free

    def stiffness(self) -> csr_array:
        """K = ∫BᵀDB dV, on x and y of each node in turn."""
        weighted = (self._law * self._volumes[..., None, None]) @ self._strain
        blocks = self._strain.reshape(-1, 18, 18).transpose(0, 2, 1) @ weighted.reshape(-1, 18, 18)
        rows, columns = np.repeat(self._freedoms, 18, axis=1), np.tile(self._freedoms, 18)
        entries = (blocks.ravel(), (rows.ravel(), columns.ravel()))
        return coo_array(entries, shape=(self._size, self._size)).tocsr()

    def cell_forces(self, displacements: Vectors) -> Vectors:
        """(cells, 9) the forces that hold each cell in this shape: ∫Bᵀσ dV."""
        weighted = self._stresses(displacements) * self._volumes[..., None]
        forces: Vectors = np.einsum("cpij,cpi->cj", self._strain, weighted, order="C").view(complex)
        return forces

    def nodal_forces(self, displacements: Vectors) -> Floats:
        """K·u less the heat's forces. Going through the strains keeps digits that K·u loses."""
        forces = self.cell_forces(displacements).view(float)
        return np.bincount(self._freedoms.ravel(), forces.ravel(), self._size).astype(float)

    def cell_stresses(self, displacements: Vectors) -> Floats:
        """(cells, 9, 4) at each cell's nodes: along, across, shear, and out of the plane."""
        stresses = self._stresses(displacements)
        poisson, thermal = self._lateral
        lateral = poisson * (stresses[..., 0] + stresses[..., 1]) - thermal
        nodal: Floats = _TO_NODES @ np.concatenate([stresses, lateral[..., None]], axis=-1)
        return nodal

    def _stresses(self, displacements: Vectors) -> Floats:
        own = displacements[self._cells]
        relative = np.ascontiguousarray(own - own[:, 8:]).view(float)
        strains = np.einsum("cpij,cj->cpi", self._strain, relative) - self._free
        stresses: Floats = np.einsum("cpij,cpj->cpi", self._law, strains)
        return stresses


def _gradients(grid: Grid) -> tuple[Vectors, Floats]:
    """(cells, points, 9) shape-function gradients as ∂x + i∂y, and the area at each point."""
    # Each cell is placed at the origin on nodes of its own, or a small cell far out would get its
    # Jacobian from the difference of large coordinates.
    corners = grid.points[grid.cells]
    local = (corners - corners[:, 8:]).ravel()
    own: Indices = np.arange(local.size, dtype=np.int32).reshape(-1, 9).T.copy()
    mesh = skfem.MeshQuad2(np.array([local.real, local.imag]), own)
    points = np.array([np.repeat(ALONG, 3), np.tile(_THROUGH, 2)])
    rule = (points, np.tile(WEIGHTS / 2, 2))
    basis = skfem.Basis(mesh, skfem.ElementQuad2(), quadrature=rule, disable_doflocs=True)
    gradients = [shape.grad[0] + 1j * shape.grad[1] for (shape,) in basis.basis]
    return np.stack(gradients, axis=-1), basis.dx


def _strain_operator(gradients: Vectors, tangents: Vectors) -> Floats:
    """(cells, points, 3, 18) the matrix B, giving strains in the axes t and n = -it."""
    along = tangents[..., None]
    local, outward = gradients * along.conj(), -1j * along
    by_t, by_n = local.real, -local.imag
    rows = np.stack([by_t * along, by_n * outward, by_n * along + by_t * outward], axis=-2)
    return np.ascontiguousarray(rows).view(float)


def _hooke(modulus: Floats, poisson: Floats) -> Floats:
    """(cells, points, 3, 3) the plane-stress matrix D."""
    one, zero = np.ones_like(poisson), np.zeros_like(poisson)
    rows = [[one, poisson, zero], [poisson, one, zero], [zero, zero, (1 - poisson) / 2]]
    law: Floats = np.moveaxis(np.array(rows) * modulus / (1 - poisson**2), (0, 1), (-2, -1))
    return law
