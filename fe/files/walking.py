"""One direction for each element, from the geometry alone.

The sign of a moment depends on which way a member is walked, and a file's own directions are an
accident of its drawing. So the mesh is cut at its ends and branches into runs. A closed run, or a
run of arcs that all turn one way, is walked counter-clockwise like a ring. Any other is walked
from its left end like a beam, or from its lower end if neither is further left.
"""

from collections.abc import Iterator

import numpy as np

from fe.arrays import Indices, cross
from fe.mesh import Mesh

# An element's ends are numbered 2·element and 2·element + 1, so `end ^ 1` is the other end, and a
# run is the list of the ends at which its elements are entered.


def in_walking_order(mesh: Mesh) -> Mesh:
    """The same mesh with its elements turned and numbered along its runs."""
    rank = _left_to_right(mesh)
    nodes = mesh.elements.ravel()
    runs = [_directed(np.array(run), mesh, rank) for run in _runs(mesh, rank)]
    runs.sort(key=lambda run: (rank[nodes[run[0]]], rank[nodes[run[0] ^ 1]]))
    entries = np.concatenate(runs)
    numbers = np.argsort(entries // 2)
    return Mesh(
        mesh.nodes,
        np.column_stack([nodes[entries], nodes[entries ^ 1]]),
        mesh.angles[entries // 2] * (1 - 2 * (entries % 2)) + 0.0,
        mesh.node_groups,
        {name: np.sort(numbers[group]) for name, group in mesh.element_groups.items()},
    )


def _left_to_right(mesh: Mesh) -> Indices:
    """Each node's place in the order of x and then y, with a file's rounding in x ignored."""
    x, y = mesh.nodes.T
    order = np.argsort(x)
    column = np.empty(len(x), dtype=np.intp)
    column[order] = np.cumsum(np.diff(x[order], prepend=x.min()) > 1e-7 * mesh.extent)
    return np.argsort(np.lexsort((y, column)))


def _runs(mesh: Mesh, rank: Indices) -> Iterator[list[int]]:
    nodes = mesh.elements.ravel()
    passing = np.bincount(nodes)[nodes] == 2
    if passing.all():  # a plain loop starts at its rightmost node, as a ring does
        passing = rank[nodes] != rank.max()
    pairs = np.flatnonzero(passing)[np.argsort(nodes[passing], kind="stable")].reshape(-1, 2)
    onward = np.full(len(nodes), -1)
    onward[pairs] = pairs[:, ::-1]
    following, finished = onward.tolist(), set()
    for first in np.flatnonzero(~passing).tolist():
        if first not in finished:
            run = [first]
            while (entry := following[run[-1] ^ 1]) >= 0:
                run.append(entry)
            finished.add(run[-1] ^ 1)
            yield run


def _directed(run: Indices, mesh: Mesh, rank: Indices) -> Indices:
    nodes = mesh.elements.ravel()
    starts, ends = nodes[run], nodes[run ^ 1]
    angles = mesh.angles[run // 2] * (1 - 2 * (run % 2))
    if (angles > 1e-6).all() or (angles < -1e-6).all():
        forward = angles[0] > 0
    elif starts[0] == ends[-1]:
        middles = mesh.locate(run // 2, np.array(0.5))
        outline = np.column_stack([mesh.points[starts], middles]).ravel() - middles[0]
        forward = cross(outline, np.roll(outline, -1)).sum() > 0
    else:
        forward = rank[starts[0]] < rank[ends[-1]]
    return run if forward else run[::-1] ^ 1
