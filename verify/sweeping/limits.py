"""Say in words where, along one line of a sweep, the error is within its tolerance."""

from collections.abc import Callable, Sequence
from itertools import groupby

from verify.errors import CaseError
from verify.judging.limits import crossing
from verify.sweeping.axes import Variation
from verify.wording import percent, quantity_text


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
    places = [float(value) for value in axis.values]
    within = [None if error is None else abs(error) <= tolerance for error in errors]
    if True not in within:
        reached = "nowhere in the sweep" if False in within else "nowhere: every point failed"
        return f"within {percent(tolerance)} {reached}", ()

    def edge(inside: int, outside: int) -> float | None:
        if not 0 <= outside < len(places) or within[outside] is None:
            return None
        find = _last_whole if axis.whole else crossing
        try:
            return find(
                lambda at: abs(error_at(at, inside)) - tolerance, places[inside], places[outside]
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
    return f"from {first} to {last}"


def _last_whole(excess: Callable[[float], float], inside: float, outside: float) -> float:
    """By bisection, the whole number nearest `outside` at which `excess` is not positive."""
    while abs(outside - inside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (inside, middle) if excess(middle) > 0 else (middle, outside)
    return inside
