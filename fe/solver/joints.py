"""Numbering the motions of the joints, and B, the deformations of chains that they cause."""

import numpy as np

from fe.arrays import Floats, Indices, Vectors
from fe.elements.bed import Bed
from fe.solver.entries import Entries

# B in terms of (0, 1, cos, sin, half chord along, half chord across), as signed indices.
_PATTERN = np.array([[-2, -3, 5, 2, 3, 5], [3, -2, -4, -3, 2, -4], [0, 0, -1, 0, 0, 1]])
_TERMS, _SIGNS = np.abs(_PATTERN), np.sign(_PATTERN)[..., None]
_OFFSETS = np.array([-2, -1, 0, -2, -1, 0])[:, None]


def compatibility(ends: Vectors, axis: Vectors) -> Floats:
    """B, of shape (3, 6, n), from (x, y, θ) at both `ends` to deformations along `axis`.

    Δu = u₂ - u₁ - i(θ₁ + θ₂)·chord/2 and Δθ = θ₂ - θ₁. Extended precision keeps a large rigid
    motion from straining a stiff loop.
    """
    half = (ends[1].astype(np.clongdouble) - ends[0]) * axis.conj() / 2
    # An axis that is the chord but for rounding is made so, or rotation would leak into stretch.
    skew = half.imag / np.where(abs(half.imag) < 1e-14 * half.real, half.real, np.inf)
    axis, half = axis * (1 + 1j * skew), half * (1 - 1j * skew)
    terms = np.zeros((6, len(axis)), dtype=np.longdouble)
    terms[1], terms[2], terms[3], terms[4], terms[5] = 1, axis.real, axis.imag, half.real, half.imag
    strain: Floats = terms[_TERMS] * _SIGNS
    return strain


def add_bed(
    bed: Bed, at: Indices, motions: Indices, strain: Floats, flexibility: Floats
) -> Entries:
    """Work a foundation into B and F of the members `at`, in place, and give its stiffness."""
    softening, coupling, stiffness = bed.matrices()
    flexibility[..., at] += softening
    strain[:, :3, at] += coupling
    return Entries.block(motions[:3, at], motions[:3, at], stiffness)


class Joints:
    """Numbers x, y and θ of each of `nodes` in turn, and then the rotations of released ends."""

    def __init__(self, nodes: Indices, node_count: int, released: int) -> None:
        self.nodes = nodes
        self.size = 3 * len(nodes) + released
        self.turns = np.concatenate([nodes, np.arange(node_count, node_count + released)])
        self.turn_numbers = np.concatenate(
            [np.arange(2, 3 * len(nodes), 3), np.arange(3 * len(nodes), self.size)]
        )
        self.number = np.empty(node_count + released, dtype=np.intp)
        self.number[self.turns] = self.turn_numbers
        self.x, self.y = slice(0, 3 * len(nodes), 3), slice(1, 3 * len(nodes), 3)

    def motions(self, ends: Indices, turns: Indices) -> Indices:
        """The (6, n) numbers of the motions at the (2, n) `ends`, whose rotations are `turns`."""
        numbers: Indices = self.number[ends].repeat(3, axis=0) + _OFFSETS
        numbers[2::3] = self.number[turns]
        return numbers
