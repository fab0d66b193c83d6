"""The order in which a report tells its claims: faults first."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.errors import CaseError
from verify.expressions import Expression
from verify.report.gallery import Plate
from verify.results.checked import Judgement

GRAVITY = ("wrong", "inconclusive", "approximate", "exact")


@dataclass(frozen=True)
class Entry:
    """A claim, its number in the report, and the pictures of its body."""

    number: int
    claim: Judgement
    plate: Plate

    @property
    def surprising(self) -> bool:
        """Whether its verdict is not the one that it says to expect."""
        return bool(self.claim.expect) and not self.claim.ok

    @property
    def is_fault(self) -> bool:
        return self.surprising or self.claim.verdict in GRAVITY[:2]

    @property
    def rank(self) -> tuple[bool, bool, int]:
        return not self.is_fault, self.claim.ok, GRAVITY.index(self.claim.verdict)

    @property
    def departures(self) -> int:
        """How many things the claim changes in its case; 0 for the case as it was given."""
        return len(self.claim.claim.set) + bool(self.claim.claim.theory)

    @property
    def formula(self) -> Expression | None:
        """None if it is a Python function."""
        formula = self.claim.claim.formula
        return formula if isinstance(formula, Expression) else None

    @property
    def exact_formula(self) -> Expression | None:
        """None if there is none, or if it is too long to be read back and can only be quoted."""
        try:
            return self.claim.case.formula(text) if (text := self.claim.exact_formula) else None
        except CaseError:
            return None


def chapters_of(claims: Sequence[Judgement], plates: Sequence[Plate]) -> list[list[Entry]]:
    """The claims of each file, the gravest first; and the files in the order of their gravest."""
    files: dict[tuple[str, str], list[Entry]] = {}
    for number, (claim, plate) in enumerate(zip(claims, plates, strict=True), 1):
        files.setdefault((claim.file, claim.case.text), []).append(Entry(number, claim, plate))
    chapters = [sorted(entries, key=lambda entry: entry.rank) for entries in files.values()]
    return sorted(chapters, key=lambda entries: entries[0].rank)
