"""Explain values that are a constant multiple of the reference: by sign, unit or factor."""

import math
from dataclasses import replace

from verify.diagnosis import causes, factor, sign, unit
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Target, Values
from verify.judging.formulas import Formula

_ONE_POINT_ALLOWANCE = 0.02
_ROUNDED_CONSTANT = 0.003
_STEADY = 0.03
"""A ratio counts as an unrecognised constant if it varies by this share of its distance from 1."""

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
    allowance, sizes = inquiry.allowance, [1.0]
    if any_constant:
        sizes += unit.common(abs(ratio), inquiry.evidence.claim.quantity.dimension)
    if inquiry.points < ENOUGH_POINTS:
        allowance = min(allowance, _ONE_POINT_ALLOWANCE)
    elif any_constant:
        sizes += [*factor.COMMON, *(1 / size for size in factor.COMMON)]
    constant = math.copysign(_nearest(sizes, abs(ratio)), ratio)
    if (residual := float(target.errors(values / constant).max())) <= allowance:
        return Explanation(_causes(inquiry, constant, 1e-12), residual)
    residual = float(target.errors(values / ratio).max())
    steady = residual <= min(allowance, _STEADY * abs(math.log(abs(ratio))))
    if any_constant and steady and inquiry.points >= ENOUGH_POINTS:
        size = factor.cause(abs(ratio), max(residual, 1e-3))
        return Explanation((sign.REVERSED, size) if ratio < 0 else (size,), residual)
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
