"""The steps of an exact ring solution, for whoever lays them out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from analytic.energy.equations import Unknown
from analytic.energy.geometry import Local
from analytic.energy.response import Response, combine
from analytic.ratio import ONE, ZERO, Exact
from analytic.ring.exact import Symbols

_START = (
    ("u_0", "radial displacement at angle 0"),
    ("v_0", "tangential displacement at angle 0"),
    ("phi_0", "rotation at angle 0"),
    ("V_0", "shear force at angle 0"),
    ("N_0", "normal force at angle 0"),
    ("M_0", "moment at angle 0"),
)
_CLOSING = tuple(
    f"the ring closes in {what}"
    for what in ("x", "y", "rotation", "shear", "normal force", "moment")
)
_BALANCE = tuple(f"equilibrium of {what}" for what in ("forces in x", "forces in y", "moments"))


@dataclass(frozen=True)
class Redundant:
    """An unknown of the solution, and what it comes to."""

    symbol: Any
    meaning: str
    value: Any


@dataclass(frozen=True)
class Resultants:
    """The forces between two angles, in the position and the unknowns."""

    start: Any
    end: Any
    normal: Any
    shear: Any
    moment: Any


@dataclass(frozen=True)
class Condition:
    """`expression` = 0, in the unknowns."""

    meaning: str
    expression: Any


@dataclass(frozen=True)
class Working:
    """Unknowns, the forces they cause, and the conditions that fix them. All are SymPy's."""

    unknowns: tuple[Redundant, ...]
    resultants: tuple[Resultants, ...]
    conditions: tuple[Condition, ...]


def working_of(response: Response, arithmetic: Symbols, angle: Any) -> Working:
    """The working of `response`, without the unknowns and conditions that say nothing."""
    layout, equations = response.layout, response.equations
    unknowns, stand_ins = _unknowns(response, arithmetic, angle)

    def shown(value: Exact) -> Any:
        symbols = [unknown.symbol for unknown in unknowns]
        return sympy.collect(sympy.expand(arithmetic.result(ONE * value)), symbols, sympy.factor)

    resultants = []
    for stretch, piece, states in zip(
        layout.stretches, response.pieces, equations.leaving, strict=True
    ):
        local = piece.local(combine(states, stand_ins), arithmetic.number(angle))
        ends = (arithmetic.result(node.position) for node in (stretch.start, stretch.end))
        resultants.append(Resultants(*ends, *map(shown, (local.normal, local.shear, local.moment))))
    conditions = []
    for number, (unknown, row) in enumerate(zip(equations.unknowns, equations.rows, strict=True)):
        total = shown(sum(c * x for c, x in zip(row, (ONE, *stand_ins), strict=False)))
        if total != 0 and unknown.kind != "balance":
            conditions.append(Condition(_condition(number, unknown, response), total))
    needed = [u for u in unknowns if any(c.expression.has(u.symbol) for c in conditions)]
    return Working(tuple(needed), tuple(resultants), tuple(conditions))


def _unknowns(
    response: Response, arithmetic: Symbols, angle: Any
) -> tuple[list[Redundant], list[Exact]]:
    """The unknowns as a reader meets them, and those of the equations in terms of these."""
    frame, listed = response.layout.nodes[0].frame, response.equations.unknowns
    count = sum(unknown.kind == "start" for unknown in listed)
    ax, ay, turn, fx, fy, moment = (*response.values[:count], ZERO, ZERO, ZERO)[:6]
    values = [*frame.local((ax, ay, turn, fx, fy, moment))[:count], *response.values[count:]]
    taken = {symbol.name for symbol in (*arithmetic.symbols, angle)}
    unknowns, stand_ins = [], []
    for number, (unknown, value) in enumerate(zip(listed, values, strict=True)):
        if unknown.kind == "balance" or (number < 3 and arithmetic.numbers.is_zero(value)):
            stand_ins.append(ZERO)
            continue
        name, meaning = _START[number] if unknown.kind == "start" else _named(unknown, response)
        while name in taken:
            name += "_"
        taken.add(name)
        unknowns.append(Redundant(sympy.Symbol(name), meaning, arithmetic.result(value)))
        stand_ins.append(arithmetic.number(unknowns[-1].symbol))
    first = frame.state(Local._make((*stand_ins[:count], ZERO, ZERO, ZERO)[:6]))
    return unknowns, [*first[:count], *stand_ins[count:]]


def _named(unknown: Unknown, response: Response) -> tuple[str, str]:
    layout, node = response.layout, unknown.node
    if unknown.restraint is None:
        number = [each for each in layout.nodes if each.hinge].index(node) + 1
        return f"Delta_{number}", f"kink at the hinge at {layout.describe(node)}"
    number = [each for each in layout.nodes if each.supports].index(node) + 1
    direction = unknown.restraint.direction
    if direction == "rotation":
        return f"C_{number}", f"reaction couple at {layout.describe(node)}"
    letter = direction.split()[-1][0]
    return f"R_{letter}{number}", f"{direction} reaction at {layout.describe(node)}"


def _condition(number: int, unknown: Unknown, response: Response) -> str:
    if unknown.kind == "start":
        return (_CLOSING if response.layout.ruler.closed else _BALANCE)[number]
    at = response.layout.describe(unknown.node)
    if unknown.restraint is None:
        return f"no moment at the hinge at {at}"
    how = "held" if unknown.restraint.give is None else "on a spring"
    return f"{unknown.restraint.direction} {how} at {at}"
