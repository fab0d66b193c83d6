"""An expression: read once, then evaluated, checked for dimension and printed."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any

from verify.expressions import limits, units
from verify.expressions import tree as nodes
from verify.expressions.analysis import Analysis
from verify.expressions.arithmetic import FLOAT, Arithmetic
from verify.expressions.dimension import NONE, Dimension
from verify.expressions.errors import ExpressionError
from verify.expressions.evaluation import Answer, Evaluator, Scope, build, explain
from verify.expressions.functions import Signature
from verify.expressions.latex import to_latex
from verify.expressions.names import Names, nearest
from verify.expressions.parser import Parser
from verify.expressions.phrases import UnitReader
from verify.expressions.polynomial import Expansion, NotPolynomialError
from verify.expressions.printing import to_text
from verify.expressions.tokens import Stream

_EMPTY: Mapping[str, Any] = MappingProxyType({})


@dataclass(frozen=True)
class Expression:
    """The `text` as it was typed, and the `tree` that it means."""

    text: str
    tree: nodes.Node

    @classmethod
    def from_tree(cls, tree: nodes.Node) -> "Expression":
        _check_size(tree)
        return cls(to_text(tree), tree)

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(n.name for n in nodes.walk(self.tree) if isinstance(n, nodes.Name))

    @cached_property
    def has_units(self) -> bool:
        """Whether any unit is written; a percentage is a pure number."""
        measures = (n for n in nodes.walk(self.tree) if isinstance(n, nodes.Measure))
        return any(units.size(word).dimension != NONE for m in measures for word, _ in m.unit)

    @cached_property
    def queries(self) -> tuple[tuple[str, tuple["Expression | str", ...]], ...]:
        """Each call to one of the body's functions, as its name and arguments."""
        return tuple(
            (n.name, tuple(a if isinstance(a, str) else self.from_tree(a) for a in n.arguments))
            for n in nodes.walk(self.tree)
            if isinstance(n, nodes.Query)
        )

    @cached_property
    def _evaluators(self) -> dict[Arithmetic, Evaluator]:
        return {}

    def _evaluator(self, arithmetic: Arithmetic) -> Evaluator:
        if arithmetic not in self._evaluators:
            self._evaluators[arithmetic] = build(self.tree, arithmetic)
        return self._evaluators[arithmetic]

    def evaluate(
        self, scope: Scope, arithmetic: Arithmetic = FLOAT, call: Answer | None = None
    ) -> Any:
        """The value in internal units. `call(name, arguments)` answers the body's functions."""
        with arithmetic.context():
            value = self._evaluator(arithmetic)(scope, call)
            try:
                return arithmetic.checked(value)
            except (ArithmeticError, ValueError) as error:
                raise explain(self.tree, error) from None

    def dimension(
        self,
        dimensions: Mapping[str, Dimension | None],
        functions: Mapping[str, Signature] = _EMPTY,
        values: Scope = _EMPTY,
    ) -> Dimension | None:
        """The dimension, or None for a bare zero. `values` serves names used as exponents."""
        return Analysis(dimensions, functions, values).of(self.tree)

    def polynomial(
        self, variable: str, scope: Scope, arithmetic: Arithmetic = FLOAT
    ) -> list[Any] | None:
        """The coefficients in ascending powers of `variable`, or None if it is no polynomial."""
        expansion = Expansion(variable, lambda node: build(node, arithmetic)(scope, None))
        with arithmetic.context():
            try:
                coefficients = expansion.coefficients(self.tree)
                return [arithmetic.checked(arithmetic.number(c)) for c in coefficients]
            except NotPolynomialError:
                return None
            except ExpressionError:
                raise
            except (ArithmeticError, ValueError) as error:
                raise explain(self.tree, error) from None

    def substitute(self, replacements: Mapping[str, "Expression"]) -> "Expression":
        """Replace names, all at once."""
        if self.names.isdisjoint(replacements):
            return self
        trees = {name: new.tree for name, new in replacements.items()}
        return self.from_tree(nodes.with_names(self.tree, trees))

    def latex(self) -> str:
        return to_latex(self.tree)

    def __str__(self) -> str:
        return to_text(self.tree)

    def __hash__(self) -> int:
        return hash(self.text)

    def __reduce__(self) -> tuple[type["Expression"], tuple[str, nodes.Node]]:
        # The cached closures cannot be pickled.
        return Expression, (self.text, self.tree)


def parse(
    source: str | float, names: Collection[str] = (), functions: Mapping[str, Signature] = _EMPTY
) -> Expression:
    """Read text or a number, using only `names`, the mathematical functions and `functions`."""
    text = source if isinstance(source, str) else _number_text(source)
    tree = Parser(text, names if isinstance(source, str) else (), functions).parse()
    _check_size(tree)
    expression = Expression(text, tree)
    # Building the evaluator works out the constant parts, which refuses 1/0 and 9^9^9^9 now.
    expression._evaluator(FLOAT)
    return expression


def parse_unit(text: str) -> units.Unit:
    """Read a unit on its own, such as "kN·m" or "1/mm"."""
    stream = Stream(text)
    powers = UnitReader(stream, Names(())).whole()
    if not powers or stream.peek().kind != "end":
        raise ExpressionError(f"{text[:40]!r} is not a unit; {_unit_mend(stream)}")
    measure = nodes.Measure(parse(1).tree, powers)
    factor = Expression(text, measure).evaluate({})
    return units.Unit(text.strip(), factor, units.dimension_of(powers))


def _unit_mend(stream: Stream) -> str:
    for token in stream.tokens:
        if token.text in units.UNCLEAR_UNITS:
            return f"{token.text} {units.UNCLEAR_UNITS[token.text]}"
        unknown = token.kind == "word" and not units.unit_powers(token.text)
        if unknown and (near := nearest(token.text[:40], units.long_names())):
            return f"did you mean {near}?"
    return "write one such as mm, kN*m or N/mm^2"


def _number_text(number: object) -> str:
    if isinstance(number, bool) or not isinstance(number, int | float):
        raise ExpressionError(f"expected a number or an expression, not {type(number).__name__}")
    if isinstance(number, int):
        if abs(number) >= 10**limits.MAX_DIGITS:
            raise ExpressionError(f"a number has more than the limit of {limits.MAX_DIGITS} digits")
        return str(number)
    if not math.isfinite(number):
        raise ExpressionError(f"{number} is not a finite number")
    return repr(float(number))


def _check_size(tree: nodes.Node) -> None:
    level, count = [tree], 0
    for _ in range(limits.MAX_TREE_DEPTH):
        count += len(level)
        if count > limits.MAX_TREE_NODES:
            raise ExpressionError(
                f"the expression is too long: the limit is {limits.MAX_TREE_NODES:,} parts"
            )
        level = [child for node in level for child in nodes.children(node)]
        if not level:
            return
    raise ExpressionError(
        f"the expression is nested too deeply: the limit is {limits.MAX_TREE_DEPTH} operations"
    )
