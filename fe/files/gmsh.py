"""Gmsh .msh files, 2.2 and 4.1, text and binary.

meshio reads the nodes and elements. The groups are read here, because meshio loses those that
have no name, share a name or list a curve backwards, and fails on a file in which only some
entities belong to one.
"""

import re
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

import meshio
import numpy as np

from fe.arrays import Flags, Indices
from fe.errors import ModelError
from fe.files.drawing import Drawing, decoded, from_meshio, parsing
from fe.files.gmsh_sections import Tag, check, cut, physical_numbers


def read(path: Path) -> Drawing:
    """Read nodes, lines and physical groups. A group without a name goes by its number."""
    with parsing("Gmsh"):
        raw = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        version, binary, _ = cut(raw, b"MeshFormat")[0].split()[:3]
        if not version.startswith(b"2") and version != b"4.1":
            raise ModelError(f"it is in Gmsh format {decoded(version)}; save it as 2.2 or 4.1")
        listed, raw = cut(raw, b"PhysicalNames")
        entities, raw = cut(raw, b"Entities")
        check(raw, version.startswith(b"2"), binary == b"1")
        with tempfile.TemporaryDirectory() as folder:
            bare = Path(folder, "bare.msh")
            bare.write_bytes(raw)
            mesh = meshio.gmsh.read(bare)
        names = {
            (int(dimension), int(number)): decoded(name)
            for dimension, number, name in re.findall(rb'(\d+)\s+(\d+)\s+"(.*)"', listed)
        }
        groups: dict[str, Flags] = {}
        for tag, flags in _members(mesh, entities, binary == b"1").items():
            name = names.get(tag, str(tag[1]))
            groups[name] = groups.get(name, False) | flags
        return from_meshio(mesh, groups, {})


def write(path: Path, drawing: Drawing) -> None:
    """Write format 2.2 as text, in which a line is repeated for each group that holds it."""
    kind, lines = drawing.block()
    blocks: list[tuple[str, Indices]] = []
    names: dict[str, tuple[int, int]] = {}
    for name, points in drawing.point_groups.items():
        blocks.append(("vertex", points[:, None]))
        # meshio holds each name once: if lines have this one too, the points go by their number.
        names[name] = (len(blocks), 0)
    ungrouped = np.ones(len(lines), dtype=bool)
    for name, group in drawing.line_groups.items():
        blocks.append((kind, lines[group]))
        names[name] = (len(blocks), 1)
        ungrouped[group] = False
    physical = [np.full(len(cells), number) for number, (_, cells) in enumerate(blocks, 1)]
    if ungrouped.any():
        blocks.append((kind, lines[ungrouped]))
        physical.append(np.zeros(ungrouped.sum(), dtype=int))
    entity = [np.full(len(cells), number) for number, (_, cells) in enumerate(blocks, 1)]
    tags = {"gmsh:physical": physical, "gmsh:geometrical": entity}
    mesh = meshio.Mesh(drawing.points, blocks, cell_data=tags, field_data=names)
    meshio.gmsh.write(path, mesh, fmt_version="2.2", binary=False)


def _members(mesh: Any, entities: bytes, binary: bool) -> dict[Tag, Flags]:
    """Flag the cells of each physical group: 4.1 groups whole entities, and 2.2 tags each cell."""
    key = "gmsh:geometrical" if entities else "gmsh:physical"
    if not mesh.cell_data.get(key):
        return {}
    numbers = np.abs(np.concatenate(mesh.cell_data[key]))
    dimensions = np.concatenate([np.full(len(block), block.dim) for block in mesh.cells])
    physical = dict(physical_numbers(entities, binary)) if entities else None
    members: dict[Tag, Flags] = defaultdict(lambda: np.zeros(len(numbers), dtype=bool))
    for dimension, number in sorted(set(zip(dimensions.tolist(), numbers.tolist(), strict=True))):
        groups = [number] if physical is None else physical.get((dimension, number), [])
        for group in filter(None, groups):
            members[dimension, abs(group)] |= (dimensions == dimension) & (numbers == number)
    return members
