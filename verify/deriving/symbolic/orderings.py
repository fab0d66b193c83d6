"""The orderings of places that a derivation took from the parameters' values."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import floor, prod, tau
from typing import Any

import sympy

from analytic.numbers import Numbers
from verify.deriving.question import Condition, places_of, stretches_of
from verify.deriving.symbolic.vocabulary import Vocabulary
from verify.deriving.symbolic.writing import Writer


def orderings(vocabulary: Vocabulary, asked: Sequence[Any], writer: Writer) -> Iterator[Condition]:
    """Each pair of places, those `asked` about included, that could come in the other order."""
    body = vocabulary.case.body
    extent = body.length or body.span
    places = [*map(vocabulary.value, places_of(body)), *asked]
    evident = Numbers()
    if extent is None:
        turns = (floor(vocabulary.estimate(place) / tau) for place in places)
        places = [place - 2 * sympy.pi * n for place, n in zip(places, turns, strict=True)]
        places += [sympy.S.Zero, 2 * sympy.pi]
    else:
        facts = [*places, *(vocabulary.value(extent) - place for place in places)]
        facts += [
            vocabulary.value(b) - vocabulary.value(a) for a, b in stretches_of(body) if a and b
        ]
        for fact in facts:
            evident.signs.note_fact(evident.peek(fact))
    measures = {*vocabulary.units, *(vocabulary.value(extent).free_symbols if extent else ())}
    guided = Numbers(vocabulary.nominal)
    ordered = _in_order(list(dict.fromkeys(map(sympy.expand, places))), guided)
    for (i, low), (j, high) in combinations(enumerate(ordered), 2):
        if evident.sign(evident.peek(high - low)) is not None:
            continue
        if (gap := _without_roots(sympy.expand(high - low), evident)) is not None:
            below, above = _sides(gap, measures)
            yield Condition(writer.expression(below), writer.expression(above), (i, j))


def _in_order(places: list[Any], numbers: Numbers) -> list[Any]:
    """Ties are broken just as the solver breaks them."""

    def rank(place: Any) -> int:
        return sum(numbers.sign(numbers.peek(place - other)) == 1 for other in places)

    return sorted(places, key=rank)


def _without_roots(gap: Any, evident: Numbers) -> Any:
    """Where an extreme lies at a square root, gap > 0 squared; None if that makes it evident."""
    rooted = [term for term in sympy.Add.make_args(gap) if not term.is_rational_function()]
    if len(rooted) != 1 or not sympy.expand(rooted[0] ** 2).is_rational_function():
        return gap
    root, rest = rooted[0], gap - rooted[0]
    sign = evident.sign(evident.peek(rest))
    if not sign or sign != -sympy.sign(root.as_coeff_Mul()[0]):
        return gap
    squared = evident.peek(sympy.expand(sign * (rest**2 - root**2)))
    constant, factors = evident.atoms.factors(squared, evident.sign)
    unsettled = [factor for factor, power in factors if power % 2 and not evident.sign(factor)]
    if not unsettled:
        return None
    return evident.atoms.expression(prod(unsettled) * (1 if constant > 0 else -1))


def _sides(gap: Any, measures: set[Any]) -> tuple[Any, Any]:
    """gap > 0 as low < high, with any fraction on the `measures`: 2a - L gives L/2 < a."""
    terms = sympy.Add.make_args(gap)
    moving = [term for term in terms if term.free_symbols - measures]
    moving = moving or [term for term in terms if term.free_symbols] or list(terms)
    scale = max(abs(term.as_coeff_Mul()[0]) for term in moving)
    high = sympy.Add(*(term for term in terms if term.as_coeff_Mul()[0] > 0))
    return (high - gap) / scale, high / scale
