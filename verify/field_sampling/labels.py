"""What a sketch calls things: the case's own symbols, with their values."""

import math
import re
from dataclasses import dataclass
from typing import Any

from verify.case import Case
from verify.case.member import Section, Varying
from verify.expressions import (
    ANGLE,
    AREA,
    SECOND_MOMENT,
    STRESS,
    Dimension,
    Expression,
    tree,
)
from verify.expressions.names import GREEK
from verify.typography import amount

_LONGEST_SYMBOL = 16
_LONGEST_LAW = 40


@dataclass(frozen=True)
class Labeller:
    """Words the values of one case."""

    case: Case

    def factor(self, dimension: Dimension) -> float:
        """The reporting unit, in internal units."""
        return self.case.unit(dimension).factor

    def value(self, number: float, dimension: Dimension) -> str:
        """A number with its unit. Angles are easiest to recognise in degrees."""
        if dimension == ANGLE:
            return f"{amount(math.degrees(number))}°"
        unit = self.case.unit(dimension)
        return amount(number / unit.factor, unit.text)

    def named(self, typed: Expression, number: Any, dimension: Dimension, usual: str = "") -> str:
        """Such as "L/2 = 600 mm"; for a value that varies, its law.

        A value that the case gives no symbol takes the `usual` one, if there is one.
        """
        if isinstance(number, Varying):
            return _spelt(typed.text) if len(typed.text) <= _LONGEST_LAW else "varying"
        shown = self.value(number, dimension)
        if typed.names and len(typed.text) <= _LONGEST_SYMBOL:
            return f"{_spelt(typed.text)} = {shown}"
        return f"{usual} = {shown}" if usual else shown

    def size(self, typed: Expression, number: Any, dimension: Dimension) -> str:
        """Likewise for a load, whose arrow shows its sense: "-P" reads "P = 2000 N"."""
        if isinstance(number, Varying) or number >= 0:
            return self.named(typed, number, dimension)
        text = typed.text.strip()
        signed = text.startswith(("-", "−")) and not isinstance(typed.tree, tree.Sum)
        shown = self.value(-number, dimension)
        if signed and typed.names and len(text) <= _LONGEST_SYMBOL:
            return f"{_spelt(text[1:].strip())} = {shown}"
        return shown

    def section(self, typed: Section[Expression], own: Section[Any], base: Section[Any]) -> str:
        """What sets a segment's section apart from the `base` one."""
        dimensions = {"I": SECOND_MOMENT, "E": STRESS, "A": AREA}
        for key, dimension in dimensions.items():
            number = getattr(own, key)
            if number is not None and number != getattr(base, key):
                if isinstance(number, Varying):
                    return f"{key} varies"
                text = self.named(getattr(typed, key), number, dimension)
                return text if text.startswith(key) and "=" in text else f"{key} = {text}"
        return ""


def _spelt(text: str) -> str:
    text = re.sub(r"[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), text)
    return text.replace("**", "^").replace("*", "·").replace("-", "−")
