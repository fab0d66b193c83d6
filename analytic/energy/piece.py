"""What the energy method needs to know about the member between two nodes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from flint import arb, arb_poly

from analytic.energy.arithmetic import Scalar
from analytic.energy.geometry import Action, Frame, Local, State
from analytic.energy.laws import Fibres


class Panel(NamedTuple):
    """A part of a piece as polynomials in t, which is -1 at `start` and 1 at `end`."""

    start: arb
    end: arb
    frame: Frame
    local: Local
    fibres: Fibres | None


class Piece(Protocol):
    """A stretch with its section and its loads, integrated."""

    bedded: bool
    """Whether a foundation holds it."""

    def carry(self, states: Sequence[State]) -> list[State]:
        """The states at its end, given those at its start. Only the first feels its loads."""

    def local(self, state: State, position: Scalar) -> Local:
        """What the state at its start has become at `position`, loads included."""

    def fibres(self, position: Scalar) -> Fibres:
        """The stresses per unit force at `position`."""

    def drift(self, state: State) -> Action:
        """∫ (ux, uy, x uy - y ux) d(length), which is zero for no mean motion."""

    def panels(self, state: State) -> list[Panel]:
        """Its fields as polynomials, in numbers only."""


def cos_sin_series(middle: arb, half: arb, terms: int) -> tuple[Any, Any]:
    """The Taylor polynomials in t of the cosine and the sine of middle + half · t."""
    sin, cos = middle.sin_cos()
    cosines, sines = [cos], [sin]
    for order in range(1, terms):
        step = half / order
        cos, sin = -sin * step, cos * step
        cosines.append(cos)
        sines.append(sin)
    return arb_poly(cosines), arb_poly(sines)
