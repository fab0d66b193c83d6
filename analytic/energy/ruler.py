"""Positions along a member, which on a closed ring are taken modulo 2π."""

from __future__ import annotations

import math
from typing import NamedTuple

from analytic.energy.arithmetic import ROUNDING, Arithmetic, Scalar
from analytic.errors import ModelError
from analytic.model import Number
from analytic.numbers import is_symbolic
from analytic.positions import Line
from analytic.ratio import ZERO, Exact


class Run(NamedTuple):
    """From `first` to `last`, where s is the position plus `turns` times 2π."""

    first: Exact
    last: Exact
    turns: int


class Ruler:
    """The places of a member from 0 to `extent`, or round a closed ring if that is None."""

    def __init__(self, arithmetic: Arithmetic, extent: Number | None) -> None:
        self._arithmetic = arithmetic
        self.closed = extent is None
        self._turn, self.turn = arithmetic.turn()
        self.line = Line(
            arithmetic.numbers, self._turn if self.closed else arithmetic.position(extent)
        )

    def place(self, value: Number, what: str) -> Exact:
        """The place of one of the model's positions. `what` names it in errors."""
        return self._place(value, what)[0]

    def find(self, value: Number) -> Exact:
        """The place of a position that is asked about."""
        place = self.line.find(self._unwound(value)[0])
        return ZERO if self.closed and place is self.line.extent else place

    def runs(self, start: Number | None, end: Number | None, what: str) -> list[Run]:
        """The stretch from `start` to `end`: two runs if it passes angle 0 of a closed ring."""
        if not self.closed:
            ends = (None if at is None else self._arithmetic.position(at) for at in (start, end))
            return [Run(*self.line.stretch(next(ends), next(ends), what), 0)]
        first, turns = self._place(0 if start is None else start, f"the start of {what}")
        last, more = self._place(self._turn if end is None else end, f"the end of {what}")
        wraps = self.line.compare(first, last) >= 0
        if more - turns > wraps:
            raise ModelError(f"{what}, from {start} to {end}, goes round the ring more than once")
        if not wraps:
            return [Run(first, last, turns)]
        return [Run(first, self.line.extent, turns), Run(ZERO, last, turns + 1)]

    def scalar(self, place: Exact, turns: int = 0) -> Scalar:
        """The value of s at `place`."""
        whole = self.closed and place is self.line.extent
        position = self.turn if whole else self._arithmetic.at(place)
        return position + turns * self.turn if turns else position

    def _place(self, value: Number, what: str) -> tuple[Exact, int]:
        position, turns = self._unwound(value)
        place = self.line.place(position, what)
        return (ZERO, turns + 1) if self.closed and place is self.line.extent else (place, turns)

    def _unwound(self, value: Number) -> tuple[Number, int]:
        """The position less its whole turns, and their number."""
        position = self._arithmetic.position(value)
        if not self.closed:
            return position, 0
        turns = self._turns(position)
        return position - turns * self._turn, turns

    def _turns(self, position: Number) -> int:
        numbers = self._arithmetic.numbers
        if is_symbolic(position) and position.free_symbols - numbers.signs.nominal.keys():
            # Nothing says how large the symbols are: they count as less than one turn.
            exact = numbers.peek(position)
            numbers.signs.note_size(exact)
            return -1 if numbers.sign(exact) == -1 else 0
        angle = position if type(position) is float else numbers.estimate(numbers.peek(position))
        if not abs(angle) < 1 / ROUNDING:
            raise ModelError(f"{position} is too large or not a number, so it names no angle")
        return math.floor(angle / math.tau)
