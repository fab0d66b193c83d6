"""VTK .vtu files. The format has no groups, so whole-number data arrays stand for them."""

import html
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray

from fe.arrays import Flags, Indices
from fe.files.drawing import Drawing, from_meshio, parsing

_BOUNDS = "gmsh:bounding_entities"
_MOST_TAGS = 100
"""An array with more distinct values than this numbers things; it does not group them."""


def read(path: Path) -> Drawing:
    """Read lines, with groups from the point and cell arrays (see `_groups`)."""
    with parsing("VTU"):
        mesh = meshio.vtu.read(str(path))
        cells = {name: np.concatenate(blocks) for name, blocks in mesh.cell_data.items()}
        cell_groups = _groups(cells)
        if "gmsh:physical" in cells:
            cell_groups = _physical(mesh, cells["gmsh:physical"], cell_groups)
        points = {name: np.flatnonzero(flags) for name, flags in _groups(mesh.point_data).items()}
        return from_meshio(mesh, cell_groups, points)


def write(path: Path, drawing: Drawing) -> None:
    """Write each group as an array of its name, 1 for a member and 0 elsewhere."""
    points = _flags(drawing.point_groups, len(drawing.points))
    cells = {name: [on] for name, on in _flags(drawing.line_groups, len(drawing.lines)).items()}
    meshio.vtu.write(str(path), meshio.Mesh(drawing.points, [drawing.block()], points, cells))


def _flags(groups: Mapping[str, Indices], count: int) -> dict[str, NDArray[np.uint8]]:
    """Each group's flags, under a name that is safe in XML, since meshio escapes nothing."""
    return {
        html.escape(name).encode("ascii", "xmlcharrefreplace").decode(): np.isin(
            np.arange(count), group
        ).astype(np.uint8)
        for name, group in groups.items()
    }


def _physical(mesh: Any, numbers: Indices, sets: dict[str, Flags]) -> dict[str, Flags]:
    """The groups of a file converted from Gmsh: by number, and by name where that survives."""
    dimensions = np.concatenate([np.full(len(block), block.dim) for block in mesh.cells])
    tags = sorted(
        {tag for tag in zip(numbers.tolist(), dimensions.tolist(), strict=True) if tag[0]}
    )
    members = {tag: (numbers == tag[0]) & (dimensions == tag[1]) for tag in tags}
    names = {tuple(np.ravel(tag).tolist()): name for name, tag in mesh.field_data.items()}
    if sets.pop(_BOUNDS, None) is not None:
        # meshio has written over some members of each set, so the rest serve only to name a group.
        found = {name: [tag for tag in tags if members[tag][on].any()] for name, on in sets.items()}
        matched = {own[0]: name for name, own in found.items() if len(own) == 1}
        names, sets = (matched if len(matched) == len(sets) else {}) | names, {}
    groups: dict[str, Flags] = {}
    for tag, flags in members.items():
        for name in {str(tag[0]), names.get(tag, str(tag[0]))}:
            groups[name] = groups.get(name, False) | flags
    return sets | groups


def _groups(arrays: Mapping[str, NDArray[Any]]) -> dict[str, Flags]:
    """Read each array as meshio's sets, as flags, or as tags.

    meshio writes the sets a and b as one signed array "a-b" of 0, 1, and -1 for neither. Flags are
    0 and 1, and give one group with the array's name. Other tags give groups such as "part=3".
    """
    groups: dict[str, Flags] = {}
    for name, array in arrays.items():
        if array.size != len(array) or name.startswith("gmsh:") or (array % 1 != 0).any():
            continue
        values, parts = array.ravel(), _set_names(name)
        tags = {int(tag) for tag in np.unique(values)}
        if values.dtype.kind == "i" and tags <= set(range(-1, len(parts))):
            groups |= {part: values == tag for tag, part in enumerate(parts) if tag in tags}
        elif tags <= {0, 1}:
            groups[name] = values == 1
        elif values.dtype.kind != "f" and len(tags) <= _MOST_TAGS:
            groups |= {f"{name}={tag}": values == tag for tag in sorted(tags)}
    return groups


def _set_names(name: str) -> list[str]:
    """The sets in an array's name. meshio 5.3 joins point sets with "a-b" itself: "aa-bb"."""
    pieces = name.split("-")
    count = math.isqrt(len(pieces) - 1) + 1
    first = pieces[0][: len(pieces[0]) // 2]
    last = pieces[-1][: len(pieces[-1]) // 2]
    parts = [first, *pieces[1 : count - 1], last]
    return parts if "-".join(parts).join(parts) == name else pieces
