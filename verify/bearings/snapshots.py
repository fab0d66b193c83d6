"""The whole state of a bearing at a cage angle, from both solvers."""

import math
from dataclasses import replace

import numpy as np

from verify.api import CaseOrPath
from verify.bearings.posing import check_count, option, posed, solving
from verify.case.beam_and_ring import FIELDS
from verify.expressions import ANGLE
from verify.results.bearing import Floats, Snapshot
from verify.solving.bearing import BearingProblem, BearingSolution

_DEGREES = np.radians(np.arange(361.0))


def snapshot(case: CaseOrPath, cage_angle: str | float | None = None) -> Snapshot:
    """The bearing at `cage_angle`, by default the case's own."""
    problem = posed(case)
    given = problem.bearing.cage_angle if cage_angle is None else cage_angle
    return _at(
        problem, option(problem, "cage angle", given, ANGLE) if isinstance(given, str) else given
    )


def ball_pass(case: CaseOrPath, steps: int = 24) -> tuple[Snapshot, ...]:
    """The bearing as its cage turns by one element spacing, after which all repeats."""
    check_count("steps", steps, 1000)
    problem = posed(case)
    spacing = math.tau / problem.bearing.count
    return tuple(
        _at(problem, problem.bearing.cage_angle + spacing * step / steps) for step in range(steps)
    )


def _at(problem: BearingProblem, cage_angle: float) -> Snapshot:
    problem = replace(problem, bearing=replace(problem.bearing, cage_angle=cage_angle))
    with solving(problem):
        exact = problem.exact()
        approximate = problem.approximate(min(2, problem.levels - 1))
        fields, exact_fields = _fields(approximate), _fields(exact)
    state = approximate.state
    return Snapshot(
        problem.bearing,
        cage_angle,
        state.element_angles,
        state.element_loads,
        exact.state.element_loads,
        (float(state.shift[0]), float(state.shift[1])),
        _DEGREES,
        fields,
        exact_fields,
        problem.case,
    )


def _fields(solution: BearingSolution) -> dict[str, Floats]:
    ring = solution.bearing.outer_ring
    if ring is None:
        return {}
    names = [name for name in FIELDS["ring"] if ring.section.shape or "stress" not in name]
    return {name: np.asarray(solution.state.ring.field(name).sample(_DEGREES)) for name in names}
