"""One parameter for another: two exchanged, a radius for a diameter, the wrong end."""

import re
from collections.abc import Iterator
from itertools import combinations

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, scaled, substituted
from verify.diagnosis.inquiry import Inquiry
from verify.diagnosis.parts import Part
from verify.expressions import LENGTH, Expression, tree
from verify.expressions.printing import PRODUCT, excerpt, to_text

_FEW = 3
_ROUND_KEY = re.compile("radius|diameter|groove", re.IGNORECASE)
_ROUND_NAME = re.compile(r"[dDrR](_\w+|[0-9iobm]?)|.*(dia|radius).*")


def whole_edits(inquiry: Inquiry) -> Iterator[Edit]:
    for first, second in combinations(inquiry.names, 2):
        cause = Cause("swap", f"the parameters {first} and {second} are exchanged", causes.SWAP)
        yield from substituted(inquiry, _exchange(first, second), cause)
    round_sizes = _round_sizes(inquiry)
    for name in inquiry.names:
        yield from _halved_and_doubled(inquiry, name, name in round_sizes)
        for other in inquiry.case.parameters:
            if other != name and inquiry.may_stand_for(name, other):
                # Putting one of the formula's own parameters for another only changes powers.
                cost = causes.SWAP + causes.UNUSUAL * (0.5 + (other in inquiry.names))
                cause = Cause("swap", f"the formula has {name} where it needs {other}", cost)
                yield from substituted(inquiry, {name: tree.Name(other)}, cause)
        yield from _from_the_other_end(inquiry, name)


def _exchange(first: str, second: str) -> dict[str, tree.Node]:
    return {first: tree.Name(second), second: tree.Name(first)}


def _halved_and_doubled(inquiry: Inquiry, name: str, is_round: bool) -> Iterator[Edit]:
    scope = inquiry.scopes[inquiry.telling[0]]
    for factor, text in ((2.0, f"2*{name}"), (0.5, f"{name}/2")):
        clause, cost = f"the formula has {name} where it needs {text}", causes.FITTED_PART
        if is_round:
            clause, cost = f"radius and diameter are confused: {clause}", causes.RADIUS_FOR_DIAMETER
            # A plain factor of 2 has many likelier causes than this one.
            before, after = inquiry.value(scope), inquiry.value({**scope, name: 2 * scope[name]})
            if after in (2 * before, before / 2):
                cost += causes.UNUSUAL
        cause = Cause("swap", clause, cost)
        yield from substituted(inquiry, {name: scaled(tree.Name(name), factor)}, cause)


def _round_sizes(inquiry: Inquiry) -> set[str]:
    """The lengths that the case uses as a radius or diameter, or that are named like one."""
    case = inquiry.case
    used = {name for key, name in inquiry.body_names if _ROUND_KEY.search(key)}
    return {
        name
        for name in inquiry.names
        if (name in used or _ROUND_NAME.fullmatch(name))
        and (case.parameters[name].dimension.matches(LENGTH) or not case.has_units)
    }


def _from_the_other_end(inquiry: Inquiry, name: str) -> Iterator[Edit]:
    body = inquiry.case.body
    extent = getattr(body, "length", None) or getattr(body, "span", None)
    if isinstance(extent, Expression) and name not in extent.names:
        clause = (
            f"the formula measures {name} from the other end: it needs "
            f"{to_text(extent.tree, PRODUCT)} - {name}"
        )
        rest = tree.Sum((extent.tree, tree.Negate(tree.Name(name))))
        yield from substituted(inquiry, {name: rest}, Cause("swap", clause, causes.SLIP_IN_A_PART))


def part_edits(inquiry: Inquiry, parts: list[Part]) -> Iterator[Edit]:
    """Another parameter at one place only, or two exchanged within one small part."""
    others = dict.fromkeys([*inquiry.names, *inquiry.moving])
    cost = causes.SLIP_IN_A_PART + causes.UNUSUAL / 2
    for part in parts:
        if isinstance(part.node, tree.Name):
            name = part.node.name
            for other in others:
                is_rival = other != name and inquiry.may_stand_for(name, other)
                if is_rival and part.admits(tree.Name(other)):
                    cause = Cause("swap", f"in {part.place}, {name} should be {other}", cost)
                    yield part.replaced(tree.Name(other), cause)
        elif part.path and isinstance(part.node, tree.Sum | tree.Product):
            yield from _exchanges_within(part)


def _exchanges_within(part: Part) -> Iterator[Edit]:
    names = Expression("", part.node).names
    for first, second in combinations(sorted(names), 2) if len(names) <= _FEW else ():
        exchanged = tree.with_names(part.node, _exchange(first, second))
        if part.admits(exchanged):
            clause = f"in {excerpt(part.node)}{part.owner}, {first} and {second} are exchanged"
            cost = causes.SLIP_IN_A_PART + causes.UNUSUAL / 4
            yield part.replaced(exchanged, Cause("swap", clause, cost))
