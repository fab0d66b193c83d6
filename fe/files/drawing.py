"""What a mesh file holds, in one form for every format and before any tidying."""

import codecs
import contextlib
import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fe.arrays import Flags, Floats, Indices
from fe.errors import ModelError

NO_MIDDLE = -1


@dataclass(frozen=True, eq=False)
class Drawing:
    """Points (n, 2 or 3), and lines as rows of start, end and middle point (or `NO_MIDDLE`)."""

    points: Floats
    lines: Indices
    point_groups: Mapping[str, Indices]
    line_groups: Mapping[str, Indices]

    def block(self) -> tuple[str, Indices]:
        """The lines as one meshio cell block. Either all of them have a middle, or none."""
        if self.lines[0, 2] == NO_MIDDLE:
            return "line", self.lines[:, :2]
        return "line3", self.lines


def from_meshio(
    mesh: Any, cell_groups: Mapping[str, Flags], point_groups: Mapping[str, Indices]
) -> Drawing:
    """Take a meshio mesh, with groups given as a flag for each cell of every block in turn.

    A group's vertex cells name points, which is how Gmsh stores a physical point.
    """
    rows = [np.empty((0, 3), dtype=np.intp)]
    for block in mesh.cells:
        if block.type not in ("vertex", "line", "line3"):
            raise ModelError(
                f"it holds {block.type} elements; a frame is made of 2-node and 3-node lines only"
            )
        data = np.asarray(block.data, dtype=np.intp)
        if data.size and not 0 <= data.min() <= data.max() < len(mesh.points):
            raise ModelError("it is garbled: an element names a node that does not exist")
        rows.append(np.pad(data, ((0, 0), (0, 3 - data.shape[1])), constant_values=NO_MIDDLE))
    cells = np.vstack(rows)
    is_line = cells[:, 1] != NO_MIDDLE
    points, lines = dict(point_groups), {}
    for name, flags in cell_groups.items():
        if (flags & ~is_line).any():
            points[name] = cells[flags & ~is_line, 0]
        if (flags & is_line).any():
            lines[name] = np.flatnonzero(flags[is_line])
    return Drawing(np.asarray(mesh.points, dtype=float), cells[is_line], points, lines)


@contextlib.contextmanager
def parsing(format_name: str) -> Iterator[None]:
    """Keep meshio quiet, and turn whatever a damaged file makes it raise into a ModelError."""
    garbled = f"it is garbled, cut short or not a {format_name} file"
    printed = io.StringIO()
    try:
        with contextlib.redirect_stderr(printed), np.errstate(all="ignore"):
            yield
    except ModelError:
        raise
    except Exception as error:  # meshio indexes and unpacks without checking, so any type may come
        raise ModelError(garbled) from error
    if "not closed" in printed.getvalue():
        raise ModelError(garbled)


def decoded(raw: bytes) -> str:
    """Text in UTF-8 or marked UTF-16, or failing that in a one-byte code page."""
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return raw.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("latin-1")
