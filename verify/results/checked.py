"""What `check` and `audit` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from verify.case import Case, Claim
from verify.results.document import NOT_IN_JSON, Document

Verdict = Literal["exact", "approximate", "wrong", "inconclusive"]


@dataclass(frozen=True)
class Finding:
    """One cause of a claim's error: its `kind`, and a sentence."""

    kind: str
    text: str


@dataclass(frozen=True)
class MeshValue:
    """The FE value on one mesh."""

    elements: int
    value: float


@dataclass(frozen=True)
class Judgement:
    """A claim and its verdict. Values are at the nominal parameters, in `unit`."""

    name: str
    verdict: Verdict
    reason: str
    """The ground for the verdict, in a sentence."""
    quantity: str
    formula: str
    unit: str | None
    claimed: float | None
    analytic: float | None
    fe: float | None
    fe_error: float | None
    worst_error: float | None
    """The largest relative error over the samples."""
    worst_at: Mapping[str, float]
    """The varied parameters at that sample, in reporting units."""
    holds: str | None
    """Where a wrong claim is still within its tolerance."""
    diagnosis: tuple[Finding, ...]
    exact_formula: str | None
    tolerance: float
    samples: int
    dropped: int
    """Samples that broke the geometry, and were not counted among `samples`."""
    meshes: tuple[MeshValue, ...]
    """How FE converged at the nominal parameters."""
    expect: str | None
    ok: bool
    """Whether the verdict is the expected one or, with no `expect`, exact or approximate."""
    title: str
    file: str
    theory: str
    source: str | None
    note: str | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)
    """The case as this claim saw it, with the claim's own `theory` and `set` applied."""
    claim: Claim = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def explanation(self) -> tuple[str, ...]:
        """The sentences that a reader needs: the ground, the causes, and the mend."""
        mend = self.exact_formula if self.verdict != "exact" else None
        sentences = (self.reason, *(finding.text for finding in self.diagnosis), self.holds)
        return (*filter(None, sentences), *([f"Exact formula: {mend}"] if mend else []))


@dataclass(frozen=True)
class Checked(Document):
    """The judgements of one or more cases, in the order of their files."""

    claims: tuple[Judgement, ...]

    @property
    def ok(self) -> bool:
        """Whether every claim stands or has its expected verdict."""
        return all(claim.ok for claim in self.claims)
