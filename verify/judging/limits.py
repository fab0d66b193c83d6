"""Find the edges of the region in which a claim holds, and its worst corners."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from verify.errors import CaseError
from verify.judging.evidence import Evidence, Trial
from verify.judging.formulas import Scope
from verify.judging.sampling import Point
from verify.solving.answering import best_value
from verify.wording import parameter_text, percent, place_text

_STEPS = 4


def crossing(excess: Callable[[float], float], inside: float, outside: float) -> float:
    """Where `excess`, an error less its tolerance, passes zero between two points."""
    from scipy.optimize import brentq

    precision = 1e-5 * abs(outside - inside)
    # Capped, since a formula with no value has an infinite error.
    return float(brentq(lambda at: min(excess(at), 1e6), inside, outside, xtol=precision))


def worst_corners(evidence: Evidence) -> list[Point]:
    """The two corners of the ranges to which the error's trend points.

    Scattered samples seldom come near a corner, and that is where an approximation fails.
    """
    space, trials = evidence.solutions.space, evidence.trials
    if len(trials) < 2:
        return []
    shares = [[1.0, *(space.share(n, t.sample.values) for n in space.free)] for t in trials]
    slopes = np.linalg.lstsq(np.array(shares), np.array([t.error for t in trials]))[0][1:]
    return [
        tuple(
            (name, float(sense * slope > 0)) for name, slope in zip(space.free, slopes, strict=True)
        )
        for sense in (1, -1)
    ]


def where_it_holds(evidence: Evidence) -> str | None:
    """In words, where a claim that fails somewhere is within its tolerance."""
    tolerance, trials = evidence.claim.tolerance, evidence.trials
    holding = [trial for trial in trials if abs(trial.error) <= tolerance]
    if not holding or evidence.dimension_fault:
        return None
    anchor = min(holding, key=lambda trial: (len(trial.sample.point), abs(trial.error)))
    moved = [name for name, _ in anchor.sample.point]
    count = f"Within {percent(tolerance)} at {len(holding)} of {len(trials)} samples"
    stretches = {}
    # Each search takes dozens of solves, which only the analytic solver gives quickly.
    if anchor.gauge.analytic and not evidence.solutions.search:
        found = {name: _stretch(evidence, anchor, name) for name in evidence.solutions.space.free}
        stretches = {name: text for name, text in found.items() if text}
    where = place_text(evidence.case, anchor.sample.values, moved) or "the nominal values"
    if not stretches:
        return f"{count}, such as at {where}."
    return f"{count}. Changing one parameter from {where}: for {'; '.join(stretches.values())}."


def _stretch(evidence: Evidence, anchor: Trial, name: str) -> str | None:
    """How far one parameter can move from the anchor; None if through its whole range."""
    case, claim, space = evidence.case, evidence.claim, evidence.solutions.space

    def values_at(share: float) -> dict[str, float]:
        return space.values((*anchor.sample.point, (name, share)))

    def excess(share: float) -> float:
        values = values_at(share)
        gauge = replace(anchor.gauge, reference=best_value(case, values, claim.quantity.expression))
        return abs(gauge.error(Scope(case, values).value(claim.formula))) - claim.tolerance

    start = space.share(name, anchor.sample.values)
    edges = [_edge(excess, start, end) for end in (0.0, 1.0)]
    if not any(crossed for _, crossed in edges):
        return None
    low, high = sorted(values_at(share)[name] for share, _ in edges)
    return f"{name} from {parameter_text(case, name, low)} to {parameter_text(case, name, high)}"


def _edge(excess: Callable[[float], float], start: float, end: float) -> tuple[float, bool]:
    """How far toward `end` the claim holds, and whether it was seen to stop holding there."""
    inside = start
    try:
        for step in range(1, _STEPS + 1):
            share = start + (end - start) * step / _STEPS
            if excess(share) > 0:
                return (crossing(excess, inside, share) if excess(inside) < 0 else inside), True
            inside = share
    except CaseError:
        pass  # The body becomes impossible before the claim fails.
    return inside, False
