"""A plane mesh of straight and circular-arc line elements."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fe.arrays import Batch, Floats, Indices, Numbers, Vectors, sinc
from fe.errors import ModelError


@dataclass(frozen=True, eq=False, init=False)
class Mesh:
    """Nodes and two-node elements, in any numbering and orientation.

    Attributes:
        nodes: (nodes, 2) coordinates.
        elements: (elements, 2) start and end node of each element.
        angles: the angle that each element subtends, positive where it turns counter-clockwise
            from its start to its end, and 0 where it is straight.
        node_groups, element_groups: named sets of node and of element numbers.
        stations: (elements + 1,) rising values of the position s, so that element e runs from
            stations[e] to stations[e + 1]. By default, the length run in element order.
    """

    nodes: Floats
    elements: Indices
    angles: Floats
    node_groups: Mapping[str, Indices]
    element_groups: Mapping[str, Indices]
    stations: Floats = field(repr=False)

    def __init__(
        self,
        nodes: ArrayLike,
        elements: ArrayLike,
        angles: ArrayLike = 0.0,
        node_groups: Mapping[str, Numbers] | None = None,
        element_groups: Mapping[str, Numbers] | None = None,
        stations: ArrayLike | None = None,
    ) -> None:
        points = np.ascontiguousarray(nodes, dtype=float)
        if points.ndim != 2 or points.shape[1] != 2 or not np.isfinite(points).all():
            raise ModelError("the nodes must be rows of two finite coordinates")
        pairs = numbered(elements, len(points), "node")
        if pairs.ndim != 2 or pairs.shape[1] != 2 or not len(pairs):
            raise ModelError("the elements must be one or more rows of two node numbers")
        vars(self).update(
            nodes=points,
            elements=pairs,
            angles=_angles(angles, len(pairs)),
            node_groups=_groups(node_groups, len(points), "node"),
            element_groups=_groups(element_groups, len(pairs), "element"),
        )
        if not self.chords.all():
            element = int(np.argmin(self.chords != 0))
            raise ModelError(f"element {element} at {self.place(pairs[element, 0])} has no length")
        if stations is None:
            vars(self).update(stations=np.concatenate([[0.0], np.cumsum(self.lengths)]))
        else:
            vars(self).update(stations=rising(stations, len(pairs)))

    @cached_property
    def points(self) -> Vectors:
        """The nodes as x + iy."""
        return self.nodes.view(complex)[:, 0]

    @cached_property
    def chords(self) -> Vectors:
        """Each element's end less its start, as x + iy."""
        return self.points[self.elements[:, 1]] - self.points[self.elements[:, 0]]

    @cached_property
    def lengths(self) -> Floats:
        """Each element's length along its own curve."""
        return np.abs(self.chords) / sinc(self.angles / 2)

    @cached_property
    def extent(self) -> float:
        """The size of the model: the length of the whole, or its reach if that is less."""
        reach = 2 * np.abs(self.points[self.elements[:, 0]] - self.points[self.elements[0, 1]])
        return float(min(self.lengths.sum(), max(reach.max(), self.lengths.max())))

    def place(self, node: int) -> str:
        """Where a node is, for a message."""
        return self.describe(self.points[node])

    def describe(self, point: complex) -> str:
        """A point's coordinates without their rounding errors, for a message."""
        noise = 1e-12 * np.abs(self.nodes).max()
        x, y = (value if abs(value) > noise else 0 for value in (point.real, point.imag))
        return f"({x:.6g}, {y:.6g})"

    def locate(self, elements: Batch, fractions: Floats) -> Vectors:
        """The points, as x + iy, at `fractions` (0 to 1) of the way along `elements`."""
        half = self.angles[elements] / 2
        share: Floats = fractions * sinc(half * fractions) / sinc(half)
        turn: Vectors = np.exp(1j * half * (fractions - 1))
        return self.points[self.elements[elements, 0]] + self.chords[elements] * share * turn

    def tangents(self, elements: Batch, fractions: Floats) -> Vectors:
        """The unit tangents, as x + iy, at `fractions` of the way along `elements`."""
        chords = self.chords[elements]
        turn: Vectors = np.exp(1j * self.angles[elements] * (fractions - 0.5))
        return chords / np.abs(chords) * turn

    def positions(self, elements: Batch, fractions: Floats) -> Floats:
        """The position s at `fractions` of the way along `elements`."""
        start, end = self.stations[:-1][elements], self.stations[1:][elements]
        return start * (1 - fractions) + end * fractions

    def refined(self, parts: int = 2) -> "Mesh":
        """Split each element into equal `parts` along its own curve.

        Nodes keep their numbers, and element e becomes elements e·parts to e·parts + parts - 1.
        """
        if parts < 1:
            raise ModelError(f"an element cannot be split into {parts} parts")
        count, every = len(self.elements), slice(None)
        fractions = np.arange(parts)[:, None] / parts
        inner = self.locate(every, fractions[1:]).T.ravel()
        numbers = len(self.nodes) + np.arange(len(inner)).reshape(count, parts - 1)
        runs = np.hstack([self.elements[:, :1], numbers, self.elements[:, 1:]])
        return Mesh(
            np.vstack([self.nodes, np.column_stack([inner.real, inner.imag])]),
            np.column_stack([runs[:, :-1].ravel(), runs[:, 1:].ravel()]),
            np.repeat(self.angles / parts, parts),
            self.node_groups,
            {name: children(group, parts) for name, group in self.element_groups.items()},
            np.append(self.positions(every, fractions).T.ravel(), self.stations[-1]),
        )


def children(elements: Numbers, parts: int) -> Indices:
    """The numbers that `elements` have after `Mesh.refined(parts)`."""
    return (np.asarray(elements, dtype=np.intp)[:, None] * parts + np.arange(parts)).ravel()


def numbered(numbers: ArrayLike, count: int, what: str) -> Indices:
    """Check that `numbers` each name one of `count` nodes or elements."""
    array = np.asarray(numbers)
    if array.size:
        if array.dtype.kind not in "iu":
            raise ModelError(f"{what} numbers must be whole numbers")
        low, high = array.min(), array.max()
        if low < 0 or high >= count:
            missing = low if low < 0 else high
            raise ModelError(f"there is no {what} {missing}: they run from 0 to {count - 1}")
    return array.astype(np.intp, copy=False)


def _angles(angles: ArrayLike, count: int) -> Floats:
    array = np.asarray(angles, dtype=float)
    if array.shape not in ((), (count,)):
        raise ModelError(f"give one angle, or one for each of the {count} elements")
    if not np.abs(array).max() < 2 * np.pi:
        raise ModelError("an element must subtend less than a full turn")
    return array if array.ndim else np.full(count, array)


def _groups(groups: Mapping[str, Numbers] | None, count: int, what: str) -> dict[str, Indices]:
    return {name: numbered(group, count, what) for name, group in (groups or {}).items()}


def rising(stations: ArrayLike, count: int) -> Floats:
    """Check the stations of `count` elements."""
    array = np.asarray(stations, dtype=float)
    if array.shape != (count + 1,) or not (array[1:] > array[:-1]).all():
        raise ModelError("the stations must rise, and be one more than the elements")
    return array
