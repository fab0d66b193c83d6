"""The one call that meshes and solves a member in 2D."""

import math
from collections.abc import Iterable

import numpy as np

from fe.arrays import Floats, Vectors, cross, dot
from fe.elements.gauss import POINTS
from fe.errors import ModelError
from fe.members.member import Member, meshed
from fe.plane.continuum import Continuum
from fe.plane.grid import CELL_COLUMNS, Grid
from fe.plane.holds import Holds
from fe.plane.loading import TO_COLUMNS, Loading, heat_of, loading_of
from fe.plane.material import THEORIES
from fe.plane.solution import PlaneSolution, State
from fe.plane.statics import Statics
from fe.plane.stations import Plan
from fe.plane.system import solve_system
from fe.solving import solve

_LOAD_ON = {"section": "parabolic", "inner": "inner", "outer": "outer"}
_READ_ON = ("mean", "centroid", "inner", "outer")


def solve_plane(
    member: Member,
    theory: str = "plane-stress",
    *,
    halvings: int = 2,
    load_width: float | None = None,
    load_on: str = "section",
    read_on: str = "mean",
    nodes_at: Iterable[float] = (),
) -> PlaneSolution:
    """Solve a beam or ring of rectangular section in "plane-stress" or "plane-strain".

    The first mesh is two cells deep, and each of `halvings` gives four times the cells. A point
    force is spread over `load_width` of the centroid line, by default a tenth of the depth.
    `load_on` is where loads across the member act: through the "section", or on its "inner" or
    "outer" face (a beam's top or bottom). `read_on` is where displacements are read: as the
    section's "mean", on its "centroid", or on either face.
    """
    for word, words in ((theory, THEORIES), (load_on, _LOAD_ON), (read_on, _READ_ON)):
        if word not in words:
            raise ModelError(f"{word!r} is not one of {', '.join(words)}")
    if halvings < 0 or not (load_width is None or 0 < load_width < math.inf):
        raise ModelError("the load's width must be positive, and the halvings not negative")
    plan = Plan(member, load_width, nodes_at)
    # The bar's solver names any mechanism or contradiction, and the sheet has just the same ones.
    solve(member)
    spine, layout = meshed(member, 1, 0, plan.stations(halvings))
    grid = Grid(spine, halvings)
    continuum, holds = Continuum(grid, theory, heat_of(grid.frame)), Holds(grid)
    loading = loading_of(grid, plan, _LOAD_ON[load_on])
    displacements, forces = solve_system(continuum, holds, loading.nodal)
    reactions = _reactions(grid, holds, forces)
    line = loading.line + _bed_load(grid, holds, displacements)
    statics = Statics(grid.frame, reactions, line)
    if layout.axis.closed:
        statics.close(*_cut_open(grid, continuum.cell_forces(displacements), loading, line))
    state = State(
        _without_free_motions(grid, holds, displacements),
        continuum.cell_stresses(displacements),
        reactions,
        statics,
        holds.clamps,
    )
    return PlaneSolution(grid, plan, layout.ruler(), state, read_on)


def _reactions(grid: Grid, holds: Holds, forces: Floats) -> Floats:
    reactions = np.zeros((len(grid.frame.mesh.nodes), 3))
    for (_, _, link), force in zip(holds.each, forces, strict=True):
        if not link.anchor:
            unit = link.direction.real, link.direction.imag, link.turning
            reactions[link.node] += force * np.array(unit)
    return reactions


def _bed_load(grid: Grid, holds: Holds, displacements: Vectors) -> Vectors:
    """The foundation's force per unit ξ, at each strip's Gauss points."""
    outward = (holds.bed @ displacements.view(float)).reshape(-1, 3)
    load: Vectors = holds.bed_stiffness * outward * 1j
    return load * grid.frame.mesh.tangents(slice(None), POINTS).T


def _cut_open(
    grid: Grid, cell_forces: Vectors, loading: Loading, line: Vectors
) -> tuple[int, complex, float]:
    """A strip that no point force is spread on, and the force and moment on its end."""
    if loading.patched.all():
        raise ModelError("the point forces are spread over the whole ring; narrow their width")
    strip = int(np.argmax(grid.frame.mesh.lengths * ~loading.patched))
    end = np.ix_(grid.strips == strip, CELL_COLUMNS == 2)
    forces, arms = cell_forces[end], grid.points[grid.cells[end]] - grid.centres[strip, 2]
    force = forces.sum() - line[strip] @ TO_COLUMNS[:, 2]
    return strip, complex(force), float(cross(arms, forces).sum())


def _without_free_motions(grid: Grid, holds: Holds, displacements: Vectors) -> Vectors:
    """Make the sections' mean displacement orthogonal to each free motion along the member."""
    if not holds.free:
        return displacements
    mean = (
        grid.read(displacements, "uniform").real + 1j * grid.read(displacements, "parabolic").imag
    )
    weights = np.outer(grid.frame.mesh.lengths, TO_COLUMNS.sum(axis=0)).ravel()
    shifts, turns = (np.array(part)[:, None] for part in zip(*holds.free, strict=True))
    modes = shifts + 1j * turns * grid.centres.ravel()
    amounts = np.linalg.solve(
        dot(modes[:, None], modes) @ weights, dot(modes, (mean * grid.tangents).ravel()) @ weights
    )
    remainder: Vectors = displacements - amounts @ (shifts + 1j * turns * grid.points)
    return remainder
