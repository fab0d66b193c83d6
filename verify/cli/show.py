"""`bendcheck show`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import CaseFile, Json, Set, Theory

_OUT = "Write a .png, a .gif, an interactive .html or a .vtu for ParaView, and open no window."
_COLOR = "displacement, moment, shear, normal or stress; a bearing's load; in 2D also von-mises."


def show(
    case: CaseFile,
    /,
    *,
    out: Annotated[Path | None, Parameter(help=_OUT)] = None,
    color: Annotated[str | None, Parameter(name=("--color", "--colour"), help=_COLOR)] = None,
    scale: Annotated[
        float | None, Parameter(help="Multiply the displacement by this. Default: enough to see.")
    ] = None,
    theory: Theory = None,
    settings: Set = None,
    json: Json = False,
) -> int:
    """Draw the deformed body as a solid, in a window or to a file."""
    from verify.cli.running import announce, hand_over, open_case
    from verify.output.terminal import print_doubts, progress_bar, say, tell
    from verify.pictures import showing
    from verify.pictures.solid.graphics import NO_OPENGL, graphics

    opened = open_case(case, theory, settings, [out])
    if out is None and graphics().has_screen:
        return hand_over(showing.show(opened, color=color, scale=scale), print_doubts, json)
    with progress_bar("Drawing") as progress:
        drawn = showing.show(opened, out, color=color, scale=scale, progress=progress)
    status = hand_over(drawn, print_doubts, json)
    assert drawn.file is not None
    written = Path(drawn.file)
    if written.suffix.lower() in showing.RENDERED and not graphics().renders:
        tell(NO_OPENGL, "yellow")
    elif out is None and not json:
        say("There is no display to open a window on, so the picture was made off screen.")
    announce("mesh" if written.suffix.lower() == ".vtu" else "picture", written, json)
    return status
