"""A wrong constant on one term, or on the argument of one function."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from verify.diagnosis import causes, factor, unit
from verify.diagnosis.causes import Cause
from verify.diagnosis.edits import Edit, scaled
from verify.diagnosis.inquiry import Inquiry
from verify.diagnosis.parts import Part
from verify.expressions import NONE, tree
from verify.expressions.printing import excerpt

_STEPS = 25
_STARTS = (1.0, 0.5, 2.0, 0.0175, 57.0)
_SETTLED = 1e-12
_PRECISION = 1e-8


def edits(inquiry: Inquiry, parts: list[Part]) -> Iterator[Edit]:
    """Each part times the constant that makes the formula right at one sample."""
    for part in parts:
        if not (part.is_term or isinstance(part.parent, tree.Call)):
            continue
        found = (_multiplier(inquiry, part, start) for start in _STARTS)
        roots = (one for one in found if one and _PRECISION < abs(one) < 1 / _PRECISION)
        # A function may be periodic, so its first root need not be the right one.
        for multiplier in islice(roots, 1 if part.is_term else None):
            if part.admits(mended := scaled(part.node, multiplier), exactly=True):
                whole = excerpt(part.lineage[-2])
                subject = part.as_term if part.is_term else f"the argument of {whole}"
                yield part.replaced(mended, *_causes(subject, multiplier), fitted=True)


def _multiplier(inquiry: Inquiry, part: Part, start: float) -> float | None:
    """By the secant method."""
    index, target = inquiry.telling[0], inquiry.target
    inner = inquiry.reckoners[index].value(part.node)

    def error(multiplier: float) -> float:
        value = part.value_with(multiplier * inner, index)
        return float((value - target.references[index]) / target.sizes[index])

    old, new = start, 1.01 * start
    old_error = error(old)
    for _ in range(_STEPS):
        new_error = error(new)
        if abs(new_error) <= _SETTLED:
            return new
        if not math.isfinite(old_error) or new_error == old_error:
            return None
        if not math.isfinite(new_error):
            new = (old + new) / 2
            continue
        old, new, old_error = (
            new,
            new - new_error * (new - old) / (new_error - old_error),
            new_error,
        )
    return None


def _causes(subject: str, multiplier: float) -> list[Cause]:
    size = abs(multiplier)
    if conversion := unit.cause(1 / size, _PRECISION, NONE, subject):
        found = [replace(conversion, cost=causes.FITTED_PART)]
    else:
        constant = factor.recognise(size, _PRECISION)
        cost = causes.FITTED_PART + causes.UNUSUAL * (constant.fraction is None)
        found = [Cause("factor", f"{subject} should be multiplied by {constant.text}", cost)]
    if multiplier < 0:
        found.append(Cause("sign", "it has the wrong sign", causes.SIGN))
    return found
