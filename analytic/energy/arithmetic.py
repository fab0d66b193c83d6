"""What the energy method asks of its numbers, and the numbers it uses for float input."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from numbers import Rational, Real
from typing import Any, Protocol, TypeAlias, TypeVar

from flint import arb, arb_mat, fmpq

from analytic.errors import ModelError
from analytic.model import Number
from analytic.numbers import Numbers, is_symbolic
from analytic.precision import WorkingPrecision
from analytic.ratio import Exact

Scalar: TypeAlias = Any
"""A number of the arithmetic in use. It mixes with int under + - * and /."""

Rows: TypeAlias = Sequence[Sequence[Scalar]]
T = TypeVar("T")

ROUNDING = 1e-9
"""Inexact quantities that differ by less than this share of their scale are taken as equal."""

SPARE_BITS = 100
MOST_BITS = 1 << 17


class Arithmetic(Protocol):
    """Numbers with sines and cosines. `numbers` orders the positions, whatever the arithmetic."""

    numbers: Numbers

    def working(self) -> AbstractContextManager[None]:
        """The context in which scalars may be combined."""

    def number(self, value: Number) -> Scalar:
        """One of the model's numbers as a scalar."""

    def positive(self, value: Number, what: str) -> Scalar:
        """The same, for a size that must be positive."""

    def position(self, value: Number) -> Number:
        """A position in the form in which it is to be ordered."""

    def turn(self) -> tuple[Number, Scalar]:
        """2π, as a position and as a scalar."""

    def at(self, place: Exact) -> Scalar:
        """An ordered place as a scalar."""

    def cos_sin(self, angle: Scalar) -> tuple[Scalar, Scalar]:
        """The cosine and the sine."""

    def sqrt(self, value: Scalar) -> Scalar:
        """The positive square root."""

    def log(self, value: Scalar) -> Scalar:
        """The natural logarithm."""

    def estimate(self, value: Scalar) -> float:
        """The value as a float, at typical values of any symbols."""

    def negligible(self, value: Scalar, scale: float) -> bool:
        """Whether `value` is zero; for inexact input, whether it is rounding beside `scale`."""

    def solve(self, rows: Rows, right: Sequence[Scalar]) -> list[Scalar]:
        """The z with rows · z = right. Short rows end in zeros."""

    def result(self, value: Scalar, asked_at: Number = 0) -> Number:
        """A scalar as the caller gets it."""


class ImpreciseError(ArithmeticError):
    """Cancellation has used up the working precision."""


class Balls:
    """Arb's numbers, each of which carries a bound on its own error.

    `bits` is the working precision, and `spare` how many of them a solution must still have.
    """

    def __init__(
        self, bits: int, spare: int = SPARE_BITS, symbols: Mapping[Any, Number] | None = None
    ) -> None:
        self.numbers = Numbers()
        self._bits = bits
        self._spare = spare
        self._symbols = symbols or {}

    def working(self) -> WorkingPrecision:
        return WorkingPrecision(self._bits)

    def number(self, value: Number) -> arb:
        if isinstance(value, float):
            if not math.isfinite(value):
                raise ModelError(f"{value} is not a finite number")
            return arb(value)
        if isinstance(value, int | arb | fmpq):
            return arb(value)
        if is_symbolic(value):
            return self._evaluated(value)
        if isinstance(value, Rational):
            return arb(int(value.numerator)) / int(value.denominator)
        if hasattr(value, "_mpf_") and math.isfinite(value):
            return arb(value)
        if isinstance(value, Real):
            return self.number(float(value))
        raise ModelError(f"{value!r} is not a real number")

    def _evaluated(self, expression: Any) -> arb:
        number = expression.xreplace(self._symbols)
        number = number.evalf(self._bits // 3 + 10) if is_symbolic(number) else number
        if is_symbolic(number) and not (number.is_Number and number.is_finite):
            raise ModelError(f"{expression} is not a finite real number")
        return arb(0) if number == 0 else arb(number)

    def positive(self, value: Number, what: str) -> arb:
        number = self.number(value)
        if not number > 0:
            raise ModelError(f"{what} must be positive, not {float(number):.10g}")
        return number

    def position(self, value: Number) -> float:
        return value if type(value) is float else float(self.number(value))

    def turn(self) -> tuple[float, arb]:
        return math.tau, 2 * arb.pi()

    def at(self, place: Exact) -> arb:
        return arb(place)

    def cos_sin(self, angle: arb) -> tuple[arb, arb]:
        sin, cos = angle.sin_cos()
        return cos, sin

    def sqrt(self, value: arb) -> arb:
        return value.sqrt()

    def log(self, value: arb) -> arb:
        return value.log()

    def estimate(self, value: Scalar) -> float:
        return float(value)

    def negligible(self, value: Scalar, scale: float) -> bool:
        return abs(self.result(value)) <= ROUNDING * scale

    def solve(self, rows: Rows, right: Sequence[Scalar]) -> list[arb]:
        size = len(rows)
        # A true solution may well hold zeros, which have no relative accuracy. This arbitrary
        # right-hand side gives none, so its error bounds show how many bits the matrix costs.
        probe = [1 / (index + math.e) for index in range(size)]
        try:
            found = _matrix(rows).solve(_matrix([probe, right]).transpose(), algorithm="lu")
        except ZeroDivisionError:
            raise ImpreciseError from None
        if any(found[row, 0].rel_accuracy_bits() < self._spare for row in range(size)):
            raise ImpreciseError
        return [found[row, 1] for row in range(size)]

    def result(self, value: Scalar, asked_at: Number = 0) -> float:
        # What cannot be told from zero at this precision is zero by symmetry or by a support.
        if isinstance(value, arb) and value.rel_accuracy_bits() <= 0:
            return 0.0
        if not math.isfinite(number := float(value)):
            raise ModelError("a result is too large for a float")
        return number


def _matrix(rows: Rows) -> Any:
    """Rows as an Arb matrix; short rows end in zeros. Setting entries beats passing a list."""
    matrix: Any = arb_mat(len(rows), max(map(len, rows)))
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            matrix[i, j] = entry
    return matrix


def with_enough_bits(bits: int, attempt: Callable[[int], T]) -> T:
    """The result of `attempt(bits)`, with the precision doubled until it suffices."""
    while bits <= MOST_BITS:
        try:
            with WorkingPrecision(bits):
                return attempt(bits)
        except ImpreciseError:
            bits *= 2
    raise ModelError(f"the member's equations are singular to {MOST_BITS} bits")
