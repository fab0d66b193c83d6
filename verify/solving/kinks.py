"""Where a load or a section that is written in `s` jumps or turns a corner.

FE converges slowly across such a place unless it has a node there.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

import numpy as np

from verify.case.member import POSITION, Member, Number, Varying
from verify.expressions import Expression, ExpressionError, tree

_GRID = 512
_MOST_KINKS = 200
_HALVINGS = 50


def kinks_of(member: Member[Number], extent: float) -> list[float]:
    """The positions at which some step, sign, abs, min or max changes sides."""
    values: list[Number] = []
    member.map(values.append)
    found: list[float] = []
    for value in (value for value in values if isinstance(value, Varying)):
        for switch in _switches(value.expression):
            # A value need not exist outside the stretch that it applies to.
            with suppress(ExpressionError):
                found += _crossings(Varying(switch, value.scope), extent)
    return found[:_MOST_KINKS]


def _switches(expression: Expression) -> Iterator[Expression]:
    """The expressions whose signs choose among the branches of `expression`."""
    nodes: list[tree.Node] = []
    for node in tree.walk(expression.tree):
        if isinstance(node, tree.Call) and node.name in ("step", "sign", "abs"):
            nodes += node.arguments
        elif isinstance(node, tree.Call) and node.name in ("min", "max"):
            nodes += (tree.Sum((a, tree.Negate(b))) for a, b in combinations(node.arguments, 2))
    switches = (Expression(expression.text, node) for node in nodes)
    return (switch for switch in switches if POSITION in switch.names)


def _crossings(switch: Varying, extent: float) -> list[float]:
    """By bisection, all at once."""
    grid = np.linspace(0, extent, _GRID + 1)
    above = switch(grid) >= 0
    (cells,) = np.nonzero(above[:-1] != above[1:])
    low, high = grid[cells], grid[cells + 1]
    for _ in range(_HALVINGS if cells.size else 0):
        middle = (low + high) / 2
        is_before = (switch(middle) >= 0) == above[cells]
        low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
    return list(map(float, high))
