"""Turning a body's expressions into numbers, and collecting what is wrong with them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from verify.case.member import POSITION, Number, Varying
from verify.case.reporting_units import ReportingUnits
from verify.expressions import Dimension, Expression, ExpressionError

SMALLEST, LARGEST = 1e-50, 1e50
"""The limits on a body's sizes. Products such as P·L³/(E·I) then stay within floating point."""


def positive_rule(size: float) -> str:
    """The rule that a size below `SMALLEST` breaks."""
    return "must be positive" if size <= 0 else f"must be at least {SMALLEST:g}"


@dataclass(frozen=True)
class Evaluation:
    """The parameters' values at one sample, and the problems found with them so far."""

    values: Mapping[str, float]
    theory: str
    units: ReportingUnits
    problems: list[str] = field(default_factory=list)

    def report(self, place: str, cause: str) -> None:
        problem = f"{place}: {cause}"
        if problem not in self.problems:
            self.problems.append(problem)

    def number(self, expression: Expression) -> float:
        """The value, or NaN if it rests on something whose problem has been reported."""
        if not expression.names <= self.values.keys():
            return math.nan
        try:
            return float(expression.evaluate(self.values))
        except ExpressionError as error:
            self.report(f'"{expression.text}"', str(error))
            return math.nan

    def value(self, expression: Expression) -> Number:
        """As `number`, but an expression in the position `s` gives a function of it."""
        if expression.names - self.values.keys() == {POSITION}:
            return Varying(expression, self.values)
        if abs(number := self.number(expression)) > LARGEST:
            self.report(f'"{expression.text}"', f"{number:g} is above the limit of {LARGEST:g}")
            return math.nan
        return number

    def show(self, value: float, dimension: Dimension) -> str:
        """A value with its unit, for a message."""
        return self.units.show(value, dimension)
