"""A bearing as a problem for both solvers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from types import ModuleType
from typing import Any

import analytic
import analytic.bearing
import fe
import fe.bearing
from verify.case import Case
from verify.case.beam_and_ring import FIELDS
from verify.case.bearing import (
    CONTACT_FUNCTIONS,
    RING_FUNCTIONS,
    Bearing,
    no_such_element,
    word_for,
)
from verify.case.member import Member
from verify.errors import CaseError
from verify.expressions import ANGLE, FORCE, LENGTH, MOMENT, STRESS
from verify.solving.contacts import ByFormula, ByQuadrature
from verify.solving.member import MemberApproximation, MemberProblem, MemberSolution, refusals
from verify.solving.problem import Arguments, Call, Meshing, Refused, Scale, Unsettled
from verify.solving.structure import ROUND_OFF
from verify.solving.translating import build

_FIRST_MESH = 64
_DENTING = 0.02
"""Pressure over E, 4,100 N/mm² for steel, at about which a hardened raceway is dented."""

PALMGREN = (
    "A roller's approach is Palmgren's empirical law. Both solvers take it as given, so their "
    "agreement says nothing about the law itself."
)


@contextmanager
def failures() -> Iterator[None]:
    """Turn either solver's complaint into `Unsettled` or `Refused`."""
    with refusals():
        try:
            yield
        except (analytic.bearing.ConvergenceError, fe.bearing.ConvergenceError) as error:
            raise Unsettled(str(error)) from error


def translated(bearing: Bearing[float], solver: ModuleType) -> Any:
    """The bearing in the types of `analytic` or `fe`, which use the same words."""
    types, ring = solver.bearing, None
    if given := bearing.outer_ring:
        member = build(given.member(), solver)
        if given.arc is not None:
            housing = types.ExposedArc(given.arc, given.centre)
        elif given.section.foundation:
            housing = types.ElasticBed(given.section.foundation)
        else:
            housing = types.DiscreteSupports(member.supports)
        ring = types.OuterRing(given.radius, replace(member.section, foundation=0), housing)
    return types.Bearing(**bearing.dimensions(), outer_ring=ring)


@dataclass(frozen=True)
class BearingSolution:
    """Answers a case's quantity functions from either solver's equilibrium."""

    bearing: Bearing[float]
    state: analytic.bearing.Equilibrium | fe.bearing.Equilibrium
    contacts: ByFormula | ByQuadrature

    @property
    def peak_load(self) -> float:
        return float(self.state.element_loads.max())

    def read(self, name: str, arguments: Arguments) -> float:
        with failures():
            if name in RING_FUNCTIONS:
                return self._read_ring(name, arguments)
            if name == "frequency":
                return self.contacts.frequency(word_for(arguments[0]), self.bearing.speed or 0.0)
            if name == "contact_constant":
                return self.contacts.constant(*map(word_for, arguments))
            if name in CONTACT_FUNCTIONS:
                load = float(arguments[1]) if len(arguments) > 1 else self.peak_load
                return self.contacts.read(name, word_for(arguments[0]), load)
        return self._read_sharing(name, arguments)

    def _read_ring(self, name: str, arguments: Arguments) -> float:
        if name == "radial" and isinstance(self.state, analytic.bearing.Equilibrium):
            # The influence coefficients give this without solving the ring for all its fields.
            return self.state.displacement(float(arguments[0]))
        return MemberSolution(self.state.ring, "ring").read(name, arguments)

    def _read_sharing(self, name: str, arguments: Arguments) -> float:
        loads = self.state.element_loads
        if name == "element_load":
            if cause := no_such_element(float(arguments[0]), len(loads)):
                raise Refused(cause)
            return float(loads[int(arguments[0])])
        values = {
            "peak_load": self.peak_load,
            # With no clearance, an element at right angles to the load carries round-off.
            "loaded_elements": (loads > 1e-12 * self.peak_load).sum(),
            "shift": self.state.shift[0],
            "lateral_shift": self.state.shift[1],
            "stiffness": self.state.stiffness,
        }
        return float(values[name])


@dataclass(frozen=True)
class BearingApproximation(BearingSolution):
    """The FE solution on one mesh of the outer ring."""

    state: fe.bearing.Equilibrium
    problem: "BearingProblem"

    @property
    def elements(self) -> int:
        return self.state.elements

    @cached_property
    def _ring(self) -> MemberApproximation:
        assert self.bearing.outer_ring is not None
        member: Member[Any] = self.bearing.outer_ring.member()
        if (arc := self.bearing.outer_ring.arc) is not None:
            # Only the proportions are wanted of this member, and they are those of the arc.
            ends = zip(member.supports, (0.0, arc), strict=True)
            member = replace(member, span=arc, supports=tuple(replace(s, at=at) for s, at in ends))
        problem = MemberProblem(member, self.problem.theory, self.problem.meshing, ())
        with failures():
            return MemberApproximation(self.state.ring, problem, "ring")

    def scale(self, name: str, arguments: Arguments) -> Scale:
        if name in RING_FUNCTIONS:
            return self._ring_scale(name, arguments)
        if name == "element_load":
            natural = self.peak_load
        elif name in ("shift", "lateral_shift"):
            squeeze = self.contacts.squeeze(self.peak_load)
            natural = max(math.hypot(*self.state.shift), squeeze)
        else:
            natural = 1.0 if name == "curvature_difference" else abs(self.read(name, arguments))
        return Scale(natural, natural * ROUND_OFF * (10 if self.bearing.outer_ring else 1))

    def _ring_scale(self, name: str, arguments: Arguments) -> Scale:
        """The ring's own, unless the elements press only where it is held and it has none."""
        natural, noise = self._ring.scale(name, arguments)
        size, force = self._ring.problem.proportions, self.peak_load
        assert size.radius is not None
        motion = self.contacts.squeeze(force) + 1e-3 * force * size.radius**3 / size.rigidities[0]
        borrowed = {
            LENGTH: motion,
            ANGLE: motion / size.radius,
            FORCE: force,
            MOMENT: force * size.radius,
            STRESS: force * size.stress_factors[0],
        }[RING_FUNCTIONS[name].result or FIELDS["ring"][str(arguments[0])]]
        natural = natural if natural > 1e-9 * borrowed else borrowed
        return Scale(natural, max(10 * noise, ROUND_OFF * borrowed))

    def warnings(self) -> tuple[str, ...]:
        warnings = self._ring.warnings() if self.bearing.outer_ring else ()
        return (*self.problem.overloads(self.peak_load), *warnings)


@dataclass(frozen=True)
class BearingProblem:
    """A bearing with numbers in it. The outer ring has nodes at `places`, where values are read."""

    case: Case
    bearing: Bearing[float]
    meshing: Meshing
    places: tuple[float, ...] = ()
    accuracy: float = 1e-9
    highest_order: int = 8

    @property
    def theory(self) -> str:
        return self.case.theory

    @cached_property
    def for_analytic(self) -> analytic.bearing.Bearing:
        with failures():
            built: analytic.bearing.Bearing = translated(self.bearing, analytic)
        return built

    @cached_property
    def for_fe(self) -> fe.bearing.Bearing:
        with failures():
            built: fe.bearing.Bearing = translated(self.bearing, fe)
        return built

    @property
    def levels(self) -> int:
        if self.bearing.outer_ring is None:
            return 1
        # The ring is solved once for each rolling element, so the memory goes as their product.
        room = 4e6 / self.bearing.count / (self.meshing.elements or _FIRST_MESH)
        return max(2, min(1 + int(math.log2(room)), 8 if self.meshing.element == "curved" else 12))

    @property
    def notes(self) -> tuple[str, ...]:
        notes = [PALMGREN] if self.bearing.kind == "roller" else []
        if self.bearing.clearance is None and (play := self.for_analytic.play):
            meaning = "a preload" if play < 0 else "diametral"
            shown = self.case.units.show(play, LENGTH, 6)
            notes.append(
                f"No clearance is given, so it is what the diameters leave: {shown} ({meaning})."
            )
        return tuple(notes)

    def overloads(self, peak_load: float) -> tuple[str, ...]:
        """A warning if the contacts are past what elastic theory can describe."""
        contacts, bearing = ByQuadrature(self.for_fe), self.bearing
        share = contacts.read("pressure", "inner", peak_load) / bearing.E
        share = max(share, contacts.read("pressure", "outer", peak_load) / bearing.E)
        if share <= _DENTING:
            return ()
        load = self.case.units.show(peak_load, FORCE, 4)
        warning = (
            f"An element carries {load}, and its contact pressure is {100 * share:.2g} % of E. "
            f"Hardened steel dents from about {100 * _DENTING:g} %, and these values are elastic."
        )
        if bearing.clearance is None and self.for_fe.gap < 0:
            warning += (
                " If the diameters are only nominal and no preload is meant, give `clearance`."
            )
        return (warning,)

    def exact(self) -> BearingSolution:
        bearing, given = self.for_analytic, self.bearing
        with failures():
            state = analytic.bearing.solve(
                bearing, given.radial_load, given.cage_angle, self.theory
            )
        return BearingSolution(given, state, ByFormula(bearing))

    def approximate(self, level: int) -> BearingApproximation:
        with failures():
            state = fe.bearing.solve(
                self.for_fe,
                self.bearing.radial_load,
                self.bearing.cage_angle,
                self.theory,
                elements=self.meshing.elements or _FIRST_MESH,
                halvings=level,
                element=self.meshing.element,
                nodes_at=self.places,
            )
        return BearingApproximation(self.bearing, state, ByQuadrature(self.for_fe), self)


def pose(
    case: Case, values: Mapping[str, float], meshing: Meshing, calls: Sequence[Call]
) -> BearingProblem:
    """A mesh of a stated size is left as it is; any other gets nodes where values are read."""
    bearing: Bearing[float] = case.numbers(values)
    if bearing.outer_ring and (meshing.elements or 0) * bearing.count > 2e6:
        raise CaseError(
            f"elements: the limit for a ring under {bearing.count:g} rolling elements is "
            f"{int(2e6 / bearing.count):,}"
        )
    asked = {arguments[0] for name, arguments in calls if name in RING_FUNCTIONS}
    places = sorted(place for place in asked if not isinstance(place, str))
    return BearingProblem(case, bearing, meshing, tuple(places) * meshing.refine)
