"""Where in the space of its parameters a claim is tried.

A point gives each free parameter its share of the way from the low end of its range (0) to the
high end (1). A parameter that a point leaves out keeps its nominal value, as far as its range
allows. Ranges may name other parameters, so shares become values one parameter at a time.
"""

import math
import random
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice, product

from verify.case import Case, Parameter
from verify.errors import CaseError
from verify.expressions import ExpressionError

Point = tuple[tuple[str, float], ...]

SPREAD = 0.2
"""How far a parameter with no range is varied, each way."""

INSIDE = 1e-6
"""The share by which to stay off the end of a range, where a quantity may jump."""

_SEED = 1
_CORNERS_UP_TO = 4
_EVEN_STEPS = 12
_MOST_HALF_DECADES = 30


@dataclass(frozen=True)
class Space:
    """The parameters of a case that are varied."""

    case: Case
    free: tuple[str, ...]

    @classmethod
    def of(cls, case: Case, held: Collection[str] = ()) -> "Space":
        """Free are those with a range, and those given as a number other than zero."""
        nominal = case.values()
        return cls(
            case,
            tuple(
                name
                for name, given in case.parameters.items()
                if not given.fixed
                and name not in held
                and (given.range or (not given.value.names and nominal[name]))
            ),
        )

    def values(self, point: Point) -> dict[str, float]:
        """Every parameter at a point. Raises `CaseError` where one has no value."""
        shares = dict(point)
        values: dict[str, float] = {}
        for name, parameter in self.case.parameters.items():
            try:
                if name in shares:
                    low, high = ends(parameter, values)
                    value = low * (1 - shares[name]) + high * shares[name]
                    values[name] = float(round(value)) if parameter.integer else value
                else:
                    values[name] = parameter.value.evaluate(values)
                    if point and parameter.range and name in self.free:
                        low, high = sorted(ends(parameter, values))
                        values[name] = min(max(values[name], low), high)
            except ExpressionError as error:
                raise CaseError(f"{self.case.name}: parameters.{name}: {error}") from error
        return values

    def share(self, name: str, values: Mapping[str, float]) -> float:
        """How far along its range a parameter is."""
        low, high = ends(self.case.parameters[name], values)
        return (values[name] - low) / (high - low) if high != low else 0.5

    def inward(self, point: Point, step: float = INSIDE) -> Point:
        """The point with each end of a range moved this part of the way to the nominal value."""

        def moved(name: str, end: float) -> float:
            return end + step * (1 - 2 * end) * (abs(self.share(name, self._nominal) - end) or 1)

        return tuple((name, moved(name, at) if at in (0, 1) else at) for name, at in point)

    @cached_property
    def _nominal(self) -> dict[str, float]:
        return self.case.values()

    @property
    def stated(self) -> list[str]:
        """The free parameters that have a range of their own."""
        return [name for name in self.free if self.case.parameters[name].range]

    def grid(self, name: str, values: Mapping[str, float]) -> list[float]:
        """Shares in order: even steps, and two to a decade toward the small end of a wide range.

        A stiffness from 1 to 1e9 may do all that matters within the first millionth of its range.
        """
        low, high = ends(self.case.parameters[name], values)
        shares = {step / _EVEN_STEPS for step in range(_EVEN_STEPS + 1)}
        near, far = sorted((abs(low), abs(high)))
        if low * high >= 0 and far:
            least = (near or abs(self._nominal[name]) / 100 or far / 1000) / far
            small = (10 ** (-step / 2) for step in range(3, _MOST_HALF_DECADES))
            shares |= {one if abs(low) == near else 1 - one for one in small if one > least}
        return sorted(shares)

    def extremes(self) -> list[Point]:
        """Each end of each stated range alone, their corners, and some corners of the whole.

        Two parameters' numbers differ in some binary digit, so among the last any two go to
        opposite ends, either way round. That is where a load passes the middle of a span.
        """
        stated = self.stated
        points: list[Point] = [((name, end),) for name in stated for end in (0.0, 1.0)]
        if len(stated) <= _CORNERS_UP_TO:
            corners = product((0.0, 1.0), repeat=len(stated))
            points += [tuple(zip(stated, corner, strict=True)) for corner in corners]
        points += [
            tuple(
                (name, float((index >> digit ^ flip) & 1)) for index, name in enumerate(self.free)
            )
            for digit in range(max(len(self.free) - 1, 1).bit_length())
            for flip in (0, 1)
        ]
        return list(filter(None, dict.fromkeys(points)))

    def scattered(self) -> Iterator[Point]:
        """An endless, seeded Kronecker sequence: steps of the square roots of the primes."""
        shift = random.Random(_SEED)
        axes = [
            (name, step, shift.random()) for name, step in zip(self.free, _steps(), strict=False)
        ]
        for index in count(1):
            yield tuple((name, (start + index * step) % 1) for name, step, start in axes)


def ends(parameter: Parameter, values: Mapping[str, float]) -> tuple[float, float]:
    """The two ends of a parameter's range, given the parameters before it."""
    if parameter.range:
        low, high = (float(end.evaluate(values)) for end in parameter.range)
        return low, high
    value = float(parameter.value.evaluate(values))
    return value * (1 - SPREAD), value * (1 + SPREAD)


def lowest(objective: Callable[[float], float], grid: Sequence[float], precision: float) -> float:
    """Where `objective` is least: the best of a grid, polished by Brent's method."""
    from scipy.optimize import minimize_scalar

    least, best = min((objective(share), index) for index, share in enumerate(grid))
    low, high = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    step = precision * (high - low)
    found = minimize_scalar(
        objective, bounds=(low, high), method="bounded", options={"xatol": step}
    )
    return float(found.x) if found.fun < least else grid[best]


def _steps() -> Iterator[float]:
    """Steps that spread even a dozen points over the whole range: none is near 0, 1/2 or 1."""
    for number in islice(count(2), 100_000):
        step = math.sqrt(number) % 1
        prime = all(number % factor for factor in range(2, math.isqrt(number) + 1))
        if prime and 0.06 < step % 0.5 < 0.44:
            yield step
