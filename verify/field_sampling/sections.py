"""The cross-section at every station."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from verify.case.member import Number, Section
from verify.field_sampling.stations import Stations
from verify.results.sampled import Floats, Sections

_NOMINAL = 1 / 36
"""The depth drawn where the case gives none, as a share of the body's size."""


class Part(NamedTuple):
    """A section, and the stretch that has it."""

    start: Any
    end: Any
    section: Section[Number]


def sections_of(stations: Stations, parts: Sequence[Part], length_unit: float) -> Sections:
    """`parts` are the whole body's, then its segments'; later ones win where they overlap."""
    outline = np.zeros((4, *stations.positions.shape))
    number = np.zeros(len(stations.points), dtype=np.intp)
    for index, part in enumerate(parts):
        covered = stations.covered(part.start, part.end)
        outline[:, covered], number[covered] = _outline(stations, part), index
    depth, width, bore, second_moment = outline
    shapes = [part.section.shape for part in parts]
    given = np.array([bool(shape and not shape.assumed) for shape in shapes])[number]
    is_round = np.array([bool(shape and shape.kind == "round") for shape in shapes])[number]
    size = max(np.ptp(stations.points.real), np.ptp(stations.points.imag))
    # In a case of bare numbers, A = I = 1 need not describe anything that could be built.
    unlikely = np.isnan(depth) | (depth > size / 2) | (width > 3 * size)
    real = not unlikely[~given].any()
    if real:
        remark = "" if given.all() else "The section drawn has the case's A and I."
    else:
        remark = "The case gives no section shape, so the one drawn is nominal."
        share = np.maximum(np.cbrt(second_moment / second_moment.max()), 0.2)
        depth, width = _NOMINAL * size * share, np.full_like(share, _NOMINAL * size)
        bore, is_round = 0 * share, np.zeros_like(is_round)
    depth, width, bore = (array / length_unit for array in (depth, width, bore))
    return Sections(depth, width, bore, is_round, number, real, remark)


def _outline(stations: Stations, part: Part) -> tuple[Floats, Floats, Floats, Floats]:
    """Depth, width, bore and I. The first two are NaN if the section has no area."""

    def along(value: Number | None) -> Floats:
        return stations.values(np.nan if value is None else value, part.start, part.end)

    shape, second_moment = part.section.shape, along(part.section.I)
    if shape:
        depth = along(shape.depth)
        return depth, along(shape.width) if shape.width else depth, along(shape.bore), second_moment
    area = along(part.section.A)
    depth = np.sqrt(12 * second_moment / area)
    return depth, area / depth, 0 * second_moment, second_moment
