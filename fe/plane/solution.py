"""A member solved in 2D, read as a bar is or node by node."""

import cmath
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from fe.arrays import Floats, Indices, Vectors
from fe.errors import ModelError
from fe.fields import Evaluate, Field
from fe.members.framing import check_direction
from fe.plane.continuum import ALONG, EXTRAPOLATION
from fe.plane.grid import Grid, quadratic
from fe.plane.statics import Statics
from fe.plane.stations import Plan
from fe.ruler import Ruler
from fe.solution import Magnitudes


class State(NamedTuple):
    """What the solve found. `stresses` are each cell's own, and `clamps` are nodes of the spine."""

    displacements: Vectors
    stresses: Floats
    reactions: Floats
    statics: Statics
    clamps: list[int]


class PlaneSolution:
    """A solved sheet, with the same fields and reactions as a solved beam or ring.

    `rotation` is that of the plane which best fits a cross-section. The fibre stresses are those
    along the member on its two faces.

    Attributes:
        frame: the spine, with an element for each strip of cells.
        cells: (cells, 9) node numbers, in the order of VTK's biquadratic quadrilateral.
    """

    def __init__(self, grid: Grid, plan: Plan, ruler: Ruler, state: State, read_on: str) -> None:
        self.frame, self.cells = grid.frame, grid.cells
        self._grid, self._plan, self._ruler, self._state = grid, plan, ruler, state
        self._polar = bool(grid.frame.mesh.angles.any())
        along, across = ("uniform", "parabolic") if read_on == "mean" else (read_on, read_on)
        read = partial(grid.read, state.displacements)
        self._local = read(along).real + 1j * read(across).imag
        self._rotation = read("linear").real / grid.sheet.depth
        self._fields = {name: Field(each, ruler) for name, each in self._quantities().items()}

    @property
    def elements(self) -> int:
        """The number of cells."""
        return len(self.cells)

    @property
    def points(self) -> Floats:
        """(nodes, 2) coordinates."""
        return self._grid.points.view(float).reshape(-1, 2)

    @property
    def displacements(self) -> Floats:
        """(nodes, 2) ux and uy."""
        return self._state.displacements.view(float).reshape(-1, 2)

    @cached_property
    def stresses(self) -> dict[str, Floats]:
        """Nodal stresses: "along" and "across" (outward from) the member, "shear", "von_mises"."""
        nodes = self.cells.ravel()
        along, across, shear, lateral = (
            np.bincount(nodes, values) / np.bincount(nodes)
            for values in self._state.stresses.reshape(-1, 4).T
        )
        squares = (along - across) ** 2 + (across - lateral) ** 2 + (lateral - along) ** 2
        equivalent = np.sqrt(squares / 2 + 3 * shear**2)
        return {"along": along, "across": across, "shear": shear, "von_mises": equivalent}

    @property
    def load_widths(self) -> tuple[float, ...]:
        """The lengths of centroid line over which point forces were spread."""
        per_position = self.frame.mesh.lengths.sum() / self._ruler.stations[-1]
        return tuple(2 * patch.reach * per_position for patch in self._plan.patches)

    def field(self, name: str) -> Field:
        """A quantity along the member, by its name."""
        if name not in self._fields:
            raise ModelError(f"unknown field {name!r}: use one of {', '.join(self._fields)}")
        return self._fields[name]

    def reaction(self, at: float, direction: str) -> float:
        """The total of the supports at one place, springs included, on the member."""
        check_direction(direction, self._polar)
        strip, fraction = self._ruler.find(at, "right")
        node = strip + int(fraction)
        if fraction not in (0, 1) or all(held.node != node for held in self.frame.supports):
            raise ModelError(f"there is no support at {float(at):.10g}")
        x, y, couple = self._state.reactions[node].tolist()
        polar = complex(x, y) * cmath.exp(-1j * self._ruler.stations[node])
        named = {"x": x, "y": y, "rotation": couple, "radial": polar.real, "tangential": polar.imag}
        return float(named[direction])

    def is_corner(self, at: float) -> bool:
        """Whether the faces have a corner there at which elasticity gives no finite stress.

        They do where the section or its material jumps, and at a clamp unless ν is 0.
        """
        (before, end), (past, start) = (self._ruler.find(at, side) for side in ("left", "right"))
        if start not in (0, 1):
            return False
        sheet = self._grid.sheet
        clamped = self.frame.mesh.elements[past, int(start)] in self._state.clamps
        if clamped and abs(sheet.poisson[past, 2 * int(start)]) > 1e-9:
            return True
        hinged = (before, 1) in self.frame.releases
        sides = [(v[before, 2 * int(end)], v[past, 2 * int(start)]) for v in sheet[:4]]
        return not hinged and any(abs(a - b) > 1e-5 * max(abs(a), abs(b)) for a, b in sides)

    def magnitudes(self) -> Magnitudes:
        """The largest translation, rotation, force and moment along the member."""
        ends, statics = (np.arange(len(self._local)), np.array([[0.0], [1.0]])), self._state.statics
        arrays = (self._local, self._rotation, statics.force(*ends), statics.moment(*ends))
        return Magnitudes(*(float(np.abs(array).max()) for array in arrays))

    def _quantities(self) -> dict[str, Evaluate]:
        statics, fixed = self._state.statics, self._local * self._grid.tangents
        tabled = {"ux": fixed.real, "uy": fixed.imag, "rotation": self._rotation}
        if self._polar:
            tabled |= {"radial": -self._local.imag, "tangential": self._local.real}
        else:
            tabled |= {"deflection": fixed.imag, "slope": self._rotation}
        return {name: partial(_interpolated, table) for name, table in tabled.items()} | {
            "normal": lambda *at: statics.resolved(*at).real,
            "shear": lambda *at: statics.resolved(*at).imag,
            "moment": statics.moment,
            "stress_inner": self._face_stress(-1),
            "stress_outer": self._face_stress(1),
        }

    def _face_stress(self, side: int) -> Evaluate:
        """The stress along the outer (1) or inner (-1) face.

        A cell's own stress is linear along it, which is crude on a long one. So the cells give
        only the departure from N/A + Mz/I. Where strips meet and nothing jumps, it is taken from
        their middles, since a bent cell's false strain is odd about its middle.
        """
        sheet, statics = self._grid.sheet, self._state.statics

        def of_bar(*at: Any) -> Floats:
            depth, width = _interpolated(sheet.depth, *at), _interpolated(sheet.width, *at)
            forces: Floats = statics.resolved(*at).real + 6 * side * statics.moment(*at) / depth
            return forces / (width * depth)

        strips = np.arange(len(self._local))
        if side > 0:
            cells, nodes = np.searchsorted(self._grid.strips, strips), [0, 1]
        else:
            cells, nodes = np.searchsorted(self._grid.strips, strips, "right") - 1, [3, 2]
        counted = EXTRAPOLATION[::2] @ of_bar(strips, ALONG[:, None])
        start, end = self._state.stresses[cells][:, nodes, 0].T - counted
        smooth = np.flatnonzero(~np.isin(self._ruler.stations, self._plan.marks))
        middles = self.frame.mesh.positions(strips, np.array(0.5))
        between = np.interp(self._ruler.stations[smooth], middles, (start + end) / 2)
        start[smooth] = end[smooth - 1] = between
        departure = np.column_stack([start, (start + end) / 2, end])
        return lambda *at: of_bar(*at) + _interpolated(departure, *at)


def _interpolated(table: Floats, strips: Indices, fractions: Floats) -> Floats:
    values: Floats = (table[strips] * quadratic(fractions)).sum(axis=-1)
    return values
