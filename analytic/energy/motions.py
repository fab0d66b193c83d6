"""Free motions, found from the supports and hinges alone.

Undeformed, the member can move as a whole and kink at each hinge. Every restraint, and on a closed
ring the closing of the loop, is a linear condition on those motions. The conditions hold only
directions and lever arms, so their rank owes nothing to stiffness or to units.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analytic.energy.arithmetic import Scalar
from analytic.energy.geometry import Action, Triple, dot
from analytic.energy.layout import Layout, Node
from analytic.energy.piece import Piece
from analytic.errors import MechanismError

_SLACK = 1e-10
"""A lever arm below this share of the member's length holds nothing."""

_AXES: tuple[Triple, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


def free_motions(layout: Layout, pieces: Sequence[Piece]) -> list[Triple]:
    """The whole-body motions that the member may keep; any other raises `MechanismError`."""
    hinges = [node for node in layout.nodes if node.hinge]
    if not hinges and any(map(_is_clamp, layout.nodes)):
        return []
    holds = _holds(layout, pieces)
    gauge = _Gauge(layout)
    lines = [gauge.line(line) for line, _ in holds]
    whole = _null_space(lines, 3)
    if hinges:
        _check_hinges(layout, hinges, holds, gauge, len(whole))
    if not len(whole):
        return []
    if layout.ruler.closed:
        return _exact_motions([line for line, _ in holds], lines, 3 - len(whole))
    slides = layout.centreline.radius is None and all(abs(line[0]) < _SLACK for line in lines)
    if slides and len(whole) == 1:
        return [_AXES[0]]
    # A beam's slide along x is allowed, so the message should name what else is free.
    free = _null_space([*lines, [1.0, 0.0, 0.0]], 3) if slides else whole
    motions = " and to ".join(gauge.names(free))
    raise MechanismError(f"the supports leave the member free to {motions}")


def name_motion(layout: Layout, motion: Triple) -> str:
    """A whole-body motion in words."""
    return _name([layout.arithmetic.estimate(part) for part in motion], _Gauge(layout).length)


def _is_clamp(node: Node) -> bool:
    return {"x", "y", "rotation"} <= {restraint.direction for restraint in node.restraints}


def _holds(layout: Layout, pieces: Sequence[Piece]) -> list[tuple[Action, int]]:
    """Each line along which the member is held, and how many hinges come before it."""
    holds, passed = [], 0
    for node, piece in zip(layout.nodes, [*pieces, None], strict=True):
        passed += node.hinge
        holds += [(restraint.line, passed) for restraint in node.restraints]
        if piece and piece.bedded:
            end = layout.nodes[layout.nodes.index(node) + 1]
            inside = layout.centreline.frame(node.position + (end.position - node.position) / 3)
            holds += [(frame.unit("radial"), passed) for frame in (node.frame, inside)]
    return holds


class _Gauge:
    """Refers lines and motions to the member's start, with its length as the unit."""

    def __init__(self, layout: Layout) -> None:
        self._estimate = layout.arithmetic.estimate
        self._pivot = layout.nodes[0].frame.pivot()
        self.length = self._estimate(layout.centreline.speed * layout.nodes[-1].position)

    def line(self, line: Action) -> list[float]:
        force = [self._estimate(part) for part in line[:2]]
        arm = self._estimate(dot(line, self._pivot))
        return [*force, arm / self.length if any(force) else arm]

    def kink(self, node: Node) -> list[float]:
        shift = (a - b for a, b in zip(node.frame.pivot()[:2], self._pivot, strict=False))
        return [*(self._estimate(part) / self.length for part in shift), 1.0]

    def names(self, motions: NDArray[Any]) -> list[str]:
        """The motions in words, combined so that at most one of them turns."""
        if len(motions) == 3:
            return ["slide along x", "slide along y", "turn"]
        if len(motions) == 2 and abs(motions[:, 2]).max() > _SLACK:
            first, second = motions
            motions = np.array([[second[2], -first[2]], [first[2], second[2]]]) @ motions
        y, minus_x = (self._estimate(part) for part in self._pivot[:2])
        about_origin = (
            [ax * self.length + turn * y, ay * self.length + turn * minus_x, turn]
            for ax, ay, turn in motions
        )
        return [_name(motion, self.length) for motion in about_origin]


def _name(motion: Sequence[float], length: float) -> str:
    ax, ay, turn = motion
    size = max(abs(ax), abs(ay))
    if abs(turn) * length > _SLACK * size:
        x, y = (0 if abs(part) < _SLACK * length else part for part in (-ay / turn, ax / turn))
        return f"turn about the point ({x:.6g}, {y:.6g})"
    if min(abs(ax), abs(ay)) < _SLACK * size:
        return "slide along x" if abs(ax) == size else "slide along y"
    return f"slide along the direction ({ax / size:.6g}, {ay / size:.6g})"


def _check_hinges(
    layout: Layout, hinges: list[Node], holds: list[tuple[Action, int]], gauge: _Gauge, whole: int
) -> None:
    kinks = [gauge.kink(node) for node in hinges]
    rows = []
    for exact, passed in holds:
        line = gauge.line(exact)
        levers = [sum(a * b for a, b in zip(line, kink, strict=True)) for kink in kinks[:passed]]
        rows.append(line + levers + [0.0] * (len(kinks) - passed))
    if layout.ruler.closed:
        rows += [[0.0, 0.0, 0.0, *(kink[part] for kink in kinks)] for part in range(3)]
    motions = _null_space(rows, 3 + len(kinks))
    if len(motions) > whole:
        folds = abs(motions[:, 3:]).max(axis=0)
        moving = [
            node for node, fold in zip(hinges, folds, strict=True) if fold > 1e-6 * max(folds)
        ]
        places = ", ".join(map(layout.describe, moving))
        plural = "s" * (len(moving) > 1)
        raise MechanismError(f"the member is free to fold at the hinge{plural} at {places}")


def _null_space(rows: Sequence[Sequence[float]], width: int) -> NDArray[Any]:
    _, sizes, motions = np.linalg.svd(np.array([*rows, [0.0] * width]))
    return motions[np.count_nonzero(sizes > _SLACK) :]


def _exact_motions(exact: list[Action], lines: list[list[float]], rank: int) -> list[Triple]:
    """The motions on which the lines, of which `rank` are independent, do no work."""
    if rank == 0:
        return list(_AXES)
    if rank == 1:
        largest = max(range(3), key=lambda part: abs(lines[0][part]))
        return [_cross(exact[0], axis) for part, axis in enumerate(_AXES) if part != largest]
    other = max(range(len(lines)), key=lambda k: max(map(abs, _cross(lines[0], lines[k]))))
    return [_cross(exact[0], exact[other])]


def _cross(a: Sequence[Scalar], b: Sequence[Scalar]) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
