"""From what a file holds to a mesh that can be solved."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fe.arrays import SAME_PLACE, Flags, Floats, Vectors
from fe.errors import ModelError
from fe.files.drawing import NO_MIDDLE, Drawing
from fe.files.walking import in_walking_order
from fe.mesh import Mesh

_FLAT = 1e-7
"""The spread in z, as a share of the mesh's size, that a file's rounding can explain."""


def tidied(drawing: Drawing) -> Mesh:
    """Check a drawing, and give its distinct lines and the nodes they use, in walking order."""
    if not len(drawing.lines):
        raise ModelError(
            "it is empty: it holds no line elements (Gmsh saves only what is in a physical group, "
            "once there is any)"
        )
    points = _in_plane(drawing)
    drawing, angles = _split_at_needed_middles(drawing, points, _angles(drawing, points))
    ends = drawing.lines[:, :2]
    forward = np.where(ends[:, 0] < ends[:, 1], angles, -angles)
    keys = np.column_stack([np.sort(ends, axis=1), np.round(forward, 6) + 0.0])
    _, kept, line_numbers = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    used = np.unique(ends)
    mesh = Mesh(
        np.column_stack([points.real, points.imag])[used],
        np.searchsorted(used, ends[kept]),
        angles[kept],
        {k: np.flatnonzero(np.isin(used, v)) for k, v in drawing.point_groups.items()},
        {k: np.unique(line_numbers.ravel()[v]) for k, v in drawing.line_groups.items()},
    )
    _check_connected(mesh)
    return in_walking_order(mesh)


def _in_plane(drawing: Drawing) -> Vectors:
    """All the points as x + iy, once those in use are known to share one z."""
    used = drawing.points[np.unique(drawing.lines[drawing.lines != NO_MIDDLE])]
    if not (np.abs(used) < 1e100).all():
        raise ModelError("it is garbled: a node's coordinates are not finite numbers")
    spread = np.ptp(used, axis=0)
    if len(spread) > 2 and spread[2] > _FLAT * spread.max():
        worst = used[np.argmax(np.abs(used[:, 2] - np.median(used[:, 2])))]
        raise ModelError(
            f"it is out of plane: z runs from {used[:, 2].min():g} to {used[:, 2].max():g}, as at "
            f"the node ({worst[0]:g}, {worst[1]:g}, {worst[2]:g}); draw the frame in the x-y plane"
        )
    return np.ascontiguousarray(drawing.points[:, :2]).view(complex)[:, 0]


def _angles(drawing: Drawing, points: Vectors) -> Floats:
    """The angle of the arc through each line's nodes: twice the turn at its middle node."""
    start, end, middle = points[drawing.lines.T]
    middle = np.where(drawing.lines[:, 2] == NO_MIDDLE, (start + end) / 2, middle)
    bend = (end - middle) * (middle - start).conj()
    angles: Floats = 2 * np.angle(bend)
    for faulty, cause in (
        (start == end, "has no length"),
        ((bend == 0) | (np.abs(angles) > 1.99 * np.pi), "has its middle node outside its ends"),
    ):
        if faulty.any():
            place = start[faulty][0]
            raise ModelError(f"the element at ({place.real:g}, {place.imag:g}) {cause}")
    return np.where(np.abs(angles) < SAME_PLACE, 0.0, angles)


def _needed_middles(drawing: Drawing) -> Flags:
    """Flag each line whose middle node is a joint, or is named apart from the line's ends."""
    middles = drawing.lines[:, 2]
    needed = np.isin(middles, drawing.lines[:, :2])
    for group in drawing.point_groups.values():
        named = np.isin(drawing.lines, group)
        needed |= named[:, 2] & ~(named[:, 0] & named[:, 1])
    return needed


def _split_at_needed_middles(
    drawing: Drawing, points: Vectors, angles: Floats
) -> tuple[Drawing, Floats]:
    split = np.flatnonzero(_needed_middles(drawing))
    start, end, middle = drawing.lines[split].T
    # The chords of an arc and of its first part differ in direction by half the second part.
    second = 2 * np.angle((points[end] - points[start]) / (points[middle] - points[start]))
    second[angles[split] == 0] = 0
    lines = np.vstack([drawing.lines, np.column_stack([middle, end, middle])])
    lines[split, 1] = middle
    angles = np.append(angles, second)
    angles[split] -= second
    groups = {
        name: np.append(group, len(drawing.lines) + np.flatnonzero(np.isin(split, group)))
        for name, group in drawing.line_groups.items()
    }
    return Drawing(drawing.points, lines, drawing.point_groups, groups), angles


def _check_connected(mesh: Mesh) -> None:
    size = len(mesh.nodes)
    links = coo_array((np.ones(len(mesh.elements)), tuple(mesh.elements.T)), shape=(size, size))
    count, part = connected_components(links, directed=False)
    if count == 1:
        return
    from scipy.spatial import KDTree

    loose = part == np.argmin(np.bincount(part))
    gaps, _ = KDTree(mesh.nodes[~loose]).query(mesh.nodes[loose])
    node = int(np.flatnonzero(loose)[np.argmin(gaps)])
    touching = np.min(gaps) <= 1e-6 * mesh.extent
    hint = "; two nodes lie there, so merge them (Coherence, in Gmsh)" if touching else ""
    raise ModelError(
        f"it falls into {count} parts: the loose part at {mesh.place(node)} is not connected to "
        f"the rest{hint}"
    )
