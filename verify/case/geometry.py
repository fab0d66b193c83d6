"""Checks that everything on a beam or ring lies on it, and that its sizes are possible."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from verify.case.evaluation import SMALLEST, Evaluation, positive_rule
from verify.case.member import (
    DIRECTIONS,
    Couple,
    Distributed,
    Force,
    Load,
    Member,
    Section,
    Support,
    Varying,
)
from verify.case.properties import Stretches, check_section, check_springs, extreme
from verify.case.reader import entry
from verify.case.supports import ROTATION
from verify.expressions import ANGLE, LENGTH, Dimension, ExpressionError

# Positions closer than this share of the member are one place, as they are to both solvers.
SAME_PLACE = 1e-9
FULL_TURN = 2 * math.pi
_INTERIOR = (np.arange(128) + 0.5) / 128


@dataclass(frozen=True)
class Line:
    """The positions that a member has: from 0 to `extent`, or on a closed ring any angle."""

    kind: str
    extent: float
    closed: bool
    evaluation: Evaluation

    @classmethod
    def of(cls, member: Member[Any], evaluation: Evaluation) -> "Line":
        given = member.length if member.kind == "beam" else member.span
        extent = FULL_TURN if given is None else given
        return cls(member.kind, extent if extent > 0 else math.nan, given is None, evaluation)

    @property
    def dimension(self) -> Dimension:
        return LENGTH if self.kind == "beam" else ANGLE

    @property
    def slack(self) -> float:
        return SAME_PLACE * self.extent

    def show(self, position: float) -> str:
        return self.evaluation.show(position, self.dimension)

    def off(self, position: float) -> str | None:
        """Why the position is not on the member, if it is not."""
        if not self.closed and (position < -self.slack or position > self.extent + self.slack):
            where = f"which runs from 0 to {self.show(self.extent)}"
            return f"{self.show(position)} is off the {self.kind}, {where}"
        return None

    def check(self, position: float, place: str) -> bool:
        if cause := self.off(position):
            self.evaluation.report(place, cause)
        return cause is None

    def same(self, first: float, second: float) -> bool:
        gap = math.remainder(first - second, FULL_TURN) if self.closed else first - second
        return abs(gap) <= self.slack

    def is_inner(self, position: float) -> bool:
        return self.closed or self.slack < position < self.extent - self.slack

    def stretch(self, start: float | None, end: float | None, place: str) -> Stretches:
        """The stretch as a list of one (start, end), or an empty list if it is unusable."""
        start = 0.0 if start is None else start
        end = self.extent if end is None else end
        if not self.check(start, f"{place}.from") & self.check(end, f"{place}.to"):
            return []
        if math.isnan(start + end + self.extent):
            return []
        ends = f'"from" is {self.show(start)} and "to" is {self.show(end)}'
        if abs(end - start) <= self.slack:
            self.evaluation.report(place, f"covers nothing: {ends}")
        elif end - start > self.extent + 2 * self.slack:
            self.evaluation.report(place, f"covers more than a full turn: {ends}")
        elif end > start:
            return [(start, end)]
        elif self.closed:
            return [(start, start + ((end - start) % FULL_TURN or FULL_TURN))]
        else:
            self.evaluation.report(place, f"runs backwards: {ends}; exchange them")
        return []

    def without(self, stretches: Stretches, covered: Stretches) -> Stretches:
        """What is left of `stretches` outside `covered`."""
        turns = (-2 * FULL_TURN, -FULL_TURN, 0, FULL_TURN, 2 * FULL_TURN) if self.closed else (0,)
        for start, end in ((low + turn, high + turn) for low, high in covered for turn in turns):
            stretches = [
                (left, right)
                for low, high in stretches
                for left, right in ((low, min(high, start)), (max(low, end), high))
                if right - left > self.slack
            ]
        return stretches


def check_member(member: Member[Any], evaluation: Evaluation) -> None:
    """Report everything about a member of numbers that no solver could take."""
    _check_size(member, evaluation)
    line = Line.of(member, evaluation)
    _check_sections(member, line)
    hinges = [
        at
        for index, at in enumerate(member.hinges)
        if line.check(at, entry(f"{member.kind}.hinges", index)) and line.is_inner(at)
    ]
    check_springs(evaluation, member.supports, f"{member.kind}.supports")
    for index, support in enumerate(member.supports):
        _check_support(support, hinges, line, entry(f"{member.kind}.supports", index))
    for index, load in enumerate(member.loads):
        _check_load(load, hinges, line, entry(f"{member.kind}.loads", index))


def _check_size(member: Member[Any], evaluation: Evaluation) -> None:
    for key, dimension in (("length", LENGTH), ("radius", LENGTH), ("span", ANGLE)):
        size = getattr(member, key)
        if size is not None and size < SMALLEST:
            cause = f"{positive_rule(size)}, but is {evaluation.show(size, dimension)}"
            evaluation.report(f"{member.kind}.{key}", cause)
    if member.span is not None and member.span > FULL_TURN * (1 + SAME_PLACE):
        cause = f"{evaluation.show(member.span, ANGLE)} is more than a full turn"
        evaluation.report("ring.span", f'{cause}; for a closed ring leave "span" out')


def _check_sections(member: Member[Any], line: Line) -> None:
    places = [entry(f"{member.kind}.segments", index) for index in range(len(member.segments))]
    stretches = [
        line.stretch(segment.start, segment.end, place)
        for segment, place in zip(member.segments, places, strict=True)
    ]
    covered = [stretch for own in stretches for stretch in own]
    whole = [] if math.isnan(line.extent) else [(0.0, line.extent)]
    bare = line.without(whole, covered)
    if member.section.stand_in:
        for start, end in bare[:1] if all(stretches) else ():
            line.evaluation.report(
                member.kind,
                f"no segment covers it from {line.show(start)} to {line.show(end)}, and it has no "
                'section of its own; give it "E" and "I", or another segment',
            )
    # A segment inherits the body's faults with its properties, so those come first and alone.
    elif not _check_section(member, member.section, member.kind, bare, line):
        return
    for segment, place, own in zip(member.segments, places, stretches, strict=True):
        _check_section(member, segment.section, place, own, line)


def _check_section(
    member: Member[Any], section: Section[Any], place: str, stretches: Stretches, line: Line
) -> bool:
    evaluation = line.evaluation
    if not check_section(evaluation, section, place, stretches, line.dimension):
        return False
    if member.radius is None or section.shape is None:
        return True
    depth, _ = extreme(section.shape.depth, stretches, 1)
    if depth / 2 >= member.radius > 0:
        sizes = (evaluation.show(size, LENGTH) for size in (depth, member.radius))
        cause = "a section {} deep reaches the centre of a ring whose centroid's radius is {}"
        evaluation.report(place, cause.format(*sizes))
        return False
    return True


def _check_support(support: Support[Any], hinges: list[float], line: Line, place: str) -> None:
    line.check(support.at, f"{place}.at")
    holds_rotation = ROTATION in (*support.fix, *support.springs, *support.settle)
    if holds_rotation and any(line.same(support.at, hinge) for hinge in hinges):
        line.evaluation.report(
            place,
            f"holds the rotation at the hinge at {line.show(support.at)}, where the two parts "
            "turn apart; move it to one side of the hinge, or leave its rotation free",
        )


def _check_load(load: Load[Any], hinges: list[float], line: Line, place: str) -> None:
    if isinstance(load, Force | Couple):
        line.check(load.at, f"{place}.at")
        unsided = isinstance(load, Couple) and load.value != 0 and not load.side_stated
        if unsided and any(line.same(load.at, hinge) for hinge in hinges):
            line.evaluation.report(
                place,
                f"this couple is on the hinge at {line.show(load.at)}; say which part takes it, "
                'with side = "left" or side = "right"',
            )
        return
    for start, end in line.stretch(load.start, load.end, place):
        for key, intensity in _varying(load):
            try:
                intensity(start + (end - start) * _INTERIOR)
            except ExpressionError as error:
                line.evaluation.report(f"{place}.{key}", f"along the member, {error}")


def _varying(load: Load[Any]) -> Iterator[tuple[str, Varying]]:
    keys = DIRECTIONS if isinstance(load, Distributed) else ("value",)
    return ((key, value) for key in keys if isinstance(value := getattr(load, key), Varying))
