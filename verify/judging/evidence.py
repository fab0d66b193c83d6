"""Everything that is known about one claim: its trials, and what other theories would give."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from verify.case import Case, Claim
from verify.expressions import NONE, Expression, ExpressionError
from verify.judging.formulas import Formula, names_in
from verify.judging.measuring import Gauge, gauges, overall
from verify.judging.sampling import Point
from verify.judging.solutions import Sample, Solutions
from verify.results.checked import Verdict
from verify.solving.answering import Answer
from verify.solving.problem import pose
from verify.solving.ties import is_place, is_tied

_FUNCTION_SLACK = 1e-10
"""A Python function works in double precision, where a right formula can lose digits."""

_SEARCH_SLACK = 1e-8
"""A search finds a peak that has a corner to about this."""

_APART = 1e-4
"""Places closer than this share of the member may be on one summit, which is flat to round-off."""


@dataclass(frozen=True)
class Trial:
    """The claim at one sample. `claimed` is None where the formula has no value."""

    sample: Sample
    claimed: float | None
    gauge: Gauge

    @property
    def error(self) -> float:
        """Signed and relative."""
        return self.gauge.error(self.claimed)


@dataclass(frozen=True)
class Evidence:
    """A claim at its samples, the nominal one first. Values are in internal units."""

    solutions: Solutions
    claim: Claim
    samples: tuple[Sample, ...]
    dropped: int
    jumps: tuple[Sample, ...] = ()
    """Ends of ranges at which the quantity jumps. Samples just inside stand for them."""

    @property
    def case(self) -> Case:
        return self.solutions.case

    @cached_property
    def answers(self) -> list[Answer]:
        found = (sample.answer(self.claim.quantity.expression) for sample in self.samples)
        return [one for one in found if isinstance(one, Answer)]

    @cached_property
    def trials(self) -> list[Trial]:
        slack = 0.0 if isinstance(self.claim.formula, Expression) else _FUNCTION_SLACK
        slack += _SEARCH_SLACK if self.solutions.search else 0.0
        claimed = self.evaluate(self.claim.formula)
        answers = list(map(self._nearest, self.samples, self.answers, claimed))
        rows = self.samples, claimed, gauges(answers, slack)
        return [Trial(*row) for row in zip(*rows, strict=True)]

    def _nearest(self, sample: Sample, answer: Answer, claimed: float | None) -> Answer:
        """A claim may name any of the places that share an extreme, not only the first."""
        quantity = self.claim.quantity.expression
        if claimed is None or answer.analytic is None or not answer.fe or not is_place(quantity):
            return answer
        is_far = abs(claimed - answer.analytic) > _APART * answer.fe.scale.natural
        if is_far and is_tied(quantity, claimed, pose(self.case, sample.values).exact()):
            return replace(answer, analytic=claimed)
        return answer

    @property
    def is_quick(self) -> bool:
        """Exploring takes dozens of solves, which only the analytic solver gives quickly."""
        return self.answers[0].analytic is not None and not self.solutions.search

    @cached_property
    def dimension_fault(self) -> str | None:
        """What is wrong with the formula's dimension, if anything."""
        return dimension_fault(self.case, self.claim)

    def evaluate(self, formula: Formula) -> list[float | None]:
        """Any formula at every sample."""
        return [sample.scope.value(formula) for sample in self.samples]

    @property
    def is_doubted(self) -> bool:
        """Whether the solvers left some sample without a value that can be relied on."""
        return any(one.doubt for one in self.answers)

    @property
    def verdict(self) -> Verdict:
        """What the claim earns by its errors alone."""
        return overall([t.gauge.verdict(t.claimed, self.claim.tolerance) for t in self.trials])

    def with_formula(self, formula: Formula) -> "Evidence":
        """Another formula for the same quantity, on the same solutions."""
        return gather(self.solutions, replace(self.claim, formula=formula))

    def extended(self, points: Iterable[Point]) -> "Evidence":
        """The same claim, tried at more points."""
        tried = {sample.point for sample in self.samples}
        more = [self.solutions.at(point) for point in points if point not in tried]
        kept = _askable(more, self.claim)
        return replace(
            self, samples=self.samples + kept, dropped=self.dropped + len(more) - len(kept)
        )


def gather(solutions: Solutions, claim: Claim) -> Evidence:
    """Try a claim across its parameters, or at the nominal point if its formula names none."""
    nominal = solutions.nominal
    varied = solutions.varied if names_in(claim.formula, solutions.case) else ()
    kept = _askable(varied, claim)
    return Evidence(solutions, claim, (nominal, *kept), len(varied) - len(kept))


def dimension_fault(case: Case, claim: Claim) -> str | None:
    """A sentence, if the claim's formula is not of its quantity's dimension."""
    wanted = claim.quantity.dimension
    if not case.has_units or not isinstance(claim.formula, Expression):
        return None
    try:
        found = case.dimension(claim.formula)
    except ExpressionError as error:
        return f"The formula has no consistent dimension: {error}."
    if found is None or found.matches(wanted):
        return None
    gives, needs = ("a pure number" if one == NONE else f"in {one}" for one in (found, wanted))
    return f"The formula has the wrong dimension: it is {gives}, and the quantity is {needs}."


def _askable(samples: Iterable[Sample | None], claim: Claim) -> tuple[Sample, ...]:
    quantity = claim.quantity.expression
    return tuple(one for one in samples if one and isinstance(one.answer(quantity), Answer))
