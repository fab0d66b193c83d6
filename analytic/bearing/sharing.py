"""Equilibrium of the elements, for many cage angles at once.

Element j, in the direction b_j, is squeezed radially by δ_j = b_j·s - Σ G_jk P_k - Cd/2, where s is
the inner ring's shift and G the outer ring's influence coefficients (zero for a rigid ring). It
carries P_j = k δ_j^n if δ_j > 0, and Σ P_j b_j equals the applied load.

These are the conditions for the least of a convex energy in s and the forces λ on the outer ring,

    λ·Gλ/2 + Σ k δ^(n+1)/(n+1) - load·s,

so Newton's method converges from any start when each step stops near the least energy on its line.
"""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from analytic.errors import ModelError

Floats: TypeAlias = NDArray[np.float64]

TOLERANCE = 1e-12
MOST_STEPS = 200


class ConvergenceError(ModelError):
    """The elements' loads could not be brought into balance."""


@dataclass(frozen=True)
class Law:
    """Radial force = constant × (radial squeeze)^exponent, in compression only."""

    constant: float
    exponent: float

    def force(self, squeeze: Floats) -> Floats:
        return self.constant * np.maximum(squeeze, 0) ** self.exponent

    def tangent(self, squeeze: Floats) -> Floats:
        return self.exponent * self.constant * np.maximum(squeeze, 0) ** (self.exponent - 1)


def share(
    angles: Floats, influence: Floats, law: Law, clearance: float, load: float
) -> tuple[Floats, Floats, Floats]:
    """Radial forces (n, Z), shifts (n, 2) and tangent stiffness matrices (n, 2, 2).

    Where the elements leave the inner ring free to float, it stays where it starts: on the load
    line, and at the centre if there is no load.
    """
    directions = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    typical = (4 * load / (angles.shape[1] * law.constant)) ** (1 / law.exponent)
    shift = np.zeros((len(angles), 2))
    shift[:, 0] = max(clearance / 2 + typical, 0) if load else 0
    # The squeeze is carried along, not recomputed from the shift: under a light load it is far
    # smaller than the clearance, and the subtraction would lose the digits that balance needs.
    squeeze = _times(directions, shift) - clearance / 2
    ring_forces = np.zeros_like(squeeze)
    reach = 2 * (abs(clearance) + typical + load * influence.max())
    rows, stiffness = np.arange(len(angles)), np.empty((len(angles), 2, 2))
    for _ in range(MOST_STEPS):
        pick = rows if rows.size < len(angles) else slice(None)  # a slice copies nothing
        state = _State(directions[pick], influence[pick], law, squeeze[pick], ring_forces[pick])
        settled, moved, added, closed = state.step(np.array([load, 0.0]), reach)
        stiffness[rows] = state.stiffness
        shift[rows] += moved
        ring_forces[rows] += added
        squeeze[rows] += closed
        rows = rows[~settled]
        if not rows.size:
            return law.force(squeeze), shift, stiffness
    raise ConvergenceError(
        f"the element loads did not converge in {MOST_STEPS} steps of Newton's method, at the cage"
        f" angle {np.degrees(angles[rows[0], 0]):g}°"
    )


class _State:
    """One trial of the squeezes and of the forces on the outer ring."""

    def __init__(
        self, directions: Floats, influence: Floats, law: Law, squeeze: Floats, ring_forces: Floats
    ) -> None:
        self.directions, self.influence, self.law = directions, influence, law
        self.squeeze, self.ring_forces = squeeze, ring_forces
        self.forces = law.force(squeeze)
        self.catch_up, self.per_shift = self._linearise()
        self.stiffness = directions.mT @ self.per_shift

    def resultant(self, forces: Floats) -> Floats:
        return _times(self.directions.mT, forces)

    def _linearise(self) -> tuple[Floats, Floats]:
        """The ring's forces change by y + Y ds, so the stiffness is bᵀY. Gives y and Y."""
        tangent = self.law.tangent(self.squeeze)[..., None]
        lag = (self.forces - self.ring_forces)[..., None]
        change = np.concatenate([lag, tangent * self.directions], axis=-1)
        # Only the loaded elements are coupled; the others' forces simply go to zero.
        loaded = np.flatnonzero(tangent.any(axis=0))
        pairs = loaded[:, None] * tangent.shape[1] + loaded
        coupling = self.influence.reshape(len(lag), -1).take(pairs, axis=1)
        coupling *= tangent.take(loaded, axis=1)
        if coupling.any():
            idle = lag.copy()
            idle[:, loaded] = 0
            change[..., :1] -= tangent * (self.influence @ idle)
            coupling += np.eye(loaded.size)
            change[:, loaded] = np.linalg.solve(coupling, change[:, loaded])
        return change[..., 0], change[..., 1:]

    def step(self, load: Floats, reach: float) -> tuple[NDArray[np.bool_], Floats, Floats, Floats]:
        """Which rows have settled, and the changes of shift, ring forces and squeeze."""
        noise = TOLERANCE * (self.forces.sum(axis=1, keepdims=True) + load[0])
        errors = np.hstack([self.resultant(self.forces) - load, self.forces - self.ring_forces])
        settled = np.all(np.abs(errors) <= noise, axis=1)
        unbalanced = load - self.resultant(self.ring_forces + self.catch_up)
        moved = _move(self.stiffness, unbalanced, noise, reach)
        added = self.catch_up + _times(self.per_shift, moved)
        yielded = _times(self.influence, added)
        closed = _times(self.directions, moved) - yielded
        start = np.vecdot(errors[:, :2], moved) - np.vecdot(errors[:, 2:], yielded)
        length = self._length(closed, np.where(settled, 0, start), np.vecdot(added, yielded))
        return settled, length * moved, length * added, length * closed

    def _length(self, closed: Floats, start: Floats, bending: Floats) -> Floats:
        """Bisect for where the energy's slope along the step is under half its size at `start`."""
        length, low, high = np.ones_like(start), np.zeros_like(start), np.ones_like(start)
        searching = start < 0
        for _ in range(60):
            gained = self.law.force(self.squeeze + length[:, None] * closed) - self.forces
            slope = start + np.vecdot(gained, closed) + length * bending
            searching &= (slope > -start / 2) | ((slope < start / 2) & (length < 1))
            if not searching.any():
                break
            low, high = np.where(slope < 0, length, low), np.where(slope < 0, high, length)
            length = np.where(searching, (low + high) / 2, length)
        return length[:, None]


def _move(stiffness: Floats, unbalanced: Floats, noise: Floats, reach: float) -> Floats:
    """Newton's shift. Where nothing resists, go `reach` if pushed and stay put if not."""
    principal, axes = np.linalg.eigh(stiffness)
    push = _times(axes.mT, unbalanced)
    floating = (principal <= 1e-9 * principal[:, -1:]) & (np.abs(push) <= noise / 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        travel = np.clip(push / np.maximum(principal, 0), -reach, reach)
    return _times(axes, np.where(floating, 0, travel))


def _times(matrices: Floats, vectors: Floats) -> Floats:
    return np.asarray((matrices @ vectors[..., None])[..., 0])
