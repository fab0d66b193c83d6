"""Normal force, shear and moment in a 2D member, from the equilibrium of all that lies before.

Point forces count at their points, not as they are spread. So these differ from a bar theory's
only through the reactions, and jump where a bar's do.
"""

import numpy as np

from fe.arrays import Floats, Indices, Vectors, cross
from fe.elements.gauss import POINTS, QUADRATIC, WEIGHTS
from fe.frame import Frame, NodeLoad


class Statics:
    """The force and moment with which the part past a section acts on the part before it.

    `reactions` are (nodes, 3), and `line` is the force per unit ξ at each strip's Gauss points.
    """

    def __init__(self, frame: Frame, reactions: Floats, line: Vectors) -> None:
        self._mesh, self._line = frame.mesh, line @ QUADRATIC.T
        forces, couples = reactions[:, 0] + 1j * reactions[:, 1], reactions[:, 2].copy()
        for load in frame.loads:
            if isinstance(load, NodeLoad):
                forces[load.node] += complex(load.x, load.y)
                couples[load.node] += load.couple
        count = len(line)
        force, moment = self._line_load(np.arange(count), np.ones(count))
        # What acts before the start of each strip, with its moment about the origin.
        moments = (couples + cross(self._mesh.points, forces))[:count]
        self._force = np.cumsum(forces[:count] + np.append(0, force[:-1]))
        self._moment = np.cumsum(moments + np.append(0, moment[:-1]))

    def close(self, strip: int, force: complex, moment: float) -> None:
        """Settle a closed ring's three redundants, given the force and moment at a strip's end."""
        at, end = np.array(strip), np.array(1.0)
        extra_force, extra_moment = self.force(at, end) - force, self.moment(at, end) - moment
        self._force += extra_force
        self._moment += extra_moment + cross(self._mesh.locate(at, end), extra_force)

    def force(self, strips: Indices, fractions: Floats) -> Vectors:
        """The force, as x + iy."""
        force: Vectors = -self._force[strips] - self._line_load(strips, fractions)[0]
        return force

    def resolved(self, strips: Indices, fractions: Floats) -> Vectors:
        """The force as normal + i·shear, with shear = dM/ds."""
        return self.force(strips, fractions).conj() * self._mesh.tangents(strips, fractions)

    def moment(self, strips: Indices, fractions: Floats) -> Floats:
        """The moment about the centroid, positive where it stretches the outer face."""
        force, moment = self._line_load(strips, fractions)
        shift = cross(self._mesh.locate(strips, fractions), self._force[strips] + force)
        total: Floats = shift - self._moment[strips] - moment
        return total

    def _line_load(self, strips: Indices, fractions: Floats) -> tuple[Vectors, Floats]:
        """The line load from a strip's start to `fractions`, and its moment about the origin."""
        strips, fractions = strips[..., None], fractions[..., None]
        at = fractions * POINTS[:, 0]
        constant, linear, square = np.moveaxis(self._line[strips], -1, 0)
        pieces = (constant + at * (linear + at * square)) * fractions * WEIGHTS
        return pieces.sum(axis=-1), cross(self._mesh.locate(strips, at), pieces).sum(axis=-1)
