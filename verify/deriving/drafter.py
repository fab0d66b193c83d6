"""Asking the worker for a formula, in ever less general ways until one holds."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from verify.case import Case
from verify.deriving.question import (
    Draft,
    NotDerivable,
    Setting,
    geometric_names,
    is_derived,
    values_of,
    with_ancestors,
)
from verify.deriving.referee import Referee, Values
from verify.deriving.regions import switches
from verify.deriving.worker import Worker, WorkerFailed
from verify.expressions import NONE, Expression

_MODULE = "verify.deriving.symbolic.drafting"
_NUDGES = 6
_MOST_REFUSALS = 2


class Drafter:
    """Gets drafts from a worker, and keeps those that can serve a case with other values too."""

    def __init__(self, worker: Worker) -> None:
        self._worker = worker
        self._general: dict[object, Draft] = {}

    def wake(self, deadline: float) -> None:
        """Wait until the worker has loaded SymPy, which no one question should be charged for."""
        self._worker.call(f"{_MODULE}:wake", deadline=deadline)

    def draft(self, at: Values, referee: Referee, steps: bool) -> tuple[Setting, Draft]:
        """The first setting that gives a formula which holds at `at`, and that formula."""
        reason = "the formula that was derived disagrees with the numeric solution"
        failures: list[str] = []
        for setting in _settings(referee.case, referee.quantity, at):
            known = len(failures)
            for attempt in _attempts(setting, referee):
                try:
                    draft = self._ask(attempt, referee, steps)
                except WorkerFailed as failure:
                    failures.append(str(failure))
                    if len(failures) == known + _MOST_REFUSALS:
                        break
                else:
                    if referee.holds(draft.formula, at):
                        return attempt, draft
        raise NotDerivable(failures[0] if failures else reason)

    def _ask(self, setting: Setting, referee: Referee, steps: bool) -> Draft:
        case, quantity = setting.case, referee.quantity
        definitions = tuple(p.value if is_derived(p) else None for p in case.parameters.values())
        signs = tuple((value > 0, value < 0) for value in setting.values.values())
        key = (case.text, case.theory, quantity, steps, definitions, signs, setting.expanded)
        reusable = not (setting.held or switches(quantity))
        if reusable and key in self._general:
            return self._general[key]
        draft: Draft = self._worker.call(
            f"{_MODULE}:draft", setting, quantity, steps, deadline=referee.deadline
        )
        if reusable and not draft.orderings:
            self._general[key] = draft
        return draft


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
    """From the most general to the least.

    A model may make sense only through its parameters' definitions (loads that balance), or only
    at their values (a foundation of zero, a whole number of waves round a ring).
    """
    geometric = geometric_names(case, quantity)
    named = (name for value in (quantity, *values_of(case.body)) for name in value.names)
    used = {name: case.parameters[name] for name in with_ancestors(case, named)}
    derived = frozenset(name for name, given in used.items() if is_derived(given))
    fixed = frozenset(name for name, given in used.items() if given.fixed)
    special = fixed & geometric | {
        name for name, given in used.items() if given.integer or not (at[name] or given.range)
    }
    whole = {name for name in geometric if used[name].dimension == NONE and at[name].is_integer()}
    nothing: frozenset[str] = frozenset()
    choices = [(derived & geometric, nothing)]
    choices += [(derived, held - derived) for held in (nothing, special, special | fixed | whole)]
    # A claim's formula may be a function, which cannot be sent to another process.
    bare = replace(case, claims=())
    for expanded, held in dict.fromkeys(choices):
        yield Setting(bare, at, geometric, expanded, held)
