"""Beams and rings that have no closed form: tapered, on a foundation, or under any load.

Their differential equations are integrated by Taylor series to about eighteen digits. The
conditions at supports, hinges and ends are those of the energy method.
"""

from __future__ import annotations

import math

from analytic.energy.arithmetic import SPARE_BITS, Balls, with_enough_bits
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


def solve_precise(member: Beam | Ring, theory: Theory) -> Solution:
    """Solve `member` in numbers, to the last digit or two of a float."""
    with WorkingPrecision():
        layout = Layout(member, Balls(BITS))
        cells = [cells_of(each, Law(theory, layout.centreline)) for each in layout.stretches]
    growth = sum(cell.growth for chain in cells for cell in chain)
    check_growth(growth)
    lost = math.ceil(growth * math.log2(math.e))

    def attempt(bits: int) -> Solution:
        layout = Layout(member, Balls(bits, SPARE_BITS + lost))
        law = Law(theory, layout.centreline)
        chains = [Chain(each, law, own) for each, own in zip(layout.stretches, cells, strict=True)]
        response = respond(layout, chains)
        for index, chain in enumerate(chains):
            chain.check_finite(response.leaving(index))
        return EnergySolution(response, closed_form=False)

    return with_enough_bits(BITS + 2 * lost, attempt)
