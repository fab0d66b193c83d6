"""What can still be said when no cause fits."""

import numpy as np

from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Values
from verify.results.checked import Finding

_CLEAR_TREND = 0.9
_TREND_POINTS = 10


def finding(inquiry: Inquiry) -> Finding:
    return Finding("unknown", _text(inquiry))


def _text(inquiry: Inquiry) -> str:
    if inquiry.target.is_met(inquiry.claimed):
        return "No cause is named: the difference is within the uncertainty of the reference."
    if inquiry.points < ENOUGH_POINTS:
        return (
            "No cause is named: the claim was tried at a single point, where any cause could be "
            "made to fit."
        )
    text = "No simple cause fits: no sign, factor, unit, power, swap or simpler theory mends it."
    if inquiry.vanishes:
        return f"{text} The quantity is zero at every sample."
    return f"{text} {_trend(inquiry)}".rstrip()


def _trend(inquiry: Inquiry) -> str:
    """The parameter that the error follows, by rank correlation, if there is clearly one."""
    errors = inquiry.errors
    if inquiry.points < _TREND_POINTS or errors.min() > 0.99 * errors.max():
        return ""
    trends = {
        name: float(np.corrcoef(_ranks(inquiry.column(name)), _ranks(errors))[0, 1])
        for name in inquiry.evidence.solutions.space.free
    }
    clear = [name for name, trend in trends.items() if abs(trend) >= _CLEAR_TREND]
    if not clear:
        return ""
    name = max(clear, key=lambda name: abs(trends[name]))
    return f"The error grows as {name} {'rises' if trends[name] > 0 else 'falls'}."


def _ranks(values: Values) -> Values:
    return np.searchsorted(np.sort(values), values).astype(float)
