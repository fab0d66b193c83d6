"""A beam's worked solution: q, V, M, slope and deflection in brackets, conditions, unknowns."""

from collections.abc import Iterable
from typing import Any

import sympy

from analytic.beam import BeamSolution
from analytic.beam.working import Requirement, Sought, Term, working
from verify.case.member import POSITION
from verify.deriving.symbolic.lines import Pen, equation
from verify.results.derived import Line, Step

_LETTERS = {
    "load": "q",
    "shear": "V",
    "moment": "M",
    "rotation": "theta",
    "uy": "y",
    "axial_load": "p",
    "normal": "N",
    "ux": "u",
}
_UNKNOWNS = {
    "x": "reaction along x at {}",
    "y": "upward reaction at {}",
    "inclined": "reaction along the support's direction at {}",
    "couple": "counter-clockwise reaction couple at {}",
    "kink": "jump in slope at the hinge at {}",
    "rotation": "slope at {}",
    "uy": "deflection at {}",
    "ux": "axial displacement at {}",
}
_BALANCES = {"shear": "forces along y", "moment": "moments", "normal": "forces along x"}
_HELD = {"uy": "deflection", "rotation": "slope", "ux": "axial displacement"}
_OTHER_CONDITIONS = {
    "hinge": "no moment at the hinge at {}",
    "rigid": "no net stretch between the holds up to {}",
    "sliding": "no mean axial displacement",
}


def beam_steps(solution: BeamSolution, pen: Pen) -> list[Step]:
    """The steps, laid out as Shim lays out his examples."""
    x = pen.free_symbol("x")
    work = working(solution, x, pen.vocabulary.symbols)
    rigidity = _rigidity(pen)
    symbols = [unknown.symbol for unknown in work.unknowns]

    def curves(names: Iterable[str], terms: dict[str, list[Term]]) -> tuple[Line, ...]:
        return tuple(_curve(name, terms[name], x, rigidity, pen) for name in names if name in terms)

    shears = " - V/(G*As)" if "timoshenko" in pen.vocabulary.case.theory else ""
    return [
        Step(
            "The load, with the reactions as unknowns. <x - a>^-1 is a unit force, "
            "and <x - a>^-2 a unit clockwise couple",
            curves(["load", "axial_load"], work.curves),
        ),
        Step("Integrate: V' = q and M' = V", curves(["shear", "moment", "normal"], work.curves)),
        Step(
            f"Integrate again: theta' = M/(E*I) + any free curvature, and y' = theta{shears}",
            curves(["rotation", "uy", "ux"], work.curves),
        ),
        Step(
            "One condition for each unknown",
            tuple(_condition(each, symbols, rigidity, pen) for each in work.conditions),
        ),
        Step("Solve them", tuple(_unknown(each, pen) for each in work.unknowns)),
        Step("Put the values back", curves(["moment", "uy"], work.solved)),
    ]


def _rigidity(pen: Pen) -> Any:
    """EI if it is the same all along, and can be taken to the left-hand side; otherwise 1."""
    member = pen.vocabulary.member
    rigidity = member.section.E * member.section.I
    tapers = any(symbol.name == POSITION for symbol in rigidity.free_symbols)
    return sympy.S.One if member.segments or tapers else rigidity


def _curve(name: str, terms: list[Term], x: Any, rigidity: Any, pen: Pen) -> Line:
    scale = rigidity if name in ("rotation", "uy") else 1
    parts = ((term.factor * scale, pen.bracket(x, term.at, term.power)) for term in terms)
    return equation(pen.call(_LETTERS[name], [x], scale), pen.sum(parts))


def _condition(condition: Requirement, symbols: list[Any], rigidity: Any, pen: Pen) -> Line:
    at, residual = pen.write(condition.at).text, condition.residual
    if condition.kind == "equilibrium":
        remark = f"equilibrium of {_BALANCES[condition.fields[0]]}"
    elif condition.kind == "support":
        inclined = len(condition.fields) > 1
        remark = f"{'inclined support' if inclined else _HELD[condition.fields[0]]} at {at}"
        residual = residual if "ux" in condition.fields else residual * rigidity
    else:
        remark = _OTHER_CONDITIONS[condition.kind].format(at)
    return equation(pen.linear(residual, symbols), remark=remark)


def _unknown(unknown: Sought, pen: Pen) -> Line:
    remark = _UNKNOWNS[unknown.kind].format(pen.write(unknown.at).text)
    return equation(pen.write(unknown.symbol), pen.tidied(unknown.value), remark)
