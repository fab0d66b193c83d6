"""Read a function's arguments, and check them against its row or signature."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Literal

from verify.expressions import tree
from verify.expressions.dimension import ANGLE, Dimension
from verify.expressions.errors import ExpressionError
from verify.expressions.functions import FUNCTIONS, OTHER_SPELLINGS, Signature
from verify.expressions.names import nearest
from verify.expressions.phrases import UnitReader
from verify.expressions.printing import to_text
from verify.expressions.tokens import CLOSING


class CallReader:
    """`functions` are the body's own, and `value` reads one argument from the stream."""

    def __init__(
        self, units: UnitReader, functions: Mapping[str, Signature], value: Callable[[], tree.Node]
    ) -> None:
        self.units = units
        self.stream = units.stream
        self.functions = functions
        self.value = value
        self.spellings = {name: name for name in (*FUNCTIONS, *functions)} | OTHER_SPELLINGS

    def find(self, word: str) -> str | None:
        """The function that a word names; before a bracket, in any letter case."""
        called = self.stream.peek(1).kind == "("
        return self.spellings.get(word) or (self.spellings.get(word.lower()) if called else None)

    def read(self, name: str) -> tree.Node:
        """The call whose opening bracket is at the cursor."""
        opening = self.stream.accept(*CLOSING)
        if opening is None:
            raise ExpressionError(self._brackets_missing(name))
        if name in self.functions and (name not in FUNCTIONS or self._field_follows()):
            node: tree.Node = self._query(name)
        else:
            node = self._call(name)
        self.stream.expect(CLOSING[opening.kind])
        return node

    def _brackets_missing(self, name: str) -> str:
        message = f"{name} is a function: put its argument in brackets, as in {name}(...)"
        if name in self._fields() and "max_abs" in self.functions:
            return f"{message}; for an extreme write max({name}), min({name}) or max_abs({name})"
        return message

    def _field_follows(self) -> bool:
        """Whether this is max(moment), and not max(a, b) or max(moment(a), moment(b))."""
        first, second = self.stream.peek(), self.stream.peek(1)
        if first.kind != "word":
            return first.kind == "text"
        is_field = first.text in self.functions and not self.units.names.find(first.text)
        return second.kind == ")" or (is_field and second.kind == ",")

    def _fields(self) -> list[str]:
        return [
            name
            for name, signature in self.functions.items()
            if signature.arguments and signature.arguments[0] != "field"
        ]

    def _call(self, name: str) -> tree.Node:
        arguments = [self.value()]
        while self.stream.accept(","):
            arguments.append(self.value())
        _check_count(name, len(arguments), FUNCTIONS[name].arguments)
        if FUNCTIONS[name].takes == "angle":
            _refuse_bare_degrees(name, arguments[0])
        return tree.Call(name, tuple(arguments))

    def _query(self, name: str) -> tree.Node:
        stream, signature = self.stream, self.functions[name]
        most = len(signature.arguments)
        arguments: list[tree.Node | str] = []
        more = stream.peek().kind not in (")", "end")
        while more:
            if stream.peek(-1).kind == "," and not stream.peek().spaced:
                self._refuse_decimal_comma(signature.arguments[len(arguments) :])
            if len(arguments) == most:
                _check_count(name, most + 1, range(most - signature.optional, most + 1))
            arguments.append(self._argument(name, signature.arguments[len(arguments)]))
            more = stream.accept(",") is not None
        _check_count(name, len(arguments), range(most - signature.optional, most + 1))
        return tree.Query(name, tuple(arguments))

    def _refuse_decimal_comma(self, remaining: Sequence[Dimension | str]) -> None:
        stream = self.stream
        between_numbers = stream.peek(-2).kind == stream.peek().kind == "number"
        if between_numbers and not (remaining and isinstance(remaining[0], Dimension)):
            stream.position -= 1
            stream.expect(")")

    def _argument(self, name: str, kind: Dimension | Literal["text", "field"]) -> tree.Node | str:
        stream = self.stream
        if isinstance(kind, Dimension):
            self.units.position_starts.add(stream.position)
            node = self.value()
            if kind == ANGLE:
                _refuse_bare_degrees(name, node)
            return node
        token = stream.accept("text", "word")
        if token is None or stream.peek().kind not in (",", "end", *CLOSING.values()):
            wanted = "the name of a field" if kind == "field" else "a word in quotes"
            raise ExpressionError(f"{name}() needs {wanted} here")
        text = token.text[1:-1] if token.kind == "text" else token.text
        return self._field(name, text) if kind == "field" else text

    def _field(self, name: str, text: str) -> str:
        fields = self._fields()
        if text.lower() in fields:
            return text.lower()
        near = nearest(text[:40], fields)
        mend = f"did you mean {near}?" if near else f"the fields are {', '.join(fields)}"
        raise ExpressionError(f"{name}() needs the name of a field, not {text[:40]!r}; {mend}")


def _check_count(name: str, count: int, allowed: Sequence[int]) -> None:
    if count not in allowed:
        least, most = allowed[0], allowed[-1]
        wanted = str(least) if least == most else f"{least} to {most}"
        noun = "argument" if wanted == "1" else "arguments"
        given = "more" if count > most else count
        raise ExpressionError(f"{name}() takes {wanted} {noun}, not {given}")


def _refuse_bare_degrees(name: str, angle: tree.Node) -> None:
    """A plain number of more than a turn in radians was almost surely meant in degrees."""
    size = angle.operand if isinstance(angle, tree.Negate) else angle
    if isinstance(size, tree.Number) and size.value > math.tau * 1.001:
        typed = to_text(angle)
        raise ExpressionError(
            f"a bare angle is in radians, and {typed} is more than a turn: write "
            f"{name}({typed} deg), or {name}({typed} rad) if that is meant"
        )
