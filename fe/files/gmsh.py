"""Gmsh .msh files, 2.2 and 4.1, text and binary.

meshio reads the nodes and elements. The groups are read here, because meshio loses those that
have no name, share a name or list a curve backwards, and fails on a file in which only some
entities belong to one.
"""

import io
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import meshio
import numpy as np

from fe.arrays import Flags, Indices
from fe.errors import ModelError
from fe.files.drawing import Drawing, decoded, from_meshio, parsing

Tag = tuple[int, int]
"""The dimension and number of an entity or of a physical group."""


def read(path: Path) -> Drawing:
    """Read nodes, lines and physical groups. A group without a name goes by its number."""
    with parsing("Gmsh"):
        raw = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        version, binary, _ = _cut(raw, b"MeshFormat")[0].split()[:3]
        if not version.startswith(b"2") and version != b"4.1":
            raise ModelError(f"it is in Gmsh format {decoded(version)}; save it as 2.2 or 4.1")
        listed, raw = _cut(raw, b"PhysicalNames")
        entities, raw = _cut(raw, b"Entities")
        _check_elements(raw, counted=version.startswith(b"2") and binary == b"0")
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


def _cut(raw: bytes, section: bytes) -> tuple[bytes, bytes]:
    """A section's content (empty if there is none), and the file without that section."""
    found = re.search(rb"\$%b\r?\n(.*?)\$End%b[^\n]*\n?" % (section, section), raw, re.DOTALL)
    if found is None:
        return b"", raw
    return found[1], raw[: found.start()] + raw[found.end() :]


def _check_elements(raw: bytes, counted: bool) -> None:
    """meshio reads as many elements as the file announces, and skips any others in silence."""
    if b"$Nodes" not in raw and raw.rstrip().endswith(b"$EndMeshFormat"):
        raise ModelError("it is empty: it holds no nodes and no elements")
    rows = _cut(raw, b"Elements")[0].strip().splitlines()
    if rows and not any(word.strip(b"0") for word in rows[0].split()) and len(rows) == 1:
        raise ModelError("it is empty: it holds no line elements")
    if counted and rows and int(rows[0]) != (found := sum(bool(row.strip()) for row in rows[1:])):
        raise ModelError(f"it is garbled: it announces {int(rows[0])} elements and holds {found}")


def _members(mesh: Any, entities: bytes, binary: bool) -> dict[Tag, Flags]:
    """Flag the cells of each physical group: 4.1 groups whole entities, and 2.2 tags each cell."""
    key = "gmsh:geometrical" if entities else "gmsh:physical"
    if not mesh.cell_data.get(key):
        return {}
    numbers = np.abs(np.concatenate(mesh.cell_data[key]))
    dimensions = np.concatenate([np.full(len(block), block.dim) for block in mesh.cells])
    physical = dict(_physical_numbers(entities, binary)) if entities else None
    members: dict[Tag, Flags] = defaultdict(lambda: np.zeros(len(numbers), dtype=bool))
    for dimension, number in sorted(set(zip(dimensions.tolist(), numbers.tolist(), strict=True))):
        groups = [number] if physical is None else physical.get((dimension, number), [])
        for group in filter(None, groups):
            members[dimension, abs(group)] |= (dimensions == dimension) & (numbers == number)
    return members


def _physical_numbers(entities: bytes, binary: bool) -> Iterator[tuple[Tag, list[int]]]:
    """Each point and curve of a 4.1 $Entities section, with the groups that hold it."""
    stream, words = io.BytesIO(entities), iter(entities.split())

    def take(kind: str, count: int = 1) -> list[int]:
        if binary:
            data = stream.read(np.dtype(kind).itemsize * count)
            return [int(value) for value in np.frombuffer(data, kind, count)]
        return [int(float(next(words))) for _ in range(count)]

    for dimension, count in enumerate(take("u8", 4)[:2]):
        for _ in range(count):
            (number,) = take("i4")
            take("f8", 6 if dimension else 3)
            yield (dimension, number), take("i4", *take("u8"))
            if dimension:
                take("i4", *take("u8"))
