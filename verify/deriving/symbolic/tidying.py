"""From a correct expression to the one a person would write.

There is no canonical form for that, so a few rewritings are tried and the shortest is kept:
factoring, a term for each load and each kind of deformation, and the case's derived parameters.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import sympy

from analytic.numbers import Numbers
from analytic.ratio import Exact, Ratio, quotient
from verify.deriving.symbolic.vocabulary import Vocabulary

_SUPERPOSITION = 1.6
"""A sum of separate effects reads better than one fraction, even if it is this much longer."""

_BRACKET = 30
_REWRITTEN_UP_TO = 600
_DEFINITIONS_UP_TO = 20


@cache
def length(expression: Any) -> float:
    """How much there is to read. Numbers count for little, so that 4/243 is as good as 1/3."""
    if expression.is_Number:
        return 0.1
    if expression.is_Atom:
        return 2
    own = 0 if expression.is_Mul else len(expression.args) if expression.is_Add else 2
    if expression.is_Pow:
        own = 0 if expression.exp == -1 else 1 if expression.exp.is_Integer else 3
    return float(own + sum(map(length, expression.args)))


class Tidier:
    """Rewrites expressions in one case's symbols, never changing their values."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._numbers = Numbers(vocabulary.nominal)
        nu = vocabulary.member.section.nu
        self._incidental = {*vocabulary.geometric, *vocabulary.units, nu}
        self._sums: dict[Any, Any] = {}
        short = {s: d for s, d in vocabulary.definitions.items() if length(d) <= _DEFINITIONS_UP_TO}
        self._written_out = [{symbol: meaning} for symbol, meaning in short.items()]
        self._renamings = list(_renamings(short))

    def tidy(self, expression: Any) -> Any:
        """The shortest form found, with or without the derived parameters."""
        expression = sympy.sympify(expression)
        best = self.plain(expression)
        if length(best) > _REWRITTEN_UP_TO:
            return best
        for change in (*self._written_out, *self._renamings):
            if expression.has(*change):
                changed = expression.xreplace(change)
                if length(candidate := self.plain(changed)) < length(best) - 0.5:
                    expression, best = changed, candidate
        return best

    def plain(self, expression: Any) -> Any:
        """Factored or split into effects, without exchanging symbols across the whole."""
        if expression.has(sympy.CRootOf, sympy.Float):
            return _with_decimals(expression)
        if expression.is_Add and any(map(_is_opaque, expression.atoms(sympy.Pow, sympy.Function))):
            return sympy.Add(*map(self.plain, expression.args))
        factors = sympy.Mul.make_args(expression)
        opaque = [factor for factor in factors if _is_opaque(factor)]
        rest = sympy.Mul(*(factor for factor in factors if factor not in opaque))
        value = self._numbers.peek(rest)
        best = self._product(value)
        split = self._grouped(value, partial(self._is_effect, self._summed_below(value)))
        if split is not None and length(split) <= _SUPERPOSITION * length(best):
            best = split
        return sympy.Mul(best, *self._opaque(opaque))

    def _opaque(self, factors: list[Any]) -> Iterator[Any]:
        """Roots, with √(L - a)·√(L + a) made one where that is shorter; and abs, max and min."""
        bases: dict[Any, list[Any]] = {}
        for factor in factors:
            if factor.is_Pow:
                bases.setdefault(factor.exp, []).append(self.plain(factor.base))
            else:
                yield factor.func(*map(self.plain, factor.args))
        for power, parts in bases.items():
            flat = sympy.expand(sympy.Mul(*parts), log=False)
            merged = min((flat, *self._renamed(flat)), key=length) ** power
            yield min(sympy.Mul(*(part**power for part in parts)), merged, key=length)

    def _renamed(self, flat: Any) -> Iterator[Any]:
        """A polynomial with each sum that the case has a name for."""
        for change in self._renamings if length(flat) < _REWRITTEN_UP_TO else ():
            if flat.has(*change) and any(replacement.is_Add for replacement in change.values()):
                yield sympy.factor_terms(sympy.expand(flat.xreplace(change), log=False))

    def _product(self, value: Exact) -> Any:
        atoms = self._numbers.atoms
        constant, factors = atoms.factors(value, self._numbers.sign)
        powers = {atoms.expression(f): n for f, n in factors if not atoms.symbols(f)}
        number = [atoms.expression(abs(constant)), *(base**n for base, n in powers.items())]
        whole = sympy.Mul(*number)
        # Handbooks print π/4 - 2/π, not (π² - 8)/(4π).
        if whole.has(sympy.pi) and all(n == 1 for base, n in powers.items() if base.is_Add):
            number = [min(sympy.expand(whole), whole, key=lambda form: length(form) > _BRACKET)]
        symbolic = {self._sum(f): n for f, n in factors if atoms.symbols(f)}
        return sympy.Mul(-1 if constant < 0 else 1, *number, *_with_tangents(symbolic))

    def _sum(self, factor: Ratio) -> Any:
        """One irreducible factor."""
        flat = self._numbers.atoms.expression(factor)
        if flat not in self._sums:
            self._sums[flat] = flat
            forms = [flat]
            if flat.is_Add:
                keys = (self._is_amplitude, lambda atom: atom.is_Function, lambda a: a.is_number)
                forms += filter(None, (self._grouped(factor, key) for key in keys))
            forms += (*self._renamed(flat), *_in_single_angles(flat))
            self._sums[flat] = min(forms, key=lambda form: round(length(form)))
        return self._sums[flat]

    def _grouped(self, value: Exact, is_key: Callable[[Any], bool]) -> Any:
        """`value` as a sum with a term for each product of the atoms that `is_key` picks."""
        if not isinstance(value, Ratio):
            return None
        keys = [index for index in value.variables() if is_key(self._numbers.atoms.listed[index])]
        groups: dict[tuple[int, ...], dict[Any, Any]] = {}
        for powers, coefficient in value.numerator.terms():
            groups.setdefault(tuple(powers[index] for index in keys), {})[powers] = coefficient
        if len(groups) < 2:
            return None
        ring = value.numerator.context()
        parts = (quotient(ring.from_dict(terms), value.denominator) for terms in groups.values())
        return sympy.Add(*map(self._product, parts))

    def _summed_below(self, value: Exact) -> set[Any]:
        """The symbols in the sums that divide `value`."""
        atoms = self._numbers.atoms
        below = (
            atoms.expression(f) for f, n in atoms.factors(value, self._numbers.sign)[1] if n < 0
        )
        return {symbol for factor in below if factor.is_Add for symbol in factor.free_symbols}

    def _is_effect(self, entangled: set[Any], atom: Any) -> bool:
        """Stiffnesses that share a redundant load have no separate effects."""
        return self._is_amplitude(atom) and atom not in entangled

    def _is_amplitude(self, atom: Any) -> bool:
        """Whether an atom is a load or a stiffness."""
        return bool(atom.is_Symbol) and atom not in self._incidental


def _with_tangents(powers: dict[Any, int]) -> Iterator[Any]:
    """The factors base^power, with sin/cos written tan."""
    for sine in [base for base in powers if isinstance(base, sympy.sin)]:
        if powers.get(cosine := sympy.cos(*sine.args)) == -powers[sine]:
            del powers[cosine]
            powers[sympy.tan(*sine.args)] = powers.pop(sine)
    return (base**power for base, power in powers.items())


def _in_single_angles(flat: Any) -> Iterator[Any]:
    """1 - cos 2x as 2 sin² x, and the like."""
    doubled = [one for one in flat.atoms(sympy.cos) if one.args[0].as_coeff_Mul()[0] == 2]
    if doubled and flat.is_Add and length(flat) < _BRACKET:
        for function, sign in ((sympy.sin, -1), (sympy.cos, 1)):
            squares = {one: sign * (2 * function(one.args[0] / 2) ** 2 - 1) for one in doubled}
            yield sympy.factor(flat.xreplace(squares))


def _with_decimals(expression: Any) -> Any:
    """A root with no closed form makes the whole coefficient a decimal."""
    return sympy.factor_terms(sympy.expand(expression.evalf(25)))


def _is_opaque(factor: Any) -> bool:
    if factor.is_Pow:
        return not (factor.exp.is_Integer or factor.is_number)
    return isinstance(factor, sympy.Abs | sympy.Max | sympy.Min)


def _renamings(definitions: dict[Any, Any]) -> Iterator[dict[Any, Any]]:
    """b = L - a lets a be written L - b, or L as a + b. A multiple, a = L/3, does not count."""
    for symbol, meaning in definitions.items():
        others = sorted(meaning.free_symbols, key=str)
        for other in others if len(others) > 1 and meaning.is_rational_function() else ():
            slope = meaning.diff(other)
            if slope != 0 and not (slope.has(other) or other.is_Dummy):
                yield {other: sympy.expand((symbol - meaning.xreplace({other: 0})) / slope)}
