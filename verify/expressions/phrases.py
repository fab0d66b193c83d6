"""Read the unit after a number, and decide whether its words are units or parameters.

N, m, K and s are units, and also names that engineers declare. A word that is only one of the
two is plain. A word that is both is taken as a unit only where that is beyond reasonable doubt,
and is otherwise refused with both mends.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from verify.expressions import limits, units
from verify.expressions.dimension import FREQUENCY, Dimension, Exponent
from verify.expressions.errors import ExpressionError
from verify.expressions.names import Names, folded
from verify.expressions.tokens import Stream, Token, number_value

_FAMILIAR = (
    *(Dimension(force=1, length=power) for power in range(-3, 3)),
    *(Dimension(length=power) for power in (-1, 0, 1, 2, 3, 4)),
    *(Dimension(temperature=t, length=n) for t, n in ((1, 0), (-1, 0), (1, -1))),
    *(Dimension(time=t, length=n) for t, n in ((1, 0), (-1, 0), (-2, 1))),
    *(Dimension(force=1, time=2, length=power) for power in (-1, -2, -3, -4)),
    Dimension(force=1, length=Fraction(-3, 2)),
)
_PER = (Dimension(length=-1), Dimension(temperature=-1), FREQUENCY)
_DOTS = "·⋅∙•ㆍ・‧"


@dataclass(frozen=True)
class _Word:
    """One word of a unit. `joint` is the operator before it, and `end` the cursor after it."""

    token: Token
    powers: units.Powers
    joint: Token | None
    end: int


class UnitReader:
    """`position_starts` holds the cursors at which the body's functions begin an argument."""

    def __init__(self, stream: Stream, names: Names) -> None:
        self.stream = stream
        self.names = names
        self.position_starts: set[int] = set()

    def read(self, number_start: int, may_divide: bool) -> units.Powers:
        """Take the unit at the cursor, if any. `may_divide` lets it begin with "/", as in 2/K."""
        stream, start = self.stream, self.stream.position
        number = stream.since(number_start)
        words = self._words(may_divide)
        stream.position = words[-1].end if words else start
        if not words or self._is_force_times_distance(words[0], number, number_start):
            stream.position = start
            return ()
        self._settle(words, number, number_start)
        self._check(words)
        # Long names stay units whatever is declared, so that the printed form reads back.
        return tuple(
            (units.long_names()[unit] if self._is_name(unit) else unit, power)
            for word in words
            for unit, power in word.powers
        )

    def whole(self) -> units.Powers:
        """Take a unit that stands without a number."""
        if self.stream.peek().text == "1":
            self.stream.take()
        words = self._chain(self.stream.accept("/"))
        self.stream.position = words[-1].end if words else 0
        self._check(words)
        return _powers(words)

    def _words(self, may_divide: bool) -> list[_Word]:
        stream = self.stream
        explicit = stream.peek().text == "1" and stream.peek(1).kind == "/"
        if explicit:
            stream.take()
        slash = stream.accept("/")
        if slash is None:
            return self._chain(None)
        word = stream.peek()
        if not explicit and (not may_divide or self._divides_by_name(slash, word)):
            return []
        words = self._chain(slash)[:1]
        return words if words and units.dimension_of(words[0].powers) in _PER else []

    def _divides_by_name(self, slash: Token, word: Token) -> bool:
        """Whether this is 2/K with the parameter K, and not an expansion coefficient 12e-6 /K."""
        if not self._is_name(word.text):
            return False
        if slash.spaced and not word.spaced:
            return False
        number = self.stream.peek(-2)
        tiny = number.kind == "number" and 0 < number_value(number) < Fraction(1, 1000)
        return not (word.text == "K" and tiny)

    def _chain(self, joint: Token | None) -> list[_Word]:
        """As many unit words as follow one another, joined by *, /, a hyphen or a space."""
        stream = self.stream
        words: list[_Word] = []
        while len(words) < limits.MAX_UNIT_WORDS:
            bracketed = bool(words) and joint is not None and joint.kind == "/"
            group = self._bracketed(joint) if bracketed and stream.accept("(") else None
            if group is None:
                group = self._word(joint, words)
            if not group:
                break
            words += group
            hyphen = not (stream.peek().spaced or stream.peek(1).spaced)
            joint = stream.accept("*", "/", *(["-"] if hyphen else []))
        return words

    def _bracketed(self, slash: Token | None) -> list[_Word]:
        """The rest of a divisor such as /(m*rad); empty if it is not all units."""
        if self.stream.peek().kind != "word":
            return []
        words: list[_Word] = []
        while len(words) < limits.MAX_UNIT_WORDS and (word := self._word(slash, words)):
            words += word
            if self.stream.accept(")"):
                raised = self.stream.peek().kind in ("^", "super")
                return [] if raised else [replace(w, end=self.stream.position) for w in words]
            self.stream.accept("*")
        return []

    def _word(self, joint: Token | None, before: list[_Word]) -> list[_Word]:
        stream, token = self.stream, self.stream.peek()
        powers = units.unit_powers(folded(token.text)) if token.kind == "word" else ()
        if not powers or (token.text in ("min", "sec") and stream.peek(1).kind == "("):
            return []
        divides = joint is not None and joint.kind == "/"
        if token.text == "s" and self._is_name("s"):
            # Where s is the position it is seconds only in rad/s and the like.
            turning = before and units.dimension_of(_powers(before)).matches(Dimension())
            if not (divides and turning):
                return []
        stream.take()
        *first, (last, power) = powers
        powers = (*first, (last, power * self._exponent(token)))
        if divides:
            powers = tuple((unit, -power) for unit, power in powers)
        return [_Word(token, powers, joint, stream.position)]

    def _exponent(self, unit: Token) -> Exponent:
        """The power of a unit: ², ^2, ^-1, ^1.5 or ^(3/2)."""
        stream = self.stream
        if raised := stream.accept("super"):
            value: Fraction | None = number_value(raised)
        elif stream.accept("^"):
            value = self._fraction()
        else:
            return 1
        if value is None or abs(value) > limits.MAX_UNIT_POWER or value.denominator > 10_000:
            mend = f", or put * before {unit.text}" if self._is_name(unit.text) else ""
            raise ExpressionError(
                f"the power of the unit {unit.text} must be a plain number up to "
                f"{limits.MAX_UNIT_POWER}; to raise the whole value, put it in brackets{mend}"
            )
        return value.numerator if value.denominator == 1 else value

    def _fraction(self) -> Fraction | None:
        stream = self.stream
        opened = stream.accept("(", "{")
        sign = -1 if stream.accept("-") else 1
        above = stream.accept("number")
        below = stream.accept("number") if opened and stream.accept("/") else None
        if above is None or (opened and not stream.accept(")", "}")):
            return None
        divisor = number_value(below) if below else 1
        return sign * number_value(above) / divisor if divisor else None

    def _is_name(self, word: str) -> bool:
        """Whether the word also reads as a parameter or, like Pa, as the product of two."""
        if self.names.find(word):
            return True
        return len(word) == 2 and word[0] not in "kMmc" and bool(self.names.splits(word))

    def _is_force_times_distance(self, word: _Word, number: str, number_start: int) -> bool:
        """Whether this is the P*a of 2Pa²/L, since no formula has a stress of two pascals in it."""
        if word.token.text != "Pa" or not self._is_name("Pa"):
            return False
        is_raised = word.powers != (("Pa", 1),)
        return is_raised or (_is_coefficient(number) and not self._stands_alone(number_start))

    def _settle(self, words: list[_Word], number: str, number_start: int) -> None:
        """Refuse the phrase unless the words that could be parameters are surely units."""
        doubtful: list[_Word] = []
        for word in reversed(words):
            if not self._is_name(word.token.text):
                break
            doubtful.insert(0, word)
        if not doubtful:
            return
        sure = _is_conventional(words, doubtful)
        if len(doubtful) == len(words):
            first = words[0].token
            coefficient = _is_coefficient(number) and words[0].joint is None
            unit_like = first.spaced and self.names.find(first.text) is not None
            sure = sure and self._stands_alone(number_start) and (unit_like or not coefficient)
        if not sure:
            raise self._ambiguous(doubtful[0], number, number_start)

    def _stands_alone(self, number_start: int) -> bool:
        """Whether the value is the whole text, or the whole position in deflection(2 m)."""
        stream = self.stream
        index = number_start
        while index > 0 and stream.tokens[index - 1].kind in ("+", "-", "*", "/", "number"):
            index -= 1
        if index == 0:
            return stream.peek().kind == "end"
        return stream.peek().kind in (")", ",") and index in self.position_starts

    def _ambiguous(self, word: _Word, number: str, number_start: int) -> ExpressionError:
        typed = self.stream.since(number_start)
        offset = self.stream.tokens[number_start].start
        text = word.token.text
        head, tail = typed[: word.token.start - offset], typed[word.token.end - offset :]
        long_name = "*".join(
            units.long_names()[unit] + ("" if power == 1 else f"^{power}")
            for unit, power in units.unit_powers(folded(text))
        )
        name = text if self.names.find(text) else "*".join(text)
        before = head.rstrip(" *·/-")
        operator = "/" if word.joint is not None and word.joint.kind == "/" else "*"
        as_name = f"{before if before == number else f'({before})'}{operator}{name}{tail}"
        gap = " " if head[-1:].isdigit() else ""
        return ExpressionError(
            f"in {typed!r}, {text} may be the unit or a parameter: write {as_name} for the "
            f"parameter, or {head}{gap}{long_name}{tail} for the unit"
        )

    def _check(self, words: list[_Word]) -> None:
        for earlier, word in pairwise(words):
            loose = word.joint is None or word.joint.text in _DOTS or word.joint.kind == "-"
            if loose and earlier.joint and earlier.joint.kind == "/" and earlier.end != word.end:
                a, b = earlier.token.text, word.token.text
                raise ExpressionError(
                    f"in a unit, /{a} {b} is ambiguous: write /({a}*{b}) to divide by both, "
                    f"or /{a}*{b} to multiply by {b}"
                )
        powers = _powers(words)
        counts_turns = any(units.long_names()[unit] == "revolution" for unit, _ in powers)
        if counts_turns and units.dimension_of(powers) != FREQUENCY:
            raise ExpressionError("rev is for speeds, as in rev/min; write an angle in deg or rad")


def _is_coefficient(number: str) -> bool:
    return number.isdigit() and len(number) < 3


def _powers(words: list[_Word]) -> units.Powers:
    return tuple(power for word in words for power in word.powers)


def _is_conventional(words: list[_Word], doubtful: list[_Word]) -> bool:
    """Whether the words are written as a unit is: 5 kN*m, but not 5 kN * m or 20 mm*N."""
    spellings = [word.token.text for word in words]
    if len(set(spellings)) < len(spellings):
        return False
    for word in doubtful:
        if word is words[0]:
            continue
        spaced_times = word.joint is not None and word.joint.text == "*" and word.joint.spaced
        if spaced_times or word.token.text == "N":
            return False
    dimension = units.dimension_of(_powers(words))
    return any(dimension.matches(familiar) for familiar in _FAMILIAR)
