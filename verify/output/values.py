"""Solved values in the terminal."""

from verify.output.terminal import number, print_doubts, print_remarks, print_table, say, small
from verify.results.solved import Solved


def print_solved(solved: Solved) -> None:
    """A row for each quantity."""
    say(f"{solved.title} ({solved.theory})", "bold")
    rows = [
        [
            value.quantity,
            number(value.analytic, 12),
            number(value.fe, 12),
            small(value.fe_error),
            value.unit or "",
            number(value.elements),
        ]
        for value in solved.results
    ]
    print_table(["quantity", "analytic", "FE", "FE error", "unit", "elements"], rows, words=(0, 4))
    print_doubts(solved)
    print_remarks(solved.notes, solved.warnings)
