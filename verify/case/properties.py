"""Checks that the numbers of a section or a spring are physically possible."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verify.case.evaluation import SMALLEST, Evaluation, positive_rule
from verify.case.member import Number, Section, Shape, Support, Varying
from verify.case.reader import entry
from verify.case.schema import inside
from verify.case.sections import PROPERTIES
from verify.expressions import LENGTH, Dimension, ExpressionError

Stretches = Sequence[tuple[float, float]]

_FRACTIONS = np.linspace(0.0, 1.0, 257)
# A taper that falls to this share of its largest value has reached zero but for round-off.
_VANISHING = 1e-15
_BLUNT_IT = "; end a pointed taper just above zero, as with 1 + 1e-9 - s/L in place of 1 - s/L"


def check_section(
    evaluation: Evaluation,
    section: Section[Any],
    place: str,
    stretches: Stretches = (),
    position: Dimension = LENGTH,
) -> bool:
    """Report what is impossible, looking along `stretches` for values that vary. True if sound.

    A property that follows from others is looked at only if those are sound.
    """
    checks = _Checks(evaluation, place, stretches, position)
    material = checks.positive("E", section.E) & checks.poisson(section.nu)
    material = material and checks.positive("G", section.G)
    if section.shape is None or section.shape.assumed:
        outline = checks.positive("I", section.I) & checks.positive("A", section.A)
    else:
        outline = checks.outline(section.shape, section.A)
    sound = material and outline and checks.positive("shear_area", section.shear_area)
    return checks.not_negative("foundation", section.foundation) and sound


def check_springs(evaluation: Evaluation, supports: Iterable[Support[Any]], place: str) -> None:
    """Report negative springs among the supports listed at `place`."""
    for index, support in enumerate(supports):
        for direction, stiffness in support.springs.items():
            if stiffness < 0:
                at = f"{entry(place, index)}.springs.{direction}"
                evaluation.report(at, "a spring's stiffness cannot be negative")


def extreme(value: Number, stretches: Stretches, sense: int = -1) -> tuple[float, float | None]:
    """The least (or with `sense` 1 the greatest) value, and where it is if the value varies."""
    if not isinstance(value, Varying):
        return value, None
    found = [point for stretch in stretches for point in _candidates(value, *stretch, sense)]
    return max(found, key=lambda point: sense * point[0], default=(np.nan, None))


def _candidates(
    value: Varying, start: float, end: float, sense: int
) -> Iterator[tuple[float, float]]:
    """Sample the stretch, then close in on a dip or a peak that lies between samples."""
    for _ in range(7):
        positions: NDArray[np.float64] = start + (end - start) * _FRACTIONS
        samples = value(positions)
        best = int(np.argmax(sense * samples))
        yield float(samples[best]), float(positions[best])
        if best in (0, len(positions) - 1):
            return
        start, end = positions[best - 1], positions[best + 1]


@dataclass(frozen=True)
class _Checks:
    """Each check reports its own failure and says whether it passed. NaN passes."""

    evaluation: Evaluation
    place: str
    stretches: Stretches
    position: Dimension

    def positive(self, key: str, value: Number | None) -> bool:
        if value is None:
            return True
        if (bounds := self._bounds(key, value)) is None:
            return False
        least, greatest = bounds
        if isinstance(value, Varying) and abs(least[0]) <= _VANISHING * abs(greatest[0]):
            return self._fail(key, "must be positive", (0.0, least[1]), _BLUNT_IT)
        return not least[0] < SMALLEST or self._fail(key, positive_rule(least[0]), least)

    def not_negative(self, key: str, value: Number) -> bool:
        if (bounds := self._bounds(key, value)) is None:
            return False
        least, greatest = bounds
        if least[0] < -_VANISHING * abs(greatest[0]):
            return self._fail(key, "cannot be negative", least)
        return True

    def poisson(self, nu: Number | None) -> bool:
        if nu is None:
            return True
        if (bounds := self._bounds("nu", nu)) is None:
            return False
        for point in bounds:
            if point[0] <= -1 or point[0] > 0.5:
                return self._fail("nu", "must be above -1 and at most 0.5", point)
        return True

    def outline(self, shape: Shape[Any], area: Number | None) -> bool:
        if shape.kind == "rectangle":
            depth = self.positive("section.depth", shape.depth)
            return self.positive("section.width", shape.width) and depth
        if not self.positive("section.diameter", shape.depth):
            return False
        if (bounds := self._bounds("section.wall", shape.bore)) is None:
            return False
        too_thick = bounds[0][0] < -_VANISHING * extreme(shape.depth, self.stretches, 1)[0]
        if too_thick or (area is not None and extreme(area, self.stretches)[0] <= 0):
            rule = "must be positive, and at most half the diameter"
            self.evaluation.report(inside(self.place, "section.wall"), rule)
            return False
        return True

    def _bounds(
        self, key: str, value: Number
    ) -> tuple[tuple[float, float | None], tuple[float, float | None]] | None:
        try:
            return extreme(value, self.stretches), extreme(value, self.stretches, 1)
        except ExpressionError as error:
            self.evaluation.report(inside(self.place, key), f"along the member, {error}")
            return None

    def _fail(self, key: str, rule: str, point: tuple[float, float | None], mend: str = "") -> bool:
        value, at = point
        shown = self.evaluation.show(value, PROPERTIES.get(key, LENGTH))
        where = "" if at is None else f" at s = {self.evaluation.show(at, self.position)}"
        self.evaluation.report(inside(self.place, key), f"{rule}, but is {shown}{where}{mend}")
        return False
