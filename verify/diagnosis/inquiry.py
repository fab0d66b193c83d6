"""A claim's evidence as arrays, and the test that a mended formula must pass."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from verify.expressions import Expression
from verify.judging.evidence import Evidence, dimension_fault
from verify.judging.formulas import Formula, names_in

Values = NDArray[np.float64]
Scope = Mapping[str, float]

_ROUND_OFF = 1e-9
_IMPROVEMENT = 0.1
"""An inexact mend must leave no more than this share of the worst error."""

ENOUGH_POINTS = 3
"""With fewer distinct samples, a fitted constant or an edit could match by chance."""


def as_values(values: Sequence[float | None]) -> Values:
    """An array, with NaN where there is no value."""
    return np.array(values, dtype=float)


@dataclass(frozen=True)
class Target:
    """The `references` to meet. Errors are relative to `sizes`, and none within `margins`."""

    references: Values
    sizes: Values
    margins: Values

    def errors(self, values: Values) -> Values:
        return np.abs(values - self.references) / self.sizes

    def is_met(self, values: Values) -> bool:
        return bool(np.all(self.errors(values) <= self.margins))

    def ratio(self, values: Values) -> float:
        """The constant r for which values = r * references fits best; NaN if there is none."""
        if self.is_met(0 * values):
            return math.nan
        weights = self.references / (self.sizes * self.margins)
        return float(weights @ (values / (self.sizes * self.margins)) / (weights @ weights))


class Inquiry:
    """One claim that is not exact."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self.case, self.formula = evidence.case, evidence.claim.formula
        self.names = sorted(names_in(self.formula, self.case))
        self.scopes = [sample.values for sample in evidence.samples]
        self.claimed = as_values([trial.claimed for trial in evidence.trials])
        gauges = [trial.gauge for trial in evidence.trials]
        self.target = Target(
            as_values([gauge.reference for gauge in gauges]),
            as_values([gauge.size for gauge in gauges]),
            as_values([_ROUND_OFF + 3 * gauge.uncertainty for gauge in gauges]),
        )
        self.errors = np.nan_to_num(self.target.errors(self.claimed), nan=math.inf)

    @cached_property
    def points(self) -> int:
        """How many samples differ in what they say."""
        pairs = zip(self.claimed, self.target.references, strict=True)
        return len({f"{claimed:.6g} {reference:.6g}" for claimed, reference in pairs})

    @cached_property
    def allowance(self) -> float:
        """The error that a mend may leave, so that a slip in an approximation is found too."""
        tolerance, worst = self.evidence.claim.tolerance, float(self.errors.max())
        return min(tolerance, _IMPROVEMENT * worst) if worst > tolerance else 0.0

    @cached_property
    def vanishes(self) -> bool:
        """Whether the quantity is zero throughout, so that ratios to it mean nothing."""
        return self.target.is_met(np.zeros(len(self.scopes)))

    @cached_property
    def telling(self) -> list[int]:
        """A few samples to try a mend at first: the worst, and scattered ones, clear of zeros."""
        clear = np.flatnonzero(np.abs(self.target.references) >= 0.999 * self.target.sizes)
        usable = [int(index) for index in clear] or list(range(len(self.scopes)))
        worst = max(usable, key=lambda index: self.errors[index])
        return list(dict.fromkeys([usable[-1], worst, *usable[-3:]]))

    @cached_property
    def body_names(self) -> set[tuple[str, str]]:
        """Each word in the values of the body's table, with the key under which it stands."""
        tables = self.case.source.document.items()
        return {
            pair for key, body in tables if key.lower() == self.case.kind for pair in _words(body)
        }

    def column(self, name: str) -> Values:
        return as_values([scope[name] for scope in self.scopes])

    def value(self, scope: Scope) -> float:
        """The claim's formula at any values, quickly; NaN where it has none."""
        if isinstance(self.formula, Expression):
            return quick_value(self.formula, scope)
        try:
            return float(self.formula(**{name: scope[name] for name in self.names}))
        except (
            Exception
        ):  # The user's function never expected these arguments, and may do anything.
            return math.nan

    def is_misdimensioned(self, formula: Formula) -> bool:
        return dimension_fault(self.case, replace(self.evidence.claim, formula=formula)) is not None


def _words(entry: object, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(entry, Mapping):
        for inner_key, inner in entry.items():
            yield from _words(inner, inner_key)
    elif isinstance(entry, list):
        for inner in entry:
            yield from _words(inner, key)
    elif isinstance(entry, str):
        yield from ((key, word) for word in re.findall(r"[^\W\d]\w*", entry))


def quick_value(expression: Expression, scope: Scope) -> float:
    try:
        return float(expression.evaluate(scope))
    except ValueError:
        return math.nan
