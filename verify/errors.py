"""The error that bad input raises."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")


class CaseError(ValueError):
    """Input that cannot be used. Each of `problems` names a place and a cause."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


def for_each(work: Callable[[T], U], items: Iterable[T]) -> list[U]:
    """The result for every item, or one `CaseError` with the problems of them all, each once."""
    results = []
    problems: list[str] = []
    for item in items:
        try:
            results.append(work(item))
        except CaseError as error:
            problems += error.problems
    if problems:
        raise CaseError(*dict.fromkeys(problems))
    return results
