"""What a sweep follows: claims, or bare quantities."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.case import Case, Claim, Quantity
from verify.case.model import DEFAULT_TOLERANCE
from verify.errors import CaseError
from verify.expressions import Unit, nearest
from verify.judging.checking import cases_for
from verify.judging.evidence import dimension_fault
from verify.judging.formulas import Formula
from verify.solving.values import quantities_of


@dataclass(frozen=True)
class Subject:
    """A quantity of a case. Its error is the formula's, or with no formula FE's."""

    name: str
    case: Case
    quantity: Quantity
    formula: Formula | None
    tolerance: float
    unit: Unit


def quantity_subjects(case: Case, ask: Sequence[str], tolerance: float | None) -> list[Subject]:
    """The quantities asked for, or else those of the claims."""
    return [
        Subject(
            asked.expression.text,
            case,
            asked,
            None,
            tolerance or DEFAULT_TOLERANCE,
            case.unit(asked.dimension),
        )
        for asked in quantities_of(case, ask)
    ]


def claim_subjects(case: Case, claims: Sequence[Claim]) -> list[Subject]:
    """Each claim under its own `theory` and `set`."""
    subjects = []
    for claim, own in zip(claims, cases_for(case, claims), strict=True):
        place = f"{case.name}: the claim {claim.name!r} cannot be swept"
        if claim.min_over or claim.max_over:
            raise CaseError(f"{place}: it is already an extreme over a range. Pick with --claim")
        if fault := dimension_fault(own, claim):
            raise CaseError(f"{place}. {fault} Mend it, or pick others with --claim")
        unit = claim.unit or case.unit(claim.quantity.dimension)
        subjects.append(
            Subject(claim.name, own, claim.quantity, claim.formula, claim.tolerance, unit)
        )
    return subjects


def claims_named(case: Case, names: Sequence[str]) -> list[Claim]:
    """The claims of these names, or all of them."""
    by_name = {claim.name: claim for claim in case.claims}
    for name in names:
        if name not in by_name:
            near = nearest(name, by_name)
            hint = f"did you mean {near!r}?" if near else f"it has {list(by_name) or 'none'}"
            raise CaseError(f"{case.name}: there is no claim named {name!r}; {hint}")
    return [by_name[name] for name in dict.fromkeys(names or by_name)]
