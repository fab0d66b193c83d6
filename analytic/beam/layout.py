"""A beam read into exact places, restraints and one action."""

from __future__ import annotations

from dataclasses import dataclass

from analytic.beam.brackets import Bracket, collected
from analytic.beam.response import Action, Response
from analytic.beam.restraints import Restraint, read_restraints
from analytic.beam.sections import Sections
from analytic.beam.varying import intensity
from analytic.errors import ModelError
from analytic.model import Beam, Couple, Curvature, Distributed, Force, Intensity, Load, Strain
from analytic.numbers import Numbers
from analytic.positions import Line
from analytic.ratio import ZERO, Exact
from analytic.theory import Theory
from analytic.varying import constant, varies


@dataclass(frozen=True)
class Hinge:
    """An inner hinge, and the couple applied to the part on its left."""

    at: Exact
    left_couple: Exact


@dataclass(frozen=True)
class Layout:
    """What the equations are written from."""

    line: Line
    sections: Sections
    supports: list[Exact]
    restraints: list[Restraint]
    hinges: list[Hinge]
    loads: Action

    def respond(self, action: Action) -> Response:
        """This beam's fields under `action`."""
        return Response(action, self.sections, self.line)


def lay_out(beam: Beam, theory: Theory, numbers: Numbers) -> Layout:
    """Check `beam` and convert it."""
    line = Line(numbers, beam.length)
    supports = [line.place(support.at, "a support's position") for support in beam.supports]
    hinges = [line.place(at, "a hinge's position") for at in beam.hinges]
    loads = Action([], [], [], [], [])
    for load in beam.loads:
        _add(load, loads, line)
    return Layout(
        line,
        Sections(beam, theory, line),
        supports,
        read_restraints(beam.supports, supports, hinges, line),
        [
            Hinge(at, _left_couple(beam, at, line))
            for at in line.ordered(hinges)
            if at is not ZERO and at is not line.extent
        ],
        Action._make(collected(series) if series else series for series in loads),
    )


def _add(load: Load, action: Action, line: Line) -> None:
    exact = line.numbers.exact
    if isinstance(load, Force | Distributed) and any(map(_acts, (load.radial, load.tangential))):
        raise ModelError("a beam has no radial or tangential direction; use x and y")
    match load:
        case Force():
            at = line.place(load.at, "a force's position")
            action.transverse.append(Bracket(exact(load.y), at, -1))
            action.axial.append(Bracket(exact(load.x), at, -1))
        case Couple():
            at = line.place(load.at, "a couple's position")
            action.transverse.append(Bracket(-exact(load.value), at, -2))
        case Distributed():
            start, end = line.stretch(load.start, load.end, "a distributed load")
            if start is not end:
                action.transverse.extend(intensity(load.y, start, end, line))
                action.axial.extend(intensity(load.x, start, end, line))
        case Strain() | Curvature():
            start, end = line.stretch(load.start, load.end, f"a {type(load).__name__.lower()}")
            if start is not end:
                series = action.strain if isinstance(load, Strain) else action.curvature
                series.extend(intensity(load.value, start, end, line))
        case _:
            raise ModelError(f"{load!r} is not a load")


def _acts(value: Intensity) -> bool:
    if isinstance(value, tuple | list):
        return any(map(_acts, value))
    return varies(value) or bool(constant(value))


def _left_couple(beam: Beam, at: Exact, line: Line) -> Exact:
    return sum(
        (
            line.numbers.exact(load.value)
            for load in beam.loads
            if isinstance(load, Couple) and load.side == "left" and line.find(load.at) is at
        ),
        ZERO,
    )
