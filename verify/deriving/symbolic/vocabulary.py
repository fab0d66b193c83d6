"""A case's parameters and units as SymPy symbols."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import isclose, log10
from typing import Any

import sympy

from verify.case.member import POSITION, Member, Section
from verify.deriving.question import Setting, is_derived, places_of, values_of
from verify.expressions import FORCE, LENGTH, NONE, SYMBOLIC, Expression, tree, units
from verify.expressions.evaluation import Answer

_BASE_UNITS = {"force": "N", "length": "mm", "time": "s", "temperature": "K"}
_LONG_DECIMAL = 10


class Vocabulary:
    """Turns a case's expressions into SymPy.

    A literal such as "2 m" becomes 2 times a symbol for the metre. The formula then carries its
    units, and is of the right dimension even where the body is not written in parameters. In a
    section each literal is a symbol of its own, so that "206 GPa" stays as it was typed.
    """

    def __init__(self, setting: Setting) -> None:
        self.setting, self.case = setting, setting.case
        self.symbols = {name: _symbol(name, value) for name, value in setting.values.items()}
        self.nominal = {self.symbols[name]: value for name, value in setting.values.items()}
        self.units: dict[Any, str] = {}
        """The word for each symbol that stands for a unit."""
        self.literals: dict[Any, tree.Measure] = {}
        self._bases: dict[str, Any] = {}
        for base, word in self._unit_words().items():
            symbol, size = sympy.Dummy(base, positive=True), sympy.Rational(units.size(word).ratio)
            self.units[symbol] = word
            self.nominal[symbol] = size
            self._bases[base] = symbol / size
        self._scope = {POSITION: sympy.Symbol(POSITION, real=True)}
        self.definitions: dict[Any, Any] = {}
        """What each derived parameter's symbol stands for."""
        for name, parameter in self.case.parameters.items():
            symbol = self._scope[name] = self.symbols[name]
            if is_derived(parameter):
                self.definitions[symbol] = self.value(parameter.value)
            if name in setting.expanded or name in setting.held:
                self._scope[name] = self.value(parameter.value)

    def value(self, expression: Expression, call: Answer | None = None) -> Any:
        """`expression` in symbols; `call` answers the body's functions."""
        return self._evaluate(expression, self._in_units, call)

    @cached_property
    def member(self) -> Member[Any]:
        """The body in symbols."""
        body: Member[Expression] = self.case.body
        member: Member[Any] = body.map(self.value)
        segments = tuple(
            replace(segment, section=self._section(given.section))
            for segment, given in zip(member.segments, body.segments, strict=True)
        )
        return replace(member, section=self._section(body.section), segments=segments)

    @cached_property
    def geometric(self) -> set[Any]:
        """The symbols that say where things are, as against how stiff or how heavily loaded."""
        found = {self.symbols[name] for name in self.setting.geometric}
        if self.member.radius is not None:
            found |= self.member.radius.free_symbols
        return found | {
            s for s, meaning in self.definitions.items() if meaning.free_symbols <= found
        }

    def estimate(self, value: Any) -> float:
        """`value` at the setting's numbers."""
        return float(sympy.sympify(value).evalf(20, subs=self.nominal))

    def _written_out(self, value: Any) -> Any:
        """`value` with every derived parameter replaced by its definition."""
        for symbol, meaning in reversed(self.definitions.items()):
            value = value.xreplace({symbol: meaning})
        return value

    def _evaluate(
        self, expression: Expression, literal: Callable[[tree.Measure], Any], call: Answer | None
    ) -> Any:
        scope = dict(self._scope)

        def named(node: tree.Node) -> tree.Node:
            if not isinstance(node, tree.Measure | tree.Number):
                return tree.map_children(node, named)
            name = f"#{len(scope)}"
            scope[name] = literal(node) if isinstance(node, tree.Measure) else _meant(node.value)
            return tree.Name(name)

        return Expression(expression.text, named(expression.tree)).evaluate(scope, SYMBOLIC, call)

    def _in_units(self, literal: tree.Measure) -> Any:
        dimension = units.dimension_of(literal.unit)
        powers = (unit ** getattr(dimension, base) for base, unit in self._bases.items())
        return sympy.Mul(Expression.from_tree(literal).evaluate({}, SYMBOLIC), *powers)

    def _as_typed(self, literal: tree.Measure) -> Any:
        size = Expression.from_tree(literal).evaluate({})
        if size <= 0 or units.dimension_of(literal.unit).matches(NONE):
            return self._in_units(literal)
        symbol = sympy.Symbol(f"#{Expression.from_tree(literal)}", positive=True)
        self.literals[symbol], self.nominal[symbol] = literal, size
        return symbol

    def _section(self, given: Section[Expression]) -> Section[Any]:
        """A rectangle's b*h^3/12 is called I if the case has a parameter defined as just that."""
        section = given.map(lambda value: self._evaluate(value, self._as_typed, None))
        names = {}
        for key in ("I", "A", "G", "shear_area"):
            value = getattr(section, key)
            if value is None or value.is_Atom or self._scope[POSITION] in value.free_symbols:
                continue
            for symbol in self.definitions:
                alike = isclose(self.nominal[symbol], self.estimate(value))
                if alike and sympy.cancel(self._written_out(value - symbol)) == 0:
                    names[key] = self._scope[symbol.name]
        return replace(section, **names)

    def _unit_words(self) -> dict[str, str]:
        """The body's own first units of force and length, so that its numbers stay familiar."""
        if not self.case.has_units:
            return {}
        words = dict(_BASE_UNITS)
        # Every unit is a decimal number of newtons or millimetres, but a newton is none of kgf.
        for word in sorted(self._literal_words(), key=_is_customary)[::-1]:
            for base, dimension in (("force", FORCE), ("length", LENGTH)):
                if units.size(word).dimension == dimension:
                    words[base] = word
        clashes = self.case.parameters.keys() | {POSITION}
        return {base: units.long_names()[w] if w in clashes else w for base, w in words.items()}

    def _literal_words(self) -> Iterator[str]:
        replaced = sorted(self.setting.expanded | self.setting.held)
        definitions = [self.case.parameters[name].value for name in replaced]
        # In reverse the loads come before the section, whose N/mm² and mm⁴ are a poor guide.
        body = self.case.body
        for value in (*places_of(body), *reversed(values_of(body)), *definitions):
            for node in tree.walk(value.tree):
                if isinstance(node, tree.Measure):
                    yield from (word for word, _ in node.unit)


def _is_customary(word: str) -> bool:
    return not log10(units.size(word).ratio).is_integer()


def _meant(number: Fraction) -> Any:
    """A decimal of a float's full length is taken for the simple number that it rounds: π, 1/3."""
    if len(str(number.denominator)) > _LONG_DECIMAL - log10(abs(number) or 1):
        for constant in (sympy.S.One, sympy.pi):
            share = Fraction(number / float(constant)).limit_denominator(360)
            if isclose(share * float(constant), number, rel_tol=1e-14):
                return sympy.Rational(share) * constant
    return sympy.Rational(number)


def _symbol(name: str, value: float) -> Any:
    if value == 0:
        return sympy.Symbol(name, real=True)
    return sympy.Symbol(name, positive=True) if value > 0 else sympy.Symbol(name, negative=True)
