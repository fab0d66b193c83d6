"""One field of a solved beam."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from analytic.beam.brackets import Series, collected, value_at
from analytic.beam.extremes import extreme
from analytic.beam.pieces import Piece, pieces_of
from analytic.errors import ModelError, listing
from analytic.model import Number, Side, check_side
from analytic.numbers import ROUNDING
from analytic.positions import Line
from analytic.ratio import ZERO
from analytic.solution import Extreme, Field, Sense

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class BeamField(Field):
    """A sum of singularity functions."""

    def __init__(self, series: Series, line: Line) -> None:
        self._series = collected(series)
        self._line = line

    def __call__(self, at: Number, side: Side = "right") -> Number:
        check_side(side)
        line = self._line
        x = line.find(at)
        past = x is ZERO or (side == "right" and x is not line.extent)
        return line.numbers.result(value_at(self._series, x, line, past), at)

    def sample(self, positions: ArrayLike, side: Side = "right") -> NDArray[np.float64]:
        import numpy as np

        check_side(side)
        estimate = self._line.numbers.estimate
        x = np.asarray(positions, dtype=float)
        length = estimate(self._line.extent)
        slack = float(ROUNDING) * length
        if not np.all((x >= -slack) & (x <= length + slack)):
            raise ModelError(f"a position is off the beam, which runs from 0 to {length:.10g}")
        starts = np.array([estimate(piece.start) for piece in self._pieces])
        owner = np.searchsorted(starts[1:], x + slack if side == "right" else x - slack)
        table = np.array([[estimate(c) for c in piece.coefficients] for piece in self._pieces])
        distance, values = x - starts[owner], np.zeros(x.shape)
        for column in table.T[::-1]:
            values *= distance
            values += column[owner]
        for index, piece in enumerate(self._pieces):
            if piece.smooth != 0:
                values[owner == index] += self._smooth_part(
                    piece, x[owner == index].clip(0, length)
                )
        return values

    def _smooth_part(self, piece: Piece, x: NDArray[np.float64]) -> list[float]:
        import sympy

        from analytic.beam.smooth import POSITION

        formula = piece.smooth.xreplace(self._line.numbers.signs.nominal)
        if missing := formula.free_symbols - {POSITION}:
            raise ModelError(f"a number is needed here: give nominal values for {listing(missing)}")
        function = sympy.lambdify(POSITION, formula, "mpmath")
        return [float(function(position)) for position in x.tolist()]

    def _extreme(self, sense: Sense) -> Extreme:
        return extreme(self._pieces, sense, self._line)

    @cached_property
    def _pieces(self) -> list[Piece]:
        return pieces_of(self._series, self._line)
