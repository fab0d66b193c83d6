"""What `sweep` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document


@dataclass(frozen=True)
class Axis:
    """What is varied, with its values in `unit`: numbers, or the names of elements."""

    name: str
    unit: str | None
    values: tuple[float | str, ...]
    log: bool


@dataclass(frozen=True)
class SweepRow:
    """One point. `error` is signed and relative; `failure` says why the point cannot be used."""

    at: Mapping[str, float | str]
    claimed: float | None = None
    analytic: float | None = None
    fe: float | None = None
    fe_error: float | None = None
    error: float | None = None
    failure: str | None = None


@dataclass(frozen=True)
class Limit:
    """Where the error is within the tolerance along the first axis, the second held `at`."""

    text: str
    at: Mapping[str, float | str]
    edges: tuple[float, ...]
    """The values at which the error crosses the tolerance, found by root-finding."""


@dataclass(frozen=True)
class Curve:
    """One claim or quantity at every point. The last axis varies fastest along `rows`."""

    name: str
    quantity: str
    unit: str | None
    measure: str
    """What `error` compares with what."""
    tolerance: float
    rows: tuple[SweepRow, ...]
    limits: tuple[Limit, ...]


@dataclass(frozen=True)
class Swept(Document):
    """A sweep. If it was `interrupted`, the curves hold the rows that were finished."""

    title: str
    theory: str
    axes: tuple[Axis, ...]
    curves: tuple[Curve, ...]
    interrupted: bool
    notes: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def ok(self) -> bool:
        """Whether the sweep was finished, with at least one usable point on each curve."""
        usable = (any(not row.failure for row in curve.rows) for curve in self.curves)
        return not self.interrupted and all(usable)
