"""Explain values that are a constant multiple of the reference: by sign, unit or factor."""

import math
from dataclasses import replace

from verify.diagnosis import causes, factor, sign, unit
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Target, Values
from verify.judging.formulas import Formula

_ONE_POINT_ALLOWANCE = 0.02
_ROUNDED_CONSTANT = 0.003
"""What rounding to three digits can leave."""

_STEADY, _STEADY_NEARBY = 0.1, 0.03
"""A ratio counts as an unrecognised constant if it varies by this share of its distance from 1.

Probes lie closer together than samples, so any ratio varies less among them.
"""

_PLAUSIBLE = (1e-100, 1e100)


def exactly(
    inquiry: Inquiry, values: Values, target: Target, formula: Formula | None = None
) -> Explanation | None:
    """The causes, perhaps none, that take `values` to the target to round-off."""
    if target.is_met(values):
        return Explanation(())
    ratio = target.ratio(values)
    if not (_PLAUSIBLE[0] < abs(ratio) < _PLAUSIBLE[1] and target.is_met(values / ratio)):
        return None
    precision = float(target.margins.min())
    found = _causes(inquiry, ratio, precision, formula)
    # Any two numbers have a ratio, so at one point only a very plain one means something.
    unproven = inquiry.points < ENOUGH_POINTS and any(one.kind == "factor" for one in found)
    if unproven and not factor.recognise(abs(ratio), precision).is_plain:
        return None
    return Explanation(found)


def nearly(inquiry: Inquiry, values: Values, any_constant: bool) -> Explanation | None:
    """The same for an approximation. Without `any_constant`, only the sign may change."""
    target, ratio = inquiry.target, inquiry.target.ratio(values)
    if not (inquiry.allowance and _PLAUSIBLE[0] < abs(ratio) < _PLAUSIBLE[1]):
        return None
    is_thin = inquiry.points < ENOUGH_POINTS
    allowance = min(inquiry.allowance, _ONE_POINT_ALLOWANCE) if is_thin else inquiry.allowance
    allowed = {1.0: allowance}
    if any_constant:
        dimension = inquiry.evidence.claim.quantity.dimension
        allowed |= dict.fromkeys(unit.common(abs(ratio), dimension), allowance)
        # Plain factors lie so close together that one point must match to three digits.
        strict = min(allowance, _ROUNDED_CONSTANT) if is_thin else allowance
        allowed |= {size**sense: strict for size in factor.COMMON for sense in (1, -1)}
    size = _nearest(list(allowed), abs(ratio))
    constant = math.copysign(size, ratio)
    if (residual := inquiry.residual(values / constant, allowed[size])) is not None:
        return Explanation(_causes(inquiry, constant, 1e-12), residual)
    spread = float(target.errors(values / ratio).max())
    steady = (_STEADY_NEARBY if inquiry.probes else _STEADY) * abs(math.log(abs(ratio)))
    if any_constant and not is_thin and spread <= min(allowance, steady):
        found = factor.cause(abs(ratio), max(spread, 1e-3))
        return Explanation((sign.REVERSED, found) if ratio < 0 else (found,), spread)
    return None


def _causes(
    inquiry: Inquiry, ratio: float, precision: float, formula: Formula | None = None
) -> tuple[Cause, ...]:
    signs, size = (sign.REVERSED,) if ratio < 0 else (), abs(ratio)
    if abs(size - 1) <= precision:
        return signs
    dimension = inquiry.evidence.claim.quantity.dimension
    if conversion := unit.cause(size, precision, dimension, "the formula"):
        return (*signs, conversion)
    constant = factor.cause(size, precision, formula)
    if constant.cost < causes.ANY_FACTOR or inquiry.points < ENOUGH_POINTS:
        return (*signs, constant)
    # A formula with a rounded constant misses its conversion by a little.
    near = _nearest(unit.common(size, dimension), size)
    conversion = unit.cause(near, precision, dimension, "the formula")
    if conversion and abs(size / near - 1) <= _ROUNDED_CONSTANT:
        rest = factor.cause(size / near, precision)
        return (*signs, conversion, replace(rest, cost=constant.cost - conversion.cost))
    return (*signs, constant)


def _nearest(sizes: list[float], size: float) -> float:
    return min(sizes, key=lambda one: abs(math.log(one / size)))
