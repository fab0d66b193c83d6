"""The unknowns, as many conditions, and their solution.

Unknown are the reactions, the constants of integration and the kink at each hinge. The conditions
are that nothing is left of V, M and N past the far end, one equation for each restraint, and M = 0
at each hinge.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from analytic.beam.brackets import Bracket, value_at
from analytic.beam.layout import Layout
from analytic.beam.mechanism import refuse_mechanism
from analytic.beam.response import Action, Response
from analytic.beam.restraints import Restraint
from analytic.errors import MechanismError, ModelError
from analytic.linear import solve_linear
from analytic.ratio import ONE, ZERO, Exact


class Unknown(NamedTuple):
    """A quantity to find, and what one unit of it does to the beam."""

    kind: Literal["reaction", "kink", "rotation", "uy", "ux"]
    at: Exact
    action: Action
    restraint: Restraint | None = None


class Condition(NamedTuple):
    """Σ weight · field(place) = target, plus compliance · R on the left for a spring.

    Fields are read just past each place, but just before a hinge.
    """

    kind: Literal["equilibrium", "support", "hinge", "rigid", "sliding"]
    readings: list[tuple[Exact, str, Exact]]
    target: Exact = ZERO
    restraint: Restraint | None = None


@dataclass(frozen=True)
class Equations:
    """rows · values = right, with a row for each condition and a column for each unknown."""

    unknowns: list[Unknown]
    conditions: list[Condition]
    rows: list[list[Exact]]
    right: list[Exact]
    values: list[Exact]


def solve_equations(layout: Layout) -> Equations:
    """Write the beam's equations and solve them."""
    numbers = layout.line.numbers
    inclined = any(restraint.x and restraint.y for restraint in layout.restraints)
    if inclined and numbers.inexact:
        # Rounded sines and cosines would hide a free motion from exact elimination.
        refuse_mechanism(layout)
    stretched = inclined or _has_axial_action(layout)
    restraints = [restraint for restraint in layout.restraints if stretched or not restraint.x]
    unknowns = _unknowns(layout, restraints, stretched)
    loaded = layout.respond(layout.loads)
    conditions = _conditions(layout, restraints, loaded if stretched else None)
    columns = [(unknown, layout.respond(unknown.action)) for unknown in unknowns]
    rows = [[_entry(condition, *column) for column in columns] for condition in conditions]
    right = [condition.target - _read(condition, loaded) for condition in conditions]
    values = solve_linear(rows, right, numbers)
    if values is None:
        refuse_mechanism(layout)
        raise ModelError("the beam's equations are singular; are all its stiffnesses positive?")
    return Equations(unknowns, conditions, rows, right, values)


def _has_axial_action(layout: Layout) -> bool:
    pushed = any(restraint.x and restraint.settlement for restraint in layout.restraints)
    return bool(pushed or layout.loads.axial or layout.loads.strain)


def _unknowns(layout: Layout, restraints: list[Restraint], stretched: bool) -> list[Unknown]:
    unknowns = [Unknown("reaction", r.at, _unit_reaction(r), r) for r in restraints]
    unknowns += [
        Unknown("kink", hinge.at, Action(curvature=[Bracket(ONE, hinge.at, -1)]))
        for hinge in layout.hinges
    ]
    origin = Bracket(ONE, ZERO, -1)
    unknowns.append(Unknown("rotation", ZERO, Action(curvature=[origin])))
    unknowns.append(Unknown("uy", ZERO, Action(slip=[origin])))
    if stretched:
        unknowns.append(Unknown("ux", ZERO, Action(strain=[origin])))
    return unknowns


def _unit_reaction(restraint: Restraint) -> Action:
    at = restraint.at
    if restraint.rotation:
        return Action([Bracket(-ONE, at, -2)])
    return Action(
        [Bracket(restraint.y, at, -1)] if restraint.y else [],
        [Bracket(restraint.x, at, -1)] if restraint.x else [],
    )


def _conditions(
    layout: Layout, restraints: list[Restraint], loaded: Response | None
) -> list[Condition]:
    """`loaded` is the response to the loads, or None when nothing acts along the beam."""
    end = layout.line.extent
    conditions = [Condition("equilibrium", [(ONE, name, end)]) for name in ("shear", "moment")]
    if loaded is not None and any(restraint.x for restraint in restraints):
        conditions.append(Condition("equilibrium", [(ONE, "normal", end)]))
    elif loaded is not None:
        conditions.append(_sliding(loaded))
    anchor: Restraint | None = None
    for restraint in restraints:
        condition = _support(restraint)
        if loaded is not None and restraint.x and not (restraint.y or restraint.compliance):
            if anchor is not None and layout.sections.is_rigid(anchor.at, restraint.at):
                condition = _rigid(anchor, restraint, loaded)
            anchor = restraint
        conditions.append(condition)
    return conditions + [
        Condition("hinge", [(ONE, "moment", hinge.at)], hinge.left_couple)
        for hinge in layout.hinges
    ]


def _support(restraint: Restraint) -> Condition:
    weights = ((restraint.x, "ux"), (restraint.y, "uy"), (restraint.rotation, "rotation"))
    readings = [(weight, name, restraint.at) for weight, name in weights if weight]
    return Condition("support", readings, restraint.settlement, restraint)


def _sliding(loaded: Response) -> Condition:
    """Nothing holds x: the loads must balance, and the mean of ux is made zero."""
    line, normal = loaded.line, loaded["normal"]
    parts = [value_at([term], line.extent, line) for term in normal]
    if not line.numbers.is_zero(excess := sum(parts, ZERO)):
        # A smooth term may have come back to nothing at the end, so it is also sized on the way.
        smooth = [term for term in normal if not isinstance(term, Bracket)]
        parts += [term.formula_at(term.at + (term.end - term.at) / 7) for term in smooth]
        if not line.numbers.is_negligible(excess, parts):
            raise MechanismError(
                "the beam is a mechanism: it can slide along x, and its axial loads do not balance"
            )
    return Condition("sliding", [(ONE, "ux_integral", line.extent)])


def _rigid(first: Restraint, second: Restraint, loaded: Response) -> Condition:
    """Two holds on a rigid stretch: the force between them is the limit as EA grows."""
    line = loaded.line
    parts = [second.settlement / second.x, -first.settlement / first.x]
    for term in loaded.action.strain:
        free = Response(Action(strain=[term]), loaded.sections, line)["ux"]
        parts += [value_at(free, first.at, line), -value_at(free, second.at, line)]
    if not line.numbers.is_negligible(sum(parts, ZERO), parts):
        start, end = line.numbers.text(first.at), line.numbers.text(second.at)
        raise ModelError(
            f"the beam is axially rigid and held at {start} and {end}, so it cannot take the "
            "strain or settlement between them; give it an A, under a theory that stretches"
        )
    return Condition("rigid", [(ONE, "limiting_ux", second.at), (-ONE, "limiting_ux", first.at)])


def _read(condition: Condition, response: Response) -> Exact:
    total = ZERO
    for weight, name, at in condition.readings:
        if series := response[name]:
            value = value_at(series, at, response.line, condition.kind != "hinge")
            total += value if weight is ONE else weight * value
    return total


def _entry(condition: Condition, unknown: Unknown, response: Response) -> Exact:
    entry = _read(condition, response)
    if unknown.restraint is not None and unknown.restraint is condition.restraint:
        return entry + unknown.restraint.compliance
    return entry
