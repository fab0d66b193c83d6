"""The three kinds of mark, and the member on which they are set. Points are x + iy."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from verify.results.sampled import Flags, Floats, Indices, Layout, Spot, Vectors


class Stroke(NamedTuple):
    """A line, or if `filled` a polygon. Its `role` is a key of the palette."""

    points: Vectors
    role: str
    filled: bool = False


class Arrow(NamedTuple):
    """`weight` is 1 for a point load, and less for one of a row."""

    tail: complex
    head: complex
    weight: float = 1.0
    role: str = "load"


class Note(NamedTuple):
    """Text beside `at`, on the side `away`."""

    text: str
    at: complex
    away: complex
    role: str


Mark: TypeAlias = Stroke | Arrow | Note


@dataclass(frozen=True, eq=False)
class Stage:
    """A member as it is drawn: its centre line, deformed or not, and half its drawn depth."""

    layout: Layout
    points: Vectors
    half: Floats

    @cached_property
    def unit(self) -> float:
        """The size of a symbol. Pictures are wider than tall, so a tall body is drawn smaller."""
        points = self.layout.points
        stout = 0.0 if self.layout.rolling else 0.7 * self.half.max()
        return float(max(0.024 * np.ptp(points.real), 0.055 * np.ptp(points.imag), stout))

    @cached_property
    def normals(self) -> Vectors:
        """Unit vectors to the free side: above a beam, and outside anything else."""
        left = 1j * self.layout.tangents
        if self.layout.kind != "frame":
            return left if self.layout.kind == "beam" else -left
        outward = self.layout.points - self.layout.points.mean() + 1e-6 * self.unit * (2j - 1)
        inward = dot(left, outward).sum(axis=1, keepdims=True) < 0
        return np.where(inward, -left, left)

    def at(self, spot: Spot) -> complex:
        return complex(self.points[spot.station])

    def clearance(self, spot: Spot, direction: complex) -> float:
        """How far from a node, in this direction, the member's surface is."""
        along = max(abs(dot(direction, leaving)) for leaving in spot.leaving)
        return 0.0 if along > 0.9 else float(self.half[spot.station])

    def runs(self, covered: Flags) -> list[Indices]:
        """The covered elements, split into unbroken lines with no corner."""
        elements, layout = np.flatnonzero(covered), self.layout
        before, after = elements[:-1], elements[1:]
        gaps = np.abs(layout.points[after, 0] - layout.points[before, -1]) > 1e-6 * self.unit
        turns = dot(layout.tangents[after, 0], layout.tangents[before, -1]) < 0.8
        runs = np.split(elements, np.flatnonzero(gaps | turns) + 1)
        return [run for run in runs if run.size]


def dot(first: "complex | Vectors", second: "complex | Vectors") -> Floats:
    """The scalar product of vectors x + iy."""
    return np.asarray(np.real(np.conj(first) * second))


def room(direction: complex, taken: Iterable[complex]) -> float:
    """The angle from a direction to the nearest of those `taken`."""
    return min((abs(float(np.angle(direction / other))) for other in taken), default=np.pi)


def bounds(points: Vectors) -> tuple[complex, complex]:
    """The lower left and upper right corners of the box round some points."""
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


def circle(centre: complex, radius: float) -> Vectors:
    return placed(np.exp(1j * np.linspace(0, 2 * np.pi, 73)), centre, radius)


def placed(shape: Sequence[complex] | Vectors, origin: complex, axis: complex) -> Vectors:
    """A shape whose own x axis is laid along `axis`, which scales it too."""
    return np.asarray(origin + axis * np.asarray(shape), dtype=complex)


def evenly(line: Vectors, spacing: float) -> Indices:
    """Which points of a line, both ends among them, stand about `spacing` apart."""
    run = np.append(0, np.cumsum(np.abs(np.diff(line))))
    wanted = np.linspace(0, run[-1], max(2, round(run[-1] / spacing) + 1))
    return np.unique(np.rint(np.interp(wanted, run, np.arange(len(run)))).astype(np.intp))
