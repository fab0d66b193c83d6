"""Small changes to a formula, each of which would mend one cause.

Thousands are tried for one claim and nearly all fail at once, so each is first tried in floats at
a few telling points, and its formula is built only if it passes.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from verify.diagnosis.causes import SLIP_IN_A_PART, Cause
from verify.diagnosis.inquiry import ENOUGH_POINTS, QUICK_ROUND_OFF, Inquiry, Parameters
from verify.expressions import Expression, tree
from verify.expressions.evaluation import Reckoner
from verify.judging.formulas import Formula


@dataclass(frozen=True)
class Edit:
    causes: tuple[Cause, ...]
    formula: Formula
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


def substituted(inquiry: Inquiry, changes: Mapping[str, tree.Node], cause: Cause) -> Iterator[Edit]:
    """The formula, be it text or a function, given other values for some of its parameters."""

    def value(scope: Parameters) -> float:
        changed = {name: Reckoner(scope).value(new) for name, new in changes.items()}
        return inquiry.value({**scope, **changed})

    if _is_promising(inquiry, value, cause.cost):
        if isinstance(inquiry.formula, Expression):
            yield Edit((cause,), Expression("", tree.with_names(inquiry.formula.tree, changes)))
        else:
            yield Edit((cause,), lambda **scope: value(scope))


def multiplied(inquiry: Inquiry, factor: tree.Node, causes: tuple[Cause, ...]) -> Iterator[Edit]:
    """The whole formula times `factor`."""

    def value(scope: Parameters) -> float:
        return inquiry.value(scope) * Reckoner(scope).value(factor)

    if _is_promising(inquiry, value, sum(cause.cost for cause in causes)):
        if isinstance(inquiry.formula, Expression):
            yield Edit(causes, Expression("", tree.Product((inquiry.formula.tree, factor))))
        else:
            yield Edit(causes, lambda **scope: value(scope))


def _is_promising(inquiry: Inquiry, value: Callable[[Parameters], float], cost: float) -> bool:
    """Whether, at the telling points, `value` is near the reference or in steady ratio to it."""
    # Only a common slip is worth trying together with a wrong constant.
    steady = cost < SLIP_IN_A_PART and inquiry.points >= ENOUGH_POINTS and not inquiry.vanishes
    near, first, target = True, None, inquiry.target
    for index in inquiry.telling:
        found = value(inquiry.scopes[index])
        ratio = found / target.references[index]
        first = ratio if first is None else first
        near = near and inquiry.is_near(index, found)
        steady = steady and abs(ratio / first - 1) <= QUICK_ROUND_OFF + 2 * target.margins[index]
        if not (near or steady):
            return False
    return True
