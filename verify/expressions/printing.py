"""Write a tree as plain text that reads back to the same value."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from verify.expressions import tree
from verify.expressions.dimension import Exponent
from verify.expressions.units import Powers

SUM, PRODUCT, POWER, ATOM = range(4)
_EXCERPT = 80


def binding(node: tree.Node) -> int:
    """How tightly a node holds together; it needs brackets where a tighter one is expected."""
    if isinstance(node, tree.Sum | tree.Negate | tree.Measure):
        return SUM
    if isinstance(node, tree.Product):
        return PRODUCT
    return POWER if isinstance(node, tree.Power) else ATOM


def to_text(node: tree.Node, at_least: int = SUM) -> str:
    if binding(node) < at_least:
        return f"({to_text(node)})"
    match node:
        case tree.Number(value):
            return number_text(value)
        case tree.Name(name):
            return name
        case tree.Measure(value, unit):
            return f"{to_text(value, ATOM)} {_unit_text(unit)}"
        case tree.Negate() | tree.Sum():
            return signed_terms(node, to_text)
        case tree.Product(factors, divisors):
            above = "*".join(to_text(factor, POWER) for factor in factors)
            return "/".join([above, *(to_text(divisor, POWER) for divisor in divisors)])
        case tree.Power(base, exponent):
            return f"{to_text(base, ATOM)}^{to_text(exponent, ATOM)}"
        case tree.Call(name, arguments) | tree.Query(name, arguments):
            return f"{name}({', '.join(map(_argument_text, arguments))})"
    return "pi"


def excerpt(node: tree.Node) -> str:
    """The node's text, cut to fit in a message."""
    text = to_text(node)
    return text if len(text) <= _EXCERPT else text[: _EXCERPT - 3] + "..."


def number_text(value: Fraction) -> str:
    """A decimal with all its digits; any other fraction in brackets."""
    places = value.denominator.bit_length()
    scaled = value * 10**places
    if scaled.denominator != 1:
        return f"({value})"
    digits = str(scaled.numerator)
    kept = digits.rstrip("0")
    if not kept:
        return "0"
    decimal = Decimal(f"{kept}e{len(digits) - len(kept) - places}")
    if -5 < decimal.adjusted() < max(7, len(kept)):
        return f"{decimal:f}"
    return f"{decimal:e}".replace("+", "")


def signed_terms(node: tree.Sum | tree.Negate, write: Callable[[tree.Node, int], str]) -> str:
    """The terms with their signs between them, each written by `write(term, at_least)`."""
    signed: list[str] = []
    for term in node.terms if isinstance(node, tree.Sum) else (node,):
        sign, body = ("-", term.operand) if isinstance(term, tree.Negate) else ("+", term)
        text = write(body, SUM if isinstance(body, tree.Measure) else PRODUCT)
        signed.append(f"{sign} {text}" if signed else sign.strip("+") + text)
    return " ".join(signed)


def _argument_text(argument: tree.Node | str) -> str:
    if isinstance(argument, str):
        return f"'{argument}'" if '"' in argument else f'"{argument}"'
    return to_text(argument)


def _unit_text(unit: Powers) -> str:
    (first, power), *others = unit
    rest = ["/" + _raised(word, -n) if n < 0 else "*" + _raised(word, n) for word, n in others]
    return "".join([_raised(first, power), *rest])


def _raised(word: str, power: Exponent) -> str:
    if power.denominator != 1:
        return f"{word}^({power})"
    return word if power == 1 else f"{word}^{power}"
