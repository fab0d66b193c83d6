"""The equations of a worked solution, as text and as LaTeX."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from verify.deriving.symbolic.tidying import Tidier
from verify.deriving.symbolic.vocabulary import Vocabulary
from verify.deriving.symbolic.writing import Writer
from verify.expressions import tree
from verify.expressions.latex import to_latex
from verify.expressions.printing import PRODUCT, SUM, to_text
from verify.results.derived import Line


class Written(NamedTuple):
    """One side of an equation, or a part of one."""

    text: str
    latex: str


_NOTHING = Written("", "")


class Pen:
    """Writes the lines of one case's working."""

    def __init__(self, vocabulary: Vocabulary, tidier: Tidier) -> None:
        self.vocabulary = vocabulary
        self._tidier = tidier
        self._writer = Writer(vocabulary)

    def free_symbol(self, name: str) -> Any:
        """A symbol for the position, primed if a parameter has that name."""
        while name in self.vocabulary.symbols:
            name += "'"
        return sympy.Symbol(name, real=True)

    def write(self, value: Any) -> Written:
        """`value` as it is."""
        expression = self._writer.expression(value)
        return Written(str(expression), expression.latex())

    def tidied(self, value: Any) -> Written:
        """`value` in its shortest form."""
        return self.write(self._tidier.tidy(value))

    def call(self, name: str, arguments: Iterable[Any], front: Any = 1) -> Written:
        """front · name(arguments)."""
        first, *sides = arguments
        subject = (
            tree.Name(first) if isinstance(first, str) else self._writer.expression(first).tree
        )
        node = tree.Query(name, (subject, *sides))
        return self.sum([(front, Written(to_text(node), to_latex(node)))])

    def bracket(self, x: Any, at: Any, power: int) -> Written:
        """<x - at>^power. In print a negative power is written below, to show that it is none."""
        inside = self.sum([(x, _NOTHING), (-at, _NOTHING)])
        place = "_" if power < 0 else "^"
        latex = rf"\langle {inside.latex} \rangle{place}{{{power}}}"
        return Written(f"<{inside.text}>^{power}", latex)

    def linear(self, value: Any, unknowns: Sequence[Any]) -> Written:
        """`value` with a term for each unknown, and the known part last."""
        terms = [(value.diff(unknown) * unknown, _NOTHING) for unknown in unknowns]
        return self.sum([*terms, (value.xreplace(dict.fromkeys(unknowns, 0)), _NOTHING)])

    def sum(self, terms: Iterable[tuple[Any, Written]]) -> Written:
        """Σ factor · rest, in the order given."""
        text = latex = ""
        for factor, rest in terms:
            node = self._writer.expression(self._tidier.plain(sympy.sympify(factor))).tree
            spread = node.terms if isinstance(node, tree.Sum) and not rest.text else (node,)
            for part in (part for part in spread if part != tree.Number(Fraction(0))):
                negative = isinstance(part, tree.Negate)
                term = _times(part.operand if isinstance(part, tree.Negate) else part, rest)
                joint = (" - " if negative else " + ") if text else "-" * negative
                text, latex = text + joint + term.text, latex + joint + term.latex
        return Written(text or "0", latex or "0")


def _times(factor: tree.Node, rest: Written) -> Written:
    if not rest.text:
        binding = SUM if isinstance(factor, tree.Measure) else PRODUCT
        return Written(to_text(factor, binding), to_latex(factor, binding))
    if factor == tree.Number(Fraction(1)):
        return rest
    return Written(
        f"{to_text(factor, PRODUCT)}*{rest.text}", f"{to_latex(factor, PRODUCT)} {rest.latex}"
    )


def equation(left: Written, right: Written | None = None, remark: str | None = None) -> Line:
    """left = right, or left = 0."""
    right = right or Written("0", "0")
    return Line(f"{left.text} = {right.text}", f"{left.latex} = {right.latex}", remark)
