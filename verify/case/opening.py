"""From a file or a text to a checked `Case`, with all of its problems told at once."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar

from verify.case.bodies import BODIES, body_module
from verify.case.claims import check_claim, read_claims
from verify.case.decoding import read_text, tidy
from verify.case.evaluation import Evaluation
from verify.case.misplaced import regroup
from verify.case.model import Case, Claim, Source
from verify.case.parameters import MOST_PARAMETERS, as_used, read_parameters
from verify.case.reader import Reader
from verify.case.reporting_units import ReportingUnits
from verify.case.schema import Raw, Table, describe, fold
from verify.case.settings import read_plane, read_units
from verify.case.syntax import read_document
from verify.case.theories import DEFAULT_THEORY, THEORIES, THEORY_SYNONYMS
from verify.errors import CaseError

FORMAT = 1
Overrides = Mapping[str, str | float]
CaseOrPath = Case | str | os.PathLike[str]


class _FileKeys(Table):
    hints: ClassVar = {"name": "title", "arc": "ring", "params": "parameters", "version": "format"}

    title: str | None = None
    format: Raw = None
    encoding: str | None = None
    theory: Raw = None
    units: Raw = None
    parameters: Raw = None
    beam: Raw = None
    ring: Raw = None
    frame: Raw = None
    bearing: Raw = None
    plane: Raw = None
    claims: Raw = None


@dataclass(frozen=True)
class _Reading:
    """A case without its claims, which is sound only if the reader has no problems."""

    case: Case
    reader: Reader
    numbers: Any
    claims: Raw


def as_case(case: CaseOrPath) -> Case:
    """The case itself, or the one in a file."""
    return case if isinstance(case, Case) else load_case(case)


def load_case(
    path: str | os.PathLike[str], *, theory: str | None = None, overrides: Overrides | None = None
) -> Case:
    """Read a case file. `theory` and `overrides` (parameter name to value) win over the file."""
    name = os.fspath(path)
    text, guess = read_text(Path(path), name)
    try:
        case = parse_case(text, name, path=Path(path), theory=theory, overrides=overrides)
    except CaseError as error:
        if guess and not str(error).replace(name, "").isascii():
            raise CaseError(*error.problems, f"{name}: {guess}") from None
        raise
    if guess:
        source = replace(case.source, notes=(guess,))
        return replace(case, source=source, notes=(guess, *case.notes))
    return case


def parse_case(
    text: str,
    name: str = "case",
    *,
    path: Path | None = None,
    theory: str | None = None,
    overrides: Overrides | None = None,
) -> Case:
    """Read a case from TOML text. Messages call it `name`; a mesh is looked for beside `path`."""
    text = tidy(text)
    document, problems = read_document(text, name)
    _check_limits(document, name)
    document, misplaced = regroup(document)
    path = path and path.absolute()
    reading = _read(Source(name, path, text, document, theory, dict(overrides or {})))
    reader = reading.reader
    claims = read_claims(reader, reading.claims, reading.case)
    _check_claims(reading, claims)
    _raise_any(name, [*problems, *misplaced, *reader.problems])
    return replace(reading.case, claims=tuple(claim for claim, _ in claims))


def change_case(case: Case, theory: str | None, overrides: Overrides) -> Case:
    if theory is None and not overrides:
        return case
    source = case.source
    overrides = {**source.overrides, **overrides}
    reading = _read(replace(source, theory=theory or source.theory, overrides=overrides))
    _raise_any(case.name, reading.reader.problems)
    return replace(reading.case, claims=case.claims)


def _raise_any(name: str, problems: list[str]) -> None:
    if problems:
        raise CaseError(*(f"{name}: {problem}" for problem in problems))


def _check_limits(document: Mapping[str, Raw], name: str) -> None:
    """Refuse at once what makes the rest not worth reading."""
    for key, value in document.items():
        if fold(key) == "format" and (value != FORMAT or isinstance(value, bool)):
            newer = isinstance(value, int | float) and value > FORMAT
            mend = "update bendcheck to read it" if newer else f"write format = {FORMAT}"
            cause = f"the file is in format {describe(value)}, and this version reads {FORMAT}"
            raise CaseError(f"{name}: format: {cause}; {mend}")
        if isinstance(value, dict) and len(value) > MOST_PARAMETERS:
            raise CaseError(
                f"{name}: {key}: has {len(value)} entries; the limit is {MOST_PARAMETERS}"
            )


def _read(source: Source, own: Overrides | None = None, place: str = "") -> _Reading:
    """Read all but the claims. `own` are the overrides of the claim at `place`."""
    overrides = {name: (raw, f"--set {name}") for name, raw in source.overrides.items()}
    overrides |= {name: (raw, f"{place}.set.{name}") for name, raw in (own or {}).items()}
    reading = _read_as(source, overrides, has_units=False)
    # One value with a unit, wherever it stands, changes what a bare number means everywhere.
    if reading.reader.saw_units and not reading.case.has_units:
        return _read_as(source, overrides, has_units=True)
    return reading


def _read_as(source: Source, overrides: Mapping[str, tuple[Raw, str]], has_units: bool) -> _Reading:
    reader = Reader(source.folder, inputs=[source.path] if source.path else [])
    table = reader.table(_FileKeys, dict(source.document), "")
    stated = reader.word(table.theory, THEORIES, "theory", THEORY_SYNONYMS)
    stated = reader.word(source.theory, THEORIES, "--theory", THEORY_SYNONYMS) or stated
    reader.theory = stated or DEFAULT_THEORY
    parameters = read_parameters(reader, table.parameters, overrides)
    reader.units = ReportingUnits(has_units or reader.saw_units)
    reader.units = replace(reader.units, chosen=read_units(reader, table.units))
    kind = _kind_of_body(reader, table)
    body = body_module(kind).read(reader, kind, getattr(table, kind)) if kind else None
    plane = read_plane(reader, table.plane)
    _settle_stretching(reader, stated, kind)
    parameters = as_used(reader, parameters)
    evaluation = Evaluation(reader.scope.values, reader.theory, reader.units, reader.problems)
    numbers = body_module(kind).numbers(body, evaluation) if kind else None
    case = Case(
        source=source,
        scope=reader.scope,
        title=(table.title or "").strip() or Path(source.name).stem,
        theory=reader.theory,
        parameters=parameters,
        kind=kind,
        body=body,
        claims=(),
        units=reader.units,
        plane=plane,
        inputs=tuple(reader.inputs),
        notes=(*source.notes, *reader.notes),
    )
    return _Reading(case, reader, numbers, table.claims)


def _kind_of_body(reader: Reader, table: _FileKeys) -> str:
    """The name of the body's table, or "" if there is none to read."""
    kinds = [kind for kind in BODIES if getattr(table, kind) is not None]
    if len(kinds) != 1:
        found = " and ".join(f"[{kind}]" for kind in kinds) or "none"
        choices = ", ".join(f"[{kind}]" for kind in BODIES)
        reader.report("", f"a case has one body, one of {choices}; this has {found}")
        return ""
    (kind,) = kinds
    if not isinstance(raw := getattr(table, kind), dict):
        reader.report(kind, f"should be one table headed [{kind}], not {describe(raw)}")
        return ""
    return kind


def _settle_stretching(reader: Reader, stated: str | None, kind: str) -> None:
    """A body with no area cannot stretch, whatever theory is named."""
    if not reader.areas or any(reader.areas):
        return
    if stated is None:
        reader.theory = "inextensible"
    elif stated != "inextensible" and kind != "beam":
        reader.note(f"{kind}: no area A is given, so it is taken as inextensible")


def _check_claims(base: _Reading, claims: list[tuple[Claim, str]]) -> None:
    """Try each claim on the case that it is about, which its `theory` and `set` may change."""
    reader, source = base.reader, base.case.source
    sound = all(problem.startswith("claims") for problem in reader.problems)
    variants = {repr((None, {})): base}
    for claim, place in claims:
        key = repr((claim.theory, claim.set))
        if key not in variants:
            changed = replace(source, theory=claim.theory or source.theory)
            variants[key] = _read(changed, claim.set, place)
            for problem in variants[key].reader.problems:
                if problem.startswith(place):
                    reader.report("", problem)
                # On an unsound case the same fault could show again with other numbers.
                elif sound:
                    reader.report(place, f'with its own "theory" or "set", {problem}')
        check_claim(reader, claim, place, variants[key].case, variants[key].numbers)
