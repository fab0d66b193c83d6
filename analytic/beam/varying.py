"""Values that may vary along the beam, read into series."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

from analytic.beam.brackets import Bracket, NoClosedFormError, Series, window
from analytic.errors import ModelError
from analytic.model import Intensity, Polynomial, Varying
from analytic.numbers import is_symbolic
from analytic.positions import Line
from analytic.ratio import ZERO, Exact
from analytic.varying import constant, varies


def has_symbols(part: Any) -> bool:
    """Whether any symbol but the position occurs in a beam, or in a part of one."""
    if is_symbolic(part):
        return any(symbol.name != "s" for symbol in part.free_symbols)
    if is_dataclass(part):
        part = vars(part)
    if isinstance(part, Mapping):
        part = list(part.values())
    return isinstance(part, list | tuple) and any(map(has_symbols, part))


def formula(value: Varying, line: Line) -> Any:
    """`value` as a SymPy expression in `smooth.POSITION`."""
    from analytic.beam.smooth import POSITION, in_position

    numbers = line.numbers
    if isinstance(value, Polynomial):
        exact = [numbers.atoms.expression(numbers.exact(c)) for c in value.coefficients]
        return Polynomial(exact)(POSITION)
    if callable(value) and not is_symbolic(value):
        raise NoClosedFormError("a value given as a function has no closed form")
    converted = numbers.exact(value)
    return in_position(value) if is_symbolic(value) else numbers.atoms.expression(converted)


def intensity(value: Intensity, start: Exact, end: Exact, line: Line) -> Series:
    """A distributed quantity that acts from `start` to `end`."""
    numbers = line.numbers
    if isinstance(value, tuple | list):
        if len(value) != 2 or any(map(varies, value)):
            raise ModelError(f"a ramp is two numbers, at its start and at its end, not {value}")
        first, last = (numbers.exact(constant(number)) for number in value)
        terms = [Bracket(first, start, 0), Bracket((last - first) / (end - start), start, 1)]
    elif isinstance(value, Polynomial):
        terms = [Bracket(numbers.exact(c), ZERO, n) for n, c in enumerate(value.coefficients)]
    elif not varies(value):
        terms = [Bracket(numbers.exact(value), start, 0)]
    else:
        return _from_formula(formula(value, line), start, end, line)
    return window([term for term in terms if term.coefficient], start, end, line)


def _from_formula(expression: Any, start: Exact, end: Exact, line: Line) -> Series:
    from analytic.beam.smooth import POSITION, Smooth

    if not expression.is_polynomial(POSITION):
        return [Smooth(expression, start, end, line)]
    coefficients = expression.as_poly(POSITION).all_coeffs()
    return intensity(Polynomial(coefficients[::-1]), start, end, line)
