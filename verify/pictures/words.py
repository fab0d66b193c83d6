"""Users' text, made fit for a picture."""

import re
import textwrap
import unicodedata

from verify.wording import heading

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST = 400


def plain(text: str) -> str:
    """Text without the control characters that no font or SVG file can hold."""
    return _CONTROLS.sub(" ", text)


def wrapped(text: str, inches: float, points: float) -> str:
    """Text broken into lines of about this width, at this font size."""
    text = plain(text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…")
    per_character = ems(text) / max(len(text), 1) * points / 72
    return textwrap.fill(text, max(10, int(inches / (per_character or 1))))


def ems(line: str) -> float:
    """About how wide a line is, in font sizes."""
    wide = (unicodedata.east_asian_width(character) in "WF" for character in line)
    return sum(1.0 if is_wide else 0.58 for is_wide in wide)


def headed(name: str, unit: str | None) -> str:
    """A name with its unit."""
    return plain(heading(name, unit))
