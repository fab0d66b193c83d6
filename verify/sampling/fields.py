"""Both solvers' fields at the stations of a mesh that is fine enough to draw."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from verify.case import Case
from verify.case.beam_and_ring import FIELDS
from verify.expressions import FORCE, LENGTH, MOMENT, STRESS
from verify.results.sampled import Floats, Layout, Reaction, Series, Sheet
from verify.sampling.layout import Placing
from verify.sampling.stations import Stations
from verify.solving.problem import Approximation, Problem
from verify.wording import percent

_SETTLED = 2e-5
"""A field that a halving changes by less than this would be labelled with the same four digits."""

_VISIBLE = 2e-3
_MOST_ELEMENTS = 2048
_NAMES = ("ux", "uy", "rotation", "normal", "shear", "moment")


def fine_enough(problem: Problem, solution_of: Callable[[Any], Any]) -> Approximation:
    """Halve the mesh until FE's own fields settle. The analytic ones play no part."""
    coarse = problem.approximate(0)
    for level in range(1, problem.levels):
        if 2 * coarse.elements > _MOST_ELEMENTS:
            break
        fine = problem.approximate(level)
        before, after = solution_of(coarse), solution_of(fine)
        ends = after.frame.mesh.stations
        middles, coarse = (ends[1:] + ends[:-1]) / 2, fine
        if fine.elements >= 64 and all(
            np.abs(after.field(name).sample(middles) - before.field(name).sample(middles)).max()
            <= _SETTLED * fine.scale(name, ()).natural
            for name in ("ux", "uy", "moment")
        ):
            break
    return coarse


def fields_of(
    case: Case, placing: Placing, approximation: Approximation, solution: Any, exact: Any
) -> dict[str, Series]:
    """Every field that the body has. `exact` is None where FE stands alone."""
    stations, body = placing.stations, placing.numbers
    polar = getattr(body, "kind", None) == "ring"
    shaped = all(section.shape for section in (body.section, *(s.section for s in body.segments)))
    names = [*_NAMES, *("radial", "tangential") * polar, *("stress_inner", "stress_outer") * shaped]
    per_position = np.degrees(1) if polar else 1 / case.unit(LENGTH).factor
    fields = {}
    for name in names:
        unit, field = case.unit(FIELDS["ring"][name]), solution.field(name)
        found = [_at(stations, one.field(name)) for one in (solution, exact) if one is not None]
        # A field that is only round-off would be drawn full size, as if it meant something.
        vanishes = np.abs(found).max() <= 100 * approximation.scale(name, ()).noise
        factor = 0.0 if vanishes else 1 / unit.factor
        least, greatest = ((v * factor, at * per_position) for v, at in (field.min(), field.max()))
        analytic = None if exact is None else found[1] * factor
        fields[name] = Series(unit.text, found[0] * factor, analytic, least, greatest)
    return fields


def disagreements(fields: dict[str, Series]) -> Iterator[str]:
    """A warning if the solvers differ by enough to be seen."""
    gaps = {}
    for name, series in fields.items():
        if series.analytic is not None and (gap := np.abs(series.fe - series.analytic).max()):
            alike = ("ux", "uy") if name in ("ux", "uy", "radial", "tangential") else ()
            sizes = [series.fe, series.analytic, *(fields[other].fe for other in alike)]
            gaps[name] = float(gap / np.abs(sizes).max())
    if gaps and max(gaps.values()) > _VISIBLE:
        name = max(gaps, key=gaps.__getitem__)
        yield f"The two solvers differ by {percent(gaps[name])} in {name}: do not rely on this."


def reactions_of(case: Case, placing: Placing, layout: Layout, solution: Any) -> Iterator[Reaction]:
    """FE's reaction at each mount."""
    for node, mount in zip(placing.supported, layout.mounts, strict=True):
        at = node if layout.kind == "frame" else placing.stations.mesh.stations[node]
        x, y, couple = (solution.reaction(at, name) for name in ("x", "y", "rotation"))
        _, _, force, moment = solution.magnitudes()
        noise = 1e-9 * max(force, moment / placing.stations.mesh.extent)
        x, y = (value * (abs(value) > noise) for value in (x, y))
        couple *= abs(couple) > noise * placing.stations.mesh.extent
        yield Reaction(
            mount, complex(x, y) / case.unit(FORCE).factor, couple / case.unit(MOMENT).factor
        )


def sheet_of(case: Case, layout: Layout, solution: Any) -> Sheet:
    """A 2D solution's nodes. Each cell has the width of the nearest station."""
    from scipy.spatial import KDTree

    length, stress = case.unit(LENGTH).factor, case.unit(STRESS)
    points, moved = (xy @ (1, 1j) / length for xy in (solution.points, solution.displacements))
    middle = layout.points.shape[1] // 2
    spine = layout.points[:, middle]
    _, nearest = KDTree(np.column_stack([spine.real, spine.imag])).query(
        solution.points[solution.cells[:, 8]] / length
    )
    stresses = {name: values / stress.factor for name, values in solution.stresses.items()}
    widths = layout.sections.width[nearest, middle]
    return Sheet(points, solution.cells, widths, moved, stresses, stress.text)


def _at(stations: Stations, field: Any) -> Floats:
    """An element's last station is read from the left, so that it stays on its own side."""
    positions = stations.positions
    inside = field.sample(positions[:, :-1].ravel()).reshape(len(positions), -1)
    return np.column_stack([inside, field.sample(positions[:, -1], "left")])
