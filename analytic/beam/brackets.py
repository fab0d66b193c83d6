"""Singularity functions, and the three things done to sums of them: cut, integrate, evaluate.

<x - a>ⁿ is (x - a)ⁿ from a on and 0 before, for n ≥ 0, and integrates to <x - a>ⁿ⁺¹/(n + 1).
<x - a>⁻¹ (a unit force) and <x - a>⁻² (a unit couple) are 0 away from a and integrate to the
next power up.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import comb
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from analytic.errors import ModelError
from analytic.positions import Line
from analytic.ratio import ZERO, Exact

if TYPE_CHECKING:
    from analytic.beam.smooth import Smooth


class NoClosedFormError(ModelError):
    """The beam is sound, but singularity functions cannot describe it."""


class Bracket(NamedTuple):
    """coefficient · <x - at>^power."""

    coefficient: Exact
    at: Exact
    power: int


Series: TypeAlias = "list[Bracket | Smooth]"


@dataclass(frozen=True)
class Stretch:
    """A property of the section over part of the beam: a constant, or a function of position."""

    start: Exact
    end: Exact
    value: Exact | Smooth


def integral(series: Series) -> Series:
    """The integral from far left of the beam up to x."""
    result: Series = []
    for term in series:
        if isinstance(term, Bracket):
            coefficient, at, power = term
            result.append(
                Bracket(coefficient / (power + 1) if power > 0 else coefficient, at, power + 1)
            )
        else:
            result += term.integral()
    return result


def scaled(series: Series, factor: Exact) -> Series:
    """`series` times a constant."""
    if not factor:
        return []
    return [
        Bracket(term.coefficient * factor, term.at, term.power)
        if isinstance(term, Bracket)
        else term.scaled(factor)
        for term in series
    ]


def value_at(series: Series, x: Exact, line: Line, past: bool = True) -> Exact:
    """The sum just past `x`, or just before it."""
    total = ZERO
    for term in series:
        if not isinstance(term, Bracket):
            total += term.value_at(x, past)
            continue
        coefficient, at, power = term
        if power < 0 or (order := line.compare(at, x)) > 0:
            continue
        if order:
            total += coefficient * (x - at) ** power
        elif past and power == 0:
            total += coefficient
    return total


def window(series: Series, start: Exact, end: Exact, line: Line) -> Series:
    """`series` between two places and zero elsewhere; a bracket is stopped by its opposite."""
    result: Series = []
    for term in series:
        if not isinstance(term, Bracket):
            result += term.window(start, end)
        elif term.power >= 0 and line.compare(term.at, end) < 0:
            result += [term] if line.compare(term.at, start) >= 0 else _restart(term, start)
            if end is not line.extent:
                result += scaled(_restart(term, end), -1)
    return result


def _restart(term: Bracket, start: Exact) -> Series:
    """`term` from a later place on: (x - a)ⁿ = Σ C(n, k) (start - a)ⁿ⁻ᵏ (x - start)ᵏ."""
    coefficient, at, n = term
    gap = start - at
    return [Bracket(coefficient * comb(n, k) * gap ** (n - k), start, k) for k in range(n + 1)]


def product(series: Series, profile: list[Stretch], line: Line) -> Series:
    """`series` times a property of the section. Concentrated terms drop out."""
    result: Series = []
    for stretch in profile if series else ():
        if stretch.value:
            part = window(series, stretch.start, stretch.end, line)
            varies = hasattr(stretch.value, "times")
            result += stretch.value.times(part) if varies else scaled(part, stretch.value)
    return collected(result) if len(profile) > 1 else result


def collected(series: Series) -> Series:
    """`series` with like brackets added up and zeros left out."""
    sums: dict[tuple[int, int], Bracket] = {}
    others: Series = []
    for term in series:
        if not isinstance(term, Bracket):
            others.append(term)
        elif (key := (id(term.at), term.power)) in sums:
            sums[key] = Bracket(sums[key].coefficient + term.coefficient, term.at, term.power)
        else:
            sums[key] = term
    return [*(term for term in sums.values() if term.coefficient), *others]
