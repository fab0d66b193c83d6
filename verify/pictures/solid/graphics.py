"""Whether this machine can render with OpenGL, and whether it has a screen.

VTK does not raise where there is no OpenGL: the process dies. So another process tries first.
"""

import subprocess
import sys
from functools import cache
from typing import NamedTuple

NO_OPENGL = (
    "OpenGL is not available, so the deformed shape is drawn flat. For pictures in 3D install "
    "EGL or OSMesa: on Debian or Ubuntu, `apt install libegl1 libgl1-mesa-dri` or "
    "`apt install libosmesa6`."
)

_PROBE = """
import sys
if sys.platform != "win32":
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
import vtkmodules.vtkRenderingOpenGL2
from vtkmodules.vtkRenderingCore import vtkRenderWindow
window = vtkRenderWindow()
window.SetOffScreenRendering(1)
window.Render()
print(window.GetClassName() if window.SupportsOpenGL() else "")
"""
_OFF_SCREEN = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
_PATIENCE = 60


class Graphics(NamedTuple):
    """What VTK can do here."""

    renders: bool
    has_screen: bool


@cache
def graphics() -> Graphics:
    """Found once, in about half a second."""
    try:
        probe = subprocess.run(
            [sys.executable, "-P", "-c", _PROBE],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PATIENCE,
            check=True,
        )
    except (subprocess.SubprocessError, OSError):
        return Graphics(False, False)
    window = probe.stdout.strip().rpartition("\n")[2]
    renders = window.startswith("vtk")
    return Graphics(renders, renders and window not in _OFF_SCREEN)
