"""What a probe on the outer ring reads as the cage turns, or as the load grows."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import analytic
import analytic.bearing
import fe
import fe.bearing
from fe.bearing.solution import SWEEP_ELEMENTS, sweeper
from verify.bearings.posing import check_count, option, posed
from verify.case import CaseOrPath
from verify.case.member import Force
from verify.errors import CaseError
from verify.expressions import ANGLE, FORCE, LENGTH, STIFFNESS, Unit
from verify.results.bearing import Curves, Floats, Trace
from verify.solving.bearing import BearingProblem, failures
from verify.solving.giving_up import giving_up
from verify.solving.translating import build

_DIMENSIONS = {
    "radial": LENGTH,
    "tangential": LENGTH,
    "shift": LENGTH,
    "peak_load": FORCE,
    "stiffness": STIFFNESS,
}
_AGREEMENT = 1e-6
_ACCURACY = 1e-8
_BATCH = 200_000
"""Cage angles times elements squared in one pass; it keeps the arrays to some tens of MB."""

Columns = dict[str, Floats]
Run = tuple[float, Floats]
"""A radial load, and the cage angles at which to solve for it."""


def waveform(
    case: CaseOrPath, *, probe: str | float | None = None, steps: int = 360, passes: int = 1
) -> Curves:
    """The ball-pass waveform: `steps` cage angles while `passes` elements go by.

    It starts half a spacing before the case's cage angle. `probe` is an angle from the load line,
    by default the middle of an exposed arc, or else 0.
    """
    check_count("steps", steps, 10_000)
    check_count("passes", passes, steps)
    problem = posed(case)
    bearing = problem.bearing
    turned = np.linspace(0, passes, steps + 1) * math.tau / bearing.count
    cages = bearing.cage_angle - math.pi / bearing.count + turned
    batches = math.ceil(len(cages) * bearing.count**2 / _BATCH)
    runs = [(bearing.radial_load, part) for part in np.array_split(cages, batches) if part.size]
    curves = _curves(problem, probe, runs, "cage_angle", cages, problem.case.unit(ANGLE))
    if not bearing.speed:
        return curves
    cage_speed = analytic.bearing.frequency(problem.for_analytic, "cage", bearing.speed)
    # With a clockwise shaft the cage meets these angles in the opposite order.
    elapsed = turned if bearing.speed > 0 else turned[::-1]
    return replace(curves, times=elapsed / (math.tau * cage_speed))


def load_curve(case: CaseOrPath, *, probe: str | float | None = None, steps: int = 20) -> Curves:
    """Displacement against load, at `steps` equal steps up to the case's radial load."""
    check_count("steps", steps, 1000)
    problem = posed(case)
    if not problem.bearing.radial_load:
        raise CaseError(f"{problem.case.name}: bearing.radial_load: the curve ends here, at zero")
    loads = problem.bearing.radial_load * np.arange(1, steps + 1) / steps
    runs = [(float(load), np.array([problem.bearing.cage_angle])) for load in loads]
    return _curves(problem, probe, runs, "radial_load", loads, problem.case.unit(FORCE))


def _curves(
    problem: BearingProblem,
    probe: str | float | None,
    runs: Sequence[Run],
    varied: str,
    points: Floats,
    unit: Unit,
) -> Curves:
    case, ring = problem.case, problem.bearing.outer_ring
    angle = ring.centre if ring else 0.0
    sources = _Sources(problem, angle if probe is None else option(problem, "probe", probe, ANGLE))
    with giving_up(problem.case), failures():
        exact, paper = _joined(sources.exact, runs), _joined(sources.paper, runs)
        finer = _joined(sources.approximate(0), runs)
        errors = dict.fromkeys(finer, 0.0)
        for halvings in range(1, sources.levels):
            coarser, finer = finer, _joined(sources.approximate(halvings), runs)
            errors = {name: _largest(finer[name] - coarser[name]) for name in finer}
            if all(errors[name] <= _ACCURACY * _size(finer, name) for name in finer):
                break
        warnings = problem.approximate(0).warnings()
    traces = []
    for name in exact:
        shown, gap = case.unit(_DIMENSIONS[name]), _largest(exact[name] - finer[name])
        share = gap / (_size(exact, name) or 1.0)
        traces.append(
            Trace(
                name,
                shown.text or None,
                paper[name] / shown.factor if name in paper else None,
                exact[name] / shown.factor,
                finer[name] / shown.factor,
                errors[name] / shown.factor,
                gap / shown.factor,
                None if share <= _AGREEMENT else f"the two solvers differ by {share:.1e} of it",
            )
        )
    return Curves(
        case.title,
        case.theory,
        varied,
        unit.text or None,
        points / unit.factor,
        None,
        math.degrees(sources.probe),
        tuple(traces),
        (*case.notes, *problem.notes, *sources.notes),
        warnings,
        case,
    )


@dataclass(frozen=True)
class _Sources:
    """The three ways to a curve's values."""

    problem: BearingProblem
    probe: float

    @property
    def arc(self) -> analytic.bearing.ExposedArc | None:
        ring = self.problem.for_analytic.outer_ring
        return (
            ring.housing if ring and isinstance(ring.housing, analytic.bearing.ExposedArc) else None
        )

    @property
    def levels(self) -> int:
        """The ring is solved once for each of its nodes, so the memory goes as their square."""
        if self.problem.bearing.outer_ring is None:
            return 1
        return 1 + max(
            1, int(math.log2(1600 / max(SWEEP_ELEMENTS, 6 * self.problem.bearing.count)))
        )

    @property
    def notes(self) -> tuple[str, ...]:
        ring = self.problem.bearing.outer_ring
        if ring is None:
            return ("The outer ring is rigid and a probe on it reads nothing; see `outer_ring`.",)
        if self.arc is None or ring.section.A is None:
            return (
                "Kim and Jeon's formula needs an exposed arc and an area A, so it is left out.",
            )
        if not self.arc.exposes(self.probe):
            return ("The probe is outside the exposed arc, where the ring does not move.",)
        return ()

    def paper(self, load: float, cages: Floats) -> Columns:
        ring = self.problem.bearing.outer_ring
        if ring is None or self.arc is None or ring.section.A is None:
            return {}
        moved = analytic.bearing.kim_jeon_waveform(
            self.problem.for_analytic, load, cages, self.probe
        )
        return dict(zip(("radial", "tangential"), moved, strict=True))

    def exact(self, load: float, cages: Floats) -> Columns:
        swept = analytic.bearing.sweep(self.problem.for_analytic, load, cages, self.problem.theory)
        return self._columns(swept, swept.displacement(self.probe), self._pulled(analytic))

    def approximate(self, halvings: int) -> Callable[[float, Floats], Columns]:
        bearing, theory = self.problem.for_fe, self.problem.theory
        sweep = sweeper(bearing, self.probe, theory, SWEEP_ELEMENTS, halvings)
        pulled = self._pulled(fe, elements=2048, halvings=halvings)

        def columns(load: float, cages: Floats) -> Columns:
            swept = sweep(load, cages)
            return self._columns(swept, swept.displacement, pulled)

        return columns

    def _columns(
        self,
        swept: analytic.bearing.Sweep | fe.bearing.Sweep,
        radial: Any,
        pulled: Any,
    ) -> Columns:
        columns: dict[str, Any] = {"radial": radial} if self.problem.bearing.outer_ring else {}
        if pulled:
            forces = swept.element_loads * math.cos(self.problem.bearing.contact_angle)
            influence = pulled.sample(swept.element_angles.ravel()).reshape(forces.shape)
            columns["tangential"] = np.vecdot(influence, forces)
        columns["shift"], columns["peak_load"] = swept.shift[:, 0], swept.element_loads.max(axis=1)
        columns["stiffness"] = swept.stiffness
        return columns

    def _pulled(self, solver: Any, **mesh: int) -> Any:
        """The radial displacement under a unit tangential force at the probe, on an exposed arc.

        By reciprocity it is the probe's tangential displacement under a unit radial force.
        """
        if self.problem.bearing.outer_ring is None or self.arc is None:
            return None
        force = Force(self.probe, 0.0, 0.0, 0.0, float(self.arc.exposes(self.probe)))
        member = replace(self.problem.bearing.outer_ring.member(), loads=(force,))
        return solver.solve(build(member, solver), self.problem.theory, **mesh).field("radial")


def _joined(source: Callable[[float, Floats], Columns], runs: Sequence[Run]) -> Columns:
    parts = [source(*run) for run in runs]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _largest(values: Floats) -> float:
    return float(np.abs(values).max())


def _size(columns: Columns, name: str) -> float:
    """A trace's own size, or if it all but vanishes, a share of the largest of its dimension."""
    alike = (other for other in columns if _DIMENSIONS[other] == _DIMENSIONS[name])
    return max(_largest(columns[name]), *(1e-3 * _largest(columns[other]) for other in alike))
