"""A scene as one HTML file that can be turned and zoomed, on the vtk.js viewer that trame ships.

PyVista's own export starts a server and leaves it running, drops all text, and gives a page that
fetches icons. So the scene is serialised directly, and its texts are laid over it as HTML.
"""

import io
import json
import re
import zipfile

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.colors import to_hex
from trame_vtk.modules.vtk import serializers
from trame_vtk.tools.vtksz2html import write_html

from verify.pictures.solid import rendering
from verify.pictures.solid.scene import Contents, Scene
from verify.pictures.symbols.marks import Note
from verify.typography import amount

_ICONS = re.compile(r"https://kitware\.github\.io/vtk-js/icon/[^`'\"]*")


def webpage(scene: Scene) -> str:
    """The whole page. Making it needs no OpenGL."""
    contents, viewer = scene.contents(), io.StringIO()
    write_html(_archive(scene, contents), viewer)
    scripts = viewer.getvalue().partition("<body>")[2].rpartition("</body>")[0]
    colouring = scene.colouring
    environment = Environment(
        loader=PackageLoader(__package__, "."), autoescape=True, undefined=StrictUndefined
    )
    return environment.get_template("webpage.html").render(
        scene=scene,
        scripts=_ICONS.sub("data:,", scripts),
        ramp=[to_hex(colour) for colour in colouring.colours(np.linspace(0, 1, 17))],
        ticks=[amount(value, digits=3) for value in np.linspace(colouring.low, colouring.high, 5)],
        notes=list(
            dict.fromkeys(
                mark.text for mark in contents.marks if isinstance(mark, Note) and mark.text
            )
        ),
    )


def _archive(scene: Scene, contents: Contents) -> bytes:
    """The scene in the zipped form that the viewer reads."""
    serializers.initialize_serializers()
    context = serializers.SynchronizationContext()
    with rendering.opened() as plotter:
        rendering.fill(plotter, contents, scene.colouring)
        rendering.turn_toward(plotter)
        state = serializers.serialize(None, plotter.render_window, "1", context, 1)
        hashes = {
            entry["hash"]: entry | {"content": context.get_cached_data_array(entry["hash"], False)}
            for entry in serializers.extract_array_hash(state)
        }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("index.json", json.dumps({"hashes": hashes, "scene": state}))
    return stream.getvalue()
