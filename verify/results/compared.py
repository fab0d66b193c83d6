"""What `compare` returns. Values are in the reporting unit of the quantity."""

from dataclasses import dataclass, field

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document, distrust


@dataclass(frozen=True)
class TheoryValue:
    """The quantity under one theory.

    `value` is the analytic one, or where there is none the limit of FE's meshes. `difference` is
    relative to the fullest theory's value, and None if that is zero.
    """

    theory: str
    value: float
    difference: float | None
    analytic: float | None
    fe: float | None
    fe_error: float | None
    elements: int | None
    doubt: str | None


@dataclass(frozen=True)
class LeftOut:
    """A theory that the case's data do not allow."""

    theory: str
    reason: str


@dataclass(frozen=True)
class Part:
    """What one effect adds, between two theories. `share` is of the fullest theory's value."""

    effect: str
    start: str
    end: str
    change: float
    share: float | None


@dataclass(frozen=True)
class Compared(Document):
    """One quantity under every theory.

    `gap` is the FE value under the `fullest` theory less the value under the `simplest`, and is
    the sum of the changes of the `parts`.
    """

    title: str
    quantity: str
    unit: str | None
    theories: tuple[TheoryValue, ...]
    left_out: tuple[LeftOut, ...]
    simplest: str
    fullest: str
    gap: float
    parts: tuple[Part, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust((row.theory, row.doubt) for row in self.theories)
