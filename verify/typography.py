"""Numbers as they are set in pictures and reports: with true minus signs and powers of ten."""

from verify.wording import figure

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def amount(value: float, unit: str | None = None, digits: int = 4) -> str:
    """Such as "−1.457×10⁶ N·mm"."""
    mantissa, _, exponent = figure(value, digits).partition("e")
    number = mantissa.replace("-", "−") + (f"×{power_of_ten(int(exponent))}" if exponent else "")
    return f"{number} {unit or ''}".rstrip()


def power_of_ten(exponent: int) -> str:
    """Such as "10⁻⁶"."""
    return f"10{str(exponent).translate(_RAISED)}"
