"""Beams and rings under the bar theories, as a problem for both solvers."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import analytic
import fe
from verify.case import Case
from verify.case.member import Member, Number
from verify.expressions import ExpressionError
from verify.solving.kinks import kinks_of
from verify.solving.problem import Arguments, Call, Meshing, Refused
from verify.solving.proportions import Proportions, proportions_of
from verify.solving.structure import EXTREMES, StructureApproximation
from verify.solving.translating import for_analytic, for_fe

_FIRST_MESH = 32
"""Fewer elements would cost no less: below this, a solve is all overhead."""

_SOLVER_NAMES = {
    "stress": "stress_outer",
    "stress_bottom": "stress_outer",
    "stress_top": "stress_inner",
}


@contextmanager
def refusals() -> Iterator[None]:
    """Turn either solver's complaint about a model into `Refused`."""
    try:
        yield
    except (analytic.ModelError, fe.ModelError, ExpressionError) as error:
        raise Refused(str(error)) from error


def field_name(name: str) -> str:
    """What the solvers call the field that a case calls `name`."""
    return _SOLVER_NAMES.get(name, name)


@dataclass(frozen=True)
class MemberSolution:
    """Answers a case's quantity functions from either solver's solution."""

    solution: Any
    """From `analytic` or `fe`, which name their fields and reactions alike."""
    kind: str

    def ask(self, name: str, arguments: Arguments) -> Any:
        """The value as the solver gives it, which may be exact or symbolic."""
        with refusals():
            if name.startswith("reaction"):
                return self.solution.reaction(arguments[0], self._direction(name))
            extreme = name.removeprefix("arg")
            if extreme not in EXTREMES:
                return self.solution.field(field_name(name))(*arguments)
            found = getattr(self.solution.field(field_name(str(arguments[0]))), extreme)()
            return found.value if name == extreme else found.at

    def read(self, name: str, arguments: Arguments) -> float:
        return float(self.ask(name, arguments))

    def _direction(self, name: str) -> str:
        if name == "reaction":
            return "y" if self.kind == "beam" else "radial"
        return "rotation" if name == "reaction_moment" else name.removeprefix("reaction_")


@dataclass(frozen=True)
class MemberApproximation(StructureApproximation[fe.Solution]):
    """The FE solution of a beam or ring on one mesh."""

    kind: str

    def read(self, name: str, arguments: Arguments) -> float:
        return MemberSolution(self.solution, self.kind).read(name, arguments)


@dataclass(frozen=True)
class MemberProblem:
    """A beam or ring with numbers in it. Meshes have nodes at `places`, where values are read."""

    member: Member[Number]
    theory: str
    meshing: Meshing
    places: tuple[float, ...]
    accuracy: float = 1e-9
    highest_order: int = 8

    @cached_property
    def proportions(self) -> Proportions:
        return proportions_of(self.member)

    @property
    def levels(self) -> int:
        return self.meshing.levels(self.meshing.elements or _FIRST_MESH)

    @property
    def notes(self) -> tuple[str, ...]:
        if isinstance(self._exact, Refused) or self._exact.closed_form:
            return ()
        return ("No closed form is used: the analytic value is integrated to high precision.",)

    @cached_property
    def _exact(self) -> analytic.Solution | Refused:
        try:
            with refusals():
                return analytic.solve(for_analytic(self.member), self.theory)
        except Refused as refusal:
            return refusal

    def exact(self) -> MemberSolution:
        if isinstance(self._exact, Refused):
            raise self._exact
        return MemberSolution(self._exact, self.member.kind)

    @cached_property
    def _nodes(self) -> tuple[float, ...]:
        """A mesh of a stated size is left as it is."""
        if not self.meshing.refine:
            return ()
        return (*self.places, *kinks_of(self.member, self.proportions.extent))

    @cached_property
    def _model(self) -> fe.Beam | fe.Ring:
        return for_fe(self.member)

    def approximate(self, level: int) -> MemberApproximation:
        with refusals():
            solution = fe.solve(
                self._model,
                self.theory,
                elements=self.meshing.elements or _FIRST_MESH,
                halvings=level,
                element=self.meshing.element,
                nodes_at=self._nodes,
            )
        return MemberApproximation(solution, self, self.member.kind)


def pose(
    case: Case, values: Mapping[str, float], meshing: Meshing, calls: Sequence[Call]
) -> MemberProblem:
    """The member with numbers in it, and the places on it at which values will be read."""
    member: Member[Number] = case.numbers(values)
    extent = member.length or member.span
    asked = {arguments[0] for _, arguments in calls if arguments}
    places = [
        place
        for place in asked
        if not isinstance(place, str) and (not isinstance(extent, float) or 0 < place < extent)
    ]
    return MemberProblem(member, case.theory, meshing, tuple(sorted(places)))
