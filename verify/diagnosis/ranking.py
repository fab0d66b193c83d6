"""From the explanations that fit to a short list of findings."""

from itertools import takewhile

import numpy as np

from verify.diagnosis import dimension, unknown
from verify.diagnosis.causes import FAILS_NEARBY, Cause, Explanation
from verify.diagnosis.inquiry import Inquiry
from verify.diagnosis.probing import probes_for
from verify.diagnosis.search import Search
from verify.judging.evidence import Evidence
from verify.results.checked import Finding
from verify.wording import percent


def diagnose(evidence: Evidence) -> tuple[Finding, ...]:
    """Why a claim is not exact: the likeliest cause first, or one finding of kind "unknown"."""
    # A mend that has no value somewhere gives NaN, which fails every comparison, as it should.
    with np.errstate(all="ignore"):
        inquiry, explanations = _explained(evidence)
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


def _explained(evidence: Evidence) -> tuple[Inquiry, list[Explanation]]:
    """With probes if there are any, unless the samples alone have a far simpler explanation."""
    own = Inquiry(evidence)
    probes = [] if own.target.is_met(own.claimed) else probes_for(evidence)
    if not probes:
        return own, _searched(own)
    wider = Inquiry(evidence, probes)
    found = _searched(wider)
    if found and len(found[0].causes) == 1:
        return wider, found
    # The formula may be meant for the held values only. But the probes have shown that its error
    # is no constant, so a ratio that is not a simple one is an accident of those values.
    plain = [one for one in _searched(own) if not any(cause.is_fitted for cause in one.causes)]
    if plain and (not found or plain[0].cost + FAILS_NEARBY < found[0].cost):
        return wider, plain
    return wider, found


def _searched(inquiry: Inquiry) -> list[Explanation]:
    # An explanation with no causes says that the values are right as they stand.
    return _distinct(list(takewhile(lambda one: one.causes, Search(inquiry).run())))


def _distinct(explanations: list[Explanation]) -> list[Explanation]:
    """The best explanation, and the next that is a single cause of another kind."""
    best = explanations[:1]
    named = {cause.kind for one in best for cause in one.causes}
    if best and best[0].causes[0].kind == "extra":
        # Whatever makes the extra part vanish fits too, and says nothing more.
        return best
    rivals = (one for one in explanations if len(one.causes) == 1)
    return best + [one for one in rivals if one.causes[0].kind not in named][:1]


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
