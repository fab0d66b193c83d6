"""Ends of ranges at which the quantity jumps.

With a from 0 to L, the load comes to stand on a support, and the shear falls from P to nothing. No
handbook means its formula for that one point, so the claim is tried just inside it instead.
"""

from dataclasses import replace

from verify.errors import CaseError
from verify.judging.evidence import Evidence, Trial
from verify.judging.limits import is_uniform
from verify.judging.sampling import INSIDE, Point
from verify.judging.solutions import Sample
from verify.solving.answering import Answer, best_value

_JUMP = 1e-3


def inside_jumps(evidence: Evidence) -> Evidence:
    """The evidence, with each sample that sits on a jump moved just off it."""
    if is_uniform(evidence) or not evidence.is_quick:
        return evidence
    moved = [_off_the_jump(evidence, trial) for trial in evidence.trials]
    pairs = list(zip(evidence.samples, moved, strict=True))
    if jumps := tuple(sample for sample, inside in pairs if inside):
        samples = tuple(inside or sample for sample, inside in pairs)
        return replace(evidence, samples=samples, jumps=jumps)
    return evidence


def _off_the_jump(evidence: Evidence, trial: Trial) -> Sample | None:
    """It is a jump, and not a steep slope, if coming ten times nearer changes nothing."""
    solutions, quantity = evidence.solutions, evidence.claim.quantity.expression
    near, nearer = (solutions.space.inward(trial.sample.point, n * INSIDE) for n in (10, 1))
    if near == trial.sample.point or trial.gauge.verdict(trial.claimed, 0) == "exact":
        return None

    def value(point: Point) -> float:
        return best_value(evidence.case, solutions.space.values(point), quantity)

    try:
        limit = value(near)
        jump = abs(limit - trial.gauge.reference)
        if jump <= _JUMP * trial.gauge.size or abs(value(nearer) - limit) > _JUMP * jump:
            return None
    except CaseError:
        return None
    inside = solutions.at(near)
    return inside if inside and isinstance(inside.answer(quantity), Answer) else None
