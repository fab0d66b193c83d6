"""What every kind of body offers to the rest of the harness."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import NamedTuple, Protocol

from verify.case import Case
from verify.errors import CaseError

Arguments = tuple[float | str, ...]
Call = tuple[str, Arguments]

ELEMENTS = {"curved": 2**14, "straight": 2**18}
"""The kinds of element, each with the finest mesh that refinement goes to by itself."""

MOST_ELEMENTS = 2_000_000


class Refused(Exception):
    """A solver holds the model, or the question put to it, to be invalid."""


class Unsettled(Exception):
    """A solver took the model but reached no answer, as when Newton's method stalls."""


class Scale(NamedTuple):
    """How large values of one kind are in a solution, and how large their round-off is."""

    natural: float
    noise: float


@dataclass(frozen=True)
class Meshing:
    """How FE is to mesh. By default it starts coarse and refines to the problem's own accuracy."""

    elements: int | None = None
    """Elements in the first mesh."""
    element: str = "curved"
    refine: bool = True
    """False keeps the first mesh's value; finer meshes then serve only to estimate its error."""
    accuracy: float | None = None
    """The relative error to refine to."""

    def __post_init__(self) -> None:
        if self.element not in ELEMENTS:
            raise CaseError(f"element: {self.element!r} is not one of {', '.join(ELEMENTS)}")
        if self.elements is not None and not 1 <= self.elements <= MOST_ELEMENTS:
            raise CaseError(f"elements: {self.elements:,} is not from 1 to {MOST_ELEMENTS:,}")
        if self.accuracy is not None and not 0 < self.accuracy < 1:
            raise CaseError(f"accuracy: {self.accuracy:g} is not a relative error between 0 and 1")

    def levels(self, first: int) -> int:
        """How many nested meshes may follow from one of `first` elements, that one included."""
        wanted = max(int(math.log2(ELEMENTS[self.element] / first)), 3)
        return 1 + max(1, min(wanted, int(math.log2(MOST_ELEMENTS / first))))


class Solution(Protocol):
    """One solver's answer. Raises `Refused` for a question that has none."""

    def read(self, name: str, arguments: Arguments) -> float:
        """The value of one of the body's quantity functions, in internal units."""


class Approximation(Solution, Protocol):
    """The finite-element answer on one mesh."""

    @property
    def elements(self) -> int: ...

    def scale(self, name: str, arguments: Arguments) -> Scale:
        """The size of what `read` gives, for judging errors where the value itself is zero."""

    def warnings(self) -> tuple[str, ...]:
        """Ways in which this answer lies outside its own theory."""


class Problem(Protocol):
    """A body with numbers in it. Its solvers raise `Refused` or `Unsettled`, nothing else."""

    @property
    def accuracy(self) -> float:
        """The relative error that FE refines to."""

    @property
    def highest_order(self) -> int:
        """No value converges faster than at this order; a greater gain is an accident."""

    @property
    def levels(self) -> int:
        """How many nested meshes may be tried. 1 means that there is no mesh to refine."""

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader must know about how the answers were reached."""

    def exact(self) -> Solution | None:
        """The analytic solution, or None where FE stands alone."""

    def approximate(self, level: int) -> Approximation:
        """The FE solution with the first mesh's element size halved `level` times."""


def pose(
    case: Case,
    values: Mapping[str, float],
    meshing: Meshing = Meshing(),
    calls: Sequence[Call] = (),
) -> Problem:
    """Put numbers into the case. `calls` will be read, so a mesh may place nodes for them.

    Each module named here has a `pose` of the same arguments.
    """
    module = _MODULES["plane" if case.is_plane else case.kind]
    problem: Problem = import_module(module).pose(case, values, meshing, calls)
    return problem


_MODULES = {
    "beam": "verify.solving.member",
    "ring": "verify.solving.member",
    "frame": "verify.solving.frame",
    "bearing": "verify.solving.bearing",
    "plane": "verify.solving.plane",
}
