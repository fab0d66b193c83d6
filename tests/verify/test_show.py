"""`bendcheck show`: off screen, in a window, and on a machine with no OpenGL."""

import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import verify
from verify.pictures import showing
from verify.pictures.solid.graphics import Graphics, graphics

LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's loader and X")

IN_A_WINDOW = """
import sys, pyvista, verify

def drag_the_slider(plotter, **options):
    assert plotter.render_window.GetClassName() == "vtkXOpenGLRenderWindow"
    (slider,) = plotter.widgets.slider_widgets
    for scale in (0, 30):
        slider.GetRepresentation().SetValue(scale)
        slider.InvokeEvent("InteractionEvent")
        print(plotter.actors["member"].bounds.y_max)
    wait(plotter, interactive=False, **options)

wait, pyvista.Plotter.show = pyvista.Plotter.show, drag_the_slider
assert verify.show(sys.argv[1]).file is None
"""

WITHOUT_OPENGL = """
import sys
from verify.cli import main

for out in ("ring.png", "ring.html", "ring.vtu"):
    assert main(["show", sys.argv[1], "--out", out]) == 0
assert main(["check", sys.argv[1], "--report", "report.html"]) == 0
"""


def lacking(what):
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what} is needed in CI")
    pytest.skip(f"{what} is not installed")


def share_near(image, colour):
    gaps = np.abs(np.asarray(image.convert("RGB"), dtype=int) - colour).max(axis=-1)
    return (gaps < 40).mean()


def body_of(image):
    """The picture without its heading, and without the colour bar at its foot."""
    return image.crop((0, image.height // 8, image.width, 5 * image.height // 6))


def test_with_no_display_a_picture_is_made_off_screen(examples, bendcheck, tmp_path, monkeypatch):
    if not graphics().renders:
        lacking("OpenGL")
    for module in (showing, sys.modules[graphics.__module__]):
        monkeypatch.setattr(module, "graphics", lambda: Graphics(True, False))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ring.png").write_text("the user's own")
    run = bendcheck("show", examples / "ring.toml", "--color", "Moment")
    assert (run.status, run.err) == (0, "")
    assert "no display" in run.out
    assert run.out.endswith("ring-2.png\n")
    assert (tmp_path / "ring.png").read_text() == "the user's own"
    with Image.open("ring-2.png") as image:
        body = body_of(image)
    # The moment is most negative, and so deep blue, under the forces and not at the sides.
    sides = body.crop((0, 2 * body.height // 5, body.width, 3 * body.height // 5))
    assert share_near(body, (59, 76, 192)) > 1e-3
    assert share_near(sides, (59, 76, 192)) == 0


def test_a_film_shows_the_balls_passing(examples, tmp_path, monkeypatch):
    monkeypatch.setattr(showing, "_FRAMES", 3)
    places = []
    with Image.open(verify.show(examples / "bearing.toml", tmp_path / "pass.gif").file) as film:
        assert film.n_frames == 3
        for frame in range(3):
            film.seek(frame)
            red, green, blue = np.asarray(body_of(film).convert("RGB"), dtype=int).T
            places.append((red > green + 30) & (green > blue + 30))
    assert all(place.mean() > 0.01 for place in places)
    assert (places[0] ^ places[1]).sum() > 0.5 * places[0].sum()


@LINUX
def test_a_window_s_slider_sets_the_scale(examples):
    if not shutil.which("xvfb-run"):
        lacking("xvfb")
    command = ["xvfb-run", "-a", sys.executable, "-c", IN_A_WINDOW, examples / "ring.toml"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    (sinking,) = verify.solve(examples / "ring.toml", "uy(90 deg)").results
    tops = [float(top) for top in run.stdout.split()]
    assert tops == pytest.approx([52, 52 + 30 * sinking.analytic], rel=0.01)


@LINUX
def test_with_no_opengl_nothing_crashes(examples, tmp_path):
    """Empty files shadow the libraries, so that VTK really fails to load them."""
    hidden = tmp_path / "hidden"
    hidden.mkdir()
    for library in ("EGL", "GL", "OSMesa"):
        for version in ("", ".1", ".6", ".8"):
            (hidden / f"lib{library}.so{version}").touch()
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    run = subprocess.run(
        [sys.executable, "-c", WITHOUT_OPENGL, examples / "ring.toml"],
        cwd=tmp_path,
        env=environment | {"LD_LIBRARY_PATH": str(hidden)},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert run.returncode == 0, run.stderr
    (message,) = run.stderr.splitlines()
    assert "libosmesa6" in message
    with Image.open(tmp_path / "ring.png") as image:
        assert share_near(body_of(image), (253, 231, 37)) > 1e-3
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "libosmesa6" in report
    assert report.count("data:image/") == 3


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--out", "a.png", "--color", "momnet"], 'did you mean "moment"'),
        (["--out", "a.png", "--color", "stress"], "needs the `section`"),
        (["--out", "a.png", "--color", "load"], "has no element load"),
        (["--out", "a.png", "--scale", "nan"], "scale: nan"),
        (["--out", "a.png", "--scale", "1e9"], "30 would suit"),
        (["--out", "a.stl"], ".png, .gif, .html, .vtu"),
        (["--out", "missing/a.png"], "does not exist"),
    ],
)
def test_bad_options_are_refused(options, cause, examples, bendcheck, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = bendcheck("show", examples / "beam.toml", *options)
    assert run.status == 2
    assert cause in run.err
    assert not list(tmp_path.iterdir())
