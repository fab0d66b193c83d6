"""Observed order, Richardson limit and grid convergence index of a series of meshes.

The procedure is that of Celik et al. (2008), J. Fluids Eng. 130, 078001, for any refinement
ratios. Before it is applied the series is classified, because its formulas return a plausible
order for a series that diverges and divide by zero for one that is exact.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from verify.errors import CaseError
from verify.results.converged import State

_SAFETY = 1.25
"""Roache's factor of safety for an order observed on three meshes."""

_HIGHEST_ORDER = 64.0


@dataclass(frozen=True)
class Trend:
    """What a mesh and the two before it show. `gci` is relative to that mesh's value."""

    state: State
    order: float | None = None
    limit: float | None = None
    gci: float | None = None


def trends(
    sizes: Sequence[float], values: Sequence[float], noise: float = 0.0
) -> list[Trend | None]:
    """The trend at each mesh, coarsest first; None until there are three.

    `noise` is the absolute round-off in the values, where it is above their last digits.
    """
    noise = max(noise, 1e-14 * max(map(abs, values), default=0.0))
    found: list[Trend | None] = [None] * min(2, len(values))
    for end in range(3, len(values) + 1):
        seen = values[:end]
        if max(seen) - min(seen) <= noise:
            found.append(Trend("exact", limit=seen[-1], gci=0.0))
        else:
            found.append(_trend(sizes[end - 3 : end], seen[-3:], noise))
    return found


def in_order(sizes: Sequence[float], values: Sequence[float]) -> tuple[list[float], list[float]]:
    """A user's series, checked and sorted from the coarsest mesh to the finest."""
    if len(sizes) != len(values):
        raise CaseError(f"there are {len(sizes)} mesh sizes but {len(values)} values")
    if len(sizes) < 3:
        raise CaseError(f"an order needs at least three meshes, and there are {len(sizes)}")
    for size, value in zip(sizes, values, strict=True):
        if not 0 < size < math.inf:
            raise CaseError(f"the mesh size {size:g} is not a positive number")
        if not math.isfinite(value):
            raise CaseError(f"the value {value:g}, at mesh size {size:g}, is not a finite number")
        if list(sizes).count(size) > 1:
            raise CaseError(f"the mesh size {size:g} stands twice; give each mesh once")
    rows = sorted(zip(sizes, values, strict=True), reverse=True)
    return [float(size) for size, _ in rows], [float(value) for _, value in rows]


def _trend(sizes: Sequence[float], values: Sequence[float], noise: float) -> Trend:
    coarse, middle, fine = values
    first, last = middle - coarse, fine - middle
    if abs(last) <= noise:
        return Trend("round-off limited", limit=fine)
    ratio = sizes[1] / sizes[2]
    order = _order(first / last, sizes[0] / sizes[1], ratio)
    if (order is None or first * last < 0) and abs(last) <= 100 * noise:
        return Trend("round-off limited", limit=fine)
    if order is None:
        return Trend("diverging")
    remaining = last / math.expm1(min(order * math.log(ratio), 700))
    return Trend(
        "converging" if first * last > 0 else "oscillating",
        order,
        fine + remaining,
        _SAFETY * abs(remaining / fine) if fine else None,
    )


def _order(gain: float, coarse_ratio: float, fine_ratio: float) -> float | None:
    """The p > 0 with |gain| = r^p (R^p - s)/(r^p - s), where s is the sign of `gain`.

    R and r are the coarse and fine refinement ratios. The right side grows with p, so there
    is no such p when the changes do not shrink faster than they would for p = 0.
    """
    if gain == 0:
        return None
    sign = math.copysign(1.0, gain)

    def excess(order: float) -> float:
        big, small = order * math.log(coarse_ratio), order * math.log(fine_ratio)
        shape = (1 - sign * math.exp(-big)) / (1 - sign * math.exp(-small))
        return big + math.log(shape) - math.log(abs(gain))

    lowest = 1e-3
    if excess(lowest) >= 0:
        return None
    if excess(_HIGHEST_ORDER) <= 0:
        return _HIGHEST_ORDER
    if math.isclose(coarse_ratio, fine_ratio, rel_tol=1e-12):
        return math.log(abs(gain)) / math.log(fine_ratio)
    from scipy.optimize import brentq

    return float(brentq(excess, lowest, _HIGHEST_ORDER))
