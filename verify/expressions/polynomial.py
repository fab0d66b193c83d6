"""Read a tree as a polynomial in one name, where it is one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import zip_longest
from typing import Any

from verify.expressions import tree
from verify.expressions.limits import MAX_POLYNOMIAL_DEGREE


class NotPolynomialError(Exception):
    """The variable is under a root, in a divisor or in a function, or its degree is too high."""


@dataclass(frozen=True)
class Expansion:
    """`value` evaluates the parts that are free of `variable`."""

    variable: str
    value: Callable[[tree.Node], Any]

    def coefficients(self, node: tree.Node) -> list[Any]:
        """In ascending powers of the variable."""
        if tree.Name(self.variable) not in tree.walk(node):
            return [self.value(node)]
        match node:
            case tree.Name():
                return [0, 1]
            case tree.Negate(operand):
                return [-coefficient for coefficient in self.coefficients(operand)]
            case tree.Sum(terms):
                columns = zip_longest(*map(self.coefficients, terms), fillvalue=0)
                return [sum(column) for column in columns]
            case tree.Product(factors, divisors):
                above = reduce(_multiply, map(self.coefficients, factors))
                for below in map(self._constant, divisors):
                    above = [coefficient / below for coefficient in above]
                return above
            case tree.Power(base, exponent):
                return reduce(_multiply, [self.coefficients(base)] * self._degree(exponent), [1])
        raise NotPolynomialError

    def _constant(self, node: tree.Node) -> Any:
        constant, *others = self.coefficients(node)
        if others:
            raise NotPolynomialError
        return constant

    def _degree(self, exponent: tree.Node) -> int:
        value = self._constant(exponent)
        for degree in range(MAX_POLYNOMIAL_DEGREE + 1):
            if value == degree:
                return degree
        raise NotPolynomialError


def _multiply(left: list[Any], right: list[Any]) -> list[Any]:
    degree = len(left) + len(right) - 2
    if degree > MAX_POLYNOMIAL_DEGREE:
        raise NotPolynomialError
    product: list[Any] = [0] * (degree + 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            product[i + j] += a * b
    return product
