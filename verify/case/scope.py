"""The parameters as the rest of a case sees them: names, nominal values and dimensions."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from verify.case.schema import describe
from verify.expressions import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NONE,
    STRESS,
    Dimension,
    Expression,
    ExpressionError,
    Signature,
    tree,
)
from verify.expressions.functions import FUNCTIONS

# Leaves room for a full turn that has been rounded up, such as 6.2832.
_LARGEST_BARE_ANGLE = 2 * math.pi * 1.001
_RADIANS = re.compile(r"\b(pi|rad)\b")
_WORDS = (
    (LENGTH, "a length"),
    (FORCE, "a force"),
    (MOMENT, "a moment"),
    (STRESS, "a force per area"),
    (FORCE / LENGTH, "a force per length"),
    (LENGTH**2, "an area"),
    (LENGTH**4, "a second moment of area"),
    (NONE / LENGTH, "a curvature"),
    (FREQUENCY, "a frequency"),
)


@dataclass
class Scope:
    """`names` are all that were declared; only those that could be read have `values`.

    The dimension of a parameter that is a bare zero is None: it fits anywhere. `adopted` holds
    the dimension of the first place where such a parameter stood.
    """

    names: frozenset[str] = frozenset()
    values: dict[str, float] = field(default_factory=dict)
    dimensions: dict[str, Dimension | None] = field(default_factory=dict)
    adopted: dict[str, Dimension] = field(default_factory=dict)
    definitions: dict[str, Expression] = field(default_factory=dict)
    _in_radians: set[str] = field(default_factory=set)

    def define(
        self, name: str, expression: Expression, value: float, dimension: Dimension | None
    ) -> None:
        self.definitions[name] = expression
        self.values[name] = value
        self.dimensions[name] = dimension
        if (dimension or NONE).matches(NONE) and self._states_radians(expression):
            self._in_radians.add(name)

    def discard(self, name: str) -> None:
        """Treat a parameter, and those that follow from it, as unreadable from here on."""
        del self.values[name]
        for other, expression in self.definitions.items():
            if not expression.names <= self.values.keys():
                self.values.pop(other, None)

    def knows(self, expression: Expression) -> bool:
        return expression.names <= self.values.keys()

    def dimension(
        self,
        expression: Expression,
        also: Mapping[str, Dimension] | None = None,
        functions: Mapping[str, Signature] | None = None,
    ) -> Dimension | None:
        dimensions = {**self.dimensions, **also} if also else self.dimensions
        return expression.dimension(dimensions, functions or {}, self.values)

    def adopt(self, expression: Expression, dimension: Dimension) -> None:
        name = str(expression).removeprefix("-")
        if name in expression.names:
            self.adopted.setdefault(name, dimension)

    def mistaken_for_degrees(self, angle: Expression, value: float) -> str | None:
        """Why this angle is refused, if it is more than a full turn with no unit and no pi."""
        if not abs(value) > _LARGEST_BARE_ANGLE or self._states_radians(angle):
            return None
        return (
            f"{describe(angle.text)} has no unit, so it means {value:g} radians, more than a full "
            f'turn; write degrees as in "{value:g} deg" (or say "rad")'
        )

    def check_angles(self, expression: Expression) -> None:
        """Refuse sin(phi) and the like where phi is a bare 30, as the parser refuses sin(30)."""
        for node in tree.walk(expression.tree):
            if isinstance(node, tree.Call) and FUNCTIONS[node.name].takes == "angle":
                angle = node.arguments[0]
                name = angle.name if isinstance(angle, tree.Name) else ""
                definition = self.definitions.get(name)
                if definition is None or name not in self.values or definition.names:
                    continue
                if cause := self.mistaken_for_degrees(definition, self.values[name]):
                    raise ExpressionError(f"{name} is an angle in {node.name}(), but {cause}")

    def _states_radians(self, expression: Expression) -> bool:
        return (
            expression.has_units
            or bool(_RADIANS.search(str(expression)))
            or not expression.names.isdisjoint(self._in_radians)
        )


def needs_units(dimension: Dimension) -> bool:
    """Whether a value of this dimension makes its case one with units.

    Degrees, rpm and kelvins do not: they convert the same whatever the bare numbers mean.
    """
    return bool(dimension.force or dimension.length)


def in_words(dimension: Dimension) -> str:
    if dimension.matches(NONE):
        return "an angle" if dimension == ANGLE else "a pure number"
    words = next((words for known, words in _WORDS if known.matches(dimension)), None)
    return f"{words} ({dimension})" if words else f"in {dimension}"
