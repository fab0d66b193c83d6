"""What the studies of a bearing return. Angles run counter-clockwise from the load line, +x."""

from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from verify.case import Case
from verify.expressions import ANGLE
from verify.results.document import NOT_IN_JSON, Document, distrust
from verify.wording import heading

Floats: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Trace:
    """One quantity along a curve. `paper` is Kim and Jeon's, where their formula gives it."""

    name: str
    unit: str | None
    paper: Floats | None
    analytic: Floats
    fe: Floats
    fe_error: float
    """FE's own estimate of its largest error."""
    gap: float
    """The largest difference between the two solvers."""
    doubt: str | None

    @property
    def noise(self) -> float:
        """A value below this is zero, as far as the solvers can tell."""
        return 0.0 if self.doubt else max(self.gap, self.fe_error)

    @property
    def extremes(self) -> tuple[float, ...]:
        """The least and the greatest analytic value."""
        ends = float(self.analytic.min()), float(self.analytic.max())
        return tuple(end if abs(end) > self.noise else 0.0 for end in ends)


@dataclass(frozen=True, eq=False)
class Curves(Document):
    """`traces` against the `points` of what is `varied`. The probe's come first, if it moves."""

    title: str
    theory: str
    varied: str
    unit: str | None
    points: Floats
    times: Floats | None
    """In seconds, when the cage angle is varied and the bearing has a speed."""
    probe_degrees: float
    traces: tuple[Trace, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def abscissa(self) -> tuple[Floats, str]:
        """The points and their heading, as they read best: a cage angle in degrees."""
        if self.varied == "cage_angle":
            return np.degrees(self.points * self.case.unit(ANGLE).factor), "cage angle [deg]"
        return self.points, heading(self.varied.replace("_", " "), self.unit)

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust((trace.name, trace.doubt) for trace in self.traces)


@dataclass(frozen=True)
class Line:
    """A peak of a spectrum; `order` is its frequency over the inner ring's speed."""

    frequency: float
    order: float
    amplitude: float


@dataclass(frozen=True)
class DefectFrequency:
    """How often a defect on `part` would strike, in Hz, from both solvers."""

    part: str
    analytic: float
    fe: float
    order: float
    damaged: bool


@dataclass(frozen=True, eq=False)
class Signal(Document):
    """A defect signal in `unit` against `times` in s, and its spectrum against Hz."""

    title: str
    unit: str | None
    rate: float
    decay: float
    defect_frequencies: tuple[DefectFrequency, ...]
    lines: tuple[Line, ...]
    """The strongest peaks, in order of frequency."""
    times: Floats
    values: Floats
    frequencies: Floats
    amplitudes: Floats
    doubt: str | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust([("this", self.doubt)])


@dataclass(frozen=True)
class Column:
    """One author's column of a published table, in µm."""

    name: str
    printed: tuple[float, ...]
    recomputed: tuple[float, ...] | None
    reproduces: bool | None
    finding: str


@dataclass(frozen=True)
class Table:
    """One bearing's `loads` in kgf and shifts in µm; `analytic` and `fe` are the exact ones."""

    bearing: str
    table: str
    loads: tuple[float, ...]
    columns: tuple[Column, ...]
    measured: tuple[float, ...] | None
    analytic: tuple[float, ...]
    fe: tuple[float, ...]
    doubt: str | None
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class Tables(Document):
    """Kim and Jeon's Tables 5.2 and 5.3. A column that does not reproduce is no failure."""

    bearings: tuple[Table, ...]

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust(
            (f"the exact shift of the {one.bearing}", one.doubt) for one in self.bearings
        )
