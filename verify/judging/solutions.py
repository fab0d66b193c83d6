"""The solved samples of one case, shared by all the claims that are made about it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from verify.case import Case, Claim
from verify.errors import CaseError
from verify.expressions import Expression
from verify.judging.formulas import Scope
from verify.judging.sampling import Point, Space, lowest
from verify.solving.answering import Answer, Answers, answer, best_value

SCATTERED = 12
"""Samples inside the ranges, beside the nominal point and the ends."""

_MOST_DRAWS = 10 * SCATTERED


@dataclass(frozen=True)
class Sample:
    """Both solvers' answers to some quantities at one point."""

    point: Point
    values: dict[str, float]
    scope: Scope
    quantities: tuple[Expression, ...]
    answers: Answers

    def answer(self, quantity: Expression) -> Answer | CaseError:
        return self.answers.each[self.quantities.index(quantity)]


@dataclass(frozen=True)
class Search:
    """The least (sense 1) or greatest (sense -1) value of a quantity over a parameter's range."""

    parameter: str
    sense: int
    quantity: Expression

    @classmethod
    def of(cls, claim: Claim) -> "Search | None":
        parameter = claim.min_over or claim.max_over
        if parameter is None:
            return None
        return cls(parameter, 1 if claim.min_over else -1, claim.quantity.expression)


class Solutions:
    """Solves a case at the points that its claims are tried at, once for all of them."""

    def __init__(
        self,
        case: Case,
        quantities: Iterable[Expression],
        held: Collection[str] = (),
        search: Search | None = None,
    ) -> None:
        self.case, self.search = case, search
        self.space = Space.of(case, [*held, search.parameter] if search else held)
        self._quantities = tuple(dict.fromkeys(quantities))
        self._solved: dict[Point, Sample | None] = {}

    @cached_property
    def nominal(self) -> Sample:
        """The case as written. Unlike any other point, it must be solvable."""
        sample = self._solve(())
        sample.answers.checked()
        return sample

    @cached_property
    def varied(self) -> Sequence[Sample | None]:
        """The samples away from the nominal point; None for each that broke the geometry."""
        if not self.space.free:
            return ()
        samples = [self.at(point) for point in self.space.extremes()]
        wanted = SCATTERED
        for point in islice(self.space.scattered(), _MOST_DRAWS):
            samples.append(self.at(point))
            wanted -= samples[-1] is not None
            if not wanted:
                return samples
        # The geometry leaves little room, so move one parameter at a time, as far as it allows.
        return samples + [self._toward(name, end) for name in self.space.free for end in (0.0, 1.0)]

    def at(self, point: Point) -> Sample | None:
        """The sample at a point, or None if the body is impossible there."""
        if point not in self._solved:
            try:
                self._solved[point] = self._solve(point)
            except CaseError:
                self._solved[point] = None
        return self._solved[point]

    def _toward(self, name: str, end: float) -> Sample | None:
        start = self.space.share(name, self.nominal.values)
        points = (((name, start + (end - start) / 4**halving),) for halving in range(6))
        return next(filter(None, map(self.at, points)), None)

    def _solve(self, point: Point) -> Sample:
        values = self.space.values(point)
        if self.search:
            values = self.space.values((*point, self._searched(self.search, point)))
        answers = answer(self.case, values, self._quantities)
        return Sample(point, values, Scope(self.case, values), self._quantities, answers)

    def _searched(self, search: Search, point: Point) -> tuple[str, float]:
        def objective(share: float) -> float:
            values = self.space.values((*point, (search.parameter, float(share))))
            return search.sense * best_value(self.case, values, search.quantity)

        grid = self.space.grid(search.parameter, self.space.values(point))
        return search.parameter, lowest(objective, grid, 5e-8)
