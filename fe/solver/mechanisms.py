"""Free motions, found from supports, hinges and connectivity alone.

Elements that are rigidly joined form a body, which can only move as a whole without straining.
Hinges, supports and foundations constrain the bodies; what they leave is free.
"""

import math
from collections.abc import Iterator

import numpy as np

from fe.arrays import SAME_PLACE, Floats, Indices, Vectors
from fe.elements.bed import Bed
from fe.elements.collection import Elements
from fe.errors import MechanismError
from fe.mesh import Mesh
from fe.solver.chains import Chains
from fe.solver.elimination import NEGLIGIBLE, Echelon
from fe.solver.joints import Joints
from fe.solver.restraints import Restraints


class Freedom:
    """The whole-body motions that a frame keeps. Any that it may not keep raise MechanismError.

    A closed loop may keep any, and a straight line may slide along itself.

    Attributes:
        modes: a row for each motion: x and y at `origin`, and the rotation times the extent.
    """

    def __init__(
        self,
        elements: Elements,
        restraints: Restraints,
        chains: Chains,
        joints: Joints,
        bed: Bed | None,
    ) -> None:
        self.mesh = mesh = elements.mesh
        self.origin = complex(mesh.points[chains.ends[0, 0]])
        self._restraints, self._joints = restraints, joints
        self._bodies = _components(
            joints.number[chains.end_turns], joints.turn_numbers, joints.size
        )
        self.modes: Floats = np.empty((0, 3))
        width = 3 * (int(self._bodies.max()) + 1)
        echelon = Echelon()
        for row in self._rows(elements, bed):
            if echelon.add(row) and len(echelon.pivots) == width:
                return
        # A frame has at most three whole-body motions, so a fourth is enough to name a fault.
        free = [column for column in range(width) if column not in echelon.pivots][:4]
        motions = np.array([echelon.null_vector(column, width) for column in free])
        motions /= np.abs(motions).max(axis=1, keepdims=True)
        self.modes = self._allowed(motions.reshape(len(free), -1, 3), chains)

    def motions(self, points: Vectors) -> Vectors:
        """The displacement of `points` in each mode, on a new first axis."""
        x, y, turn = self.modes.T.reshape(3, -1, *[1] * points.ndim)
        moved: Vectors = x + 1j * (y + turn * ((points - self.origin) / self.mesh.extent))
        return moved

    def name(self, mode: Floats) -> str:
        """A whole-body motion in words."""
        shift, turn = complex(mode[0], mode[1]), mode[2]
        if abs(turn) > SAME_PLACE * abs(shift):
            centre = self.origin + 1j * shift / turn * self.mesh.extent
            return f"rotate about {self.mesh.describe(centre)}"
        degrees = round(math.degrees(math.atan2(shift.imag, shift.real)), 6) % 180
        return "slide along " + {0.0: "x", 90.0: "y"}.get(
            degrees, f"the direction {degrees:g}° from x"
        )

    def _body(self, turns: Indices | int) -> Indices:
        """The body to which each rotation belongs."""
        return self._bodies[self._joints.number[turns]]

    def _row(self, turn: int, node: int, direction: complex, turning: float) -> dict[int, float]:
        column = 3 * int(self._body(turn))
        arm = (complex(self.mesh.points[node]) - self.origin) / self.mesh.extent
        lever = (arm.conjugate() * direction).imag + turning
        return {column: direction.real, column + 1: direction.imag, column + 2: lever}

    def _rows(self, elements: Elements, bed: Bed | None) -> Iterator[dict[int, float]]:
        for link in self._restraints.links:
            yield self._row(link.node, link.node, link.direction, link.turning)
        for turn, node in enumerate(self._restraints.released.tolist(), len(self.mesh.nodes)):
            for direction in (1, 1j) if self._body(turn) != self._body(node) else ():
                yield self._row(turn, node, direction, 0) | self._row(node, node, -direction, 0)
        if bed is not None:
            lines = bed.restraints(elements, self.origin)
            lines[2] /= self.mesh.extent
            bodies = self._body(self._restraints.turns[bed.elements, 0])
            for body in set(bodies.tolist()):
                rows = lines[..., bodies == body].reshape(3, -1).T
                _, sizes, directions = np.linalg.svd(rows, full_matrices=False)
                for row in directions[sizes > NEGLIGIBLE * sizes[0]].tolist():
                    yield dict(enumerate(row, 3 * body))

    def _allowed(self, motions: Floats, chains: Chains) -> Floats:
        """Check the (motions, bodies, 3) free motions, and give them as whole-body modes."""
        joints = self._joints
        pairs, nodes = joints.number[chains.ends], joints.number[joints.nodes]
        if motions.shape[1] > 1 and _components(pairs, nodes, joints.size).max() > 0:
            raise MechanismError(self._loose_part(motions[0], chains))
        if np.abs(motions - motions[:, :1]).max() > 10 * SAME_PLACE:
            raise MechanismError(self._folding(motions))
        modes = motions[:, 0]
        if chains.ends.shape[1] >= len(nodes):
            return modes
        refused = [mode for mode in modes if not self._slides_along_itself(mode)]
        if refused:
            names = " and to ".join(self.name(mode) for mode in refused)
            raise MechanismError(f"the structure is a mechanism: it is free to {names}")
        return modes

    def _slides_along_itself(self, mode: Floats) -> bool:
        ends = self.mesh.points[self.mesh.elements] - self.origin
        offset = np.abs((ends * complex(mode[0], -mode[1])).imag).max() / self.mesh.extent
        return bool(max(offset, abs(mode[2]), np.abs(self.mesh.angles).max()) <= SAME_PLACE)

    def _folding(self, motions: Floats) -> str:
        released = self._restraints.released
        one, other = self._body(released), self._body(self._joints.turns[-len(released) :])
        kinks = np.abs(motions[:, one, 2] - motions[:, other, 2]).max(axis=0)
        nodes = sorted(set(released[kinks >= 1e-6 * kinks.max()].tolist()))
        return f"the structure is a mechanism: it is free to fold at {_hinges(self.mesh, nodes)}"

    def _loose_part(self, motion: Floats, chains: Chains) -> str:
        body = np.abs(motion).max(axis=1).argmax()
        node = chains.ends[0, np.argmax(self._body(chains.end_turns[0]) == body)]
        return (
            f"the structure is a mechanism: the part at {self.mesh.place(node)} is loose from "
            f"the rest, and is free to {self.name(motion[body])}"
        )


def _hinges(mesh: Mesh, nodes: list[int]) -> str:
    places = ", ".join(mesh.place(node) for node in nodes[:6]) + (", ..." if nodes[6:] else "")
    return f"the hinge{'s' if nodes[1:] else ''} at {places}"


def _components(pairs: Indices, items: Indices, size: int) -> Indices:
    """Number the groups into which the (2, n) `pairs` join `items`, which are all below `size`."""
    leader = np.arange(size)
    ends = pairs
    while np.count_nonzero(ends[0] - ends[1]):
        np.minimum.at(leader, np.maximum(ends[0], ends[1]), np.minimum(ends[0], ends[1]))
        while np.count_nonzero((higher := leader[leader]) - leader):
            leader = higher
        ends = leader[pairs]
    number = np.zeros(size, dtype=np.intp)
    number[leader[items]] = 1
    groups: Indices = number.cumsum()[leader] - 1
    return groups
