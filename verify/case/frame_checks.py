"""Checks that everything on a frame has a place on its mesh."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from typing import Any

import numpy as np

from fe import Mesh, ModelError
from fe.cutting import with_node_at
from verify.case.evaluation import Evaluation
from verify.case.frame_model import Frame
from verify.case.groups import (
    distances_along,
    elements_of,
    end_at,
    nodes_of,
    outward_at,
    outward_signs,
)
from verify.case.member import POLAR, Couple, Distributed, Force, Load, Section, Support, Varying
from verify.case.properties import check_section, check_springs, extreme
from verify.case.reader import entry
from verify.case.supports import ROTATION
from verify.expressions import LENGTH, ExpressionError


def placed_mesh(frame: Frame, evaluation: Evaluation) -> Mesh | None:
    """The mesh at its scale, with a node and a group for each of the frame's points."""
    given, known = frame.mesh, len(evaluation.problems)
    if frame.scale <= 0:
        evaluation.report("frame.scale", "must be positive")
    if given is None or not frame.scale > 0 or math.isnan(sum(map(sum, frame.points.values()))):
        return None
    mesh = Mesh(given.nodes * frame.scale, given.elements, given.angles, {}, given.element_groups)
    groups = dict(given.node_groups)
    for name, (x, y) in frame.points.items():
        with _reported(evaluation, f"frame: the point {name}"):
            if name in groups:
                raise ModelError("the mesh already has a group of this name")
            mesh, node = with_node_at(mesh, x, y)
            groups[name] = np.array([node])
    if len(evaluation.problems) > known:
        return None
    return Mesh(mesh.nodes, mesh.elements, mesh.angles, groups, mesh.element_groups)


def check_frame(frame: Frame, evaluation: Evaluation) -> None:
    """Report everything about a frame of numbers that the solver could not take."""
    check_springs(evaluation, frame.supports, "frame.supports")
    mesh = frame.mesh
    if mesh is None:
        check_section(evaluation, frame.section, "frame")
        return
    _check_sections(frame, mesh, evaluation)
    hinges: set[int] = set()
    for index, hinge in enumerate(frame.hinges):
        with _reported(evaluation, entry("frame.hinges", index)):
            hinges.update(n for n in nodes_of(mesh, hinge) if (mesh.elements == n).sum() > 1)
    for index, support in enumerate(frame.supports):
        with _reported(evaluation, entry("frame.supports", index)):
            _check_support(support, mesh, hinges)
    for index, load in enumerate(frame.loads):
        with _reported(evaluation, entry("frame.loads", index)):
            _check_load(load, mesh, hinges)


def _varies(section: Section[Any]) -> bool:
    """Whether any property of a section of numbers is a function of `s`."""
    found: list[bool] = []
    section.map(lambda value: found.append(isinstance(value, Varying)))
    return any(found)


@contextmanager
def _reported(evaluation: Evaluation, place: str) -> Iterator[None]:
    try:
        yield
    except (ModelError, ExpressionError) as error:
        evaluation.report(place, str(error))


def _check_sections(frame: Frame, mesh: Mesh, evaluation: Evaluation) -> None:
    places = ["frame", *(entry("frame.segments", index) for index in range(len(frame.segments)))]
    groups = [None, *(part.group for part in frame.segments)]
    sound = True
    for section, group, place in zip(frame.sections, groups, places, strict=True):
        if section.stand_in:
            _check_covered(frame, mesh, evaluation)
            continue
        with _reported(evaluation, place):
            elements = elements_of(mesh, group)
            if _varies(section):
                distances_along(mesh, group)
            stretches = [(0.0, float(mesh.lengths[elements].sum()))]
            # A segment inherits the frame's faults with its properties: once is enough.
            sound = sound and check_section(evaluation, section, place, stretches)
            curvature = (np.abs(mesh.angles) / mesh.lengths)[elements].max()
            depth = extreme(section.shape.depth, stretches, 1)[0] if section.shape else 0.0
            if sound and (group or not frame.segments) and depth * curvature >= 2:
                sizes = (evaluation.show(size, LENGTH) for size in (depth, 1 / curvature))
                cause = "a section {} deep reaches the centre of an arc whose radius is {}"
                raise ModelError(cause.format(*sizes))


def _check_covered(frame: Frame, mesh: Mesh, evaluation: Evaluation) -> None:
    with suppress(ModelError):  # An unknown group is reported with its segment.
        covered = np.concatenate([elements_of(mesh, part.group) for part in frame.segments])
        for bare in np.setdiff1d(elements_of(mesh, None), covered)[:1]:
            start, end = (mesh.place(node) for node in mesh.elements[bare])
            evaluation.report(
                "frame",
                f"no segment covers it from {start} to {end}, and it has no section of its own; "
                'give it "E" and "I", or another segment',
            )


def _check_support(support: Support[Any], mesh: Mesh, hinges: set[int]) -> None:
    directions = {*support.fix, *support.springs, *support.settle}
    for node in nodes_of(mesh, support.at):
        if directions.intersection(POLAR):
            outward_at(mesh, node)
        if ROTATION in directions and node in hinges:
            raise ModelError(
                f"holds the rotation at the hinge at {mesh.place(node)}, where the members turn "
                "apart; leave its rotation free"
            )


def _check_load(load: Load[Any], mesh: Mesh, hinges: set[int]) -> None:
    polar = isinstance(load, Force | Distributed) and (load.radial, load.tangential) != (0, 0)
    if isinstance(load, Force | Couple):
        for node in nodes_of(mesh, load.at):
            if polar:
                outward_at(mesh, node)
            if isinstance(load, Couple) and node in hinges:
                _check_couple_on_hinge(load, mesh, node)
        return
    elements = elements_of(mesh, load.start)
    if polar:
        outward_signs(mesh, elements)
    for value in (getattr(load, field.name) for field in fields(load)):
        if isinstance(value, tuple | Varying):
            distances_along(mesh, load.start)
        if isinstance(value, Varying):
            value(mesh.lengths[elements].sum() * (np.arange(128) + 0.5) / 128)


def _check_couple_on_hinge(couple: Couple[Any], mesh: Mesh, node: int) -> None:
    place = f"this couple is on the hinge at {mesh.place(node)}"
    if (mesh.elements == node).sum() > 2:
        raise ModelError(f"{place}, where several members meet; move it onto one of them")
    if not couple.side_stated:
        raise ModelError(f'{place}; say which part takes it, with side = "left" or side = "right"')
    end_at(mesh, node, couple.side)
