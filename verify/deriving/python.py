"""A formula as Python source. It is only ever printed, never run."""

import keyword
import math
import re
import unicodedata

from verify.case import Case
from verify.expressions import Expression, tree
from verify.expressions.printing import to_text

_BUILT_IN = {"abs", "max", "min", "float", "formula"}


def python_expression(formula: Expression, case: Case) -> str:
    """The formula in the functions of `math`, with literals in N, mm and rad."""
    names = _identifiers(formula, case)

    def rewritten(node: tree.Node) -> tree.Node:
        match node:
            case tree.Name(name):
                return tree.Name(names[name])
            case tree.Measure():
                return tree.Name(repr(Expression.from_tree(node).evaluate({})))
            case tree.Call("step", (argument,)):
                return tree.Name(f"float({to_text(rewritten(argument))} >= 0)")
        return tree.map_children(node, rewritten)

    return to_text(rewritten(formula.tree)).replace("^", "**")


def python_function(formula: Expression, case: Case) -> str:
    """A module that defines `formula`, with the parameters as its arguments."""
    lines = [
        f"def formula({', '.join(_identifiers(formula, case).values())}):",
        f"    return {python_expression(formula, case)}",
    ]
    if imported := sorted(_from_math(formula)):
        lines.insert(0, f"from math import {', '.join(imported)}\n\n")
    return "\n".join(lines)


def _from_math(formula: Expression) -> set[str]:
    parts = (node for node in tree.walk(formula.tree) if isinstance(node, tree.Call | tree.Pi))
    names = {node.name if isinstance(node, tree.Call) else "pi" for node in parts}
    return {name for name in names if hasattr(math, name)}


def _identifiers(formula: Expression, case: Case) -> dict[str, str]:
    """Python's name for each parameter: lambda is lambda_, and a' is a_prime."""
    taken = _BUILT_IN | _from_math(formula)
    names: dict[str, str] = {}
    for name in (name for name in case.parameters if name in formula.names):
        # Python reads ℓ as l and D₁ as D1, so those are the names that must differ.
        plain = re.sub("['′]", "_prime", unicodedata.normalize("NFKC", name))
        plain = "".join(c if f"_{c}".isidentifier() else "_" for c in plain)
        plain = plain if plain.isidentifier() else f"_{plain}"
        while keyword.iskeyword(plain) or plain in taken or plain in names.values():
            plain += "_"
        names[name] = plain
    return names
