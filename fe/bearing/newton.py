"""Newton's method for compression-only springs between the inner ring and the outer ring's nodes.

The ring is linear, so it enters condensed to its flexibility at the springs. The unknowns are the
forces on those nodes and the inner ring's two displacements. Each row of the arrays is a separate
model, and all of them iterate together.
"""

from dataclasses import dataclass

import numpy as np

from fe.arrays import Floats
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
            forces = self.forces(compression[active])
            residual = np.hstack([forces - unknowns[active, :count], -_sum(axes[active], forces)])
            residual[:, count] += load
            size = np.abs(residual).max(axis=1)
            unbalanced = ~(size <= BALANCE * (load + forces.sum(axis=1)))
            active, residual, size = active[unbalanced], residual[unbalanced], size[unbalanced]
            if not active.size:
                stiffness = _Trial(self, self.flexibility, axes, compression).stiffness()
                return self.forces(compression), unknowns[:, count:], stiffness
            rows = active if len(active) < models else slice(None)
            trial = _Trial(self, self.flexibility[rows], axes[rows], compression[rows])
            # A ground spring that fades with the residual steadies a ring that nothing holds yet.
            step, change = trial.shortened(trial.newton(residual, size / stride), residual)
            unknowns[active] += step
            compression[active] += change
        raise ConvergenceError(
            f"Newton's method did not converge in {ITERATIONS} iterations: a force of"
            f" {size.max():.3g} is still out of balance"
        )

    def forces(self, compression: Floats) -> Floats:
        """What the springs push with."""
        return np.asarray(self.constant * compression.clip(0) ** self.exponent)

    def rates(self, compression: Floats) -> Floats:
        """d(force)/d(compression)."""
        power: Floats = compression.clip(0) ** (self.exponent - 1)
        return self.exponent * self.constant * power


class _Trial:
    """The models at one iteration. Only springs that are closed in some model enter the matrix."""

    def __init__(self, springs: Springs, flexibility: Floats, axes: Floats, compression: Floats):
        self._springs, self._flexibility = springs, flexibility
        self._axes, self._compression = axes, compression
        self._rates = springs.rates(compression)
        self._closed = np.flatnonzero(self._rates.any(axis=0))

    def newton(self, residual: Floats, ground: Floats) -> Floats:
        """Newton's step. The force under an open spring goes to zero, which relieves the others."""
        step, closed = residual.copy(), self._closed
        step[:, closed] = 0
        relief = self._rates * _sum(self._flexibility, step[:, :-2])
        loads = np.hstack([(residual[:, :-2] - relief)[:, closed], residual[:, -2:]])
        loads[:, -2:] += _sum(self._axes, relief)
        solved = np.linalg.solve(self._jacobian(ground), loads[..., None])[..., 0]
        step[:, closed], step[:, -2:] = solved[:, :-2], solved[:, -2:]
        return step

    def shortened(self, step: Floats, residual: Floats) -> tuple[Floats, Floats]:
        """The step up to about where the residual stops doing work, and the compression it adds."""
        springs, compression = self._springs, self._compression
        pushed, moved = step[:, :-2], step[:, -2:]
        opened = _sum(self._flexibility, pushed)
        change = _sum(self._axes.mT, moved) - opened
        driving = np.sum(residual * np.hstack([opened, moved]), axis=1)
        ring_work, forces = np.sum(pushed * opened, axis=1), springs.forces(compression)
        share, bracket = np.ones(len(step)), np.ones(len(step))
        for _ in range(60):
            gained = springs.forces(compression + share[:, None] * change) - forces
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

    def stiffness(self) -> Floats:
        """d(load)/d(the inner ring's x displacement)."""
        matrix = self._jacobian(np.zeros(len(self._axes)))
        # A direction that no spring holds is cut off from the rest, so any stiffness will do.
        for index in (-2, -1):
            matrix[matrix[:, index, index] == 0, index, index] = 1
        response = np.linalg.solve(matrix, np.eye(matrix.shape[1])[-2])
        return np.where(self._rates.any(axis=1), 1 / response[:, -2], 0.0)

    def _jacobian(self, ground: Floats) -> Floats:
        closed, count = self._closed, len(self._closed)
        rates, axes = self._rates[:, closed, None], self._axes[:, closed]
        matrix = np.empty((len(axes), count + 2, count + 2))
        matrix[:, :count, :count] = rates * self._flexibility[:, closed[:, None], closed]
        matrix[:, :count, count:] = -rates * axes
        # These rows balance the inner ring with the springs' linearised forces.
        matrix[:, count:] = -axes.mT @ matrix[:, :count]
        matrix[:, count:, count:] += ground[:, None, None] * np.identity(2)
        matrix[:, range(count), range(count)] += 1
        return matrix


def _sum(matrices: Floats, weights: Floats) -> Floats:
    """Each matrix's rows, weighted and added."""
    return (weights[:, None] @ matrices)[:, 0]
