"""Rational functions in lowest terms, on FLINT's polynomials.

Their variables are anonymous here; `analytic.atoms` knows what each stands for. A result that
comes out constant is a plain `fmpq`, so numbers and symbols share one code path.
"""

from __future__ import annotations

from typing import Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx

Exact: TypeAlias = Any
"""An `fmpq` or a `Ratio`. The two mix with each other and with int under + - * / and **."""

ZERO: Exact = fmpq(0)
ONE: Exact = fmpq(1)

_BLOCK = 8


class Ratio:
    """numerator / denominator, coprime, not constant, with a monic denominator."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: Any, denominator: Any) -> None:
        self.numerator = numerator
        self.denominator = denominator

    @classmethod
    def variable(cls, index: int) -> Ratio:
        """The variable numbered `index`. Rings grow in blocks, so operands seldom need moving."""
        ring = fmpq_mpoly_ctx.get(("x", (index // _BLOCK + 1) * _BLOCK))
        return cls(ring.gen(index), ring.constant(1))

    def variables(self) -> list[int]:
        """The numbers of the variables that occur."""
        degrees = zip(self.numerator.degrees(), self.denominator.degrees(), strict=True)
        return [index for index, (above, below) in enumerate(degrees) if above or below]

    def _beside(self, other: Ratio) -> tuple[Any, Any, Any, Any]:
        """Both numerators and denominators, in the larger of the two rings."""
        parts = self.numerator, self.denominator, other.numerator, other.denominator
        mine, theirs = self.numerator.context(), other.numerator.context()
        if mine is theirs:
            return parts
        ring = mine if mine.nvars() > theirs.nvars() else theirs
        a, b, c, d = (part.project_to_context(ring) for part in parts)
        return a, b, c, d

    def __add__(self, other: Exact) -> Exact:
        if not isinstance(other, Ratio):
            return Ratio(self.numerator + self.denominator * other, self.denominator)
        a, b, c, d = self._beside(other)
        if b == d:
            return quotient(a + c, b)
        shared = b.gcd(d)
        b, d = b / shared, d / shared
        # Both are in lowest terms, so only what their denominators share can cancel.
        numerator = a * d + c * b
        common = numerator.gcd(shared)
        return _lowest(numerator / common, b * d * (shared / common))

    def __mul__(self, other: Exact) -> Exact:
        if not isinstance(other, Ratio):
            return Ratio(self.numerator * other, self.denominator) if other else ZERO
        a, b, c, d = self._beside(other)
        if not d.is_one():
            a, d = _coprime(a, d)
        if not b.is_one():
            c, b = _coprime(c, b)
        return _lowest(a * c, b * d)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Ratio:
        return Ratio(-self.numerator, self.denominator)

    def __sub__(self, other: Exact) -> Exact:
        return self + -other

    def __rsub__(self, other: Exact) -> Exact:
        return -self + other

    def __truediv__(self, other: Exact) -> Exact:
        return self * (ONE / other)

    def __rtruediv__(self, other: Exact) -> Exact:
        lead = self.numerator.leading_coefficient()
        return Ratio(self.denominator / lead, self.numerator / lead) * other

    def __pow__(self, power: int) -> Exact:
        if power <= 0:
            return (1 / self) ** -power if power else ONE
        return Ratio(self.numerator**power, self.denominator**power)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio):
            return False
        a, b, c, d = self._beside(other)
        return bool(a == c and b == d)

    def __repr__(self) -> str:
        return f"({self.numerator})/({self.denominator})"


def quotient(numerator: Any, denominator: Any = None) -> Exact:
    """numerator / denominator in lowest terms, for two polynomials of one ring."""
    if numerator.is_zero():
        return ZERO
    if denominator is None:
        denominator = numerator.context().constant(1)
    if denominator.is_one():
        return _lowest(numerator, denominator)
    lead = denominator.leading_coefficient()
    return _lowest(*_coprime(numerator / lead, denominator / lead))


def _coprime(first: Any, second: Any) -> tuple[Any, Any]:
    """FLINT's greatest common divisor is monic, so a monic polynomial stays so."""
    shared = first.gcd(second)
    return (first, second) if shared.is_one() else (first / shared, second / shared)


def _lowest(numerator: Any, denominator: Any) -> Exact:
    if denominator.is_one() and numerator.is_constant():
        return numerator.leading_coefficient()
    return Ratio(numerator, denominator)
