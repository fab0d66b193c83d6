"""Causes, and what each costs as an explanation.

Several mends can fit the same samples: a factor of 16 is also a diameter for a radius. Each cause
has a cost, low for a common slip and high for a mend that is free enough to fit by chance. The
costs of causes that act together add up, and the cheapest explanation is given first.
"""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["sign", "factor", "unit", "dimension", "exponent", "swap", "assumption", "extra"]

SIGN = 1.0
UNIT = 1.0
RADIUS_FOR_DIAMETER = 1.8
SIMPLE_FACTOR = 2.0
SWAP = 2.0
EXPONENT = 2.1
OTHER_THEORY = 2.7
NEGLECTED_PARAMETER = 3.0
SLIP_IN_A_PART = 3.1
EXTRA = 3.1
FRACTION = 3.4
ANY_FACTOR = 3.7
FITTED_PART = 4.4

UNUSUAL = 0.4
"""Added for the less likely form of a cause."""

INEXACT = 3.5
"""Added where the mended formula is within its tolerance but not exact."""

STILL_MISDIMENSIONED = 3.0

FAILS_NEARBY = 3.5
"""Added where a mend fits the claim's own samples but not the probes around them."""

CLOSE = 0.65
"""An explanation that costs this little more than the best is given beside it."""


@dataclass(frozen=True)
class Cause:
    """`clause` is a sentence but for its capital letter and full stop."""

    kind: Kind
    clause: str
    cost: float
    leaves_out: bool = False
    """Whether a whole parameter is missing or extra, which the dimension shows most plainly."""

    @property
    def is_fitted(self) -> bool:
        """Whether it is a constant that was read off the samples, and is not a simple one."""
        return self.kind == "factor" and self.cost > SIMPLE_FACTOR


@dataclass(frozen=True)
class Explanation:
    """Causes that together account for the error, but for a `residual` within the tolerance."""

    causes: tuple[Cause, ...]
    residual: float = 0.0
    misdimensioned: bool = False

    @property
    def cost(self) -> float:
        doubts = INEXACT * bool(self.residual) + STILL_MISDIMENSIONED * self.misdimensioned
        return sum(cause.cost for cause in self.causes) + doubts
