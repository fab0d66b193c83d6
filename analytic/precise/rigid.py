"""An axially rigid beam that is held along x at several places.

Between two such places a constant normal force does no work, so the equations cannot find it.
The farther hold is left idle for the solve. Then that force is added which an ever stiffer beam
would carry: the one for which ∫ N/EA dx is zero between the two.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from analytic.energy.geometry import dot
from analytic.energy.layout import Layout
from analytic.energy.response import Response
from analytic.energy.restraints import Restraint
from analytic.energy.solution import EnergySolution
from analytic.errors import ModelError
from analytic.precise.chain import Chain


class _Hold(NamedTuple):
    unknown: int
    node: int
    restraint: Restraint


def respond(layout: Layout, chains: Sequence[Chain]) -> Response:
    """The solved response of a member, sharing out what a rigid axis leaves open."""
    response = Response(layout, chains)
    spans = [
        (first, last)
        for first, last in pairwise(_holds_along_x(response))
        if all(chain.rigid for chain in chains[first.node : last.node])
    ]
    response.solve(idle=[last.unknown for _, last in spans])
    evenly = any(stretch.section.A is None for stretch in layout.stretches)
    for first, last in spans:
        _check_fit(response, first, last)
        parts = [
            chains[k].stretching(response.leaving(k), evenly) for k in range(first.node, last.node)
        ]
        tension = -sum(loaded for loaded, _ in parts) / sum(unit for _, unit in parts)
        response.adjust(first.unknown, -tension / first.restraint.line[0])
        response.adjust(last.unknown, tension / last.restraint.line[0])
    return response


def _holds_along_x(response: Response) -> list[_Hold]:
    layout = response.layout
    if layout.centreline.radius is not None:
        return []
    return [
        _Hold(number, layout.index_of(node.place) or 0, restraint)
        for number, (_, node, restraint) in enumerate(response.equations.unknowns)
        if restraint
        and restraint.give is None
        and restraint.direction != "rotation"
        and restraint.line[1] == 0
    ]


def _check_fit(response: Response, first: _Hold, last: _Hold) -> None:
    """Refuse heat or a settlement that would have to stretch the rigid part."""
    layout, restraint = response.layout, last.restraint
    gap = dot(restraint.line, response.arriving(last.node - 1)[:3]) - restraint.settlement
    if layout.arithmetic.negligible(gap, abs(float(restraint.settlement))):
        return
    if not layout.arithmetic.negligible(gap, EnergySolution(response).field("ux").max_abs().value):
        start, end = (layout.describe(layout.nodes[hold.node]) for hold in (first, last))
        raise ModelError(
            f"the beam is axially rigid and held along x at {start} and {end}, so it cannot take "
            "that strain or settlement: give it an area A and a theory in which it stretches"
        )
