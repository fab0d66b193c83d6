"""A SymPy expression as one of ours, in the order that a handbook would print it."""

from fractions import Fraction
from typing import Any

import sympy

from verify.deriving.question import NotDerivable
from verify.deriving.symbolic.vocabulary import Vocabulary
from verify.expressions import Expression, tree
from verify.expressions.functions import FUNCTIONS

_RENAMED = {"Abs": "abs", "Max": "max", "Min": "min", "Heaviside": "step", "ceiling": "ceil"}
_ONE = tree.Number(Fraction(1))
_DIGITS = 16
_UNREADABLE = 10**10
"""A fraction of this many digits, as a conversion of units leaves, says less than a decimal."""


class Writer:
    """Numbers come first, then forces and moduli, then sections, then lengths, then brackets."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._ranks = {
            vocabulary.symbols[name]: (
                not parameter.dimension.force,
                vocabulary.symbols[name] in vocabulary.geometric,
                index,
            )
            for index, (name, parameter) in enumerate(vocabulary.case.parameters.items())
        }
        section = vocabulary.member.section
        for place, value in enumerate((section.E, section.G, section.I, section.A)):
            if value in self._ranks or value in vocabulary.literals:
                self._ranks[value] = (False, True, place - 4)

    def expression(self, value: Any) -> Expression:
        """`value` as an expression in the case's parameters."""
        return Expression.from_tree(self._node(sympy.sympify(value)))

    def _node(self, value: Any) -> tree.Node:
        if not value.is_Add:
            return self._product(value)
        symbols = sorted(value.free_symbols, key=self._rank)
        terms = sorted(value.as_ordered_terms(), key=lambda term: _descending(term, symbols))
        leader = next((term for term in terms if not term.as_coeff_Mul()[0] < 0), terms[0])
        terms.remove(leader)
        return tree.Sum(tuple(map(self._product, (leader, *terms))))

    def _product(self, value: Any) -> tree.Node:
        coefficient, rest = value.as_coeff_Mul()
        if coefficient < 0:
            return tree.Negate(self._product(sympy.Mul(-coefficient, rest, evaluate=False)))
        above: list[tree.Node] = []
        below: list[tree.Node] = []
        unit = []
        for factor in sorted((f for f in sympy.Mul.make_args(rest) if f != 1), key=self._order):
            base, power = factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One)
            if base in self._vocabulary.units:
                unit.append((self._vocabulary.units[base], Fraction(power.p, power.q)))
            elif power.is_Number and power < 0:
                below.append(self._power(base, -power))
            else:
                above.append(self._power(base, power))
        top, bottom = _coefficient(coefficient, sorted(unit, key=lambda pair: pair[1] < 0))
        above = [top, *above] if top != _ONE or not above else above
        below = [bottom, *below] if bottom != _ONE else below
        if not below:
            return _together(above)
        return tree.Product(tuple(above), (_together(below),))

    def _power(self, base: Any, power: Any) -> tree.Node:
        if power == 1:
            return self._atom(base)
        if power == sympy.S.Half:
            return tree.Call("sqrt", (self._node(base),))
        return tree.Power(self._node(base), self._node(power))

    def _atom(self, value: Any) -> tree.Node:
        if value.is_Add or value.is_Mul:
            return self._node(value)
        if value.is_Symbol:
            return self._vocabulary.literals.get(value) or tree.Name(value.name)
        if value is sympy.pi:
            return tree.Pi()
        if value is sympy.E:
            return tree.Call("exp", (_ONE,))
        if isinstance(value, sympy.CRootOf):
            return self._node(value.evalf(_DIGITS + 4))
        name = _RENAMED.get(type(value).__name__, type(value).__name__)
        if name not in FUNCTIONS:
            raise NotDerivable(f"the closed form needs {name}, which a formula cannot contain")
        return tree.Call(name, tuple(map(self._node, value.args[: 1 if name == "step" else None])))

    def _rank(self, symbol: Any) -> tuple[bool, bool, int, str]:
        """The working's unknowns follow the moduli; the position and the units come last."""
        late = symbol in self._vocabulary.units or bool(symbol.is_real)
        return (*self._ranks.get(symbol, (late, True, len(self._ranks))), symbol.name)

    def _order(self, factor: Any) -> tuple[Any, ...]:
        base = factor.base if factor.is_Pow else factor
        if factor.is_number:
            return (0, base.is_Add, str(factor))
        if base.is_Symbol:
            return (1, self._rank(base))
        return (2 if base.is_Add else 3, len(base.args), str(factor))


def _descending(term: Any, symbols: list[Any]) -> list[Any]:
    powers = term.as_powers_dict()
    return [-abs(powers[s]) if sympy.sympify(powers[s]).is_Number else 0 for s in symbols]


def _coefficient(number: Any, unit: list[tuple[str, Fraction]]) -> tuple[tree.Node, tree.Node]:
    """What goes above the line and what below. A number with a unit is a decimal if it can be."""
    if unit and number.is_Rational and all(power < 0 for _, power in unit):
        inverse = tuple((word, -power) for word, power in unit)
        return tree.Number(Fraction(number.p)), tree.Measure(
            tree.Number(Fraction(number.q)), inverse
        )
    if number.is_Float:
        top, bottom = Fraction(str(number.evalf(_DIGITS))), Fraction(1)
    elif unit and 10**8 % number.q == 0:
        top, bottom = Fraction(number.p, number.q), Fraction(1)
    elif unit and number.p * number.q > _UNREADABLE:
        top, bottom = Fraction(str(number.evalf(_DIGITS))), Fraction(1)
    else:
        top, bottom = Fraction(number.p), Fraction(number.q)
    above = tree.Measure(tree.Number(top), tuple(unit)) if unit else tree.Number(top)
    return above, tree.Number(bottom)


def _together(factors: list[tree.Node]) -> tree.Node:
    return factors[0] if len(factors) == 1 else tree.Product(tuple(factors))
