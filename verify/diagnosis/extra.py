"""A term or a bracket that does not belong."""

from collections.abc import Iterator

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, number
from verify.diagnosis.parts import Part
from verify.expressions import tree
from verify.expressions.printing import excerpt

_ZERO, _ONE = number(0), number(1)


def edits(parts: list[Part]) -> Iterator[Edit]:
    for part in parts:
        if part.is_term and part.admits(_ZERO):
            subject, neutral = part.as_term, _ZERO
        elif (
            isinstance(part.parent, tree.Product) and _is_compound(part.node) and part.admits(_ONE)
        ):
            subject, neutral = f"the factor {excerpt(part.node)}{part.owner}", _ONE
        else:
            continue
        yield part.replaced(neutral, Cause("extra", f"{subject} should not be there", causes.EXTRA))


def _is_compound(node: tree.Node) -> bool:
    """A plain constant or parameter too many is a matter of factor or exponent instead."""
    base = node.base if isinstance(node, tree.Power) else node
    return isinstance(base, tree.Sum | tree.Call) and not tree.is_pure_number(node)
