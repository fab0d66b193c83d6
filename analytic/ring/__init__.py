"""Arcs and closed rings by the energy method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from analytic.errors import ModelError, listing
from analytic.model import Number, Ring
from analytic.numbers import is_inexact, is_symbolic
from analytic.ring.forms import has_closed_form, numbers_of
from analytic.ring.numeric import solve_in_numbers
from analytic.solution import Solution
from analytic.theory import Theory
from analytic.varying import position_symbol


def solve_ring(ring: Ring, theory: Theory, nominal: Mapping[Any, Number]) -> Solution:
    """Solve `ring`: exactly for exact input, in floats for floats, in series if need be."""
    values = [value for value in numbers_of(ring) if type(value) is not int]
    expressions = [value for value in values if is_symbolic(value)]
    symbols = {s for value in expressions for s in value.free_symbols - {position_symbol(value)}}
    if not has_closed_form(ring):
        if symbols:
            raise ModelError(
                "a ring with a tapered section, a foundation or a load that is neither polynomial "
                f"nor trigonometric has no closed form: give numbers for {listing(symbols)}"
            )
        from analytic.precise import solve_precise

        return solve_precise(ring, theory)
    if not symbols and any(map(is_inexact, values)):
        return solve_in_numbers(ring, theory)
    from analytic.ring.symbolic import solve_in_symbols

    return solve_in_symbols(ring, theory, nominal, symbols)
