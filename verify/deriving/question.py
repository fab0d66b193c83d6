"""What is sent to the symbolic worker, and what comes back."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from verify.case import Case, Parameter
from verify.case.member import POSITION, Couple, Force, Member
from verify.expressions import Expression, tree
from verify.results.derived import Step


class NotDerivable(Exception):
    """There is no closed form to show; the message says why."""


@dataclass(frozen=True)
class Setting:
    """How a case is put into symbols."""

    case: Case
    values: Mapping[str, float]
    """Never part of the formula: they order the positions and choose among extremes."""
    geometric: frozenset[str]
    """The parameters behind positions."""
    expanded: frozenset[str]
    """Derived parameters that are replaced by their definitions. The rest are symbols."""
    held: frozenset[str]
    """Parameters that are replaced by their values."""


@dataclass(frozen=True)
class Condition:
    """low < high, or low <= high. `ranks` number the two among the member's places, in order."""

    low: Expression
    high: Expression
    ranks: tuple[int, int] | None = None
    strict: bool = True

    def gap(self, values: Mapping[str, float]) -> float:
        """high - low, and exactly 0 if that is only round-off."""
        low, high = self.low.evaluate(values), self.high.evaluate(values)
        return 0.0 if abs(high - low) <= 1e-9 * max(abs(low), abs(high)) else float(high - low)

    def is_met(self, values: Mapping[str, float]) -> bool:
        """Whether it holds for these values."""
        return self.gap(values) > 0 if self.strict else self.gap(values) >= 0

    def __str__(self) -> str:
        sign = "" if self.strict else "="
        if isinstance(self.high.tree, tree.Name) and not isinstance(
            self.low.tree, tree.Name | tree.Sum
        ):
            return f"{self.high} >{sign} {self.low}"
        return f"{self.low} <{sign} {self.high}"


@dataclass(frozen=True)
class Draft:
    """A closed form that has not been checked, and every ordering of places that it assumed."""

    formula: Expression
    orderings: tuple[Condition, ...]
    steps: tuple[Step, ...]
    rounded: bool
    """Whether the root of a polynomial was written as a decimal."""


def is_derived(parameter: Parameter) -> bool:
    """Whether a parameter always follows from others."""
    return bool(parameter.value.names) and parameter.range is None


def values_of(member: Member[Expression]) -> list[Expression]:
    """Every expression in a member."""
    found: list[Expression] = []
    member.map(found.append)
    return found


def stretches_of(member: Member[Expression]) -> list[tuple[Expression | None, Expression | None]]:
    """The two ends of each segment and of each load that is not at a point."""
    spread = [load for load in member.loads if not isinstance(load, Force | Couple)]
    return [(part.start, part.end) for part in member.segments] + [(s.start, s.end) for s in spread]


def places_of(member: Member[Expression]) -> list[Expression]:
    """Every position in a member, its far end included."""
    places = [member.length, member.span, *member.hinges]
    places += [support.at for support in member.supports]
    places += [load.at for load in member.loads if isinstance(load, Force | Couple)]
    places += [end for stretch in stretches_of(member) for end in stretch]
    return [place for place in places if place is not None]


def geometric_names(case: Case, quantity: Expression) -> frozenset[str]:
    """The parameters behind positions and behind the shapes of varying values.

    Only these need their definitions written out for the solver, which must see that a + b is L.
    """
    asked = [a for _, arguments in quantity.queries for a in arguments if not isinstance(a, str)]
    names = {name for place in (*places_of(case.body), *asked) for name in place.names}
    for value in values_of(case.body):
        if POSITION in value.names:
            names.update(_names_in_calls(value))
    return with_ancestors(case, names)


def with_ancestors(case: Case, names: Iterable[str]) -> frozenset[str]:
    """The parameters among `names`, and all that those are derived from."""
    found = set(names) & case.parameters.keys()
    for name, parameter in reversed(list(case.parameters.items())):
        if name in found and is_derived(parameter):
            found |= parameter.value.names
    return frozenset(found)


def _names_in_calls(value: Expression) -> Iterator[str]:
    for node in tree.walk(value.tree):
        if isinstance(node, tree.Call | tree.Power):
            inner = node.exponent if isinstance(node, tree.Power) else node
            yield from (part.name for part in tree.walk(inner) if isinstance(part, tree.Name))
