"""A cross-section and its material."""

from dataclasses import dataclass
from typing import Literal

from fe.arrays import Varying
from fe.errors import ModelError


@dataclass(frozen=True)
class Shape:
    """The outline of a section, which places its fibres and gives Winkler's Z0.

    `depth` is measured in the plane of bending, and is the diameter of a round section. `bore`
    is the diameter of a round section's hole.
    """

    kind: Literal["rectangle", "round"]
    depth: Varying
    bore: Varying = 0.0

    def __post_init__(self) -> None:
        if self.kind not in ("rectangle", "round"):
            raise ModelError(f"unknown shape {self.kind!r}: use 'rectangle' or 'round'")
        if self.kind == "rectangle" and self.bore != 0:
            raise ModelError("only a round shape can have a bore")


@dataclass(frozen=True)
class Section:
    """Stiffness properties, each a number or a function of the position s on float arrays.

    Without `A` the member does not stretch. `foundation` is an elastic bed's force per length per
    deflection, and acts across the member.
    """

    E: Varying
    I: Varying
    A: Varying | None = None
    G: Varying | None = None
    shear_area: Varying | None = None
    shape: Shape | None = None
    foundation: Varying = 0.0
