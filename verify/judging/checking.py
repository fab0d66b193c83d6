"""Judge all the claims of some cases."""

from collections.abc import Sequence
from dataclasses import replace

from verify.case import Case
from verify.errors import CaseError
from verify.judging.evidence import Evidence, gather
from verify.judging.solutions import Search, Solutions
from verify.judging.verdicts import judge
from verify.progress import Progress, silent
from verify.results.checked import Checked, Judgement


def check_cases(cases: Sequence[Case], time_limit: float, progress: Progress = silent) -> Checked:
    """`time_limit` is in seconds, for deriving the exact formulas of claims that are not exact."""
    judgements: list[Judgement] = []
    problems: list[str] = []
    for done, case in enumerate(cases):
        progress(done, len(cases))
        try:
            judgements += map(judge, evidence_for(case))
        except CaseError as error:
            problems += error.problems
    if problems:
        raise CaseError(*dict.fromkeys(problems))
    return Checked(_with_exact_formulas(judgements, time_limit))


def evidence_for(case: Case) -> list[Evidence]:
    """Each claim's evidence. Claims about the same body under the same theory share solves."""
    if not case.claims:
        raise CaseError(
            f"{case.name}: there are no [[claims]] to check. Add one with a quantity and a "
            "formula, or use `bendcheck solve` for values alone"
        )
    keys = [
        (claim.theory or case.theory, tuple(sorted(claim.set.items())), Search.of(claim))
        for claim in case.claims
    ]
    shared = {}
    for key in dict.fromkeys(keys):
        theory, overrides, search = key
        as_written = theory == case.theory and not overrides
        shared[key] = Solutions(
            case if as_written else case.changed(theory, dict(overrides)),
            [c.quantity.expression for c, its in zip(case.claims, keys, strict=True) if its == key],
            [name for name, _ in overrides],
            search,
        )
    return [gather(shared[key], claim) for claim, key in zip(case.claims, keys, strict=True)]


def _with_exact_formulas(judgements: list[Judgement], time_limit: float) -> tuple[Judgement, ...]:
    wanting = [
        index
        for index, one in enumerate(judgements)
        if one.verdict in ("approximate", "wrong") and not Search.of(one.claim)
    ]
    if wanting and time_limit > 0:
        from verify.deriving import exact_formulas

        questions = [(judgements[i].case, judgements[i].claim.quantity) for i in wanting]
        for index, formula in zip(wanting, exact_formulas(questions, time_limit), strict=True):
            judgements[index] = replace(judgements[index], exact_formula=formula)
    return tuple(judgements)
