"""The mathematical functions: one row each, for every arithmetic.

This table is the whitelist. Users' text only ever selects a row of it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial, reduce
from pkgutil import resolve_name
from typing import Any, Literal

from verify.expressions.arithmetic import Arithmetic
from verify.expressions.dimension import ANGLE, NONE, Dimension

Implementation = str | Callable[..., Any]
"""A name in the arithmetic's library, a "module:function" to import on first use, or a function
that is given the library and then the arguments."""


@dataclass(frozen=True)
class Function:
    """A function, its rule for dimensions, and how each arithmetic computes it.

    `takes` is "number" or "angle" for dimensionless arguments, and "alike" for arguments of any one
    dimension. `gives` is the result's dimension, or the power to which it raises the arguments'.
    An arithmetic without an implementation of its own uses `common`.
    """

    takes: Literal["number", "angle", "alike"]
    gives: Dimension | Fraction
    common: Implementation
    array: Implementation = ""
    precise: Implementation = ""
    symbolic: Implementation = ""
    arguments: Sequence[int] = (1,)

    def implementation(self, arithmetic: Arithmetic) -> Callable[..., Any]:
        own = {"ARRAY": self.array, "PRECISE": self.precise, "SYMBOLIC": self.symbolic}
        chosen = own.get(arithmetic.name) or self.common
        if callable(chosen):
            return partial(chosen, arithmetic.library)
        found: Callable[..., Any] = resolve_name(
            chosen if ":" in chosen else f"{arithmetic.module}:{chosen}"
        )
        return found


def _number(common: Implementation, **others: Any) -> Function:
    return Function("number", NONE, common, **others)


_SAME = Fraction(1)
_TWO_OR_MORE = range(2, 100)

FUNCTIONS: dict[str, Function] = {
    "sqrt": Function("alike", Fraction(1, 2), "sqrt"),
    "cbrt": Function(
        "alike",
        Fraction(1, 3),
        "cbrt",
        precise=lambda mp, x: mp.sign(x) * mp.cbrt(abs(x)),
        symbolic=lambda sympy, x: sympy.sign(x) * sympy.cbrt(abs(x)),
    ),
    "sin": Function("angle", NONE, "sin"),
    "cos": Function("angle", NONE, "cos"),
    "tan": Function("angle", NONE, "tan"),
    "cot": Function("angle", NONE, lambda library, x: library.cos(x) / library.sin(x)),
    "sec": Function("angle", NONE, lambda library, x: 1 / library.cos(x)),
    "csc": Function("angle", NONE, lambda library, x: 1 / library.sin(x)),
    "asin": Function("number", ANGLE, "asin"),
    "acos": Function("number", ANGLE, "acos"),
    "atan": Function("number", ANGLE, "atan"),
    "atan2": Function("alike", ANGLE, "atan2", arguments=(2,)),
    "sinh": _number("sinh"),
    "cosh": _number("cosh"),
    "tanh": _number("tanh"),
    "coth": _number(lambda library, x: 1 / library.tanh(x)),
    "sech": _number(lambda library, x: 1 / library.cosh(x)),
    "csch": _number(lambda library, x: 1 / library.sinh(x)),
    "asinh": _number("asinh"),
    "acosh": _number("acosh"),
    "atanh": _number("atanh"),
    "exp": _number("exp"),
    "log": _number("log"),
    "log10": _number("log10", symbolic=lambda sympy, x: sympy.log(x, 10)),
    "floor": _number("floor"),
    "ceil": _number("ceil", symbolic="ceiling"),
    "abs": Function("alike", _SAME, "builtins:abs"),
    "hypot": Function(
        "alike",
        _SAME,
        "hypot",
        symbolic=lambda sympy, x, y: sympy.sqrt(x**2 + y**2),
        arguments=(2,),
    ),
    "sign": Function("alike", NONE, lambda _, x: 1 * (x > 0) - 1 * (x < 0), symbolic="sign"),
    # step(0) is 1, as a field at a jump gives its value just past the position.
    "step": Function(
        "alike", NONE, lambda _, x: 1 * (x >= 0), symbolic=lambda sympy, x: sympy.Heaviside(x, 1)
    ),
    "min": Function(
        "alike",
        _SAME,
        "builtins:min",
        array=lambda numpy, *values: reduce(numpy.minimum, values),
        symbolic="Min",
        arguments=_TWO_OR_MORE,
    ),
    "max": Function(
        "alike",
        _SAME,
        "builtins:max",
        array=lambda numpy, *values: reduce(numpy.maximum, values),
        symbolic="Max",
        arguments=_TWO_OR_MORE,
    ),
    # Complete elliptic integrals of the parameter m = k².
    "ellipk": _number("scipy.special:ellipk", precise="ellipk", symbolic="elliptic_k"),
    "ellipe": _number("scipy.special:ellipe", precise="ellipe", symbolic="elliptic_e"),
}

OTHER_SPELLINGS = {
    "ln": "log",
    "sgn": "sign",
    "heaviside": "step",
    "ceiling": "ceil",
    "cosec": "csc",
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")},
}


@dataclass(frozen=True)
class Signature:
    """A function that a solved body answers, such as deflection(position).

    An argument is a value of the given dimension, a "text" in quotes, or the name of a "field".
    The last `optional` arguments may be left out. A `result` of None is that of the field named.
    """

    arguments: tuple[Dimension | Literal["text", "field"], ...]
    result: Dimension | None
    optional: int = 0
