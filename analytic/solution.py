"""What every exact solver hands back: a solution, its fields and their extremes.

Normal force is positive in tension. A positive moment stretches the right-hand side as one walks
along the member: sagging on a beam, the outer fibre on a ring. Shear is dM/d(length).
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from analytic.model import Number, Side

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

Sense: TypeAlias = Literal["max", "min", "max_abs"]

FIELDS = ("ux", "uy", "rotation", "normal", "shear", "moment", "stress_inner", "stress_outer")
BEAM_ALIASES = {"deflection": "uy", "slope": "rotation"}
RING_FIELDS = ("radial", "tangential")

TIE = 1e-9
"""Extremes closer than this, relative to the winning one, are equal, and the first wins."""


@dataclass(frozen=True)
class Extreme:
    """An extreme value and the position where it is first reached."""

    value: Number
    at: Number


def scored(values: Iterable[Number], sense: Sense) -> list[Number]:
    """`values` turned so that the extreme sought is the greatest."""
    return [abs(v) if sense == "max_abs" else v if sense == "max" else -v for v in values]


def pick(values: Sequence[float], sense: Sense) -> int:
    """The index of the extreme among `values`, which are listed in order of position."""
    scores = scored(values, sense)
    best = max(scores)
    # The second term lets round-off about an extreme of zero count as a tie too.
    slack = TIE * abs(best) + 1e-25 * max(map(abs, scores))
    return next(index for index, score in enumerate(scores) if score >= best - slack)


class Field(ABC):
    """One quantity along the member."""

    @abstractmethod
    def __call__(self, at: Number, side: Side = "right") -> Number:
        """The value just past `at` (just before it for "left"); the inside value at an end."""

    @abstractmethod
    def sample(self, positions: ArrayLike, side: Side = "right") -> NDArray[np.float64]:
        """The values at many positions as floats, for plots and norms."""

    @abstractmethod
    def _extreme(self, sense: Sense) -> Extreme:
        """The true extreme, both sides of every jump included."""

    def max(self) -> Extreme:
        """The greatest value and where it lies."""
        return self._extreme("max")

    def min(self) -> Extreme:
        """The least value and where it lies."""
        return self._extreme("min")

    def max_abs(self) -> Extreme:
        """The greatest magnitude, never negative, and where it lies."""
        return self._extreme("max_abs")


class Solution(ABC):
    """A solved member."""

    closed_form: bool = True
    """False when the member had no closed form and was integrated to high precision."""

    @abstractmethod
    def field(self, name: str) -> Field:
        """The field `name`, such as "uy", "rotation", "moment" or "stress_outer"."""

    @abstractmethod
    def reaction(self, at: Number, direction: str) -> Number:
        """What the supports at `at`, springs included, exert on the member in `direction`."""
