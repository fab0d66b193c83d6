"""Explore a claim's error between its samples: where it is worst, and where it is small."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from verify.errors import CaseError
from verify.judging.evidence import Evidence, Trial
from verify.judging.formulas import Scope
from verify.judging.sampling import INSIDE, Point, lowest
from verify.solving.answering import best_value
from verify.wording import parameter_text, percent, place_text


def crossing(excess: Callable[[float], float], inside: float, outside: float) -> float:
    """Where `excess`, an error less its tolerance, passes zero between two points."""
    from scipy.optimize import brentq

    precision = 1e-5 * abs(outside - inside)
    # Capped, since a formula with no value has an infinite error.
    return float(brentq(lambda at: min(excess(at), 1e6), inside, outside, xtol=precision))


def is_uniform(evidence: Evidence) -> bool:
    """Whether the error is the same at every sample."""
    errors = [abs(trial.error) for trial in evidence.trials]
    return min(errors) >= max(errors) * (1 - 1e-6)


def at_worst_corners(evidence: Evidence) -> Evidence:
    """Try the two corners of the ranges to which the error's trend points.

    Scattered samples seldom come near a corner, and that is where an approximation fails.
    """
    space, trials = evidence.solutions.space, evidence.trials
    errors = np.array([trial.error for trial in trials])
    if evidence.dimension_fault or is_uniform(evidence) or not np.isfinite(errors).all():
        return evidence
    shares = [[1.0, *(space.share(n, t.sample.values) for n in space.free)] for t in trials]
    slopes = dict(zip(space.free, np.linalg.lstsq(np.array(shares), errors)[0][1:], strict=True))
    return evidence.extended(
        tuple((name, float(sense * slope > 0)) for name, slope in slopes.items())
        for sense in (1, -1)
    )


def at_worst_between(evidence: Evidence) -> Evidence:
    """Before passing an approximation, climb its error along each stated range in turn."""
    if evidence.verdict != "approximate" or is_uniform(evidence) or not evidence.is_quick:
        return evidence
    worst = max(evidence.trials, key=lambda trial: abs(trial.error))
    point = dict(worst.sample.point)

    def goodness(name: str, share: float) -> float:
        with suppress(CaseError):
            return -min(abs(_error_at(evidence, worst, (*point.items(), (name, share)))), 1e6)
        return 0.0

    best = -abs(worst.error)
    for name in evidence.solutions.space.stated:
        share = lowest(partial(goodness, name), _grid(evidence, worst, name), 1e-2)
        if (found := goodness(name, share)) < best * (1 + 1e-6):
            point[name], best = share, found
    return evidence.extended([tuple(point.items())])


def place_of(evidence: Evidence, trial: Trial) -> str:
    """A trial's point in words, leaving out the parameters that its error does not depend on."""
    point = trial.sample.point

    def matters(name: str) -> bool:
        try:
            error = _error_at(evidence, trial, tuple(pair for pair in point if pair[0] != name))
        except CaseError:
            return True
        return not math.isclose(error, trial.error, rel_tol=1e-6, abs_tol=1e-12)

    names = [name for name, _ in point]
    if len(names) > 1 and evidence.is_quick:
        names = list(filter(matters, names)) or names
    return place_text(evidence.case, trial.sample.values, names)


def where_it_holds(evidence: Evidence) -> str | None:
    """In words, where a claim that fails somewhere is within its tolerance."""
    tolerance, trials = evidence.claim.tolerance, evidence.trials
    holding = [trial for trial in trials if abs(trial.error) <= tolerance]
    # Beside a zero of the quantity, any formula that vanishes there is within the tolerance.
    clear = [trial for trial in holding if abs(trial.gauge.reference) >= trial.gauge.floor]
    vanishes = all(abs(trial.gauge.reference) < trial.gauge.floor for trial in trials)
    anchors = holding if vanishes else clear
    if not anchors or evidence.dimension_fault:
        return None
    anchor = min(anchors, key=lambda trial: (len(trial.sample.point), abs(trial.error)))
    names = evidence.solutions.space.free if evidence.is_quick else ()
    stretches = "; ".join(filter(None, (_stretch(evidence, anchor, name) for name in names)))
    count = f"Within {percent(tolerance)} at {len(holding)} of {len(trials)} samples"
    where = place_of(evidence, anchor)
    if not stretches:
        return f"{count}, such as at {where}."
    return f"{count}. Changing one parameter from {where}, it holds for {stretches}."


def _grid(evidence: Evidence, near: Trial, name: str) -> list[float]:
    _, *inner, _ = evidence.solutions.space.grid(name, near.sample.values)
    return [min(INSIDE, inner[0] / 10), *inner, max(1 - INSIDE, 1 - (1 - inner[-1]) / 10)]


def _error_at(evidence: Evidence, near: Trial, point: Point) -> float:
    case, claim = evidence.case, evidence.claim
    values = evidence.solutions.space.values(point)
    gauge = replace(near.gauge, reference=best_value(case, values, claim.quantity.expression))
    return gauge.error(Scope(case, values).value(claim.formula))


def _stretch(evidence: Evidence, anchor: Trial, name: str) -> str | None:
    """How far one parameter can move from the anchor; None if through its whole range."""
    space, point = evidence.solutions.space, anchor.sample.point

    def excess(share: float) -> float:
        return abs(_error_at(evidence, anchor, (*point, (name, share)))) - evidence.claim.tolerance

    start = space.share(name, anchor.sample.values)
    # Within a fifth of its value, a parameter with no range has little room to surprise.
    grid = _grid(evidence, anchor, name)[:: 1 if name in space.stated else 3]
    below, above = [s for s in reversed(grid) if s < start], [s for s in grid if s > start]
    found = (_edge(excess, start, shares) for shares in (below, above))
    edges = sorted((space.values((*point, (name, share)))[name], real) for share, real in found)
    (low, bounded_below), (high, bounded_above) = edges
    first, last = (parameter_text(evidence.case, name, value) for value in (low, high))
    if bounded_below and bounded_above:
        return f"{name} from {first} to {last}"
    if bounded_below or bounded_above:
        return f"{name} above {first}" if bounded_below else f"{name} below {last}"
    return None


def _edge(
    excess: Callable[[float], float], start: float, shares: Sequence[float]
) -> tuple[float, bool]:
    """How far along `shares` the claim holds, and whether it was seen to stop holding there."""
    inside = start
    try:
        for share in shares:
            if excess(share) > 0:
                return (crossing(excess, inside, share) if excess(inside) < 0 else inside), True
            inside = share
    except CaseError:
        pass  # The body becomes impossible before the claim fails.
    return inside, False
