"""What the name of a group means on a mesh. Each function raises `ModelError` if it has no meaning.

"Before" and "past" follow the walking order in which `fe.read_mesh` puts the elements.
"""

from collections.abc import Collection

import numpy as np

from fe import Mesh, ModelError
from fe.arrays import Floats, Indices
from verify.case.schema import describe, shorten
from verify.expressions import nearest

SIDES = ("left", "right")
_MOST_LISTED = 40
_KINK = 1e-3
"""The angle between two arcs that rounded coordinates can explain."""


def nodes_of(mesh: Mesh, name: str) -> Indices:
    """The nodes of a group of points."""
    spelt = _spelt(name, mesh.node_groups)
    if spelt is None:
        raise _unknown(mesh, name, mesh.node_groups, "points")
    if not len(mesh.node_groups[spelt]):
        raise ModelError(
            f"the group {describe(name)} is loose: no element is connected to any of its points"
        )
    return mesh.node_groups[spelt]


def node_of(mesh: Mesh, name: str) -> int:
    """The node of a group that has only one."""
    nodes = nodes_of(mesh, name)
    if len(nodes) > 1:
        raise ModelError(
            f"the group {describe(name)} has {len(nodes)} points, and a value is read at one; "
            "name that one in frame.points"
        )
    return int(nodes[0])


def elements_of(mesh: Mesh, name: str | None) -> Indices:
    """The elements of a group, in walking order. None is the whole frame."""
    if name is None:
        return np.arange(len(mesh.elements))
    spelt = _spelt(name, mesh.element_groups)
    if spelt is None:
        raise _unknown(mesh, name, mesh.element_groups, "elements")
    if not len(mesh.element_groups[spelt]):
        raise ModelError(f"the group {describe(name)} holds no elements")
    return mesh.element_groups[spelt]


def end_at(mesh: Mesh, node: int, side: str | None) -> tuple[int, int]:
    """The element, and its end (0 or 1), on one side of a node.

    A side is "left" (just before), "right" (just past, the default) or a group of elements.
    """
    elements, ends = np.nonzero(mesh.elements == node)
    if side is not None and side not in SIDES:
        chosen = np.isin(elements, elements_of(mesh, side))
    elif len(elements) > 2:
        raise ModelError(
            f"{len(elements)} elements meet at {mesh.place(node)}; add the name of the group of "
            'the one that is meant, as in moment("joint", "girder")'
        )
    else:
        chosen = (ends == (side == "left")) | (len(elements) == 1)
    if chosen.sum() != 1:
        raise ModelError(
            f"{chosen.sum()} of the elements that meet at {mesh.place(node)} are in "
            f"{describe(side)}; name a group that has exactly one of them"
        )
    return int(elements[chosen][0]), int(ends[chosen][0])


def distances_along(mesh: Mesh, name: str | None) -> tuple[Indices, Floats]:
    """A group's elements, and the distance `s` of each one's start from the start of the group."""
    elements = elements_of(mesh, name)
    starts, ends = mesh.elements[elements].T.tolist()
    leaving = {node: index for index, node in enumerate(starts)}
    node = next(iter(leaving.keys() - set(ends)), starts[0])
    order = []
    while node in leaving:
        order.append(leaving.pop(node))
        node = ends[order[-1]]
    if len(order) < len(elements):
        what = "the frame" if name is None else f"the group {describe(name)}"
        raise ModelError(
            f"a value that varies needs one unbroken line to vary along, and {what} is not one; "
            "give each member a group and an entry of its own"
        )
    lengths, distances = mesh.lengths[elements[order]], np.empty(len(order))
    distances[order] = np.cumsum(lengths) - lengths
    return elements, distances


def outward_signs(mesh: Mesh, elements: Indices) -> Floats:
    """1 for each element whose right-hand side is outward, and -1 for each whose left is."""
    if (np.bincount(mesh.elements.ravel()) == 2).all():
        return np.ones(len(elements))
    if not mesh.angles[elements].all():
        raise ModelError(
            '"radial" and "tangential" need circular arcs or one closed loop; use "x" and "y"'
        )
    return np.sign(mesh.angles[elements])


def outward_at(mesh: Mesh, node: int) -> complex:
    """The unit vector x + iy that points away from the centre of the arcs at a node."""
    elements, ends = np.nonzero((mesh.elements == node) & (mesh.angles != 0)[:, None])
    outward = -1j * mesh.tangents(elements, ends.astype(float)) * np.sign(mesh.angles[elements])
    if not len(outward) or np.abs(outward - outward[0]).max() > _KINK:
        raise ModelError(
            f'"radial" and "tangential" need a point on a circular arc, which {mesh.place(node)} '
            'is not; use "x" and "y"'
        )
    return complex(outward.sum() / abs(outward.sum()))


def _spelt(name: str, names: Collection[str]) -> str | None:
    """The name as the mesh spells it. Letter case counts only where it tells two groups apart."""
    alike = [known for known in names if known.casefold() == name.casefold()]
    return name if name in names else alike[0] if len(alike) == 1 else None


def _unknown(mesh: Mesh, name: str, wanted: Collection[str], kind: str) -> ModelError:
    kinds = {
        "points": [known for known in mesh.node_groups if not known.startswith("[")],
        "elements": list(mesh.element_groups),
    }
    listed = "; ".join(f"of {key}: {_listed(names)}" for key, names in kinds.items() if names)
    known = f"Its groups are, {listed}" if listed else "It has no groups at all"
    if kind == "points":
        known += ". A point may also be given as [x, y], or named in frame.points"
    near = nearest(name, wanted)
    hint = f' (did you mean "{near}"?)' if near else ""
    return ModelError(f"the mesh has no group of {kind} called {describe(name)}{hint}. {known}")


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(shorten, names[:_MOST_LISTED])) + more
