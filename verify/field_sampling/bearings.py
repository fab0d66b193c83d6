"""A bearing as its outer ring, with the rolling elements inside it."""

import math
from dataclasses import replace
from operator import attrgetter
from typing import Any

import numpy as np

import fe
from verify.case import Case
from verify.case.bearing import Bearing
from verify.case.member import Member, Section
from verify.expressions import FORCE, LENGTH, parse
from verify.field_sampling.fields import coarseness, disagreement, fields_of, fine_enough
from verify.field_sampling.labels import Labeller
from verify.field_sampling.placing import Placing
from verify.field_sampling.stations import MemberStations
from verify.results.sampled import Layout, Rolling, Sampled, Sharing
from verify.solving.translating import for_fe

_RIGID_DEPTH = 0.3
"""How thick a rigid ring is drawn, in element diameters."""


def lay_out(case: Case, bearing: Bearing[float]) -> Layout:
    """The bearing with its cage where `bearing` has it."""
    return _layout(bearing, _placing(case, bearing, None))


def sample(problem: Any) -> Sampled:
    """A `BearingProblem` solved by both solvers."""
    case, bearing, exact = problem.case, problem.bearing, problem.exact().state
    fields: dict[str, Any] = {}
    if bearing.outer_ring is None:
        approximation: Any = problem.approximate(0)
        placing = _placing(case, bearing, None)
    else:
        refined = fine_enough(problem, attrgetter("state.ring"))
        approximation = refined.approximation
        placing = _placing(case, bearing, refined.solution.frame.mesh)
        fields = fields_of(case, placing, refined, exact.ring)
    state, force = approximation.state, case.unit(FORCE)
    sharing = Sharing(
        state.element_loads / force.factor,
        exact.element_loads / force.factor,
        force.text,
        complex(*state.shift) / case.unit(LENGTH).factor,
    )
    layout, doubt = _layout(bearing, placing), disagreement(fields, sharing)
    warnings = (*coarseness(fields), *approximation.warnings())
    return Sampled(layout, fields, (), state.elements, doubt, warnings, case, sharing=sharing)


def _placing(case: Case, bearing: Bearing[float], mesh: fe.Mesh | None) -> Placing:
    ring, typed = bearing.outer_ring, case.body.outer_ring
    if ring is None:
        depth = _RIGID_DEPTH * bearing.element_diameter
        area = depth * 1.2 * (bearing.roller_length or bearing.element_diameter)
        section = Section(1.0, area * depth**2 / 12, area, None, None, None, None, 0.0)
        numbers: Member[Any] = Member(
            "ring", None, (bearing.outer_diameter + depth) / 2, None, section
        )
        words = numbers.map(lambda value: parse(value, ()))
    else:
        numbers = replace(ring.member(), supports=ring.supports)
        words = Member("ring", None, typed.radius, None, typed.section, supports=typed.supports)
    if mesh is None:
        held: Member[Any] = ring.member() if ring else numbers
        mesh = for_fe(held).frame(72).mesh
    return Placing(words, numbers, MemberStations(mesh), Labeller(case))


def _layout(bearing: Bearing[float], placing: Placing) -> Layout:
    ring, labels = bearing.outer_ring, placing.labels
    angles = bearing.cage_angle + np.linspace(0, math.tau, round(bearing.count), endpoint=False)
    jumps, exposed = angles.tolist(), np.full(len(placing.stations.points), ring is not None)
    if ring and ring.arc is not None:
        ends = ring.centre - ring.arc / 2, ring.centre + ring.arc / 2
        jumps, exposed = [*jumps, *ends], placing.stations.covered(*ends)
    layout, length = placing.layout(jumps), labels.factor(LENGTH)
    rolling = Rolling(
        angles,
        bearing.element_diameter / length,
        bearing.roller_length and bearing.roller_length / length,
        bearing.inner_diameter / 2 / length,
        bearing.outer_diameter / 2 / length,
        exposed,
        labels.size(labels.case.body.radial_load, bearing.radial_load, FORCE),
    )
    sections = layout.sections if ring else replace(layout.sections, remark="The rings are rigid.")
    return replace(layout, kind="bearing", sections=sections, rolling=rolling)
