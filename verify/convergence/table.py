"""Read another program's table of mesh size and value, as a spreadsheet or a person saves it."""

import csv
import re
from pathlib import Path

from verify.case.decoding import read_text, tidy
from verify.convergence.series import study_series
from verify.errors import CaseError
from verify.results.converged import Converged

_SIZES = ("h", "size", "spacing", "dx", "mesh size", "element size", "grid spacing")
_COUNTS = ("n", "cells", "elements", "nodes", "dofs", "count")
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eEdD][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")

_Line = tuple[int, list[str]]


def study_table(path: Path, dimensions: int | None) -> Converged:
    """With `dimensions`, or a heading that says so, the first column counts cells."""
    content, _ = read_text(path, str(path))
    try:
        header, rows = _rows(tidy(content))
        size, value = _columns(header, rows)
        sizes, values = _numbers(rows, (size, value))
        name = _name(header[size]) if header else ""
        return study_series(_as_sizes(sizes, name, dimensions), values, str(path))
    except CaseError as error:
        raise CaseError(*(f"{path}: {problem}" for problem in error.problems)) from error


def _rows(content: str) -> tuple[list[str], list[_Line]]:
    """The last line of words above the numbers, and the lines from there on."""
    lines = [
        (place, line.replace("−", "-"))
        for place, line in enumerate(content.split("\n"), 1)
        if line.strip(" \t,;") and not line.lstrip().startswith("#")
    ]
    last = lines[-1][1].strip() if lines else ""
    spaced = len(last.split()) > 1 and not re.search(r",\s|\s,", last)
    delimiter = next((mark for mark in ";\t" if mark in last), None if spaced else ",")
    rows = [(place, _cells(place, line, delimiter)) for place, line in lines]
    for index, (_, cells) in enumerate(rows):
        if sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) > 1 or _NUMBER.fullmatch(cells[0]):
            return rows[index - 1][1] if index else [], rows[index:]
    raise CaseError("there are no rows of numbers; each row needs a mesh size and a value")


def _cells(place: int, line: str, delimiter: str | None) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter)) if delimiter else line.split()
    except csv.Error as error:
        raise CaseError(f"line {place}: {error}") from error
    cells = [cell.strip() for cell in cells]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return cells


def _name(heading: str) -> str:
    """A column's heading, without any unit in brackets."""
    return re.sub(r"[\[(].*", "", heading).strip().lower()


def _columns(header: list[str], rows: list[_Line]) -> tuple[int, int]:
    width = len(rows[0][1])
    for place, cells in rows:
        if len(cells) != width or width < 2:
            raise CaseError(f"line {place}: it has {len(cells)} columns, not {max(width, 2)}")
    if len(header) != width:
        header.clear()  # It is a title.
    names = [_name(heading) for heading in header]
    size = next((names.index(name) for name in (*_SIZES, *_COUNTS) if name in names), None)
    if width == 2:
        return (1, 0) if size == 1 else (0, 1)
    if size is None or "value" not in names:
        raise CaseError(f"there are {width} columns, so head the two to use `h` and `value`")
    return size, names.index("value")


def _numbers(rows: list[_Line], columns: tuple[int, int]) -> list[list[float]]:
    cells = [(place, row[column]) for place, row in rows for column in columns]
    commas = [(place, cell) for place, cell in cells if "," in cell]
    if commas and (
        any("." in cell for _, cell in cells) or all(_GROUPED.fullmatch(c) for _, c in commas)
    ):
        place, cell = commas[0]
        raise CaseError(
            f"line {place}: the comma in {cell} may mark decimals or thousands. "
            "Write a point for decimals and nothing for thousands"
        )
    found = []
    for place, cell in cells:
        try:
            found.append(float(cell.replace(",", ".").lower().replace("d", "e")))
        except ValueError:
            raise CaseError(f"line {place}: {cell!r} is not a number") from None
    return [found[0::2], found[1::2]]


def _as_sizes(column: list[float], name: str, dimensions: int | None) -> list[float]:
    counts = bool(set(name.replace("_", " ").split()) & set(_COUNTS))
    if dimensions is None and not counts:
        return column
    if name in _SIZES:
        raise CaseError(f"the column {name!r} holds sizes, so --dimensions does not apply")
    if dimensions not in (1, 2, 3):
        raise CaseError("the table counts cells, so give the mesh's --dimensions: 1, 2 or 3")
    if min(column) <= 0:
        raise CaseError(f"the cell count {min(column):g} is not positive")
    return [float(count ** (-1 / dimensions)) for count in column]
