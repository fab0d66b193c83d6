"""A case's frame in the finite-element solver's own types."""

import cmath
from collections.abc import Iterator
from typing import Any

import numpy as np

import fe
from fe.arrays import Floats, Varying
from fe.frame import FrameLoad
from verify.case.frame_model import Frame
from verify.case.groups import (
    distances_along,
    elements_of,
    end_at,
    nodes_of,
    outward_at,
    outward_signs,
)
from verify.case.member import (
    POLAR,
    Couple,
    Distributed,
    Force,
    Load,
    Number,
    Section,
    Strain,
    Support,
)

_AS_FIXED = {"x": "x", "y": "y", "rotation": "rotation"}
_AS_POLAR = dict(zip(POLAR, "xy", strict=True))


def frame_for_fe(frame: Frame) -> fe.Frame:
    """The frame of numbers, with each group's name turned into its nodes or elements."""
    mesh = frame.mesh
    assert mesh is not None
    groups = [None, *(part.group for part in frame.segments)]
    section_of = np.zeros(len(mesh.elements), dtype=np.intp)
    for number, group in enumerate(groups):
        section_of[elements_of(mesh, group)] = number
    return fe.Frame(
        mesh,
        [_section(mesh, *pair) for pair in zip(groups, frame.sections, strict=True)],
        supports=[held for support in frame.supports for held in _supports(mesh, support)],
        loads=[applied for load in frame.loads for applied in _loads(mesh, load)],
        hinges=sorted({int(node) for hinge in frame.hinges for node in nodes_of(mesh, hinge)}),
        section_of=section_of,
    )


def _along(mesh: fe.Mesh, group: str | None, value: Number | tuple[float, float]) -> Varying:
    """A value that may vary along its group, as one of the position in the whole mesh."""
    if not (callable(value) or isinstance(value, tuple)):
        return value
    elements, distances = distances_along(mesh, group)
    starts, length = mesh.stations[elements], mesh.lengths[elements].sum()

    def at(positions: Floats) -> Floats:
        index = np.searchsorted(starts[1:], positions, side="right")
        s = np.clip(distances[index] + positions - starts[index], 0, length)
        return np.interp(s, (0, length), value) if isinstance(value, tuple) else value(s)

    return at


def _section(mesh: fe.Mesh, group: str | None, section: Section[Number]) -> fe.Section:
    own = section.map(lambda value: _along(mesh, group, value))
    shape = fe.Shape(own.shape.kind, own.shape.depth, own.shape.bore) if own.shape else None
    return fe.Section(own.E, own.I, own.A, own.G, own.shear_area, shape, own.foundation)


def _supports(mesh: fe.Mesh, support: Support[Any]) -> Iterator[fe.NodeSupport]:
    """At each node, a support in the fixed axes, and one in the arc's own if it names those."""
    polar = not {*support.fix, *support.springs, *support.settle}.isdisjoint(POLAR)
    for node in nodes_of(mesh, support.at).tolist():
        turned = [(_AS_POLAR, cmath.phase(outward_at(mesh, node)))] if polar else []
        for axes, turn in ((_AS_FIXED, 0.0), *turned):
            yield fe.NodeSupport(
                node,
                [axes[name] for name in support.fix if name in axes],
                {axes[name]: value for name, value in support.springs.items() if name in axes},
                {axes[name]: value for name, value in support.settle.items() if name in axes},
                support.angle + turn,
            )


def _loads(mesh: fe.Mesh, load: Load[Any]) -> Iterator[FrameLoad]:
    if isinstance(load, Force | Couple):
        yield from (_node_load(mesh, load, node) for node in nodes_of(mesh, load.at).tolist())
        return
    elements = elements_of(mesh, load.start)
    if not isinstance(load, Distributed):
        kind = "strain" if isinstance(load, Strain) else "curvature"
        yield fe.Heat(elements, **{kind: _along(mesh, load.start, load.value)})
        return
    x, y, across, along = (
        _along(mesh, load.start, value) for value in (load.x, load.y, load.radial, load.tangential)
    )
    yield fe.LineLoad(elements, x, y)
    if across or along:
        signs = outward_signs(mesh, elements)
        for sign in np.unique(signs).tolist():
            signed = {"along": _times(sign, along), "across": _times(sign, across)}
            yield fe.LineLoad(elements[signs == sign], **signed)


def _times(factor: float, value: Varying) -> Varying:
    return (lambda positions: factor * value(positions)) if callable(value) else factor * value


def _node_load(mesh: fe.Mesh, load: Force[Any] | Couple[Any], node: int) -> fe.NodeLoad:
    if isinstance(load, Couple):
        sided = load.side_stated and (mesh.elements == node).sum() == 2
        element = end_at(mesh, node, load.side)[0] if sided else None
        return fe.NodeLoad(node, couple=load.value, element=element)
    force = complex(load.x, load.y)
    if polar := complex(load.radial, load.tangential):
        force += polar * outward_at(mesh, node)
    return fe.NodeLoad(node, force.real, force.imag)
