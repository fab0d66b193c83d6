"""What a formula of the wrong dimension lacks."""

from verify.case.scope import in_words
from verify.diagnosis.causes import Cause
from verify.diagnosis.inquiry import Inquiry
from verify.expressions import Dimension, Expression, ExpressionError


def cause(inquiry: Inquiry) -> Cause | None:
    """This needs no mend to prove it, so it has no cost and is always given."""
    if not inquiry.evidence.dimension_fault or not isinstance(inquiry.formula, Expression):
        return None
    wanted = inquiry.evidence.claim.quantity.dimension
    try:
        found = inquiry.case.dimension(inquiry.formula) or wanted
    except ExpressionError as error:
        return Cause("dimension", f"the formula's parts differ in dimension: {error}", 0.0)
    missing = Dimension(*(wanted / found).exponents[:4])
    if next(power for power in missing.exponents if power) > 0:
        clause = f"the formula lacks a factor that is {in_words(missing)}"
    else:
        clause = f"the formula lacks a divisor that is {in_words(missing**-1)}"
    if inquiry.target.is_met(inquiry.claimed):
        clause += "; its numbers are right in N and mm, so a constant in it needs that unit"
    return Cause("dimension", clause, 0.0)
