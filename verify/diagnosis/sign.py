"""The wrong sign, on the whole formula or on one term."""

from collections.abc import Iterator

from verify.diagnosis import causes
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit
from verify.diagnosis.parts import Part
from verify.expressions import tree

REVERSED = Cause("sign", "the sign is reversed, as under the opposite convention", causes.SIGN)


def edits(parts: list[Part]) -> Iterator[Edit]:
    for part in parts:
        if part.is_term and part.admits(negated := tree.Negate(part.node)):
            cause = Cause("sign", f"{part.as_term} has the wrong sign", causes.SLIP_IN_A_PART)
            yield part.replaced(negated, cause)
