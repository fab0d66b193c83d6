"""What the exact solvers raise for a member they cannot solve."""

from collections.abc import Iterable


class ModelError(ValueError):
    """The member, or a question put to its solution, makes no sense as given."""


class MechanismError(ModelError):
    """The supports and hinges leave a motion free; the message names it."""


def listing(symbols: Iterable[object]) -> str:
    """Symbols in alphabetical order and each once, for a message."""
    return ", ".join(sorted(set(map(str, symbols))))
