"""The value of a claim's formula, whether it is text or a Python function."""

import inspect
import math
from collections.abc import Callable, Mapping
from typing import Any

from verify.case import Case
from verify.errors import CaseError
from verify.expressions import PRECISE, Expression, ExpressionError

Formula = Expression | Callable[..., float]


def names_in(formula: Formula, case: Case) -> frozenset[str]:
    """The parameters that a formula takes. A function takes those that its arguments name."""
    if isinstance(formula, Expression):
        return formula.names
    arguments = inspect.signature(formula).parameters.values()
    named = [one for one in arguments if one.kind not in (one.VAR_KEYWORD, one.VAR_POSITIONAL)]
    unknown = [
        one.name for one in named if one.name not in case.parameters and one.default is one.empty
    ]
    if unknown:
        raise CaseError(
            f"{case.name}: {text_of(formula)} takes {', '.join(unknown)}, which the case does not "
            f"define. Its parameters are {', '.join(case.parameters) or 'none'}"
        )
    if any(one.kind is one.VAR_KEYWORD for one in arguments):
        return frozenset(case.parameters)
    return frozenset(one.name for one in named if one.name in case.parameters)


def text_of(formula: Formula) -> str:
    """The formula as typed, or the name of its function."""
    if isinstance(formula, Expression):
        return formula.text
    return f"the function {getattr(formula, '__name__', type(formula).__name__)}"


class Scope:
    """The parameters at one point, for evaluating formulas.

    Text is evaluated to 40 digits, derived parameters included, so that a formula is judged and
    not the cancellation in it.
    """

    def __init__(self, case: Case, values: Mapping[str, float]) -> None:
        self._case, self._values = case, values
        self._precise: dict[str, Any] = {}

    def value(self, formula: Formula) -> float | None:
        """The formula's value here, or None if it has no finite one."""
        try:
            if isinstance(formula, Expression):
                value = float(self._evaluate(formula))
            else:
                value = float(
                    formula(**{n: self._values[n] for n in names_in(formula, self._case)})
                )
        except CaseError:
            raise
        except (ArithmeticError, ValueError):
            return None
        return value if math.isfinite(value) else None

    def _evaluate(self, formula: Expression) -> Any:
        scope = {name: self._parameter(name) for name in formula.names}
        try:
            return formula.evaluate(scope, PRECISE)
        except ExpressionError:
            # 0/0 at the very end of a range is no fault: take the limit, from inside the domain.
            for sign in (1, -1):
                try:
                    return formula.evaluate(_nudged(scope, sign), PRECISE)
                except ExpressionError:
                    continue
            raise

    def _parameter(self, name: str) -> Any:
        if name not in self._precise:
            given = self._case.parameters[name].value
            follows = given.names and given.evaluate(self._values) == self._values[name]
            self._precise[name] = self._evaluate(given) if follows else self._values[name]
        return self._precise[name]


def _nudged(scope: Mapping[str, Any], sign: int) -> dict[str, Any]:
    """Each value moved in its 18th digit, and no two alike."""
    with PRECISE.context():
        return {
            name: PRECISE.number(value) + sign * 1e-18 * math.sqrt(rank) * (abs(value) or 1)
            for rank, (name, value) in enumerate(sorted(scope.items()), 1)
        }
