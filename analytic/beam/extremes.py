"""True extremes: found in numbers, then written down exactly."""

from __future__ import annotations

from typing import Any

from flint import fmpq_poly

from analytic.beam.candidates import Candidate, candidates, winner
from analytic.beam.pieces import Piece, derivative, evaluate
from analytic.errors import ModelError
from analytic.numbers import ROUNDING, Numbers
from analytic.positions import Line
from analytic.ratio import Exact, Ratio
from analytic.solution import Extreme, Sense, pick

_UNDECIDED = (
    "where the extreme lies depends on the signs or sizes of the symbols: declare them "
    "positive, or pass nominal={symbol: value, ...} to solve"
)


def extreme(pieces: list[Piece], sense: Sense, line: Line) -> Extreme:
    """The extreme of a field.

    Where symbols have no nominal values, the answer found at one allowed point must also hold at
    a hundred others, spread over four decades; otherwise it depends on them, and is refused.
    """
    numbers = line.numbers
    symbols = _symbols(pieces, numbers)
    if numbers.inexact and not symbols:
        return _in_floats(candidates(pieces, numbers, {}), sense, numbers)
    points = iter(numbers.signs.probes(symbols) if symbols else [{}])
    point = next(points)
    best = winner(candidates(pieces, numbers, point), sense)
    found = _written(best, line, point)
    signs = {best.value < 0}
    for point in points:
        best = winner(candidates(pieces, numbers, point), sense)
        _confirm(found, best, sense, line, point)
        signs.add(numbers.signs.at(numbers.peek(found.value), point) < 0)
    if sense != "max_abs" or signs == {False}:
        return found
    if signs == {True}:
        return Extreme(-found.value, found.at)
    return Extreme(_magnitude(found.value, pieces, numbers), found.at)


def _symbols(pieces: list[Piece], numbers: Numbers) -> set[Any]:
    symbols: set[Any] = set()
    for piece in pieces if numbers.symbolic else ():
        for value in (piece.end, *piece.coefficients):
            if isinstance(value, Ratio):
                symbols |= numbers.atoms.symbols(value)
        if piece.smooth != 0:
            symbols |= {symbol for symbol in piece.smooth.free_symbols if symbol.name != "s"}
    return symbols


def _in_floats(found: list[Candidate], sense: Sense, numbers: Numbers) -> Extreme:
    """The value is the very greatest, though a tie may put the position earlier."""
    value = winner(found, sense).value
    first = found[pick([numbers.estimate(candidate.value) for candidate in found], sense)]
    value = abs(value) if sense == "max_abs" else value
    return Extreme(numbers.result(value), numbers.result(first.position))


def _written(best: Candidate, line: Line, point: Any) -> Extreme:
    numbers, piece = line.numbers, best.piece
    at = _rational_level_point(best) if best.edge is None else best.edge
    if at is not None and piece.smooth == 0:
        value = evaluate(piece.coefficients, at - piece.start)
        return Extreme(numbers.result(value), numbers.result(at))
    from analytic.beam.radicals import written_in_symbols

    return written_in_symbols(best, line, point)


def _rational_level_point(best: Candidate) -> Exact | None:
    """The usual case in plain rationals, which needs no SymPy."""
    piece = best.piece
    if any(isinstance(value, Ratio) for value in (piece.start, piece.end, *piece.coefficients)):
        return None
    slope = fmpq_poly(derivative(piece.coefficients))
    places = (piece.start + root for root, _ in (slope.roots() if slope else ()))
    return next((at for at in places if abs(at - best.position) * 2**48 <= piece.end), None)


def _confirm(found: Extreme, best: Candidate, sense: Sense, line: Line, point: Any) -> None:
    numbers = line.numbers
    value, at, length = (
        numbers.atoms.evaluate(numbers.peek(number), point)
        for number in (found.value, found.at, line.extent)
    )
    if value is not None and at is not None and length is not None:
        gap = abs(value) - abs(best.value) if sense == "max_abs" else value - best.value
        if abs(gap) <= ROUNDING * abs(best.value) and abs(at - best.position) <= ROUNDING * length:
            return
    raise ModelError(_UNDECIDED)


def _magnitude(value: Any, pieces: list[Piece], numbers: Numbers) -> Any:
    """|value|, which is the extreme only if the whole field vanishes wherever `value` does."""
    zeros = [
        numbers.peek(factor.as_base_exp()[0])
        for factor in value.as_numer_denom()[0].as_ordered_factors()
        if not factor.is_number
    ]
    for zero in (zero for zero in zeros if numbers.sign(zero) is None):
        symbols = numbers.atoms.symbols(zero)
        parts = (part for piece in pieces for part in (*piece.coefficients, piece.smooth))
        for rest in (numbers.peek(part) / zero for part in parts):
            if isinstance(rest, Ratio) and symbols & numbers.atoms.symbols(rest):
                raise ModelError(_UNDECIDED)
    twins = numbers.signs.stand_ins(value.free_symbols)
    return abs(value.xreplace(twins)).xreplace({twin: symbol for symbol, twin in twins.items()})
