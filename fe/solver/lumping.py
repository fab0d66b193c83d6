"""Consistent loads: line loads and heat as nodal loads and free deformations."""

from typing import NamedTuple

import numpy as np

from fe.arrays import Floats, Vectors
from fe.elements.bed import Bed
from fe.elements.collection import Elements
from fe.solver.loading import Loading
from fe.solver.restraints import Restraints


class Lumped(NamedTuple):
    """Nodal loads, and what happens inside each element while its far end is free.

    That is its deformation d0, its normal force at the Gauss points and its bed's deflection δ0.
    """

    force: Vectors
    couple: Floats
    deformation: Floats | None = None
    normal: Floats | float = 0.0
    deflection: Floats | float = 0.0


def lump(loading: Loading, elements: Elements, restraints: Restraints, bed: Bed | None) -> Lumped:
    """Carry each element's loads to its start, adding them to the nodal loads of `loading`."""
    force, couple, line, strains = loading
    starts, turns = elements.mesh.elements[:, 0], restraints.turns[:, 0]
    normal: Floats | float = 0.0
    if line is not None:
        carried = elements.path.carry(line)
        np.add.at(force, starts, carried.force * elements.direction)
        np.add.at(couple, turns, carried.couple)
        normal = carried.resultants[0]
        elastic = elements.strains(carried.resultants)
        strains = elastic if strains is None else strains + elastic
    if strains is None:
        return Lumped(force, couple)
    deformation = elements.path.deformation(strains)
    if bed is None:
        return Lumped(force, couple, deformation, normal)
    deflection = bed.deflection(strains)
    answer, (x, y, moment) = bed.effects(deflection)
    deformation[:, bed.elements] += answer
    np.add.at(force, starts[bed.elements], x + 1j * y)
    np.add.at(couple, turns[bed.elements], moment)
    return Lumped(force, couple, deformation, normal, deflection)
