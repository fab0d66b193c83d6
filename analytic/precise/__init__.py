"""Beams and rings that have no closed form: tapered, on a foundation, or under any load.

Their differential equations are integrated by Taylor series to about eighteen digits. The
conditions at supports, hinges and ends are those of the energy method.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeVar

from analytic.energy.arithmetic import Balls, with_enough_bits
from analytic.energy.laws import Law
from analytic.energy.layout import Layout
from analytic.energy.solution import EnergySolution
from analytic.model import Beam, Ring
from analytic.precise.cells import cells_of, check_growth
from analytic.precise.chain import Chain
from analytic.precise.rigid import respond
from analytic.precision import BITS, WorkingPrecision
from analytic.solution import Solution
from analytic.theory import Theory

T = TypeVar("T")

_SPARE_BITS = 100


def solve_precise(member: Beam | Ring, theory: Theory) -> Solution:
    """Solve `member` in numbers, to the last digit or two of a float."""

    def solve(layout: Layout, chains: list[Chain]) -> Solution:
        response = respond(layout, chains)
        for index, chain in enumerate(chains):
            chain.check_finite(response.leaving(index))
        return EnergySolution(response, closed_form=False)

    return with_series(member, theory, solve)


def with_series(member: Beam | Ring, theory: Theory, use: Callable[[Layout, list[Chain]], T]) -> T:
    """Integrate `member`, and `use` its pieces at the precision that its foundation calls for."""
    with WorkingPrecision():
        layout = Layout(member, Balls(BITS))
        cells = [cells_of(each, Law(theory, layout.centreline)) for each in layout.stretches]
    growth = sum(cell.growth for chain in cells for cell in chain)
    check_growth(growth)
    lost = math.ceil(growth * math.log2(math.e))

    def attempt(bits: int) -> T:
        layout = Layout(member, Balls(bits, _SPARE_BITS + lost))
        law = Law(theory, layout.centreline)
        pairs = zip(layout.stretches, cells, strict=True)
        return use(layout, [Chain(stretch, law, chain) for stretch, chain in pairs])

    return with_enough_bits(BITS + 2 * lost, attempt)
