"""Typeset an expression as MathML, which browsers draw by themselves."""

import re
import unicodedata
from collections.abc import Iterator

from markupsafe import Markup, escape

from verify.expressions import Expression, tree
from verify.expressions.names import GREEK
from verify.expressions.printing import ATOM, POWER, PRODUCT, SUM, binding, number_text, to_text
from verify.expressions.units import Powers

_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_SPELLINGS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_WIDEST = 110
_THIN_SPACE = Markup('<mspace width="0.12em"></mspace>')


def typeset(expression: Expression) -> Markup:
    """One or more formulas side by side. MathML never breaks a line, but HTML does between them."""
    formula = Markup('<math displaystyle="true">{}</math>')
    return Markup(" ").join(formula.format(piece) for piece in _pieces(expression.tree))


def _pieces(node: tree.Node, at_least: int = SUM) -> list[Markup]:
    """What is too wide for a page is cut between terms and factors, a fraction with a slash."""
    if _width(node) <= _WIDEST or not isinstance(node, tree.Sum | tree.Negate | tree.Product):
        return [_node(node, at_least)]
    if binding(node) < at_least:
        return [_tag("mo", "["), *_pieces(node), _tag("mo", "]")]
    if isinstance(node, tree.Product):
        first, *others = (_pieces(factor, PRODUCT) for factor in node.factors)
        above = [*first, *(piece for pieces in others for piece in (_tag("mo", "·"), *pieces))]
        if not node.divisors:
            return above
        below = node.divisors[0] if len(node.divisors) == 1 else tree.Product(node.divisors)
        return [*above, _tag("mo", "/"), *_pieces(below, POWER)]
    cut = []
    for operator, body, tightness in _terms(node):
        head, *tail = _pieces(body, tightness)
        cut += [operator + head, *tail]
    return cut


def _width(node: tree.Node) -> int:
    """About how many characters wide it is set."""
    match node:
        case tree.Product(factors, divisors):
            return max(sum(2 + _width(one) for one in side) for side in (factors, divisors))
        case tree.Sum() | tree.Negate() | tree.Power():
            return sum(1 + _width(child) for child in tree.children(node))
        case tree.Call(name, arguments):
            return len(name) + sum(2 + _width(argument) for argument in arguments)
        case tree.Name(name):
            return len(GREEK.get(name, name))
    return len(to_text(node))


def _tag(name: str, *parts: str) -> Markup:
    """An element. Any part that is not already markup is escaped."""
    return Markup(f"<{name}>{''.join(map(escape, parts))}</{name}>")


def _node(node: tree.Node, at_least: int = SUM) -> Markup:
    if binding(node) < at_least:
        return _fenced(_node(node))
    match node:
        case tree.Number(value):
            mantissa, _, exponent = number_text(value).partition("e")
            if not exponent:
                return _tag("mn", mantissa)
            power = _tag("msup", _tag("mn", "10"), _tag("mn", exponent.replace("-", "−")))
            number = _tag("mrow", _tag("mn", mantissa), _tag("mo", "×"), power)
            return _fenced(number) if at_least == ATOM else number
        case tree.Name(name):
            return _name(name)
        case tree.Measure(value, unit):
            return _tag("mrow", _node(value, PRODUCT), *_unit(unit))
        case tree.Negate() | tree.Sum():
            return _tag("mrow", *(sign + _node(body, tight) for sign, body, tight in _terms(node)))
        case tree.Product(factors, divisors):
            return (
                _tag("mfrac", _product(factors), _product(divisors))
                if divisors
                else _product(factors)
            )
        case tree.Power(base, exponent):
            return _tag("msup", _node(base, ATOM), _node(exponent))
        case tree.Call(name, arguments) | tree.Query(name, arguments):
            return _call(name, arguments)
    return _tag("mi", "π")


def _terms(node: tree.Sum | tree.Negate) -> Iterator[tuple[Markup, tree.Node, int]]:
    """Each term's sign, the term without it, and how tightly that must bind to need no brackets."""
    for index, term in enumerate(node.terms if isinstance(node, tree.Sum) else (node,)):
        sign, body = ("−", term.operand) if isinstance(term, tree.Negate) else ("+", term)
        operator = Markup('<mo form="{}">{}</mo>').format("infix" if index else "prefix", sign)
        shown = operator if index or sign != "+" else Markup()
        yield shown, body, SUM if isinstance(body, tree.Measure) else PRODUCT


def _product(factors: tuple[tree.Node, ...]) -> Markup:
    if len(factors) == 1:
        return _node(factors[0])
    parts = [_node(factors[0], PRODUCT)]
    for factor in factors[1:]:
        shown = _node(factor, PRODUCT)
        # Side by side, 2 and 3 would read as 23, and 2 and a fraction as a mixed number.
        dotted = re.match(r"(<mrow>|<msup>)*(<mn>|<mfrac>)", shown)
        parts += _tag("mo", "·") if dotted else _THIN_SPACE, shown
    return _tag("mrow", *parts)


def _fenced(inside: Markup, fences: str = "()") -> Markup:
    return _tag("mrow", _tag("mo", fences[0]), inside, _tag("mo", fences[1]))


def _call(name: str, arguments: tuple[tree.Node | str, ...]) -> Markup:
    shown = (_tag("mtext", one) if isinstance(one, str) else _node(one) for one in arguments)
    inside = _tag("mrow", _tag("mo", ",").join(shown))
    if name in _FENCES:
        return _fenced(inside, _FENCES[name])
    if name in ("sqrt", "cbrt"):
        return _tag("msqrt", inside) if name == "sqrt" else _tag("mroot", inside, _tag("mn", "3"))
    return _tag("mrow", _tag("mi", _SPELLINGS.get(name, name)), _fenced(inside))


def _unit(unit: Powers) -> list[Markup]:
    parts = []
    for index, (word, power) in enumerate(unit):
        below = bool(index) and power < 0
        upright, shown = _tag("mtext", word), -power if below else power
        parts.append(_tag("mtext", "/" if below else "·" if index else "\u202f"))
        parts.append(
            upright
            if shown == 1
            else _tag("msup", upright, _tag("mn", str(shown).replace("-", "−")))
        )
    return parts


def _name(name: str) -> Markup:
    """M_A, D2 and alpha_1 get their subscripts and Greek letters."""
    match = re.fullmatch(r"([^_]+?)(?:_(.+)|([0-9₀-₉]+))", name)
    if not match:
        return _symbol(name)
    return _tag(
        "msub", _symbol(match[1]), _symbol(unicodedata.normalize("NFKC", match[2] or match[3]))
    )


def _symbol(word: str) -> Markup:
    return _tag("mn" if word.isdigit() else "mi", GREEK.get(word, word))
