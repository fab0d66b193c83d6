"""A series as one ordinary formula on each interval between its brackets."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from analytic.beam.brackets import Bracket, Series
from analytic.positions import Line
from analytic.ratio import ZERO, Exact


@dataclass(frozen=True)
class Piece:
    """Σ coefficients[k] (x - start)ᵏ, plus `smooth`: a SymPy function of position, or 0."""

    start: Exact
    end: Exact
    coefficients: list[Exact]
    smooth: Any


def pieces_of(series: Series, line: Line) -> list[Piece]:
    """The pieces, from left to right."""
    smooth = [term for term in series if not isinstance(term, Bracket)]
    brackets = [term for term in series if isinstance(term, Bracket) and term.power >= 0]
    starting: dict[int, list[Bracket]] = {}
    for term in brackets:
        starting.setdefault(id(term.at), []).append(term)
    edges = [ZERO, line.extent, *(term.at for term in brackets)]
    edges += [edge for term in smooth for edge in (term.at, term.end)]
    coefficients = [ZERO] * (1 + max((term.power for term in brackets), default=0))
    pieces: list[Piece] = []
    for start, end in pairwise(line.ordered(edges)):
        if pieces:
            coefficients = shifted(coefficients, start - pieces[-1].start)
        for term in starting.get(id(start), ()):
            coefficients[term.power] += term.coefficient
        active = (t for t in smooth if line.compare(t.at, start) <= 0 < line.compare(t.end, start))
        pieces.append(Piece(start, end, coefficients, sum(term.expression for term in active)))
    return pieces


def shifted(coefficients: list[Exact], distance: Exact) -> list[Exact]:
    """The coefficients of p(t + distance), given those of p(t)."""
    result = list(coefficients)
    for lowest in range(len(result) - 1):
        for power in range(len(result) - 2, lowest - 1, -1):
            result[power] += result[power + 1] * distance
    return result


def evaluate(coefficients: list[Exact], t: Exact) -> Exact:
    """The polynomial at `t`, by Horner's rule."""
    total = ZERO
    for coefficient in reversed(coefficients):
        total = total * t + coefficient
    return total


def derivative(coefficients: list[Exact]) -> list[Exact]:
    """The coefficients of the derivative."""
    return [power * coefficient for power, coefficient in enumerate(coefficients)][1:]
