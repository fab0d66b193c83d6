"""Numbers and units as they read in a sentence or a heading."""

import math
from collections.abc import Iterable, Mapping

from verify.case import Case
from verify.expressions import Unit


def percent(share: float) -> str:
    """A relative error to three digits, such as "0.953 %"."""
    if not math.isfinite(share):
        return "without bound"
    return f"{figure(100 * share, 3)} %"


def figure(value: float, digits: int = 4) -> str:
    """A number to so many digits, with an exponent only if it is very large or small."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    return f"{rounded:.0f}" if 10**digits <= abs(rounded) < 1e6 else f"{rounded:.{digits}g}"


def heading(name: str, unit: str | None) -> str:
    """Such as "moment [N·mm]"."""
    return f"{name} [{unit}]" if unit else name


def quantity_text(value: float, unit: Unit) -> str:
    """A value in internal units, as it reads in `unit`. Radians are given in degrees as well."""
    text = f"{figure(value / unit.factor)} {unit.text}".rstrip()
    return f"{text} ({figure(math.degrees(value))}°)" if unit.text == "rad" else text


def parameter_text(case: Case, name: str, value: float) -> str:
    """A parameter's value with its reporting unit."""
    return quantity_text(value, case.unit(case.parameters[name].dimension))


def place_text(case: Case, values: Mapping[str, float], names: Iterable[str]) -> str:
    """Some parameters' values, as "a = 60 mm, L = 1200 mm"."""
    settings = (f"{name} = {parameter_text(case, name, values[name])}" for name in names)
    return ", ".join(settings) or "the nominal values"
