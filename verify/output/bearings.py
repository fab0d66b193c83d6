"""A bearing's curves and signals, in the terminal and as CSV."""

import math
from collections.abc import Sequence

from verify.output.spreadsheet import csv_text
from verify.output.terminal import number, print_doubts, print_remarks, print_table, say, small
from verify.results.bearing import Curves, Floats, Signal, Table, Tables, Trace
from verify.wording import heading

_MOST_ROWS = 21


def print_curves(curves: Curves) -> None:
    """The first trace at evenly spaced points, then the range of each trace."""
    first, (points, label) = curves.traces[0], curves.abscissa
    say(f"{curves.title} ({curves.theory})", "bold")
    what = (
        f"Radial displacement at {curves.probe_degrees:g}°" if first.name == "radial" else "Shift"
    )
    say(heading(what, first.unit))
    sources = _sources(first)
    # Nothing in these columns is known to more than 12 digits of its largest value.
    columns = [
        [number(value if abs(value) > 1e-12 * abs(column).max() else 0.0) for value in column]
        for column in (points, *sources.values())
    ]
    rows = list(zip(*columns, strict=True))[:: math.ceil(len(points) / _MOST_ROWS)]
    print_table([label, *sources], rows)
    say()
    print_table(
        ["quantity", "least", "greatest", "unit", "solvers differ by", "FE error"],
        [_summary(trace) for trace in curves.traces],
        words=(0, 3),
    )
    print_doubts(curves)
    print_remarks(curves.notes, curves.warnings)


def _summary(trace: Trace) -> list[str]:
    ends = map(number, trace.extremes)
    return [trace.name, *ends, trace.unit or "", small(trace.gap), small(trace.fe_error)]


def _sources(trace: Trace) -> dict[str, Floats]:
    paper = {} if trace.paper is None else {"Kim-Jeon": trace.paper}
    return paper | {"analytic": trace.analytic, "FE": trace.fe}


def curves_csv(curves: Curves) -> str:
    """A row for each point, and a column for each source of each trace."""
    columns = {heading(curves.varied, curves.unit): curves.points}
    if curves.times is not None:
        columns["time [s]"] = curves.times
    for trace in curves.traces:
        for source, values in _sources(trace).items():
            columns[heading(f"{trace.name} {source}", trace.unit)] = values
    return _csv(columns)


def print_signal(signal: Signal) -> None:
    """The defect frequencies, and the strongest lines of the spectrum."""
    say(signal.title, "bold")
    print_table(
        ["part", "analytic [Hz]", "FE [Hz]", "× speed", ""],
        [
            [
                one.part,
                number(one.analytic),
                number(one.fe),
                number(one.order, 5),
                "defect" * one.damaged,
            ]
            for one in signal.defect_frequencies
        ],
        words=(0, 4),
    )
    say()
    say(f"{len(signal.times):,} samples at {signal.rate:.6g} Hz; decay {signal.decay:.3g} s")
    print_table(
        ["line [Hz]", "× speed", heading("amplitude", signal.unit)],
        [
            [f"{one.frequency:.2f}", f"{one.order:.3f}", number(one.amplitude, 3)]
            for one in signal.lines
        ],
    )
    print_doubts(signal)
    print_remarks(signal.notes, signal.warnings)


def signal_csv(signal: Signal) -> str:
    """The signal against time."""
    return _csv({"time [s]": signal.times, heading("signal", signal.unit): signal.values})


def spectrum_csv(signal: Signal) -> str:
    """The amplitude against frequency."""
    amplitude = heading("amplitude", signal.unit)
    return _csv({"frequency [Hz]": signal.frequencies, amplitude: signal.amplitudes})


def print_tables(tables: Tables) -> None:
    """Each bearing's columns, as printed and recomputed, and what the comparison shows."""
    for table in tables.bearings:
        say(f"Table {table.table}, bearing {table.bearing}: shift in µm", "bold")
        columns = _table_columns(table)
        rows = [[f"{value:.1f}" for value in row] for row in zip(*columns.values(), strict=True)]
        # The author's name is wide, and stands over the first of the pair only.
        headers = [
            "\nhere" if "recomputed" in name else name.replace(" ", "\n") for name in columns
        ]
        print_table(headers, rows)
        for column in table.columns:
            say(f"{column.name}'s column {column.finding}.")
        print_remarks(table.remarks)
        say()
    print_doubts(tables)


def tables_csv(tables: Tables) -> str:
    """A row for each value."""
    rows: list[list[str | float]] = [
        [table.table, table.bearing, load, name, value]
        for table in tables.bearings
        for name, values in list(_table_columns(table).items())[1:]
        for load, value in zip(table.loads, values, strict=True)
    ]
    return csv_text(["table", "bearing", "load [kgf]", "column", "shift [µm]"], rows)


def _table_columns(table: Table) -> dict[str, Sequence[float]]:
    columns: dict[str, Sequence[float] | None] = {"load [kgf]": table.loads}
    for column in table.columns:
        columns[f"{column.name} printed"] = column.printed
        columns[f"{column.name} recomputed"] = column.recomputed
    columns |= {"measured": table.measured, "exact analytic": table.analytic, "exact FE": table.fe}
    return {name: values for name, values in columns.items() if values}


def _csv(columns: dict[str, Floats]) -> str:
    return csv_text(
        list(columns), zip(*(column.tolist() for column in columns.values()), strict=True)
    )
