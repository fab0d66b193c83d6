"""From a claim's evidence to its judgement."""

import math

from verify.expressions import Expression
from verify.judging.evidence import Evidence, Trial
from verify.judging.formulas import names_in, text_of
from verify.judging.jumps import inside_jumps
from verify.judging.limits import (
    at_worst_between,
    at_worst_corners,
    is_uniform,
    place_of,
    where_it_holds,
)
from verify.results.checked import Finding, Judgement, MeshValue, Verdict
from verify.solving.values import reported
from verify.wording import percent, place_text


def decide(evidence: Evidence) -> tuple[Evidence, Verdict, str]:
    """The verdict and its ground, with any further trials that it took."""
    for closer in (at_worst_corners, inside_jumps, at_worst_between):
        if evidence.is_doubted or evidence.verdict == "exact":
            break
        evidence = closer(evidence)
    return evidence, *_weigh(evidence)


def judge(evidence: Evidence) -> Judgement:
    """The whole judgement, but for a derived `exact_formula`."""
    evidence, verdict, reason = decide(evidence)
    case, claim, nominal = evidence.case, evidence.claim, evidence.samples[0]
    unit = claim.unit or case.unit(claim.quantity.dimension)
    answer, claimed = evidence.answers[0], nominal.scope.value(claim.formula)
    value = reported(claim.quantity.expression.text, answer, unit)
    worst = None if evidence.is_doubted else _worst(evidence)
    is_closed_form = isinstance(claim.formula, Expression) and claim.formula.names
    return Judgement(
        name=claim.name,
        verdict=verdict,
        reason=reason,
        quantity=value.quantity,
        formula=text_of(claim.formula),
        unit=value.unit,
        claimed=None if claimed is None else claimed / unit.factor,
        analytic=value.analytic,
        fe=value.fe,
        fe_error=value.fe_error,
        worst_error=abs(worst.error) if worst and math.isfinite(worst.error) else None,
        worst_at=_worst_at(evidence, worst) if worst and verdict != "exact" else {},
        holds=where_it_holds(evidence) if verdict == "wrong" else None,
        diagnosis=_diagnosis(evidence) if verdict in ("approximate", "wrong") else (),
        exact_formula=str(claim.formula) if verdict == "exact" and is_closed_form else None,
        tolerance=claim.tolerance,
        samples=len(evidence.samples),
        dropped=evidence.dropped,
        meshes=tuple(
            MeshValue(step.elements, step.value / unit.factor)
            for step in (answer.fe.steps if answer.fe else ())
        ),
        expect=claim.expect,
        ok=verdict == claim.expect if claim.expect else verdict in ("exact", "approximate"),
        title=case.title,
        file=case.name,
        theory=case.theory,
        source=claim.source,
        note=claim.note,
        notes=(*nominal.answers.notes, *_sampling_notes(evidence)),
        warnings=nominal.answers.warnings,
        case=case,
        claim=claim,
    )


def _diagnosis(evidence: Evidence) -> tuple[Finding, ...]:
    from verify.diagnosis import diagnose

    return diagnose(evidence)


def _weigh(evidence: Evidence) -> tuple[Verdict, str]:
    for sample, answer in zip(evidence.samples, evidence.answers, strict=True):
        if answer.doubt:
            names = [name for name, _ in sample.point]
            place = place_text(evidence.case, sample.values, names)
            return "inconclusive", f"At {place}, {answer.doubt}."
    if evidence.dimension_fault:
        return "wrong", evidence.dimension_fault
    verdict = evidence.verdict
    if verdict != "wrong" and evidence.dropped and len(evidence.samples) == 1:
        return "inconclusive", (
            "It fits the nominal values, but every change of a parameter broke the geometry. "
            "Give the parameters ranges, or say `fixed = true`."
        )
    return verdict, _ground(evidence, verdict)


def _ground(evidence: Evidence, verdict: Verdict) -> str:
    count, tolerance = len(evidence.samples), percent(evidence.claim.tolerance)
    everywhere = f"at all {count} samples" if count > 1 else "at the nominal values"
    if verdict == "exact":
        return f"Equal to the reference, to round-off, {everywhere}."
    worst = _worst(evidence)
    if worst.claimed is None:
        return f"The formula has no value at {place_of(evidence, worst)}."
    size = f"{percent(abs(worst.error))} {everywhere}"
    if not is_uniform(evidence):
        size = f"up to {percent(abs(worst.error))}, at {place_of(evidence, worst)}"
    if verdict == "inconclusive":
        doubt = percent(max(trial.gauge.uncertainty for trial in evidence.trials))
        return f"Off by {size}; with FE uncertain by {doubt}, that may or may not pass {tolerance}."
    side = "within" if verdict == "approximate" else "outside"
    return f"Off by {size}: {side} the tolerance of {tolerance}."


def _worst(evidence: Evidence) -> Trial:
    """The trial of the largest error; of equal ones, the one nearest the nominal point."""
    largest = max(abs(trial.error) for trial in evidence.trials)
    equal = (trial for trial in evidence.trials if abs(trial.error) >= largest * (1 - 1e-9))
    return min(equal, key=lambda trial: len(trial.sample.point))


def _worst_at(evidence: Evidence, worst: Trial) -> dict[str, float]:
    case = evidence.case
    return {
        name: worst.sample.values[name] / case.unit(case.parameters[name].dimension).factor
        for name in evidence.solutions.space.free
    }


def _sampling_notes(evidence: Evidence) -> list[str]:
    """Say so where the verdict rests on less than it seems to."""
    case, nominal = evidence.case, evidence.samples[0].values
    notes = []
    if search := evidence.solutions.search:
        place = place_text(case, nominal, [search.parameter])
        notes.append(f"The {'least' if search.sense > 0 else 'greatest'} value is at {place}.")
    if evidence.dropped:
        notes.append(f"Samples that broke the geometry and were dropped: {evidence.dropped}.")
    if evidence.jumps:
        first = evidence.jumps[0]
        place = place_text(case, first.values, [name for name, _ in first.point])
        notes.append(
            f"The quantity jumps at the very end of a range, as at {place}; the claim was tried "
            "just inside."
        )
    if (
        not evidence.is_doubted
        and evidence.answers[0].reference != evidence.trials[0].gauge.reference
    ):
        notes.append("The extreme is reached at several places; the solvers give the first.")
    unmoved = [
        name
        for name in sorted(names_in(evidence.claim.formula, case) - set(evidence.claim.set))
        if not (case.parameters[name].fixed or case.parameters[name].value.names)
        and all(sample.values[name] == nominal[name] for sample in evidence.samples)
    ]
    if unmoved:
        notes.append(f"Not varied, for want of a usable range: {', '.join(unmoved)}.")
    return notes
