"""A plane frame: a mesh with its sections, supports, hinges and loads.

x is to the right and y up; couples and rotations are counter-clockwise.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from fe.arrays import Floats, Indices, Numbers, Varying
from fe.mesh import Mesh, children
from fe.section import Section

Intensity: TypeAlias = Varying | Floats
"""A number, a function of the position s, or an array with a row for each element loaded: one
value, or the two at its start and end."""


@dataclass(frozen=True)
class NodeSupport:
    """Holds and springs at a node, in the directions "x", "y" and "rotation".

    `angle` turns x and y counter-clockwise. `settle` moves a held direction or a spring's ground;
    a settled direction with no spring is held. Supports at one node add up.
    """

    node: int
    fix: Collection[str] = ()
    springs: Mapping[str, float] = field(default_factory=dict)
    settle: Mapping[str, float] = field(default_factory=dict)
    angle: float = 0.0


@dataclass(frozen=True)
class NodeLoad:
    """A force and a couple at a node. On a hinge, `element` says which end takes the couple."""

    node: int
    x: float = 0.0
    y: float = 0.0
    couple: float = 0.0
    element: int | None = None


@dataclass(frozen=True, eq=False)
class LineLoad:
    """Force per unit length on `elements` (all of them by default).

    `along` follows each element from start to end. `across` points to its right-hand side, which
    is outward where it turns counter-clockwise.
    """

    elements: Numbers | None = None
    x: Intensity = 0.0
    y: Intensity = 0.0
    along: Intensity = 0.0
    across: Intensity = 0.0


@dataclass(frozen=True, eq=False)
class Heat:
    """Free strain and curvature of `elements`; positive curvature stretches the right-hand side."""

    elements: Numbers | None = None
    strain: Intensity = 0.0
    curvature: Intensity = 0.0


FrameLoad: TypeAlias = NodeLoad | LineLoad | Heat


@dataclass(frozen=True, eq=False)
class Frame:
    """A structure on a mesh.

    Attributes:
        sections: one section, or several with `section_of` giving each element's index into them.
        hinges: nodes at which every element turns freely, of the others and of any support.
        releases: (element, end) pairs, end 0 or 1, that alone turn freely of their node.
    """

    mesh: Mesh
    sections: Section | Sequence[Section]
    supports: Sequence[NodeSupport] = ()
    loads: Sequence[FrameLoad] = ()
    hinges: Numbers = ()
    releases: Sequence[tuple[int, int]] = ()
    section_of: Numbers | None = None

    def refined(self, parts: int = 2) -> "Frame":
        """The same structure with each element split into `parts` along its own curve."""
        mesh = self.mesh.refined(parts)
        section_of: Indices | None = None
        if self.section_of is not None:
            section_of = np.repeat(self.section_of, parts)
        return replace(
            self,
            mesh=mesh,
            loads=[self._refined_load(load, parts) for load in self.loads],
            releases=[(element * parts + end * (parts - 1), end) for element, end in self.releases],
            section_of=section_of,
        )

    def _refined_load(self, load: FrameLoad, parts: int) -> FrameLoad:
        if not isinstance(load, NodeLoad):
            elements, *intensities = vars(load).values()
            loaded = None if elements is None else children(elements, parts)
            return type(load)(loaded, *(_split(value, parts) for value in intensities))
        if load.element is None:
            return load
        at_end = int(self.mesh.elements[load.element, 1] == load.node)
        return replace(load, element=load.element * parts + at_end * (parts - 1))


def _split(value: Intensity, parts: int) -> Intensity:
    if callable(value) or np.ndim(value) == 0:
        return value
    rows = np.asarray(value, dtype=float)
    if rows.ndim == 1:
        return np.repeat(rows, parts)
    cuts = rows[:, :1] + (rows[:, 1:] - rows[:, :1]) * np.linspace(0, 1, parts + 1)
    return np.column_stack([cuts[:, :-1].ravel(), cuts[:, 1:].ravel()])
