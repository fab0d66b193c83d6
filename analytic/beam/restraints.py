"""Supports as independent restraints, each with one unknown reaction."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from analytic.errors import ModelError
from analytic.model import Number, Support, held_directions
from analytic.numbers import Numbers
from analytic.positions import Line
from analytic.ratio import ONE, ZERO, Exact


class Restraint(NamedTuple):
    """x·ux + y·uy + rotation·θ + compliance·R = settlement, with R acting along the same direction.

    A rigid hold has no compliance; a spring has 1/k.
    """

    at: Exact
    x: Exact
    y: Exact
    rotation: Exact
    settlement: Exact
    compliance: Exact = ZERO


def read_restraints(
    supports: Sequence[Support], places: list[Exact], hinges: list[Exact], line: Line
) -> list[Restraint]:
    """The restraints of `supports`, which stand at `places`, from left to right."""
    by_place: dict[int, list[Restraint]] = {}
    for support, at in zip(supports, places, strict=True):
        released = (at is ZERO or at is line.extent) and any(at is hinge for hinge in hinges)
        by_place.setdefault(id(at), []).extend(
            restraint
            for restraint in _restraints(support, at, line.numbers)
            if not (released and restraint.rotation)
        )
    return [
        restraint
        for at in line.ordered(places)
        for restraint in _independent(by_place[id(at)], line.numbers)
    ]


def _restraints(support: Support, at: Exact, numbers: Numbers) -> list[Restraint]:
    cos, sin = _turn(support.angle, numbers)
    axes = {"x": (cos, sin, ZERO), "y": (-sin, cos, ZERO), "rotation": (ZERO, ZERO, ONE)}

    def restraint(direction: str, compliance: Exact) -> Restraint:
        if direction not in axes:
            raise ModelError(f"a beam has no {direction} direction; use x, y or rotation")
        settlement = numbers.exact(support.settle.get(direction, 0))
        return Restraint(at, *axes[direction], settlement, compliance)

    return [restraint(direction, ZERO) for direction in held_directions(support)] + [
        restraint(direction, 1 / numbers.positive(stiffness, "a spring's stiffness"))
        for direction, stiffness in support.springs.items()
        if numbers.exact(stiffness)
    ]


def _turn(angle: Number, numbers: Numbers) -> tuple[Exact, Exact]:
    """Cosine and sine, with a quarter turn in floats made an exact one."""
    if not numbers.peek(angle):
        return ONE, ZERO
    if isinstance(angle, float):
        pair = math.cos(angle), math.sin(angle)
    else:
        import sympy

        pair = sympy.cos(angle), sympy.sin(angle)
    cos, sin = map(numbers.exact, pair)
    if numbers.is_negligible(cos, [sin]):
        return ZERO, sin
    return cos, ZERO if numbers.is_negligible(sin, [cos]) else sin


def _independent(restraints: list[Restraint], numbers: Numbers) -> list[Restraint]:
    """The restraints at one place, less the holds that repeat others."""
    springs = [restraint for restraint in restraints if restraint.compliance]
    holds = [restraint for restraint in restraints if not restraint.compliance]
    turning = [hold for hold in holds if hold.rotation]
    sliding = [hold for hold in holds if not hold.rotation]
    kept = _translations(sliding, numbers) + turning[:1]
    if len(kept) < len(holds):
        for hold in holds:
            _check_repeat(hold, kept, numbers)
    return kept + springs


def _translations(holds: list[Restraint], numbers: Numbers) -> list[Restraint]:
    """One hold if all are parallel; otherwise the same two written along x and y."""
    if not holds:
        return []
    at, x, y, _, settlement, _ = holds[0]
    for other in holds[1:]:
        cross = x * other.y - y * other.x
        if not numbers.is_negligible(cross, [ONE]):
            along_x = (settlement * other.y - other.settlement * y) / cross
            along_y = (other.settlement * x - settlement * other.x) / cross
            return [
                Restraint(at, ONE, ZERO, ZERO, along_x),
                Restraint(at, ZERO, ONE, ZERO, along_y),
            ]
    return holds[:1]


def _check_repeat(hold: Restraint, kept: list[Restraint], numbers: Numbers) -> None:
    # The kept holds are orthonormal, so projecting on them gives the motion they impose.
    parts = [
        (hold.x * other.x + hold.y * other.y + hold.rotation * other.rotation) * other.settlement
        for other in kept
    ]
    if not numbers.is_negligible(sum(parts) - hold.settlement, [*parts, hold.settlement]):
        raise ModelError(f"the supports at {numbers.text(hold.at)} have conflicting settlements")
