"""Reading and writing a mesh, in the format that the file's name gives."""

import importlib
import os
from pathlib import Path
from types import ModuleType

import numpy as np

from fe.errors import ModelError
from fe.files.drawing import NO_MIDDLE, Drawing
from fe.files.tidying import tidied
from fe.mesh import Mesh

# Modules by name, so that meshio is loaded only when a file needs it.
_FORMATS = {".msh": "fe.files.gmsh", ".inp": "fe.files.abaqus", ".vtu": "fe.files.vtu"}
_LARGEST_FILE = 200_000_000


def read_mesh(path: str | os.PathLike[str]) -> Mesh:
    """Read a connected plane mesh of lines from a Gmsh .msh, Abaqus .inp or .vtu file.

    A 3-node line becomes the circular arc through its nodes. Repeated elements and unused nodes
    are dropped, and the elements are put in walking order (see `fe.files.walking`), so nothing
    depends on their order or direction in the file. A ModelError says why a file cannot be used.
    """
    file = Path(path)
    try:
        module = _format(file)
        if not file.is_file():
            raise ModelError("there is no such file")
        if file.stat().st_size > _LARGEST_FILE:
            raise ModelError(f"it is larger than the limit of {_LARGEST_FILE // 10**6} MB")
        if not file.read_bytes().strip():
            raise ModelError("it is empty")
        return tidied(module.read(file))
    except OSError as error:
        raise ModelError(f"{file.name}: cannot read it: {error.strerror}") from error
    except ModelError as error:
        raise ModelError(f"{file.name}: {error}") from error.__cause__


def write_mesh(path: str | os.PathLike[str], mesh: Mesh) -> None:
    """Write a mesh with its groups. If any element is an arc, all are written as 3-node lines."""
    file = Path(path)
    try:
        module = _format(file)
    except ModelError as error:
        raise ModelError(f"{file.name}: {error}") from None
    points, middles = mesh.points, np.full(len(mesh.elements), NO_MIDDLE)
    if mesh.angles.any():
        middles = len(points) + np.arange(len(middles))
        points = np.append(points, mesh.locate(slice(None), np.array(0.5)))
    drawing = Drawing(
        np.column_stack([points.real, points.imag, np.zeros(len(points))]),
        np.column_stack([mesh.elements, middles]),
        {name: group for name, group in mesh.node_groups.items() if len(group)},
        {name: group for name, group in mesh.element_groups.items() if len(group)},
    )
    module.write(file, drawing)


def _format(file: Path) -> ModuleType:
    if file.suffix.lower() not in _FORMATS:
        raise ModelError("a mesh file's name must end in .msh (Gmsh), .inp (Abaqus) or .vtu")
    return importlib.import_module(_FORMATS[file.suffix.lower()])
