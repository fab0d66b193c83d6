"""Extremes that are reached at several places, of which a solver reports only the first."""

from verify.expressions import Expression, tree
from verify.solving.problem import Refused, Solution

_EQUAL = 1e-12


def is_place(quantity: Expression) -> bool:
    """Whether the quantity is the place of an extreme and nothing more, as argmax(moment) is."""
    return isinstance(quantity.tree, tree.Query) and quantity.tree.name.startswith("arg")


def is_tied(quantity: Expression, place: float, exact: Solution | None) -> bool:
    """Whether the quantity is the place of an extreme that is reached at `place` too."""
    if exact is None or not is_place(quantity):
        return False
    ((name, (field,)),) = quantity.queries
    extreme, field = name.removeprefix("arg"), str(field)
    try:
        peak, size = exact.read(extreme, (field,)), exact.read("max_abs", (field,))
        sides = [exact.read(field, (place, side)) for side in ("left", "right")]
    except Refused:
        return False
    values = map(abs, sides) if extreme == "max_abs" else sides
    return any(abs(value - peak) <= _EQUAL * size for value in values)
