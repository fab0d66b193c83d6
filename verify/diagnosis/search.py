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
from verify.diagnosis.inquiry import ENOUGH_POINTS, QUICK_ROUND_OFF, Inquiry
from verify.diagnosis.parts import Part, parts_of
from verify.judging.formulas import Formula, Scope


class Search:
    """The explanations of one inquiry."""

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
        both = assumption.slips_in_simpler_theories(inquiry, lambda one: Search(one).slips())
        return self._cheapest(
            (0.0, self._rescaled()),
            (causes.RADIUS_FOR_DIAMETER, self._tried(self._whole_edits())),
            (causes.OTHER_THEORY, assumption.other_theories(inquiry)),
            (causes.NEGLECTED_PARAMETER, assumption.neglected_parameters(inquiry)),
            *self._stages_within(),
            (causes.OTHER_THEORY + causes.RADIUS_FOR_DIAMETER, both),
        )

    def slips(self) -> list[Explanation]:
        """The same within one model, where parts are tried only to better a wrong constant."""
        found = self._cheapest(
            (0.0, self._rescaled()), (causes.RADIUS_FOR_DIAMETER, self._tried(self._whole_edits()))
        )
        return found and self._cheapest(*self._stages_within())

    def _cheapest(self, *stages: tuple[float, Iterator[Explanation]]) -> list[Explanation]:
        """A stage is a generator, and does no work unless its least cost is within the budget."""
        for least, stage in stages:
            if least <= self.budget:
                for explanation in stage:
                    self.found.append(explanation)
        return sorted((one for one in self.found if one.cost <= self.budget), key=lambda e: e.cost)

    def _stages_within(self) -> Iterator[tuple[float, Iterator[Explanation]]]:
        yield causes.SLIP_IN_A_PART, self._tried(self._part_edits())
        yield causes.FITTED_PART, self._tried(self._fitted_edits())

    def _rescaled(self) -> Iterator[Explanation]:
        inquiry = self.inquiry
        found = scaling.exactly(inquiry, inquiry.claimed, inquiry.target, inquiry.formula)
        if found := found or scaling.nearly(inquiry, inquiry.claimed, any_constant=True):
            yield replace(found, misdimensioned=inquiry.evidence.dimension_fault is not None)

    def _whole_edits(self) -> Iterator[Edit]:
        yield from swap.whole_edits(self.inquiry)
        yield from exponent.whole_edits(self.inquiry)

    def _part_edits(self) -> Iterator[Edit]:
        yield from sign.edits(self._parts)
        yield from extra.edits(self._parts)
        yield from unit.edits(self.inquiry)
        yield from exponent.part_edits(self.inquiry, self._parts)
        yield from swap.part_edits(self.inquiry, self._parts)

    def _fitted_edits(self) -> Iterator[Edit]:
        if self.inquiry.points >= ENOUGH_POINTS:
            yield from coefficient.edits(self.inquiry, self._parts)

    @cached_property
    def _parts(self) -> list[Part]:
        return parts_of(self.inquiry)

    def _tried(self, edits: Iterable[Edit]) -> Iterator[Explanation]:
        inquiry = self.inquiry
        if inquiry.points < ENOUGH_POINTS and not inquiry.evidence.dimension_fault:
            return
        # Edits are slow, and a formula that passes at its held values has no slip to show there.
        if inquiry.probes and not inquiry.fails:
            return
        for edit in sorted(edits, key=lambda edit: edit.cost):
            if edit.cost <= self.budget:
                yield from filter(None, [self._confirmed(edit)])

    def _confirmed(self, edit: Edit) -> Explanation | None:
        """The explanation, if the edited formula fits at every sample."""
        inquiry = self.inquiry
        if inquiry.vanishes and self._is_plainly_zero(edit.formula):
            return None
        values = inquiry.evaluate(edit.formula)
        misdimensioned = inquiry.is_misdimensioned(edit.formula)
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

    def _is_plainly_zero(self, formula: Formula) -> bool:
        """Whether it makes zero of unrelated values too, as a - a does: that shows nothing."""
        inquiry = self.inquiry
        ranked = enumerate(inquiry.scopes[inquiry.telling[0]].items(), 2)
        unrelated = {name: value * (1 + 0.1 / math.sqrt(rank)) for rank, (name, value) in ranked}
        value = Scope(inquiry.case, unrelated).value(formula) or 0.0
        return abs(value) <= QUICK_ROUND_OFF * float(inquiry.target.sizes[inquiry.telling[0]])
