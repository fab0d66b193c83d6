"""Influence coefficients: many unit forces on one ring, for the price of one factorisation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from flint import arb_mat

from analytic.energy.arithmetic import Balls, with_enough_bits
from analytic.energy.equations import Equations
from analytic.energy.geometry import dot
from analytic.energy.layout import Layout
from analytic.energy.motions import free_motions, name_motion
from analytic.energy.piece import Piece
from analytic.errors import MechanismError
from analytic.model import Force, Ring
from analytic.ring.arc import arcs_of
from analytic.ring.forms import has_closed_form
from analytic.ring.numeric import starting_bits
from analytic.theory import theory_named

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def radial_influence(
    ring: Ring, angles: Sequence[float], theory: str = "euler-bernoulli"
) -> NDArray[np.float64]:
    """The outward displacement at `angles[i]` per unit outward force at `angles[j]`.

    The ring's own loads and settlements play no part.
    """
    row = theory_named(theory)
    marked = replace(ring, loads=[Force(float(angle)) for angle in angles])
    if has_closed_form(marked):

        def in_closed_form(bits: int) -> NDArray[np.float64]:
            layout = Layout(marked, Balls(bits))
            return _coefficients(layout, arcs_of(layout, row), angles)

        return with_enough_bits(starting_bits(ring), in_closed_form)
    from analytic.precise import with_series

    return with_series(marked, row, lambda layout, pieces: _coefficients(layout, pieces, angles))


def _coefficients(
    layout: Layout, pieces: Sequence[Piece], angles: Sequence[float]
) -> NDArray[np.float64]:
    import numpy as np

    asked = [layout.index_of(layout.ruler.find(float(angle))) or 0 for angle in angles]
    numbers = sorted(set(asked))
    if not numbers:
        return np.zeros((0, 0))
    nodes = [layout.nodes[number] for number in numbers]
    motions = free_motions(layout, pieces)
    for motion in motions:
        ax, ay, turn = (abs(float(part)) for part in motion)
        size = ax + ay + turn * float(layout.centreline.speed)
        works = (dot(node.frame.unit("radial"), motion) for node in nodes)
        if not all(layout.arithmetic.negligible(work, size) for work in works):
            raise MechanismError(
                f"a radial force would make the ring {name_motion(layout, motion)}"
            )
    equations = Equations(layout, pieces, motions, nodes)
    rows, rights = equations.system()
    unknowns: Any = arb_mat(layout.arithmetic.solve(rows, rights[1:]))
    states, cases = [*equations.leaving, equations.arriving[-1]], equations.cases
    moved = []
    for number, node in zip(numbers, nodes, strict=True):
        outward = node.frame.unit("radial")
        row = [dot(outward, state[:3]) for state in states[number]]
        moved.append(row + [0] * (cases + len(rows) - len(row)))
    total = arb_mat([row[cases:] for row in moved]) * unknowns.transpose()
    total += arb_mat([row[1:cases] for row in moved])
    table = np.array([float(entry) for entry in total.entries()]).reshape(len(nodes), -1)
    chosen = np.searchsorted(numbers, asked)
    return table[np.ix_(chosen, chosen)]
