"""Look at a scene's pieces from one side: through OpenGL, or without it as flat polygons."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import pyvista as pv
from matplotlib import colors
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from PIL import Image

from verify.pictures.canvas import raster
from verify.pictures.solid.colouring import Colouring
from verify.pictures.solid.mesh import spatial
from verify.pictures.solid.scene import Contents
from verify.pictures.symbols.marks import bounds
from verify.results.sampled import Floats, Vectors

_OVERSAMPLING = 2


@dataclass(frozen=True)
class View:
    """An oblique projection: the member's plane keeps its true shape, and depth runs along `lean`.

    A turned camera would tilt a level beam and skew a ring, as if the load had done it.
    """

    lean: complex

    def project(self, points: Floats) -> Vectors:
        """Where points are seen, as x + iy."""
        seen: Vectors = np.asarray(points) @ np.array([1, 1j, -self.lean])
        return seen

    def corners(self, contents: Iterable[Contents]) -> tuple[complex, complex]:
        """The lower left and upper right of what is seen of all these."""
        surfaces = (piece.surface for one in contents for piece in one.pieces.values())
        return bounds(np.concatenate([self.project(surface.points) for surface in surfaces]))


@contextmanager
def opened(off_screen: bool = True) -> Iterator[pv.Plotter]:
    """A plotter in one style. VTK is kept quiet while it tries one kind of window after another."""
    theme = pv.themes.DocumentTheme()
    theme.multi_samples = 1 if off_screen else 8
    with pv.vtk_verbosity("off"):
        plotter = pv.Plotter(off_screen=off_screen, theme=theme, lighting="none", notebook=False)
        try:
            lamp = pv.Light(position=(0.15, 0.4, 1.0), light_type="camera light")
            plotter.add_light(lamp)
            plotter.enable_parallel_projection()
            yield plotter
        finally:
            plotter.close()


def fill(
    plotter: pv.Plotter, contents: Contents, colouring: Colouring, view: View | None = None
) -> None:
    """Add the pieces, each in place of any earlier one of its name, and slanted for any `view`."""
    for name, piece in contents.pieces.items():
        paint = (
            {"color": piece.colour}
            if piece.colour
            else {
                "scalars": "values",
                "cmap": colouring.colours,
                "clim": (colouring.low, colouring.high),
            }
        )
        surface = piece.surface.compute_normals(
            cell_normals=False, split_vertices=True, feature_angle=35
        )
        if view:
            surface.points = spatial(view.project(surface.points), surface.points[:, 2])
        actor = plotter.add_mesh(
            surface,
            name=name,
            opacity=piece.opacity,
            ambient=0.56,
            diffuse=0.48,
            show_scalar_bar=False,
            reset_camera=False,
            render=False,
            **paint,
        )
        actor.prop.interpolation = "gouraud"


def turn_toward(plotter: pv.Plotter) -> None:
    """The first view of a scene that the user can turn: all of it, from a little above."""
    ends, middle = np.reshape(plotter.bounds, (3, 2)), np.array(plotter.center)
    width, height, depth = np.ptp(ends, axis=1)
    half = 0.72 * max(height + 0.3 * depth, (width + 0.3 * depth) / 1.7)
    toward = np.array([0.12, 0.2, 1.0]) * (
        half / np.tan(np.radians(plotter.camera.view_angle / 2)) + depth / 2
    )
    _aim(plotter, middle + toward, middle, half)


def photograph(
    plotter: pv.Plotter | None,
    contents: Contents,
    colouring: Colouring,
    view: View,
    corners: tuple[complex, complex],
    size: tuple[int, int],
) -> Image.Image:
    """The box between `corners` as an image of `size` pixels. With no plotter it is drawn flat."""
    if plotter is None:
        return _flat(contents, colouring, corners, size)
    plotter.clear_actors()
    plotter.window_size = [_OVERSAMPLING * pixels for pixels in size]
    fill(plotter, contents, colouring, view)
    low, high = corners
    middle = np.array((low + high) / 2)
    _aim(plotter, spatial(middle, 20 * abs(high - low)), spatial(middle), (high - low).imag / 2)
    plotter.render()
    return Image.fromarray(np.asarray(plotter.screenshot())).reduce(_OVERSAMPLING)


def _aim(plotter: pv.Plotter, eye: Floats, focus: Floats, half_height: float) -> None:
    plotter.camera_position = np.array([eye, focus, (0, 1, 0)]).tolist()
    plotter.camera.parallel_scale = half_height
    plotter.renderer.ResetCameraClippingRange()


def _flat(
    contents: Contents,
    colouring: Colouring,
    corners: tuple[complex, complex],
    size: tuple[int, int],
) -> Image.Image:
    """Seen square on, with the farthest triangles painted first."""
    triangles, paints = [], []
    shade = colors.Normalize(colouring.low, colouring.high)
    for piece in contents.pieces.values():
        surface = piece.surface.triangulate()
        faces = surface.regular_faces
        triangles.append(np.asarray(surface.points)[faces])
        if piece.colour:
            paints.append(np.tile(colors.to_rgba(piece.colour, piece.opacity), (len(faces), 1)))
        else:
            paints.append(colouring.colours(shade(surface["values"][faces].mean(axis=1))))
    points, (low, high) = np.concatenate(triangles), corners
    first, second, third = (points[..., 0] + 1j * points[..., 1]).T
    facing = np.abs(((second - first).conj() * (third - first)).imag) > 1e-12 * abs(high - low) ** 2
    order = np.flatnonzero(facing)[np.argsort(points[facing, :, 2].max(axis=1), kind="stable")]
    figure = Figure(figsize=(size[0] / 100, size[1] / 100), dpi=200)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(low.real, high.real), ylim=(low.imag, high.imag))
    axes.set_axis_off()
    # Smoothed edges would show as a web of seams.
    polygons = PolyCollection(list(points[order, :, :2]), linewidths=0, antialiased=False)
    polygons.set(facecolor=np.concatenate(paints)[order])
    axes.add_collection(polygons, autolim=False)
    return raster(figure).convert("RGB").resize(size, Image.Resampling.BICUBIC)
