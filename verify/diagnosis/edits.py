"""Small changes to a formula, each of which would mend one cause.

Hundreds are tried for one claim and nearly all fail at the first sample, so each has a quick
value, and its whole formula is built only if that passes.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count

from verify.diagnosis.causes import Cause
from verify.diagnosis.inquiry import Inquiry, Scope, quick_value
from verify.expressions import Expression, tree
from verify.expressions.printing import excerpt
from verify.judging.formulas import Formula

_HOLE = tree.Name("□")
"""No parameter can have this name."""


@dataclass(frozen=True)
class Edit:
    causes: tuple[Cause, ...]
    value: Callable[[Scope], float]
    formula: Callable[[], Formula]
    fitted: bool = False
    """Whether a number in it was tuned to the samples, so that only an exact fit counts."""

    @property
    def cost(self) -> float:
        return sum(cause.cost for cause in self.causes)


def number(value: Fraction | float) -> tree.Node:
    size = tree.Number(abs(Fraction(value)))
    return tree.Negate(size) if value < 0 else size


def scaled(node: tree.Node, factor: float) -> tree.Node:
    return tree.Product((number(factor), node))


def substituted(inquiry: Inquiry, changes: Mapping[str, tree.Node], cause: Cause) -> Edit:
    """The formula, be it text or a function, given other values for some of its parameters."""
    replacements = {name: Expression("", node) for name, node in changes.items()}

    def value(scope: Scope) -> float:
        changed = {name: quick_value(new, scope) for name, new in replacements.items()}
        return inquiry.value({**scope, **changed})

    def formula() -> Formula:
        if isinstance(inquiry.formula, Expression):
            return inquiry.formula.substitute(replacements)
        return lambda **scope: value(scope)

    return Edit((cause,), value, formula)


def multiplied(inquiry: Inquiry, factor: tree.Node, causes: tuple[Cause, ...]) -> Edit:
    """The whole formula times `factor`."""
    multiplier = Expression("", factor)

    def value(scope: Scope) -> float:
        return inquiry.value(scope) * quick_value(multiplier, scope)

    def formula() -> Formula:
        if isinstance(inquiry.formula, Expression):
            return Expression("", tree.Product((inquiry.formula.tree, factor)))
        return lambda **scope: value(scope)

    return Edit(causes, value, formula)


@dataclass(frozen=True)
class Part:
    """One place in a formula's tree. `lineage` runs from the root down to the node."""

    lineage: tuple[tree.Node, ...]
    path: tuple[int, ...]

    @property
    def node(self) -> tree.Node:
        return self.lineage[-1]

    @property
    def parent(self) -> tree.Node | None:
        return self.lineage[-2] if self.path else None

    @property
    def is_term(self) -> bool:
        return isinstance(self.parent, tree.Sum)

    @cached_property
    def as_term(self) -> str:
        return f"the term {excerpt(self.node)} of {excerpt(self.lineage[-2])}"

    @cached_property
    def place(self) -> str:
        """Enough of the surroundings to tell this place from others like it."""
        for depth in reversed(range(len(self.path))):
            around = self.lineage[depth]
            if isinstance(around, tree.Sum) and depth + 1 < len(self.path):
                return f"the term {excerpt(self.lineage[depth + 1])}"
            if isinstance(around, tree.Sum | tree.Call):
                return excerpt(around)
        return excerpt(self.lineage[0])

    def with_node(self, new: tree.Node) -> Expression:
        for parent, index in zip(self.lineage[-2::-1], reversed(self.path), strict=True):
            new = _with_child(parent, index, new)
        return Expression("", new)

    @cached_property
    def _template(self) -> Expression:
        return self.with_node(_HOLE)

    def value_with(self, inner: float, scope: Scope) -> float:
        """The formula's value if this part had the value `inner`."""
        return quick_value(self._template, {**scope, _HOLE.name: inner})

    def replaced(self, new: tree.Node, *causes: Cause, fitted: bool = False) -> Edit:
        inner = Expression("", new)
        return Edit(
            causes,
            lambda scope: self.value_with(quick_value(inner, scope), scope),
            lambda: self.with_node(new),
            fitted,
        )


def parts_of(root: tree.Node) -> Iterator[Part]:
    """Every place in a tree, the outermost first."""
    level = [Part((root,), ())]
    while level:
        yield from level
        level = [
            Part((*part.lineage, child), (*part.path, index))
            for part in level
            if not isinstance(part.node, tree.Measure)
            for index, child in enumerate(tree.children(part.node))
        ]


def _with_child(parent: tree.Node, index: int, new: tree.Node) -> tree.Node:
    position = count()
    return tree.map_children(parent, lambda child: new if next(position) == index else child)
