"""Sweeps in the terminal and as CSV."""

from verify.output.spreadsheet import csv_text
from verify.output.terminal import number, print_remarks, print_table, say
from verify.results.swept import Curve, SweepRow, Swept
from verify.wording import heading, percent

_MOST_ROWS = 25
_VALUES = ("claimed", "analytic", "fe", "fe_error", "error", "failure")


def print_swept(swept: Swept) -> None:
    """Each curve's rows, thinned if they are many, then its failures and limits."""
    say(f"{swept.title} ({swept.theory})", "bold")
    for curve in swept.curves:
        say()
        say(f"{heading(curve.name, curve.unit)}, error of {curve.measure}", "bold")
        _print_rows(swept, curve)
        if failed := [row for row in curve.rows if row.failure]:
            place = ", ".join(f"{name} = {_cell(value)}" for name, value in failed[0].at.items())
            count = f"{len(failed)} of {len(curve.rows)} points failed"
            say(f"{count}; the first, at {place}: {failed[0].failure}", "yellow")
        for limit in curve.limits:
            say(f"{limit.text[0].upper()}{limit.text[1:]}.")
    if swept.interrupted:
        say("Interrupted: these are the rows that were finished.", "yellow")
    print_remarks(swept.notes)


def swept_csv(swept: Swept) -> str:
    """A row for each point of each curve."""
    headers = [*(heading(axis.name, axis.unit) for axis in swept.axes), "name", "unit", *_VALUES]
    rows = (
        [*row.at.values(), curve.name, curve.unit, *(getattr(row, key) for key in _VALUES)]
        for curve in swept.curves
        for row in curve.rows
    )
    return csv_text(headers, rows)


def _print_rows(swept: Swept, curve: Curve) -> None:
    rows, total = curve.rows, len(curve.rows)
    if total > _MOST_ROWS:
        rows = tuple(rows[step * (total - 1) // (_MOST_ROWS - 1)] for step in range(_MOST_ROWS))
    keys = [key for key in _VALUES[:3] if any(getattr(row, key) is not None for row in rows)]
    headers = [heading(axis.name, axis.unit) for axis in swept.axes]
    cells = (
        [*map(_cell, row.at.values()), *(number(getattr(row, key)) for key in keys), _error(row)]
        for row in rows
    )
    print_table([*headers, *(key.replace("fe", "FE") for key in keys), "error"], cells)
    if total > len(rows):
        say(f"{len(rows)} of {total:,} rows are shown; --out FILE.csv writes them all.", "dim")


def _cell(value: float | str) -> str:
    return value if isinstance(value, str) else number(value)


def _error(row: SweepRow) -> str:
    return "failed" if row.failure else "-" if row.error is None else percent(row.error)
