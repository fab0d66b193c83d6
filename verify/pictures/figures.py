"""Which figures a result has, and saving them."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from verify.case import Case, as_case
from verify.errors import CaseError
from verify.files import check_output, replacing
from verify.results.bearing import Curves, Signal
from verify.results.compared import Compared
from verify.results.converged import Converged
from verify.results.drawn import Drawn
from verify.results.sampled import Sampled
from verify.results.solved import Solved
from verify.results.swept import Swept

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_KINDS = (".png", ".svg", ".pdf")


def check_plot(path: Path) -> None:
    """Refuse a file that no plot can be written to, before any work is done for it."""
    if path.suffix.lower() not in _KINDS:
        raise CaseError(f"{path}: a plot is written as {', '.join(_KINDS)}; end the name with one")
    check_output(path)


def save_plot(result: object, path: str | PathLike[str]) -> None:
    """Draw a result, as .png, .svg or .pdf.

    It may come from `converge`, `sweep`, `compare`, `waveform`, `load_curve` or `signal`. A case,
    its path, or what `solve` returned gives the case's diagrams.
    """
    from verify.field_sampling import sample

    check_plot(path := Path(path))
    if isinstance(result, Solved | Case | str | PathLike):
        result = sample(result.case if isinstance(result, Solved) else as_case(result))
    from verify.pictures.canvas import styled

    with styled():
        _save(figure_of(result), path, getattr(result, "case", None))


def save_diagrams(case: Case, path: Path) -> Drawn:
    """Draw the fields along the body, from both solvers."""
    from verify.field_sampling import sample

    check_plot(path)
    save_plot(sampled := sample(case), path)
    return Drawn.of(path, sampled)


def save_sketch(case: Case, path: Path) -> Drawn:
    """Draw the case as it is stated, without solving it."""
    from verify.field_sampling import lay_out
    from verify.pictures.canvas import styled
    from verify.pictures.plots.sketch import sketch

    check_plot(path)
    with styled():
        _save(sketch(lay_out(case), case.title), path, case)
    return Drawn.of(path)


def figure_of(result: object, headed: bool = True) -> "Figure":
    """Call this inside `styled()`. A report has its own headings and sketches, and wants none."""
    from verify.pictures.plots import bearings, comparison, convergence, sweeps

    title = getattr(result, "title", "") if headed else ""
    match result:
        case Sampled():
            return _diagrams(result, headed)
        case Converged():
            return convergence.convergence(result, title)
        case Swept():
            return sweeps.sweep(result, title)
        case Compared():
            return comparison.comparison(result, title)
        case Curves():
            return bearings.curves(result, title)
        case Signal():
            return bearings.signal(result, title)
    raise CaseError(
        f"there is no plot of a {type(result).__name__}: give a case, or the result of solve, "
        "converge, sweep, compare, waveform, load_curve or signal"
    )


def _diagrams(sampled: Sampled, headed: bool) -> "Figure":
    from verify.pictures.plots import bearings, diagrams, frames

    case = sampled.case
    title, theory = (case.title, case.theory) if headed else ("", "")
    if case.kind == "frame":
        subtitle = theory and f"{theory}; by FE alone, on {sampled.elements:,} elements"
        return frames.frame_diagrams(sampled, title, subtitle, headed)
    if case.kind == "bearing" and not sampled.fields:
        return bearings.element_loads(sampled, title, theory and "rigid rings")
    return diagrams.diagrams(sampled, title, theory, headed)


def _save(figure: "Figure", path: Path, case: Case | None) -> None:
    from verify.pictures.canvas import rendered

    content = rendered(figure, path.suffix.lower()[1:])
    with replacing(path, case.inputs if case else ()) as scratch:
        scratch.write_bytes(content)
