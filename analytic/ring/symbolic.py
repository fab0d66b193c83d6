"""A ring solved exactly. Its numeric twin finds where extremes lie; algebra then proves them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

import sympy

from analytic.energy.layout import Layout
from analytic.energy.response import Response
from analytic.energy.solution import EnergyField, EnergySolution
from analytic.errors import ModelError, listing
from analytic.model import Number, Ring, Side
from analytic.ratio import Exact
from analytic.ring.arc import arcs_of
from analytic.ring.exact import Symbols
from analytic.ring.numeric import solve_in_numbers
from analytic.ring.working import Working, working_of
from analytic.solution import TIE, Extreme, Sense
from analytic.theory import Theory

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

_TRIALS = 12
"""Without nominal values, an extreme must be the same one at this many trial points."""


def solve_in_symbols(
    ring: Ring, theory: Theory, nominal: Mapping[Any, Number], symbols: set[Any]
) -> ExactSolution:
    """Solve a ring that has a closed form, exactly."""
    return ExactSolution(ring, theory, Symbols(nominal, symbols))


class ExactSolution(EnergySolution):
    """A ring solved in SymPy's numbers and symbols."""

    def __init__(self, ring: Ring, theory: Theory, arithmetic: Symbols) -> None:
        layout = Layout(ring, arithmetic)
        super().__init__(Response(layout, arcs_of(layout, theory)).solve())
        self.arithmetic = arithmetic
        self._ring = ring
        self._theory = theory

    def _field(self, name: str) -> ExactField:
        return ExactField(self, name)

    def working(self, angle: Any) -> Working:
        """The steps of the solution, with the SymPy symbol `angle` for the position."""
        return working_of(self.response, self.arithmetic, angle)

    @cached_property
    def twins(self) -> list[tuple[Mapping[Any, Any], EnergySolution]]:
        """The ring in numbers at its nominal values; failing those, at several trial points."""
        points = islice(self.arithmetic.numbers.signs.probes(self.arithmetic.symbols), _TRIALS)
        return [(point, solve_in_numbers(self._ring, self._theory, point)) for point in points]


class ExactField(EnergyField):
    """One field of an `ExactSolution`."""

    def __init__(self, solution: ExactSolution, name: str) -> None:
        super().__init__(solution, name)
        self._exact = solution
        self._arithmetic = solution.arithmetic

    def sample(self, positions: ArrayLike, side: Side = "right") -> NDArray[np.float64]:
        if missing := self._open_symbols():
            raise ModelError(f"a number is needed here: give nominal values for {listing(missing)}")
        return self._exact.twins[0][1].field(self._name).sample(positions, side)

    def _extreme(self, sense: Sense) -> Extreme:
        twin = self._exact.twins[0][1]
        with twin.layout.arithmetic.working():
            peak = twin.field(self._name).curves.extreme(sense)
        start, end = (twin.layout.nodes[peak.piece + far].position for far in (0, 1))
        index = self._piece_at(float(start + end) / 2)
        if peak.far is None:
            value, at = self._stationary(index, peak.at)
        else:
            value = self._arithmetic.result(self.at_end(index, peak.far))
            at = self._arithmetic.result(
                self._layout.nodes[index + peak.far].position * bool(peak.at)
            )
        if sense == "max_abs" and _evaluated(value, self._arithmetic.typical) < 0:
            value = -value
        self._check_elsewhere(value, sense)
        return Extreme(value, at)

    def _open_symbols(self) -> set[Any]:
        return self._arithmetic.symbols - self._arithmetic.numbers.signs.nominal.keys()

    def _piece_at(self, angle: float) -> int:
        """Places that differ in symbols may be one in the twin, so its numbering is not ours."""
        starts = [self._arithmetic.estimate(each.start.position) for each in self._layout.stretches]
        return sum(start < angle for start in starts) - 1

    def _check_elsewhere(self, value: Number, sense: Sense) -> None:
        for point, twin in self._exact.twins[1:]:
            field = twin.field(self._name)
            expected = getattr(field, sense)().value
            if abs(_evaluated(value, point) - expected) > 10 * TIE * field.max_abs().value:
                names = listing(self._open_symbols())
                raise ModelError(f"where the extreme lies depends on {names}: give nominal values")

    def _stationary(self, index: int, near: float) -> tuple[Number, Number]:
        """The value and the position of the stationary point of piece `index` that is `near`."""
        arithmetic, angle = self._arithmetic, sympy.Dummy("theta", real=True)
        curve = sympy.sympify(arithmetic.result(self.inside(index, arithmetic.number(angle))))
        slope = curve.diff(angle)
        for at in self._guesses(index, near, slope, angle):
            close = abs(_evaluated(at, arithmetic.typical) - near) < 1e-9
            if close and arithmetic.numbers.is_zero(self._substituted(slope, angle, at)):
                crest = self._crest(curve, angle, near) if at.has(sympy.atan) else None
                return crest or arithmetic.result(self._substituted(curve, angle, at)), at
        moving = sympy.factor_terms(slope).as_independent(angle, as_Add=False)[1]
        if moving.free_symbols != {angle}:
            raise ModelError(
                f"the extreme of {self._name} lies at a root of a transcendental equation, "
                "so it has no closed form"
            )
        return curve.subs(angle, near).evalf(), sympy.Float(near)

    def _crest(self, curve: Any, angle: Any, near: float) -> Number | None:
        """c ± √(a² + b²) if the curve is c + a cos θ + b sin θ, which its arctangent obscures."""
        arithmetic, wave = self._arithmetic, -curve.diff(angle, 2)
        if not arithmetic.numbers.is_zero(
            self._substituted((curve - wave).diff(angle), angle, angle)
        ):
            return None
        a, b = (self._substituted(wave, angle, at) for at in (0, sympy.pi / 2))
        height = sympy.sqrt(sympy.factor(arithmetic.result(a * a + b * b)))
        sign = 1 if _evaluated(wave.subs(angle, near), arithmetic.typical) > 0 else -1
        return arithmetic.result(self._substituted(curve - wave, angle, 0)) + sign * height

    def _substituted(self, expression: Any, angle: Any, at: Any) -> Exact:
        return self._arithmetic.numbers.peek(sympy.expand_trig(expression).subs(angle, at))

    def _guesses(self, index: int, near: float, slope: Any, angle: Any) -> Iterator[Any]:
        """Where the stationary point may be, simplest first.

        At a simple share of the piece, of the member or of a turn; at a right angle to a node;
        or at the root of a cos θ + b sin θ.
        """
        arithmetic, nodes = self._arithmetic, self._layout.nodes
        for start, end in (
            (nodes[index].position, nodes[index + 1].position),
            (nodes[0].position, nodes[-1].position),
            (nodes[0].position, self._layout.ruler.turn),
        ):
            share = (near - arithmetic.estimate(start)) / arithmetic.estimate(end - start)
            simple = arithmetic.number(Fraction(share).limit_denominator(48))
            yield arithmetic.expression(start + (end - start) * simple).expand()
        for node in nodes:
            quarters = round((near - arithmetic.estimate(node.position)) / float(sympy.pi / 2))
            yield arithmetic.expression(node.position) + quarters * sympy.pi / 2
        a, b = slope.subs(angle, 0), slope.subs(angle, sympy.pi / 2)
        if b != 0:
            root = sympy.atan(sympy.factor(-a / b))
            turns = (near - _evaluated(root, arithmetic.typical)) / float(sympy.pi)
            yield root + round(turns) * sympy.pi


def _evaluated(expression: Any, point: Mapping[Any, Any]) -> float:
    return float(sympy.N(sympy.sympify(expression).xreplace(point), 30))
