"""The four kinds of number an expression can be evaluated in.

All are real: whatever would be complex, infinite or undefined raises ArithmeticError or
ValueError, which evaluation turns into an ExpressionError.
"""

import math
import sys
from contextlib import AbstractContextManager, nullcontext
from fractions import Fraction
from functools import cached_property
from importlib import import_module
from typing import Any

from verify.expressions.limits import MAX_EXACT_BITS

DIGITS = 40
_LARGEST = sys.float_info.max


class Arithmetic:
    """Python floats, and the steps that the other kinds of number do differently."""

    name = "FLOAT"
    module = "math"

    @cached_property
    def library(self) -> Any:
        return import_module(self.module)

    def number(self, value: Any) -> Any:
        """Bring a literal, a parameter's value or a solver's answer into this arithmetic."""
        return float(value)

    def power(self, base: Any, exponent: Any) -> Any:
        return math.pow(base, exponent)

    def checked(self, value: Any) -> Any:
        """The value, if it is real and finite."""
        if not math.isfinite(value):
            raise OverflowError
        return value

    def context(self) -> AbstractContextManager[Any]:
        """The library settings to evaluate under."""
        return nullcontext()

    def __reduce__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return self.name


class _Array(Arithmetic):
    name = "ARRAY"
    module = "numpy"

    def number(self, value: Any) -> Any:
        return self.library.asarray(value, dtype=float)[()]

    def power(self, base: Any, exponent: Any) -> Any:
        return base**exponent

    def checked(self, value: Any) -> Any:
        if not self.library.isfinite(value).all():
            raise ValueError
        return value

    def context(self) -> AbstractContextManager[Any]:
        state: AbstractContextManager[Any] = self.library.errstate(all="raise", under="ignore")
        return state


class _Precise(Arithmetic):
    name = "PRECISE"
    module = "mpmath"

    def number(self, value: Any) -> Any:
        if isinstance(value, Fraction):
            return self.library.mpf(value.numerator) / value.denominator
        return self.library.mpmathify(value)

    def power(self, base: Any, exponent: Any) -> Any:
        return self.checked(base**exponent)

    def checked(self, value: Any) -> Any:
        if isinstance(value, self.library.mpc):
            raise ValueError
        if not abs(value) <= _LARGEST:
            raise OverflowError
        return value

    def context(self) -> AbstractContextManager[Any]:
        digits: AbstractContextManager[Any] = self.library.workdps(DIGITS)
        return digits


class _Symbolic(Arithmetic):
    name = "SYMBOLIC"
    module = "sympy"

    def number(self, value: Any) -> Any:
        if isinstance(value, float):
            value = Fraction(repr(float(value)))
        if isinstance(value, int | Fraction):
            return self.library.Rational(value.numerator, value.denominator)
        return value

    def power(self, base: Any, exponent: Any) -> Any:
        if exponent.is_Rational:
            rationals = base.atoms(self.library.Rational)
            bits = max((r.p.bit_length() + r.q.bit_length() for r in rationals), default=1)
            # Exact roots of high order are as costly as high powers.
            if bits * max(abs(exponent.p), exponent.q) > MAX_EXACT_BITS:
                exponent = exponent.evalf(DIGITS)
        return self.checked(base**exponent)

    def checked(self, value: Any) -> Any:
        sympy = self.library
        if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
            raise ZeroDivisionError
        if value.is_number and value.is_real is False:
            raise ValueError
        if value.is_Number and abs(value) > _LARGEST:
            raise OverflowError
        return value


FLOAT = Arithmetic()
ARRAY = _Array()
PRECISE = _Precise()
SYMBOLIC = _Symbolic()
