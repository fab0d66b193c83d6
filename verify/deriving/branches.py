"""One quantity's closed form over the parameters' ranges, a branch at a time.

The formula for a deflection changes as a load passes the place where it is read. Each branch is
derived for one point, and the next for a point where none so far holds.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice

from verify.case import Case
from verify.deriving.joining import joinings
from verify.deriving.question import (
    Condition,
    Draft,
    NotDerivable,
    Setting,
    geometric_names,
    is_derived,
    values_of,
    with_ancestors,
)
from verify.deriving.referee import Referee, Values
from verify.deriving.regions import all_met, conditions_of, exception_to, switches
from verify.deriving.worker import OutOfTime, Worker, WorkerFailed
from verify.expressions import NONE, Expression

DRAFT = "verify.deriving.symbolic.drafting:draft"

_MOST_BRANCHES = 6
_FE_POINTS = 3
_NUDGES = 6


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


def branches_of(referee: Referee, worker: Worker, steps: bool = False) -> Branches:
    """Raises `NotDerivable` or `OutOfTime` if not even the nominal branch can be had."""
    found = [_branch(referee.nominal, referee, worker, steps)]
    with suppress(NotDerivable, OutOfTime):
        points = referee.in_range(())
        while (whole := _whole(found, points, referee)) is None and len(found) < _MOST_BRANCHES:
            outside = (
                values
                for values in points
                if not any(referee.holds(branch.draft.formula, values) for branch in found)
            )
            if found[0].held or (values := next(outside, None)) is None:
                break
            found.append(_branch(values, referee, worker, steps=False))
        return Branches(tuple(found), whole)
    return Branches(tuple(found), None)


def _whole(found: Sequence[Branch], points: list[Values], referee: Referee) -> Expression | None:
    """The branches as one formula that holds at every point."""
    pieces = [(branch.draft.formula, branch.conditions) for branch in found]
    for formula in joinings(pieces, switches(referee.quantity)):
        if all(referee.holds(formula, values) for values in points):
            return formula
    return None


def _branch(at: Values, referee: Referee, worker: Worker, steps: bool) -> Branch:
    setting, draft = _draft(at, referee, worker, steps)
    formula, held, base = draft.formula, setting.held, dict(setting.values)
    tried = referee.in_range(held)
    conditions = conditions_of(draft, base, tried, held, referee)
    wider = referee.far(base, held) if switches(referee.quantity) else ()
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


def _draft(at: Values, referee: Referee, worker: Worker, steps: bool) -> tuple[Setting, Draft]:
    """The first setting that gives a formula which holds at `at`."""
    reason = None
    for setting in _settings(referee.case, referee.quantity, at):
        refusals = 0
        for attempt in _attempts(setting, referee):
            try:
                draft = worker.call(
                    DRAFT, attempt, referee.quantity, steps, deadline=referee.deadline
                )
            except WorkerFailed as failure:
                reason = reason or str(failure)
                if (refusals := refusals + 1) == 2:
                    break
            else:
                if referee.holds(draft.formula, at):
                    return attempt, draft
    raise NotDerivable(reason or "the formula that was derived disagrees with the numeric solution")


def _attempts(setting: Setting, referee: Referee) -> Iterator[Setting]:
    """The setting itself, and some just beside it.

    Where two places meet, the formula from one side may miss a jump. And an extreme that lies under
    a load only at these very values would give a formula that holds nowhere else.
    """
    beside = referee.near(dict(setting.values), setting.held, 1e-3)
    solvable = (values for values in islice(beside, 4 * _NUDGES) if referee.can_solve(values))
    nudged = (replace(setting, values=values) for values in islice(solvable, _NUDGES))
    return chain(nudged, [setting]) if switches(referee.quantity) else chain([setting], nudged)


def _settings(case: Case, quantity: Expression, at: Values) -> Iterator[Setting]:
    """From the most general to the least: a model may make sense only through its parameters'
    definitions (loads that balance), or only at their values (a foundation of zero)."""
    case = replace(case, claims=())
    geometric = geometric_names(case, quantity)
    named = (name for value in (quantity, *values_of(case.body)) for name in value.names)
    used = {name: case.parameters[name] for name in with_ancestors(case, named)}
    derived = frozenset(name for name, given in used.items() if is_derived(given))
    special = frozenset(
        name
        for name, given in used.items()
        if name not in derived
        and (given.integer or not (at[name] or given.range) or (given.fixed and name in geometric))
    )
    whole = {name for name in geometric if used[name].dimension == NONE and at[name].is_integer()}
    fixed = special | (whole | {name for name, given in used.items() if given.fixed}) - derived
    nothing: frozenset[str] = frozenset()
    choices = [(derived & geometric, nothing), (derived, nothing), (derived, special)]
    for expanded, held in dict.fromkeys([*choices, (derived, fixed)]):
        yield Setting(case, at, geometric, expanded, held)


def _counts(case: Case) -> set[str]:
    return {name for name, given in case.parameters.items() if given.integer}
