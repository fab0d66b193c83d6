"""Dimensional analysis of a tree. None stands for a bare zero, which fits any dimension."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.expressions import tree, units
from verify.expressions.arithmetic import FLOAT
from verify.expressions.dimension import NONE, Dimension
from verify.expressions.errors import DimensionError, ExpressionError
from verify.expressions.evaluation import Scope, build
from verify.expressions.functions import FUNCTIONS, Signature
from verify.expressions.printing import excerpt

_LARGEST_DENOMINATOR = 10_000


@dataclass(frozen=True)
class Analysis:
    """The dimensions of the names, the body's functions, and values for names in exponents."""

    dimensions: Mapping[str, Dimension | None]
    functions: Mapping[str, Signature]
    values: Scope

    def of(self, node: tree.Node) -> Dimension | None:
        match node:
            case tree.Number(value):
                return NONE if value else None
            case tree.Name(name):
                return self._name(name)
            case tree.Measure(_, unit):
                return units.dimension_of(unit)
            case tree.Negate(operand):
                return self.of(operand)
            case tree.Sum(terms):
                return self._alike(terms, "added")
            case tree.Product():
                return self._product(node)
            case tree.Power():
                return self._power(node)
            case tree.Call():
                return self._call(node)
            case tree.Query():
                return self._query(node)
        return NONE

    def _name(self, name: str) -> Dimension | None:
        if name not in self.dimensions:
            raise DimensionError(f"the dimension of {name} is not known here")
        return self.dimensions[name]

    def _alike(self, parts: Sequence[tree.Node], verb: str) -> Dimension | None:
        known = [(part, found) for part in parts if (found := self.of(part)) is not None]
        if not known:
            return None
        for part, found in known[1:]:
            if not found.matches(known[0][1]):
                mend = "; a number needs its unit" if tree.is_pure_number(part) else ""
                raise DimensionError(
                    f"{_stated(*known[0])} but {_stated(part, found)}, "
                    f"so they cannot be {verb}{mend}"
                )
        return next((found for _, found in known if found.angle), known[0][1])

    def _product(self, node: tree.Product) -> Dimension | None:
        factors = [self.of(factor) for factor in node.factors]
        below = math.prod((self.of(divisor) or NONE for divisor in node.divisors), start=NONE)
        if None in factors:
            return None
        return math.prod((factor or NONE for factor in factors), start=NONE) / below

    def _power(self, node: tree.Power) -> Dimension | None:
        self._require(node.exponent, NONE, "an exponent")
        base = self.of(node.base)
        if base is None or base == NONE:
            return base
        try:
            exponent = FLOAT.checked(build(node.exponent, FLOAT)(self.values, None))
        except (ExpressionError, OverflowError):
            if base.matches(NONE):
                return NONE
            raise DimensionError(
                f"{_stated(node.base, base)}, so its exponent must be a fixed number"
            ) from None
        return base ** Fraction(exponent).limit_denominator(_LARGEST_DENOMINATOR)

    def _call(self, node: tree.Call) -> Dimension | None:
        function = FUNCTIONS[node.name]
        found = self._alike(node.arguments, f"compared in {node.name}()")
        if function.takes != "alike" and found is not None and not found.matches(NONE):
            raise _mismatch(node.arguments[0], found, NONE, f"{node.name}()")
        if isinstance(function.gives, Dimension):
            return function.gives
        return None if found is None else found**function.gives

    def _query(self, node: tree.Query) -> Dimension | None:
        if node.name not in self.functions:
            raise DimensionError(f"the dimension of {node.name}() is not known here")
        signature = self.functions[node.name]
        result = signature.result
        for argument, wanted in zip(node.arguments, signature.arguments, strict=False):
            if isinstance(argument, str):
                if wanted == "field" and result is None:
                    result = self.functions[argument].result
            elif isinstance(wanted, Dimension):
                self._require(argument, wanted, f"{node.name}()")
        return result

    def _require(self, node: tree.Node, wanted: Dimension, user: str) -> None:
        found = self.of(node)
        if found is not None and not found.matches(wanted):
            raise _mismatch(node, found, wanted, user)


def _mismatch(node: tree.Node, found: Dimension, wanted: Dimension, user: str) -> DimensionError:
    needed = "a pure number" if wanted == NONE else f"a value in {wanted}"
    mend = f": write its unit, as in {excerpt(node)} {wanted}" if tree.is_pure_number(node) else ""
    return DimensionError(f"{user} needs {needed}, but {_stated(node, found)}{mend}")


def _stated(node: tree.Node, dimension: Dimension) -> str:
    shown = excerpt(node.operand if isinstance(node, tree.Negate) else node)
    return f"{shown} has no unit" if dimension == NONE else f"{shown} is in {dimension}"
