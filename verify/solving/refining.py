"""Refine the mesh until FE's own error estimate is met. The analytic answer plays no part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from verify.expressions import Expression
from verify.solving.problem import Approximation, Meshing, Problem, Refused, Scale
from verify.solving.reading import read, read_with_scale

_AGREEMENT = 1e-8
"""The relative gap allowed between an exact value and FE's, beyond FE's own error."""

_TELLING_MESH = 32
"""On fewer elements an extreme can sit at one node from mesh to mesh, and so look settled."""


class Step(NamedTuple):
    """The value of a quantity on one mesh."""

    elements: int
    value: float


@dataclass(frozen=True)
class Estimate:
    """A finite-element value, a bound on its error, and the meshes that it rests on."""

    value: float
    error: float
    elements: int
    scale: Scale
    steps: tuple[Step, ...]

    def contradicts(self, exact: float) -> bool:
        """Whether `exact` is further from the value than its error and round-off can explain."""
        allowed = 3 * self.error + _AGREEMENT * abs(exact) + 100 * self.scale.noise
        return abs(exact - self.value) > allowed


def refine(
    problem: Problem, quantities: Sequence[Expression], values: dict[str, float], meshing: Meshing
) -> tuple[list[Estimate | Refused], Approximation]:
    """Each quantity's estimate, or why it has none; and the last mesh's solution."""
    accuracy = meshing.accuracy or problem.accuracy
    steps: list[list[Step]] = [[] for _ in quantities]
    found: dict[int, Estimate | Refused] = {}
    for level in range(problem.levels):
        solution = problem.approximate(level)
        last = level == problem.levels - 1
        for index, quantity in enumerate(quantities):
            if index in found:
                continue
            try:
                if not (level or last):
                    steps[index].append(Step(solution.elements, read(quantity, values, solution)))
                    continue
                value, scale = read_with_scale(quantity, values, solution)
                steps[index].append(Step(solution.elements, value))
                estimate = _estimate(steps[index], scale, problem.highest_order)
                if last or _is_enough(estimate, accuracy, meshing.refine):
                    found[index] = estimate if meshing.refine else _first_mesh(estimate)
            except Refused as refusal:
                found[index] = refusal
        if len(found) == len(quantities):
            break
    return [found[index] for index in range(len(quantities))], solution


def _changes(steps: Sequence[Step]) -> list[float]:
    return [abs(fine.value - coarse.value) for coarse, fine in pairwise(steps)]


def _estimate(steps: Sequence[Step], scale: Scale, highest_order: int) -> Estimate:
    """Bound the last value's error by the changes still to come.

    If each change is r times the one before, they sum to r/(1 - r) times the last. That is
    never counted as less than the last change itself, since the rate is only an observation.
    """
    *_, before, change = [math.nan, math.nan, *_changes(steps)]
    if len(steps) == 1:
        error = 0.0
    elif len(steps) == 2 or max(before, change) <= scale.noise:
        error = change
    else:
        rate = min(change / before, 0.9) if before else 0.9
        error = max(change, change * rate / (1 - rate), before / 2**highest_order)
    elements, value = steps[-1]
    return Estimate(value, max(error, scale.noise), elements, scale, tuple(steps))


def _is_enough(estimate: Estimate, accuracy: float, refining: bool) -> bool:
    if not refining and estimate.elements < _TELLING_MESH:
        return False
    size = max(abs(estimate.value), 1e-3 * estimate.scale.natural)
    changes = _changes(estimate.steps)
    # Two coarse meshes can agree by chance to a loose accuracy, but not to nine digits.
    trusted = len(changes) > 1 or changes[0] <= max(1e-9 * size, estimate.scale.noise)
    if trusted and estimate.error <= max(accuracy * size, estimate.scale.noise):
        return True
    if not refining and estimate.error <= 0.1 * abs(estimate.value - estimate.steps[0].value):
        return True
    stalled = len(changes) > 2 and changes[-1] >= changes[-3] / 2
    return stalled and estimate.error <= 1e4 * estimate.scale.noise


def _first_mesh(refined: Estimate) -> Estimate:
    elements, value = refined.steps[0]
    error = abs(value - refined.value) + refined.error
    return Estimate(value, error, elements, refined.scale, refined.steps)
