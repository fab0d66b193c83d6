"""A sampled case as a solid of hexahedra with its real cross-section.

Plane sections stay plane: the fibre at y to the left of the centroid line, whose unit normal is
n, moves by u + θ·y·(i·n). Its stress is linear in y between the two faces' or, under Winkler's
theories, in y/(1 - κy), which is the hyperbolic law.
"""

from collections.abc import Iterator

import numpy as np
import pyvista as pv

from verify.pictures.symbols.bearings import BORE
from verify.results.sampled import Flags, Floats, Indices, Sampled, Sheet, Vectors

_FINE_STATIONS = 12_000
_QUARTERS = np.array([[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]])


def to_mesh(sampled: Sampled, scale: float = 0.0) -> pv.UnstructuredGrid:
    """The whole body, moved by `scale` times its displacement, with every field on its points."""
    mesh = member_mesh(sampled)
    if sampled.layout.rolling:
        parts = (mesh, inner_ring(sampled), rolling_elements(sampled))
        arrays = {name: part[name] for part in parts for name in part.point_data}
        for number, part in enumerate(parts):
            part.cell_data["part"] = np.full(part.n_cells, number)
            for name in arrays.keys() - part.point_data.keys():
                part[name] = np.zeros((part.n_points, *arrays[name].shape[1:]))
        mesh = _joined([part.cast_to_unstructured_grid() for part in parts])
    mesh.points = mesh.points + scale * mesh["displacement"]
    mesh.field_data["scale"] = [scale]
    mesh.set_active_vectors("displacement")
    mesh.set_active_scalars("displacement_size" if sampled.fields else "load")
    return mesh


def member_mesh(sampled: Sampled, thickening: float = 1.0) -> pv.UnstructuredGrid:
    """The undeformed member, its section enlarged by `thickening`."""
    if sampled.sheet:
        return _extruded(sampled.sheet)
    sections = sampled.layout.sections
    hollow = sections.bore.max(axis=1) > 0
    fine = sampled.layout.points.size <= _FINE_STATIONS
    families = (
        (~sections.round, _square(6 if fine else 1, 1)),
        (sections.round & ~hollow, _disc(8 if fine else 2)),
        (hollow, _annulus(32 if fine else 8)),
    )
    return _joined([_swept(sampled, own, *grid, thickening) for own, grid in families if own.any()])


def inner_ring(sampled: Sampled) -> pv.PolyData:
    """The surface of a bearing's inner ring, as wide as the outer one."""
    assert sampled.layout.rolling is not None
    radius, width = sampled.layout.rolling.inner_radius, sampled.layout.sections.width.max()
    face = pv.Disc(center=(0, 0, -width / 2), inner=BORE * radius, outer=radius, c_res=96)
    ring: pv.PolyData = face.extrude((0, 0, width), capping=True)
    return ring


def rolling_elements(sampled: Sampled) -> pv.PolyData:
    """The surfaces of the balls or rollers, with their `load`. Each follows the outer raceway."""
    layout, rolling, sharing = sampled.layout, sampled.layout.rolling, sampled.sharing
    assert rolling is not None
    assert sharing is not None
    radius, sides = rolling.diameter / 2, 32 if len(rolling.angles) <= 40 else 12
    if rolling.length:
        one = pv.Cylinder(
            direction=(0, 0, 1), radius=radius, height=rolling.length, resolution=sides
        )
    else:
        one = pv.Sphere(radius=radius, theta_resolution=sides, phi_resolution=2 * sides // 3)
    one = one.triangulate()
    centres = (rolling.inner_radius + rolling.outer_radius) / 2 * np.exp(1j * rolling.angles)
    nearest = np.abs(layout.points.ravel() - centres[:, None]).argmin(axis=1)
    shifts = one.n_points * np.arange(len(centres))[:, None, None]
    elements = surface_of(
        (one.points + spatial(centres)[:, None]).reshape(-1, 3),
        (one.regular_faces + shifts).reshape(-1, 3),
    )
    elements["load"] = np.repeat(sharing.fe, one.n_points)
    moved = spatial(sampled.displacements.ravel()[nearest])
    elements["displacement"] = np.repeat(moved, one.n_points, axis=0)
    return elements


def spatial(points: Vectors, z: Floats | float = 0.0) -> Floats:
    """Points x + iy as rows of x, y and z."""
    return np.stack(np.broadcast_arrays(points.real, points.imag, z), axis=-1)


def surface_of(points: Floats, faces: Indices) -> pv.PolyData:
    """A surface whose faces all have the same number of corners."""
    surface: pv.PolyData = pv.PolyData.from_regular_faces(points.astype(float), faces.astype(int))
    return surface


def _joined(parts: list[pv.UnstructuredGrid]) -> pv.UnstructuredGrid:
    whole: pv.UnstructuredGrid = pv.merge(parts, merge_points=False) if parts[1:] else parts[0]
    return whole


def _square(across: int, wide: int) -> tuple[Vectors, Indices]:
    """Nodes y + iz from -1 to 1, and quadrilaterals that turn from y to z."""
    nodes = np.linspace(-1, 1, across + 1)[:, None] + 1j * np.linspace(-1, 1, wide + 1)
    n = np.arange(nodes.size).reshape(nodes.shape)
    quads = np.stack([n[:-1, :-1], n[1:, :-1], n[1:, 1:], n[:-1, 1:]], axis=-1)
    return nodes.ravel(), quads.reshape(-1, 4)


def _disc(across: int) -> tuple[Vectors, Indices]:
    """A square grid with its edge pulled onto the unit circle, so that no cell is a wedge."""
    nodes, quads = _square(across, across)
    y, z = nodes.real, nodes.imag
    return y * np.sqrt(1 - z**2 / 2) + 1j * z * np.sqrt(1 - y**2 / 2), quads


def _annulus(sides: int) -> tuple[Vectors, Indices]:
    """Nodes on the unit circle, then as many at half its radius, which stand for the bore."""
    rim, this = np.exp(2j * np.pi * np.arange(sides) / sides), np.arange(sides)
    following = (this + 1) % sides
    return np.append(rim, rim / 2), np.column_stack(
        [this + sides, this, following, following + sides]
    )


def _swept(
    sampled: Sampled, chosen: Flags, nodes: Vectors, quads: Indices, thickening: float
) -> pv.UnstructuredGrid:
    """Carry a section's grid along the chosen elements, which share a station where joined."""
    layout, sections = sampled.layout, sampled.layout.sections
    kept = np.repeat(chosen[:, None], layout.points.shape[1], axis=1)
    kept[:, 0] &= ~layout.joined
    depth, width, bore = (
        size[kept][:, None] for size in (sections.depth, sections.width, sections.bore)
    )
    if bore.any():
        nodes = np.where(np.abs(nodes) > 0.75, nodes, 2 * nodes * bore / depth)
    y, z = nodes.real * depth / 2, nodes.imag * width / 2
    left = 1j * layout.tangents[kept][:, None]
    points = layout.points[kept][:, None] + thickening * y * left
    ends = np.flatnonzero(np.nonzero(kept)[1])[:, None, None] * y.shape[1]
    cells = np.concatenate([ends - y.shape[1] + quads, ends + quads], axis=-1)
    mesh = _hexahedra(spatial(points, thickening * z), cells)
    moved = sampled.displacements[kept][:, None] + 0 * y
    if sampled.fields:
        moved = moved + 1j * sampled.fields["rotation"].fe[kept][:, None] * thickening * y * left
    mesh["displacement"] = spatial(moved).reshape(-1, 3)
    for name, values in _scalars(sampled, kept, y):
        mesh[name] = np.broadcast_to(values, y.shape).ravel()
    return mesh


def _scalars(sampled: Sampled, kept: Flags, y: Floats) -> Iterator[tuple[str, Floats]]:
    layout = sampled.layout
    fields = {name: series.fe[kept][:, None] for name, series in sampled.fields.items()}
    yield "position", layout.positions[kept][:, None]
    if fields:
        yield "displacement_size", np.hypot(fields["ux"], fields["uy"])
    yield from ((name, values) for name, values in fields.items() if "stress" not in name)
    if "stress_outer" in fields:
        bent = layout.curvatures[np.nonzero(kept)[0], None] * ("winkler" in sampled.case.theory)
        half = layout.sections.depth[kept][:, None] / 2
        right, own, left = (fibre / (1 - bent * fibre) for fibre in (-half, y, half))
        outer, inner = fields["stress_outer"], fields["stress_inner"]
        yield "stress", outer + (inner - outer) * (own - right) / (left - right)


def _extruded(sheet: Sheet) -> pv.UnstructuredGrid:
    """Each nine-node cell of a 2D solution as four bricks."""
    count, quads = len(sheet.points), sheet.cells[:, _QUARTERS].reshape(-1, 4)
    corner, first, _, last = sheet.points[quads].T
    clockwise = ((last - corner) / (first - corner)).imag < 0
    quads = np.where(clockwise[:, None], quads[:, ::-1], quads)
    widths = np.zeros(count)
    widths[sheet.cells] = sheet.widths[:, None]
    faces = spatial(sheet.points, np.array([[-0.5], [0.5]]) * widths)
    mesh = _hexahedra(faces, np.hstack([quads, quads + count]))
    moved, stresses = sheet.displacements, sheet.stresses
    mesh["displacement"] = np.tile(spatial(moved), (2, 1))
    scalars = {
        "displacement_size": np.abs(moved),
        "ux": moved.real,
        "uy": moved.imag,
        "stress": stresses["along"],
        "stress_across": stresses["across"],
        "stress_shear": stresses["shear"],
        "von_mises": stresses["von_mises"],
    }
    for name, values in scalars.items():
        mesh[name] = np.tile(values, 2)
    return mesh


def _hexahedra(points: Floats, cells: Indices) -> pv.UnstructuredGrid:
    return pv.UnstructuredGrid(
        {pv.CellType.HEXAHEDRON: cells.reshape(-1, 8)}, points.reshape(-1, 3)
    )
