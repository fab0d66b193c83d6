"""The places in a formula at which one slip can be mended."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, islice

from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit
from verify.diagnosis.inquiry import Inquiry, quick_value
from verify.expressions import Expression, tree
from verify.expressions.printing import excerpt

_MOST_PARTS = 250
"""Of a longer formula, only the outermost parts are edited."""


@dataclass(frozen=True)
class Part:
    """One place in a formula, or in the definition of a `helper` parameter that it uses.

    `lineage` runs from the root of that tree down to the node, by the child numbers in `path`.
    """

    inquiry: Inquiry
    formula: Expression
    helper: str | None
    lineage: tuple[tree.Node, ...]
    path: tuple[int, ...]
    use: "Part | None" = None
    """Where the formula names the helper, if it does so only once."""

    @property
    def node(self) -> tree.Node:
        return self.lineage[-1]

    @property
    def parent(self) -> tree.Node | None:
        return self.lineage[-2] if self.path else None

    @property
    def is_term(self) -> bool:
        return isinstance(self.parent, tree.Sum)

    @property
    def owner(self) -> str:
        return f" in the definition of {self.helper}" if self.helper else ""

    @cached_property
    def as_term(self) -> str:
        within = f" of {excerpt(self.lineage[-2])}" if len(self.path) > 1 else ""
        return f"the term {excerpt(self.node)}{within}{self.owner}"

    @cached_property
    def place(self) -> str:
        """Enough of the surroundings to tell this place from others like it."""
        for depth in reversed(range(len(self.path))):
            around = self.lineage[depth]
            if isinstance(around, tree.Sum) and depth + 1 < len(self.path):
                return f"the term {excerpt(self.lineage[depth + 1])}{self.owner}"
            if isinstance(around, tree.Sum | tree.Call):
                return excerpt(around) + self.owner
        return excerpt(self.lineage[0]) + self.owner

    def value_with(self, inner: float, index: int) -> float:
        """The formula's value at one of the telling points, if this part had the value `inner`."""
        reckoner = self.inquiry.reckoners[index]
        for parent, child in zip(self.lineage[-2::-1], reversed(self.path), strict=True):
            inner = reckoner.value_with(parent, child, inner)
        if self.use:
            return self.use.value_with(inner, index)
        if self.helper:
            return quick_value(self.formula, {**self.inquiry.scopes[index], self.helper: inner})
        return inner

    def admits(self, new: tree.Node, exactly: bool = False) -> bool:
        """Whether `new` here fits at the telling points. Few do, so this is asked first."""
        return all(
            self.inquiry.is_near(index, self.value_with(reckoner.value(new), index), exactly)
            for index, reckoner in self.inquiry.reckoners.items()
        )

    def replaced(self, new: tree.Node, *causes: Cause, fitted: bool = False) -> Edit:
        for parent, index in zip(self.lineage[-2::-1], reversed(self.path), strict=True):
            new = _with_child(parent, index, new)
        if self.helper:
            new = tree.with_names(self.formula.tree, {self.helper: new})
        return Edit(causes, Expression("", new), fitted)


def parts_of(inquiry: Inquiry) -> list[Part]:
    """The formula's places, then those of the derived parameters that only formulas use."""
    formula = inquiry.formula
    if not isinstance(formula, Expression):
        return []
    parts = list(islice(_below(Part(inquiry, formula, None, (formula.tree,), ())), _MOST_PARTS))
    in_body, own = {name for _, name in inquiry.body_names}, tuple(parts)
    for name in inquiry.names:
        given = inquiry.case.parameters[name]
        if given.value.names and not given.range and name not in in_body:
            uses = [part for part in own if part.node == tree.Name(name)]
            only = uses[0] if len(uses) == 1 else None
            root = Part(inquiry, formula, name, (given.value.tree,), (), only)
            parts += islice(_below(root), _MOST_PARTS - len(parts))
    return parts


def _below(root: Part) -> Iterator[Part]:
    """Every place in one tree, the outermost first."""
    level = [root]
    while level:
        yield from level
        level = [
            replace(part, lineage=(*part.lineage, child), path=(*part.path, index))
            for part in level
            if not isinstance(part.node, tree.Measure)
            for index, child in enumerate(tree.children(part.node))
        ]


def _with_child(parent: tree.Node, index: int, new: tree.Node) -> tree.Node:
    position = count()
    return tree.map_children(parent, lambda child: new if next(position) == index else child)
