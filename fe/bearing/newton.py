"""Newton's method for compression-only springs between the inner ring and the outer ring's nodes.

The ring is linear, so it enters condensed to its flexibility at the springs. The unknowns are the
forces on those nodes and the inner ring's two displacements. Each row of the arrays is a separate
model, and all of them iterate together.
"""

from dataclasses import dataclass

import numpy as np

from fe.arrays import Floats, Indices
from fe.errors import ModelError

BALANCE = 1e-14
"""The residual force that is accepted, as a share of all the forces."""

ITERATIONS = 200


class ConvergenceError(ModelError):
    """Newton's method did not reach equilibrium."""


@dataclass(frozen=True, eq=False)
class Springs:
    """Radial springs at `angles` that push with constant × compression^exponent, after a `gap`."""

    angles: Floats
    flexibility: Floats
    constant: float
    exponent: float
    gap: float

    def solve(self, load: float) -> tuple[Floats, Floats, Floats]:
        """The springs' forces, the inner ring's displacement, and d(load)/d(its x displacement)."""
        models, count = self.angles.shape
        axes = np.stack([np.cos(self.angles), np.sin(self.angles)], axis=-1)
        # A lone loaded spring a rounding error off the load line must not send the ring sideways.
        axes[np.abs(axes) < 1e-12] = 0
        lone = (load / self.constant) ** (1 / self.exponent)
        stride = 4 * (lone + abs(self.gap) + load * float(self.flexibility.max()))
        unknowns = np.zeros((models, count + 2))
        unknowns[:, count] = max(self.gap + lone / 2, 0.0) if load else 0.0
        # Updated by increments, so that it keeps its digits when it is far smaller than the gap.
        compression = axes[..., 0] * unknowns[:, count, None] - self.gap
        active = np.arange(models)
        for _ in range(ITERATIONS):
            forces = self._forces(compression[active])
            residual = np.hstack([forces - unknowns[active, :count], -_sum(axes[active], forces)])
            residual[:, count] += load
            size = np.abs(residual).max(axis=1)
            unbalanced = ~(size <= BALANCE * (load + forces.sum(axis=1)))
            active, residual, size = active[unbalanced], residual[unbalanced], size[unbalanced]
            if not active.size:
                stiffness = self._stiffness(axes, compression)
                return self._forces(compression), unknowns[:, count:], stiffness
            # A ground spring that fades with the residual steadies a ring that nothing holds yet.
            matrix = self._jacobian(active, axes[active], compression[active], size / stride)
            step, change = self._step(active, axes[active], compression[active], matrix, residual)
            unknowns[active] += step
            compression[active] += change
        raise ConvergenceError(
            f"Newton's method did not converge in {ITERATIONS} iterations: a force of"
            f" {size.max():.3g} is still out of balance"
        )

    def _forces(self, compression: Floats) -> Floats:
        return np.asarray(self.constant * compression.clip(0) ** self.exponent)

    def _jacobian(self, rows: Indices, axes: Floats, compression: Floats, ground: Floats) -> Floats:
        count = compression.shape[1]
        rate = (self.exponent * self.constant * compression.clip(0) ** (self.exponent - 1))[
            ..., None
        ]
        matrix = np.empty((len(rows), count + 2, count + 2))
        matrix[:, :count, :count] = np.identity(count) + rate * self.flexibility[rows]
        matrix[:, :count, count:] = -rate * axes
        # These rows balance the inner ring with the springs' linearised forces.
        matrix[:, count:] = -axes.mT @ (matrix[:, :count] - np.eye(count, count + 2))
        matrix[:, count:, count:] += ground[:, None, None] * np.identity(2)
        return matrix

    def _step(
        self, rows: Indices, axes: Floats, compression: Floats, matrix: Floats, residual: Floats
    ) -> tuple[Floats, Floats]:
        """Newton's step, shortened to about where the residual stops doing work along it."""
        step = np.linalg.solve(matrix, residual[..., None])[..., 0]
        pushed, moved = step[:, :-2], step[:, -2:]
        opened = _sum(self.flexibility[rows], pushed)
        change = _sum(axes.mT, moved) - opened
        driving = np.sum(residual * np.hstack([opened, moved]), axis=1)
        ring_work, forces = np.sum(pushed * opened, axis=1), self._forces(compression)
        share, bracket = np.ones(len(rows)), np.ones(len(rows))
        for _ in range(60):
            gained = self._forces(compression + share[:, None] * change) - forces
            resisting = np.sum(gained * change, axis=1) + share * ring_work
            too_far, too_short = (
                resisting > 1.4 * driving,
                (resisting < 0.3 * driving) & (share < 1),
            )
            move = (too_short.astype(float) - too_far) * (driving > 0)
            if not move.any():
                break
            bracket = np.where(move, bracket / 2, bracket)
            share = share + move * bracket
        return share[:, None] * step, share[:, None] * change

    def _stiffness(self, axes: Floats, compression: Floats) -> Floats:
        rows, closed = np.arange(len(axes)), (compression > 0).any(axis=1)
        matrix = self._jacobian(rows, axes, compression, np.zeros(len(rows)))
        # A direction that no spring holds is cut off from the rest, so any stiffness will do.
        for index in (-2, -1):
            matrix[matrix[:, index, index] == 0, index, index] = 1
        response = np.linalg.solve(matrix, np.eye(matrix.shape[1])[-2])
        return np.where(closed, 1 / response[:, -2], 0.0)


def _sum(matrices: Floats, weights: Floats) -> Floats:
    """Each matrix's rows, weighted and added."""
    return (weights[:, None] @ matrices)[:, 0]
