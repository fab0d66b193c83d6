"""Solving a beam, and what can be asked of the result."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from analytic.beam.brackets import NoClosedFormError
from analytic.beam.equations import solve_equations
from analytic.beam.field import BeamField
from analytic.beam.layout import Layout, lay_out
from analytic.beam.response import Response, combined
from analytic.beam.varying import has_symbols
from analytic.errors import ModelError
from analytic.model import Beam, Number
from analytic.numbers import Numbers
from analytic.ratio import ONE, ZERO
from analytic.solution import BEAM_ALIASES, FIELDS, Field, Solution
from analytic.theory import Theory


def solve_beam(beam: Beam, theory: Theory, nominal: Mapping[Any, Number]) -> Solution:
    """The closed form where there is one, and otherwise a solution to high precision."""
    try:
        return BeamSolution(lay_out(beam, theory, Numbers(nominal)))
    except NoClosedFormError as error:
        if has_symbols(beam):
            raise ModelError(f"{error}, so the beam can be solved in numbers only") from None
    from analytic.precise import solve_precise

    return solve_precise(beam, theory)


class BeamSolution(Solution):
    """A beam solved in closed form, with the equations that it came from."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.equations = solve_equations(layout)
        self._fields: dict[str, Field] = {}

    def field(self, name: str) -> Field:
        key = BEAM_ALIASES.get(name, name)
        if key not in FIELDS:
            known = ", ".join((*FIELDS, *BEAM_ALIASES))
            raise ModelError(f"a beam has no field {name!r}; use one of {known}")
        if key not in self._fields:
            self._fields[key] = BeamField(self._response[key], self.layout.line)
        return self._fields[key]

    def reaction(self, at: Number, direction: str) -> Number:
        if direction not in ("x", "y", "rotation"):
            raise ModelError(f"a beam has no {direction} direction; use x, y or rotation")
        line = self.layout.line
        place = line.find(at)
        if not any(place is support for support in self.layout.supports):
            raise ModelError(f"there is no support at {at}")
        shares = (
            value * getattr(unknown.restraint, direction)
            for unknown, value in zip(self.equations.unknowns, self.equations.values, strict=True)
            if unknown.restraint is not None and unknown.at is place
        )
        return line.numbers.result(sum(shares, ZERO))

    @cached_property
    def _response(self) -> Response:
        actions = (unknown.action for unknown in self.equations.unknowns)
        weighted = [(ONE, self.layout.loads), *zip(self.equations.values, actions, strict=True)]
        return self.layout.respond(combined(weighted))
