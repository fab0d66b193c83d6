"""A frame taken from its elements to a factorised system, and back for each loading."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fe.arrays import Flags, Floats, Vectors
from fe.elements.bed import Bed
from fe.elements.collection import Elements
from fe.frame import Frame, FrameLoad, Heat, LineLoad, NodeLoad
from fe.laws import BENDING, SectionLaw
from fe.solver.balance import check_balance
from fe.solver.chains import Chains
from fe.solver.joints import Joints
from fe.solver.loading import gather, loaded
from fe.solver.lumping import Lumped, lump
from fe.solver.mechanisms import Freedom
from fe.solver.restraints import Link, Restraints
from fe.solver.system import System
from fe.theories import Theory


class Response(NamedTuple):
    """Displacements by node, rotations by number, natural forces by element, reactions by link.

    `line` and `heat` are those of the Loading, with the foundation's pressure added.
    """

    displacement: Vectors
    rotation: Floats
    natural: Floats
    reactions: Floats
    line: Vectors | None
    heat: Floats | None


class Model:
    """A frame's elements, restraints and factorised equations."""

    # Overflow and a function that is not finite are both reported as ModelError further on.
    @np.errstate(all="ignore")
    def __init__(self, frame: Frame, theory: Theory, element: str) -> None:
        self.mesh = mesh = frame.mesh
        self.law = law = SectionLaw(frame, theory)
        self.elements = elements = Elements(mesh, law, element)
        self.restraints = restraints = Restraints(frame)
        self.bed = Bed(elements, law) if law.bedded else None
        self.flexibility = elements.flexibility()
        kept = self._kept_nodes(frame)
        self._chains = chains = Chains(elements, restraints.turns, kept)
        nodes = np.flatnonzero(kept & (restraints.degree > 0))
        joints = Joints(nodes, len(kept), len(restraints.released))
        self.freedom = Freedom(elements, restraints, chains, joints, self.bed)
        flexibility = chains.flexibility(self.flexibility)
        links = restraints.links + self._anchors()
        self._system = System(elements, law, chains, joints, flexibility, links, self.bed)

    @np.errstate(all="ignore")
    def solve(self, loads: Sequence[FrameLoad]) -> Response:
        """Solve under `loads` and the settlements."""
        loading = gather(loads, self.elements, self.restraints)
        if len(self.freedom.modes):
            check_balance(self.freedom, loading, loads)
        lumped = lump(loading, self.elements, self.restraints, self.bed)
        displacement, rotation, natural, reactions = self._respond(lumped, settled=True)
        line = loading.line
        if self.bed is not None:
            at = self.bed.elements
            near = displacement[self.mesh.elements[at, 0]]
            motion = np.array([near.real, near.imag, rotation[self.restraints.turns[at, 0]]])
            line = np.zeros(self.elements.path.arm.shape, complex) if line is None else line
            line[:, at] = line[:, at] + self.bed.load(motion, natural[:, at], lumped.deflection)
        return Response(displacement, rotation, natural, reactions, line, loading.heat)

    def influence(self, force: Vectors, couple: Floats) -> tuple[Vectors, Floats]:
        """The displacements and rotations under nodal loads alone, for many cases at once."""
        return self._respond(Lumped(force, couple), settled=False)[:2]

    def _respond(self, loads: Lumped, settled: bool) -> tuple[Vectors, Floats, Floats, Floats]:
        chains, system, joints = self._chains, self._system, self._system.joints
        force, couple, inside, normal, _ = loads
        if passed := chains.carry(force, couple):
            inside = self._deformed(passed.natural, loads.deformation)
            normal = normal + passed.natural[0][..., None, :]
            force, couple = force.copy(), couple.copy()
            np.add.at(force.T, chains.ends[0], passed.force.T)
            np.add.at(couple.T, chains.end_turns[0], passed.couple.T)
        stretch = None
        if system.stretchiness is not None:
            stretch = chains.total((system.stretchiness * normal).sum(axis=-2))
        deformation = None
        if inside is not None:
            deformation = chains.deformation(inside)
            if len(system.bars):
                # Rounding in a rigid bar's direction must not let its bending shorten it.
                deformation[0][..., system.bars] = chains.total(inside[0])[..., system.bars]
        motion, forces, reactions = system.solve(force, couple, deformation, stretch, settled)
        natural = chains.natural(forces)
        if passed:
            natural += passed.natural
        displacement, rotation = np.zeros(force.shape, complex), np.zeros(couple.shape)
        displacement[..., joints.nodes] = motion[..., joints.x] + 1j * motion[..., joints.y]
        rotation[..., joints.turns] = motion[..., joints.turn_numbers]
        chains.fill(displacement, rotation, self._deformed(natural, loads.deformation))
        return displacement, rotation, natural, reactions

    def _deformed(self, natural: Floats, free: Floats | None) -> Floats:
        deformation: Floats = np.einsum("ijn,j...n->i...n", self.flexibility, natural)
        return deformation if free is None else deformation + free

    def _kept_nodes(self, frame: Frame) -> Flags:
        """The joints: branches, ends, supports and hinges, and wherever loads or sections change.

        The last are not needed, but a chain that is alike throughout cannot lose digits between a
        stiff part and a soft one.
        """
        ends, restraints = self.mesh.elements, self.restraints
        kept: Flags = restraints.degree != 2
        nodes = [ends[0, 0], *restraints.pinned, *(link.node for link in restraints.links)]
        for load in frame.loads:
            if isinstance(load, NodeLoad):
                restraints.check_node(load.node, "a load")
                nodes.append(load.node)
        kept[nodes] = kept[restraints.released] = True
        if self.bed is not None:
            kept[ends[self.bed.elements]] = True
        if (marks := self._marks(frame)) is not None:
            seen = np.empty(len(kept))
            seen[ends] = marks[:, None]
            kept[ends[seen[ends] != marks[:, None]]] = True
        return kept

    def _marks(self, frame: Frame) -> Floats | None:
        """A number for each element that differs between unlike neighbours."""
        law = self.law
        partial = [
            load
            for load in frame.loads
            if isinstance(load, LineLoad | Heat) and load.elements is not None
        ]
        if law.section_of is None and not law.tapered and not partial:
            return None
        marks = np.zeros(len(self.mesh.elements))
        if law.section_of is not None:
            marks += law.section_of
        if law.tapered:
            softness = self.elements.compliance[BENDING, 1]
            marks += math.pi * np.floor(np.log10(softness / softness.min()) / 3)
        for number, load in enumerate(partial):
            marks[loaded(load, self.mesh)] += math.sqrt(number + 0.5)
        return marks

    def _anchors(self) -> list[Link]:
        """Holds against the free motions. They carry only round-off and quadrature error, so they
        go on the stiffest part."""
        modes, chains = self.freedom.modes, self._chains
        if not len(modes):
            return []
        lengths = self.elements.chord
        softness = chains.total(self.elements.compliance[BENDING, 1] * lengths) / chains.total(
            lengths
        )
        node = int(chains.ends[0, softness.argmin()])
        shifts = self.freedom.motions(self.mesh.points[node : node + 1])[:, 0]
        return [
            Link(node, complex(shift), float(turn) * self.mesh.extent, anchor=True)
            for shift, turn in zip(shifts, modes[:, 2], strict=True)
        ]
