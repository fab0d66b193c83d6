"""The search for an extreme, in numbers: both ends of every piece, and each zero of its slope."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq_poly

from analytic.beam.pieces import Piece
from analytic.numbers import Numbers
from analytic.ratio import ONE, ZERO, Exact, Ratio
from analytic.solution import Sense, scored

_SCAN = 512
_DIGITS = 40
_BLUR = ONE / 10**25
"""What the rounding of a root can do to the value there."""


class Candidate(NamedTuple):
    """A field's value at a position, both in rationals; `edge` is that place if it ends a piece."""

    value: Exact
    position: Exact
    piece: Piece
    edge: Exact | None


def candidates(pieces: list[Piece], numbers: Numbers, point: Any) -> list[Candidate]:
    """Everywhere an extreme can lie, from left to right, with the symbols set to `point`."""

    def number(value: Exact) -> Exact:
        return numbers.signs.at(value, point) if isinstance(value, Ratio) else value

    found = []
    for piece in pieces:
        start = number(piece.start)
        length = number(piece.end) - start
        polynomial = fmpq_poly([number(coefficient) for coefficient in piece.coefficients])
        value: Callable[[Exact], Exact]
        if piece.smooth == 0:
            value, level = polynomial, _level_points(polynomial, length, numbers)
        else:
            value, level = _scan(polynomial, piece.smooth.xreplace(point), start, length, numbers)
        found.append(Candidate(value(ZERO), start, piece, piece.start))
        found += [Candidate(value(t), start + t, piece, None) for t in level]
        found.append(Candidate(value(length), start + length, piece, piece.end))
    return found


def winner(found: list[Candidate], sense: Sense) -> Candidate:
    """The first candidate that has the extreme value itself."""
    scores = scored((candidate.value for candidate in found), sense)
    least = max(scores) - _BLUR * max(map(abs, scores))
    return next(c for c, score in zip(found, scores, strict=True) if score >= least)


def _level_points(polynomial: Any, length: Exact, numbers: Numbers) -> list[Exact]:
    """The zeros of the slope inside a piece.

    FLINT isolates them with proof. Their rounding to floats enters the value only when squared.
    """
    slope = polynomial.derivative()
    if slope.degree() == 1:
        zeros = [-slope[0] / slope[1]]
    else:
        roots = slope.complex_roots() if slope.degree() > 1 else ()
        zeros = sorted(numbers.peek(float(root.real)) for root, _ in roots if root.imag.is_zero())
    margin = length / 2**50
    return [t for t in zeros if margin < t < length - margin]


def _scan(
    polynomial: Any, smooth: Any, start: Exact, length: Exact, numbers: Numbers
) -> tuple[Callable[[Exact], Exact], list[Exact]]:
    """A piece with a smooth part as a function, and where its slope changes sign."""
    import mpmath
    import sympy

    from analytic.atoms import rational
    from analytic.beam.smooth import POSITION

    share = sympy.Dummy(positive=True)
    t = share * rational(length)
    formula = smooth.xreplace({POSITION: rational(start) + t})
    formula += sum(rational(c) * t**power for power, c in enumerate(polynomial.coeffs()))
    slope = sympy.lambdify(share, formula.diff(share), "mpmath")

    def value(distance: Exact) -> Exact:
        return numbers.peek(formula.xreplace({share: rational(distance / length)}).evalf(_DIGITS))

    def crossings() -> Iterator[float]:
        # The odd offset keeps the grid off simple fractions, where the slope is often just zero.
        inner = ((step + 1 / mpmath.e) / _SCAN for step in range(_SCAN))
        grid = [(x, slope(x) > 0) for x in (mpmath.mpf(1e-12), *inner, 1 - mpmath.mpf(1e-12))]
        for (low, rising), (high, still) in pairwise(grid):
            if rising != still:
                yield float(mpmath.findroot(slope, (low, high), solver="bisect", verify=False))

    with mpmath.workdps(_DIGITS):
        return value, [numbers.peek(crossing) * length for crossing in crossings()]
