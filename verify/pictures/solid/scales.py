"""How much larger than life a displacement is drawn."""

import math
from collections.abc import Sequence

import numpy as np

from verify.errors import CaseError
from verify.results.sampled import Sampled
from verify.typography import amount

_MOST = 20

_SHARE = 0.08
"""The largest displacement is drawn at no more than this share of the body's size."""


def drawn_scale(frames: Sequence[Sampled]) -> float:
    """A round factor at which the deformation is plain to see, and the member does not fold."""
    layout = frames[0].layout
    room = 0.4 * layout.rolling.diameter if layout.rolling else _SHARE * layout.size
    largest = max(float(np.abs(frame.displacements).max()) for frame in frames)
    if not largest:
        return 1.0
    turned = max(float(np.abs(frame.fields["rotation"].fe).max()) for frame in frames)
    factor = min(room / largest, 0.45 / turned if turned else math.inf)
    decade = 10.0 ** math.floor(math.log10(factor))
    steps = (1, 1.5, 2, 3, 4, 5, 6, 8)
    return float(f"{decade * max(step for step in steps if step <= 1.001 * factor / decade):.2g}")


def scale_words(factor: float) -> str:
    """Such as "drawn × 200"."""
    return "drawn true to scale" if factor == 1 else f"drawn × {amount(factor)}"


def check_drawable(sampled: Sampled, factor: float) -> None:
    """Refuse a scale at which the body itself would shrink to a dot."""
    times = factor * float(np.abs(sampled.displacements).max()) / sampled.layout.size
    if times > _MOST:
        raise CaseError(
            f"scale: at {factor:g} the displacement is {times:.3g} times the body's size, too "
            f"much to draw; {drawn_scale([sampled]):g} would suit"
        )
