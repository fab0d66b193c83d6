"""What every command does first and last: open the case, and hand over the result."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from verify.case import Case, load_case
from verify.cli import TYPED
from verify.errors import CaseError
from verify.files import check_output, write_text
from verify.output.terminal import progress_bar, say, tell
from verify.results.document import Document

Result = TypeVar("Result", bound=Document)

_CSV_SUFFIXES = (".csv", ".txt", ".dat", "")


def open_case(
    path: Path,
    theory: str | None,
    settings: Sequence[str] | None,
    outputs: Sequence[Path | None] = (),
    plot: Path | None = None,
    csv: Sequence[Path | None] = (),
) -> Case:
    """Read a case with `--theory` and `--set` applied, and see that the outputs can be written."""
    overrides = {}
    for setting in settings or ():
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not (name and equals and value):
            raise CaseError(f"--set {setting}: write NAME=VALUE, as in --set 'L=2 m'")
        if name in overrides:
            raise CaseError(f"--set {setting}: {name} is set twice")
        overrides[name] = value
    case = load_case(path, theory=theory, overrides=overrides)
    check_outputs(outputs, case.inputs, plot, csv)
    return case


def check_outputs(
    outputs: Sequence[Path | None],
    inputs: Sequence[Path],
    plot: Path | None,
    csv: Sequence[Path | None] = (),
) -> None:
    """Refuse outputs that cannot be written before the work is done, not after."""
    for path in filter(None, csv):
        if path.suffix.lower() not in _CSV_SUFFIXES:
            raise CaseError(f"{path}: this is to be CSV; name it .csv, or use --plot or --report")
    named = [output for output in (*csv, *outputs, plot) if output]
    for output in named:
        check_output(output, inputs)
    if len({output.resolve() for output in named}) < len(named):
        raise CaseError(f"{named[-1]}: two outputs are to be written to one file")
    if plot:
        from verify.pictures import check_plot

        check_plot(plot)


def hand_over(
    result: Result,
    show: Callable[[Result], None],
    json: bool,
    report: Path | None = None,
    plot: Path | None = None,
    csv: Sequence[tuple[str, Path | None, Callable[[Result], str]]] = (),
) -> int:
    """Print the result, write what was asked for, and give the exit status.

    Each of `csv` is what a file holds, its path, and how its text is made. They are written first,
    so that the numbers are kept whatever becomes of the rest.
    """
    case: Case | None = getattr(result, "case", None)
    asked = [(what, path, text_of) for what, path, text_of in csv if path]
    for _, path, text_of in asked:
        write_text(path, text_of(result), case.inputs if case else ())
    if json:
        print(result.to_json())
    else:
        show(result)
    if plot:
        from verify.pictures import save_plot

        save_plot(result, plot)
        announce("plot", plot, json)
    if report:
        from verify.report import write_report

        with progress_bar("Writing the report") as progress:
            write_report(result, report, command=TYPED.get(), progress=progress)
        announce("report", report, json)
    for what, path, _ in asked:
        announce(what, path, json)
    return 0 if result.ok else 1


def announce(what: str, path: Path, json: bool = False) -> None:
    """Say where a file was written; beside JSON, on standard error."""
    (tell if json else say)(f"Wrote the {what} to {path}")
