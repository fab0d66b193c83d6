"""Judgements in the terminal."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from rich.text import Text

from verify.case.model import VERDICTS
from verify.output.terminal import number, print_remarks, print_table, say, text
from verify.results.checked import Checked, Judgement
from verify.wording import percent

_STYLES = {"exact": "green", "approximate": "cyan", "wrong": "bold red", "inconclusive": "yellow"}


def print_checked(checked: Checked, brief: bool = False) -> None:
    """A table for each case, the reasons under it, and the count of verdicts.

    `brief` gives no reasons for approximate claims.
    """
    unexplained = ("exact", "approximate") if brief else ("exact",)
    for (_, title), group in groupby(checked.claims, lambda claim: (claim.file, claim.title)):
        claims = list(group)
        say(title, "bold")
        _print_table(claims)
        for claim in claims:
            if claim.verdict not in unexplained or not claim.ok:
                _print_reasons(claim)
        print_remarks(
            (note for claim in claims for note in claim.notes),
            (warning for claim in claims for warning in claim.warnings),
        )
        say()
    counts = Counter[str](claim.verdict for claim in checked.claims)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    total = len(checked.claims)
    say(f"{total} claim{'s' * (total != 1)}: {tally}.{_expectations(checked.claims)}", "bold")


def _print_table(claims: Sequence[Judgement]) -> None:
    rows: list[list[str | Text]] = [
        [
            claim.name,
            text(claim.verdict, _STYLES[claim.verdict]),
            *_values(claim),
            claim.unit or "",
            _worst(claim),
        ]
        for claim in claims
    ]
    headers = ["claim", "verdict", "claimed", "analytic", "FE", "unit", "worst error"]
    print_table(headers, rows, words=(0, 1, 5))


def _values(claim: Judgement) -> list[str]:
    """Where the quantity vanishes, what is below FE's own error is shown as the zero it is."""
    values = (claim.claimed, claim.analytic, claim.fe)
    vanishes = claim.fe is not None and abs(claim.fe) <= (claim.fe_error or 0)
    noise = claim.fe_error if vanishes and claim.analytic is not None else None
    return [
        "0" if noise and value and abs(value) <= noise else number(value, 9) for value in values
    ]


def _worst(claim: Judgement) -> str:
    if claim.worst_error is None:
        return "-"
    return "round-off" if claim.verdict == "exact" else percent(claim.worst_error)


def _print_reasons(claim: Judgement) -> None:
    surprise = f", but {claim.expect} was expected" if claim.expect and not claim.ok else ""
    say()
    say(f"{claim.name}: {claim.verdict}{surprise}", _STYLES[claim.verdict])
    for sentence in claim.explanation:
        say(sentence, indent=2)
    if claim.note:
        say(claim.note, "dim", indent=2)


def _expectations(claims: Sequence[Judgement]) -> str:
    expecting = [claim for claim in claims if claim.expect]
    if surprises := sum(not claim.ok for claim in expecting):
        return f" Not as expected: {surprises}."
    return " Every verdict is as expected." if len(expecting) == len(claims) else ""
