"""Evaluate a quantity, which is an expression in a body's functions, on a solution."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from verify.expressions import Expression, ExpressionError
from verify.solving.problem import Approximation, Arguments, Call, Refused, Scale, Solution


def read(quantity: Expression, values: Mapping[str, float], solution: Solution) -> float:
    """The quantity's value in one solution."""
    return _evaluate(quantity, values, solution.read)


def calls_in(quantities: Iterable[Expression], values: Mapping[str, float]) -> list[Call]:
    """The functions that the quantities will ask for, as far as is known without a solution."""
    calls: dict[Call, None] = {}

    def record(name: str, arguments: Arguments) -> float:
        calls[name, arguments] = None
        return 1.0

    for quantity in quantities:
        with suppress(Refused):
            _evaluate(quantity, values, record)
    return list(calls)


def read_with_scale(
    quantity: Expression, values: Mapping[str, float], solution: Approximation
) -> tuple[float, Scale]:
    """The value, and its scale: that of each function in it, weighted by its sensitivity to it."""
    readings: dict[Call, float] = {}

    def remember(name: str, arguments: Arguments) -> float:
        if (name, arguments) not in readings:
            readings[name, arguments] = solution.read(name, arguments)
        return readings[name, arguments]

    value = _evaluate(quantity, values, remember)
    natural, noise = 0.0, 4 * math.ulp(value)
    for call, reading in list(readings.items()):
        scale = solution.scale(*call)
        nudge = 1e-6 * scale.natural
        readings[call] = reading + nudge
        # A nudge can push a position that was read from the solution off the member's end.
        with suppress(Refused, ZeroDivisionError):
            sensitivity = abs(_evaluate(quantity, values, remember) - value) / nudge
            natural += sensitivity * scale.natural
            noise += sensitivity * scale.noise
        readings[call] = reading
    return value, Scale(natural or abs(value), noise)


def _evaluate(
    quantity: Expression, values: Mapping[str, float], call: Callable[[str, Arguments], float]
) -> float:
    try:
        value = float(quantity.evaluate(values, call=call))
    except ExpressionError as error:
        raise Refused(str(error)) from error
    if not math.isfinite(value):
        raise Refused("it has no finite value")
    return value
