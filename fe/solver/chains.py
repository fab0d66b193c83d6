"""Unbranched chains of elements, each condensed to one element between two joints.

Along a chain the forces follow from statics and the displacements from adding deformations, so
all the work is running sums, whose round-off grows only slowly with the element count. A chain has
natural forces Q as an element does, in the axes of its own chord, and its elements have q = T·Q.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dtbtrs

from fe.arrays import SAME_PLACE, Flags, Floats, Indices, Vectors, blocks, cross
from fe.elements.collection import Elements
from fe.solver.ordering import walk


class Passed(NamedTuple):
    """Loads inside chains, carried to each chain's start: q on the way, and what arrives."""

    natural: Floats
    force: Vectors
    couple: Floats


class Chains:
    """The chains between the `kept` nodes.

    Methods take and give per-element arrays in mesh order, with any load cases on middle axes.

    Attributes:
        ends, end_turns: (2, chains) the nodes and the rotations at which chains start and end.
        axis: the unit vector along each chain's chord.
    """

    def __init__(self, elements: Elements, turns: Indices, kept: Flags) -> None:
        mesh = elements.mesh
        self._order, self._back, flipped, linked = walk(mesh.elements, kept)
        nodes, turns = mesh.elements[self._order], turns[self._order]
        chords, direction = mesh.chords[self._order], elements.direction[self._order]
        sign: Floats | float = 1.0
        if flipped is not None:
            nodes, turns = (np.where(flipped[:, None], a[:, ::-1], a) for a in (nodes, turns))
            sign = np.where(flipped, -1.0, 1.0)
            chords = chords * sign
        last = (~linked).nonzero()[0]
        self._first = first = np.concatenate([[0], last[:-1] + 1])
        self._counts = last + 1 - first
        self.ends = np.array([nodes[first, 0], nodes[last, 1]])
        self.end_turns = np.array([turns[first, 0], turns[last, 1]])
        self._linked, self._far = linked, nodes[:, 1]
        self._band = np.array([linked, linked], dtype=float, order="F")
        self._band *= -1

        span = np.add.reduceat(chords, first)
        span[span == 0] = 1e-150
        self._half = np.abs(span) / 2
        self.axis = span / np.abs(span)
        self._turn = self._spread(self.axis.conj())
        near = mesh.points[nodes[:, 0]] - self._spread(mesh.points[self.ends[0]])
        near = near * self._turn - self._spread(self._half)
        chords = chords * self._turn
        self._far_arm = near + chords
        self._transfer = _transfer(direction * self._turn, near + chords / 2, sign)

    def numbers(self, elements: Indices) -> Indices:
        """The chain in which each of `elements` lies."""
        return self._spread(np.arange(len(self._first)))[self._back][elements]

    def straight(self, angles: Floats) -> Flags:
        """Which chains run straight from one end to the other."""
        offset = np.maximum.reduceat(np.abs(self._far_arm.imag), self._first)
        bent = self.total(np.abs(angles))
        return (offset <= SAME_PLACE * self._half) & (bent <= SAME_PLACE)

    def total(self, values: Floats) -> Floats:
        """The sum of per-element values over each chain."""
        return np.add.reduceat(values[..., self._order], self._first, axis=-1)

    def flexibility(self, flexibility: Floats) -> Floats:
        """ΣTᵀFT."""
        ordered, total = flexibility[..., self._order], np.zeros((3, 3, len(self._first)))
        for block in blocks(len(self._far)):
            transfer = self._transfer[..., block]
            half = np.einsum("ijn,jkn->ikn", ordered[..., block], transfer)
            whole = np.einsum("jin,jkn->ikn", transfer, half)
            low, high = self._first.searchsorted((block.start + 1, block.stop))
            starts = np.maximum(self._first[low - 1 : high] - block.start, 0)
            total[..., low - 1 : high] += np.add.reduceat(whole, starts, axis=-1)
        return total

    def deformation(self, deformation: Floats) -> Floats:
        """ΣTᵀd."""
        return np.add.reduceat(self._referred(deformation), self._first, axis=-1)

    def natural(self, forces: Floats) -> Floats:
        """The elements' natural forces under those of the chains."""
        return self._shared(self._spread(forces))

    def carry(self, force: Vectors, couple: Floats) -> Passed | None:
        """Balance the loads on nodes inside chains, if there are any, with each far end free."""
        force, couple = force[..., self._far] * self._linked, couple[..., self._far] * self._linked
        if not (np.count_nonzero(force) or np.count_nonzero(couple)):
            return None
        force *= self._turn
        loads = np.array([force.real, force.imag, couple + cross(self._far_arm, force)])
        through = self._running_sum(loads, backward=True)
        x, y, moment = through[..., self._first]
        return Passed(self._shared(through), (x + 1j * y) * self.axis, moment + self._half * y)

    def fill(self, displacement: Vectors, rotation: Floats, deformation: Floats) -> None:
        """Work out the motion of the nodes inside chains from that of each chain's start."""
        steps = self._referred(deformation)
        start = displacement[..., self.ends[0]] * self.axis.conj()
        turn = rotation[..., self.end_turns[0]]
        steps[..., self._first] += np.array([start.real, start.imag + turn * self._half, turn])
        x, y, turn = self._running_sum(steps, backward=False)
        moved = (x + 1j * (y + turn * self._far_arm)) * self._turn.conj()
        inner = self._far[self._linked]
        displacement[..., inner] = moved[..., self._linked]
        rotation[..., inner] = turn[..., self._linked]

    def _spread(self, values: np.ndarray) -> np.ndarray:
        return values.repeat(self._counts, axis=-1)

    def _shared(self, forces: Floats) -> Floats:
        natural: Floats = np.einsum("ijn,j...n->i...n", self._transfer, forces)
        return natural[..., self._back]

    def _referred(self, deformation: Floats) -> Floats:
        steps: Floats = np.einsum("jin,j...n->i...n", self._transfer, deformation[..., self._order])
        return steps

    def _running_sum(self, values: Floats, backward: bool) -> Floats:
        # A bidiagonal solve restarts the sum at each chain. One long cumsum, less its value at
        # each start, would let a soft chain wipe out the digits of a stiff one.
        columns = values.reshape(-1, values.shape[-1]).T
        sums, _ = dtbtrs(self._band, columns, "L", "T" if backward else "N", "U", True)
        return np.reshape(sums.T, values.shape)


def _transfer(direction: Vectors, middle: Vectors, sign: Floats | float) -> Floats:
    """T: turn a force into an element's axes, and take its moment about the element's middle."""
    transfer = np.zeros((3, 3, len(direction)))
    transfer[0, 0] = transfer[1, 1] = direction.real
    transfer[0, 1] = direction.imag
    transfer[1, 0] = -direction.imag
    transfer[2, 0] = middle.imag
    transfer[2, 1] = -middle.real
    transfer[2, 2] = 1
    if isinstance(sign, np.ndarray):
        transfer *= sign
    return transfer
