"""The units in which a case reports: N, mm and rad unless it asks otherwise."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from verify.case.scope import needs_units
from verify.expressions import ANGLE, FREQUENCY, NONE, STRESS, Dimension, Unit

_INTERNAL = {"force": "N", "length": "mm", "angle": "rad", "time": "s", "temperature": "K"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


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

    def show(self, value: float, dimension: Dimension) -> str:
        """A value with its unit, for a message. Angles are easiest to recognise in degrees."""
        if dimension == ANGLE:
            return f"{math.degrees(value):.10g} deg"
        unit = self.unit(dimension)
        return f"{value / unit.factor:.10g} {unit.text}".rstrip()

    def _compound(self, dimension: Dimension) -> Unit:
        factor = 1.0
        above: list[str] = []
        below: list[str] = []
        for base, internal in _INTERNAL.items():
            power = float(getattr(dimension, base))
            # A radius times a rotation is a length, while a stiffness is a moment per angle.
            if not power or (base == "angle" and power > 0 and needs_units(dimension)):
                continue
            unit = self.chosen.get(base, Unit(internal, 1.0, NONE))
            factor *= unit.factor**power
            (above if power > 0 else below).append(_raised(unit.text, abs(power)))
        text = "·".join(above)
        if below:
            text = f"{text or 1}/" + (below[0] if len(below) == 1 else f"({'·'.join(below)})")
        return Unit(text, factor, dimension)


def _raised(unit: str, power: float) -> str:
    if power == 1:
        return unit
    return unit + (f"{power:g}".translate(_RAISED) if power.is_integer() else f"^{power:g}")
