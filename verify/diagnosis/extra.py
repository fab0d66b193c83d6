"""A term or a bracket that does not belong."""

from collections.abc import Iterator

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, number
from verify.diagnosis.parts import Part
from verify.expressions import tree
from verify.expressions.printing import excerpt


def edits(parts: list[Part]) -> Iterator[Edit]:
    for part in parts:
        if part.is_term:
            subject, neutral = part.as_term, 0
        elif isinstance(part.parent, tree.Product) and _is_compound(part.node):
            subject, neutral = f"the factor {excerpt(part.node)}{part.owner}", 1
        else:
            continue
        cause = Cause("extra", f"{subject} should not be there", causes.EXTRA)
        yield part.replaced(number(neutral), cause)


def _is_compound(node: tree.Node) -> bool:
    """A plain constant or parameter too many is a matter of factor or exponent instead."""
    base = node.base if isinstance(node, tree.Power) else node
    return isinstance(base, tree.Sum | tree.Call) and not tree.is_pure_number(node)
