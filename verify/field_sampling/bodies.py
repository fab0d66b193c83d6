"""Sample a beam, ring, frame or bearing at its nominal parameters."""

import math
from dataclasses import replace
from operator import attrgetter
from typing import Any

import fe
from verify.case import Case
from verify.field_sampling import bearings
from verify.field_sampling.fields import (
    Refined,
    coarseness,
    disagreement,
    fields_of,
    fine_enough,
    reactions_of,
    sheet_of,
)
from verify.field_sampling.labels import Labeller
from verify.field_sampling.placing import Placing
from verify.field_sampling.stations import FrameStations, MemberStations
from verify.results.sampled import Layout, Sampled
from verify.solving.framing import frame_for_fe
from verify.solving.giving_up import giving_up
from verify.solving.member import refusals
from verify.solving.problem import Problem, Refused, Unsettled, pose
from verify.solving.translating import for_fe

_SKETCHED_ELEMENTS = 64
_PLANE_CELLS = 1000


def lay_out(case: Case) -> Layout:
    """The body and what acts on it. Nothing is solved, so even a mechanism can be sketched."""
    with giving_up(case), refusals():
        numbers = case.numbers(case.values())
        if case.kind == "bearing":
            return bearings.lay_out(case, numbers)
        if case.kind != "frame":
            return _placing(case, for_fe(numbers).frame(_SKETCHED_ELEMENTS).mesh).layout()
        mesh = frame_for_fe(numbers).mesh
        parts = math.ceil(_SKETCHED_ELEMENTS / len(mesh.elements))
        return _placing(case, mesh.refined(parts)).layout()


def sample(case: Case) -> Sampled:
    """The case solved by both solvers, on a mesh that is fine enough to draw."""
    if case.kind == "bearing":
        return sample_ball_pass(case, 1)[0]
    with giving_up(case), refusals():
        problem, plane = pose(case, case.values()), case.is_plane
        exact, failure = _exact(problem)
        refined = _finest_sheet(problem) if plane else fine_enough(problem, attrgetter("solution"))
        approximation, solution, _ = refined
        placing = _placing(case, solution.frame.mesh)
        layout = placing.layout()
        fields = fields_of(case, placing, refined, exact)
        return Sampled(
            layout,
            fields,
            tuple(reactions_of(case, placing, layout, solution)),
            approximation.elements,
            failure or disagreement(fields),
            (*coarseness(fields), *approximation.warnings()),
            case,
            sheet_of(case, layout, solution) if plane else None,
        )


def sample_ball_pass(case: Case, steps: int) -> tuple[Sampled, ...]:
    """A bearing as its cage turns by one element spacing, after which all repeats."""
    with giving_up(case), refusals():
        problem: Any = pose(case, case.values())
        bearing = problem.bearing
        angles = (bearing.cage_angle + math.tau / bearing.count * n / steps for n in range(steps))
        return tuple(
            bearings.sample(replace(problem, bearing=replace(bearing, cage_angle=angle)))
            for angle in angles
        )


def _placing(case: Case, mesh: fe.Mesh) -> Placing:
    stations = FrameStations(mesh) if case.kind == "frame" else MemberStations(mesh)
    return Placing(case.body, case.numbers(case.values()), stations, Labeller(case))


def _exact(problem: Problem) -> tuple[Any, str | None]:
    """The analytic solver's own solution if there is one, or a doubt if there should be."""
    try:
        exact: Any = problem.exact()
    except (Refused, Unsettled) as failure:
        return None, f"the analytic solver gave no answer: {failure}"
    return exact and exact.solution, None


def _finest_sheet(problem: Problem) -> Refined:
    """Stresses at a corner never settle, so the number of cells decides."""
    for level in range(problem.levels):
        approximation: Any = problem.approximate(level)
        if approximation.elements >= _PLANE_CELLS:
            break
    return Refined(approximation, approximation.solution, approximation.solution)
