"""What `solve` returns."""

from dataclasses import dataclass, field

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document


@dataclass(frozen=True)
class Value:
    """One quantity from both solvers. `fe_error` is FE's own estimate, and absolute."""

    quantity: str
    unit: str | None
    analytic: float | None
    fe: float | None
    fe_error: float | None
    elements: int | None
    doubt: str | None
    """Why the value cannot be relied on, if it cannot."""


@dataclass(frozen=True)
class Solved(Document):
    """Quantities of a case at its nominal parameters."""

    title: str
    theory: str
    results: tuple[Value, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def ok(self) -> bool:
        """Whether every value can be relied on."""
        return not any(value.doubt for value in self.results)
