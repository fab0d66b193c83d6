"""Solves that the verdict did not need, shared by all the claims about one body.

A formula is a function of its parameters even where the case holds them fixed. The verdict keeps
to the stated values, but only by moving them can one cause be told from another.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from weakref import WeakKeyDictionary

from verify.case import Case
from verify.errors import CaseError
from verify.expressions import Expression
from verify.judging.evidence import Evidence
from verify.judging.formulas import Scope, names_in
from verify.judging.sampling import Space
from verify.judging.solutions import Solutions
from verify.solving.answering import best_value
from verify.solving.problem import Refused, Solution, Unsettled, pose
from verify.solving.reading import read

_PROBES = 6
_MOST_DRAWS = 4 * _PROBES
_REACH = 0.1
"""How far a held parameter is moved, each way."""


@dataclass(frozen=True)
class Probe:
    """A point near the nominal one, with the quantity there by the analytic solver."""

    values: dict[str, float]
    scope: Scope
    reference: float


class Models:
    """One case at any values and under any theory, each solved once."""

    def __init__(self, case: Case) -> None:
        self._case = case
        # The others need more of the section, which only reading the case again can check.
        self._theories: dict[str, Case | None] = {
            name: replace(case, theory=name)
            for name in ("inextensible", "euler-bernoulli", case.theory)
        }
        self._solved: dict[tuple[str, tuple[float, ...]], Solution | None] = {}
        self._scopes: dict[tuple[float, ...], Scope] = {}

    def under(self, theory: str) -> Case | None:
        """The case under a theory, or None if it lacks the data."""
        if theory not in self._theories:
            self._theories[theory] = None
            with suppress(CaseError):
                self._theories[theory] = self._unclaimed.changed(theory=theory)
        return self._theories[theory]

    @cached_property
    def _unclaimed(self) -> Case:
        source = self._case.source
        document = {key: part for key, part in source.document.items() if key.lower() != "claims"}
        return replace(self._case, source=replace(source, document=document))

    def value(self, case: Case, values: Mapping[str, float], quantity: Expression) -> float:
        """The quantity from one solver. Raises `CaseError` if it has none."""
        key = case.theory, tuple(values.values())
        try:
            if key not in self._solved:
                self._solved[key] = pose(case, values).exact()
            if (solution := self._solved[key]) is not None:
                return read(quantity, values, solution)
        except (Refused, Unsettled) as failure:
            raise CaseError(f"{case.name}: {quantity.text}: {failure}") from failure
        return best_value(case, dict(values), quantity)

    def probe(self, chosen: Mapping[str, float], quantity: Expression) -> Probe:
        values = self._case.values(chosen)
        scope = self._scopes.setdefault(tuple(values.values()), Scope(self._case, values))
        return Probe(values, scope, self.value(self._case, values, quantity))


_models: WeakKeyDictionary[Solutions, Models] = WeakKeyDictionary()


def models_of(evidence: Evidence) -> Models:
    if evidence.solutions not in _models:
        _models[evidence.solutions] = Models(evidence.case)
    return _models[evidence.solutions]


def used_names(evidence: Evidence) -> set[str]:
    """The parameters on which the formula depends, directly or through others."""
    used = set(names_in(evidence.claim.formula, evidence.case))
    for name, given in reversed(list(evidence.case.parameters.items())):
        if name in used and name not in evidence.solutions.space.free:
            used |= given.value.names
    return used


def probes_for(evidence: Evidence) -> list[Probe]:
    """Points at which the formula's held parameters are moved; none if that cannot be done."""
    case, nominal, used = evidence.case, evidence.samples[0].values, used_names(evidence)
    held = tuple(
        name
        for name, given in case.parameters.items()
        if name in used
        and name not in evidence.solutions.space.free
        and nominal[name]
        and not (given.integer or given.value.names)
    )
    if not held or not evidence.is_quick:
        return []
    found: list[Probe] = []
    for point in islice(Space(case, held).scattered(), _MOST_DRAWS):
        chosen = {name: nominal[name] * (1 + _REACH * (2 * share - 1)) for name, share in point}
        with suppress(CaseError):
            found.append(models_of(evidence).probe(chosen, evidence.claim.quantity.expression))
        if len(found) == _PROBES:
            return found
    return []
