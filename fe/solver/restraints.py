"""Hinges as extra rotations, and supports as one-directional links to the ground."""

import math
from typing import NamedTuple

import numpy as np

from fe.arrays import Indices
from fe.errors import ModelError
from fe.frame import Frame, NodeSupport
from fe.mesh import numbered

_DIRECTIONS: dict[str, complex] = {"x": 1, "y": 1j, "rotation": 0}


class Link(NamedTuple):
    """A spring at a node, or a hold if it has no compliance: motion + compliance·reaction = settle.

    It resists along the unit vector `direction`, or resists rotation where `turning` is 1. An
    `anchor` is no support: the solver adds it against a free motion, and it may do both.
    """

    node: int
    direction: complex
    turning: float
    compliance: float = 0.0
    settle: float = 0.0
    anchor: bool = False


class Restraints:
    """How a frame's elements are joined to each other and to the ground.

    Attributes:
        degree: the number of element ends at each node.
        turns: (elements, 2) the number of the rotation at each element end. Each node has the
            rotation of its own number; those of released ends follow.
        released: the node of each of those further rotations.
        pinned: the nodes that have no rigid joint to any element.
    """

    def __init__(self, frame: Frame) -> None:
        self.mesh = mesh = frame.mesh
        self.degree = np.bincount(mesh.elements.ravel(), minlength=len(mesh.nodes))
        self.turns = mesh.elements
        self.released: Indices = np.empty(0, dtype=np.intp)
        self.pinned: set[int] = set()
        if len(frame.hinges) or len(frame.releases):
            self._release(frame)
        self.links = [link for support in frame.supports for link in self._links(support)]

    def check_node(self, node: int, what: str) -> None:
        """Refuse a support or a load that has nothing to act on."""
        if not isinstance(node, int | np.integer) or not 0 <= node < len(self.degree):
            raise ModelError(f"{what} is at node {node}, which the mesh does not have")
        if not self.degree[node]:
            raise ModelError(f"{what} is at {self.mesh.place(node)}, where no element ends")

    def _release(self, frame: Frame) -> None:
        elements, count = self.mesh.elements, len(self.degree)
        hinged = np.zeros(count, dtype=bool)
        hinged[numbered(frame.hinges, count, "node")] = True
        free = hinged[elements]
        for element, end in frame.releases:
            if not 0 <= element < len(elements) or end not in (0, 1):
                raise ModelError(f"cannot release end {end} of element {element}: there is none")
            free[element, end] = True
        loose = np.bincount(elements[free], minlength=count) == self.degree
        # Where every end is free, one of them lends the node its rotation.
        for end, element in zip(*np.nonzero(loose[elements.T]), strict=True):
            node = int(elements[element, end])
            if node not in self.pinned:
                self.pinned.add(node)
                free[element, end] = False
        self.released = elements[free]
        self.turns = elements.copy()
        self.turns[free] = count + np.arange(len(self.released))

    def _links(self, support: NodeSupport) -> list[Link]:
        self.check_node(support.node, "a support")
        node, springs, settle = int(support.node), support.springs, support.settle
        fix = (support.fix,) if isinstance(support.fix, str) else support.fix
        if not all(map(math.isfinite, (support.angle, *settle.values()))):
            raise ModelError(
                f"the support at {self.mesh.place(node)} has a value that is not finite"
            )
        turn = _unit_vector(support.angle)
        links = []
        for name in dict.fromkeys((*fix, *springs, *settle)):
            if name not in _DIRECTIONS:
                raise ModelError(f"unknown direction {name!r}: use {', '.join(_DIRECTIONS)}")
            if not springs.get(name, 0) >= 0:
                raise ModelError(f"the spring at {self.mesh.place(node)} must not be negative")
            stiffness = math.inf if name in fix else springs.get(name, math.inf)
            turning = name == "rotation"
            if stiffness and not (turning and node in self.pinned):
                direction, moved = _DIRECTIONS[name] * turn, float(settle.get(name, 0))
                links.append(Link(node, direction, turning, 1 / float(stiffness), moved))
        return links


def _unit_vector(angle: float) -> complex:
    """Exact at quarter turns, where a stray 1e-16 would be a lever between stiff and soft parts."""
    x, y = (part if abs(part) > 1e-14 else 0.0 for part in (math.cos(angle), math.sin(angle)))
    return complex(x, y)
