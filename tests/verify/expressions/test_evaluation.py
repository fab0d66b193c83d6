"""Every arithmetic gives the same values and refuses the same faults."""

import math
import pickle

import mpmath
import numpy as np
import pytest
import sympy

from verify.expressions import ARRAY, FLOAT, PRECISE, SYMBOLIC, Arithmetic, ExpressionError, parse
from verify.expressions.functions import FUNCTIONS

ARITHMETICS = [FLOAT, ARRAY, PRECISE, SYMBOLIC]
LN2 = 0.6931471805599453
# Function, arguments, and a value known without computing that function.
KNOWN = {
    "sqrt": ([2.25], 1.5),
    "cbrt": ([-8], -2),
    "sin": ([math.pi / 6], 0.5),
    "cos": ([math.pi / 3], 0.5),
    "tan": ([math.pi / 3], 3**0.5),
    "cot": ([math.pi / 6], 3**0.5),
    "sec": ([math.pi / 3], 2),
    "csc": ([math.pi / 6], 2),
    "asin": ([0.5], math.pi / 6),
    "acos": ([0.5], math.pi / 3),
    "atan": ([1], math.pi / 4),
    "atan2": ([1, -1], 3 * math.pi / 4),
    "sinh": ([LN2], 0.75),
    "cosh": ([LN2], 1.25),
    "tanh": ([LN2], 0.6),
    "coth": ([LN2], 5 / 3),
    "sech": ([LN2], 0.8),
    "csch": ([LN2], 4 / 3),
    "asinh": ([0.75], LN2),
    "acosh": ([1.25], LN2),
    "atanh": ([0.6], LN2),
    "exp": ([LN2], 2),
    "log": ([2], LN2),
    "log10": ([1000], 3),
    "floor": ([-1.5], -2),
    "ceil": ([-1.5], -1),
    "abs": ([-1.5], 1.5),
    "hypot": ([3, 4], 5),
    "sign": ([-0.3], -1),
    "step": ([0], 1),
    "min": ([3, 1, 2], 1),
    "max": ([1, 3, 2], 3),
    "ellipk": ([0.5], 1.8540746773013719),
    "ellipe": ([0.5], 1.3506438810476755),
}


@pytest.mark.parametrize("arithmetic", ARITHMETICS, ids=repr)
def test_each_function(arithmetic: Arithmetic) -> None:
    assert KNOWN.keys() <= FUNCTIONS.keys()
    for name, (arguments, expected) in KNOWN.items():
        scope = dict(zip("xyz", arguments, strict=False))
        value = parse(f"{name}({', '.join(scope)})", scope).evaluate(scope, arithmetic)
        assert float(value) == pytest.approx(expected, rel=1e-14), name


@pytest.mark.parametrize("arithmetic", ARITHMETICS, ids=repr)
@pytest.mark.parametrize(
    "text",
    [
        "1/(x - 2)",
        "sqrt(1 - x)",
        "(-x)^0.5",
        "log(x - 2)",
        "asin(x)",
        "x^9999",
        "x^x^x^x^x^x^x",
        "1e200*x*1e200",
        "x + missing",
    ],
)
def test_faults_of_value(text: str, arithmetic: Arithmetic) -> None:
    expression = parse(text, ["x", "missing"])
    with pytest.raises(ExpressionError):
        expression.evaluate({"x": 2.0}, arithmetic)


def test_a_fault_names_its_part() -> None:
    with pytest.raises(ExpressionError, match=r"^1/\(x - 2\) divides by zero"):
        parse("3 + sin(1/(x-2))", ["x"]).evaluate({"x": 2})


def test_arrays_are_evaluated_pointwise() -> None:
    load = parse("q*step(s - 1)*max(s, 2) + sign(s - 1)", ["q", "s"])
    assert load.evaluate({"q": 2, "s": np.array([0, 1, 3])}, ARRAY).tolist() == [-1, 4, 7]


def test_forty_digits_without_changing_mpmaths_setting() -> None:
    before = mpmath.mp.dps
    value = parse("(0.1 + 180 deg)*x", ["x"]).evaluate({"x": 1.0}, PRECISE)
    assert mpmath.mp.dps == before
    with mpmath.workdps(50):
        assert abs(value - mpmath.mpf("3.24159265358979323846264338327950288419717")) < 1e-39


def test_symbolic_values_are_exact() -> None:
    x = sympy.Symbol("x", positive=True)
    value = parse("0.1*x^1.5 + sin(30 deg) + 1 in", ["x"]).evaluate({"x": x}, SYMBOLIC)
    assert value == x ** sympy.Rational(3, 2) / 10 + sympy.Rational(259, 10)


def test_costly_exact_powers_fall_back_to_decimals() -> None:
    value = parse("1.000000001^1000000000 * 12345^0.123456789").evaluate({}, SYMBOLIC)
    assert float(value) == pytest.approx(math.e * 12345**0.123456789, rel=1e-8)


@pytest.mark.parametrize("arithmetic", [FLOAT, PRECISE, SYMBOLIC], ids=repr)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-q*(1 - s/L)^2", [-8, 4, -0.5]),
        ("s^3*sqrt(L)", [0, 0, 0, 2]),
        ("q", [8]),
        ("sin(s)", None),
        ("s^1.5", None),
        ("1/s", None),
        ("2^s", None),
        ("(s^30)^30", None),
    ],
)
def test_polynomials(text: str, expected: list[float] | None, arithmetic: Arithmetic) -> None:
    found = parse(text, "qLs").polynomial("s", {"q": 8, "L": 4}, arithmetic)
    assert (found and [float(coefficient) for coefficient in found]) == expected


def test_substitution_is_simultaneous_and_keeps_brackets() -> None:
    swapped = parse("a/b^2", "ab").substitute({"a": parse("b", "b"), "b": parse("a - 1", "a")})
    assert swapped.text == "b/(a - 1)^2"


def test_pickles_after_evaluation() -> None:
    expression = parse("2 kN * x", ["x"])
    expression.evaluate({"x": 1})
    copy, arithmetic = pickle.loads(pickle.dumps((expression, FLOAT)))
    assert {copy} == {expression}
    assert arithmetic is FLOAT
    assert copy.evaluate({"x": 3}) == 6000


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("PL³/(48EI)", r"\frac{P {L}^{3}}{48 E I}"),
        ("-sqrt(3)*M_o*(L - alpha)", r"-\sqrt{3} M_{o} \left(L - \alpha\right)"),
        ("2*3^L*sin(40 deg)", r"2 \cdot {3}^{L} \sin\left(40\,\mathrm{deg}\right)"),
        ("1.2e-5 N/mm²", r"1.2 \times 10^{-5}\,\mathrm{N}/\mathrm{mm}^{2}"),
    ],
)
def test_latex(text: str, latex: str) -> None:
    assert parse(text, ["P", "L", "E", "I", "M_o", "alpha"]).latex() == latex
