"""What the commands for bearings share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.errors import CaseError

Probe = Annotated[
    str | None,
    Parameter(
        help="The probe's angle from the load line. Default: the exposed arc's middle, or 0.",
        allow_leading_hyphen=True,
    ),
]
Out = Annotated[Path | None, Parameter(help="Write every row to this .csv file.")]


def check_csv(*paths: Path | None) -> None:
    """Refuse to put CSV under a picture's name."""
    for path in paths:
        if path and path.suffix.lower() in (".png", ".svg", ".pdf", ".gif", ".html"):
            raise CaseError(f"{path}: this would be CSV; use --plot for a picture")


def save_csv(
    what: str, path: Path | None, text: Callable[[], str], inputs: Sequence[Path], json: bool
) -> None:
    """Write the text, if a path was given, and say so."""
    from verify.cli.running import announce
    from verify.files import write_text

    if path:
        write_text(path, text(), inputs)
        announce(what, path, json)
