"""Fill a result's template and write it."""

import math
import shlex
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from verify.case import Case
from verify.errors import CaseError
from verify.files import check_output, write_text
from verify.progress import Progress, silent
from verify.results.bearing import Curves, Signal, Tables
from verify.results.checked import Checked
from verify.results.compared import Compared
from verify.results.converged import Converged
from verify.results.solved import Solved
from verify.results.swept import Swept
from verify.typography import amount
from verify.wording import percent

if TYPE_CHECKING:
    from jinja2 import Environment

_REPORTED = (Checked, Solved, Converged, Swept, Compared, Curves, Signal, Tables)
"""Each has the template of its own name."""


def write_report(
    result: object,
    path: str | PathLike[str],
    *,
    command: Sequence[str] = (),
    progress: Progress = silent,
) -> None:
    """Write the result of a check, an audit or a study as one self-contained HTML file.

    `command` is the arguments of the `bendcheck` command that gave the result, if one did.
    """
    if not isinstance(result, _REPORTED):
        raise CaseError(
            f"there is no report of a {type(result).__name__}: give the result of check, audit, "
            "solve, converge, sweep, compare, waveform, load_curve or signal"
        )
    cases = _cases(result)
    inputs = [given for case in cases for given in case.inputs]
    check_output(path := Path(path), inputs)
    from verify.pictures.solid.graphics import NO_OPENGL, graphics
    from verify.report import gallery, ordering, provenance

    plates = gallery.plates_of(cases, progress)
    context: dict[str, Any] = {
        "result": result,
        "plates": list({plate.number: plate for plate in plates}.values()),
        "plots": [gallery.plot_of(part) for part in _plotted(result)],
        "command": shlex.join(["bendcheck", *command]) if command else None,
        "versions": provenance.versions(),
        "written": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "no_opengl": NO_OPENGL if plates and not graphics().renders else None,
    }
    if isinstance(result, Checked):
        context |= {
            "chapters": ordering.chapters_of(result.claims, plates),
            "gravity": ordering.GRAVITY,
        }
    page = _environment().get_template(f"{type(result).__name__.lower()}.html").render(context)
    # A file name that is not valid text reaches Python as lone surrogates.
    write_text(path, page.encode(errors="replace").decode(), inputs)


def _cases(result: object) -> list[Case]:
    if isinstance(result, Checked):
        return [claim.case for claim in result.claims]
    case = getattr(result, "case", None)
    return [case] if case else []


def _plotted(result: object) -> list[object]:
    """What gets a plot of its own: each study, each curve, or the whole result."""
    match result:
        case Converged():
            return [
                replace(result, studies=(replace(study, doubt=None),), warnings=())
                for study in result.studies
            ]
        case Swept():
            return [replace(result, curves=(curve,)) for curve in result.curves]
        case Compared() | Curves() | Signal():
            return [replace(result, warnings=())]
    return []


def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    from verify.report import mathml, provenance

    environment = Environment(
        loader=PackageLoader("verify.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": _number,
        "percent": _percent,
        "typeset": mathml.typeset,
        "file": provenance.file_of,
        "settings": provenance.settings_of,
        "checksums": provenance.checksums_of,
    }
    return environment


def _number(value: float | str | None, digits: int = 7) -> str:
    if isinstance(value, str):
        return value
    return "–" if value is None or math.isnan(value) else amount(value, digits=digits)


def _percent(share: float | None) -> str:
    if share is None:
        return "–"
    return amount(100 * share, "%", 3) if math.isfinite(share) else percent(share)
