"""All that is seen of a case in three dimensions, as surfaces that any output can draw."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyvista as pv

from verify.pictures import lettering, palette
from verify.pictures.solid import shapes
from verify.pictures.solid.colouring import Colouring
from verify.pictures.solid.mesh import inner_ring, member_mesh, rolling_elements, spatial
from verify.pictures.solid.scales import scale_words
from verify.pictures.symbols.bearings import bearing_marks, sharing_marks
from verify.pictures.symbols.loads import load_marks
from verify.pictures.symbols.marks import Arrow, Mark, Note, Stage, Stroke
from verify.pictures.symbols.supports import support_marks
from verify.results.sampled import Floats, Sampled, Vectors
from verify.typography import amount

ANALYTIC, OUTLINE = "#000000", "#8793a0"

_THINNEST = 1 / 90
"""A section shallower than this share of the body's size would be too thin to show a colour."""

_BLOCKS = {"support": "#8e9bab", "ground": "#cbd2d9", "open": "#e9edf1"}
_STEEL, _LOADED = "#a3b3c5", "#f0a04b"


class Piece(NamedTuple):
    """A surface of one colour or, if that is None, coloured by its `values`."""

    surface: pv.PolyData
    colour: str | None
    opacity: float = 1.0


class Contents(NamedTuple):
    """Pieces by name, and the marks of supports and loads, whose notes stand at z = `front`."""

    pieces: dict[str, Piece]
    marks: list[Mark]
    front: float

    def labels(self, inch: float, shift: complex = 0j) -> list[lettering.Label]:
        """The notes, set clear of the other marks, with all moved by `shift`."""
        notes = [one._replace(at=one.at + shift) for one in self.marks if isinstance(one, Note)]
        lines = [np.array(one[:2]) + shift for one in self.marks if isinstance(one, Arrow)]
        lines += [one.points + shift for one in self.marks if isinstance(one, Stroke)]
        return lettering.arrange(notes, inch, lines)


@dataclass(frozen=True, eq=False)
class Scene:
    """A sampled case, deformed by `scale`. `peak_load` is the longest arrow's, on a bearing.

    In a film of the load coming on, `share` is how much of it acts.
    """

    sampled: Sampled
    colouring: Colouring
    scale: float
    peak_load: float = 1.0
    share: float | None = None

    @cached_property
    def thickening(self) -> float:
        """How many times its size the section is drawn."""
        layout = self.sampled.layout
        if layout.rolling or self.sampled.sheet:
            return 1.0
        return float(np.ceil(_THINNEST * layout.size / layout.sections.depth.max()))

    @property
    def subtitle(self) -> str:
        """The theory and the scale."""
        sampled = self.sampled
        if not sampled.fields:
            return "rigid rings"
        what = "the outer ring's displacement" if sampled.sharing else "displacement"
        acting = "" if self.share is None else f"; under {100 * self.share:.0f} % of the load"
        return f"{sampled.case.theory}; {what} {scale_words(self.scale)}{acting}"

    @property
    def remarks(self) -> list[str]:
        """Each way in which the picture is not to be taken at face value."""
        sampled, sections = self.sampled, self.sampled.layout.sections
        remarks = [sections.remark] if sections.remark and sampled.fields else []
        if self.thickening > 1:
            remarks.append(f"The section is drawn {self.thickening:g} times its size.")
        if self.colouring.clipped:
            remarks.append("The colours stop short of the peaks under loads and at corners.")
        if sampled.sharing:
            shift = amount(sampled.sharing.shift.real, sampled.layout.unit)
            remarks.append(f"The inner ring's shift, {shift}, is not drawn.")
        return remarks

    @property
    def key(self) -> list[tuple[str, str]]:
        """The colour of each line in the picture, and its meaning."""
        if not self.sampled.fields:
            return []
        alone = self.sampled.analytic_displacements is None
        return [(OUTLINE, "undeformed"), *[(ANALYTIC, "analytic centre line")] * (not alone)]

    def contents(self, scale: float | None = None) -> Contents:
        """The pieces, at another scale if one is given."""
        share = 1.0 if self.share is None else self.share
        sampled, factor = self.sampled, share * (self.scale if scale is None else scale)
        layout = sampled.layout
        half = self.thickening * layout.sections.depth / 2
        stage = Stage(layout, layout.points + factor * sampled.displacements, half)
        pieces = {name: self._moved(piece, factor, share) for name, piece in self._solids.items()}
        marks = [*support_marks(stage), *load_marks(stage)]
        if layout.rolling and sampled.sharing:
            marks += bearing_marks(stage, layout.rolling)
            marks += sharing_marks(stage, layout.rolling, sampled.sharing, self.peak_load)
        front = float(self._front.max()) + 0.2 * stage.unit if layout.rolling else 0.0
        pieces |= self._symbols(marks, stage.unit, front)
        if sampled.fields:
            pieces["undeformed"] = Piece(self._outline, OUTLINE)
        if (exact := sampled.analytic_displacements) is not None:
            lines = self._lines(layout.points + factor * exact, self._front)
            radius = min(0.0016 * self._reach, 0.16 * half.max())
            pieces["analytic"] = Piece(shapes.wires(list(lines), radius), ANALYTIC)
        return Contents(pieces, marks, front)

    @cached_property
    def _front(self) -> Floats:
        """z of the face toward the viewer."""
        return self.thickening * self.sampled.layout.sections.width / 2

    @cached_property
    def _reach(self) -> float:
        """About the length that the width of a picture spans."""
        layout = self.sampled.layout
        return Stage(layout, layout.points, 0 * self._front).unit / 0.024

    @cached_property
    def _solids(self) -> dict[str, Piece]:
        sampled, array = self.sampled, self.colouring.array
        member = member_mesh(sampled, self.thickening).extract_surface(algorithm="dataset_surface")
        solids = {"member": Piece(member, _STEEL if array == "load" else None)}
        if sampled.sharing:
            solids["inner ring"] = Piece(inner_ring(sampled), _STEEL)
            elements = rolling_elements(sampled)
            if array == "load":
                return solids | {"elements": Piece(elements, None)}
            loaded = elements["load"] > 1e-9 * self.peak_load
            for name, chosen, colour in (("loaded", loaded, _LOADED), ("idle", ~loaded, "#e4e7eb")):
                if chosen.any():
                    own = elements.extract_points(
                        np.flatnonzero(chosen).astype(int)
                    ).extract_surface(algorithm="dataset_surface")
                    solids[name] = Piece(own, colour)
        return solids

    def _moved(self, piece: Piece, factor: float, share: float) -> Piece:
        source = piece.surface
        if "displacement" not in source.point_data:
            return piece
        surface = pv.PolyData(source.points + factor * source["displacement"], source.faces)
        if piece.colour is None:
            surface["values"] = share * source[self.colouring.array]
        return piece._replace(surface=surface)

    def _lines(self, points: Vectors, z: Floats) -> Iterator[Floats]:
        layout = self.sampled.layout
        starts = np.flatnonzero(~layout.joined)[1:]
        return (run.reshape(-1, 3) for run in np.split(spatial(points, z), starts))

    @cached_property
    def _outline(self) -> pv.PolyData:
        """The undeformed edges of the front face, or the silhouette of a round section."""
        layout, sections = self.sampled.layout, self.sampled.layout.sections
        offsets = 0.5j * self.thickening * sections.depth * layout.tangents
        z = self._front * ~sections.round[:, None]
        lines = [
            line for side in (1, -1) for line in self._lines(layout.points + side * offsets, z)
        ]
        tips = np.round(layout.points[:, [0, -1]] / layout.size, 7)
        _, where, counts = np.unique(tips, return_inverse=True, return_counts=True)
        for element, end in np.argwhere(counts[where].reshape(tips.shape) == 1):
            at = element, -end
            lines.append(spatial(layout.points[at] + offsets[at] * np.array([1, -1]), z[at]))
        return shapes.wires(lines, 0.0008 * self._reach, 6)

    def _symbols(self, marks: Sequence[Mark], unit: float, front: float) -> dict[str, Piece]:
        width = 2 * float(self._front.max())
        strokes: dict[tuple[str, bool], list[Vectors]] = defaultdict(list)
        for mark in marks:
            if isinstance(mark, Stroke):
                strokes[mark.role, mark.filled].append(mark.points)
        strokes.pop(("ground", False), None)  # Hatching is for paper.
        pieces = {}
        for (role, filled), outlines in strokes.items():
            if not filled:
                z = 0.0 if role == "load" else width / 2
                wires = shapes.wires(
                    [spatial(line, z) for line in outlines], min(0.05 * unit, 0.0012 * self._reach)
                )
                pieces[f"{role} lines"] = Piece(wires, palette.LINES[role])
            elif role == "load":
                pieces[role] = Piece(shapes.bands(outlines, 0), palette.BAD, 0.15)
            elif role == "ground":
                margin = -0.02 * width if self.sampled.sharing else 0.5 * unit
                pieces[role] = Piece(shapes.bands(outlines, width + margin), _BLOCKS[role])
            else:
                margin = 0.3 * unit if role == "open" else 0.0
                pieces[role] = Piece(shapes.blocks(outlines, width + margin), _BLOCKS[role])
        if arrows := [mark for mark in marks if isinstance(mark, Arrow) and mark.head != mark.tail]:
            pieces["arrows"] = Piece(shapes.arrows(arrows, unit, front), palette.BAD)
        return pieces
