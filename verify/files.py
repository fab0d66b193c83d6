"""Writing output files: whole or not at all, and never over an input."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from verify.errors import CaseError


def check_output(path: Path, inputs: Iterable[Path | None] = ()) -> None:
    """Refuse an output that cannot be written, so that long work is not done for nothing."""
    if os.path.isdir(path):
        raise CaseError(f"{path}: this is a folder; give the name of a file to write")
    if not os.path.isdir(path.parent):
        raise CaseError(f"{path}: the folder {path.parent} does not exist")
    existing = (given for given in inputs if given and os.path.exists(given))
    if os.path.exists(path) and any(map(path.samefile, existing)):
        raise CaseError(f"{path}: this file is an input and is never overwritten; name another")


@contextmanager
def replacing(path: Path, inputs: Iterable[Path | None] = ()) -> Iterator[Path]:
    """Give a scratch path of the same name, and move it to `path` once the block has succeeded."""
    check_output(path, inputs)
    target = path.resolve()
    if os.path.exists(target) and not target.is_file():
        raise CaseError(f"{path}: this is not an ordinary file; name another")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".bendcheck-") as folder:
            scratch = Path(folder, path.name)
            yield scratch
            os.replace(scratch, target)
    except OSError as error:
        raise CaseError(f"{path}: cannot write it: {error.strerror or error}") from error


def write_text(path: Path, text: str, inputs: Iterable[Path | None] = ()) -> None:
    """Write UTF-8 text through `replacing`."""
    with replacing(path, inputs) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")
