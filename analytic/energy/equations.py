"""The equations of the energy method, set up by one walk along the member.

The unknowns are the motion of the first section, the reactions, the kink at each hinge and, on a
closed ring, the force across the first section. The state anywhere is linear in them. Each adds
one condition: by Castigliano's theorem ∂U/∂R is the displacement at a reaction R, which its
support prescribes; a hinge carries no moment; the far end is in equilibrium, or closes the ring.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from analytic.energy.arithmetic import Scalar
from analytic.energy.geometry import AT_REST, Action, State, Triple
from analytic.energy.layout import Layout, Node
from analytic.energy.piece import Piece
from analytic.energy.restraints import Restraint

_UNIT_STATES: list[State] = [
    (1, 0, 0, 0, 0, 0),
    (0, 1, 0, 0, 0, 0),
    (0, 0, 1, 0, 0, 0),
    (0, 0, 0, 1, 0, 0),
    (0, 0, 0, 0, 1, 0),
    (0, 0, 0, 0, 0, 1),
]


class Unknown(NamedTuple):
    """What an unknown stands for, and with it the condition of the same number.

    `kind` is "start" (a component of the first state), "reaction", "kink", or "balance": the force
    that would be needed to stop a free motion.
    """

    kind: str
    node: Node
    restraint: Restraint | None = None


class Equations:
    """The conditions, and the state at both ends of each piece, per unit of each unknown.

    Every list of states starts with the one that the loads cause. One for each unknown met so far
    follows. Every row likewise starts with the loads' term, and ends where only zeros are left.
    """

    def __init__(self, layout: Layout, pieces: Sequence[Piece], motions: Sequence[Triple]) -> None:
        first, closed = layout.nodes[0], layout.ruler.closed
        self.unknowns = [Unknown("start", first)] * (6 if closed else 3)
        self.rows: list[list[Scalar]] = [[] for _ in self.unknowns]
        self.leaving: list[list[State]] = []
        self.arriving: list[list[State]] = []
        self._states = [AT_REST, *_UNIT_STATES[: len(self.unknowns)]]
        for motion in motions:
            self._add(Unknown("balance", first), (0, 0, 0, *motion), self._work(motion, 0))
        for node, piece in zip(layout.nodes, [*pieces, None], strict=True):
            self._pass(node)
            if piece:
                self.leaving.append(self._states)
                self.arriving.append(piece.carry(self._states))
                self._states = list(self.arriving[-1])
        self._finish(closed)

    def _pass(self, node: Node) -> None:
        for action in node.before:
            self._apply(action)
        if node.hinge:
            pivot = node.frame.pivot()
            self._add(Unknown("kink", node), (*pivot, 0, 0, 0), self._work(pivot, 3))
        for action in node.after:
            self._apply(action)
        for restraint in node.restraints:
            row = self._work(restraint.line, 0)
            row[0] -= restraint.settlement
            if restraint.give is not None:
                row.append(restraint.give)
            x, y, moment = restraint.line
            self._add(Unknown("reaction", node, restraint), (0, 0, 0, -x, -y, -moment), row)

    def _apply(self, action: Action) -> None:
        ax, ay, rotation, fx, fy, moment = self._states[0]
        self._states[0] = (ax, ay, rotation, fx - action[0], fy - action[1], moment - action[2])

    def _work(self, vector: Triple, at: int) -> list[Scalar]:
        """The product of `vector` with each state's motion (at 0) or force (at 3)."""
        a, b, c = vector
        return [a * state[at] + b * state[at + 1] + c * state[at + 2] for state in self._states]

    def _add(self, unknown: Unknown, state: State, row: list[Scalar]) -> None:
        self.unknowns.append(unknown)
        self.rows.append(row)
        self._states.append(state)

    def _finish(self, closed: bool) -> None:
        """No force passes the far end of an open member; a closed ring ends as it began."""
        for number, component in enumerate(range(6) if closed else range(3, 6)):
            self.rows[number] = [state[component] for state in self._states]
            if closed:
                self.rows[number][1 + number] -= 1
