"""A scene as a finished picture.

VTK's own text drops Greek letters, so OpenGL draws the solids alone, and Matplotlib sets the
title, the notes and the colour bar round them.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain

import numpy as np
import pyvista as pv
from matplotlib import cm, colors, ticker
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Affine2D
from PIL import Image

from verify.pictures import lettering, palette
from verify.pictures.canvas import MARGIN, WIDTH, box, key, page, raster, write
from verify.pictures.solid import rendering
from verify.pictures.solid.graphics import graphics
from verify.pictures.solid.rendering import View
from verify.pictures.solid.scene import Scene
from verify.pictures.symbols.marks import bounds
from verify.pictures.words import wrapped
from verify.typography import amount

_ROOM = 7.6 + 4.7j
"""The most inches that the solids take, across and up."""

_FOOT = 1.0


@dataclass(frozen=True)
class Studio:
    """Makes stills on one plotter, since opening one costs more than a picture. None: no OpenGL."""

    plotter: pv.Plotter | None

    def stills(
        self, scenes: Sequence[Scene], dots_per_inch: int, headed: bool = True
    ) -> Iterator[Image.Image]:
        """A picture of each scene, all framed alike. Call this in `styled()`."""
        view = _view_of(scenes[0]) if self.plotter else View(0)
        contents = [scene.contents() for scene in scenes]
        low, high = view.corners(contents)
        inch = max((high - low).real / _ROOM.real, (high - low).imag / _ROOM.imag)
        labels = [one.labels(inch, -view.lean * one.front) for one in contents]
        low, high = bounds(np.array([low, high, *lettering.corners(chain(*labels))]))
        pad = 0.08 * inch * (1 + 1j)
        low, high = low - pad, high + pad
        inch = max(inch, (high - low).real / WIDTH)
        inches = (high - low) / inch
        size = round(inches.real * dots_per_inch), round(inches.imag * dots_per_inch)
        for scene, own, its_labels in zip(scenes, contents, labels, strict=True):
            image = rendering.photograph(
                self.plotter, own, scene.colouring, view, (low, high), size
            )
            figure = _framed(scene, inches.imag, headed)
            figure.set_dpi(dots_per_inch)
            corner = complex((WIDTH - inches.real) / 2, _FOOT)
            origin = corner - low / inch
            to_inches = Affine2D().scale(1 / inch).translate(origin.real, origin.imag)
            lettering.letter(figure, its_labels, to_inches + figure.dpi_scale_trans)
            lettered = raster(figure)
            whole = Image.new("RGBA", lettered.size, "white")
            left, top = corner.real, figure.get_figheight() - (corner + inches).imag
            whole.paste(image, (round(left * dots_per_inch), round(top * dots_per_inch)))
            yield Image.alpha_composite(whole, lettered).convert("RGB")


@contextmanager
def studio() -> Iterator[Studio]:
    """A studio that renders off screen if it can, and draws flat if it cannot."""
    if graphics().renders:
        with rendering.opened() as plotter:
            yield Studio(plotter)
    else:
        yield Studio(None)


def _view_of(scene: Scene) -> View:
    """A wide body is seen more nearly square on, or its sides would hide the rest."""
    layout = scene.sampled.layout
    slant = min(0.42, 0.07 * layout.size / layout.sections.width.max())
    return View(slant * (0.8 + 0.6j))


def _framed(scene: Scene, height: float, headed: bool) -> Figure:
    """The heading, and at the foot the colour bar, the key to the lines and any remarks."""
    sampled, colouring = scene.sampled, scene.colouring
    title, warnings = (sampled.case.title, sampled.alerts) if headed else ("", ())
    figure = page(_FOOT + height, title, scene.subtitle, warnings)
    figure.patch.set_alpha(0)
    bar = figure.colorbar(
        cm.ScalarMappable(colors.Normalize(colouring.low, colouring.high), colouring.colours),
        figure.add_axes(box(figure, MARGIN + 0.2, 0.42, 4.0, 0.15)),
        orientation="horizontal",
        ticks=ticker.MaxNLocator(5),
        format=ticker.FuncFormatter(lambda value, _: amount(value)),
        extend=("both" if colouring.low else "max") if colouring.clipped else "neither",
    )
    bar.ax.spines[:].set_visible(False)
    write(figure, MARGIN + 0.2, 0.66, f"{colouring.label}, by FE: {colouring.extremes}")
    lines = [Line2D([], [], color=colour, label=meaning) for colour, meaning in scene.key]
    key(figure, 5.3 + 0.58j, lines)
    remarks = wrapped(" ".join(scene.remarks), WIDTH - 5.35 - MARGIN, 7.5)
    write(figure, 5.35, 0.54, remarks, size=7.5, color=palette.MUTED, va="top")
    return figure
