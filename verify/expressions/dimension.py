"""Physical dimensions, as powers of force, length, time and temperature."""

from dataclasses import dataclass
from fractions import Fraction

Exponent = Fraction | int

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Dimension:
    """A product of powers of the base quantities.

    An angle is a pure number, so `matches` ignores its exponent. It is carried only so that a
    slope can be shown in rad and rad/s can be told from Hz.
    """

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0
    angle: Exponent = 0

    @property
    def exponents(self) -> tuple[Exponent, Exponent, Exponent, Exponent, Exponent]:
        return (self.force, self.length, self.time, self.temperature, self.angle)

    def matches(self, other: "Dimension") -> bool:
        """Whether values of the two dimensions can be added."""
        return self.exponents[:4] == other.exponents[:4]

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a - b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __pow__(self, power: Exponent) -> "Dimension":
        # Whole exponents are kept as ints, which are many times quicker than fractions.
        power = power.numerator if power.denominator == 1 else power
        return Dimension(*(exponent * power for exponent in self.exponents))

    def __str__(self) -> str:
        """The internal unit of this dimension, such as "N·mm"; "1" for a pure number."""
        if self.force == 1 and self.time == 2:
            # Only a mass gives this, and old texts write kg where they mean its weight.
            rest = [("mm", self.length + 1), ("K", self.temperature)]
            return f"{spell([('kg', 1), *rest])} (kg is a mass: for a force write kgf)"
        if self == FREQUENCY:
            return "Hz"
        angle = self.angle if self.angle == 1 and not (self.force or self.length) else 0
        symbols = ("N", "mm", "s", "K", "rad")
        return spell(list(zip(symbols, (*self.exponents[:4], angle), strict=True)))


def spell(powers: list[tuple[str, Exponent]]) -> str:
    """Write a product of powers as people do: "N·mm", "N/mm²", "1/(N·mm)"."""
    above = [_raised(symbol, power) for symbol, power in powers if power > 0]
    below = [_raised(symbol, -power) for symbol, power in powers if power < 0]
    numerator = "·".join(above) or "1"
    if len(below) > 1:
        return f"{numerator}/({'·'.join(below)})"
    return "/".join([numerator, *below])


def _raised(symbol: str, power: Exponent) -> str:
    if power.denominator != 1:
        return f"{symbol}^({power})"
    return symbol if power == 1 else symbol + str(power).translate(_SUPERSCRIPTS)


NONE = Dimension()
ANGLE = Dimension(angle=1)
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
AREA = LENGTH**2
SECOND_MOMENT = LENGTH**4
CURVATURE = LENGTH**-1
MOMENT = FORCE * LENGTH
STIFFNESS = FORCE / LENGTH
STRESS = FORCE / AREA
FREQUENCY = TIME**-1
