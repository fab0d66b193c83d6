"""A missed conversion: degrees for radians, kgf for N, a power of ten."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, scaled, substituted
from verify.diagnosis.inquiry import Inquiry
from verify.expressions import FREQUENCY, NONE, TIME, Dimension, tree
from verify.wording import figure

_ROUNDED = 1e-3
"""Formulas carry conversions rounded, as 57.3 and 9.81 are."""


@dataclass(frozen=True)
class Conversion:
    """There are `factor` of the `small` unit in one `large` one."""

    factor: float
    small: str
    large: str
    powers: tuple[Fraction | int, ...] = (1,)
    """The powers to which formulas raise it; contact formulas raise a force to thirds."""


_DEGREES = Conversion(180 / math.pi, "degrees", "radians")
_KILOGRAM_FORCE = Conversion(9.80665, "N", "kgf", (1, 2, Fraction(1, 3), Fraction(2, 3)))
_IMPERIAL = (
    Conversion(25.4, "mm", "inches", (1, 2, 3, 4)),
    Conversion(304.8, "mm", "feet"),
    # A bare 12 is far more often the 12 of b h^3/12.
    Conversion(144, "in²", "ft²", ()),
    Conversion(1728, "in³", "ft³", ()),
    Conversion(4.4482216152605, "N", "lbf"),
    Conversion(145.03773773020923, "psi", "MPa"),
)
_OF_TIME = (Conversion(60, "rpm", "Hz"), Conversion(2 * math.pi, "rad/s", "Hz"))


def _usual(dimension: Dimension) -> tuple[Conversion, ...]:
    # Elsewhere, 60 and 2 pi are ordinary constants.
    timed = dimension.matches(FREQUENCY) or dimension == TIME
    return (_DEGREES, _KILOGRAM_FORCE, *(_OF_TIME if timed else ()))


def common(ratio: float, dimension: Dimension) -> list[float]:
    """The conversions that an inexact ratio is compared with; more would match by chance."""
    factors = [conversion.factor for conversion in _usual(dimension)]
    return [10.0 ** round(math.log10(ratio)), *factors, *(1 / factor for factor in factors)]


def cause(ratio: float, precision: float, dimension: Dimension, subject: str) -> Cause | None:
    """The conversion by which `subject` is `ratio` times too large, if the ratio is one."""
    size = f"{subject} is {figure(max(ratio, 1 / ratio))} times too "
    size += "large" if ratio > 1 else "small"
    if tens := _power_of_ten(ratio, precision):
        slip = "mixed units or a misplaced point" if tens % 3 else "mixing mm with m, or N with kN"
        return Cause("unit", f"{size}: a power of ten, as from {slip}", causes.UNIT)
    for conversion in _usual(dimension) + _IMPERIAL:
        for sense, given, due in (
            (1, conversion.small, conversion.large),
            (-1, conversion.large, conversion.small),
        ):
            if abs(ratio / conversion.factor**sense - 1) <= _ROUNDED:
                return Cause("unit", f"{size}, as if in {given} where {due} are due", causes.UNIT)
            if any(
                _power_of_ten(ratio / conversion.factor ** (sense * float(power)), precision)
                is not None
                for power in conversion.powers
            ):
                clause = f"{size}, as from mixing {conversion.large} with {conversion.small}"
                return Cause("unit", clause, causes.UNIT + causes.UNUSUAL)
    return None


def _power_of_ten(ratio: float, precision: float) -> int | None:
    tens = round(math.log10(ratio))
    return tens if abs(ratio / 10.0**tens - 1) <= precision else None


def edits(inquiry: Inquiry) -> Iterator[Edit]:
    """One parameter taken in another unit, as in sin(theta*pi/180) with theta in radians."""
    for name in inquiry.names:
        is_pure = inquiry.case.parameters[name].dimension.matches(NONE)
        options = [(1000.0, "a unit 1000 times smaller"), (0.001, "a unit 1000 times larger")]
        options += [(_KILOGRAM_FORCE.factor, "N, but is given kgf")]
        options += [(1 / _KILOGRAM_FORCE.factor, "kgf, but is given N")]
        if is_pure:
            options += [(_DEGREES.factor, "degrees, but is given radians")]
            options += [(1 / _DEGREES.factor, "radians, but is given degrees")]
        for factor, unit in options:
            found = Cause("unit", f"the formula takes {name} in {unit}", causes.SLIP_IN_A_PART)
            yield from substituted(inquiry, {name: scaled(tree.Name(name), factor)}, found)
