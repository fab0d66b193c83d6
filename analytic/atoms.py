"""The bridge between SymPy and `Ratio`.

An atom is whatever rational arithmetic cannot look inside: a symbol, π, √2, cos(α). Each becomes
one variable. Only symbolic input imports this module, and with it SymPy.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Mapping
from functools import cache
from math import prod
from typing import Any, TypeAlias

import sympy
from flint import fmpq

from analytic.errors import ModelError
from analytic.ratio import ONE, ZERO, Exact, Ratio, quotient

Sign: TypeAlias = Callable[[Exact], int | None]

_DIGITS = 80
_NOISE = fmpq(1, 10**60)


def rational(value: fmpq) -> Any:
    """An `fmpq` as a SymPy number."""
    return sympy.Rational(int(value.p), int(value.q))


class Atoms:
    """The atoms met in one problem, numbered as `Ratio` numbers its variables."""

    def __init__(self) -> None:
        self.listed: list[Any] = []
        self._variables: dict[Any, Ratio] = {}
        self._symbols: list[tuple[Any, ...]] = []
        self._values: dict[tuple[Any, ...], Exact | None] = {}

    def exact(self, expression: Any) -> Exact:
        """A SymPy expression as an `fmpq` or a `Ratio`."""
        if expression.is_Rational:
            return fmpq(expression.p, expression.q)
        if expression.is_Float:
            return self.exact(sympy.Rational(expression))
        if expression.is_Add:
            return sum(map(self.exact, expression.args), ZERO)
        if expression.is_Mul:
            return prod(map(self.exact, expression.args), start=ONE)
        if expression.is_Pow and expression.exp.is_Integer:
            return self.exact(expression.base) ** int(expression.exp)
        if expression.is_Pow and expression.exp.is_Rational:
            root = expression.base ** sympy.Rational(1, expression.exp.q)
            return self._variable(root) ** int(expression.exp.p)
        return self._variable(expression)

    def _variable(self, atom: Any) -> Ratio:
        if atom not in self._variables:
            if atom.is_number and not (atom.is_real or atom.evalf().is_real):
                raise ModelError(f"{atom} is not a finite real number")
            self._variables[atom] = Ratio.variable(len(self.listed))
            self.listed.append(atom)
            self._symbols.append(tuple(atom.free_symbols))
        return self._variables[atom]

    def within(self, value: Ratio) -> list[Any]:
        """The atoms that occur in `value`."""
        return [self.listed[index] for index in value.variables()]

    def symbols(self, value: Ratio) -> set[Any]:
        """The free symbols of `value`."""
        return {symbol for index in value.variables() for symbol in self._symbols[index]}

    def expression(self, value: Exact) -> Any:
        """`value` in SymPy, as one expanded polynomial over another."""
        if not isinstance(value, Ratio):
            return rational(fmpq(value))
        return self._polynomial(value.numerator) / self._polynomial(value.denominator)

    def _polynomial(self, polynomial: Any) -> Any:
        terms = []
        for powers, coefficient in polynomial.terms():
            pairs = zip(self.listed, powers, strict=False)
            terms.append(sympy.Mul(rational(coefficient), *(a ** int(n) for a, n in pairs if n)))
        return sympy.Add(*terms)

    def factors(self, value: Exact, sign: Sign) -> tuple[Exact, list[tuple[Ratio, int]]]:
        """A constant, and irreducible factors with their powers, positive where `sign` can tell."""
        if not isinstance(value, Ratio):
            return value, []
        constant, factors = ONE, []
        for polynomial, direction in ((value.numerator, 1), (value.denominator, -1)):
            content, parts = polynomial.factor()
            constant *= content**direction
            for part, power in parts:
                turn = -1 if len(part) > 1 and sign(quotient(part)) == -1 else 1
                constant *= turn**power
                factors.append((quotient(part * turn), direction * int(power)))
        return constant, factors

    def factored(self, value: Exact, sign: Sign) -> Any:
        """`value` in SymPy, as the product of its `factors`."""
        if isinstance(value, Ratio) and any(atom.is_Pow for atom in self.within(value)):
            # Here √2·√2 is not 2, but SymPy knows better.
            value = self.exact(self.expression(value))
        constant, factors = self.factors(value, sign)
        powers = [self.expression(factor) ** power for factor, power in factors]
        roots = [part for part in powers if part.is_number and part.is_algebraic]
        if len(roots) > 1 or any(root.is_Pow and root.base.is_Add for root in roots):
            merged = sympy.factor_terms(sympy.expand(sympy.radsimp(sympy.Mul(*roots))))
            powers = [merged, *(part for part in powers if part not in roots)]
        return sympy.Mul(self.expression(constant), *powers)

    def evaluate(self, value: Exact, point: Mapping[Any, Any]) -> Exact | None:
        """`value` at `point`, irrational atoms to 80 digits; None if it has no real value there."""
        if not isinstance(value, Ratio):
            return value
        arguments = self._arguments(value, point)
        if arguments is None or not (below := value.denominator(*arguments)):
            return None
        return value.numerator(*arguments) / below

    def vanishes(self, value: Ratio) -> bool:
        """Whether an identity among the atoms, such as sin² + cos² = 1, makes `value` zero."""
        if len(value.numerator) == 1 or all(atom.is_Symbol for atom in self.within(value)):
            return False
        point = {symbol: generic(symbol) for symbol in self.symbols(value)}
        arguments = self._arguments(value, point)
        if arguments is None:
            return False
        ring = value.numerator.context()
        bound = ring.from_dict({powers: abs(c) for powers, c in value.numerator.terms()})
        return bool(abs(value.numerator(*arguments)) <= _NOISE * bound(*map(abs, arguments)))

    def _arguments(self, value: Ratio, point: Mapping[Any, Any]) -> list[Exact] | None:
        arguments = [ZERO] * value.numerator.context().nvars()
        for index in value.variables():
            key = (index, *map(point.get, self._symbols[index]))
            if key not in self._values:
                number = self.listed[index].xreplace(point)
                number = number if number.is_Rational else number.evalf(_DIGITS)
                self._values[key] = (
                    self.exact(number) if number.is_Number and number.is_finite else None
                )
            arguments[index] = self._values[key]
            if arguments[index] is None:
                return None
        return arguments


@cache
def generic(symbol: Any) -> Any:
    """A number between 1/2 and 1, fixed by the symbol's name, with which nothing coincides."""
    return sympy.Rational(random.Random(symbol.name).randrange(2**47, 2**48), 2**48)
