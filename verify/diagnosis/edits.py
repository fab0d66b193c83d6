"""Small changes to a formula, each of which would mend one cause.

Hundreds are tried for one claim and nearly all fail at the first sample, so each has a quick
value, and its whole formula is built only if that passes.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from verify.diagnosis.causes import Cause
from verify.diagnosis.inquiry import Inquiry, Scope, quick_value
from verify.expressions import Expression, tree
from verify.judging.formulas import Formula


@dataclass(frozen=True)
class Edit:
    causes: tuple[Cause, ...]
    value: Callable[[Scope], float]
    formula: Callable[[], Formula]
    fitted: bool = False
    """Whether a number in it was tuned to the samples, so that only an exact fit counts."""

    @property
    def cost(self) -> float:
        return sum(cause.cost for cause in self.causes)


def number(value: Fraction | float) -> tree.Node:
    size = tree.Number(abs(Fraction(value)))
    return tree.Negate(size) if value < 0 else size


def scaled(node: tree.Node, factor: float) -> tree.Node:
    return tree.Product((number(factor), node))


def substituted(inquiry: Inquiry, changes: Mapping[str, tree.Node], cause: Cause) -> Edit:
    """The formula, be it text or a function, given other values for some of its parameters."""
    replacements = {name: Expression("", node) for name, node in changes.items()}

    def value(scope: Scope) -> float:
        changed = {name: quick_value(new, scope) for name, new in replacements.items()}
        return inquiry.value({**scope, **changed})

    def formula() -> Formula:
        if isinstance(inquiry.formula, Expression):
            return inquiry.formula.substitute(replacements)
        return lambda **scope: value(scope)

    return Edit((cause,), value, formula)


def multiplied(inquiry: Inquiry, factor: tree.Node, causes: tuple[Cause, ...]) -> Edit:
    """The whole formula times `factor`."""
    multiplier = Expression("", factor)

    def value(scope: Scope) -> float:
        return inquiry.value(scope) * quick_value(multiplier, scope)

    def formula() -> Formula:
        if isinstance(inquiry.formula, Expression):
            return Expression("", tree.Product((inquiry.formula.tree, factor)))
        return lambda **scope: value(scope)

    return Edit(causes, value, formula)
