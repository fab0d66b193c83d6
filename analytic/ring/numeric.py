"""A ring in closed form, evaluated in numbers."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from analytic.energy.arithmetic import Balls, with_enough_bits
from analytic.energy.layout import Layout
from analytic.energy.response import Response
from analytic.energy.solution import EnergySolution
from analytic.model import Number, Ring
from analytic.precision import BITS
from analytic.ring.arc import arcs_of
from analytic.theory import Theory

_BITS_PER_HALVING = 16
"""A short arc's integrals are differences that cancel to a high power of its angle."""


def _starting_bits(ring: Ring) -> int:
    """A precision that seldom needs raising."""
    try:
        shortness = -math.log2(float(ring.span or 1))
    except (TypeError, ValueError):
        return BITS
    return BITS + _BITS_PER_HALVING * int(shortness) if shortness > 2 else BITS


def solve_in_numbers(
    ring: Ring, theory: Theory, symbols: Mapping[Any, Number] | None = None
) -> EnergySolution:
    """Solve a ring that has a closed form, with `symbols` standing for these values."""

    def attempt(bits: int) -> EnergySolution:
        layout = Layout(ring, Balls(bits, symbols=symbols))
        return EnergySolution(Response(layout, arcs_of(layout, theory)).solve())

    return with_enough_bits(_starting_bits(ring), attempt)
