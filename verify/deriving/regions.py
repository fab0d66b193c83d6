"""Where a closed form holds: which of the orderings that it assumed it really needs."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from verify.case import Case
from verify.deriving.question import Condition, Draft, is_derived
from verify.deriving.referee import Referee, Values
from verify.errors import CaseError
from verify.expressions import Expression, ExpressionError, parse, tree

_TRIALS = 4
_SWITCHES = ("max", "min", "max_abs", "argmax", "argmin", "argmax_abs", "abs", "sign", "step")


def switches(quantity: Expression) -> bool:
    """Whether a quantity's formula can change though no two places pass each other."""
    calls = (node for node in tree.walk(quantity.tree) if isinstance(node, tree.Query | tree.Call))
    return any(call.name in _SWITCHES for call in calls)


def all_met(conditions: Iterable[Condition], values: Values) -> bool:
    """Whether every condition holds; one that has no value there does not."""
    try:
        return all(condition.is_met(values) for condition in conditions)
    except ExpressionError:
        return False


def conditions_of(
    draft: Draft, at: Values, tried: Sequence[Values], held: Collection[str], referee: Referee
) -> tuple[Condition, ...]:
    """The conditions of a formula that was derived for the values `at`.

    One is dropped only on evidence: the formula holds at points that break it and no other.
    """
    kept = [*draft.orderings, *_signs(at, tried, referee.case)]
    if not kept:
        return ()
    points = [*tried, *referee.far(at, held)]
    broken = [[condition for condition in kept if not all_met([condition], p)] for p in points]
    needed: list[Condition] = []
    while verdict := _next_verdict(draft.formula, kept, needed, points, broken, referee):
        condition, matters = verdict
        if matters:
            needed.append(condition)
        else:
            kept.remove(condition)
    dropped = {condition.ranks for condition in draft.orderings if condition not in kept}
    conditions = [
        _closed_if_it_holds(condition, draft.formula, tried, referee)
        for condition in kept
        if not _is_implied(condition, dropped)
    ]
    return tuple({str(condition): condition for condition in conditions}.values())


def exception_to(
    formula: Expression, conditions: Sequence[Condition], points: Iterable[Values], referee: Referee
) -> Values | None:
    """A point that meets the conditions and at which the formula fails all the same.

    As many of its parameters as can be are put back to nominal, so that the rest show the cause.
    """

    def fails(values: Values) -> bool:
        return all_met(conditions, values) and referee.holds(formula, values) is False

    found = next(filter(fails, points), None)
    if found is None:
        return None
    chosen = {n: found[n] for n, given in referee.case.parameters.items() if not is_derived(given)}
    for name in chosen:
        fewer = chosen | {name: referee.nominal[name]}
        with suppress(CaseError):
            chosen = fewer if fails(referee.case.values(fewer)) else chosen
    return referee.case.values(chosen)


def _signs(at: Values, tried: Sequence[Values], case: Case) -> list[Condition]:
    """A symbol is taken to keep its sign, which a range through zero does not."""
    conditions = []
    for name, value in at.items():
        if case.parameters[name].range and any(value * values[name] < 0 for values in tried):
            sides = parse(0), Expression.from_tree(tree.Name(name))
            conditions.append(Condition(*sides) if value > 0 else Condition(sides[1], sides[0]))
    return conditions


def _next_verdict(
    formula: Expression,
    kept: list[Condition],
    needed: list[Condition],
    points: list[Values],
    broken: list[list[Condition]],
    referee: Referee,
) -> tuple[Condition, bool] | None:
    """A condition that can be tried alone, and whether the formula fails without it."""
    alone: dict[Condition, list[Values]] = {}
    for values, conditions in zip(points, broken, strict=True):
        still = {(c.low.text, c.high.text): c for c in conditions if c in kept}
        if len(still) == 1:
            alone.setdefault(still.popitem()[1], []).append(values)
    for condition, breaking in alone.items():
        if condition not in needed:
            outcomes = (referee.holds(formula, values) for values in breaking)
            found = list(islice((held for held in outcomes if held is not None), _TRIALS))
            if len(found) == _TRIALS or not all(found):
                return condition, not all(found)
    return None


def _is_implied(condition: Condition, dropped: set[tuple[int, int] | None]) -> bool:
    """a < c goes without saying if some b is still held between them."""
    if condition.ranks is None:
        return False
    low, high = condition.ranks
    return any(dropped.isdisjoint({(low, mid), (mid, high)}) for mid in range(low + 1, high))


def _closed_if_it_holds(
    condition: Condition, formula: Expression, tried: Sequence[Values], referee: Referee
) -> Condition:
    loose = replace(condition, strict=False)
    ties = [v for v in tried if all_met([loose], v) and not all_met([condition], v)]
    return loose if ties and all(referee.holds(formula, values) for values in ties) else condition
