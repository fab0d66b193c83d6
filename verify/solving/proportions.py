"""A member's proportions, and the warnings that follow when they lie outside a theory."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from verify.case.member import Member, Number, Section, Varying

LARGE_ROTATION = 0.1
"""Radians. The terms that linear theory drops are then about 1 % of those it keeps."""

SLENDER = 10.0
"""Span, or radius, over depth. Below it shear, or the ring's curvature, is worth 1 % or more."""


@dataclass(frozen=True)
class Proportions:
    """Rough sizes. `extent` is in the position s; the others are lengths or as named."""

    extent: float
    length: float
    radius: float | None
    span: float
    """The longest distance between supports, or twice an overhang."""
    depth: float | None
    rigidities: tuple[float, float]
    """The least and the greatest EI."""
    stress_factors: tuple[float, float]
    """The greatest stress per unit normal force, and per unit moment."""


def proportions_of(member: Member[Number]) -> Proportions:
    """Measure the member, taking a tapered section at the middle of its stretch."""
    radius = _constant(member.radius) or None
    extent = _constant(member.length or member.span) or 2 * math.pi
    sections = [_at(member.section, extent / 2)] + [
        _at(part.section, (_constant(part.start) + _constant(part.end)) / 2)
        for part in member.segments
    ]
    rigidities = [section.E * section.I for section in sections]
    depths = [_depth(section) for section in sections]
    # On a foundation a load is felt for about a wavelength, however long the member is.
    bed = min(section.foundation or 0.0 for section in sections)
    reach = 2 * math.pi * (4 * max(rigidities) / bed) ** 0.25 if bed > 0 else math.inf
    return Proportions(
        extent=extent,
        length=min(min(extent, 2.0) * radius if radius else extent, reach),
        radius=radius,
        span=_span(member, extent) * (radius or 1.0),
        depth=max(depths) or None,
        rigidities=(min(rigidities), max(rigidities)),
        stress_factors=(
            max(1 / section.A if section.A else 0.0 for section in sections),
            max(depth / 2 / section.I for depth, section in zip(depths, sections, strict=True)),
        ),
    )


def rotation_warnings(rotation: float) -> tuple[str, ...]:
    """A warning if the largest rotation, in radians, is not small."""
    if rotation <= LARGE_ROTATION:
        return ()
    return (
        f"Rotations reach {rotation:.3g} rad, and linear theory takes them to be small "
        f"(below about {LARGE_ROTATION} rad). A real member would depart from these values.",
    )


def theory_warnings(size: Proportions, theory: str, rotation: float) -> tuple[str, ...]:
    """The ways in which the answer lies outside the theory that gave it."""
    warnings = list(rotation_warnings(rotation))
    if size.depth and "timoshenko" not in theory and size.span < 0.999 * SLENDER * size.depth:
        warnings.append(
            f"The member is stubby (span/depth = {size.span / size.depth:.3g}), and the {theory} "
            "theory leaves out shear. Try timoshenko, or `bendcheck compare`."
        )
    thin = "winkler" not in theory
    if size.depth and size.radius and thin and size.radius < 0.999 * SLENDER * size.depth:
        warnings.append(
            f"The ring is thick (radius/depth = {size.radius / size.depth:.3g}), and the {theory} "
            "theory takes it as thin. Try winkler, or `bendcheck compare`."
        )
    return tuple(warnings)


def _constant(value: Number | None) -> float:
    return 0.0 if value is None or isinstance(value, Varying) else value


def _at(section: Section[Number], position: float) -> Section[float]:
    return section.map(
        lambda value: float(value(np.array(position))) if isinstance(value, Varying) else value
    )


def _depth(section: Section[float]) -> float:
    """The section's depth; without a shape, that of the rectangle of the same A and I."""
    if section.shape:
        return section.shape.depth
    return math.sqrt(12 * section.I / section.A) if section.A else 0.0


def _span(member: Member[Number], extent: float) -> float:
    places = sorted(_constant(support.at) for support in member.supports)
    if not places:
        return extent
    if member.kind == "ring" and member.span is None:
        places = sorted(place % extent for place in places)
        return max(end - start for start, end in pairwise([*places, places[0] + extent]))
    spans = [end - start for start, end in pairwise(places)]
    return max([*spans, 2 * places[0], 2 * (extent - places[-1])])
