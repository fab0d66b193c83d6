"""The `outer_ring` table of a bearing: a ring's section, and one of three housings."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from verify.case.beam_and_ring import RING
from verify.case.evaluation import Evaluation
from verify.case.member import Member, Section, Support
from verify.case.properties import check_section, check_springs
from verify.case.reader import ZERO, Reader, entry
from verify.case.schema import Raw
from verify.case.sections import SectionKeys, read_section
from verify.case.supports import read_supports
from verify.expressions import ANGLE, LENGTH, Expression

T = TypeVar("T")
U = TypeVar("U")

_PLACE = "bearing.outer_ring"
_HOUSINGS = ("exposed_arc", "foundation", "supports")


@dataclass(frozen=True)
class OuterRing(Generic[T]):
    """The housing is an exposed `arc` about `centre`, `supports`, or the section's foundation."""

    radius: T
    section: Section[T]
    arc: T | None
    centre: T
    supports: tuple[Support[T], ...]
    housing: str
    """The key that gave the housing."""

    def map(self, convert: Callable[[T], U]) -> "OuterRing[U]":
        return OuterRing(
            convert(self.radius),
            self.section.map(convert),
            None if self.arc is None else convert(self.arc),
            convert(self.centre),
            tuple(support.map(convert) for support in self.supports),
            self.housing,
        )

    def member(self: "OuterRing[float]") -> Member[float]:
        """The unloaded ring as any other closed ring, clamped at the ends of an exposed arc."""
        supports = self.supports
        if self.arc is not None:
            ends = self.centre - self.arc / 2, self.centre + self.arc / 2
            supports = tuple(Support(end, 0.0, ("x", "y", "rotation")) for end in ends)
        return Member("ring", None, self.radius, None, self.section, supports=supports)


class _Keys(SectionKeys):
    hints: ClassVar = {
        **SectionKeys.hints,
        **dict.fromkeys(("arc", "span", "angle", "exposed"), "exposed_arc"),
        **dict.fromkeys(("centre", "center", "arc_center"), "arc_centre"),
        **dict.fromkeys(("bed", "stiffness", "k"), "foundation"),
    }

    radius: Raw
    exposed_arc: Raw = None
    arc_centre: Raw = None
    supports: Raw = None


def read_outer_ring(
    reader: Reader, raw: Raw, material: Mapping[str, Raw]
) -> OuterRing[Expression] | None:
    """The ring, or None for a rigid one. Its material is the bearing's unless it says otherwise."""
    if raw is None:
        return None
    keys = reader.table(_Keys, raw, _PLACE)
    if not isinstance(raw, dict):
        return None
    housings = [key for key in _HOUSINGS if getattr(keys, key) is not None]
    if len(housings) != 1:
        found = " and ".join(housings) or "none"
        reader.report(_PLACE, f"needs one housing, one of {', '.join(_HOUSINGS)}; it has {found}")
    if keys.arc_centre is not None and keys.exposed_arc is None:
        reader.report(f"{_PLACE}.arc_centre", 'places an "exposed_arc", and there is none')
    supports = read_supports(reader, keys.supports, f"{_PLACE}.supports", RING)
    for index, support in enumerate(supports):
        if support.settle:
            reader.report(entry(f"{_PLACE}.supports", index), "a bearing's housing cannot settle")
    inherited = {key: given for key, given in material.items() if getattr(keys, key) is None}
    return OuterRing(
        radius=reader.value(keys.radius, LENGTH, f"{_PLACE}.radius"),
        section=read_section(reader, keys.model_copy(update=inherited), _PLACE),
        arc=reader.optional(keys.exposed_arc, ANGLE, f"{_PLACE}.exposed_arc"),
        centre=reader.optional(keys.arc_centre, ANGLE, f"{_PLACE}.arc_centre") or ZERO,
        supports=supports,
        housing=housings[0] if len(housings) == 1 else "",
    )


def check_outer_ring(ring: OuterRing[float], raceway: float, evaluation: Evaluation) -> None:
    """Report what is impossible in a ring whose raceway has this diameter."""
    check_section(evaluation, ring.section, _PLACE)
    check_springs(evaluation, ring.supports, f"{_PLACE}.supports")
    if ring.radius <= raceway / 2:
        radius, least = (evaluation.show(size, LENGTH) for size in (ring.radius, raceway / 2))
        cause = f"{radius} puts the ring's centroid inside its raceway"
        evaluation.report(f"{_PLACE}.radius", f"{cause}; half of outer_diameter is {least}")
    if ring.arc is not None and (ring.arc <= 0 or ring.arc >= math.tau * (1 - 1e-9)):
        cause = f"must be between 0 and 360 deg, but is {evaluation.show(ring.arc, ANGLE)}"
        evaluation.report(f"{_PLACE}.exposed_arc", cause)
    if ring.housing == "foundation" and ring.section.foundation == 0:
        evaluation.report(f"{_PLACE}.foundation", "must be positive, or nothing holds the ring")
