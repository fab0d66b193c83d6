"""A claim's evidence as arrays, and the test that a mended formula must pass."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from verify.diagnosis.probing import Probe
from verify.expressions import NONE, Expression
from verify.expressions.evaluation import Reckoner
from verify.judging.evidence import Evidence, dimension_fault
from verify.judging.formulas import Formula, names_in

Values = NDArray[np.float64]
Parameters = Mapping[str, float]

_ROUND_OFF = 1e-9
QUICK_ROUND_OFF = 1e-6
"""Quick values are in double precision, where a formula can lose digits."""

_IMPROVEMENT = 0.1
"""An inexact mend must leave no more than this share of the worst error."""

_LEEWAY = 2.0
"""A tolerance is promised only at the claim's own samples; a probe may be this many times worse."""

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
    """One claim that is not exact, at its own samples and then at any probes.

    A `target` stands in for the case's own answers.
    """

    def __init__(
        self, evidence: Evidence, probes: Sequence[Probe] = (), target: Target | None = None
    ) -> None:
        self.evidence, self.probes = evidence, probes
        self.case, self.formula = evidence.case, evidence.claim.formula
        self.names = sorted(names_in(self.formula, self.case))
        self.own = slice(len(evidence.samples))
        self.scopes = [one.values for one in evidence.samples] + [one.values for one in probes]
        claimed = [trial.claimed for trial in evidence.trials]
        self.claimed = as_values(claimed + [self._at_probe(one) for one in probes])
        gauges = [trial.gauge for trial in evidence.trials]
        gauges += [replace(gauges[0], reference=one.reference) for one in probes]
        self.target = target or Target(
            as_values([gauge.reference for gauge in gauges]),
            as_values([gauge.size for gauge in gauges]),
            as_values([_ROUND_OFF + 3 * gauge.uncertainty for gauge in gauges]),
        )
        self.errors = np.nan_to_num(self.target.errors(self.claimed), nan=math.inf)

    def _at_probe(self, probe: Probe) -> float | None:
        is_text = isinstance(self.formula, Expression)
        return probe.scope.value(self.formula) if is_text else self.value(probe.values)

    @cached_property
    def points(self) -> int:
        """How many samples differ in what they say."""
        pairs = zip(self.claimed, self.target.references, strict=True)
        return len({f"{claimed:.6g} {reference:.6g}" for claimed, reference in pairs})

    @cached_property
    def allowance(self) -> float:
        """The error that a mend may leave, so that a slip in an approximation is found too."""
        tolerance, worst = self.evidence.claim.tolerance, float(self.errors[self.own].max())
        return min(tolerance, _IMPROVEMENT * worst) if worst > tolerance else 0.0

    @cached_property
    def fails(self) -> bool:
        """Whether the claim is wrong, and not merely inexact."""
        beyond = self.errors[self.own].max() > self.evidence.claim.tolerance
        return bool(beyond or self.evidence.dimension_fault)

    @cached_property
    def leeway(self) -> Values:
        """The multiple of the allowance that each point may use."""
        return as_values([1.0] * len(self.evidence.samples) + [_LEEWAY] * len(self.probes))

    def residual(self, values: Values, allowance: float) -> float | None:
        """The error of `values` at the claim's own samples, if they fit within the allowance."""
        errors = self.target.errors(values)
        return float(errors[self.own].max()) if np.all(errors <= allowance * self.leeway) else None

    @cached_property
    def moving(self) -> list[str]:
        """The parameters that were varied in their own right."""
        free = self.evidence.solutions.space.free
        return [
            name
            for name, given in self.case.parameters.items()
            if name in free or (not given.value.names and np.ptp(self.column(name)))
        ]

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

    @cached_property
    def reckoners(self) -> dict[int, Reckoner]:
        return {index: Reckoner(self.scopes[index]) for index in self.telling}

    def is_near(self, index: int, value: float, exactly: bool = False) -> bool:
        """Whether a quick value, give or take its sign, could pass at one point."""
        target = self.target
        slack = 0.0 if exactly else self.allowance * self.leeway[index]
        gap = abs(abs(value) - abs(target.references[index])) / target.sizes[index]
        return bool(gap <= QUICK_ROUND_OFF + 2 * target.margins[index] + slack)

    def may_stand_for(self, name: str, other: str | None) -> bool:
        """Whether `other`, or a pure number, can replace `name` and spoil no dimension."""
        if self.evidence.dimension_fault or not self.case.has_units:
            return True
        given = self.case.parameters
        return given[name].dimension.matches(given[other].dimension if other else NONE)

    def column(self, name: str) -> Values:
        return as_values([scope[name] for scope in self.scopes])

    def evaluate(self, formula: Formula) -> Values:
        """Any formula at every point, free of round-off."""
        nearby = [one.scope.value(formula) for one in self.probes]
        return as_values(self.evidence.evaluate(formula) + nearby)

    def value(self, scope: Parameters) -> float:
        """The claim's formula at any values, quickly; NaN where it has none."""
        if isinstance(self.formula, Expression):
            return quick_value(self.formula, scope)
        try:
            return float(self.formula(**{name: scope[name] for name in self.names}))
        except Exception:  # The user's function never expected these arguments.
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


def quick_value(expression: Expression, scope: Parameters) -> float:
    try:
        return float(expression.evaluate(scope))
    except ValueError:
        return math.nan
