"""A solved beam or ring."""

import cmath
from collections.abc import Mapping

from fe.arrays import Floats
from fe.errors import ModelError
from fe.fields import Evaluate
from fe.members.framing import check_direction
from fe.members.lines import ArcMesh
from fe.solution import Solved


class Solution(Solved):
    """A solved beam or ring, read by the position s."""

    @property
    def nodes(self) -> Floats:
        """The positions of the nodes, from 0 to the member's end (2π on a closed ring)."""
        return self.frame.mesh.stations

    def reaction(self, at: float, direction: str) -> float:
        """The total of the supports at one place, springs included, on the member."""
        check_direction(direction, self._polar)
        element, fraction = self._ruler.find(at, "right")
        node = element + int(fraction)
        if fraction not in (0, 1) or all(held.node != node for held in self.frame.supports):
            raise ModelError(f"there is no support at {float(at):.10g}")
        x, y, couple = self.reactions[node].tolist()
        if direction in ("radial", "tangential"):
            force = complex(x, y) * cmath.exp(-1j * self.nodes[node])
            return force.real if direction == "radial" else force.imag
        return float({"x": x, "y": y, "rotation": couple}[direction])

    @property
    def _polar(self) -> bool:
        return isinstance(self.frame.mesh, ArcMesh)

    def _quantities(self) -> Mapping[str, Evaluate]:
        shared, resolved = super()._quantities(), self._recovery.resolved_displacement
        if not self._polar:
            return {**shared, "deflection": shared["uy"], "slope": shared["rotation"]}
        return {
            **shared,
            "radial": lambda *at: resolved(*at).imag,
            "tangential": lambda *at: resolved(*at).real,
        }
