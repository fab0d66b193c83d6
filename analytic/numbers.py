"""Exact arithmetic for one problem: numbers in, signs decided, results out.

Rationals are FLINT's `fmpq`, several times quicker than `Fraction`. A float is taken as exactly
that binary number, so the only rounding is that of the final result.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from numbers import Rational, Real
from typing import TYPE_CHECKING, Any

from flint import fmpq

from analytic.errors import ModelError
from analytic.model import Number
from analytic.ratio import Exact, Ratio

if TYPE_CHECKING:
    from analytic.atoms import Atoms
    from analytic.signs import Signs

ROUNDING = fmpq(1, 10**9)
"""Inexact quantities that differ by less than this share of their scale are taken as equal."""


def is_symbolic(value: object) -> bool:
    """Whether `value` is a SymPy object, found without importing SymPy."""
    return hasattr(value, "free_symbols")


def is_inexact(value: Number) -> bool:
    """Whether `value` is a float, or a SymPy expression with a float in it."""
    if isinstance(value, float | int):
        return isinstance(value, float)
    if is_symbolic(value):
        return any(atom.is_Float for atom in value.atoms())
    return not isinstance(value, Rational | fmpq | Ratio)


class Numbers:
    """Turns a problem's numbers into `Exact` ones, and its results back into the caller's kind."""

    def __init__(self, nominal: Mapping[Any, Number] | None = None) -> None:
        self.inexact = False
        self.symbolic = False
        self._nominal = nominal or {}

    @cached_property
    def atoms(self) -> Atoms:
        """What the variables of this problem's ratios stand for."""
        from analytic.atoms import Atoms

        return Atoms()

    @cached_property
    def signs(self) -> Signs:
        """What is known about the signs of this problem's symbols."""
        from analytic.signs import Signs

        return Signs(self.atoms, self._nominal)

    def exact(self, value: Number) -> Exact:
        """Take in one of the model's numbers; its kind decides the kind of the results."""
        if type(value) is int:
            return fmpq(value)
        converted = self.peek(value)
        self.inexact = self.inexact or is_inexact(value)
        self.symbolic = self.symbolic or is_symbolic(value)
        return converted

    def peek(self, value: Number) -> Exact:
        """Convert a number that belongs to a question and not to the model."""
        if isinstance(value, float):
            if not math.isfinite(value):
                raise ModelError(f"{value} is not a finite number")
            return fmpq(*value.as_integer_ratio())
        if isinstance(value, fmpq | Ratio):
            return value
        if is_symbolic(value):
            return self.atoms.exact(value)
        if isinstance(value, Rational):
            return fmpq(int(value.numerator), int(value.denominator))
        if isinstance(value, Real):
            return self.peek(float(value))
        raise ModelError(f"{value!r} is not a number or a SymPy expression")

    def positive(self, value: Number, what: str) -> Exact:
        """Take in a size that must be positive; its symbols count as positive from now on."""
        converted = self.exact(value)
        if isinstance(converted, Ratio):
            self.signs.note_size(converted)
        if self.sign(converted) in (0, -1):
            raise ModelError(f"{what} must be positive, not {value}")
        if isinstance(converted, Ratio):
            self.signs.note_fact(converted)
        return converted

    def is_zero(self, value: Exact) -> bool:
        """Whether `value` is zero whatever its symbols are."""
        return self.atoms.vanishes(value) if isinstance(value, Ratio) else not value

    def is_negligible(self, value: Exact, parts: list[Exact]) -> bool:
        """Whether `value`, a sum of `parts`, is zero but for the rounding of float input."""
        if self.is_zero(value):
            return True
        shares = (part / value for part in parts) if self.inexact else ()
        return any(not isinstance(share, Ratio) and abs(share) * ROUNDING > 1 for share in shares)

    def sign(self, value: Exact) -> int | None:
        """-1, 0 or 1; None if it depends on symbols that have no nominal values."""
        if isinstance(value, Ratio):
            return self.signs.of(value)
        return 1 if value > 0 else -1 if value else 0

    def estimate(self, value: Exact) -> float:
        """`value` as a float, at the nominal values of its symbols."""
        return _rounded(self.signs.at_nominal(value) if isinstance(value, Ratio) else value)

    def result(self, value: Exact, asked_at: Number = 0) -> Number:
        """A float for float input, a Fraction for rational input, SymPy for SymPy input."""
        inexact = self.inexact or is_inexact(asked_at)
        if isinstance(value, Ratio):
            if not inexact:
                return self.atoms.factored(value, self.sign)
            if self.atoms.symbols(value):
                return self.atoms.expression(value).evalf()
            return self.estimate(value)
        if inexact:
            return _rounded(value)
        if self.symbolic or is_symbolic(asked_at):
            return self.atoms.expression(value)
        return Fraction(int(value.numerator), int(value.denominator))

    def text(self, value: Exact) -> str:
        """`value` for a message."""
        shown = self.result(value)
        return f"{shown:.10g}" if isinstance(shown, float) else str(shown)


def _rounded(value: Exact) -> float:
    try:
        return int(value.numerator) / int(value.denominator)
    except OverflowError:
        raise ModelError("a result is too large for a float") from None
