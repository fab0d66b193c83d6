"""Telling the values that vary along a member from those that do not."""

from __future__ import annotations

from typing import Any

from analytic.model import Number, Polynomial, Varying
from analytic.numbers import is_symbolic


def position_symbol(value: Varying) -> Any:
    """The SymPy symbol named `s` in `value`, or None."""
    symbols = getattr(value, "free_symbols", ())
    return next((symbol for symbol in symbols if symbol.name == "s"), None)


def constant(value: Varying) -> Number | None:
    """The number that `value` is everywhere, or None if it varies."""
    if isinstance(value, float | int):
        return value
    if isinstance(value, Polynomial):
        first, *rest = value.coefficients or (0,)
        return first if all(coefficient == 0 for coefficient in rest) else None
    if is_symbolic(value):
        return value if position_symbol(value) is None else None
    return None if callable(value) else value


def varies(value: Varying) -> bool:
    """Whether `value` depends on the position."""
    return constant(value) is None
