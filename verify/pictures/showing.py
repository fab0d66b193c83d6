"""The deformed body in three dimensions: in a window, or in a file."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from verify.case import Case, as_case
from verify.errors import CaseError
from verify.files import check_output, replacing
from verify.pictures.solid.graphics import graphics
from verify.progress import Progress, silent
from verify.results.drawn import Drawn
from verify.results.sampled import Sampled
from verify.results.solved import Solved

if TYPE_CHECKING:
    import pyvista

    from verify.pictures.solid.scene import Scene

RENDERED = (".png", ".gif")
"""The kinds of file that are drawn flat where there is no OpenGL."""

_KINDS = (*RENDERED, ".html", ".vtu")
_FRAMES = 24
_LOADING_FRAMES = 11
_FRAME_MILLISECONDS = 70
_FILM_DOTS_PER_INCH = 100


def show(
    case: Case | Solved | str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    color: str | None = None,
    scale: float | None = None,
    progress: Progress = silent,
) -> Drawn:
    """Show the deformed body in a window, or write it to `out`: .png, .gif, .html or .vtu.

    `color` names a field, and `scale` multiplies the displacement. With no screen and no `out`,
    a PNG is written to the current folder.
    """
    from verify.field_sampling import sample, sample_ball_pass

    case = case.case if isinstance(case, Solved) else as_case(case)
    _check_scale(scale)
    if out is None and graphics().has_screen:
        from verify.pictures.solid.window import open_window

        sampled = sample(case)
        open_window(scenes_of([sampled], color, scale)[0])
        return Drawn.of(None, sampled)
    path = _unused_name(case) if out is None else Path(out)
    kind = path.suffix.lower()
    if kind not in _KINDS:
        raise CaseError(f"{path}: show writes {', '.join(_KINDS)}; end the name with one")
    check_output(path, case.inputs)
    rolls = kind == ".gif" and case.kind == "bearing"
    frames = sample_ball_pass(case, _FRAMES) if rolls else [sample(case)]
    scenes = scenes_of(frames, color, scale)
    with replacing(path, case.inputs) as scratch:
        if kind == ".vtu":
            _write_mesh(scenes[0], scale or 0.0, scratch)
        else:
            _WRITERS[kind](scenes, scratch, progress)
    return Drawn.of(path, *frames)


def mesh_of(case: Case, scale: float) -> "pyvista.UnstructuredGrid":
    """The solved body as a PyVista mesh."""
    from verify.field_sampling import sample
    from verify.pictures.solid.mesh import to_mesh

    _check_scale(scale)
    return to_mesh(sample(case), scale)


def scenes_of(frames: Sequence[Sampled], color: str | None, scale: float | None) -> list["Scene"]:
    """A scene for each frame, all with the same colours and scales."""
    from verify.pictures.solid.colouring import colouring_of
    from verify.pictures.solid.scales import check_drawable, drawn_scale
    from verify.pictures.solid.scene import Scene

    colouring, factor = colouring_of(frames, color), drawn_scale(frames) if scale is None else scale
    check_drawable(frames[0], factor)
    peak = max(float(frame.sharing.fe.max()) if frame.sharing else 0.0 for frame in frames)
    return [Scene(frame, colouring, factor, peak or 1.0) for frame in frames]


def _check_scale(scale: float | None) -> None:
    if scale is not None and not 0 <= scale < math.inf:
        raise CaseError(f"scale: {scale:g} is not a factor of zero or more")


def _unused_name(case: Case) -> Path:
    """A file that the user did not name must not replace one of theirs."""
    stem = case.path.stem if case.path else case.kind
    path, number = Path(f"{stem}.png"), 1
    while path.exists():
        number += 1
        path = Path(f"{stem}-{number}.png")
    return path


def _write_mesh(scene: "Scene", scale: float, path: Path) -> None:
    from verify.pictures.solid.mesh import to_mesh

    mesh = to_mesh(scene.sampled, scale)
    mesh.set_active_scalars(scene.colouring.array)
    mesh.save(lower := path.with_suffix(".vtu"))
    lower.replace(path)


def _write_still(scenes: Sequence["Scene"], path: Path, progress: Progress) -> None:
    from verify.pictures.canvas import DOTS_PER_INCH, styled
    from verify.pictures.solid.stills import studio

    with styled(), studio() as camera:
        (image,) = camera.stills(scenes, DOTS_PER_INCH)
    image.save(path, "PNG", optimize=True)


def _write_film(scenes: Sequence["Scene"], path: Path, progress: Progress) -> None:
    """A bearing's elements pass under its race; on anything else the load comes on and goes off."""
    from PIL import Image

    from verify.pictures.canvas import styled
    from verify.pictures.solid.stills import studio

    turns = (step / (_LOADING_FRAMES - 1) for step in range(_LOADING_FRAMES))
    loading = [replace(scenes[0], share=math.cos(turn * math.pi / 2) ** 2) for turn in turns]
    shots, images = scenes if scenes[1:] else loading, list[Image.Image]()
    with styled(), studio() as camera:
        for image in camera.stills(shots, _FILM_DOTS_PER_INCH):
            # All frames take the first one's palette, or what stands still would flicker.
            colours = images[0] if images else image.quantize(256, Image.Quantize.MEDIANCUT)
            images.append(image.quantize(palette=colours, dither=Image.Dither.NONE))
            progress(len(images), len(shots))
    first, *rest = images if scenes[1:] else images + images[-2:0:-1]
    first.save(path, "GIF", save_all=True, append_images=rest, duration=_FRAME_MILLISECONDS, loop=0)


def _write_page(scenes: Sequence["Scene"], path: Path, progress: Progress) -> None:
    from verify.pictures.solid.webpage import webpage

    path.write_text(webpage(scenes[0]), encoding="utf-8")


_WRITERS: dict[str, Callable[[Sequence["Scene"], Path, Progress], None]] = {
    ".png": _write_still,
    ".gif": _write_film,
    ".html": _write_page,
}
