"""`bendcheck plot`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import CaseFile, Set, Theory


def plot(
    case: CaseFile,
    /,
    *,
    out: Annotated[Path, Parameter(help="The .png, .svg or .pdf file to write.")],
    sketch: Annotated[
        bool,
        Parameter(help="Only sketch the case; solve nothing.", negative=(), show_default=False),
    ] = False,
    theory: Theory = None,
    settings: Set = None,
) -> int:
    """Draw the load, shear, moment, slope and deflection diagrams from both solvers."""
    from verify.cli.running import announce, open_case
    from verify.output.terminal import progress_bar
    from verify.pictures.figures import save_plot, save_sketch

    opened = open_case(case, theory, settings, [out])
    with progress_bar("Drawing"):
        (save_sketch if sketch else save_plot)(opened, out)
    announce("sketch" if sketch else "plot", out)
    return 0
