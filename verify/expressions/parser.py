"""A recursive-descent parser for formulas as engineers type them.

    sum     = term {("+" | "-") term}
    term    = {"+" | "-"} factor {["*" | "/"] factor}
    factor  = {"+" | "-"} power [unit]
    power   = primary [superscript | "^" {"+" | "-"} power]
    primary = number | name | function "(" arguments ")" | "(" sum ")" | "√" primary

Where people disagree on what a form means, as with a/2b, it is refused with the brackets to add.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction

from verify.expressions import limits, tree, units
from verify.expressions.calls import CallReader
from verify.expressions.dimension import ANGLE
from verify.expressions.errors import ExpressionError
from verify.expressions.functions import Signature
from verify.expressions.names import GREEK, PI, Names, folded
from verify.expressions.phrases import UnitReader
from verify.expressions.printing import to_text
from verify.expressions.tokens import CLOSING, Stream, Token, number_value, power_of_ten

_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_STARTS_FACTOR = ("word", *CLOSING, *_ROOTS)


class Parser:
    def __init__(
        self, text: str, names: Collection[str], functions: Mapping[str, Signature]
    ) -> None:
        self.stream = Stream(text)
        self.names = Names(names)
        self.units = UnitReader(self.stream, self.names)
        self.calls = CallReader(self.units, functions, self._sum)
        self.nesting = 0

    def parse(self) -> tree.Node:
        if self.stream.peek().kind == "end":
            raise ExpressionError("the expression is empty")
        node = self._sum()
        self.stream.expect("end")
        return node

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self.nesting += 1
        if self.nesting > limits.MAX_NESTING:
            raise ExpressionError(
                f"the expression is nested too deeply: the limit is {limits.MAX_NESTING} levels"
            )
        yield
        self.nesting -= 1

    def _sum(self) -> tree.Node:
        with self._deeper():
            terms = [self._term()]
            while self.stream.peek().kind in ("+", "-"):
                terms.append(self._term())
        return terms[0] if len(terms) == 1 else tree.Sum(tuple(terms))

    def _negative(self) -> bool:
        negative = False
        while sign := self.stream.accept("+", "-"):
            negative ^= sign.kind == "-"
        return negative

    def _term(self) -> tree.Node:
        stream, negative = self.stream, self._negative()
        start = stream.position
        factors, divisors = [self._factor()], list[tree.Node]()
        while stream.peek().kind in ("*", "/", *_STARTS_FACTOR):
            if stream.accept("*", "/") is None or stream.peek(-1).kind == "*":
                factors.append(self._factor())
                continue
            slash = stream.position - 1
            divisor = self._factor(dividing=True)
            if stream.peek().kind in _STARTS_FACTOR:
                raise self._unbracketed_divisor(start, slash)
            if isinstance(divisor, tree.Measure) and not stream.is_bracketed(slash + 1):
                above = _product(factors, divisors)
                if tree.is_pure_number(above):
                    factors, divisors = [self._fraction_of_unit(above, divisor)], []
                    continue
            divisors.append(divisor)
        node = _product(factors, divisors)
        return tree.Negate(node) if negative else node

    def _unbracketed_divisor(self, start: int, slash: int) -> ExpressionError:
        stream = self.stream
        first, middle = stream.since(start), stream.position
        while stream.peek().kind in _STARTS_FACTOR:
            self._factor()
        above = stream.text[stream.tokens[start].start : stream.tokens[slash].start].strip()
        return ExpressionError(
            f"{stream.since(start)!r} is ambiguous: write {above}/({stream.since(slash + 1)}) to "
            f"divide by all of it, or ({first})*{stream.since(middle)}"
        )

    def _fraction_of_unit(self, above: tree.Node, below: tree.Measure) -> tree.Node:
        """1/2 in and pi/4 rad are fractions of the unit; 1/200 mm may be a curvature."""
        fraction = tree.Measure(tree.Product((above,), (below.value,)), below.unit)
        if below.unit in ((("in", 1),), (("inch", 1),)) or units.dimension_of(below.unit) == ANGLE:
            return fraction
        raise ExpressionError(
            f"'{to_text(above)}/{to_text(below)}' is ambiguous: write {to_text(fraction)} "
            f"or {to_text(tree.Product((above,), (below,)))}"
        )

    def _factor(self, dividing: bool = False) -> tree.Node:
        stream, negative = self.stream, self._negative()
        start = stream.position
        node = self._scientific(dividing) or self._power()
        if tree.is_pure_number(node):
            literal = stream.tokens[start].kind == "number"
            if unit := self.units.read(start, may_divide=literal and not dividing):
                node = tree.Measure(node, unit)
        return tree.Negate(node) if negative else node

    def _scientific(self, dividing: bool) -> tree.Node | None:
        """2.06×10^5 as one number, so that it rounds as 2.06e5 does."""
        stream, start = self.stream, self.stream.position
        mantissa, times, ten = (stream.peek(ahead) for ahead in range(3))
        if (mantissa.kind, times.kind, ten.text) != ("number", "*", "10"):
            return None
        stream.position += 3
        exponent = self._exponent()
        whole = exponent.operand if isinstance(exponent, tree.Negate) else exponent
        literal = isinstance(whole, tree.Number) and whole.value.denominator == 1
        has_unit = bool(units.unit_powers(folded(stream.peek().text)))
        if not literal or (dividing and times.text == "*" and not has_unit):
            stream.position = start
            return None
        if dividing:
            typed = stream.since(start)
            raise ExpressionError(
                f"'/{typed}' is ambiguous: put brackets round the whole divisor, as in /({typed})"
            )
        assert isinstance(whole, tree.Number)
        power = int(whole.value) * (1 if whole is exponent else -1)
        return tree.Number(number_value(mantissa) * power_of_ten(power))

    def _power(self) -> tree.Node:
        base = self._primary()
        exponent = self._exponent()
        return base if exponent is None else tree.Power(base, exponent)

    def _exponent(self) -> tree.Node | None:
        stream = self.stream
        if raised := stream.accept("super"):
            value = number_value(raised)
            return tree.Number(value) if value >= 0 else tree.Negate(tree.Number(-value))
        if not stream.accept("^"):
            return None
        negative, start = self._negative(), stream.position
        with self._deeper():
            node = self._power()
        following = stream.peek()
        if stream.peek(-1).kind == following.kind == "word" and not following.spaced:
            typed = stream.since(start)
            raise ExpressionError(
                f"'^{typed}{following.text}' is ambiguous: write ^({typed}{following.text}) "
                f"or ^{typed}*{following.text}"
            )
        return tree.Negate(node) if negative else node

    def _primary(self) -> tree.Node:
        stream = self.stream
        if stream.peek().kind == "word":
            return self._word()
        token = stream.expect("number", *CLOSING, *_ROOTS)
        if token.kind == "number":
            return self._number(token)
        if token.kind in _ROOTS:
            return self._root(token)
        node = self._sum()
        stream.expect(CLOSING[token.kind])
        return node

    def _number(self, token: Token) -> tree.Node:
        """A literal, unless its exponent letter may be a parameter, as in 3E1I1 or 2E+3G."""
        following = self.stream.peek()
        if match := re.fullmatch(r"([0-9.]+)([eE])(.+)", token.text):
            mantissa, letter, exponent = match.groups()
            name = letter + exponent if exponent.isdigit() else letter
            runs_on = following.kind == "word" and not following.spaced
            if self.names.find(name) and (
                exponent.isdigit() or (runs_on and not units.unit_powers(following.text))
            ):
                other = "e" if letter == "E" else "E"
                raise ExpressionError(
                    f"in {token.text!r}, {name} may be a parameter or mark a power of ten: write "
                    f"{mantissa}*{letter}{exponent}, or {mantissa}{other}{exponent} for the number"
                )
        value = number_value(token)
        if token.text.isascii():
            return tree.Number(value)
        above, below = (tree.Number(Fraction(part)) for part in value.as_integer_ratio())
        return tree.Number(value) if len(token.text) > 1 else tree.Product((above,), (below,))

    def _root(self, sign: Token) -> tree.Node:
        stream = self.stream
        with self._deeper():
            start = stream.position
            operand = self._primary()
        if isinstance(operand, tree.Name) and stream.peek(-1).kind == stream.peek().kind == "word":
            first, second = stream.since(start), stream.peek().text
            raise ExpressionError(
                f"it is not clear how far {sign.text} reaches: write {sign.text}({first}*{second}) "
                f"or {sign.text}({first})*{second}"
            )
        return tree.Call(_ROOTS[sign.kind], (operand,))

    def _word(self) -> tree.Node:
        stream, word = self.stream, self.stream.peek().text
        name = self.names.find(word)
        called = stream.peek(1).kind in CLOSING
        function = self.calls.find(word)
        if function and (name is None or (called and word == function)):
            return self._call(function)
        if name or folded(word) in PI:
            self._refuse_seconds(name)
            stream.take()
            return tree.Name(name) if name else tree.Pi()
        self._split(called or stream.peek(1).kind in ("super", "^"))
        return self._word()

    def _refuse_seconds(self, name: str | None) -> None:
        stream = self.stream
        kinds = " ".join(token.kind for token in stream.tokens[:4]).removeprefix("- ")
        if name == "s" and kinds == "number word end" and stream.peek().spaced:
            number = stream.peek(-1).text
            raise ExpressionError(
                f"in '{number} s', s may be the unit or a name: write {number}*s for the name, "
                f"or {number} second for the unit"
            )

    def _call(self, function: str) -> tree.Node:
        """A call, perhaps with a power before its brackets, as in sin²(x)."""
        word = self.stream.take().text
        exponent = self._exponent()
        if isinstance(exponent, tree.Negate):
            raise ExpressionError(
                f"a negative power of {word} may mean its inverse: write a{function}(x) for the "
                f"inverse, or 1/{function}(x)"
            )
        node = self.calls.read(function)
        return node if exponent is None else tree.Power(node, exponent)

    def _split(self, may_call: bool) -> None:
        """Replace a word such as PL by the names it joins, if they fit in only one way."""
        stream, token = self.stream, self.stream.peek()
        word = token.text
        ways = self.names.splits(word, self.calls.spellings if may_call else ())
        # t*h*e*t*a is never meant, though its letters may all be declared.
        if not ways or word in GREEK or self._is_like_a_unit(word):
            raise self._unknown(word)
        if len(ways) > 1:
            first, second = ("*".join(way) for way in ways)
            raise ExpressionError(f"{word!r} is ambiguous: write {first} or {second}")
        pieces, start = [], token.start
        for piece in ways[0]:
            pieces.append(Token("word", piece, start, token.spaced and start == token.start))
            start += len(piece)
        stream.tokens[stream.position : stream.position + 1] = pieces

    def _is_like_a_unit(self, word: str) -> bool:
        """Whether the word is a unit out of place or misspelt, as in E*GPa, 206 Gpa or 5 lb."""
        if units.unit_powers(folded(word)):
            return len(word) > 2 or word[0] in "kMmc"
        misspelt = word in units.UNCLEAR_UNITS or (len(word) > 2 and _unit_in_other_case(word))
        return bool(misspelt) and self.stream.peek(-1).kind == "number"

    def _unknown(self, word: str) -> ExpressionError:
        stream = self.stream
        unit = _unit_in_other_case(word)
        if unit and len(word) > 1 and stream.peek(-1).kind in ("number", "super"):
            return ExpressionError(f"unknown name or unit {word!r}; did you mean {unit}?")
        return self.names.unknown(word, self.calls.spellings, stream.peek(1).kind == "(")


def _unit_in_other_case(word: str) -> str | None:
    if word in units.long_names():
        return None
    return next((unit for unit in units.long_names() if unit.lower() == word.lower()), None)


def _product(factors: list[tree.Node], divisors: list[tree.Node]) -> tree.Node:
    if len(factors) == 1 and not divisors:
        return factors[0]
    return tree.Product(tuple(factors), tuple(divisors))
