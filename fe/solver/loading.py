"""A frame's loads as arrays."""

import cmath
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fe.arrays import Batch, Floats, Vectors
from fe.elements.collection import Elements
from fe.elements.gauss import POINTS
from fe.errors import ModelError
from fe.frame import FrameLoad, Heat, Intensity, LineLoad, NodeLoad
from fe.mesh import Mesh, numbered
from fe.solver.restraints import Restraints


class Loading(NamedTuple):
    """Loads by node, by rotation and by Gauss point.

    `line` is force per unit ξ in the axes of each chord, and `heat` is the free (ε, γ, κ) times
    ds/dξ. Each is None if there is none.
    """

    force: Vectors
    couple: Floats
    line: Vectors | None = None
    heat: Floats | None = None


def gather(loads: Sequence[FrameLoad], elements: Elements, restraints: Restraints) -> Loading:
    """Add up `loads`."""
    mesh = elements.mesh
    force = np.zeros(len(mesh.nodes), dtype=complex)
    couple = np.zeros(len(mesh.nodes) + len(restraints.released))
    lines, heats = [], []
    for load in loads:
        if isinstance(load, NodeLoad):
            turn = _turn(load, restraints)
            force[load.node] += complex(load.x, load.y)
            couple[turn] += float(load.couple)
        elif isinstance(load, LineLoad):
            lines.append(load)
        elif isinstance(load, Heat):
            heats.append(load)
        else:
            raise ModelError(f"a frame's loads are NodeLoad, LineLoad and Heat, not {load!r}")
    line = line_load(lines, mesh, POINTS) * elements.direction.conj() if lines else None
    heat = _heat(heats, mesh) * elements.path.length if heats else None
    return Loading(force, couple, line, heat)


def line_load(loads: Sequence[LineLoad], mesh: Mesh, fractions: Floats) -> Vectors:
    """Force per unit ξ in global axes, at a column of `fractions` along every element."""
    total = np.zeros((len(fractions), len(mesh.elements)), dtype=complex)
    for load in loads:
        at = loaded(load, mesh)
        x, y, along, across = (
            _intensity(value, mesh, at, fractions)
            for value in (load.x, load.y, load.along, load.across)
        )
        total[:, at] += x + 1j * y
        if isinstance(local := along - 1j * across, np.ndarray) or local:
            total[:, at] += local * mesh.tangents(at, fractions)
    return total * mesh.lengths


def loaded(load: LineLoad | Heat, mesh: Mesh) -> Batch:
    """The elements that carry `load`."""
    if load.elements is None:
        return slice(None)
    return numbered(load.elements, len(mesh.elements), "element")


def _heat(loads: Sequence[Heat], mesh: Mesh) -> Floats:
    total = np.zeros((3, len(POINTS), len(mesh.elements)))
    for load in loads:
        at = loaded(load, mesh)
        total[0][:, at] += _intensity(load.strain, mesh, at, POINTS)
        total[2][:, at] += _intensity(load.curvature, mesh, at, POINTS)
    return total


def _intensity(value: Intensity, mesh: Mesh, at: Batch, fractions: Floats) -> Floats | float:
    if isinstance(value, int | float) and cmath.isfinite(value):
        return value
    if callable(value):
        values = np.asarray(value(mesh.positions(at, fractions)), dtype=float)
    else:
        values, count = np.asarray(value, dtype=float), len(mesh.angles[at])
        if values.shape not in ((), (count,), (count, 2)):
            raise ModelError(f"a load on {count} elements needs a value, or a pair, for each")
        if values.ndim == 2:
            values = values[:, 0] * (1 - fractions) + values[:, 1] * fractions
    if not np.isfinite(values).all():
        positions, values = np.broadcast_arrays(mesh.positions(at, fractions), values)
        raise ModelError(f"a load is not finite at s = {positions[~np.isfinite(values)].min():.6g}")
    return values


def _turn(load: NodeLoad, restraints: Restraints) -> int:
    """Check a nodal load, and give the rotation on which its couple acts."""
    mesh, node = restraints.mesh, load.node
    restraints.check_node(node, "a load")
    if not all(map(cmath.isfinite, (load.x, load.y, load.couple))):
        raise ModelError(f"the load at {mesh.place(node)} is not finite")
    if load.element is None:
        if load.couple and node in restraints.pinned and restraints.degree[node] > 1:
            raise ModelError(
                f"the couple at {mesh.place(node)} is on a hinge: say which element takes it"
            )
        return node
    if not 0 <= load.element < len(mesh.elements) or node not in mesh.elements[load.element]:
        raise ModelError(f"element {load.element} does not end at {mesh.place(node)}")
    return int(restraints.turns[load.element, int(mesh.elements[load.element, 1] == node)])
