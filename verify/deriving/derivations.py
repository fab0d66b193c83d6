"""The two ways in: `derive` for a few quantities in full, and `check` for many formulas quickly."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from verify.case import Case, CaseOrPath, Quantity, as_case
from verify.deriving.branches import Branch, Branches, branches_of
from verify.deriving.drafter import Drafter
from verify.deriving.python import python_expression, python_function
from verify.deriving.question import NotDerivable, is_derived
from verify.deriving.referee import Referee
from verify.deriving.worker import OutOfTime, WorkerFailed, borrowed_worker
from verify.errors import CaseError
from verify.expressions import Expression
from verify.judging.formulas import Scope
from verify.results.derived import Derivation, Derived, Form
from verify.solving.values import quantities_of
from verify.wording import place_text

_SHARES = 3
_LEAST_SECONDS = 2.0
"""In a batch one question may use _SHARES even shares of the time left, or this if it is more.

Giving up has its price too: the worker must be started again.
"""


def derive(
    case: CaseOrPath, ask: str | Sequence[str] = (), *, steps: bool = False, time_limit: float = 30
) -> Derived:
    """Exact closed forms, in the case's own symbols, of the quantities asked for or claimed.

    FE confirms each first. `time_limit` is the seconds allowed for each.
    """
    case = as_case(case)
    if obstacle := _obstacle(case):
        raise CaseError(f"{case.name}: {obstacle}")
    if not time_limit > 0:
        raise CaseError(f"time limit: {time_limit:g} is not a positive number of seconds")
    quantities, case = quantities_of(case, ask), _with_ties_kept(case)
    with borrowed_worker() as worker:
        drafter = Drafter(worker)
        results = tuple(_derive(case, one, steps, time_limit, drafter) for one in quantities)
    return Derived(case.title, case.theory, results, case.notes, case)


def exact_formulas(
    questions: Sequence[tuple[Case, Quantity]], time_limit: float
) -> list[str | None]:
    """For each question a formula that holds over the case's ranges, or None.

    `time_limit` is in seconds for them all. A case that runs out of time is not tried again.
    """
    deadline = time.monotonic() + time_limit
    keys = [(id(case), quantity.expression) for case, quantity in questions]
    cases = {key: case for key, (case, _) in zip(keys, questions, strict=True)}
    # Beams are quick and seldom fail, so a slow ring must not cost them their turn.
    queue = sorted((k for k in cases if not _obstacle(cases[k])), key=lambda k: cases[k].kind)
    formulas: dict[tuple[int, Expression], str] = {}
    slow: set[int] = set()
    with borrowed_worker() as worker, suppress(OutOfTime, WorkerFailed):
        drafter = Drafter(worker)
        while queue := [key for key in queue if key[0] not in slow]:
            drafter.wake(deadline)
            now = time.monotonic()
            share = _SHARES * (deadline - now) / len({identity for identity, _ in queue})
            key = queue.pop(0)
            try:
                referee = Referee(
                    cases[key], key[1], min(now + max(share, _LEAST_SECONDS), deadline)
                )
                if whole := branches_of(referee, drafter).whole:
                    formulas[key] = str(whole)
            except OutOfTime:
                slow.add(key[0])
            except (NotDerivable, CaseError):
                continue
    return [formulas.get(key) for key in keys]


def _obstacle(case: Case) -> str | None:
    if case.kind not in ("beam", "ring"):
        return f"closed forms are derived for a [beam] or a [ring], not for a [{case.kind}]"
    if case.is_plane:
        return f"{case.theory} is solved by FE alone; choose a bar theory with --theory"
    return None


def _with_ties_kept(case: Case) -> Case:
    """Whoever sets a = L/2 wants the formula for that, though `a` has a range of its own."""
    tied = {name: replace(case.parameters[name], range=None) for name in _ties(case)}
    return replace(case, parameters={**case.parameters, **tied})


def _ties(case: Case) -> list[str]:
    return [name for name in case.source.overrides if case.parameters[name].value.names]


def _derive(
    case: Case, quantity: Quantity, steps: bool, time_limit: float, drafter: Drafter
) -> Derivation:
    referee = Referee(case, quantity.expression, time.monotonic() + time_limit)
    try:
        return _derivation(branches_of(referee, drafter, steps), quantity, referee)
    except NotDerivable as failure:
        reason = str(failure)
    except OutOfTime:
        reason = f"none was found in {time_limit:g} s; --time-limit allows more"
    unit = case.unit(quantity.dimension).text or None
    return Derivation(quantity.expression.text, unit, reason=reason)


def _derivation(found: Branches, quantity: Quantity, referee: Referee) -> Derivation:
    case, first, unit = referee.case, found.each[0], referee.case.unit(quantity.dimension)
    formula = found.whole or first.draft.formula
    forms = tuple(_form(branch, case) for branch in found.each)
    joined = found.whole is not None and len(forms) > 1
    value, fe = Scope(case, referee.nominal).value(formula), referee.answer(referee.nominal).fe
    return Derivation(
        quantity=quantity.expression.text,
        unit=unit.text or None,
        formula=str(formula),
        latex=formula.latex(),
        python=python_expression(formula, case),
        conditions=() if joined else forms[0].conditions,
        complete=found.whole is not None,
        branches=forms if len(forms) > 1 else (),
        value=None if value is None else value / unit.factor,
        fe=fe.value / unit.factor if fe else None,
        fe_points=sum(branch.confirmed for branch in found.each),
        steps=first.draft.steps,
        notes=_notes(found, referee),
        function=python_function(formula, case),
    )


def _form(branch: Branch, case: Case) -> Form:
    formula = branch.draft.formula
    names = sorted({*branch.held, *_ties(case)})
    held = [f"{name} = {case.parameters[name].value}" for name in names]
    conditions = (*held, *map(str, branch.conditions))
    return Form(str(formula), formula.latex(), python_expression(formula, case), conditions)


def _notes(found: Branches, referee: Referee) -> tuple[str, ...]:
    case, first, notes = referee.case, found.each[0], []
    if any(branch.draft.rounded for branch in found.each):
        notes.append("A decimal stands for the root of a polynomial, to 16 digits.")
    if first.exception is not None and not (found.whole and len(found.each) > 1):
        moved = [
            name
            for name, given in case.parameters.items()
            if not is_derived(given) and first.exception[name] != referee.nominal[name]
        ]
        place = place_text(case, first.exception, moved)
        notes.append(f"It holds around the nominal values but not everywhere: not at {place}.")
    elif found.whole is None:
        notes.append("It does not cover the whole of the parameters' ranges.")
    return tuple(notes)
