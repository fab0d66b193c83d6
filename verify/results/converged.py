"""What a convergence study returns."""

from dataclasses import dataclass, field
from typing import Literal

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document, distrust

State = Literal["exact", "converging", "oscillating", "round-off limited", "diverging"]


@dataclass(frozen=True)
class MeshRow:
    """One mesh. `order`, `limit`, `gci` and `state` come from it and the two before it alone.

    `error` is against the analytic value. It, the two norms and `gci` are relative.
    """

    h: float
    """The element size; for bendcheck's own meshes, relative to the first mesh's."""
    value: float
    order: float | None = None
    limit: float | None = None
    gci: float | None = None
    state: State | None = None
    elements: int | None = None
    error: float | None = None
    l2_error: float | None = None
    l2_order: float | None = None
    energy_error: float | None = None
    energy_order: float | None = None


@dataclass(frozen=True)
class Study:
    """One quantity on a series of meshes, coarsest first."""

    quantity: str
    unit: str | None
    analytic: float | None
    rows: tuple[MeshRow, ...]
    state: State
    """That of the finest mesh."""
    doubt: str | None = None
    """Why the finest value cannot be relied on, if it cannot."""


@dataclass(frozen=True)
class Converged(Document):
    """Convergence studies of one case, or of a table of values from another program."""

    title: str
    studies: tuple[Study, ...]
    theory: str | None = None
    element: str | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    case: Case | None = field(default=None, repr=False, metadata=NOT_IN_JSON)

    @property
    def setting(self) -> str:
        """The theory and the element, in words; empty for a table."""
        return ", ".join(filter(None, (self.theory, self.element and f"{self.element} elements")))

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust((study.quantity, study.doubt) for study in self.studies)
