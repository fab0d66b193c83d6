"""Ask both solvers the same questions and compare what they say."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from verify.case import Case
from verify.errors import CaseError
from verify.expressions import Expression
from verify.solving.problem import Meshing, Problem, Refused, Solution, Unsettled, pose
from verify.solving.reading import calls_in, read
from verify.solving.refining import Estimate, refine
from verify.solving.ties import is_tied

_CONFIRMING = 1e-4
"""An FE value less certain than this confirms too little of the analytic one."""

FE_ALONE = "By finite elements alone: no analytic solution confirms these values."

_Failure = Refused | Unsettled


@dataclass(frozen=True)
class Answer:
    """One quantity from both solvers, in internal units."""

    analytic: float | None
    fe: Estimate | None
    doubt: str | None = None
    """Why the value cannot be relied on: the solvers disagree, or one gave no answer."""

    @property
    def reference(self) -> float | None:
        """The best value: the analytic one where there is one."""
        return self.analytic if self.analytic is not None or not self.fe else self.fe.value

    @property
    def uncertainty(self) -> float:
        """How far `reference` may be from the truth."""
        if self.fe is None:
            return 0.0
        return self.fe.error if self.analytic is None else self.fe.scale.noise


@dataclass(frozen=True)
class Answers:
    """An answer to each quantity, or the error that says why it cannot be asked."""

    each: tuple[Answer | CaseError, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def checked(self) -> list[Answer]:
        """The answers, or one error for all that are missing."""
        errors = [one for one in self.each if isinstance(one, CaseError)]
        if errors:
            raise CaseError(*(problem for error in errors for problem in error.problems))
        return [one for one in self.each if isinstance(one, Answer)]


def answer(
    case: Case,
    values: dict[str, float],
    quantities: Sequence[Expression],
    meshing: Meshing = Meshing(),  # noqa: B008 (frozen)
) -> Answers:
    """Solve twice. A model is bad input only if no solver takes it."""
    return begin_answer(case, values, quantities, meshing)()


def begin_answer(
    case: Case, values: dict[str, float], quantities: Sequence[Expression], meshing: Meshing
) -> Callable[[], Answers]:
    """Make the analytic solve of `answer`, and give the function that does the rest."""
    problem = pose(case, values, meshing, calls_in(quantities, values))
    return partial(_finish_answer, case, values, quantities, meshing, problem, _exact(problem))


def _finish_answer(
    case: Case,
    values: dict[str, float],
    quantities: Sequence[Expression],
    meshing: Meshing,
    problem: Problem,
    exact: Solution | _Failure | None,
) -> Answers:
    warnings: tuple[str, ...] = ()
    estimates: Sequence[Estimate | _Failure]
    try:
        estimates, finest = refine(problem, quantities, values, meshing)
        warnings = finest.warnings()
    except (Refused, Unsettled) as failure:
        if isinstance(failure, Refused) and (exact is None or isinstance(exact, Refused)):
            raise CaseError(f"{case.name}: [{case.kind}]: {exact or failure}") from failure
        estimates = [failure] * len(quantities)
    each: list[Answer | CaseError] = []
    for quantity, estimate in zip(quantities, estimates, strict=True):
        analytic = _read_exact(quantity, values, exact)
        if isinstance(estimate, Refused) and (analytic is None or isinstance(analytic, Refused)):
            each.append(CaseError(f"{case.name}: {quantity.text}: {analytic or estimate}"))
        elif _names_another_peak(quantity, estimate, exact):
            each.append(replace(_compare(analytic, estimate, meshing), doubt=None))
        else:
            each.append(_compare(analytic, estimate, meshing))
    alone = (FE_ALONE,) if exact is None else ()
    return Answers(tuple(each), (*alone, *case.notes, *problem.notes), warnings)


def best_value(case: Case, values: dict[str, float], quantity: Expression) -> float:
    """The reference value from one solver only, for searches. Raises `CaseError` if it has none."""
    problem = pose(case, values, Meshing(), calls_in([quantity], values))
    try:
        if (exact := problem.exact()) is not None:
            return read(quantity, values, exact)
        (estimate,), _ = refine(problem, [quantity], values, Meshing())
        if isinstance(estimate, Refused):
            raise estimate
    except (Refused, Unsettled) as failure:
        raise CaseError(f"{case.name}: {quantity.text}: {failure}") from failure
    return estimate.value


def _exact(problem: Problem) -> Solution | _Failure | None:
    try:
        return problem.exact()
    except (Refused, Unsettled) as failure:
        return failure


def _read_exact(
    quantity: Expression, values: dict[str, float], exact: Solution | _Failure | None
) -> float | _Failure | None:
    if exact is None or isinstance(exact, _Failure):
        return exact
    try:
        return read(quantity, values, exact)
    except (Refused, Unsettled) as failure:
        return failure


def _names_another_peak(
    quantity: Expression, fe: Estimate | _Failure, exact: Solution | _Failure | None
) -> bool:
    """Of two equal peaks, FE's own small error decides which one it finds."""
    if isinstance(fe, _Failure) or isinstance(exact, _Failure):
        return False
    return is_tied(quantity, fe.value, exact)


def _compare(
    analytic: float | _Failure | None, fe: Estimate | _Failure, meshing: Meshing
) -> Answer:
    if isinstance(fe, _Failure):
        value = analytic if isinstance(analytic, float) else None
        return Answer(value, None, f"the finite-element solver gave no answer: {fe}")
    if isinstance(analytic, _Failure):
        return Answer(None, fe, f"the analytic solver gave no answer: {analytic}")
    if analytic is None:
        return Answer(None, fe)
    if fe.contradicts(analytic):
        share = abs(analytic - fe.value) / max(abs(analytic), abs(fe.value))
        return Answer(analytic, fe, f"the two solvers disagree by {share:.1e} of the value")
    wanted = max(_CONFIRMING, meshing.accuracy or 0) * max(abs(analytic), 1e-3 * fe.scale.natural)
    if meshing.refine and fe.error > wanted + 1e4 * fe.scale.noise:
        return Answer(analytic, fe, f"FE had not converged on {fe.elements:,} elements")
    return Answer(analytic, fe)
