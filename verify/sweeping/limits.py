"""Say in words where, along one line of a sweep, the error is within its tolerance."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import groupby, pairwise

from verify.errors import CaseError
from verify.judging.limits import crossing
from verify.sweeping.axes import Variation
from verify.wording import percent, quantity_text

_Point = tuple[float, float | None, int]
"""A place on the axis, the error there, and the index of the nearest row."""


def limit_along(
    axis: Variation,
    errors: Sequence[float | None],
    tolerance: float,
    error_at: Callable[[float, int], float],
) -> tuple[str, tuple[float, ...]]:
    """The words, and the crossings in internal units.

    `errors` has None for each failed point. `error_at(value, index)` solves between points, near
    the one at `index`.
    """
    points = [(float(axis.values[index]), error, index) for index, error in enumerate(errors)]
    if not axis.whole:
        points = sorted(points + _windows(points, tolerance, error_at), key=lambda point: point[0])
    places = [place for place, _, _ in points]
    within = [None if error is None else abs(error) <= tolerance for _, error, _ in points]
    if True not in within:
        reached = "nowhere in the sweep" if False in within else "nowhere: every point failed"
        return f"within {percent(tolerance)} {reached}", ()

    def edge(inside: int, outside: int) -> float | None:
        if not 0 <= outside < len(places) or within[outside] is None:
            return None
        find, near = _last_whole if axis.whole else crossing, points[inside][2]
        try:
            return find(
                lambda at: abs(error_at(at, near)) - tolerance, places[inside], places[outside]
            )
        except (CaseError, ValueError):  # A point between the two cannot be solved.
            return None

    phrases, edges = [], []
    for holds, run in groupby(range(len(places)), within.__getitem__):
        if holds:
            indices = list(run)
            first, last = indices[0], indices[-1]
            low, high = edge(first, first - 1), edge(last, last + 1)
            edges += [value for value in (low, high) if value is not None]
            phrases.append(_phrase(axis, low, high, places[first], places[last]))
    return f"within {percent(tolerance)} for {axis.name} {', and '.join(phrases)}", tuple(edges)


def _windows(
    points: list[_Point], tolerance: float, error_at: Callable[[float, int], float]
) -> list[_Point]:
    """Points that hold between neighbours that do not, where the error dips or changes sign."""
    from scipy.optimize import minimize_scalar

    found: list[_Point] = []
    sizes = [math.nan if error is None else abs(error) for _, error, _ in points]
    for index, ((_, before, _), (_, after, _)) in enumerate(pairwise(points)):
        if before is None or after is None or min(abs(before), abs(after)) <= tolerance:
            continue
        falls = abs(after) < abs(before) * (1 - 1e-6)
        dips = falls and index + 2 < len(points) and abs(after) <= sizes[index + 2] * (1 + 1e-9)
        if before * after < 0 or dips:
            bounds = points[index][0], points[index + (1 if before * after < 0 else 2)][0]
            with suppress(CaseError):
                least = minimize_scalar(
                    lambda at, near=index: min(abs(error_at(float(at), near)), 1e6),
                    bounds=bounds,
                    options={"xatol": 1e-6 * (bounds[1] - bounds[0])},
                )
                if least.fun <= tolerance:
                    found.append((float(least.x), float(least.fun), index))
    return found


def _phrase(
    axis: Variation, low: float | None, high: float | None, start: float, end: float
) -> str:
    """`low` and `high` are crossings; `start` and `end` are the outermost points that hold."""
    first, last = (
        quantity_text(tried if found is None else found, axis.unit)
        for found, tried in ((low, start), (high, end))
    )
    if low is None and high is None:
        return f"from {first} to {last}, as far as was tried"
    if high is None:
        return f"{f'of {first} or more' if axis.whole else f'above {first}'}, tried up to {last}"
    if low is None:
        return f"{f'up to {last}' if axis.whole else f'below {last}'}, tried down to {first}"
    if not axis.whole and high - low < 1e-4 * (float(axis.values[-1]) - float(axis.values[0])):
        return f"only very near {quantity_text(start, axis.unit)}"
    return f"from {first} to {last}"


def _last_whole(excess: Callable[[float], float], inside: float, outside: float) -> float:
    """By bisection, the whole number nearest `outside` at which `excess` is not positive."""
    while abs(outside - inside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (inside, middle) if excess(middle) > 0 else (middle, outside)
    return inside
