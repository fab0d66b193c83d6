"""How far a claimed value is from the reference, and the verdict that such errors earn."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from verify.results.checked import Verdict
from verify.solving.answering import Answer

ROUND_OFF = 1e-11
"""The relative error up to which a claim equals an analytic reference."""

_SETTLED = 1e-8
"""With FE alone, a claim can be called exact only where FE is at least this certain."""

_NEAR_ZERO = 0.1
"""Near a zero of the quantity, errors are relative to this share of its size elsewhere."""


@dataclass(frozen=True)
class Gauge:
    """A reference value, and how errors in it are measured."""

    reference: float
    floor: float
    """The least size that errors are relative to."""
    uncertainty: float
    """That of the reference itself, relative to `size`."""
    analytic: bool

    @property
    def size(self) -> float:
        """What errors are relative to."""
        return max(abs(self.reference), self.floor)

    def error(self, claimed: float | None) -> float:
        """The signed relative error; infinite where the formula has no value."""
        return math.inf if claimed is None else (claimed - self.reference) / self.size

    def verdict(self, claimed: float | None, tolerance: float) -> Verdict:
        """The verdict that this one point would give."""
        error = abs(self.error(claimed))
        margin = ROUND_OFF + 3 * self.uncertainty
        if error <= margin and (self.analytic or self.uncertainty <= _SETTLED):
            return "exact"
        if error - margin > tolerance:
            return "wrong"
        return "approximate" if self.analytic or error + margin <= tolerance else "inconclusive"


def gauges(answers: Sequence[Answer], slack: float = 0.0) -> list[Gauge]:
    """A gauge for each answer to one quantity; all must have a reference.

    Errors are relative to the value itself, unless the quantity vanishes or changes sign among
    the answers: there any error at all would be infinite. If it vanishes throughout, they are
    relative to the natural scale of its field. `slack` is further relative uncertainty.
    """
    references = [one.reference or 0.0 for one in answers]
    naturals = [one.fe.scale.natural if one.fe else abs(one.reference or 0.0) for one in answers]
    signs = {
        0.0 if abs(value) <= 3 * one.uncertainty else math.copysign(1.0, value)
        for value, one in zip(references, answers, strict=True)
    }
    floor = 1.0 if signs == {0.0} else 0.0
    if len(signs) > 1:
        shares = (
            abs(value) / size for value, size in zip(references, naturals, strict=True) if size
        )
        floor = _NEAR_ZERO * min(1.0, max(shares, default=1.0))
    found = []
    for value, natural, one in zip(references, naturals, answers, strict=True):
        least = max(floor * natural, sys.float_info.min)
        uncertainty = one.uncertainty / max(abs(value), least) + slack
        found.append(Gauge(value, least, uncertainty, one.analytic is not None))
    return found


def overall(verdicts: Sequence[Verdict]) -> Verdict:
    """A claim is as good as its worst point."""
    ranking: tuple[Verdict, ...] = ("wrong", "inconclusive", "approximate")
    return next((verdict for verdict in ranking if verdict in verdicts), "exact")
