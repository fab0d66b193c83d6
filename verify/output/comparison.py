"""A comparison of theories in the terminal."""

from verify.output.terminal import number, print_doubts, print_remarks, print_table, say, small
from verify.results.compared import Compared


def print_compared(compared: Compared) -> None:
    """A row for each theory, then one for each part of the gap."""
    unit = f" in {compared.unit}" if compared.unit else ""
    say(f"{compared.title}: {compared.quantity}{unit}", "bold")
    print_table(
        ["theory", "value", f"against {compared.fullest}", "FE", "FE error", "elements"],
        (
            [
                row.theory,
                number(row.value),
                _percent(row.difference),
                number(row.fe),
                small(row.fe_error),
                number(row.elements),
            ]
            for row in compared.theories
        ),
        words=(0,),
    )
    say()
    say(f"The gap from {compared.simplest} to {compared.fullest} by FE", "bold")
    rows = [[part.effect, number(part.change, 4), _percent(part.share)] for part in compared.parts]
    shares = [part.share for part in compared.parts if part.share is not None]
    rows.append(["whole gap", number(compared.gap, 4), _percent(sum(shares) if shares else None)])
    print_table(["effect", "change", f"share of {compared.fullest}"], rows, words=(0,))
    print_doubts(compared)
    for missing in compared.left_out:
        say(f"Left out, {missing.theory}: {missing.reason}.")
    print_remarks(compared.notes, compared.warnings)


def _percent(share: float | None) -> str:
    return "-" if share is None else f"{round(100 * share, 3) + 0.0:+.3f} %"
