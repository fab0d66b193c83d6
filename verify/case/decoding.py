"""From the bytes of a case file to text, however it was saved."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from verify.errors import CaseError

MOST_BYTES = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STATED = re.compile(rb"""(?:^|[\r\n])[ \t]*encoding[ \t]*=[ \t]*["']([\w .-]{1,40})["']""", re.I)
_HOW_TO_STATE = 'save it as UTF-8, or name its code page on the first line: encoding = "cp1251"'
_SYMBOLS = set("°²³¹µ·×±½¼¾÷–—“”‘’…\xa0")
# Western text has its accents among plain letters. Other scripts, misread as it, come in runs,
# and a Greek parameter's name becomes an accented letter on its own.
_NOT_WESTERN = re.compile(r"[À-ÖØ-öø-ÿ]{3}|[^\x00-\x7f]{5}|^[ \t\"]*[À-ÖÙ-ÿ][\d\"]*[ \t]*=", re.M)
_COMMENT_LINE = re.compile(r"^[ \t]*#.*", re.M)


def read_text(path: Path, name: str) -> tuple[str, str | None]:
    """The file's text, and a note if its encoding had to be inferred."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise CaseError(f"{name}: there is no such file") from None
    except (OSError, ValueError) as error:
        cause = "this is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise CaseError(f"{name}: cannot read it: {cause}") from None
    if len(data) > MOST_BYTES:
        raise CaseError(too_large(name))
    return decode(data, name)


def too_large(name: str) -> str:
    return f"{name}: too large; the limit for a case file is {MOST_BYTES // 1_000_000} MB"


def decode(data: bytes, name: str) -> tuple[str, str | None]:
    """Go by a byte-order mark, then UTF-8, then the `encoding` key, and only then infer."""
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    if codec := marked or _unmarked_utf16(data):
        return _decode_as(data, codec, name), None
    if b"\0" in data.rstrip(b"\0"):
        raise CaseError(f"{name}: this is not a text file; a case is TOML text")
    if (text := _try(data, "utf-8")) is not None:
        return text, None
    if stated := _STATED.search(data):
        return _decode_as(data, stated[1].decode(), name), None
    text, page = _infer_code_page(data, name)
    return text, f"the file is not UTF-8 and was read as {page}; if that is wrong, {_HOW_TO_STATE}"


def tidy(text: str) -> str:
    """One kind of line end, composed letters, and none of the marks that editors leave."""
    text = re.sub("\r{1,2}\n|[\r\x85\u2028\u2029]", "\n", text)
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a\0"))


def _unmarked_utf16(data: bytes) -> str | None:
    """TOML is mostly ASCII, which UTF-16 pads with a zero on one side."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _try(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeError:
        return None


def _decode_as(data: bytes, codec: str, name: str) -> str:
    try:
        return data.decode(codec)
    except LookupError:
        raise CaseError(f'{name}: encoding: "{codec}" is unknown; {_HOW_TO_STATE}') from None
    except UnicodeError as error:
        where = f" at byte {error.start + 1}" if isinstance(error, UnicodeDecodeError) else ""
        raise CaseError(
            f"{name}: the file says it is {codec}, but is not{where}; save it as UTF-8"
        ) from None


def _infer_code_page(data: bytes, name: str) -> tuple[str, str]:
    """Western or Korean, where the text makes sense in one of them.

    Digits and plain letters are the same in every code page. A wrong choice can thus garble a
    title or make a name unknown, but it cannot turn one value into another.
    """
    western, korean = _try(data, "cp1252"), _try(data, "cp949")
    if western is not None and {letter for letter in western if not letter.isascii()} <= _SYMBOLS:
        return western, "Western (cp1252)"
    _refuse_damaged_utf8(data, name)
    if korean is not None and _looks_korean(korean):
        return korean, "Korean (cp949)"
    if western is not None and not _NOT_WESTERN.search(_COMMENT_LINE.sub("", tidy(western))):
        return western, "Western (cp1252)"
    line = next(number for number, row in enumerate(data.splitlines(), 1) if not row.isascii())
    raise CaseError(
        f"{name}: line {line}: the file is not UTF-8, and its encoding cannot be told; "
        f"{_HOW_TO_STATE}"
    )


def _refuse_damaged_utf8(data: bytes, name: str) -> None:
    """Text in a code page is seldom valid UTF-8 by chance, so such a file is of mixed origin."""
    text = tidy(data.decode("utf-8", errors="replace"))
    damaged = text.count("\ufffd")
    if sum(not letter.isascii() for letter in text) >= 2 * damaged:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise CaseError(
            f"{name}: line {line}: a character here is not UTF-8, though the rest of the file is; "
            "type it again and save the file as UTF-8"
        )


def _looks_korean(text: str) -> bool:
    """Nearly all Korean is written with the common syllables and signs of KS X 1001."""
    letters = [letter.encode("cp949") for letter in text if not letter.isascii()]
    common = sum(0xA1 <= code[0] <= 0xC8 and code[-1] >= 0xA1 for code in letters)
    return common >= 0.9 * len(letters)
