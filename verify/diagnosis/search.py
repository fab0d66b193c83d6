"""Try mends, the cheapest first, until no cheaper explanation can remain."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from verify.diagnosis import (
    assumption,
    causes,
    coefficient,
    exponent,
    extra,
    scaling,
    sign,
    swap,
    unit,
)
from verify.diagnosis.causes import Explanation
from verify.diagnosis.edits import Edit
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, as_values
from verify.diagnosis.parts import Part, parts_of
from verify.expressions import ExpressionError

_QUICK_ROUND_OFF = 1e-6
"""Quick values are in double precision, where a formula can lose digits."""


class Search:
    """Where the quantity vanishes only signs are edited: too many edits can make a formula zero."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry = inquiry
        self.found: list[Explanation] = []

    @property
    def budget(self) -> float:
        """The most that an explanation may cost and still be given."""
        return min((one.cost for one in self.found), default=math.inf) + causes.CLOSE

    def run(self) -> list[Explanation]:
        """The best explanation and those close to it, in order."""
        inquiry = self.inquiry
        # Each stage is a generator, and does no work unless its least cost is within the budget.
        for least, stage in (
            (0.0, self._rescaled()),
            (causes.RADIUS_FOR_DIAMETER, self._tried(self._whole_edits())),
            (causes.OTHER_THEORY, assumption.other_theories(inquiry)),
            (causes.NEGLECTED_PARAMETER, assumption.neglected_parameters(inquiry)),
            (causes.SLIP_IN_A_PART, self._tried(self._part_edits())),
            (causes.FITTED_PART, self._tried(self._fitted_edits())),
        ):
            if least <= self.budget:
                for explanation in stage:
                    self.found.append(explanation)
        return sorted((one for one in self.found if one.cost <= self.budget), key=lambda e: e.cost)

    def _rescaled(self) -> Iterator[Explanation]:
        inquiry = self.inquiry
        found = scaling.exactly(inquiry, inquiry.claimed, inquiry.target, inquiry.formula)
        if found := found or scaling.nearly(inquiry, inquiry.claimed, any_constant=True):
            yield replace(found, misdimensioned=inquiry.evidence.dimension_fault is not None)

    def _whole_edits(self) -> Iterator[Edit]:
        if not self.inquiry.vanishes:
            yield from swap.whole_edits(self.inquiry)
            yield from exponent.whole_edits(self.inquiry)

    def _part_edits(self) -> Iterator[Edit]:
        yield from sign.edits(self._parts)
        if not self.inquiry.vanishes:
            yield from extra.edits(self._parts)
            yield from unit.edits(self.inquiry)
            yield from exponent.part_edits(self.inquiry, self._parts)
            yield from swap.part_edits(self.inquiry, self._parts)

    def _fitted_edits(self) -> Iterator[Edit]:
        if not self.inquiry.vanishes and self.inquiry.points >= ENOUGH_POINTS:
            yield from coefficient.edits(self.inquiry, self._parts)

    @cached_property
    def _parts(self) -> list[Part]:
        return parts_of(self.inquiry)

    def _tried(self, edits: Iterable[Edit]) -> Iterator[Explanation]:
        inquiry = self.inquiry
        if inquiry.points < ENOUGH_POINTS and not inquiry.evidence.dimension_fault:
            return
        for edit in sorted(edits, key=lambda edit: edit.cost):
            if edit.cost <= self.budget and self._is_promising(edit):
                yield from filter(None, [self._confirmed(edit)])

    def _is_promising(self, edit: Edit) -> bool:
        """Whether, at a few samples, the edit is near the reference or in steady ratio to it."""
        inquiry, target = self.inquiry, self.inquiry.target
        allowance = inquiry.allowance if edit.cost + causes.INEXACT <= self.budget else 0.0
        # Only a common slip is worth trying together with a wrong constant.
        steady = edit.cost < causes.SLIP_IN_A_PART and edit.cost + causes.UNIT <= self.budget
        near, steady, first = True, steady and inquiry.points >= ENOUGH_POINTS, None
        for index in inquiry.telling:
            value, reference = edit.value(inquiry.scopes[index]), target.references[index]
            margin = _QUICK_ROUND_OFF + 2 * target.margins[index]
            gap = abs(abs(value) - abs(reference)) / target.sizes[index]
            near = near and gap <= margin + (0.0 if edit.fitted else allowance)
            first = value / reference if first is None else first
            steady = steady and abs(value / reference / first - 1) <= margin
            if not (near or steady):
                return False
        return True

    def _confirmed(self, edit: Edit) -> Explanation | None:
        """The explanation, if the edited formula fits at every sample."""
        inquiry = self.inquiry
        try:
            formula = edit.formula()
        except ExpressionError:
            return None
        values = as_values(inquiry.evidence.evaluate(formula))
        misdimensioned = inquiry.is_misdimensioned(formula)
        rest = scaling.exactly(inquiry, values, inquiry.target)
        if rest is None and not (edit.fitted or misdimensioned):
            rest = scaling.nearly(inquiry, values, any_constant=False)
        # At one point, an edit is believed only if it alone mends both the value and the dimension.
        if rest is None or (inquiry.points < ENOUGH_POINTS and (misdimensioned or rest.causes)):
            return None
        # An edit that only rescales the formula adds nothing to a constant that is wrong anyway.
        rescales = np.allclose(values, inquiry.claimed * values[-1] / inquiry.claimed[-1], 1e-9, 0)
        if rescales and any(cause.kind != "sign" for cause in rest.causes):
            return None
        return Explanation(edit.causes + rest.causes, rest.residual, misdimensioned)
