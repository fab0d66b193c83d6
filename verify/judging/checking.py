"""Judge all the claims of some cases."""

from collections.abc import Sequence
from dataclasses import replace

from verify.case import Case, Claim
from verify.errors import CaseError, for_each
from verify.judging.evidence import Evidence, gather
from verify.judging.solutions import Search, Solutions
from verify.judging.verdicts import judge
from verify.progress import Progress, silent
from verify.results.checked import Checked, Judgement


def check_cases(cases: Sequence[Case], time_limit: float, progress: Progress = silent) -> Checked:
    """`time_limit` is in seconds, for deriving the exact formulas of claims that are not exact."""

    def judge_case(index: int) -> list[Judgement]:
        progress(index, len(cases))
        return list(map(judge, evidence_for(cases[index])))

    judgements = [one for found in for_each(judge_case, range(len(cases))) for one in found]
    return Checked(_with_exact_formulas(judgements, time_limit))


def evidence_for(case: Case) -> list[Evidence]:
    """Each claim's evidence. Claims about the same body under the same theory share solves."""
    if not case.claims:
        raise CaseError(
            f"{case.name}: there are no [[claims]] to check. Add one with a quantity and a "
            "formula, or use `bendcheck solve` for values alone"
        )
    seen_as = cases_for(case, case.claims)
    keys = [(id(own), Search.of(claim)) for own, claim in zip(seen_as, case.claims, strict=True)]
    shared = {}
    for key in dict.fromkeys(keys):
        claims = [claim for claim, its in zip(case.claims, keys, strict=True) if its == key]
        quantities = [claim.quantity.expression for claim in claims]
        shared[key] = Solutions(seen_as[keys.index(key)], quantities, claims[0].set, key[1])
    return [gather(shared[key], claim) for claim, key in zip(case.claims, keys, strict=True)]


def cases_for(case: Case, claims: Sequence[Claim]) -> list[Case]:
    """The case under each claim's own `theory` and `set`; one object where those are the same."""
    keys = [(claim.theory or case.theory, tuple(sorted(claim.set.items()))) for claim in claims]
    changed = {
        key: case if key == (case.theory, ()) else case.changed(key[0], dict(key[1]))
        for key in dict.fromkeys(keys)
    }
    return [changed[key] for key in keys]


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
