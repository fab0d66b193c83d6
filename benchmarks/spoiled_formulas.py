"""Spoil every right formula of the catalogue in each way, and see what is caught and why.

The spoilings know nothing of the diagnosis. Whether one takes a formula beyond its tolerance is
decided here, from the two formulas alone, at random points that the checker never sees.
"""

import random
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks._spoilings import CONTROLS, SPOILINGS, Spoiling, under_richer_theory
from benchmarks.harness import Bench
from verify.api import CATALOGUE
from verify.case import load_case
from verify.diagnosis import diagnose
from verify.errors import CaseError
from verify.expressions import Expression, ExpressionError
from verify.judging.checking import evidence_for
from verify.judging.evidence import Evidence
from verify.judging.verdicts import decide

_ROOT = Path(__file__).parent.parent
_OUTSIDE = ("examples", "meshes", "benchmarks/formulas")
"""Folders of right formulas that are not the catalogue's."""

_POINTS = 60
_VARIED = "across parameters"
_NEAR_ZERO = 0.1
_COLUMNS = ("spoiled", "beyond", "caught", "first", "listed", "unknown", "other")


@dataclass(frozen=True)
class Outcome:
    """One spoiled formula. `kinds` are those diagnosed, in order."""

    claim: str
    group: str
    formula: str
    cause: str
    beyond_tolerance: bool
    verdict: str
    kinds: tuple[str, ...]


def right_claims(paths: Iterable[Path]) -> Iterator[Evidence]:
    """The evidence of each claim that its file holds to be right, or else that passes."""
    for path in paths:
        for evidence in evidence_for(load_case(path)):
            expect = evidence.claim.expect or decide(evidence)[1]
            if expect in ("exact", "approximate"):
                yield replace(evidence, claim=replace(evidence.claim, expect=expect))


def spoil(evidence: Evidence, spoilings: Mapping[str, Spoiling] = SPOILINGS) -> Iterator[Outcome]:
    """Each distinct spoiling of one claim, judged on the solutions that the claim already has."""
    formula, points = evidence.claim.formula, _random_points(evidence)
    assert isinstance(formula, Expression)
    right = _values(formula, points)
    # A quantity that is zero has only its natural scale for a change to be measured against.
    least = evidence.trials[0].gauge.floor
    # An approximation may already be off by its tolerance, either way.
    limit = evidence.claim.tolerance * (1 if evidence.claim.expect == "exact" else 2)
    for cause, spoiling in spoilings.items():
        for spoiled in dict.fromkeys(spoiling(formula, evidence.case)):
            change = _change(right, _values(spoiled, points), least)
            if change > 1e-9:
                yield _outcome(evidence, evidence.with_formula(spoiled), cause, change > limit)
    for richer in under_richer_theory(evidence) if spoilings is SPOILINGS else ():
        change = _change(
            [trial.gauge.reference for trial in richer.trials],
            [trial.claimed for trial in richer.trials],
            least,
        )
        if change > 1e-9:
            yield _outcome(evidence, richer, "assumption", change > limit)


def _outcome(right: Evidence, spoiled: Evidence, cause: str, beyond: bool) -> Outcome:
    spoiled, verdict, _ = decide(spoiled)
    findings = diagnose(spoiled) if verdict in ("wrong", "approximate") else ()
    varied = len(right.samples) > 1
    group = f"{right.claim.expect}, {_VARIED if varied else 'at one point'}"
    kinds = tuple(finding.kind for finding in findings)
    formula = str(spoiled.claim.formula)
    return Outcome(right.claim.name, group, formula, cause, beyond, verdict, kinds)


def _random_points(evidence: Evidence) -> list[dict[str, float]]:
    space, draw = evidence.solutions.space, random.Random(7)
    points = [evidence.samples[0].values]
    for _ in range(_POINTS if len(evidence.samples) > 1 else 0):
        with suppress(CaseError):
            values = space.values(tuple((name, draw.random()) for name in space.free))
            evidence.case.numbers(values)
            points.append(values)
    return points


def _values(formula: Expression, points: list[dict[str, float]]) -> list[float | None]:
    found: list[float | None] = []
    for point in points:
        try:
            found.append(formula.evaluate(point))
        except ExpressionError:
            found.append(None)
    return found


def _change(right: Iterable[float | None], spoiled: Iterable[float | None], least: float) -> float:
    """The largest relative difference; near a zero, relative to the size elsewhere."""
    pairs = [(a, b) for a, b in zip(right, spoiled, strict=True) if a is not None]
    floor = max(_NEAR_ZERO * statistics.median(abs(a) for a, _ in pairs), least)
    return max(1.0 if b is None else abs(b - a) / max(abs(a), floor) for a, b in pairs)


def tally(outcomes: Iterable[Outcome]) -> Counter[str]:
    """Causes are counted among the spoilings that go beyond tolerance."""
    counts = Counter[str]()
    for one in outcomes:
        counts["spoiled"] += 1
        if one.beyond_tolerance:
            counts["beyond"] += 1
            counts["caught"] += one.verdict == "wrong"
            counts["first"] += one.kinds[:1] == (one.cause,)
            counts["listed"] += one.cause in one.kinds
            counts["unknown"] += one.kinds == ("unknown",)
            counts["other"] += not {one.cause, "unknown"} & set(one.kinds)
    return counts


def _table(bench: Bench, heading: str, outcomes: list[Outcome]) -> Counter[str]:
    bench.heading(heading)
    bench.note(f"{'':32}" + "".join(f"{column:>9}" for column in _COLUMNS))
    rows: dict[str, list[Outcome]] = defaultdict(list)
    for label in ("cause", "group"):
        for one in outcomes:
            rows[getattr(one, label)].append(one)
    for label, row in {**rows, "all": outcomes}.items():
        counts = tally(row)
        bench.note(f"{label:32}" + "".join(f"{counts[column]:9}" for column in _COLUMNS))
    counts = tally(outcomes)
    bench.target("changes beyond tolerance missed", counts["beyond"] - counts["caught"], at_most=0)
    return counts


def run(bench: Bench) -> None:
    catalogue = list(right_claims(sorted(CATALOGUE.glob("*.toml"))))
    paths = (path for folder in _OUTSIDE for path in sorted((_ROOT / folder).glob("*.toml")))
    for place, claims in (("in", catalogue), ("outside", list(right_claims(paths)))):
        outcomes = [outcome for evidence in claims for outcome in spoil(evidence)]
        counts = _table(bench, f"{len(claims)} right formulas {place} the catalogue", outcomes)
        accused = sum(decide(evidence)[1] != evidence.claim.expect for evidence in claims)
        bench.target("unspoiled formulas accused", accused, at_most=0)
        bench.target(
            "right cause listed, %", 100 * counts["listed"] / counts["beyond"], at_least=95
        )
    controls = [outcome for evidence in catalogue for outcome in spoil(evidence, CONTROLS)]
    counts = _table(bench, "Controls: the catalogue with faults of no listed cause", controls)
    bench.note(f"a cause is named all the same for {counts['other'] / counts['beyond']:.1%}")
