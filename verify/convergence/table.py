"""Read another program's table of mesh size and value, as a spreadsheet or a person saves it."""

import csv
import re
from pathlib import Path

from verify.case.decoding import read_text, tidy
from verify.convergence.estimator import in_order
from verify.convergence.headings import Role, role_of
from verify.convergence.series import concluded, rows_of
from verify.errors import CaseError
from verify.results.converged import Converged

_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eEdD][-+]?\d+)?(/\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_TAKEN_AS_SIZE = (
    "The first column is taken as the element size. If it counts cells, add --dimensions."
)

_Line = tuple[int, list[str]]


def study_table(path: Path, dimensions: int | None) -> Converged:
    """A study of each column of values. With `dimensions`, the meshes are given by their cells."""
    content, _ = read_text(path, str(path))
    try:
        header, rows = _rows(tidy(content))
        mesh, chosen = _columns(header)
        meshes, *columns = _numbers(rows, [mesh, *chosen])
        role = role_of(header[mesh])
        sizes = _as_sizes(meshes, role, dimensions)
        studies = tuple(
            concluded(header[index] or "value", None, None, rows_of(*in_order(sizes, values)))
            for index, values in zip(chosen, columns, strict=True)
        )
    except CaseError as error:
        raise CaseError(*(f"{path}: {problem}" for problem in error.problems)) from error
    stated = role == "size" or dimensions
    return Converged(str(path), studies, notes=() if stated else (_TAKEN_AS_SIZE,))


def _rows(content: str) -> tuple[list[str], list[_Line]]:
    """A heading for each column, empty if there is none, and the rows of numbers."""
    lines = [line.replace("−", "-") for line in content.split("\n")]
    filled = [
        (place, line)
        for place, line in enumerate(lines, 1)
        if line.strip(" \t,;") and not line.lstrip().startswith("#")
    ]
    delimiter = _delimiter(filled[-1][1].strip() if filled else "")
    rows = [(place, _cells(place, line, delimiter)) for place, line in filled]
    for index, (first, cells) in enumerate(rows):
        if sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) > 1 or _NUMBER.fullmatch(cells[0]):
            width = max(len(cells), 2)
            for place, others in rows[index:]:
                if len(others) != width:
                    raise CaseError(
                        f"line {place}: it should have {width} cells, not {len(others)}"
                    )
            return _header(lines[: first - 1], delimiter, width), rows[index:]
    raise CaseError(
        "there are no rows of numbers; each row needs a mesh size and a value, without units"
    )


def _delimiter(row: str) -> str | None:
    """What parts the cells of a row of numbers; None for spaces."""
    others = row.split()[1:]
    spaced = others and not re.search(r",\s|\s,", row) and _NUMBER.fullmatch(others[-1])
    return next((mark for mark in ";\t" if mark in row), None if spaced else ",")


def _header(above: list[str], delimiter: str | None, width: int) -> list[str]:
    """The nearest line that heads a column of meshes. It may be a comment, or stand over units."""
    for place, line in reversed(list(enumerate(above, 1))):
        text = line.strip().lstrip("#% ")
        for cells in (_cells(place, text, delimiter), re.split(r"\s{2,}", text)):
            if len(cells) == width and {"size", "count"} & set(map(role_of, cells)):
                return cells
    return [""] * width


def _cells(place: int, line: str, delimiter: str | None) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter)) if delimiter else line.split()
    except csv.Error as error:
        raise CaseError(f"line {place}: {error}") from error
    cells = [cell.strip() for cell in cells]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return cells


def _columns(header: list[str]) -> tuple[int, list[int]]:
    """The column of meshes, and the columns of values."""
    roles = [role_of(heading) for heading in header]
    mesh = next((roles.index(role) for role in ("size", "count") if role in roles), None)
    if len(header) == 2:
        return (1, [0]) if mesh == 1 else (0, [1])
    wanted = "value" if "value" in roles else None
    values = [index for index, role in enumerate(roles) if role == wanted]
    if mesh is None or not values:
        raise CaseError(f"there are {len(header)} columns, so head the two to use `h` and `value`")
    return mesh, values


def _numbers(rows: list[_Line], columns: list[int]) -> list[list[float]]:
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
        above, _, below = cell.replace(",", ".").lower().replace("d", "e").partition("/")
        try:
            found.append(float(above) / float(below or 1))
        except (ValueError, ZeroDivisionError):
            raise CaseError(f"line {place}: {cell!r} is not a number") from None
    return [found[index :: len(columns)] for index in range(len(columns))]


def _as_sizes(column: list[float], role: Role | None, dimensions: int | None) -> list[float]:
    if dimensions is None and role != "count":
        return column
    if role == "size":
        raise CaseError("the table gives element sizes, so --dimensions does not apply")
    if dimensions not in (1, 2, 3):
        raise CaseError("the table counts cells, so give the mesh's --dimensions: 1, 2 or 3")
    if min(column) <= 0:
        raise CaseError(f"the cell count {min(column):g} is not positive")
    return [float(count ** (-1 / dimensions)) for count in column]
