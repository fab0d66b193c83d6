"""Both solvers' fields at the stations of a mesh that is fine enough to draw."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from verify.case import Case
from verify.case.beam_and_ring import FIELDS
from verify.case.member import POLAR
from verify.expressions import FORCE, LENGTH, MOMENT, STRESS
from verify.field_sampling.placing import Placing
from verify.field_sampling.stations import Stations
from verify.results.sampled import Floats, Layout, Reaction, Series, Sharing, Sheet
from verify.solving.problem import Approximation, Problem
from verify.wording import percent

_SETTLED = 2e-5
"""A field that a halving changes by less than this would be labelled with the same four digits."""

_VISIBLE = 2e-3
_MOST_ELEMENTS = 2048
"""A large frame is halved once beyond this, or nothing would be known of its error."""

_NAMES = ("ux", "uy", "rotation", "normal", "shear", "moment")


class Refined(NamedTuple):
    """The mesh to draw: its approximation, FE's own solution on it, and that on the mesh before."""

    approximation: Approximation
    solution: Any
    coarser: Any

    def change(self, name: str) -> float:
        """The most that the last halving changed a field by, between the nodes."""
        ends = self.solution.frame.mesh.stations
        middles = (ends[1:] + ends[:-1]) / 2
        now, before = (one.field(name).sample(middles) for one in (self.solution, self.coarser))
        return float(np.abs(now - before).max())


def fine_enough(problem: Problem, solution_of: Callable[[Any], Any]) -> Refined:
    """Halve the mesh until FE's own fields settle. The analytic ones play no part."""
    first = problem.approximate(0)
    refined = Refined(first, solution_of(first), solution_of(first))
    for level in range(1, problem.levels):
        if 2 * refined.approximation.elements > _MOST_ELEMENTS * (1 if level > 1 else 50):
            break
        fine = problem.approximate(level)
        refined = Refined(fine, solution_of(fine), refined.solution)
        scales = {name: fine.scale(name, ()) for name in ("ux", "uy", "moment")}
        if fine.elements >= 64 and all(
            refined.change(name) <= _SETTLED * natural + 1e4 * noise
            for name, (natural, noise) in scales.items()
        ):
            break
    return refined


def fields_of(case: Case, placing: Placing, refined: Refined, exact: Any) -> dict[str, Series]:
    """Every field that the body has. `exact` is None where FE stands alone."""
    stations, body = placing.stations, placing.numbers
    polar = getattr(body, "kind", None) == "ring"
    shaped = all(section.shape for section in (body.section, *(s.section for s in body.segments)))
    names = [*_NAMES, *POLAR * polar, *("stress_inner", "stress_outer") * shaped]
    per_position = np.degrees(1) if polar else 1 / case.unit(LENGTH).factor
    fields = {}
    for name in names:
        unit, field = case.unit(FIELDS["ring"][name]), refined.solution.field(name)
        fe, error = _at(stations, field), refined.change(name)
        analytic = None if exact is None else _at(stations, exact.field(name))
        # A field that is nothing but error, such as the moment in a ring under pressure, would be
        # drawn full size as if it meant something.
        noise = 100 * refined.approximation.scale(name, ()).noise
        vanishes = np.abs(fe).max() <= noise + error and (
            analytic is None or np.abs(analytic).max() <= noise
        )
        factor = 0.0 if vanishes else 1 / unit.factor
        least, greatest = ((v * factor, at * per_position) for v, at in (field.min(), field.max()))
        analytic = None if analytic is None else analytic * factor
        fields[name] = Series(unit.text, fe * factor, error * factor, analytic, least, greatest)
    return fields


def coarseness(fields: dict[str, Series]) -> Iterator[str]:
    """Warnings if the mesh is still too coarse to draw."""
    for what, names in (("displacement", ("ux", "uy")), ("moment", ("moment",))):
        alike = [fields[name] for name in names if name in fields and fields[name].fe.any()]
        if alike:
            share = max(one.fe_error for one in alike) / np.abs([one.fe for one in alike]).max()
            if share > _VISIBLE:
                yield f"The mesh is coarse: its last halving moved the {what} by {percent(share)}."


def disagreement(fields: dict[str, Series], sharing: Sharing | None = None) -> str | None:
    """Where the solvers differ most, if that is visible and more than the mesh explains."""
    pairs = {name: (one.fe, one.analytic, one.fe_error) for name, one in fields.items()}
    if sharing:
        pairs["the element loads"] = sharing.fe, sharing.analytic, 0.0
    shares = {
        name: float(gap / np.abs([fe, analytic]).max())
        for name, (fe, analytic, error) in pairs.items()
        if analytic is not None and (gap := np.abs(fe - analytic).max()) > 3 * error
    }
    name = max(shares, key=shares.__getitem__, default="")
    if name and shares[name] > _VISIBLE:
        return f"the two solvers differ by {percent(shares[name])} in {name}"
    return None


def reactions_of(case: Case, placing: Placing, layout: Layout, solution: Any) -> Iterator[Reaction]:
    """FE's reaction at each mount."""
    _, _, force, moment = solution.magnitudes()
    noise = 1e-9 * max(force, moment / placing.stations.mesh.extent)
    for node, mount in zip(placing.supported, layout.mounts, strict=True):
        at = node if layout.kind == "frame" else placing.stations.mesh.stations[node]
        x, y, couple = (solution.reaction(at, name) for name in ("x", "y", "rotation"))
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
