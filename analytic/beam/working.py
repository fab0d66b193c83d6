"""A solved beam's working, as one would set it out on paper."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any, NamedTuple

import sympy

from analytic.beam.brackets import Bracket, Series, collected
from analytic.beam.equations import Condition, Unknown
from analytic.beam.response import combined
from analytic.beam.smooth import POSITION
from analytic.beam.solution import BeamSolution
from analytic.ratio import ONE, ZERO, Exact

_CONSTANTS = {"rotation": "theta_0", "uy": "y_0", "ux": "u_0"}


class Term(NamedTuple):
    """factor · <x - at>^power. The factor holds x only if the load or the section is smooth."""

    factor: Any
    at: Any
    power: int


class Sought(NamedTuple):
    """An unknown: its symbol, what and where it is, and the value found for it."""

    symbol: Any
    kind: str
    at: Any
    value: Any


class Requirement(NamedTuple):
    """A condition: its kind, the fields it reads and where, and the equation `residual` = 0."""

    kind: str
    fields: tuple[str, ...]
    at: Any
    residual: Any


@dataclass(frozen=True)
class Working:
    """Every part is in SymPy. `curves` hold the unknowns, and `solved` their values instead."""

    unknowns: list[Sought]
    curves: dict[str, list[Term]]
    conditions: list[Requirement]
    solved: dict[str, list[Term]]


def working(solution: BeamSolution, x: Any, taken: Collection[str]) -> Working:
    """The working, with `x` for the position and no unknown given a name that is `taken`."""
    layout, equations = solution.layout, solution.equations
    numbers = layout.line.numbers
    expression = numbers.atoms.expression
    symbols = [sympy.Symbol(name) for name in _names(solution, taken)]
    variables = [numbers.peek(symbol) for symbol in symbols]
    names = ["load", "shear", "moment", "rotation", "uy"]
    if any(unknown.kind == "ux" for unknown in equations.unknowns):
        names += ["axial_load", "normal", "ux"]

    def curves(weights: list[Exact]) -> dict[str, list[Term]]:
        actions = zip(weights, (unknown.action for unknown in equations.unknowns), strict=True)
        response = layout.respond(combined([*actions, (ONE, layout.loads)]))
        response.update(load=response.action.transverse, axial_load=response.action.axial)
        return {name: _terms(response[name], solution, x) for name in names}

    def requirement(condition: Condition, row: list[Exact], right: Exact) -> Requirement:
        residual = sum((a * z for a, z in zip(row, variables, strict=True)), ZERO) - right
        fields = tuple(name for _, name, _ in condition.readings)
        at = expression(condition.readings[0][2])
        return Requirement(condition.kind, fields, at, expression(residual))

    return Working(
        [
            Sought(symbol, _kind(unknown), expression(unknown.at), numbers.result(value))
            for symbol, unknown, value in zip(
                symbols, equations.unknowns, equations.values, strict=True
            )
        ],
        curves(variables),
        list(map(requirement, equations.conditions, equations.rows, equations.right)),
        curves(equations.values),
    )


def _kind(unknown: Unknown) -> str:
    """A reaction is "x", "y", "inclined" or "couple"."""
    restraint = unknown.restraint
    if restraint is None:
        return unknown.kind
    if restraint.rotation:
        return "couple"
    return "x" if restraint.x == 1 else "y" if restraint.y == 1 else "inclined"


def _names(solution: BeamSolution, taken: Collection[str]) -> list[str]:
    """Supports and hinges are lettered from the left; a prime sets apart what would clash."""
    layout = solution.layout
    places = layout.line.ordered([*layout.supports, *(hinge.at for hinge in layout.hinges)])
    labels = ascii_uppercase if len(places) <= len(ascii_uppercase) else range(1, len(places) + 1)
    label = {id(place): mark for place, mark in zip(places, labels, strict=False)}
    names: list[str] = []
    for unknown in solution.equations.unknowns:
        kind = _kind(unknown)
        stem = {"x": "H", "couple": "M", "kink": "psi"}.get(kind, "R")
        name = _CONSTANTS.get(kind) or f"{stem}_{label[id(unknown.at)]}"
        while name in taken or name in names:
            name += "'"
        names.append(name)
    return names


def _terms(series: Series, solution: BeamSolution, x: Any) -> list[Term]:
    line = solution.layout.line
    expression = line.numbers.atoms.expression
    placed: list[tuple[Exact, Term]] = []
    for term in collected(series):
        if isinstance(term, Bracket):
            factor = expression(term.coefficient)
            placed.append((term.at, Term(factor, expression(term.at), term.power)))
            continue
        factor = term.expression.xreplace({POSITION: x})
        placed.append((term.at, Term(factor, expression(term.at), 0)))
        if term.end is not line.extent:
            placed.append((term.end, Term(-factor, expression(term.end), 0)))
    placed.sort(key=lambda pair: (line.numbers.estimate(pair[0]), pair[1].power))
    return [term for _, term in placed]
