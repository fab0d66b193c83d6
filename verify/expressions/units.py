"""Unit words, and what they come to in the internal N, mm, s, K and rad.

Telling whether a word is a unit needs only the list in units.txt. pint is imported when the size
of one is first asked for, so a case of bare numbers never loads it.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from verify.expressions.dimension import NONE, Dimension, Exponent

Powers = tuple[tuple[str, Exponent], ...]
"""A compound unit: kN/m² is (("kN", 1), ("m", -2))."""

_DEFINITIONS = Path(__file__).with_name("units.txt")
_BASE_UNITS = ("newton", "millimetre", "second", "kelvin", "radian")
_FORCE, _LENGTH = "N|daN|kN|MN|kgf|tf|lbf|kip", "mm|cm|m|in|ft"
_RUN_TOGETHER = re.compile(f"({_FORCE})({_LENGTH})")
_FLAT_POWER = re.compile(f"((?:{_FORCE})?(?:{_LENGTH})|s)([2-6])")

UNCLEAR_UNITS = {
    **dict.fromkeys(("lb", "lbs"), "is a mass; for a force write lbf"),
    **dict.fromkeys(
        ("ton", "tons", "tonf", "tonne", "tonnes"),
        "has several sizes; write tf (1000 kgf), kN or kip",
    ),
    **dict.fromkeys(("mil", "mils"), "has several sizes; write mm or in"),
}


@dataclass(frozen=True)
class Unit:
    """A unit to report in: internal value = factor * value in this unit."""

    text: str
    factor: float
    dimension: Dimension


@dataclass(frozen=True)
class Size:
    """The exact size of a unit: ratio * pi^pi_power internal units."""

    ratio: Fraction
    pi_power: Exponent
    dimension: Dimension


@cache
def long_names() -> dict[str, str]:
    """Every spelling of a unit, with the unit's long name."""
    lines = _DEFINITIONS.read_text(encoding="utf-8").splitlines()
    rows = [line.split(" = ") for line in lines if line and not line.startswith("#")]
    return {word: name for name, _, *others in rows for word in (name, *others)}


def unit_powers(word: str) -> Powers:
    """The units that one word spells, as in "kN", "mm4" or "kNm"; empty if it spells none."""
    if word in long_names():
        return ((word, 1),)
    if match := _RUN_TOGETHER.fullmatch(word):
        return ((match[1], 1), (match[2], 1))
    if match := _FLAT_POWER.fullmatch(word):
        *first, (last, _) = unit_powers(match[1])
        return (*first, (last, int(match[2])))
    return ()


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(_DEFINITIONS, non_int_type=Fraction)


@cache
def size(word: str) -> Size:
    """The size of one of the words in `long_names`."""
    ratio, powers = _registry().Quantity(1, long_names()[word]).to_root_units().to_tuple()
    exponents = {name: int(power) for name, power in powers}
    dimension = Dimension(*(exponents.get(name, 0) for name in _BASE_UNITS))
    return Size(Fraction(ratio), exponents.get("half_turn", 0), dimension)


def dimension_of(powers: Powers) -> Dimension:
    return math.prod((size(word).dimension ** power for word, power in powers), start=NONE)
