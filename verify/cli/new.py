"""`bendcheck new`."""

import shlex
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from verify.errors import CaseError


def new(
    file: Annotated[
        Path | None, Parameter(help="The file to write; by default BODY.toml.", show_default=False)
    ] = None,
    /,
    *,
    body: Annotated[
        Literal["beam", "ring", "bearing"], Parameter(help="The kind of body.")
    ] = "beam",
) -> int:
    """Write a commented starter case. An existing file is never overwritten."""
    from verify.files import write_text
    from verify.output.terminal import say

    path = file or Path(f"{body}.toml")
    if path.is_file() or path.is_symlink():
        raise CaseError(f"{path}: this file exists and is not overwritten; name another")
    write_text(path, (files("verify") / "starters" / f"{body}.toml").read_text(encoding="utf-8"))
    say(f"Wrote {path}. Edit it, then run: bendcheck check {shlex.quote(str(path))}")
    return 0
