"""What `solve` returns."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document, distrust

if TYPE_CHECKING:
    import pyvista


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
    def doubts(self) -> tuple[str, ...]:
        return distrust((value.quantity, value.doubt) for value in self.results)

    def to_pyvista(self, scale: float = 0.0) -> "pyvista.UnstructuredGrid":
        """The body as a solid, moved by `scale` times its displacement, with FE's fields on it."""
        from verify.pictures.showing import mesh_of

        return mesh_of(self.case, scale)
