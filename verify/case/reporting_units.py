"""The units in which a case reports: N, mm and rad unless it asks otherwise."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from verify.case.scope import needs_units
from verify.expressions import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    NONE,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
    Unit,
)
from verify.expressions.dimension import spell

_INTERNAL = {
    "force": Unit("N", 1.0, FORCE),
    "length": Unit("mm", 1.0, LENGTH),
    "angle": Unit("rad", 1.0, ANGLE),
    "time": Unit("s", 1.0, TIME),
    "temperature": Unit("K", 1.0, TEMPERATURE),
}


@dataclass(frozen=True)
class ReportingUnits:
    """`chosen` holds the case's own units for any of force, length, angle and stress."""

    has_units: bool = False
    chosen: Mapping[str, Unit] = field(default_factory=dict)

    def unit(self, dimension: Dimension) -> Unit:
        if not self.has_units:
            if dimension == ANGLE and "angle" in self.chosen:
                return self.chosen["angle"]
            return Unit("", 1.0, dimension)
        if dimension.matches(STRESS) and "stress" in self.chosen:
            return self.chosen["stress"]
        if dimension == FREQUENCY:
            return Unit("Hz", 1.0, dimension)
        return self._compound(dimension)

    def show(self, value: float, dimension: Dimension, digits: int = 10) -> str:
        """A value with its unit, for a message. Angles are easiest to recognise in degrees."""
        if dimension == ANGLE:
            return f"{math.degrees(value):.10g} deg"
        unit = self.unit(dimension)
        rounded = float(f"{value / unit.factor:.{digits}g}")
        return f"{rounded:.10g} {unit.text}".rstrip()

    def _compound(self, dimension: Dimension) -> Unit:
        # A radius times a rotation is a length, while a stiffness is a moment per angle.
        shown = (
            replace(dimension, angle=0)
            if dimension.angle > 0 and needs_units(dimension)
            else dimension
        )
        units = [
            (self.chosen.get(base, internal), getattr(shown, base))
            for base, internal in _INTERNAL.items()
        ]
        factor = math.prod(unit.factor ** float(power) for unit, power in units)
        text = spell([(unit.text, power) for unit, power in units])
        return Unit("" if shown == NONE else text, factor, dimension)
