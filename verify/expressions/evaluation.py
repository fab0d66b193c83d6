"""Turn a tree into nested closures, once, with its constant parts already worked out."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from verify.expressions import tree, units
from verify.expressions.arithmetic import FLOAT, Arithmetic
from verify.expressions.errors import ExpressionError
from verify.expressions.functions import FUNCTIONS
from verify.expressions.printing import excerpt

Scope = Mapping[str, Any]
Answer = Callable[[str, tuple[Any, ...]], Any]
Evaluator = Callable[[Scope, Answer | None], Any]


class _Constant:
    def __init__(self, value: Any) -> None:
        self.value = value

    def __call__(self, scope: Scope, call: Answer | None) -> Any:
        return self.value


def build(node: tree.Node, arithmetic: Arithmetic) -> Evaluator:
    """The function of (scope, call) that gives the node's value."""
    parts = [build(child, arithmetic) for child in tree.children(node)]
    if isinstance(node, tree.Name):
        return _lookup(node.name, arithmetic.number)
    if isinstance(node, tree.Query):
        return _query(node, parts, arithmetic.number)
    operation = _guarded(node, _operation(node, arithmetic))
    constants = [part.value for part in parts if isinstance(part, _Constant)]
    if len(constants) == len(parts):
        return _Constant(_guarded(node, arithmetic.checked)(operation(*constants)))
    if len(parts) == 1:
        (only,) = parts
        return lambda scope, call: operation(only(scope, call))
    if len(parts) == 2:
        first, second = parts
        return lambda scope, call: operation(first(scope, call), second(scope, call))
    return lambda scope, call: operation(*[part(scope, call) for part in parts])


class Reckoner:
    """Float values of many trees that share their nodes, at one point; NaN where there is none.

    Nothing is built and each node is worked out once, so a small change to a tree costs little.
    """

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        # Hashing a node would walk all of it. It is kept here, so that its id stays its own.
        self._known: dict[int, tuple[tree.Node, Callable[..., Any], list[float], float]] = {}

    def value(self, node: tree.Node) -> float:
        if isinstance(node, tree.Name):
            return float(self._scope[node.name])
        if id(node) not in self._known:
            operation, inputs = _operation(node, FLOAT), [*map(self.value, tree.children(node))]
            self._known[id(node)] = node, operation, inputs, _or_nan(operation, inputs)
        return self._known[id(node)][-1]

    def value_with(self, node: tree.Node, child: int, value: float) -> float:
        """The node's value if one of its children had another."""
        self.value(node)
        _, operation, inputs, _ = self._known[id(node)]
        return _or_nan(operation, [*inputs[:child], value, *inputs[child + 1 :]])


def _or_nan(operation: Callable[..., Any], inputs: Sequence[float]) -> float:
    try:
        return float(operation(*inputs))
    except (ArithmeticError, ValueError):
        return math.nan


def explain(node: tree.Node, error: ArithmeticError | ValueError) -> ExpressionError:
    """Say which part of an expression has no value, and why."""
    if isinstance(error, ZeroDivisionError) or "divide by zero" in str(error):
        cause = "divides by zero"
    elif isinstance(error, OverflowError) or "overflow" in str(error):
        cause = "is too large: the limit is about 1e308"
    else:
        cause = "has no real value"
    return ExpressionError(f"{excerpt(node)} {cause}")


def _guarded(node: tree.Node, operation: Callable[..., Any]) -> Callable[..., Any]:
    def run(*values: Any) -> Any:
        try:
            return operation(*values)
        except (ArithmeticError, ValueError) as error:
            raise explain(node, error) from None

    return run


def _lookup(name: str, number: Callable[[Any], Any]) -> Evaluator:
    def run(scope: Scope, call: Answer | None) -> Any:
        try:
            return number(scope[name])
        except KeyError:
            raise ExpressionError(f"{name} has no value here") from None

    return run


def _query(node: tree.Query, parts: Sequence[Evaluator], number: Callable[[Any], Any]) -> Evaluator:
    def run(scope: Scope, call: Answer | None) -> Any:
        if call is None:
            raise ExpressionError(f"{node.name}() needs a solved case, and there is none here")
        values = (part(scope, call) for part in parts)
        arguments = tuple(a if isinstance(a, str) else next(values) for a in node.arguments)
        return number(call(node.name, arguments))

    return run


def _operation(node: tree.Node, arithmetic: Arithmetic) -> Callable[..., Any]:
    """The node's value as a function of its children's values."""
    match node:
        case tree.Number(value):
            return lambda: arithmetic.number(value)
        case tree.Measure():
            return lambda value: _measure(node, value, arithmetic)
        case tree.Negate():
            return operator.neg
        case tree.Sum():
            return lambda first, *others: sum(others, first)
        case tree.Product(factors):
            return _product(len(factors))
        case tree.Power():
            return arithmetic.power
        case tree.Call(name):
            function = FUNCTIONS[name].implementation(arithmetic)
            return lambda *values: arithmetic.checked(arithmetic.number(function(*values)))
    return lambda: _pi(arithmetic)


def _pi(arithmetic: Arithmetic) -> Any:
    # The plus sign makes mpmath round its lazy constant to the working precision.
    return arithmetic.number(+arithmetic.library.pi)


def _product(count: int) -> Callable[..., Any]:
    def run(result: Any, *others: Any) -> Any:
        for factor in others[: count - 1]:
            result = result * factor
        for divisor in others[count - 1 :]:
            result = result / divisor
        return result

    return run


def _measure(node: tree.Measure, value: Any, arithmetic: Arithmetic) -> Any:
    """Convert to internal units, rounding only once, so that 0.07 m is the same float as 70 mm."""
    ratio, pi_power = Fraction(1), Fraction(0)
    if isinstance(node.value, tree.Number):
        ratio, value = node.value.value, arithmetic.number(1)
    for word, power in node.unit:
        size = units.size(word)
        pi_power += size.pi_power * power
        if power.denominator == 1:
            ratio *= size.ratio ** int(power)
        else:
            value = value * arithmetic.power(*map(arithmetic.number, (size.ratio, power)))
    pi_factor = arithmetic.power(_pi(arithmetic), arithmetic.number(pi_power))
    return arithmetic.number(ratio) * value * pi_factor
