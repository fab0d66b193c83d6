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


def print_checked(checked: Checked) -> None:
    """A table for each case, the reasons under it, and the count of verdicts."""
    for (_, title), group in groupby(checked.claims, lambda claim: (claim.file, claim.title)):
        claims = list(group)
        say(title, "bold")
        _print_table(claims)
        for claim in claims:
            if claim.verdict != "exact" or not claim.ok:
                _print_reasons(claim)
        print_remarks(
            (note for claim in claims for note in claim.notes),
            (warning for claim in claims for warning in claim.warnings),
        )
        say()
    counts = Counter(claim.verdict for claim in checked.claims)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    total = len(checked.claims)
    say(f"{total} claim{'s' * (total != 1)}: {tally}.{_expectations(checked.claims)}", "bold")


def _print_table(claims: Sequence[Judgement]) -> None:
    rows: list[list[str | Text]] = [
        [
            claim.name,
            text(claim.verdict, _STYLES[claim.verdict]),
            *(number(value, 9) for value in (claim.claimed, claim.analytic, claim.fe)),
            claim.unit or "",
            _worst(claim),
        ]
        for claim in claims
    ]
    headers = ["claim", "verdict", "claimed", "analytic", "FE", "unit", "worst error"]
    print_table(headers, rows, words=(0, 1, 5))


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
