"""Terms that are no polynomials, such as a sine load or a taper's 1/I(s), integrated by SymPy."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import sympy

from analytic.beam.brackets import Bracket, NoClosedFormError, Series
from analytic.positions import Line
from analytic.ratio import Exact

POSITION = sympy.Dummy("s", positive=True)

_NOT_CLOSED = (sympy.Integral, sympy.Piecewise, sympy.RootSum, sympy.meijerg, sympy.hyper, sympy.I)


@dataclass(frozen=True)
class Smooth:
    """`expression`, a function of POSITION, from `at` to `end`; zero elsewhere."""

    expression: Any
    at: Exact
    end: Exact
    line: Line

    def scaled(self, factor: Exact) -> Smooth:
        """This term times a constant."""
        return replace(self, expression=self.expression * self._sympy(factor))

    def window(self, start: Exact, end: Exact) -> Series:
        """This term between two places, and zero elsewhere."""
        start = start if self.line.compare(start, self.at) > 0 else self.at
        end = end if self.line.compare(end, self.end) < 0 else self.end
        return [replace(self, at=start, end=end)] if self.line.compare(start, end) < 0 else []

    def times(self, series: Series) -> Series:
        """This term times each of `series`."""
        result: Series = []
        for term in series:
            if isinstance(term, Bracket):
                power = (POSITION - self._sympy(term.at)) ** term.power
                factor, end = self._sympy(term.coefficient) * power, self.end
            else:
                factor, end = term.expression, term.end
            result += replace(self, expression=self.expression * factor).window(term.at, end)
        return result

    def integral(self) -> Series:
        """The integral up to x: a smooth term, and then the constant it has reached."""
        start = self._sympy(self.at)
        symbols = (self.expression.free_symbols | start.free_symbols) - {POSITION}
        twins = self.line.numbers.signs.stand_ins(symbols)
        found = _integral_from(self.expression.xreplace(twins), start.xreplace(twins))
        grown = replace(self, expression=found.xreplace({v: k for k, v in twins.items()}))
        if self.end is self.line.extent:
            return [grown]
        return [grown, Bracket(grown.formula_at(self.end), self.end, 0)]

    def value_at(self, x: Exact, past: bool) -> Exact:
        """The value just past `x`, or just before it."""
        begun = self.line.compare(self.at, x) < int(past)
        # Equilibrium is read just past the far end, where shear and moment still have their values.
        if begun and (self.end is self.line.extent or self.line.compare(self.end, x) >= int(past)):
            return self.formula_at(x)
        return 0

    def formula_at(self, x: Exact) -> Exact:
        """`expression` at `x`, wherever that is."""
        return self.line.numbers.peek(_substituted(self.expression, self._sympy(x)))

    def _sympy(self, value: Exact) -> Any:
        return self.line.numbers.atoms.expression(value)


def in_position(expression: Any) -> Any:
    """`expression` with POSITION for the symbol named s, and its floats as exact rationals."""
    names = {symbol: POSITION for symbol in expression.free_symbols if symbol.name == "s"}
    floats = {number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}
    return expression.xreplace(names | floats)


def _substituted(expression: Any, position: Any) -> Any:
    value = expression.xreplace({POSITION: position})
    value = value.replace(
        lambda part: part.is_Function and len(part.args) == 1,
        lambda call: call.func(sympy.cancel(call.args[0])),
    )
    if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.I):
        raise NoClosedFormError(f"the closed form is singular at {position}")
    return value


def _integral_from(expression: Any, start: Any) -> Any:
    total = sympy.Integer(0)
    for term in sympy.Add.make_args(sympy.expand_mul(expression)):
        constant, varying = term.as_independent(POSITION, as_Add=False)
        total += constant * _antiderivative(varying)
    for logarithm in total.atoms(sympy.log):
        # SymPy may give log(s - 2L). Where its factor is constant, scaling the argument to 1 at
        # the start changes only the constant of integration, and keeps it real and free of units.
        argument, marker = logarithm.args[0], sympy.Dummy()
        marked = total.xreplace({logarithm: marker})
        if argument.has(POSITION) and not sympy.expand(marked.diff(marker)).has(POSITION, marker):
            scaled = sympy.cancel(argument / _substituted(argument, start))
            total = marked.xreplace({marker: sympy.log(scaled)})
    return total - _substituted(total, start)


@lru_cache(maxsize=256)
def _antiderivative(expression: Any) -> Any:
    if expression.has(sympy.Abs, sympy.Min, sympy.Max, sympy.sign, sympy.floor, sympy.Heaviside):
        found = sympy.Integral(expression, POSITION)
    elif expression.is_rational_function(POSITION):
        found = sympy.integrate(sympy.apart(expression, POSITION), POSITION, conds="none")
    else:
        found = sympy.integrate(expression, POSITION, conds="none")
    if found.has(*_NOT_CLOSED):
        shown = expression.xreplace({POSITION: sympy.Symbol("s")})
        raise NoClosedFormError(f"{shown} has no integral in closed form")
    return found
