"""VTK .vtu files. The format has no groups, so whole-number data arrays stand for them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray

from fe.arrays import Flags, Indices
from fe.files.drawing import Drawing, from_meshio, parsing

_MOST_TAGS = 100
"""An array with more distinct values than this numbers things; it does not group them."""


def read(path: Path) -> Drawing:
    """Read lines, with groups from the point and cell arrays (see `_groups`)."""
    with parsing("VTU"):
        mesh = meshio.vtu.read(str(path))
        cells = {name: np.concatenate(blocks) for name, blocks in mesh.cell_data.items()}
        cell_groups = _physical(mesh, cells.pop("gmsh:physical", None)) | _groups(cells)
        points = {name: np.flatnonzero(flags) for name, flags in _groups(mesh.point_data).items()}
        return from_meshio(mesh, cell_groups, points)


def write(path: Path, drawing: Drawing) -> None:
    """Write each group as an array of its name, 1 for a member and 0 elsewhere."""
    mesh = meshio.Mesh(
        drawing.points,
        [drawing.block()],
        point_data={k: _flags(v, len(drawing.points)) for k, v in drawing.point_groups.items()},
        cell_data={k: [_flags(v, len(drawing.lines))] for k, v in drawing.line_groups.items()},
    )
    meshio.vtu.write(str(path), mesh)


def _flags(group: Indices, count: int) -> NDArray[np.uint8]:
    return np.isin(np.arange(count), group).astype(np.uint8)


def _physical(mesh: Any, numbers: Indices | None) -> dict[str, Flags]:
    """The groups of a file converted from Gmsh, named by its field data or else by number."""
    if numbers is None:
        return {}
    dimensions = np.concatenate([np.full(len(block), block.dim) for block in mesh.cells])
    names = {tuple(np.ravel(tag).tolist()): name for name, tag in mesh.field_data.items()}
    groups: dict[str, Flags] = {}
    for tag in sorted(set(zip(numbers.tolist(), dimensions.tolist(), strict=True))):
        if tag[0]:
            name = names.get(tag, str(tag[0]))
            groups[name] = groups.get(name, False) | (numbers == tag[0]) & (dimensions == tag[1])
    return groups


def _groups(arrays: Mapping[str, NDArray[Any]]) -> dict[str, Flags]:
    """Read each array as flags, as meshio's sets, or as tags.

    Flags are 0 and 1, and give one group with the array's name. meshio writes the sets a and b as
    one signed array "a-b" of 0, 1, and -1 for neither. Other tags give groups such as "part=3".
    """
    groups = {}
    for name, array in arrays.items():
        if array.size != len(array) or name.startswith("gmsh:") or (array % 1 != 0).any():
            continue
        values = array.ravel()
        tags, parts = {int(tag) for tag in np.unique(values)}, name.split("-")
        signed = values.dtype.kind == "i"
        if signed and tags - {-1} == set(range(len(parts))):
            groups |= {part: values == tag for tag, part in enumerate(parts)}
        elif tags <= {0, 1}:
            groups[name] = values == 1
        elif values.dtype.kind != "f" and len(tags) <= _MOST_TAGS:
            groups |= {f"{name}={tag}": values == tag for tag in sorted(tags)}
    return groups
