"""Ways to write the branches of a closed form as one formula."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from verify.deriving.question import Condition
from verify.expressions import Expression, ExpressionError, tree

Piece = tuple[Expression, Sequence[Condition]]

_ZERO, _ONE = tree.Number(Fraction(0)), tree.Number(Fraction(1))


def joinings(pieces: Sequence[Piece], extreme: bool) -> list[Expression]:
    """The candidates, shortest first. An `extreme` is often just the greatest of its branches."""
    formulas = tuple(formula.tree for formula, _ in pieces)
    candidates = [_stepped(pieces)]
    if extreme and len(pieces) > 1:
        candidates += [tree.Call(name, formulas) for name in ("max", "min")]
        candidates.append(tree.Call("abs", formulas[:1]))
    joined = []
    for candidate in candidates:
        with suppress(ExpressionError):  # It may be too long to be a formula.
            joined.append(Expression.from_tree(candidate))
    return sorted(joined, key=lambda formula: len(formula.text))


def _stepped(pieces: Sequence[Piece]) -> tree.Node:
    """S·f + (1 - S)·(the other branches), where S is 1 if the first's conditions are met."""
    (formula, conditions), *others = pieces
    if not others or not conditions:
        return formula.tree
    gates = tuple(map(_gate, conditions))
    otherwise = _complement(gates[0] if len(gates) == 1 else tree.Product(gates))
    branches = ((gates, formula.tree), ((otherwise,), _stepped(others)))
    terms = tuple(_times(*branch) for branch in branches if branch[1] != _ZERO)
    return tree.Sum(terms) if len(terms) > 1 else terms[0] if terms else _ZERO


def _gate(condition: Condition) -> tree.Node:
    """step(0) is 1, so a strict condition is the complement of its opposite."""
    low, high = condition.low.tree, condition.high.tree
    return _complement(_step(low, high)) if condition.strict else _step(high, low)


def _step(above: tree.Node, below: tree.Node) -> tree.Node:
    terms = (above,) * (above != _ZERO) + (tree.Negate(below),) * (below != _ZERO)
    return tree.Call("step", (tree.Sum(terms),))


def _complement(gate: tree.Node) -> tree.Node:
    match gate:
        case tree.Sum((tree.Number(), tree.Negate(inner))):
            return inner
    return tree.Sum((_ONE, tree.Negate(gate)))


def _times(gates: tuple[tree.Node, ...], formula: tree.Node) -> tree.Node:
    match formula:
        case tree.Negate(operand):
            return tree.Negate(_times(gates, operand))
        case tree.Product(factors, divisors):
            return tree.Product((*gates, *factors), divisors)
    return tree.Product((*gates, formula))
