"""The ways in which a right formula is made wrong, by the cause that should be named, if any."""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, count, islice

from verify.case import Case
from verify.expressions import NONE, Dimension, Expression, parse, tree
from verify.judging.checking import evidence_for
from verify.judging.evidence import Evidence

Spoiling = Callable[[Expression, Case], Iterator[Expression]]

_PLACES = 4
"""The most places in one formula at which each kind of slip is made."""

_DRAWS = 10
_MISTAKEN = {
    "sin": "cos",
    "cos": "sin",
    "tan": "sin",
    "sinh": "cosh",
    "cosh": "sinh",
    "exp": "cosh",
}

_RICHER = {
    "inextensible": "timoshenko",
    "euler-bernoulli": "timoshenko",
    "timoshenko": "winkler-timoshenko",
}


def _times(formula: Expression, *factors: str) -> Iterator[Expression]:
    for factor in factors:
        yield Expression.from_tree(tree.Product((formula.tree, parse(factor, formula.names).tree)))


def _at_one_place(
    formula: Expression, slip: Callable[[tree.Node], tree.Node | None]
) -> Iterator[Expression]:
    """The formula with the slip made at one of the nodes that it applies to, spread evenly."""
    places = [index for index, node in enumerate(tree.walk(formula.tree)) if slip(node)]
    for place in places[:: -(-len(places) // _PLACES) or 1]:
        yield Expression.from_tree(_slipped(formula.tree, slip, place, count()))


def _slipped(
    node: tree.Node, slip: Callable[[tree.Node], tree.Node | None], place: int, seen: Iterator[int]
) -> tree.Node:
    if next(seen) == place:
        return slip(node) or node
    return tree.map_children(node, lambda child: _slipped(child, slip, place, seen))


def _sign(formula: Expression, case: Case) -> Iterator[Expression]:
    def last_term_flipped(node: tree.Node) -> tree.Node | None:
        if isinstance(node, tree.Sum):
            return tree.Sum((*node.terms[:-1], tree.Negate(node.terms[-1])))
        return None

    yield from _times(formula, "-1")
    yield from _at_one_place(formula, last_term_flipped)


def _factor(formula: Expression, case: Case) -> Iterator[Expression]:
    def coefficient_raised(node: tree.Node) -> tree.Node | None:
        # A pure fraction may be an exponent.
        if not isinstance(node, tree.Product) or tree.is_pure_number(node):
            return None
        if isinstance(first := node.factors[0], tree.Number):
            return replace(node, factors=(tree.Number(first.value + 1), *node.factors[1:]))
        return None

    yield from _times(formula, "2", "1/3", "pi", "1.37", "385/384")
    yield from _at_one_place(formula, coefficient_raised)


def _unit(formula: Expression, case: Case) -> Iterator[Expression]:
    yield from _times(formula, "180/pi", "1/9.81", "1000", "0.1")


def _dimension(formula: Expression, case: Case) -> Iterator[Expression]:
    """A parameter that has a dimension is left out."""
    names = [name for name in sorted(formula.names) if not _is(case, name, NONE)]
    for name in names[:_PLACES]:
        yield formula.substitute({name: parse(1)})


def _exponent(formula: Expression, case: Case) -> Iterator[Expression]:
    def power_lowered(node: tree.Node) -> tree.Node | None:
        match node:
            case tree.Power(base, tree.Number(power)) if not tree.is_pure_number(base):
                return tree.Power(base, tree.Number(power - 1 if power > 1 else Fraction(2)))
        return None

    def factor_squared(node: tree.Node) -> tree.Node | None:
        if isinstance(node, tree.Product) and isinstance(last := node.factors[-1], tree.Name):
            squared = tree.Power(last, tree.Number(Fraction(2)))
            return replace(node, factors=(*node.factors[:-1], squared))
        return None

    yield from _at_one_place(formula, power_lowered)
    yield from _at_one_place(formula, factor_squared)


def _swap(formula: Expression, case: Case) -> Iterator[Expression]:
    """Two parameters exchanged, those of one dimension first; and a diameter for a radius."""
    names = {name: parse(name, [name]) for name in sorted(formula.names)}
    pairs = sorted(
        combinations(names, 2), key=lambda p: not _is(case, p[0], case.parameters[p[1]].dimension)
    )
    for first, second in islice(pairs, _PLACES):
        yield formula.substitute({first: names[second], second: names[first]})
    radius = getattr(case.body, "radius", None)
    if radius is not None and radius.text in names:
        yield formula.substitute({radius.text: parse(f"2*{radius.text}", names)})


def _is(case: Case, name: str, dimension: Dimension) -> bool:
    return case.parameters[name].dimension.matches(dimension)


SPOILINGS: dict[str, Spoiling] = {
    "sign": _sign,
    "factor": _factor,
    "unit": _unit,
    "dimension": _dimension,
    "exponent": _exponent,
    "swap": _swap,
}


def _term_lost(formula: Expression, case: Case) -> Iterator[Expression]:
    def without_last(node: tree.Node) -> tree.Node | None:
        if isinstance(node, tree.Sum):
            return tree.Sum(node.terms[:-1]) if len(node.terms) > 2 else node.terms[0]
        return None

    yield from _at_one_place(formula, without_last)


def _other_function(formula: Expression, case: Case) -> Iterator[Expression]:
    def mistaken(node: tree.Node) -> tree.Node | None:
        if isinstance(node, tree.Call) and node.name in _MISTAKEN:
            return replace(node, name=_MISTAKEN[node.name])
        return None

    yield from _at_one_place(formula, mistaken)


def _other_law(formula: Expression, case: Case) -> Iterator[Expression]:
    """A parameter x becomes x0 sinh(x/x0), with x0 its nominal value: nearly a constant factor."""
    nominal = case.values()
    for name in [name for name in sorted(formula.names) if nominal[name]][:_PLACES]:
        unit = case.unit(case.parameters[name].dimension)
        size = f"({nominal[name] / unit.factor:.6g} {unit.text})"
        yield formula.substitute({name: parse(f"{size}*sinh({name}/{size})", [name])})


def _other_number(formula: Expression, case: Case) -> Iterator[Expression]:
    """A bare number becomes another, drawn from a tenth of it to ten times it."""
    draw = random.Random(formula.text)
    if not formula.names:
        yield from _times(formula, *(f"{10 ** draw.uniform(-1, 1):.6f}" for _ in range(_DRAWS)))


CONTROLS: dict[str, Spoiling] = {
    "term lost": _term_lost,
    "other function": _other_function,
    "other law": _other_law,
    "other number": _other_number,
}
"""Faults that are none of the listed causes, and leave the dimension right."""


def under_richer_theory(evidence: Evidence) -> Iterator[Evidence]:
    """The same claim about a stubby member with one more effect, which the formula neglects."""
    case = evidence.case
    if case.kind not in ("beam", "ring") or case.theory not in _RICHER:
        return
    body = dict(case.source.document[case.kind])
    if "section" not in body:
        extent = body.get("length") or body["radius"]
        body.setdefault("A", f"12*({body['I']})/(({extent})/4)^2")
    body.setdefault("nu", 0.3)
    document = {**case.source.document, case.kind: body}
    stubby = replace(case, source=replace(case.source, document=document))
    stubby = stubby.changed(theory=_RICHER[case.theory])
    yield from evidence_for(replace(stubby, claims=(replace(evidence.claim, theory=None),)))
