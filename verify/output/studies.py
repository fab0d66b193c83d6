"""Convergence studies in the terminal."""

from collections.abc import Callable

from verify.output.terminal import number, print_remarks, print_table, say, small
from verify.results.converged import Converged, MeshRow, Study
from verify.wording import heading, percent


def _order(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}"


def _index(value: float | None) -> str:
    return "-" if value is None else percent(value)


_COLUMNS: tuple[tuple[str, str, Callable[[float | None], str]], ...] = (
    ("value", "value", lambda value: number(value, 10)),
    ("error", "error", small),
    ("L2\nerror", "l2_error", small),
    ("L2\norder", "l2_order", _order),
    ("energy\nerror", "energy_error", small),
    ("energy\norder", "energy_order", _order),
    ("observed\norder", "order", _order),
    ("Richardson\nlimit", "limit", lambda value: number(value, 10)),
    ("GCI", "gci", _index),
)
_ALWAYS = ("order", "limit", "gci")

_MEANINGS = {
    "exact": "the value is the same on every mesh, to round-off",
    "converging": "the changes shrink steadily",
    "oscillating": "the changes shrink but alternate in sign, so take the limit with care",
    "round-off limited": "the changes have sunk into round-off, and a finer mesh gains nothing",
    "diverging": "the changes do not shrink, so there is no order and no limit",
}


def print_converged(converged: Converged) -> None:
    """A table for each study, and its state in words."""
    setting = converged.setting
    say(f"{converged.title} ({setting})" if setting else converged.title, "bold")
    for study in converged.studies:
        say()
        if converged.case or len(converged.studies) > 1:
            exact = "" if study.analytic is None else f", analytic {number(study.analytic, 12)}"
            say(f"{heading(study.quantity, study.unit)}{exact}", "bold")
        _print_rows(study)
        say(f"{study.state.capitalize()}: {_MEANINGS[study.state]}.")
        if study.doubt and study.state != "diverging":
            say(f"Do not rely on it: {study.doubt}.", "bold red")
    print_remarks(converged.notes, converged.warnings)


def _print_rows(study: Study) -> None:
    columns = [
        (header, key, show)
        for header, key, show in _COLUMNS
        if key in _ALWAYS or any(getattr(row, key) is not None for row in study.rows)
    ]

    def cells(row: MeshRow) -> list[str]:
        shown = (show(getattr(row, key)) for _, key, show in columns)
        return [number(row.elements or row.h), *shown, row.state or "-"]

    headers = ["elements" if study.rows[0].elements else "h", *(c[0] for c in columns), "state"]
    print_table(headers, map(cells, study.rows), words=(len(headers) - 1,))
