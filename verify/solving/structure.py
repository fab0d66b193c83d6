"""What the FE solutions of beams, rings, frames and sheets share: their scales and warnings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from verify.solving.problem import Arguments, Scale
from verify.solving.proportions import Proportions, theory_warnings

ROUND_OFF = 1e-13
"""What a long chain of double-precision sums loses, relative to its largest term."""

EXTREMES = ("max", "min", "max_abs")

_KINDS = {
    "rotation": "rotation",
    "slope": "rotation",
    "normal": "force",
    "shear": "force",
    "moment": "moment",
    "reaction_moment": "moment",
}


class Solved(Protocol):
    """Any solution that `fe` gives for a structure."""

    @property
    def elements(self) -> int: ...

    def magnitudes(self) -> Sequence[float]: ...


class Proportioned(Protocol):
    """Any problem about a structure."""

    @property
    def proportions(self) -> Proportions: ...

    @property
    def theory(self) -> str: ...


AnySolved = TypeVar("AnySolved", bound=Solved)


@dataclass(frozen=True)
class StructureApproximation(Generic[AnySolved]):
    """An `Approximation` but for `read`, which depends on how the structure names its places."""

    solution: AnySolved
    problem: Proportioned

    @property
    def elements(self) -> int:
        return self.solution.elements

    def scale(self, name: str, arguments: Arguments) -> Scale:
        size = self.problem.proportions
        if name.startswith("arg"):
            return Scale(size.extent, 1e-11 * size.extent)
        name = str(arguments[0]) if name in EXTREMES else name
        if name.startswith("stress"):
            pairs = zip(self._scales["force"], self._scales["moment"], strict=True)
            per_force, per_moment = size.stress_factors
            return Scale(*(force * per_force + moment * per_moment for force, moment in pairs))
        fallback = "force" if name.startswith("reaction") else "translation"
        return self._scales[_KINDS.get(name, fallback)]

    def warnings(self) -> tuple[str, ...]:
        _, rotation, _, _ = self._magnitudes
        return theory_warnings(self.problem.proportions, self.problem.theory, rotation)

    @cached_property
    def _magnitudes(self) -> Sequence[float]:
        return self.solution.magnitudes()

    @cached_property
    def _scales(self) -> dict[str, Scale]:
        """A whole field can vanish: the moment in a ring under pressure, or every force in a
        determinate beam that settles. Its size is then borrowed from the fields that do not.
        """
        translation, rotation, force, moment = self._magnitudes
        length = self.problem.proportions.length
        softest, stiffest = self.problem.proportions.rigidities
        motion, load = max(translation, rotation * length), max(force, moment / length)
        motion, load = (
            max(motion, 1e-3 * load * length**3 / stiffest),
            max(load, 1e-3 * motion * softest / length**3),
        )
        sizes = {
            "translation": (translation, motion),
            "rotation": (rotation, motion / length),
            "force": (force, load),
            "moment": (moment, load * length),
        }
        return {
            kind: Scale(own if own > 1e-9 * borrowed else borrowed, ROUND_OFF * borrowed)
            for kind, (own, borrowed) in sizes.items()
        }
