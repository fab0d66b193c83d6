"""Beams and rings under the 2D theories, as a problem for finite elements alone."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import fe
from verify.case import Case
from verify.case.member import Force
from verify.expressions import LENGTH
from verify.solving import member
from verify.solving.member import MemberProblem, MemberSolution, field_name, refusals
from verify.solving.problem import Arguments, Call, Meshing, Refused, Scale
from verify.solving.proportions import rotation_warnings
from verify.solving.structure import StructureApproximation
from verify.solving.translating import for_fe

_FINEST_MESH = 20_000
"""Cells. Such a mesh takes a few seconds."""

_LOST_DIGITS = 1e4
"""How much more round-off a sheet has than a bar."""

_FACES = {
    "beam": {"inner": "top", "outer": "bottom"},
    "ring": {"inner": "inner", "outer": "outer"},
}


@dataclass(frozen=True)
class PlaneApproximation(StructureApproximation[fe.PlaneSolution]):
    """The 2D solution on one mesh. It is read and scaled as the bar of `problem` would be."""

    kind: str

    def read(self, name: str, arguments: Arguments) -> float:
        value = MemberSolution(self.solution, self.kind).read(name, arguments)
        if name.startswith("stress"):
            place = float(arguments[0])
        elif arguments and str(arguments[0]).startswith("stress"):
            field = self.solution.field(field_name(str(arguments[0])))
            place = getattr(field, name.removeprefix("arg"))().at
        else:
            return value
        if self.solution.is_corner(place):
            raise Refused(
                "in 2D the stress has no finite value at the corner of a clamp or of a change in "
                "section; read it a depth or more away"
            )
        return value

    def scale(self, name: str, arguments: Arguments) -> Scale:
        natural, noise = super().scale(name, arguments)
        return Scale(natural, _LOST_DIGITS * noise)

    def warnings(self) -> tuple[str, ...]:
        return rotation_warnings(self.solution.magnitudes().rotation)


@dataclass(frozen=True)
class PlaneProblem:
    """A beam or ring as a sheet. `bar` is the same member, with the places that will be read."""

    case: Case
    bar: MemberProblem
    load_width: float | None
    accuracy: float = 1e-4
    highest_order: int = 4

    @property
    def levels(self) -> int:
        try:
            first = self._coarsest.elements * 4**self._skipped
        except Refused:
            return 3  # `approximate` will say why.
        return max(3, 1 + int(math.log(_FINEST_MESH / first, 4)))

    @property
    def notes(self) -> tuple[str, ...]:
        """Where loads act and values are read, since in 2D the answer depends on both."""
        plane, faces = self.case.plane, _FACES[self.case.kind]
        read = {"mean": "as means over the cross-section", "centroid": "on the centroid line"}.get(
            plane.read_on, f"on the {faces.get(plane.read_on)} face"
        )
        acts = (
            f"on the {faces[plane.load_on]} face" if plane.load_on in faces else "through the depth"
        )
        notes = [f"In 2D, loads across the member act {acts}, and displacements are read {read}."]
        if any(isinstance(load, Force) for load in self.bar.member.loads):
            notes.append(self._spreading())
        return tuple(notes)

    def exact(self) -> None:
        return None

    def approximate(self, level: int) -> PlaneApproximation:
        halvings = level + self._skipped
        return PlaneApproximation(
            self._solve(halvings) if halvings else self._coarsest, self.bar, self.case.kind
        )

    @cached_property
    def _coarsest(self) -> fe.PlaneSolution:
        return self._solve(0)

    @cached_property
    def _skipped(self) -> int:
        """The halvings that give the first mesh at least as many cells as were asked for."""
        wanted = (self.bar.meshing.elements or 1) / self._coarsest.elements
        return max(0, math.ceil(math.log(wanted, 4) - 1e-9))

    def _solve(self, halvings: int) -> fe.PlaneSolution:
        if self.bar.meshing.element != "curved":
            raise Refused("the 2D theories have curved elements only")
        with refusals():
            return fe.solve_plane(
                for_fe(self.bar.member),
                self.case.theory,
                halvings=halvings,
                load_width=self.load_width,
                load_on=self.case.plane.load_on,
                read_on=self.case.plane.read_on,
                nodes_at=self.bar.places,
            )

    def _spreading(self) -> str:
        widths = sorted(self._coarsest.load_widths)
        shown = dict.fromkeys(self.case.units.show(width, LENGTH, 4) for width in widths)
        whole = "at an end, a support or a hinge acts over that whole cross-section"
        if not shown:
            return f"In 2D, a point force {whole}."
        return f"In 2D, a point force is spread over a width of {' or '.join(shown)}; one {whole}."


def pose(
    case: Case, values: Mapping[str, float], meshing: Meshing, calls: Sequence[Call]
) -> PlaneProblem:
    """Put numbers into the member and into the width of its point forces."""
    given = case.plane.load_width
    width = None if given is None else float(given.evaluate(values))
    return PlaneProblem(case, member.pose(case, values, meshing, calls), width)
