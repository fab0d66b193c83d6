"""What every command does first and last: open the case, and hand over the result."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from verify.case import Case, load_case
from verify.cli import TYPED
from verify.errors import CaseError
from verify.files import check_output
from verify.output.terminal import progress_bar, say, tell
from verify.results.document import Document

Result = TypeVar("Result", bound=Document)


def open_case(
    path: Path,
    theory: str | None,
    settings: Sequence[str] | None,
    outputs: Sequence[Path | None] = (),
    plot: Path | None = None,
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
    check_outputs(outputs, case.inputs, plot)
    return case


def check_outputs(
    outputs: Sequence[Path | None], inputs: Sequence[Path], plot: Path | None
) -> None:
    """Refuse outputs that cannot be written before the work is done, not after."""
    named = [output for output in (*outputs, plot) if output]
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
) -> int:
    """Print the result, write what was asked for, and give the exit status."""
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
    return 0 if result.ok else 1


def announce(what: str, path: Path, json: bool = False) -> None:
    """Say where a file was written; beside JSON, on standard error."""
    (tell if json else say)(f"Wrote the {what} to {path}")
