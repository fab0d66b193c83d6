"""Ending a study at a solver's failure, where half an answer would be of no use."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.case import Case
from verify.errors import CaseError
from verify.solving.problem import Refused, Unsettled


@contextmanager
def giving_up(case: Case) -> Iterator[None]:
    """Turn `Refused` and `Unsettled` into a `CaseError` that names the case's body."""
    try:
        yield
    except (Refused, Unsettled) as failure:
        raise CaseError(f"{case.name}: [{case.kind}]: {failure}") from failure
