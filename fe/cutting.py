"""Putting a node at a given point of a mesh."""

import numpy as np

from fe.arrays import Floats, dot
from fe.errors import ModelError
from fe.mesh import Mesh

_TYPED = 1e-5
"""How far typed coordinates may miss, as a share of the mesh's extent."""


def with_node_at(mesh: Mesh, x: float, y: float) -> tuple[Mesh, int]:
    """The mesh with a node at (x, y), and that node. An element is cut in two if need be.

    Nodes keep their numbers, and elements their order and their groups.
    """
    point, reach = complex(x, y), _TYPED * mesh.extent
    node = int(np.argmin(np.abs(mesh.points - point)))
    if abs(mesh.points[node] - point) <= reach:
        return mesh, node
    fractions = _nearest_fractions(mesh, point)
    nearest = mesh.locate(slice(None), fractions)
    element = int(np.argmin(np.abs(nearest - point)))
    found = complex(nearest[element])
    if abs(found - point) > reach or fractions[element] in (0, 1):
        raise ModelError(
            f"({x:g}, {y:g}) is off the frame, whose nearest point is "
            f"({found.real:.7g}, {found.imag:.7g})"
        )
    return _cut(mesh, element, fractions[element], found), len(mesh.nodes)


def _nearest_fractions(mesh: Mesh, point: complex) -> Floats:
    """How far along each element it comes nearest to the point."""
    every, half = slice(None), np.array(0.5)
    offsets, tangents = point - mesh.locate(every, half), mesh.tangents(every, half)
    straight = dot(tangents, offsets) / mesh.lengths
    # Seen from an arc's centre, the point lies this far round from the arc's middle.
    turn = np.angle(1 + 1j * offsets / tangents * mesh.angles / mesh.lengths)
    return np.clip(0.5 + np.divide(turn, mesh.angles, out=straight, where=mesh.angles != 0), 0, 1)


def _cut(mesh: Mesh, element: int, fraction: float, point: complex) -> Mesh:
    parents = np.insert(np.arange(len(mesh.elements)), element, element)
    elements, angles = mesh.elements[parents], mesh.angles[parents]
    elements[element, 1] = elements[element + 1, 0] = len(mesh.nodes)
    angles[element : element + 2] *= (fraction, 1 - fraction)
    return Mesh(
        np.vstack([mesh.nodes, [point.real, point.imag]]),
        elements,
        angles,
        mesh.node_groups,
        {k: np.flatnonzero(np.isin(parents, v)) for k, v in mesh.element_groups.items()},
    )
