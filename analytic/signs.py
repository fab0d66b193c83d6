"""The sign of a symbolic quantity: from nominal values, or from what is evident.

Evident are SymPy's own assumptions, that the symbols in sizes and positions are positive, and the
facts a model implies, such as L - a ≥ 0 for a load at a on a beam of length L.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import sympy

from analytic.atoms import Atoms, generic
from analytic.errors import ModelError, listing
from analytic.ratio import Exact, Ratio

Point: TypeAlias = Mapping[Any, Any]
"""A rational value for each symbol."""

_Terms: TypeAlias = dict[tuple[tuple[int, int], ...], Exact]
"""A polynomial: the coefficient of each monomial, written as (variable, power) pairs."""

_DEPTH = 4
_PROBES = 100
_NUDGE = sympy.Rational(1, 10**30)


class Signs:
    """What one problem knows about its symbols."""

    def __init__(self, atoms: Atoms, nominal: Mapping[Any, Any]) -> None:
        self._atoms = atoms
        self.nominal = {symbol: _rational(symbol, value) for symbol, value in nominal.items()}
        self._sizes: set[Any] = set()
        self._facts: list[Ratio] = []

    def note_size(self, value: Ratio) -> None:
        """The symbols of `value` are positive, unless they are declared otherwise."""
        self._sizes.update(
            symbol
            for symbol in self._atoms.symbols(value)
            if symbol.is_positive is not False and self.nominal.get(symbol, 1) > 0
        )

    def note_fact(self, value: Exact) -> None:
        """`value` is not negative."""
        if isinstance(value, Ratio) and value not in self._facts:
            self._facts.append(value)

    def of(self, value: Ratio) -> int | None:
        """-1, 0 or 1, or None if nothing settles it."""
        if self._atoms.vanishes(value):
            return 0
        symbols = self._atoms.symbols(value)
        if not symbols <= self.nominal.keys():
            return self.evident(value)
        if number := self._atoms.evaluate(value, self.nominal):
            return 1 if number > 0 else -1
        # Equal only at the nominal point: either order is right there, so long as it is kept to.
        nudged = {symbol: self.nominal[symbol] + _NUDGE * generic(symbol) for symbol in symbols}
        if sign := self.evident(value):
            return sign
        number = self._atoms.evaluate(value, nudged)
        return None if not number else 1 if number > 0 else -1

    def evident(self, value: Ratio) -> int | None:
        """The sign that `value` has wherever the model makes sense, if that can be shown."""
        terms = self._terms(value)
        if terms is None:
            return None
        facts = [fact for fact in map(self._terms, self._facts) if fact]
        for sign in (1, -1):
            if _follows({monomial: sign * c for monomial, c in terms.items()}, facts, _DEPTH):
                return sign
        return None

    def at_nominal(self, value: Ratio) -> Exact:
        """`value` at the nominal point."""
        if missing := self._atoms.symbols(value) - self.nominal.keys():
            raise ModelError(f"a number is needed here: give nominal values for {listing(missing)}")
        return self.at(value, self.nominal)

    def at(self, value: Exact, point: Point) -> Exact:
        """`value` as a rational, with its symbols set to `point`."""
        number = self._atoms.evaluate(value, point)
        if number is None:
            raise ModelError(
                "a result has no real value: give nominal values that the model allows"
            )
        return number

    def probes(self, symbols: set[Any]) -> Iterator[Point]:
        """The nominal point; or, if that leaves symbols open, many points that the model allows."""
        if symbols <= self.nominal.keys():
            yield self.nominal
            return
        symbols = symbols.union(*map(self._atoms.symbols, self._facts))
        unknown = sorted(symbols - self.nominal.keys(), key=str)
        generator, found = random.Random(0), 0
        for _ in range(100 * _PROBES):
            point = self.nominal | {symbol: self._draw(symbol, generator) for symbol in unknown}
            if all((self._atoms.evaluate(fact, point) or 0) > 0 for fact in self._facts):
                yield point
                if (found := found + 1) == _PROBES:
                    return
        raise ModelError(f"give nominal values for {listing(unknown)}")

    def _draw(self, symbol: Any, generator: random.Random) -> Any:
        sign = self._atom_sign(symbol) or generator.choice((1, -1))
        decades = generator.choice((0.3, 1, 2))
        return sign * sympy.Rational(10 ** generator.uniform(-decades, decades))

    def stand_ins(self, symbols: set[Any]) -> dict[Any, Any]:
        """A twin declared positive for each of `symbols` known to be so, for SymPy to work with."""
        return {
            symbol: sympy.Dummy(symbol.name, positive=True)
            for symbol in sorted(symbols, key=str)
            if not symbol.is_positive and (symbol in self._sizes or self.nominal.get(symbol, 0) > 0)
        }

    def _atom_sign(self, atom: Any) -> int | None:
        # A power that is an atom is a root, which is real and so not negative.
        if atom in self._sizes or atom.is_Pow or atom.is_nonnegative:
            return 1
        return -1 if atom.is_nonpositive else None

    def _terms(self, value: Ratio) -> _Terms | None:
        """A polynomial with the sign of `value`, in positive variables and rationals."""
        terms: _Terms = {}
        for powers, coefficient in (value.numerator * value.denominator).terms():
            monomial = []
            for index, power in ((i, int(n)) for i, n in enumerate(powers) if n):
                atom = self._atoms.listed[index]
                if atom.is_number:
                    coefficient *= self.at_nominal(Ratio.variable(index)) ** power
                    continue
                sign = 1 if power % 2 == 0 else self._atom_sign(atom)
                if sign is None:
                    return None
                coefficient *= sign
                monomial.append((index, power))
            terms[tuple(monomial)] = terms.get(tuple(monomial), 0) + coefficient
        return terms


def _follows(terms: _Terms, facts: list[_Terms], depth: int) -> bool:
    """Whether `terms` is a sum of positive monomials and positive multiples of `facts`."""
    negative = next((monomial for monomial, c in terms.items() if c < 0), None)
    if negative is None:
        return True
    for fact in facts if depth else ():
        if fact.get(negative, 0) < 0:
            share = terms[negative] / fact[negative]
            rest = {m: terms.get(m, 0) - share * fact.get(m, 0) for m in terms | fact}
            if _follows(rest, facts, depth - 1):
                return True
    return False


def _rational(symbol: Any, value: Any) -> Any:
    try:
        number = sympy.sympify(value, strict=True)
        return number if number.is_Rational else sympy.Rational(number.evalf(80))
    except (TypeError, ValueError):
        raise ModelError(f"the nominal value of {symbol} must be a number, not {value!r}") from None
