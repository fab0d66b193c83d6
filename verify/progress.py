"""Long work: how it tells its caller how far it is, and how long its optional part may take."""

from collections.abc import Callable

TIME_LIMIT = 10.0
"""Seconds for deriving the exact formulas that `check` offers."""

Progress = Callable[[int, int], None]
"""Called with the steps done and the steps in all."""


def silent(done: int, total: int) -> None:
    """Tell nobody."""
