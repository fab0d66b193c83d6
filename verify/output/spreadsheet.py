"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float | None


def csv_text(headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Numbers keep every digit. Text that a spreadsheet would run gets a leading apostrophe."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerows([_inert(cell) for cell in row] for row in (headers, *rows))
    return buffer.getvalue()


def _inert(cell: Cell) -> Cell:
    runs = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if runs else cell
