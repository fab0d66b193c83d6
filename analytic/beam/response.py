"""From what acts on the beam to every field, by integration.

    V = ∫q        M = ∫V        θ = ∫(M/EI + κ)        uy = ∫(θ - V/GAs)
    N = -∫p                     ux = ∫(N/EA + ε)

q is upward and p along x; M is positive when sagging, so a counter-clockwise couple C at a enters
q as -C<x - a>⁻². A hinge's kink, and each constant of integration, is a concentrated κ, ε or slip.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from analytic.beam.brackets import Series, collected, integral, product, scaled
from analytic.beam.sections import Sections
from analytic.positions import Line
from analytic.ratio import Exact


class Action(NamedTuple):
    """Everything that is integrated: q, p, κ and ε above, and a slip that is added to θ."""

    transverse: Series = []  # noqa: RUF012 - a series is never changed in place
    axial: Series = []  # noqa: RUF012
    curvature: Series = []  # noqa: RUF012
    strain: Series = []  # noqa: RUF012
    slip: Series = []  # noqa: RUF012


def combined(weighted: list[tuple[Exact, Action]]) -> Action:
    """The sum of weight · action."""
    return Action._make(
        collected([term for weight, action in weighted for term in scaled(action[index], weight)])
        for index in range(len(Action._fields))
    )


class Response(dict[str, "Series"]):
    """The series of each field under one action, worked out when first looked up."""

    def __init__(self, action: Action, sections: Sections, line: Line) -> None:
        self.action = action
        self.sections = sections
        self.line = line

    def __missing__(self, name: str) -> Series:
        series = self[name] = _RULES[name](self)
        return series


def _rotation(r: Response) -> Series:
    return integral(product(r["moment"], r.sections.bending, r.line) + r.action.curvature)


def _deflection(r: Response) -> Series:
    shearing = scaled(product(r["shear"], r.sections.shear, r.line), -1)
    return integral(r["rotation"] + shearing + r.action.slip)


def _stress(r: Response, sign: int) -> Series:
    bending = scaled(product(r["moment"], r.sections.stress_per_moment(), r.line), sign)
    if not (normal := collected(r["normal"])):
        return bending
    return bending + product(normal, r.sections.stress_per_normal(), r.line)


_RULES: dict[str, Callable[[Response], Series]] = {
    "shear": lambda r: integral(r.action.transverse),
    "moment": lambda r: integral(r["shear"]),
    "rotation": _rotation,
    "uy": _deflection,
    "normal": lambda r: scaled(integral(r.action.axial), -1),
    "ux": lambda r: integral(product(r["normal"], r.sections.axial, r.line) + r.action.strain),
    "stress_outer": lambda r: _stress(r, 1),
    "stress_inner": lambda r: _stress(r, -1),
    # These two serve conditions only: they place a sliding beam, and share a rigid one's load.
    "ux_integral": lambda r: integral(r["ux"]),
    "limiting_ux": lambda r: integral(product(r["normal"], r.sections.limiting_axial(), r.line)),
}
