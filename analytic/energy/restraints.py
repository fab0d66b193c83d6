"""The supports at one place, reduced to independent restraints."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from analytic.energy.arithmetic import Arithmetic, Scalar
from analytic.energy.geometry import Action, Frame, add
from analytic.errors import ModelError
from analytic.model import Support, held_directions

_QUARTER_TURN = {
    "x": ("y", 1),
    "y": ("x", -1),
    "radial": ("tangential", 1),
    "tangential": ("radial", -1),
}


class Restraint(NamedTuple):
    """One unknown reaction R along `line`, for which displacement + `give` · R = `settlement`."""

    direction: str
    line: Action
    settlement: Scalar
    give: Scalar | None = None
    """1/k for a spring; None for a rigid hold."""


def restraints_at(
    supports: Sequence[Support], frame: Frame, arithmetic: Arithmetic, turning: bool
) -> list[Restraint]:
    """What `supports` hold. Without `turning`, a hinge has released their hold on rotation."""
    shifts: list[Restraint] = []
    turns: list[Restraint] = []
    springs: list[Restraint] = []
    for support in supports:
        for direction in held_directions(support):
            restraint = _restraint(support, direction, frame, arithmetic)
            (turns if direction == "rotation" else shifts).append(restraint)
        for direction, stiffness in support.springs.items():
            if stiffness != 0 and (turning or direction != "rotation"):
                give = 1 / arithmetic.positive(stiffness, f"the spring at {support.at}")
                springs.append(_restraint(support, direction, frame, arithmetic, give))
    held = _independent(shifts, frame, arithmetic)
    if len(held) < len(shifts):
        _check_agreement(shifts, held, 0, supports[0], arithmetic)
    if len(turns) > 1 and turning:
        _check_agreement(turns, turns[:1], 2, supports[0], arithmetic)
    return held + turns[:turning] + springs


def _restraint(
    support: Support, direction: str, frame: Frame, arithmetic: Arithmetic, give: Scalar = None
) -> Restraint:
    line = frame.unit(direction)
    settlement = arithmetic.number(support.settle.get(direction, 0))
    if support.angle != 0 and direction != "rotation":
        # A right angle given as a float must not leave a lever of 1e-16 behind.
        cos, sin = (
            0 if arithmetic.negligible(part, 1e-5) else part
            for part in arithmetic.cos_sin(arithmetic.number(support.angle))
        )
        across, sign = _QUARTER_TURN[direction]
        line = add(add((0, 0, 0), line, cos), frame.unit(across), sign * sin)
        direction = f"inclined {direction}"
    return Restraint(direction, line, settlement, give)


def _independent(shifts: list[Restraint], frame: Frame, arithmetic: Arithmetic) -> list[Restraint]:
    """One hold if all are parallel, and otherwise the equivalent holds in x and y."""
    if [shift.direction for shift in shifts] == ["x", "y"]:
        return shifts
    for other in shifts[1:]:
        (a, b, _), (c, d, _) = shifts[0].line, other.line
        if not arithmetic.negligible(determinant := a * d - b * c, 1):
            first, second = shifts[0].settlement, other.settlement
            return [
                Restraint("x", frame.unit("x"), (first * d - second * b) / determinant),
                Restraint("y", frame.unit("y"), (second * a - first * c) / determinant),
            ]
    return shifts[:1]


def _check_agreement(
    given: list[Restraint],
    kept: list[Restraint],
    component: int,
    support: Support,
    arithmetic: Arithmetic,
) -> None:
    """Refuse holds that would move the section to two places. `component` 2 is the rotation."""
    moved: Action = (0, 0, 0)
    for restraint in kept:
        moved = add(moved, restraint.line, restraint.settlement)
    scale = max(abs(arithmetic.estimate(restraint.settlement)) for restraint in given)
    for restraint in given:
        along = sum(restraint.line[k] * moved[k] for k in ((2,) if component else (0, 1)))
        if not arithmetic.negligible(along - restraint.settlement, scale):
            raise ModelError(f"the settlements of the supports at {support.at} conflict")
