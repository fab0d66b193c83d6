"""The working precision of Arb, in which every numeric ring and every series is computed."""

from __future__ import annotations

from threading import RLock

from flint import ctx

BITS = 256
"""About 77 digits: enough for sixteen to survive the differences of sines on a short arc."""

# Arb keeps one precision for the whole process, so threads must take turns with it.
_TURN = RLock()


class WorkingPrecision:
    """Within `with WorkingPrecision(bits):` Arb computes to that many bits."""

    def __init__(self, bits: int = BITS) -> None:
        self._bits = bits

    def __enter__(self) -> None:
        _TURN.acquire()
        self._before = ctx.prec
        ctx.prec = self._bits

    def __exit__(self, *_: object) -> None:
        ctx.prec = self._before
        _TURN.release()
