"""A parameter with the wrong power, in the whole formula or at one place in it."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, multiplied, number
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Values, quick_value
from verify.diagnosis.parts import Part
from verify.expressions import Expression, tree
from verify.expressions.printing import ATOM, excerpt, to_text

_HIGHEST = 12
_MOST_AT_ONCE = 3
_USUAL_FRACTIONS = [Fraction(text) for text in ("1/3", "1/2", "2/3", "9/10", "10/9", "3/2", "5/2")]


def whole_edits(inquiry: Inquiry) -> Iterator[Edit]:
    """Products of powers that follow the ratio of the true value to the claimed one."""
    for powers in _fitted_powers(inquiry):
        yield from _edits(inquiry, powers)
    if inquiry.evidence.dimension_fault:
        # The samples say nothing of a parameter that never varies, but the dimension does.
        for name in inquiry.case.parameters:
            if np.ptp(inquiry.column(name)) == 0:
                for power in (-4, -3, -2, -1, 1, 2, 3, 4):
                    yield from _edits(inquiry, {name: Fraction(power)})


def _fitted_powers(inquiry: Inquiry) -> Iterator[dict[str, Fraction]]:
    """Least squares on log(true/claimed) = c + sum of k log(parameter), for few parameters."""
    target = inquiry.target
    rows = (np.abs(target.references) >= 0.999 * target.sizes) & (np.abs(inquiry.claimed) > 0)
    points = min(inquiry.points, int(rows.sum()))
    if points <= ENOUGH_POINTS:
        return
    wanted = _centred_log(target.references[rows] / inquiry.claimed[rows])
    logs = {name: _centred_log(inquiry.column(name)[rows]) for name in inquiry.case.parameters}
    logs = {name: log for name, log in logs.items() if 1e-6 < np.ptp(log) < math.inf}
    slack = 2.5 * (inquiry.allowance + float(target.margins[rows].max()))
    free = tuple(name for name in inquiry.moving if name in logs)
    if not np.isfinite(wanted).all():
        return
    # Close to one point, some pair among many parameters would follow any smooth error.
    paired = [name for name in logs if name in free or name in inquiry.names or not inquiry.probes]
    groups: list[list[tuple[str, ...]]] = [[*combinations(logs, 1)], [*combinations(paired, 2)]]
    groups += [[free]] if len(free) > 2 else []
    groups = [group for group in groups if group and len(group[0]) <= points - ENOUGH_POINTS]
    for names, columns, slopes in _close_fits(logs, wanted, slack, groups):
        for rounded in _roundings(slopes):
            powers = {name: power for name, power in zip(names, rounded, strict=True) if power}
            fits = np.ptp(wanted - columns @ np.array(rounded, dtype=float)) <= slack
            if fits and (len(powers) == len(names) or len(powers) == _MOST_AT_ONCE):
                yield powers


def _close_fits(
    logs: Mapping[str, Values], wanted: Values, slack: float, groups: list[list[tuple[str, ...]]]
) -> Iterator[tuple[tuple[str, ...], Values, Values]]:
    """Names, their columns and their slopes. A group's sets are of one size and fitted at once."""
    for group in groups:
        columns = np.array([[logs[name] for name in names] for names in group]).transpose(0, 2, 1)
        slopes = np.linalg.pinv(columns, rcond=1e-10) @ wanted
        left = wanted - np.einsum("gpn,gn->gp", columns, slopes)
        for index in np.flatnonzero(left.std(axis=1) <= slack):
            yield group[index], columns[index], slopes[index]


def _centred_log(values: Values) -> Values:
    logs: Values = np.log(np.abs(values))
    return logs - float(logs.mean())


def _roundings(slopes: Values) -> list[tuple[Fraction, ...]]:
    """The slopes as fractions, if they are such, and to the nearest sixth and whole number."""
    if np.abs(slopes).max() > _HIGHEST:
        return []
    found = [tuple(Fraction(round(k * parts), parts) for k in slopes) for parts in (1, 6)]
    fine = tuple(Fraction(k).limit_denominator(100) for k in slopes)
    if np.allclose(np.array(fine, dtype=float), slopes, rtol=0, atol=1e-6):
        found.append(fine)
    return list(dict.fromkeys(found))


def _edits(inquiry: Inquiry, powers: Mapping[str, Fraction]) -> Iterator[Edit]:
    factors = tuple(tree.Power(tree.Name(name), number(power)) for name, power in powers.items())
    found = tuple(_cause(inquiry, name, power) for name, power in powers.items())
    return multiplied(inquiry, tree.Product(factors), found)


def _cause(inquiry: Inquiry, name: str, change: Fraction) -> Cause:
    cost = causes.EXPONENT + causes.UNUSUAL * (change.denominator > 1)
    if name not in inquiry.names:
        clause = f"the formula leaves out {name}, which should have the power {change}"
        return Cause("exponent", clause, cost + causes.UNUSUAL, leaves_out=True)
    present = _degree(inquiry, name)
    if present is None:
        verb = "multiplied" if change > 0 else "divided"
        by = name if abs(change) == 1 else f"{name} to the power {abs(change)}"
        return Cause("exponent", f"the whole formula should be {verb} by {by}", cost)
    if present + change == 0:
        clause = f"the quantity does not depend on {name}: its power should be 0, not {present}"
        return Cause("exponent", clause, cost, leaves_out=True)
    return Cause(
        "exponent", f"the power of {name} should be {present + change}, not {present}", cost
    )


def _degree(inquiry: Inquiry, name: str) -> Fraction | None:
    """The power of a parameter in the formula, if the formula is proportional to one."""
    scope = inquiry.scopes[inquiry.telling[0]]
    values = np.array([inquiry.value({**scope, name: scope[name] * 1.1**n}) for n in range(3)])
    first, second = np.diff(np.log(np.abs(values))) / math.log(1.1)
    return Fraction(first).limit_denominator(100) if abs(first - second) < 1e-7 else None


def part_edits(inquiry: Inquiry, parts: list[Part]) -> Iterator[Edit]:
    """Another power at one place, or a parameter left out of one term."""
    for part in parts:
        if raised := _as_power(inquiry, part):
            base, old = raised
            for new, exponent in _other_powers(old, may_vanish=isinstance(base, tree.Name)):
                if part.admits(mended := tree.Power(base, exponent)):
                    clause = (
                        f"in {part.place}, the power of {_named(base)} should be {new}, not {old}"
                    )
                    cost = causes.SLIP_IN_A_PART + causes.UNUSUAL * (abs(new - old) != 1)
                    yield part.replaced(mended, Cause("exponent", clause, cost))
        if part.is_term:
            yield from _missing_factors(inquiry, part)


def _missing_factors(inquiry: Inquiry, term: Part) -> Iterator[Edit]:
    cost = causes.SLIP_IN_A_PART + causes.UNUSUAL
    for name in dict.fromkeys([*inquiry.names, *inquiry.moving]):
        if inquiry.may_stand_for(name, None):
            for verb, mended in (
                ("multiplied", tree.Product((term.node, tree.Name(name)))),
                ("divided", tree.Product((term.node,), (tree.Name(name),))),
            ):
                if term.admits(mended):
                    clause = f"{term.as_term} should be {verb} by {name}"
                    yield term.replaced(mended, Cause("exponent", clause, cost, leaves_out=True))


def _as_power(inquiry: Inquiry, part: Part) -> tuple[tree.Node, Fraction] | None:
    """The base and fixed exponent of a part; a name, bracket or function alone has the power 1."""
    node = part.node
    if tree.is_pure_number(node) or isinstance(part.parent, tree.Power):
        return None
    if isinstance(node, tree.Name) and not inquiry.may_stand_for(node.name, None):
        return None
    if isinstance(node, tree.Power) and tree.is_pure_number(node.exponent):
        exponent = quick_value(Expression("", node.exponent), {})
        return node.base, Fraction(exponent).limit_denominator(1000)
    if isinstance(node, tree.Call) and node.name in ("sqrt", "cbrt"):
        return node.arguments[0], Fraction(1, 2 if node.name == "sqrt" else 3)
    return (node, Fraction(1)) if isinstance(node, tree.Name | tree.Sum | tree.Call) else None


@cache
def _other_powers(old: Fraction, may_vanish: bool) -> list[tuple[Fraction, tree.Node]]:
    near = [old + 1, old - 1, old + 2, old - 2, -old, old / 2]
    others = _USUAL_FRACTIONS if old.denominator > 1 else []
    powers = dict.fromkeys([*near, *others, Fraction(1)])
    return [(new, number(new)) for new in powers if new != old and (new or may_vanish)]


def _named(base: tree.Node) -> str:
    return min(to_text(base, ATOM), f"({excerpt(base)})", key=len)
