"""The solution that callers see: fields and reactions, read from a `Response`."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from functools import cached_property, cmp_to_key
from typing import TYPE_CHECKING

from analytic.energy.arithmetic import Scalar
from analytic.energy.geometry import Frame, Local
from analytic.energy.laws import Fibres
from analytic.energy.piece import Panel
from analytic.energy.response import Response
from analytic.errors import ModelError
from analytic.model import Number, Side, check_direction, check_side
from analytic.ratio import Exact
from analytic.solution import BEAM_ALIASES, FIELDS, RING_FIELDS, Extreme, Field, Sense, Solution

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from analytic.energy.curves import Curves


def read(name: str, frame: Frame, local: Local, fibres: Callable[[], Fibres]) -> Scalar:
    """The field `name` at one section; or along a panel, when the arguments are polynomials."""
    if name in ("ux", "uy"):
        return frame.action(local.radial, local.tangential)[name == "uy"]
    if name.startswith("stress"):
        normal, inner, outer = fibres()
        return local.normal * normal + local.moment * (inner if name == "stress_inner" else outer)
    return getattr(local, name)


class EnergySolution(Solution):
    """A member solved by the energy method, in numbers."""

    def __init__(self, response: Response, closed_form: bool = True) -> None:
        self.response = response
        self.layout = response.layout
        self.closed_form = closed_form
        self._fields: dict[str, EnergyField] = {}

    def field(self, name: str) -> EnergyField:
        if name not in self._fields:
            straight = self.layout.centreline.radius is None
            names = (*FIELDS, *(BEAM_ALIASES if straight else RING_FIELDS))
            if name not in names:
                raise ModelError(f"unknown field {name!r}; use one of {', '.join(names)}")
            self._fields[name] = self._field(BEAM_ALIASES.get(name, name))
        return self._fields[name]

    def _field(self, name: str) -> EnergyField:
        return EnergyField(self, name)

    def reaction(self, at: Number, direction: str) -> Number:
        check_direction(direction)
        self.layout.check_direction(direction)
        with self.layout.arithmetic.working():
            index = self.layout.index_of(self.layout.ruler.find(at))
            if index is None or not self.layout.nodes[index].supports:
                raise ModelError(f"there is no support at {at}")
            total = self.response.reaction(self.layout.nodes[index], direction)
            return self.layout.arithmetic.result(total)

    @cached_property
    def panels(self) -> list[list[Panel]]:
        """Each piece's fields as polynomials."""
        pieces = enumerate(self.response.pieces)
        return [piece.panels(self.response.leaving(index)) for index, piece in pieces]


class EnergyField(Field):
    """One field of an `EnergySolution`."""

    def __init__(self, solution: EnergySolution, name: str) -> None:
        self._solution = solution
        self._layout = solution.layout
        self._name = name

    def __call__(self, at: Number, side: Side = "right") -> Number:
        check_side(side)
        with self._layout.arithmetic.working():
            value = self._at_place(self._layout.ruler.find(at), side)
            return self._layout.arithmetic.result(value, at)

    def sample(self, positions: ArrayLike, side: Side = "right") -> NDArray[np.float64]:
        check_side(side)
        return self.curves.sample(positions, side)

    def _extreme(self, sense: Sense) -> Extreme:
        with self._layout.arithmetic.working():
            peak = self.curves.extreme(sense)
        return Extreme(peak.value, peak.at)

    @cached_property
    def curves(self) -> Curves:
        """The field as polynomials."""
        from analytic.energy.curves import Curve, Curves

        def curve(index: int, panel: Panel) -> Curve:
            def fibres() -> Fibres:
                # Where the section gives no stresses, the piece's own error says what it lacks.
                return panel.fibres or self._solution.response.pieces[index].fibres(panel.start)

            values = read(self._name, panel.frame, panel.local, fibres)
            return Curve(index, panel.start, panel.end, values)

        with self._layout.arithmetic.working():
            pieces = enumerate(self._solution.panels)
            curves = [curve(index, panel) for index, panels in pieces for panel in panels]
            return Curves(curves, self._layout.ruler.closed, self._float_at_end)

    def _at_place(self, place: Exact, side: Side) -> Scalar:
        layout, last = self._layout, len(self._layout.stretches)
        index = layout.index_of(place)
        if index is None:
            key = cmp_to_key(layout.ruler.line.compare)
            following = bisect_left(layout.nodes, key(place), key=lambda node: key(node.place))
            return self.inside(following - 1, layout.ruler.scalar(place))
        if index == last or (side == "left" and (index or layout.ruler.closed)):
            return self.at_end((index - 1) % last, far=True)
        return self.at_end(index, far=False)

    def inside(self, index: int, position: Scalar) -> Scalar:
        """The value at `position` on piece `index`."""
        response = self._solution.response
        local = response.pieces[index].local(response.leaving(index), position)
        frame = self._layout.centreline.frame(position)
        return read(self._name, frame, local, lambda: response.pieces[index].fibres(position))

    def at_end(self, index: int, far: bool) -> Scalar:
        """The value at the start of piece `index`, or at its `far` end."""
        response, node = self._solution.response, self._layout.nodes[index + far]
        local = node.frame.local(response.arriving(index) if far else response.leaving(index))
        return read(
            self._name, node.frame, local, lambda: response.pieces[index].fibres(node.position)
        )

    def _float_at_end(self, index: int, far: bool) -> float:
        return float(self._layout.arithmetic.result(self.at_end(index, far)))
