"""A member's response to its loads: the equations solved, and free motions settled."""

from __future__ import annotations

from collections.abc import Sequence

from analytic.energy.arithmetic import Scalar
from analytic.energy.equations import Equations
from analytic.energy.geometry import Action, State, Triple, add, dot
from analytic.energy.layout import Layout, Node
from analytic.energy.motions import free_motions, name_motion
from analytic.energy.piece import Piece
from analytic.errors import MechanismError, ModelError

_MOST_UNKNOWNS = 750
"""The equations are dense, so time goes with the cube of this."""


class Response:
    """The equations of a member and, once solved, the value of every unknown."""

    def __init__(self, layout: Layout, pieces: Sequence[Piece]) -> None:
        count = sum(node.hinge + len(node.restraints) for node in layout.nodes)
        if count > _MOST_UNKNOWNS:
            raise ModelError(
                f"the member has {count} reactions and hinges, and the exact solver takes "
                f"{_MOST_UNKNOWNS} at most; a foundation can stand for many springs"
            )
        self.layout = layout
        self.pieces = pieces
        self.motions = free_motions(layout, pieces)
        self.equations = Equations(layout, pieces, self.motions)
        self.values: list[Scalar] = []
        self._leaving: dict[int, State] = {}

    def solve(self, idle: Sequence[int] = ()) -> Response:
        """Find the unknowns. Those numbered in `idle` are set to zero, whatever they hold."""
        rows = [row[1:] for row in self.equations.rows]
        right = [-row[0] for row in self.equations.rows]
        for number in idle:
            rows[number], right[number] = [0] * number + [1], 0
        self.values = self.layout.arithmetic.solve(rows, right)
        if self.motions:
            self._check_balance()
            # Adding the motion afterwards would be cheaper, but a stiff foundation would magnify
            # the rounding in it. So the conditions that pinned the free motions are moved instead.
            centring = self._centring()
            for number, motion in enumerate(self.motions, start=self._first_balance()):
                right[number] += dot(motion, centring)
            self.values = self.layout.arithmetic.solve(rows, right)
            self._leaving.clear()
        return self

    def adjust(self, number: int, change: Scalar) -> None:
        """Change an unknown that the equations leave open."""
        self.values[number] += change
        self._leaving.clear()

    def leaving(self, index: int) -> State:
        """The state at the start of piece `index`."""
        if index not in self._leaving:
            self._leaving[index] = combine(self.equations.leaving[index], self.values)
        return self._leaving[index]

    def arriving(self, index: int) -> State:
        """The state at the end of piece `index`."""
        return combine(self.equations.arriving[index], self.values)

    def reaction(self, node: Node, direction: str) -> Scalar:
        """The sum of the reactions at `node`, resolved in `direction`."""
        x, y, turn = node.frame.unit(direction)
        total = self.layout.arithmetic.number(0)
        for unknown, value in zip(self.equations.unknowns, self.values, strict=True):
            restraint = unknown.restraint
            if restraint is None or unknown.node is not node:
                continue
            if (restraint.direction == "rotation") == (direction == "rotation"):
                along = restraint.line[0] * x + restraint.line[1] * y
                total += value * (turn if direction == "rotation" else along)
        return total

    def _first_balance(self) -> int:
        return [unknown.kind for unknown in self.equations.unknowns].index("balance")

    def _check_balance(self) -> None:
        """Refuse loads that do work on a free motion."""
        estimate, needed = self.layout.arithmetic.estimate, (0, 0, 0)
        for motion, value in zip(self.motions, self.values[self._first_balance() :], strict=False):
            needed = add(needed, motion, value)
        length = estimate(self.layout.centreline.speed * self.layout.nodes[-1].position)
        size = self._load_size(length)
        for motion in self.motions:
            ax, ay, turn = (abs(estimate(part)) for part in motion)
            work = size * (ax + ay + turn * length)
            if not self.layout.arithmetic.negligible(dot(needed, motion), work):
                raise MechanismError(
                    f"the member is free to {name_motion(self.layout, motion)}, "
                    "and its loads do not balance"
                )

    def _load_size(self, length: float) -> float:
        """The largest force applied to the member or carried by it."""
        actions: list[Action] = []
        for index, stretch in enumerate(self.layout.stretches):
            start, end, state = stretch.start, stretch.end, self.leaving(index)
            inside = start.position + (end.position - start.position) * 2 / 7
            local = self.pieces[index].local(state, inside)
            actions += [state[3:], local[3:], *start.before, *start.after, *end.before, *end.after]
        estimate = self.layout.arithmetic.estimate
        return max(
            max(abs(estimate(x)), abs(estimate(y)), abs(estimate(moment)) / length)
            for x, y, moment in actions
        )

    def _centring(self) -> Triple:
        """The free motion to add so that ∫ u · m d(length) is zero for every free motion m."""
        drift: Action = (0, 0, 0)
        for index, piece in enumerate(self.pieces):
            drift = add(drift, piece.drift(self.leaving(index)), 1)
        # Only a whole circle turns freely, and about its centre the three motions are orthogonal.
        speed = self.layout.centreline.speed
        length = speed * self.layout.nodes[-1].position
        weighted: list[Triple] = [
            (ax * length, ay * length, turn * length * speed**2) for ax, ay, turn in self.motions
        ]
        gram = [[dot(first, second) for second in self.motions] for first in weighted]
        right = [-dot(drift, motion) for motion in self.motions]
        amounts = self.layout.arithmetic.solve(gram, right)
        centring: Triple = (0, 0, 0)
        for motion, amount in zip(self.motions, amounts, strict=True):
            centring = add(centring, motion, amount)
        return centring


def combine(states: Sequence[State], values: Sequence[Scalar]) -> State:
    """The first state, which the loads cause, plus each other times its unknown."""
    ax, ay, rotation, fx, fy, moment = states[0]
    for (a, b, c, d, e, f), value in zip(states[1:], values, strict=False):
        ax, ay, rotation = ax + value * a, ay + value * b, rotation + value * c
        fx, fy, moment = fx + value * d, fy + value * e, moment + value * f
    return ax, ay, rotation, fx, fy, moment
