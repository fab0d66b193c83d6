"""The textbook stiffness matrix, for those who want it. The solver does not use it."""

from typing import TYPE_CHECKING

import numpy as np

from fe.errors import ModelError
from fe.solver.entries import Entries
from fe.solver.joints import Joints, add_bed, compatibility
from fe.solver.model import Model

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def stiffness_matrix(model: Model) -> "csr_array[np.float64]":
    """K = ΣBᵀF⁻¹B, with springs and foundations but without holds."""
    mesh, restraints = model.mesh, model.restraints
    if not model.flexibility[0, 0].all():
        raise ModelError("a straight element that cannot stretch has no finite stiffness: give A")
    joints = Joints(np.arange(len(mesh.nodes)), len(mesh.nodes), len(restraints.released))
    motions = joints.motions(mesh.elements.T, restraints.turns.T)
    strain = compatibility(mesh.points[mesh.elements.T], model.elements.direction).astype(float)
    flexibility, parts = model.flexibility.copy(), []
    if model.bed is not None:
        parts.append(add_bed(model.bed, model.bed.elements, motions, strain, flexibility))
    stiffness = np.linalg.inv(flexibility.transpose(2, 0, 1))
    values = np.einsum("ian,nij,jbn->abn", strain, stiffness, strain, optimize=True)
    parts.append(Entries.block(motions, motions, values))
    for link in restraints.links:
        if link.compliance:
            along = np.array([link.direction.real, link.direction.imag, link.turning])
            numbers = 3 * link.node + np.arange(3)[:, None]
            parts.append(Entries.block(numbers, numbers, np.outer(along, along) / link.compliance))
    return Entries.joined(*parts).sparse(joints.size)
