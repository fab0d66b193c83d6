"""Exact arithmetic for rings: rational functions of the symbols, π and some sines and cosines."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from functools import cached_property
from typing import Any

import sympy

from analytic.energy.arithmetic import ROUNDING, Rows
from analytic.errors import ModelError
from analytic.linear import solve_linear
from analytic.model import Number
from analytic.numbers import Numbers, is_inexact
from analytic.ratio import ONE, Exact, Ratio
from analytic.ring.trigonometry import tidy


class Symbols:
    """The `Arithmetic` of exact input. `symbols` are all those of the ring."""

    def __init__(self, nominal: Mapping[Any, Number], symbols: set[Any]) -> None:
        self.numbers = Numbers(nominal)
        # A ring's results hold π or a sine whatever its input is, so they are always SymPy's.
        self.numbers.symbolic = True
        self.symbols = symbols

    def working(self) -> nullcontext[None]:
        return nullcontext()

    def number(self, value: Number) -> Exact:
        return self.numbers.exact(value)

    def positive(self, value: Number, what: str) -> Exact:
        return self.numbers.positive(value, what)

    def position(self, value: Number) -> Number:
        return value

    def turn(self) -> tuple[Number, Exact]:
        return 2 * sympy.pi, self.number(2 * sympy.pi)

    def at(self, place: Exact) -> Exact:
        return place

    def expression(self, value: Exact) -> Any:
        """`value` in SymPy, as it stands."""
        return self.numbers.atoms.expression(value)

    def cos_sin(self, angle: Exact) -> tuple[Exact, Exact]:
        """By the addition formulas, so that each symbol's share of the angle has its own pair."""
        cos, sin = ONE, 0 * ONE
        for term in sympy.Add.make_args(self.expression(angle).expand()):
            if (term / sympy.pi).is_Rational:
                term = (term / sympy.pi) % 2 * sympy.pi
            c, s = self.number(sympy.cos(term)), self.number(sympy.sin(term))
            cos, sin = cos * c - sin * s, sin * c + cos * s
        return cos, sin

    def sqrt(self, value: Exact) -> Exact:
        return self.number(sympy.sqrt(sympy.together(self.expression(value))))

    def log(self, value: Exact) -> Exact:
        return self.number(sympy.log(self.numbers.result(value)))

    @cached_property
    def typical(self) -> Mapping[Any, Any]:
        """The nominal values, completed with others that the model allows."""
        return next(self.numbers.signs.probes(self.symbols))

    def estimate(self, value: Exact) -> float:
        if isinstance(value, Ratio):
            point = self.typical if self.numbers.atoms.symbols(value) else {}
            value = self.numbers.atoms.evaluate(value, point)
        if value is None:
            raise ModelError("the ring has no real solution at the nominal values of its symbols")
        return float(value)

    def negligible(self, value: Exact, scale: float) -> bool:
        if self.numbers.is_zero(value):
            return True
        return self.numbers.inexact and abs(self.estimate(value)) <= ROUNDING * scale

    def solve(self, rows: Rows, right: Sequence[Exact]) -> list[Exact]:
        square = [[ONE * entry for entry in (*row, *[0] * (len(rows) - len(row)))] for row in rows]
        found = solve_linear(square, [ONE * entry for entry in right], self.numbers)
        if found is None:
            raise ModelError("the ring's equations are singular")
        return found

    def result(self, value: Exact, asked_at: Number = 0) -> Number:
        if self.numbers.is_zero(value):
            value = 0
        elif isinstance(value, Ratio) and not (self.numbers.inexact or is_inexact(asked_at)):
            value = tidy(value, self.numbers.atoms)
        return self.numbers.result(ONE * value, asked_at)
