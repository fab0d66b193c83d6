"""Judging a derived formula in numbers: FE confirms it, and quick solves map where it holds."""

import math
import random
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from itertools import islice

from verify.case import Case
from verify.deriving.question import NotDerivable, is_derived
from verify.deriving.worker import OutOfTime
from verify.errors import CaseError
from verify.expressions import Expression
from verify.judging.formulas import Scope
from verify.judging.sampling import Space
from verify.solving.answering import Answer, answer, best_value

Values = dict[str, float]

_SCATTERED = 8
_SCATTERED_CLOSELY = 80
_WIDE = 300
_AGREEMENT = 1e-8


class Referee:
    """One quantity of one case. Raises `CaseError` if that cannot be solved in numbers."""

    def __init__(self, case: Case, quantity: Expression, deadline: float) -> None:
        self.case, self.quantity, self.deadline = case, quantity, deadline
        self.nominal: Values = case.values()
        self._references: dict[tuple[float, ...], float | None] = {}
        self._answers: dict[tuple[float, ...], Answer] = {}
        fe = self.answer(self.nominal).fe
        self._floor = 1e-4 * fe.scale.natural if fe else 0.0

    def answer(self, values: Values) -> Answer:
        """Both solvers' values."""
        key = tuple(values.values())
        if key not in self._answers:
            (self._answers[key],) = answer(self.case, values, [self.quantity]).checked()
        return self._answers[key]

    def can_solve(self, values: Values) -> bool:
        """Whether the case makes sense with these values."""
        return self._reference(values) is not None

    def holds(self, formula: Expression, values: Values) -> bool | None:
        """Whether the formula gives the numeric solution; None where the case has none."""
        reference = self._reference(values)
        if reference is None:
            return None
        value = Scope(self.case, values).value(formula)
        allowed = _AGREEMENT * max(abs(reference), self._floor)
        return value is not None and abs(value - reference) <= allowed

    def confirm(self, formula: Expression, values: Values) -> None:
        """Raise unless FE, refined until it is sure of itself, gives the formula's value."""
        self._watch_the_clock()
        found = self.answer(values)
        if found.doubt or found.fe is None:
            raise NotDerivable(f"FE could not confirm a formula: {found.doubt}")
        value = Scope(self.case, values).value(formula)
        if value is None or found.fe.contradicts(value):
            raise NotDerivable("the formula that was derived disagrees with FE")

    def in_range(self, held: Collection[str], closely: bool) -> list[Values]:
        """The nominal values, and points such as `check` tries: scattered, and by range ends.

        A formula that may have other branches needs looking at `closely`.
        """
        space = Space.of(self.case, held)
        count = _SCATTERED_CLOSELY if closely else _SCATTERED
        scattered = islice(space.scattered(), count if space.free else 0)
        points = [self.nominal]
        for point in (*scattered, *map(space.inward, space.extremes())):
            with suppress(CaseError):
                points.append(space.values(point))
        return [values for values in points if self.can_solve(values)]

    def near(self, values: Values, held: Collection[str], spread: float) -> Iterator[Values]:
        """Points at which every parameter differs from `values` by up to the share `spread`."""
        generator = random.Random(0)
        for _ in range(_WIDE):
            factors = {name: 1 + generator.uniform(-spread, spread) for name in values}
            yield from self._scaled(values, factors, held)

    def far(self, values: Values, held: Collection[str]) -> Iterator[Values]:
        """Points well outside the ranges, to find out where a formula stops holding."""
        generator = random.Random(0)
        for _ in range(_WIDE):
            spread = generator.choice((0.3, 1, 2))
            moved = [name for name in values if generator.random() < 0.5]
            factors = {name: math.exp(generator.gauss(0, spread)) for name in moved}
            yield from self._scaled(values, factors, held)

    def _scaled(
        self, values: Values, factors: Mapping[str, float], held: Collection[str]
    ) -> Iterator[Values]:
        chosen = {
            name: values[name] * (1 if name in held or given.integer else factors.get(name, 1))
            for name, given in self.case.parameters.items()
            if not is_derived(given)
        }
        with suppress(CaseError):
            yield self.case.values(chosen)

    def _reference(self, values: Values) -> float | None:
        key = tuple(values.values())
        if key not in self._references:
            self._watch_the_clock()
            try:
                self._references[key] = best_value(self.case, values, self.quantity)
            except CaseError:
                self._references[key] = None
        return self._references[key]

    def _watch_the_clock(self) -> None:
        if time.monotonic() > self.deadline:
            raise OutOfTime
