"""Typeset a tree, in the subset of LaTeX that Matplotlib's mathtext also draws."""

import re
import unicodedata

from verify.expressions import tree
from verify.expressions.dimension import Exponent
from verify.expressions.names import GREEK
from verify.expressions.printing import ATOM, PRODUCT, SUM, binding, number_text, signed_terms
from verify.expressions.units import Powers

_LETTERS = {letter: f"\\{name}" for name, letter in GREEK.items()} | {"ℓ": r"\ell", "µ": r"\mu"}
_OPERATORS = {"sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "exp"}
_COMMANDS = {"log": "ln", "log10": "log_{10}", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_ENCLOSURES = {
    "sqrt": (r"\sqrt{", "}"),
    "cbrt": (r"\sqrt[3]{", "}"),
    "abs": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
}
_ESCAPES = {"_": r"\_", "%": r"\%", " ": r"\ ", "°": r"{}^{\circ}", "μ": r"\mu "}


def to_latex(node: tree.Node, at_least: int = SUM) -> str:
    if binding(node) < at_least:
        return rf"\left({to_latex(node)}\right)"
    match node:
        case tree.Number(value):
            mantissa, _, exponent = number_text(value).partition("e")
            if not exponent:
                return mantissa
            text = rf"{mantissa} \times 10^{{{exponent}}}"
            return rf"\left({text}\right)" if at_least == ATOM else text
        case tree.Name(name):
            return _name(name)
        case tree.Measure(value, unit):
            return rf"{to_latex(value, PRODUCT)}\,{_unit(unit)}"
        case tree.Negate() | tree.Sum():
            return signed_terms(node, to_latex)
        case tree.Product(factors, divisors):
            return _product(factors, divisors)
        case tree.Power(base, exponent):
            return f"{{{to_latex(base, ATOM)}}}^{{{to_latex(exponent)}}}"
        case tree.Call(name, arguments) | tree.Query(name, arguments):
            return _call(name, arguments)
    return r"\pi"


def _product(factors: tuple[tree.Node, ...], divisors: tuple[tree.Node, ...]) -> str:
    if not divisors:
        first, *others = (to_latex(factor, PRODUCT) for factor in factors)
        # Side by side, 2 and 3 would read as 23, and 2 and a fraction as a mixed number.
        dotted = (rf"\cdot {text}" if re.match(r"\{*\d|\\frac", text) else text for text in others)
        return " ".join([first, *dotted])
    above, below = (
        to_latex(side[0]) if len(side) == 1 else _product(side, ()) for side in (factors, divisors)
    )
    return rf"\frac{{{above}}}{{{below}}}"


def _call(name: str, arguments: tuple[tree.Node | str, ...]) -> str:
    inside = ", ".join(_upright(a) if isinstance(a, str) else to_latex(a) for a in arguments)
    if name in _ENCLOSURES:
        return inside.join(_ENCLOSURES[name])
    known = name in _OPERATORS or name in _COMMANDS
    head = f"\\{_COMMANDS.get(name, name)}" if known else _upright(name)
    return rf"{head}\left({inside}\right)"


def _name(name: str) -> str:
    """M_A, D2 and alpha_1 get their subscripts and Greek letters."""
    stem = name.rstrip("'′″")
    primes = unicodedata.normalize("NFKC", name[len(stem) :]).replace("′", "'")
    match = re.fullmatch(r"([^_]+?)(?:_(.+)|([0-9₀-₉]+))", stem)
    if not match:
        return _symbol(stem) + primes
    index = unicodedata.normalize("NFKC", match[2] or match[3])
    return f"{_symbol(match[1])}{primes}_{{{_symbol(index)}}}"


def _symbol(word: str) -> str:
    letter = GREEK.get(word, word)
    if letter in _LETTERS:
        return _LETTERS[letter]
    return word if word.isdigit() or (len(word) == 1 and word.isalpha()) else _upright(word)


def _upright(text: str) -> str:
    """Users' text as text: nothing in it can act as a command."""
    safe = (_ESCAPES.get(c, c if c.isalnum() or c in "-.," else "?") for c in text)
    return rf"\mathrm{{{''.join(safe) or _ESCAPES[' ']}}}"


def _unit(unit: Powers) -> str:
    def raised(word: str, power: Exponent) -> str:
        return _upright(word) + ("" if power == 1 else f"^{{{power}}}")

    first, *others = unit
    rest = ("/" + raised(word, -n) if n < 0 else r"\," + raised(word, n) for word, n in others)
    return "".join([raised(*first), *rest])
