"""Cut text into tokens, evening out the symbols that handbooks and word processors use.

Only symbols are normalised here. Letters are left alone, since ℓ and l may be different
parameters, and ² stays a power.
"""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from verify.expressions import limits
from verify.expressions.errors import ExpressionError


@dataclass(frozen=True)
class Token:
    """`kind` is "number", "word", "text", "super", "end" or the operator in its plain form."""

    kind: str
    text: str
    start: int
    spaced: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)


CLOSING = {"(": ")", "[": "]", "{": "}"}

_OPERATORS = {
    **{symbol: symbol for symbol in "+-*/^,()[]{}√∛"},
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("×·⋅∙•∗✕⨯ㆍ・‧", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    "**": "^",
}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_VULGAR = "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_SYMBOLS = str.maketrans(
    {"º": "°", "˚": "°", "℃": "°C", "℉": "°F", "“": '"', "”": '"', "‘": "'", "’": "'"}
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", "")
    # Full-width forms and one-character units such as ㎜, from East Asian keyboards.
    | {
        chr(code): unicodedata.normalize("NFKC", chr(code))
        for code in (*range(0xFF01, 0xFF5F), *range(0x3380, 0x33E0))
    }
)
_PATTERNS = {
    "number": re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−–]?[0-9]+)?|[{_VULGAR}]"),
    "super": re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"),
    "text": re.compile(r""""[^"]*"|'[^']*'"""),
    "word": re.compile(r"°[CF](?![A-Za-z0-9_])|°|%"),
}
_LETTER_AS_TIMES = re.compile(r"[xX]\s*10\s*(?:\^|\*\*|[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹])")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")
_DOT_AS_TIMES = re.compile(r"(?<=[Nfp])\.(?=[cm]?m|in|ft)")
_ADVICE = {
    "=": "give only the right-hand side",
    "|": "write abs(...)",
    "\\": "write plain text, not LaTeX",
    '"': "close the quotation, or write inches as in",
    "'": "close the quotation, or write feet as ft",
    **dict.fromkeys("<>⟨⟩〈〉", "write a bracket <x-a>^n as step(x-a)*(x-a)^n"),
    **dict.fromkeys("±∓", "choose one sign"),
}


def tokenize(text: str) -> tuple[str, list[Token]]:
    """The text as normalised, and its tokens, closed by an "end"."""
    if len(text) > limits.MAX_CHARACTERS:
        raise ExpressionError(
            f"the expression has {len(text):,} characters; the limit is {limits.MAX_CHARACTERS:,}"
        )
    text = normalised(text)
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        if text[position].isspace():
            position += 1
            continue
        after_number = bool(tokens) and tokens[-1].kind == "number"
        kind, found = _next(text, position, after_number)
        tokens.append(Token(kind, found, position, position > 0 and text[position - 1].isspace()))
        position += len(found)
    return text, [*tokens, Token("end", "", len(text))]


def normalised(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_SYMBOLS)


def _next(text: str, position: int, after_number: bool) -> tuple[str, str]:
    for symbol in (text[position : position + 2], text[position]):
        if symbol in _OPERATORS:
            return _OPERATORS[symbol], symbol
    if _DOT_AS_TIMES.match(text, position) or (
        after_number and _LETTER_AS_TIMES.match(text, position)
    ):
        return "*", text[position]
    if match := _THOUSANDS.match(text, position):
        raise ExpressionError(
            f"the comma in {match[0]} may mark thousands or decimals: write "
            f"{match[0].replace(',', '')} or {match[0].replace(',', '.', 1).replace(',', '')}, "
            "and put a space after a comma between arguments"
        )
    for kind, pattern in _PATTERNS.items():
        if match := pattern.match(text, position):
            return kind, match[0]
    if word := word_at(text, position):
        return "word", word
    character = text[position]
    advice = f"; {_ADVICE[character]}" if character in _ADVICE else ""
    raise ExpressionError(f"cannot read {character!r} at character {position + 1}{advice}")


def word_at(text: str, start: int) -> str:
    """The name that starts here: a letter, then letters, digits, subscripts and primes."""
    end = start
    while end < len(text) and (_is_letter(text[end]) or (end > start and _continues(text[end]))):
        end += 1
    return text[start:end]


def _is_letter(character: str) -> bool:
    raised = unicodedata.decomposition(character).startswith("<super>")
    return character == "_" or (character.isalpha() and not raised and character not in _OPERATORS)


def _continues(character: str) -> bool:
    return character in "0123456789₀₁₂₃₄₅₆₇₈₉'′″" or unicodedata.category(character)[0] == "M"


def number_value(token: Token) -> Fraction:
    """The exact value of a "number" or "super" token."""
    if token.text in _VULGAR:
        return Fraction(unicodedata.numeric(token.text)).limit_denominator(8)
    if len(token.text) > limits.MAX_DIGITS:
        raise ExpressionError(f"a number has more than the limit of {limits.MAX_DIGITS} digits")
    plain = re.sub("[−–]", "-", token.text.translate(_SUPERSCRIPTS)).lower()
    mantissa, _, exponent = plain.partition("e")
    return Fraction(mantissa) * power_of_ten(int(exponent or 0))


def power_of_ten(exponent: int) -> Fraction:
    if abs(exponent) > limits.MAX_DECIMAL_EXPONENT + limits.MAX_DIGITS:
        size = "large" if exponent > 0 else "small"
        raise ExpressionError(f"10^{exponent} is too {size}: the limit is about 1e±308")
    return Fraction(10) ** exponent


class Stream:
    """Tokens with a cursor."""

    def __init__(self, text: str) -> None:
        self.text, self.tokens = tokenize(text)
        self.position = 0

    def peek(self, ahead: int = 0) -> Token:
        """A token near the cursor; the "end" beyond either end."""
        index = self.position + ahead
        return self.tokens[index if 0 <= index < len(self.tokens) else -1]

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.peek().kind in kinds else None

    def since(self, position: int) -> str:
        """The text from the token at `position` up to the cursor."""
        return self.text[self.tokens[position].start : self.peek(-1).end]

    def is_bracketed(self, position: int) -> bool:
        """Whether the tokens from `position` up to the cursor open and close with brackets."""
        return self.tokens[position].kind in "([{" and self.peek(-1).kind in ")]}"

    def expect(self, *kinds: str) -> Token:
        if token := self.accept(*kinds):
            return token
        raise ExpressionError(self._complaint(kinds[0]))

    def _complaint(self, wanted: str) -> str:
        before, token, after = self.peek(-1), self.peek(), self.peek(1)
        if token.kind == "end":
            missing = "a value" if wanted == "number" else f"the closing bracket {wanted}"
            return f"{missing} is missing at the end"
        if (before.kind, token.kind, after.kind) == ("number", ",", "number"):
            return (
                f"cannot read the comma in {before.text},{after.text}: write decimals with a "
                "point, and thousands with no mark"
            )
        if token.kind == "number":
            if before.kind == "number":
                return (
                    f"{before.text} and {token.text} stand side by side: write one number with no "
                    "gaps, or put an operator between them"
                )
            return f"an operator is missing before {token.text}: write * or ^"
        if token.kind in (")", "]", "}") and wanted == "end":
            return f"the bracket {token.text} at character {token.start + 1} was never opened"
        expected = {"number": "a value", "end": "an operator"}.get(wanted, wanted)
        return f"expected {expected} at character {token.start + 1}, not {token.text[:40]!r}"
