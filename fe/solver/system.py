"""The equations at the joints. Unknowns: joint motions, then chain forces, then link forces."""

import math

import numpy as np

from fe.arrays import SAME_PLACE, Floats, Indices, Vectors
from fe.elements.bed import Bed
from fe.elements.collection import Elements
from fe.elements.gauss import POINTS, WEIGHTS
from fe.errors import ModelError
from fe.laws import AXIAL, SectionLaw
from fe.solver.chains import Chains
from fe.solver.entries import Entries
from fe.solver.joints import Joints, add_bed, compatibility
from fe.solver.linear import Condensable, Factorised
from fe.solver.restraints import Link
from fe.solver.rigid import Redundancy

_XYT = np.array([[-2], [-1], [0]])


class System:
    """The factorised matrix [[K, Bᵀ], [B, -F]], where K is the foundation's stiffness.

    Attributes:
        bars: the chains that are straight and cannot stretch.
        stretchiness: D at the Gauss points, if axially rigid members have to share a load.
    """

    def __init__(
        self,
        elements: Elements,
        law: SectionLaw,
        chains: Chains,
        joints: Joints,
        flexibility: Floats,
        links: list[Link],
        bed: Bed | None,
    ) -> None:
        self._mesh, self._chains, self.joints, self._links = elements.mesh, chains, joints, links
        count = chains.ends.shape[1]
        self._forces = slice(joints.size, joints.size + 3 * count)
        self._size = self._forces.stop + len(links)
        self._reactions = slice(self._forces.stop, self._size)
        self.motions = joints.motions(chains.ends, chains.end_turns)
        self._settle = np.array([link.settle for link in links])
        self._unit = _unit_compliance(flexibility, self._mesh.extent)
        self.bars = _bars(elements, chains)
        strain = compatibility(self._mesh.points[chains.ends], chains.axis)
        self._redundancy = Redundancy(self._holds(), self._bar_constraints(strain))
        entries = Entries.joined(
            *self._chain_entries(strain, flexibility, bed), *self._link_entries()
        )
        self.stretchiness: Floats | None = None
        if self._redundancy.repeats:
            entries = self._mended(entries, elements, law)
        condensable = None
        if not (len(self.bars) or self._redundancy.repeats):
            condensable = Condensable(joints.size, lambda: self._stiffness(flexibility))
        self._matrix = Factorised(entries, self._scale(), condensable)

    def solve(
        self,
        force: Vectors,
        couple: Floats,
        deformation: Floats | None,
        stretch: Floats | None,
        settled: bool,
    ) -> tuple[Floats, Floats, Floats]:
        """The joint motions, the chains' natural forces and the links' reactions.

        Of `force` and `couple`, only those at joints are read. `deformation` is the chains'
        d0 and `stretch` their ∫D·N under the loads inside them.
        """
        joints, cases = self.joints, force.shape[:-1]
        loads = np.zeros((*cases, self._size + self._redundancy.added))
        force = force[..., joints.nodes]
        loads[..., joints.x], loads[..., joints.y] = force.real, force.imag
        loads[..., joints.turn_numbers] = couple[..., joints.turns]
        if deformation is not None:
            loads[..., self._forces] = np.concatenate(list(deformation), axis=-1)
        if settled:
            loads[..., self._reactions] = self._settle
        if repeats := self._redundancy.repeats:
            demanded = loads[..., repeats]
            loads[..., repeats] = 0
        if stretch is not None:
            loads[..., self._redundancy.bar_rows(self._size)] = stretch[..., self.bars]
        solution = self._matrix.solve(loads.reshape(-1, loads.shape[-1]).T).T.reshape(loads.shape)
        if repeats and settled:
            self._check_repeats(solution, demanded, loads)
        forces = solution[..., self._forces].reshape(*cases, 3, -1)
        forces = forces.transpose(len(cases), *range(len(cases)), -1)
        return solution[..., : joints.size], forces, -solution[..., self._reactions]

    def _holds(self) -> dict[int, dict[int, float]]:
        holds = {}
        for row, link in enumerate(self._links, self._reactions.start):
            if not link.compliance and not link.anchor:
                turn, direction = int(self.joints.number[link.node]), link.direction
                along = {turn - 2: direction.real, turn - 1: direction.imag}
                holds[row] = {turn: 1.0} if link.turning else along
        return holds

    def _bar_constraints(self, strain: Floats) -> dict[int, dict[int, float]]:
        if not len(self.bars):
            return {}
        shifts = [0, 1, 3, 4]
        columns = self.motions[:, self.bars][shifts].T.tolist()
        values = strain[0][:, self.bars][shifts].T.astype(float).tolist()
        rows = (self._forces.start + self.bars).tolist()
        return {
            row: dict(zip(at, value, strict=True))
            for row, at, value in zip(rows, columns, values, strict=True)
        }

    def _chain_entries(self, strain: Floats, flexibility: Floats, bed: Bed | None) -> list[Entries]:
        forces = np.arange(self._forces.start, self._forces.stop).reshape(3, -1)
        parts = []
        if bed is not None:
            bedded = self._chains.numbers(bed.elements)
            parts.append(add_bed(bed, bedded, self.motions, strain, flexibility))
        if len(self.bars):
            flexibility[0, :, self.bars] = flexibility[:, 0, self.bars] = 0
        coupled = Entries.block(forces, self.motions, strain)
        return [*parts, coupled, coupled.transposed(), Entries.block(forces, forces, -flexibility)]

    def _link_entries(self) -> list[Entries]:
        if not self._links:
            return []
        nodes, direction, turning, compliance, *_ = zip(*self._links, strict=True)
        rows = np.arange(self._reactions.start, self._size)
        along = np.array(direction, dtype=complex)
        values = np.array([along.real, along.imag, turning])
        coupled = Entries(np.array([rows] * 3), self.joints.number[list(nodes)] + _XYT, values)
        return [coupled, coupled.transposed(), Entries(rows, rows, -np.array(compliance))]

    def _stiffness(self, flexibility: Floats) -> Entries:
        """F⁻¹, with very stiff springs standing in for the holds."""
        forces = np.arange(self._forces.start, self._forces.stop).reshape(3, -1)
        stiffness = np.linalg.inv(flexibility.transpose(2, 0, 1)).transpose(1, 2, 0)
        shifting, turning = (1e8 * stiffness[axis, axis].max() for axis in (slice(2), 2))
        springs = [
            1 / link.compliance if link.compliance else shifting if link.direction else turning
            for link in self._links
        ]
        rows = np.arange(self._reactions.start, self._size)
        return Entries.joined(
            Entries.block(forces, forces, stiffness), Entries(rows, rows, np.array(springs))
        )

    def _mended(self, entries: Entries, elements: Elements, law: SectionLaw) -> Entries:
        stretch: Floats = np.empty(0)
        if self._redundancy.added:
            weights = law.stretchiness(slice(None), POINTS)[0] * elements.chord * WEIGHTS[:, None]
            stretch = self._chains.total(weights.sum(axis=0))[self.bars]
            factor = self._unit / stretch.max()
            self.stretchiness, stretch = weights * factor, stretch * factor
        return self._redundancy.mend(entries, self._size, stretch, self._unit)

    def _scale(self) -> Floats:
        extent, motion = self._mesh.extent, math.sqrt(self._unit)
        scale = np.full(self._size + self._redundancy.added, 1 / motion)
        scale[: self.joints.size] = motion
        scale[self.joints.turn_numbers] = motion / extent
        scale[self._forces.stop - self._chains.ends.shape[1] : self._forces.stop] *= extent
        scale[self._reactions] *= [
            extent if link.turning and not link.anchor else 1 for link in self._links
        ]
        return scale

    def _check_repeats(self, solution: Floats, demanded: Floats, loads: Floats) -> None:
        """A repeated constraint was left out, so it has to hold of its own accord."""
        motion = np.abs(solution[: self.joints.size])
        motion[self.joints.turn_numbers] *= self._mesh.extent
        size = max(motion.max(), np.abs(loads[self._forces.start + self.bars]).max(initial=0))
        # Where every joint is held, `motion` is only the round-off that the forces leave in it.
        size = max(size, 1e-4 * math.sqrt(self._unit) * np.abs(solution / self._scale()).max())
        for row, wanted in zip(self._redundancy.repeats, demanded, strict=True):
            terms = self._redundancy.constraints[row].items()
            gap = abs(sum(value * solution[column] for column, value in terms) - wanted)
            if row >= self._reactions.start:
                link = self._links[row - self._reactions.start]
                if gap * (self._mesh.extent if link.turning else 1) > SAME_PLACE * size:
                    place = self._mesh.place(link.node)
                    raise ModelError(f"the settlements of the supports at {place} conflict")
            elif gap > SAME_PLACE * size:
                start, end = map(self._mesh.place, self._chains.ends[:, row - self._forces.start])
                raise ModelError(
                    f"the axially rigid member from {start} to {end} cannot take this strain or "
                    "settlement: give it an area A and a theory that lets it stretch"
                )


def _bars(elements: Elements, chains: Chains) -> Indices:
    """The chains that are straight and cannot stretch."""
    axial = elements.compliance[AXIAL, 0]
    if axial.all():
        return np.empty(0, dtype=np.intp)
    return np.flatnonzero(chains.straight(elements.angles) & (chains.total(axial) == 0))


def _unit_compliance(flexibility: Floats, extent: float) -> float:
    """The largest displacement per force, which relates the sizes of the two kinds of unknown."""
    unit = float(
        (flexibility[0, 0] + flexibility[1, 1] + flexibility[2, 2] * extent * extent).max()
    )
    if not 1e-280 < unit < 1e280:
        raise ModelError("the sizes and stiffnesses are beyond the range of floating-point numbers")
    return unit
