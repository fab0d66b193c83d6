"""Positions along a member: which are one place, and which comes first."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from functools import cmp_to_key

from analytic.errors import ModelError
from analytic.model import Number
from analytic.numbers import ROUNDING, Numbers, is_inexact
from analytic.ratio import ZERO, Exact, Ratio


class Line:
    """The places of a member, from 0 to `extent`.

    Each place is one object, so `is` tells whether two positions coincide. Symbolic places are
    ordered only when someone asks, since most pairs of loads never need to be.
    """

    def __init__(self, numbers: Numbers, extent: Number) -> None:
        self.numbers = numbers
        self.extent = numbers.positive(extent, "the member's length")
        self._inexact = is_inexact(extent)
        self._rational: list[Exact] = [ZERO]
        self._symbolic: list[Exact] = []
        self._keep(self.extent)

    def place(self, value: Number, what: str) -> Exact:
        """The place of `value`, which belongs to the model. `what` names it in errors."""
        position = self.numbers.exact(value)
        self._inexact = self._inexact or is_inexact(value)
        known = self._match(position, self._inexact)
        if known is not None:
            return known
        self._check(position, value, what)
        self._keep(position)
        for margin in (position, self.extent - position):
            if isinstance(margin, Ratio):
                self.numbers.signs.note_fact(margin)
        return position

    def find(self, value: Number, what: str = "the position asked for") -> Exact:
        """The place of `value`, which belongs to a question and is not remembered."""
        position = self.numbers.peek(value)
        known = self._match(position, self._inexact or is_inexact(value))
        if known is not None:
            return known
        self._check(position, value, what)
        return position

    def stretch(self, start: Number | None, end: Number | None, what: str) -> tuple[Exact, Exact]:
        """The two ends of a stretch, which default to those of the member."""
        first = ZERO if start is None else self.place(start, f"the start of {what}")
        last = self.extent if end is None else self.place(end, f"the end of {what}")
        if self.numbers.sign(length := last - first) == -1:
            raise ModelError(f"{what} ends at {end}, before its start at {start}")
        if isinstance(length, Ratio):
            self.numbers.signs.note_fact(length)
        return first, last

    def compare(self, first: Exact, second: Exact) -> int:
        """-1 if `first` comes before `second`, 0 if they are one place, and 1 if it comes after."""
        if first is second:
            return 0
        if first is ZERO or second is self.extent:
            return -1
        if second is ZERO or first is self.extent:
            return 1
        sign = self.numbers.sign(first - second)
        if sign is None:
            one, other = self.numbers.text(first), self.numbers.text(second)
            raise ModelError(
                f"the answer depends on whether {one} comes before or after {other}: "
                "pass nominal={symbol: value, ...} to solve, or write one as the other plus a gap"
            )
        return sign

    def ordered(self, places: Iterable[Exact] | None = None) -> list[Exact]:
        """`places`, or all that are known, in order and each once."""
        if places is None:
            places = self._rational + self._symbolic
        return sorted({id(place): place for place in places}.values(), key=cmp_to_key(self.compare))

    def _keep(self, position: Exact) -> None:
        if isinstance(position, Ratio):
            self._symbolic.append(position)
        else:
            self._rational.insert(bisect_left(self._rational, position), position)

    def _match(self, position: Exact, inexact: bool) -> Exact | None:
        nearby = self._rational
        if not isinstance(position, Ratio):
            index = bisect_left(nearby, position)
            nearby = nearby[max(index - 1, 0) : index + 1]
        for known in reversed(self._symbolic + nearby):
            gap = position - known
            if self.numbers.is_zero(gap) or (inexact and self._is_rounding(gap / self.extent)):
                return known
        return None

    def _is_rounding(self, share: Exact) -> bool:
        if isinstance(share, Ratio):
            if self.numbers.atoms.symbols(share):
                return False
            share = self.numbers.signs.at_nominal(share)
        return bool(abs(share) <= ROUNDING)

    def _check(self, position: Exact, value: Number, what: str) -> None:
        margins = (position, self.extent - position)
        if isinstance(position, Ratio):
            self.numbers.signs.note_size(position)
        if any(self.numbers.sign(margin) == -1 for margin in margins):
            extent = self.numbers.text(self.extent)
            raise ModelError(f"{what}, {value}, is off the member, which runs from 0 to {extent}")
