"""A wrong constant, recognised where it is simple: 2, 384/385, π."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.expressions import Expression, tree
from verify.judging.formulas import Formula
from verify.wording import figure

_IRRATIONALS = (
    (1.0, "", ""),
    (math.pi, "π", ""),
    (1 / math.pi, "", "π"),
    (math.pi**2, "π²", ""),
    (1 / math.pi**2, "", "π²"),
    (math.sqrt(2), "√2", ""),
    (math.sqrt(3), "√3", ""),
)
_CHANCE = 1e-3
"""Fractions p/q match any number to 1/(p q) or so; a match must be this much closer than that."""

_SIMPLE = 64
_LARGEST_TERM = 10_000
_PLAINEST = 16

COMMON = (2.0, 4.0, 8.0, 16.0, 3.0, 1.5, math.pi, 2 * math.pi)
"""The only factors, with their inverses, that are recognised in an inexact fit."""


@dataclass(frozen=True)
class Constant:
    """A positive number in its simplest form; `fraction` is None if it has no simple one."""

    text: str
    fraction: Fraction | None

    @property
    def complexity(self) -> float:
        return math.prod(self.fraction.as_integer_ratio()) if self.fraction else math.inf

    @property
    def is_plain(self) -> bool:
        """Whether it is plain enough to be no accident even at a single point."""
        whole = self.fraction is not None and 1 in self.fraction.as_integer_ratio()
        return whole and self.complexity <= _PLAINEST


def recognise(value: float, precision: float) -> Constant:
    """`precision` is the value's relative uncertainty."""
    for (irrational, above, below), limit in product(_IRRATIONALS, (10, 100, 1000, _LARGEST_TERM)):
        fraction = Fraction(value / irrational).limit_denominator(limit)
        top, bottom = fraction.as_integer_ratio()
        close = abs(fraction * irrational / value - 1) <= precision
        if close and top * bottom * precision <= _CHANCE and top <= _LARGEST_TERM:
            return Constant(_written(top, above, bottom, below), fraction)
    return Constant(_decimal(value, precision), None)


def _decimal(value: float, precision: float) -> str:
    """With enough digits to tell 1.0000012 from 1."""
    least = 2 - math.floor(math.log10(abs(value - 1) or 1))
    return figure(value, max(3, least, min(6, round(-math.log10(precision)))))


def _written(top: int, above: str, bottom: int, below: str) -> str:
    numerator = above if top == 1 and above else f"{top}{above}"
    if bottom == 1:
        return f"{numerator}/{below}" if below else numerator
    return f"{numerator}/({bottom}{below})" if below else f"{numerator}/{bottom}"


def cause(ratio: float, precision: float, formula: Formula | None = None) -> Cause:
    """The formula gives `ratio` times the true value. Its own constant is quoted if it has one."""
    constant = recognise(ratio, precision)
    root = formula.tree if isinstance(formula, Expression) else tree.Number(Fraction(1))
    # To one who typed 0.318, the fraction 159/500 says nothing.
    in_decimals = any(isinstance(n, tree.Number) and n.value % 1 for n in tree.walk(root))
    times = (
        _decimal(ratio, precision)
        if in_decimals and constant.complexity > _SIMPLE
        else constant.text
    )
    clause = f"the formula is off by a constant factor: it gives {times} times the true value"
    typed = _coefficient(root)
    if typed != 1 and 0 < typed / ratio < math.inf:
        right, wrong = recognise(typed / ratio, precision), recognise(typed, 1e-12)
        as_fraction = right.fraction and wrong.fraction and not in_decimals
        shown = wrong.text if as_fraction else figure(typed, 6)
        if right.text != shown:
            clause += f", so its constant should be {right.text}, not {shown}"
    if constant.complexity <= _SIMPLE:
        return Cause("factor", clause, causes.SIMPLE_FACTOR)
    return Cause("factor", clause, causes.FRACTION if constant.fraction else causes.ANY_FACTOR)


def _coefficient(node: tree.Node) -> float:
    """The size of the pure numbers that multiply and divide the whole of a tree."""
    if tree.is_pure_number(node):
        return abs(float(Expression("", node).evaluate({}))) or 1.0
    if isinstance(node, tree.Negate):
        return _coefficient(node.operand)
    if isinstance(node, tree.Product):
        above, below = map(_coefficient, node.factors), map(_coefficient, node.divisors)
        return math.prod(above) / math.prod(below)
    return 1.0
