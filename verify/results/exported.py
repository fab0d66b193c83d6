"""What `mesh` reports."""

from dataclasses import dataclass

from verify.results.document import Document


@dataclass(frozen=True)
class Exported(Document):
    """A mesh file that was written. `unit` is that of its coordinates, if the case has units."""

    file: str
    unit: str | None
    elements: int
    point_groups: tuple[str, ...]
    element_groups: tuple[str, ...]
