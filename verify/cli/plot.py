"""`bendcheck plot`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import CaseFile, Json, Set, Theory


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
    json: Json = False,
) -> int:
    """Draw the load, shear, moment, slope and deflection diagrams from both solvers."""
    from verify.cli.running import announce, hand_over, open_case
    from verify.output.terminal import print_doubts, progress_bar
    from verify.pictures.figures import save_diagrams, save_sketch

    opened = open_case(case, theory, settings, [out])
    with progress_bar("Drawing"):
        drawn = (save_sketch if sketch else save_diagrams)(opened, out)
    status = hand_over(drawn, print_doubts, json)
    announce("sketch" if sketch else "plot", out, json)
    return status
