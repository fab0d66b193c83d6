"""Free motions, found from supports and hinges alone, and put into words.

A motion that strains nothing is ux = u, uy = v + θx + Σ kink·<x - hinge>. Each restraint, rigid or
sprung, asks that one component of it vanish; whatever satisfies them all is free.
"""

from __future__ import annotations

from itertools import pairwise

from analytic.beam.layout import Layout
from analytic.beam.restraints import Restraint
from analytic.errors import MechanismError
from analytic.linear import null_space
from analytic.numbers import ROUNDING, Numbers
from analytic.ratio import ZERO, Exact

_NOISE = ROUNDING / 1000
"""Above the rounding of a sine, and below the least distance between two places."""

_MOST_NAMED = 3


def refuse_mechanism(layout: Layout) -> None:
    """Raise if the beam can move in any way other than sliding along x."""
    numbers = layout.line.numbers
    rows = [_row(restraint, layout) for restraint in layout.restraints]
    motions = null_space(rows, 3 + len(layout.hinges), numbers, _NOISE if numbers.inexact else ZERO)
    motions = [[ZERO if _is_noise(part, numbers) else part for part in m] for m in motions]
    words = [_describe(motion, layout) for motion in motions if any(motion[1:])]
    if words:
        raise MechanismError(f"the beam is a mechanism: {'; '.join(words[:_MOST_NAMED])}")


def _is_noise(value: Exact, numbers: Numbers) -> bool:
    return numbers.is_negligible(value, [_NOISE / ROUNDING])


def _row(restraint: Restraint, layout: Layout) -> list[Exact]:
    """The restraint's component of each of u, v, θ and the kinks, for a beam of length 1."""
    line = layout.line
    pivots = [ZERO, *(hinge.at for hinge in layout.hinges)]
    turns = [
        restraint.rotation + restraint.y * (restraint.at - pivot) / line.extent
        if line.compare(pivot, restraint.at) <= 0
        else ZERO
        for pivot in pivots
    ]
    return [restraint.x, restraint.y, *turns]


def _describe(motion: list[Exact], layout: Layout) -> str:
    numbers, length = layout.line.numbers, layout.line.extent
    slide, lift, turn, *kinks = motion
    if any(kinks):
        return _describe_fold(lift, [turn, *kinks], layout)
    if not turn:
        return "it can slide along its inclined supports" if slide else "it can move along y"
    x = numbers.text(-lift / turn * length)
    if slide:
        return f"it can rotate about the point x = {x}, y = {numbers.text(slide / turn * length)}"
    return f"it can rotate about x = {x}"


def _describe_fold(lift: Exact, kinks: list[Exact], layout: Layout) -> str:
    numbers, length = layout.line.numbers, layout.line.extent
    edges = [ZERO, *(hinge.at for hinge in layout.hinges), length]
    moving, turn = [], ZERO
    for (start, end), kink in zip(pairwise(edges), kinks, strict=True):
        turn += kink
        if not (_is_noise(lift, numbers) and _is_noise(turn, numbers)):
            moving += [start, end]
        lift += turn * (end - start) / length
    folds = [numbers.text(at) for at, kink in zip(edges[1:], kinks[1:], strict=False) if kink]
    return (
        f"the part from {numbers.text(moving[0])} to {numbers.text(moving[-1])} can move, "
        f"folding at the hinge{'s' * (len(folds) > 1)} at {' and '.join(folds)}"
    )
