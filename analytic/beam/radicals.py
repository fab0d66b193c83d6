"""An extreme that was located in numbers, written in symbols and radicals."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import sympy

from analytic.beam.candidates import Candidate
from analytic.beam.pieces import derivative, evaluate, shifted
from analytic.beam.smooth import POSITION, Smooth
from analytic.errors import ModelError
from analytic.numbers import Numbers
from analytic.positions import Line
from analytic.ratio import ZERO, Exact, quotient
from analytic.solution import Extreme

_SHARE = sympy.Dummy("share")
"""x/L. In it the slope's factors often have plain numbers for coefficients."""


def written_in_symbols(best: Candidate, line: Line, point: Any) -> Extreme:
    """The closed form of `best`, which was found with the symbols set to `point`."""
    numbers, piece = line.numbers, best.piece
    if piece.smooth != 0:
        return _of_smooth_piece(best, line, point)
    in_x = shifted(piece.coefficients, -piece.start)
    in_share = [coefficient * line.extent**power for power, coefficient in enumerate(in_x)]
    share = numbers.estimate(best.position / numbers.signs.at(line.extent, point))
    factor, root = _root_near(derivative(in_share), share, numbers, point)
    if len(factor) == 2:
        at = -factor[0] / factor[1]
        return Extreme(numbers.result(evaluate(in_share, at)), numbers.result(at * line.extent))
    value = _at_root(_remainder(in_share, factor), root, numbers)
    position = _at_root([ZERO, line.extent], root, numbers)
    if numbers.inexact:
        return Extreme(value.evalf(), position.evalf())
    return Extreme(value, position)


def _root_near(
    slope: list[Exact], share: float, numbers: Numbers, point: Any
) -> tuple[list[Exact], Any]:
    """The irreducible factor of `slope` that vanishes at `share`, and that root of it."""
    for part, _ in evaluate(slope, numbers.peek(_SHARE)).numerator.factor()[1]:
        factor = sympy.Poly(numbers.atoms.expression(quotient(part)), _SHARE)
        for root in _roots(factor, numbers):
            if abs(complex(root.xreplace(point).evalf(30)) - share) < 1e-12:
                return [numbers.peek(c) for c in reversed(factor.all_coeffs())], root
    raise ModelError(
        "the extreme lies at a root of a polynomial that has no short closed form; "
        "put numbers in for some of the symbols"
    )


def _roots(factor: Any, numbers: Numbers) -> list[Any]:
    twins = numbers.signs.stand_ins(factor.free_symbols - {_SHARE})
    back = {twin: symbol for symbol, twin in twins.items()}
    factor = sympy.Poly(factor.as_expr().xreplace(twins), _SHARE)
    if factor.degree() == 2:
        a, b, c = factor.all_coeffs()
        spread = sympy.sqrt(sympy.factor(b**2 - 4 * a * c))
        roots = [(-b + spread) / (2 * a), (-b - spread) / (2 * a)]
    else:
        # Cardano's and Ferrari's formulas are closed forms that nobody wants to read.
        roots = list(sympy.roots(factor, cubics=False, quartics=False))
    if not roots and (factor.domain.is_ZZ or factor.domain.is_QQ):
        roots = factor.replace(_SHARE, sympy.Symbol("x")).real_roots()
    return [root.xreplace(back) for root in roots]


def _remainder(polynomial: list[Exact], divisor: list[Exact]) -> list[Exact]:
    """A polynomial of lower degree than `divisor` with the same values at its roots."""
    rest = list(polynomial)
    while len(rest) >= len(divisor):
        multiple = rest.pop() / divisor[-1]
        for offset, coefficient in enumerate(reversed(divisor[:-1]), 1):
            rest[-offset] -= multiple * coefficient
    return rest


def _at_root(coefficients: list[Exact], root: Any, numbers: Numbers) -> Any:
    """The polynomial at `root`, as its last coefficient times what is left."""
    lead = next((coefficient for coefficient in reversed(coefficients) if coefficient), 1)
    expression = numbers.atoms.expression
    rest = sympy.Add(*(expression(c / lead) * root**n for n, c in enumerate(coefficients)))
    if not rest.has(sympy.CRootOf):
        rest = sympy.factor_terms(sympy.together(sympy.expand(rest) if rest.is_number else rest))
    return numbers.atoms.factored(lead, numbers.sign) * rest


def _of_smooth_piece(best: Candidate, line: Line, point: Any) -> Extreme:
    """Sines and logarithms have no root formula, so a simple fraction is tried and proved."""
    numbers, piece = line.numbers, best.piece
    at = best.edge
    if at is None:
        start, end = (numbers.signs.at(edge, point) for edge in (piece.start, piece.end))
        share = Fraction(numbers.estimate((best.position - start) / (end - start)))
        at = piece.start + numbers.peek(share.limit_denominator(1000)) * (piece.end - piece.start)
        slope = Smooth(piece.smooth.diff(POSITION), piece.start, piece.end, line).formula_at(at)
        if not numbers.is_zero(slope + evaluate(derivative(piece.coefficients), at - piece.start)):
            if point:
                raise ModelError("the extreme lies at a root that has no closed form")
            return Extreme(numbers.estimate(best.value), numbers.estimate(best.position))
    value = Smooth(piece.smooth, piece.start, piece.end, line).formula_at(at)
    value += evaluate(piece.coefficients, at - piece.start)
    return Extreme(numbers.result(value), numbers.result(at))
