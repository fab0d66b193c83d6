"""From the explanations that fit to a short list of findings."""

from itertools import takewhile

import numpy as np

from verify.diagnosis import dimension, unknown
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import Inquiry
from verify.diagnosis.search import Search
from verify.judging.evidence import Evidence
from verify.results.checked import Finding
from verify.wording import percent

_MOST_EXPLANATIONS = 2


def diagnose(evidence: Evidence) -> tuple[Finding, ...]:
    """Why a claim is not exact: the likeliest cause first, or one finding of kind "unknown"."""
    # A mend that has no value somewhere gives NaN, which fails every comparison, as it should.
    with np.errstate(all="ignore"):
        inquiry = Inquiry(evidence)
        # An explanation with no causes says that the values are right as they stand.
        explanations = _distinct(list(takewhile(lambda one: one.causes, Search(inquiry).run())))
        findings = [
            finding
            for rank, explanation in enumerate(explanations)
            for finding in _findings(explanation, is_alternative=rank > 0)
        ]
        if lacking := dimension.cause(inquiry):
            best = explanations[0] if explanations else None
            leads = best is None or best.misdimensioned or best.causes[0].leaves_out
            findings.insert(0 if leads else len(findings), _finding(lacking))
        return tuple(findings) or (unknown.finding(inquiry),)


def _distinct(explanations: list[Explanation]) -> list[Explanation]:
    """The best explanation, and the next that brings another kind of cause."""
    if explanations and explanations[0].causes[0].kind == "extra":
        # Whatever makes the extra part vanish fits too, and says nothing more.
        return explanations[:1]
    kept: list[Explanation] = []
    for explanation in explanations:
        named = {cause.kind for one in kept for cause in one.causes}
        is_longer = bool(kept) and len(explanation.causes) > len(kept[0].causes)
        if not is_longer and any(cause.kind not in named for cause in explanation.causes):
            kept.append(explanation)
    return kept[:_MOST_EXPLANATIONS]


def _findings(explanation: Explanation, is_alternative: bool) -> list[Finding]:
    first, *others = explanation.causes
    findings = [_finding(first, "alternatively, " if is_alternative else "")]
    findings += [_finding(cause, "in addition, ") for cause in others]
    if explanation.residual:
        last = findings.pop()
        rest = f"That accounts for all but {percent(explanation.residual)}."
        findings.append(Finding(last.kind, f"{last.text} {rest}"))
    return findings


def _finding(cause: Cause, opening: str = "") -> Finding:
    sentence = opening + cause.clause
    return Finding(cause.kind, f"{sentence[0].upper()}{sentence[1:]}.")
