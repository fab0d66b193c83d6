"""Case files: from bytes to a checked, immutable `Case`."""

from verify.case.model import Case, Claim, Parameter, Quantity
from verify.case.opening import CaseOrPath, as_case, load_case, parse_case

__all__ = [
    "Case",
    "CaseOrPath",
    "Claim",
    "Parameter",
    "Quantity",
    "as_case",
    "load_case",
    "parse_case",
]
