"""A scene in a window, with a slider for the scale of the displacement."""

from dataclasses import replace

import numpy as np
import pyvista as pv
from matplotlib import font_manager

from verify.pictures import palette
from verify.pictures.solid import rendering
from verify.pictures.solid.mesh import spatial
from verify.pictures.solid.scene import Contents, Scene
from verify.pictures.words import plain

_SIZE = 1200, 800


def open_window(scene: Scene) -> None:
    """Return when the user closes it."""
    with rendering.opened(off_screen=False) as plotter:
        furnish(plotter, scene)
        plotter.show(title=plain(f"bendcheck: {scene.sampled.case.title}"))


def furnish(plotter: pv.Plotter, scene: Scene) -> None:
    """Fill a plotter with the scene, its texts, a colour bar and the slider."""
    # VTK's own font has no Greek letters.
    font = font_manager.findfont("DejaVu Sans")
    points = scene.sampled.layout.points
    inch = float(max(np.ptp(points.real) / 7.5, np.ptp(points.imag) / 4))

    def draw(scale: float) -> None:
        contents = scene.contents(scale)
        rendering.fill(plotter, contents, scene.colouring)
        _add_notes(plotter, contents, font, inch)
        key = [
            f"{name} line: {meaning}"
            for name, (_, meaning) in zip(("grey", "black"), scene.key, strict=False)
        ]
        lines = [
            scene.sampled.case.title,
            replace(scene, scale=float(f"{scale:.3g}")).subtitle,
            "; ".join(key),
            *scene.remarks,
        ]
        heading = plotter.add_text(
            _literal("\n".join(filter(None, lines))),
            position=(0.02, 0.98),
            viewport=True,
            font_size=9,
            font_file=font,
            color=palette.INK,
            name="heading",
            render=False,
        )
        heading.prop.justification_vertical = "top"

    plotter.window_size = list(_SIZE)
    draw(scene.scale)
    rendering.turn_toward(plotter)
    coloured = plotter.actors["elements" if scene.colouring.array == "load" else "member"]
    bar = plotter.add_scalar_bar(
        f"{scene.colouring.label}\n",
        mapper=coloured.mapper,
        position_x=0.06,
        position_y=0.03,
        width=0.45,
        height=0.11,
        fmt="{:.3g}",
        title_font_size=16,
        label_font_size=14,
    )
    for text in (bar.GetTitleTextProperty(), bar.GetLabelTextProperty()):
        text.SetFontFamily(pv._vtk.VTK_FONT_FILE)
        text.SetFontFile(font)
    if scene.sampled.fields:
        plotter.add_slider_widget(
            draw,
            rng=(0, 3 * scene.scale or 1),
            value=scene.scale,
            title="displacement scale",
            pointa=(0.64, 0.09),
            pointb=(0.95, 0.09),
            style="modern",
            interaction_event="always",
            title_height=0.02,
            slider_width=0.02,
            tube_width=0.008,
        )


def _add_notes(plotter: pv.Plotter, contents: Contents, font: str, inch: float) -> None:
    if labels := contents.labels(inch):
        plotter.add_point_labels(
            spatial(np.array([label.middle for label in labels]), contents.front),
            [_literal(label.note.text) for label in labels],
            font_file=font,
            font_size=13,
            bold=False,
            justification_horizontal="center",
            justification_vertical="center",
            text_color=palette.INK,
            shape=None,
            show_points=False,
            always_visible=True,
            name="notes",
            reset_camera=False,
            render=False,
        )


def _literal(text: str) -> str:
    """VTK typesets what stands between dollar signs, and splits columns at a bar."""
    return plain(text).replace("$", "\\$").replace("|", "¦")
