"""Case files: from bytes to a checked, immutable `Case`."""

from verify.case.loading import load_case, parse_case
from verify.case.model import Case, Claim, Parameter, Quantity

__all__ = ["Case", "Claim", "Parameter", "Quantity", "load_case", "parse_case"]
