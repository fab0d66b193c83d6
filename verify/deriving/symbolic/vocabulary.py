"""A case's parameters and units as SymPy symbols."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import isclose
from typing import Any

import sympy

from verify.case.member import POSITION, Member, Section
from verify.deriving.question import Setting, is_derived, places_of, values_of
from verify.expressions import FORCE, LENGTH, SYMBOLIC, Dimension, Expression, tree, units
from verify.expressions.evaluation import Answer

_BASE_UNITS = {"force": "N", "length": "mm", "time": "s", "temperature": "K"}


class Vocabulary:
    """Turns a case's expressions into SymPy.

    A literal such as "2 m" becomes 2 times a symbol for the metre. The formula then carries its
    units, and is of the right dimension even where the body is not written in parameters.
    """

    def __init__(self, setting: Setting) -> None:
        self.setting, self.case = setting, setting.case
        self.symbols = {name: _symbol(name, value) for name, value in setting.values.items()}
        self.nominal = {self.symbols[name]: value for name, value in setting.values.items()}
        self.units: dict[Any, str] = {}
        """The word for each symbol that stands for a unit."""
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
        scope = dict(self._scope)

        def named(node: tree.Node) -> tree.Node:
            if not isinstance(node, tree.Measure):
                return tree.map_children(node, named)
            name, dimension = f"#{len(scope)}", units.dimension_of(node.unit)
            scope[name] = Expression("", node).evaluate({}, SYMBOLIC) * self._unit(dimension)
            return tree.Name(name)

        return Expression(expression.text, named(expression.tree)).evaluate(scope, SYMBOLIC, call)

    @cached_property
    def member(self) -> Member[Any]:
        """The body in symbols."""
        member: Member[Any] = self.case.body.map(self.value)
        segments = tuple(replace(s, section=self._named(s.section)) for s in member.segments)
        return replace(member, section=self._named(member.section), segments=segments)

    @cached_property
    def geometric(self) -> set[Any]:
        """The symbols that say where things are, as against how stiff or how heavily loaded."""
        body = self.case.body
        places = [*places_of(body), *filter(None, [body.radius])]
        found = {symbol for place in places for symbol in self.value(place).free_symbols}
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

    def _named(self, section: Section[Any]) -> Section[Any]:
        """A rectangle's b*h^3/12 is called I if the case has a parameter defined as just that."""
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

    def _unit(self, dimension: Dimension) -> Any:
        powers = ((symbol, getattr(dimension, base)) for base, symbol in self._bases.items())
        return sympy.Mul(*(symbol ** sympy.Rational(power) for symbol, power in powers))

    def _unit_words(self) -> dict[str, str]:
        """The body's own first units of force and length, so that its numbers stay familiar."""
        if not self.case.has_units:
            return {}
        words = dict(_BASE_UNITS)
        for word in reversed(list(self._literal_words())):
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


def _symbol(name: str, value: float) -> Any:
    if value == 0:
        return sympy.Symbol(name, real=True)
    return sympy.Symbol(name, positive=True) if value > 0 else sympy.Symbol(name, negative=True)
