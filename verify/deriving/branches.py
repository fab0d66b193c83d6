"""One quantity's closed form over the parameters' ranges, a branch at a time.

The formula for a deflection changes as a load passes the place where it is read. Each branch is
derived for one point, and the next for a point where none so far holds.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

from verify.case import Case
from verify.deriving.drafter import Drafter
from verify.deriving.joining import joinings
from verify.deriving.question import Condition, Draft, NotDerivable
from verify.deriving.referee import Referee, Values
from verify.deriving.regions import all_met, conditions_of, exception_to, switches
from verify.deriving.worker import OutOfTime
from verify.expressions import Expression

_MOST_BRANCHES = 6
_FE_POINTS = 3
_FAR_POINTS = 60


@dataclass(frozen=True)
class Branch:
    """A closed form that FE has confirmed at `confirmed` points."""

    draft: Draft
    held: frozenset[str]
    conditions: tuple[Condition, ...]
    exception: Values | None
    """A point that meets the conditions, and where the formula does not hold."""
    confirmed: int


@dataclass(frozen=True)
class Branches:
    """The nominal branch first; and one formula for the whole of the ranges, if there is one."""

    each: tuple[Branch, ...]
    whole: Expression | None


def branches_of(referee: Referee, drafter: Drafter, steps: bool = False) -> Branches:
    """Raises `NotDerivable` or `OutOfTime` if not even the nominal branch can be had."""
    found = [_branch(referee.nominal, referee, drafter, steps)]
    with suppress(NotDerivable, OutOfTime):
        points = referee.in_range((), _may_branch(found[0].draft, referee))
        while (whole := _whole(found, points, referee)) is None and len(found) < _MOST_BRANCHES:
            outside = (
                values
                for values in points
                if not any(referee.holds(branch.draft.formula, values) for branch in found)
            )
            if found[0].held or (values := next(outside, None)) is None:
                break
            found.append(_branch(values, referee, drafter, steps=False))
        return Branches(tuple(found), whole)
    return Branches(tuple(found), None)


def _may_branch(draft: Draft, referee: Referee) -> bool:
    return bool(draft.orderings) or switches(referee.quantity)


def _whole(found: Sequence[Branch], points: list[Values], referee: Referee) -> Expression | None:
    """The branches as one formula that holds at every point."""
    pieces = [(branch.draft.formula, branch.conditions) for branch in found]
    for formula in joinings(pieces, switches(referee.quantity)):
        if all(referee.holds(formula, values) for values in points):
            return formula
    return None


def _branch(at: Values, referee: Referee, drafter: Drafter, steps: bool) -> Branch:
    setting, draft = drafter.draft(at, referee, steps)
    formula, held, base = draft.formula, setting.held, dict(setting.values)
    tried = referee.in_range(held, _may_branch(draft, referee))
    conditions = conditions_of(draft, base, tried, held, referee)
    wider = islice(referee.far(base, held), _FAR_POINTS if switches(referee.quantity) else 0)
    exception = exception_to(formula, conditions, chain(tried, wider), referee)
    # Where the formula is meant to hold is decided first, so that FE can only refute it.
    others = (
        values
        for values in chain(tried, referee.near(base, held, 0.02))
        if values != at and all_met(conditions, values) and referee.holds(formula, values)
    )
    witnesses = {tuple(v.values()): v for v in (at, *islice(others, _FE_POINTS - 1))}
    if len(witnesses) < _FE_POINTS and formula.names - held - _counts(referee.case):
        raise NotDerivable("the formula that was derived holds at too few points to be checked")
    for values in witnesses.values():
        referee.confirm(formula, values)
    return Branch(draft, held, conditions, exception, len(witnesses))


def _counts(case: Case) -> set[str]:
    return {name for name, given in case.parameters.items() if given.integer}
