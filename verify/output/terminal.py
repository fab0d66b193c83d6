"""The terminal: tables and messages in which users' text stays text."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from verify.progress import Progress, silent
from verify.results.document import Document

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PIPED_WIDTH = 200


def console(errors: bool = False) -> Console:
    """Standard output or standard error, with no markup read into what is printed."""
    stream = sys.stderr if errors else sys.stdout
    width = None if stream.isatty() or "COLUMNS" in os.environ else _PIPED_WIDTH
    return Console(file=stream, markup=False, emoji=False, highlight=False, width=width)


def text(content: str, style: str = "") -> Text:
    """Text with its control characters spelt out, so that none can steer the terminal."""
    return Text(_CONTROLS.sub(lambda found: ascii(found[0])[1:-1], content), style)


def say(content: str = "", style: str = "", indent: int = 0) -> None:
    """Print a line. An indented one is wrapped to its indent; any other is left whole."""
    if indent and sys.stdout.isatty():
        console().print(Padding(text(content, style), (0, 0, 0, indent), expand=False))
    else:
        console().print(text(" " * indent + content, style), soft_wrap=True)


def tell(content: str, style: str = "") -> None:
    """Print a line to standard error."""
    console(errors=True).print(text(content, style), soft_wrap=True)


def number(value: float | None, digits: int = 7) -> str:
    """A table's cell for a value that may not exist."""
    return "-" if value is None else f"{value + 0.0:.{digits}g}"


def small(value: float | None) -> str:
    """A table's cell for an error. The last digit of zero itself is subnormal, and no error."""
    return "-" if value is None else "0" if abs(value) < sys.float_info.min else f"{value:.1e}"


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str | Text]], words: Sequence[int] = ()
) -> None:
    """Columns are numbers, set to the right and never cut, unless their index is in `words`."""
    cells = [[text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    least = 0
    for index, header in enumerate(headers):
        lines = [*header.split("\n"), *(row[index].plain for row in cells)]
        width = max(text(line).cell_len for line in lines)
        wraps = index in words and width > 20
        least += (20 if wraps else width) + 2
        table.add_column(
            text(header),
            justify="left" if index in words else "right",
            no_wrap=not wraps,
            overflow="fold",
        )
    for row in cells:
        table.add_row(*row)
    output = console()
    output.width = max(output.width, least)
    output.print(table)


def print_doubts(result: Document) -> None:
    """What cannot be relied on."""
    for doubt in result.doubts:
        say(doubt, "bold red")


def print_remarks(notes: Iterable[str], warnings: Iterable[str] = ()) -> None:
    """Notes and warnings, each once."""
    for note in dict.fromkeys(notes):
        say(f"Note: {note}", "dim")
    for warning in dict.fromkeys(warnings):
        say(f"Warning: {warning}", "yellow")


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal. It is gone when the work ends."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
