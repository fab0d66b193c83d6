"""TOML as people type it: what has one meaning is accepted, and the rest is explained."""

import re
import tomllib
from dataclasses import dataclass, field
from typing import Any

from verify.case.decoding import MOST_BYTES, too_large
from verify.case.schema import shorten
from verify.errors import CaseError

MOST_NESTING = 50
# A file with more slips than this is most likely no case at all, and is not read further.
_MOST_SLIPS = 200

_STRING = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}' r"|'''.*?'{3,5}" r'|"(?:\\.|[^"\\\n])*"' r"|'[^'\n]*'", re.S
)
_CURLY = re.compile(r"""[“”„‟″][^\n“”„‟″"]*[“”„‟″"]|[‘’‚][^\n‘’‚']*[‘’‚']|"[^\n“”"]*[“”]""")
_BLANK = re.compile(r"(?:[^\S\n]|[\u200b\u2060\ufeff])+")
# The fences of a block copied from a web page or a chat are skipped as remarks are.
_COMMENT = re.compile(r"(?:#|```).*")
_KEY = re.compile(r"""[^\s=.,#\[\]{}"'\u200b\u2060\ufeff]+""")
_VALUE_IN_BRACKETS = re.compile(r"(?:\([^()\n#]{0,200}\)|[^\n#,\]}])+")
_VALUE_ON_ITS_LINE = re.compile(r"[^\n#]+")
_LONG_DOTTED_KEY = re.compile(rf"""(?:\.[ \t]*[\w"'-]+[ \t]*){{{MOST_NESTING}}}""")
_MENDS = {
    "Cannot overwrite": "this key is given twice",
    "Duplicate inline": "a key is given twice",
    "Cannot declare": "this table is given twice; a list of tables has double brackets: [[claims]]",
    "Unescaped": "for a backslash write \\\\, or in a path /",
    "Invalid hex": "for a backslash write \\\\, or in a path /",
    "Illegal character '\\n'": "a closing quote is missing",
    "Unclosed array": "a comma or a closing ] is missing, here or just before",
    "Unclosed inline": "a comma or a closing } is missing",
    "Expected '='": "write name = value, and start a remark with #",
}


def read_document(text: str, name: str) -> tuple[dict[str, Any], list[str]]:
    """The file's tables, and the slips of typing that were mended so as to read on."""
    if len(text) > MOST_BYTES:
        raise CaseError(too_large(name))
    if _LONG_DOTTED_KEY.search(text):
        raise CaseError(_too_deep(name))
    try:
        return tomllib.loads(text), []
    except (ValueError, RecursionError):
        mender = _Mender(text, name)
    mended = mender.run()
    try:
        return tomllib.loads(mended), mender.problems
    except ValueError as error:
        problems = (*mender.problems, _explain(str(error), text))
        raise CaseError(*(f"{name}: {problem}" for problem in problems)) from None


def _too_deep(name: str) -> str:
    return f"{name}: tables and lists are nested too deeply; the limit is {MOST_NESTING} levels"


def _explain(message: str, text: str) -> str:
    cause, _, where = message.partition(" (at ")
    mend = next((f" ({mend})" for start, mend in _MENDS.items() if cause.startswith(start)), "")
    found = re.match(r"line (\d+)", where)
    if found is None:
        return f"not valid TOML{' at the end of the file' if where else ''}: {cause}{mend}"
    lines = text.split("\n")
    line = lines[min(int(found[1]), len(lines)) - 1].strip()
    return f"line {found[1]}: not valid TOML: {cause}{mend}: {shorten(line)}"


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _is_value(text: str) -> bool:
    try:
        tomllib.loads(f"key = {text}")
    except ValueError:
        return False
    return True


@dataclass
class _Mender:
    """Rewrites near-TOML as TOML with the same line numbers.

    It accepts bare keys in any script, unusual spaces, and inline tables that run over several
    lines or end in a comma. It reports curly quotes and values that lack their quotes.
    """

    text: str
    name: str
    problems: list[str] = field(default_factory=list)
    at: int = 0
    line: int = 1
    output: list[str] = field(default_factory=list)
    brackets: list[str] = field(default_factory=list)
    wants_value: bool = False
    owed_lines: int = 0

    def run(self) -> str:
        while self.at < len(self.text):
            if self._take(_BLANK):
                self.output.append(" ")
            elif not self._take(_COMMENT):
                self.output.append(self._token())
        return "".join(self.output)

    def _take(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.text, self.at)
        if found is None:
            return ""
        self.at = found.end()
        self.line += found[0].count("\n")
        return found[0]

    def _token(self) -> str:
        if string := self._take(_STRING):
            self.wants_value = False
            return string
        if curly := self._take(_CURLY):
            self.wants_value = False
            return self._mend(curly, curly[1:-1], "has curly quotes, as a word processor makes")
        letter = self.text[self.at]
        if letter in "\"'":
            return self._take(_VALUE_ON_ITS_LINE)
        if letter in "\n=,[]{}" or (letter == "." and not self.wants_value):
            self.at += 1
            return self._punctuation(letter)
        if self.wants_value:
            return self._bare_value()
        key = self._take(_KEY)
        return key if key.isascii() else _quoted(key)

    def _punctuation(self, sign: str) -> str:
        if sign == "\n":
            return self._line_end()
        if sign in "[{" and self.wants_value:
            self.brackets.append(sign)
            if len(self.brackets) > MOST_NESTING:
                raise CaseError(_too_deep(self.name))
        elif sign in "]}" and self.brackets:
            self.brackets.pop()
            while sign == "}" and self.output[-1] in (" ", ","):
                self.output.pop()
        self.wants_value = sign == "=" or (sign in "[," and self.brackets[-1:] == ["["])
        return sign

    def _line_end(self) -> str:
        self.line += 1
        if self.brackets[-1:] == ["{"]:
            self.owed_lines += 1
            return " "
        self.wants_value &= bool(self.brackets)
        ends, self.owed_lines = "\n" * (1 + self.owed_lines), 0
        return ends

    def _bare_value(self) -> str:
        self.wants_value = False
        value = self._take(_VALUE_IN_BRACKETS if self.brackets else _VALUE_ON_ITS_LINE).strip()
        if value.lower() in ("true", "false"):
            return value.lower()
        if _is_value(value):
            return value
        if '"' in value and "(" not in value:
            return value
        return self._mend(value, value, "needs quotes, as it is not a plain number")

    def _mend(self, typed: str, meant: str, cause: str) -> str:
        mended = _quoted(meant)
        self.problems.append(f"line {self.line}: {shorten(typed)} {cause}; write {shorten(mended)}")
        if len(self.problems) >= _MOST_SLIPS:
            raise CaseError(*(f"{self.name}: {problem}" for problem in self.problems))
        return mended
