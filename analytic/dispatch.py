"""The one way in: hand a member to the solver for its kind."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from analytic.errors import ModelError
from analytic.model import Beam, Number, Ring
from analytic.solution import Solution
from analytic.theory import theory_named


def solve(
    member: Beam | Ring,
    theory: str = "euler-bernoulli",
    nominal: Mapping[Any, Number] | None = None,
) -> Solution:
    """Solve a beam or a ring exactly.

    `nominal` gives SymPy symbols typical values. They never enter a result: they only decide
    which of two positions comes first, and which of two extremes is the greater.
    """
    row = theory_named(theory)
    # Each solver is imported on first use, so that a beam does not pay for a ring's libraries.
    if isinstance(member, Beam):
        from analytic.beam import solve_beam

        return solve_beam(member, row, nominal or {})
    if isinstance(member, Ring):
        from analytic.ring import solve_ring

        return solve_ring(member, row, nominal or {})
    raise ModelError(f"solve takes a Beam or a Ring, not {type(member).__name__}")
