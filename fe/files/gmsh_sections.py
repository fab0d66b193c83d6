"""The sections of a Gmsh file that are read or checked before meshio sees it.

meshio trusts the counts and node numbers that a file announces: it sizes arrays by them, and
leaves unfilled or skips in silence whatever does not match.
"""

import io
import re
from collections.abc import Iterator

import numpy as np

from fe.arrays import Floats
from fe.errors import ModelError

Tag = tuple[int, int]
"""The dimension and number of an entity or of a physical group."""

_HIGHEST_NODE = 100_000_000
"""meshio makes a table with a row for every node number up to the highest."""

_PARAMETRIC = "it holds parametric coordinates; save it with Mesh.SaveParametric = 0"


class _Numbers:
    """A section's numbers in turn, from text or from bytes."""

    def __init__(self, section: bytes, binary: bool) -> None:
        self._binary, self._size = binary, len(section)
        self._stream, self._words = io.BytesIO(section), iter(() if binary else section.split())

    def take(self, kind: str, count: int = 1) -> Floats:
        if not 0 <= count <= self._size:
            raise ModelError(f"it is garbled: it announces {count:,} items in {self._size:,} bytes")
        if self._binary:
            data = self._stream.read(np.dtype(kind).itemsize * count)
            return np.frombuffer(data, kind, count).astype(float)
        return np.fromiter(map(float, self._words), float, count)

    def whole(self, kind: str, count: int = 1) -> list[int]:
        return [int(value) for value in self.take(kind, count)]


def cut(raw: bytes, section: bytes) -> tuple[bytes, bytes]:
    """A section's content (empty if there is none), and the file without that section."""
    found = re.search(rb"\$%b\r?\n(.*?)\$End%b[^\n]*\n?" % (section, section), raw, re.DOTALL)
    if found is None:
        return b"", raw
    return found[1], raw[: found.start()] + raw[found.end() :]


def check(raw: bytes, old: bool, binary: bool) -> None:
    """Refuse a file that meshio would misread. `old` is format 2.2."""
    if b"$ParametricNodes" in raw:
        raise ModelError(_PARAMETRIC)
    if b"$PartitionedEntities" in raw:
        raise ModelError("it is partitioned; save it in one part")
    if b"$Nodes" not in raw and raw.rstrip().endswith(b"$EndMeshFormat"):
        raise ModelError("it is empty: it holds no nodes and no elements")
    rows = cut(raw, b"Elements")[0].strip().splitlines()
    if len(rows) == 1 and not any(word.strip(b"0") for word in rows[0].split()):
        raise ModelError("it is empty: it holds no line elements")
    if old and binary:
        return  # meshio itself requires these nodes to be numbered from 1 without gaps.
    if old and rows:
        _check_count(int(rows[0]), sum(bool(row.strip()) for row in rows[1:]), "elements")
    announced, numbers = _node_numbers(_Numbers(cut(raw, b"Nodes")[0], binary), old)
    _check_count(announced, len(numbers), "nodes")
    for number in numbers[~((numbers >= 1) & (numbers <= _HIGHEST_NODE))][:1]:
        raise ModelError(
            f"it is garbled: the node number {number:,.0f} is not from 1 to {_HIGHEST_NODE:,}"
        )
    if len(np.unique(numbers)) < len(numbers):
        raise ModelError("it is garbled: two nodes have the same number")


def physical_numbers(entities: bytes, binary: bool) -> Iterator[tuple[Tag, list[int]]]:
    """Each point and curve of a 4.1 $Entities section, with the groups that hold it."""
    numbers = _Numbers(entities, binary)
    for dimension, count in enumerate(numbers.whole("u8", 4)[:2]):
        for _ in range(count):
            (number,) = numbers.whole("i4")
            numbers.take("f8", 6 if dimension else 3)
            yield (dimension, number), numbers.whole("i4", *numbers.whole("u8"))
            if dimension:
                numbers.take("i4", *numbers.whole("u8"))


def _check_count(announced: int, found: int, what: str) -> None:
    if announced != found:
        raise ModelError(f"it is garbled: it announces {announced:,} {what} and holds {found:,}")


def _node_numbers(nodes: _Numbers, old: bool) -> tuple[int, Floats]:
    """How many nodes a $Nodes section announces, and the number of each that it holds."""
    if old:
        (announced,) = nodes.whole("u8")
        return announced, nodes.take("f8", 4 * announced)[::4]
    blocks, announced, _, _ = nodes.whole("u8", 4)
    found: list[Floats] = [np.empty(0)]
    for _ in range(blocks):
        if nodes.whole("i4", 3)[2] == 1:
            raise ModelError(_PARAMETRIC)
        (count,) = nodes.whole("u8")
        found.append(nodes.take("u8", count))
        nodes.take("f8", 3 * count)
    return announced, np.concatenate(found)
