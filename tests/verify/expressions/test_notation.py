"""Text as engineers type it is read rightly, or refused with the cause and the mend."""

import math
import re
import unicodedata

import pytest

from verify.expressions import (
    ANGLE,
    LENGTH,
    MOMENT,
    ExpressionError,
    Signature,
    check_name,
    parse,
)

P, L, E, I, a, b = 3.0, 5.0, 7.0, 11.0, 2.0, 13.0
SCOPE = {"P": P, "L": L, "E": E, "I": I, "a": a, "b": b, "G": 17.0}
CLASHING = {"N": 3.0, "m": 7.0, "K": 11.0, "s": 13.0, "L": 5.0, "in": 17.0, "E1": 19.0, "k": 2.0}
FUNCTIONS = {
    "moment": Signature((LENGTH, "text"), MOMENT, optional=1),
    "radial": Signature((ANGLE,), LENGTH),
    "shift": Signature((), LENGTH),
    "max": Signature(("field",), None),
    "max_abs": Signature(("field",), None),
}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("PL³/(48EI)", P * L**3 / (48 * E * I)),
        ("Pa^2b^2/(3 E I L)", P * a**2 * b**2 / (3 * E * I * L)),
        ("P·L**2 ÷ [16×E×I]", P * L**2 / (16 * E * I)),
        ("−P", -P),
        ("--P", P),
        ("-a^2", -4),
        ("a^-2", 0.25),
        ("a⁻²", 0.25),
        ("2^3^2", 512),
        ("a/b*L", a / b * L),
        ("a/b/L", a / b / L),
        ("a - b - L", a - b - L),
        ("a*-b", -a * b),
        ("2L", 2 * L),
        ("2E5", 2e5),
        ("2E", 2 * E),
        ("12E−6", 12e-6),
        ("2.06×10^5", 2.06e5),
        ("2.06 x 10⁵", 2.06e5),
        ("P/2*10^3", P * 500),
        ("2πa", 2 * math.pi * a),
        ("PL²/(9√3EI)", P * L**2 / (9 * math.sqrt(3) * E * I)),
        ("½PL", P * L / 2),
        ("Pa(L-a)(L+a)", P * a * (L - a) * (L + a)),
        ("PLsin(a)", P * L * math.sin(a)),
        ("sin²(a) + cos^2(a)", 1),
        ("SQRT(4) + ln(exp(1))", 3),
        ("2 min(a, b)", 2 * a),
        ("（２＋Ｐ）\u00a0\u200b", 2 + P),
        ("1.5 %", 0.015),
    ],
)
def test_handbook_notation(text: str, expected: float) -> None:
    assert parse(text, SCOPE).evaluate(SCOPE) == pytest.approx(expected, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("PL^3/48EI", "PL^3/(48EI)"),
        ("PL^3/EI", "PL^3/(EI)"),
        ("1/2 PL", "(1/2)*PL"),
        ("a/b(L+a)", "a/(b(L+a))"),
        ("P/2×10^3", "/(2×10^3)"),
        ("1/200 mm", "(1/200) mm or 1/(200 mm)"),
        ("1,500 m", "1500 or 1.500"),
        ("max(1,500 mm, L)", "1500 or 1.500"),
        ("1,5 m", "decimals with a point"),
        ("moment(1,5 m)", "decimals with a point"),
        ("1 500 m", "side by side"),
        ("1½ in", "side by side"),
        ("a^bL", "^(bL)"),
        ("√EI", "√(E*I)"),
        ("sin^-1(a)", "asin(x)"),
        ("sin a", "sin(...)"),
        ("cos(30)", "cos(30 deg)"),
        ("radial(90)", "radial(90 deg)"),
        ("3 kN/m·rad", "/(m*rad)"),
        ("2 mm^a", "plain number"),
        ("5 lb", "lbf"),
        ("5 ton", "several sizes"),
        ("0.25 rev", "deg or rad"),
        ("206 Gpa", "did you mean GPa?"),
        ("206*GPa", "(1 GPa)"),
        ("L/2/mm", "(1 mm)"),
        ("PL3", "PL^3"),
        ("P*ℓ", "did you mean L?"),
        ("momnet(a)", "did you mean moment?"),
        ("max(momnet)", "did you mean moment?"),
        ("max(abs(moment))", "max_abs(moment)"),
        ("moment()", "takes 1 to 2 arguments"),
        ("sqrt(a, b)", "takes 1 argument"),
        ("moment(a, 2)", "in quotes"),
        ("y = P", "right-hand side"),
        ("<L-a>^2", "step("),
        ("(a + b", "closing bracket"),
        ("a + b)", "never opened"),
        ("(a + b]", "expected )"),
        ("a +", "missing at the end"),
        ("  ", "empty"),
    ],
)
def test_refusals_give_the_mend(text: str, message: str) -> None:
    with pytest.raises(ExpressionError, match=re.escape(message)):
        parse(text, SCOPE, FUNCTIONS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1000 N", 1000),
        ("-2 N", -2),
        ("3 m", 3000),
        ("1.2m", 1200),
        ("2kN", 2000),
        ("5 kN*m", 5e6),
        ("5 N·m", 5000),
        ("2.06×10^5 N/mm²", 2.06e5),
        ("10 kN/m * L", 50),
        ("10 N/mm * L", 50),
        ("12e-6 /K", 12e-6),
        ("12e-6/K", 12e-6),
        ("1/2 in", 12.7),
        ("100 rad/s", 100),
        ("2 metre/L", 400),
        ("2*N", 6),
        ("2/K", 2 / 11),
        ("2s/L", 26 / 5),
        ("6 - s", -7),
        ("6-s", -7),
        ("6 - m", -1),
        ("2 kN/m^2*s", 0.026),
        ("(5 kN)*m", 35000),
    ],
)
def test_units_that_are_also_parameters(text: str, expected: float) -> None:
    assert parse(text, CLASHING).evaluate(CLASHING) == pytest.approx(expected, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "as_parameter", "as_unit"),
    [
        ("2N", 6, 2),
        ("2 m/L", 14, 2000),
        ("L/(2 m)", 14, 2000),
        ("5 kN * m", 35000, 5e6),
        ("20 mm*N", 60, 20),
        ("2 kN/N", 2000 / 3, 2000),
        ("3 N^2", 27, 3),
        ("2 s", 26, 2),
    ],
)
def test_both_mends_of_a_doubtful_unit_work(text: str, as_parameter: float, as_unit: float) -> None:
    with pytest.raises(ExpressionError) as caught:
        parse(text, CLASHING)
    mends = re.search("write (.+) for the .+, or (.+) for the unit", str(caught.value))
    assert mends
    values = [parse(mend, CLASHING).evaluate(CLASHING) for mend in mends.groups()]
    assert values == pytest.approx([as_parameter, as_unit])


def test_pascal_against_force_times_distance() -> None:
    assert parse("2e11 Pa", SCOPE).evaluate({}) == 2e5
    assert parse("206 GPa", SCOPE).evaluate({}) == 206e3
    with pytest.raises(ExpressionError, match=r"2\*P\*a"):
        parse("2Pa", SCOPE)
    assert parse("2Pa²b²/L³", SCOPE).evaluate(SCOPE) == 2 * P * a**2 * b**2 / L**3
    assert parse("3 Pa/L", SCOPE).evaluate(SCOPE) == 3 * P * a / L


@pytest.mark.parametrize("text", ["3E1*L", "2E+3G"])
def test_exponent_letter_that_may_be_a_parameter(text: str) -> None:
    with pytest.raises(ExpressionError, match="power of ten"):
        parse(text, ["E", "E1", "G", "L"])


def test_a_word_that_splits_in_two_ways_is_refused() -> None:
    with pytest.raises(ExpressionError, match=r"P\*E\*I or P\*EI"):
        parse("PEI", ["P", "E", "I", "EI"])
    assert parse("P/EI", ["P", "E", "I", "EI"]).names == {"P", "EI"}


@pytest.mark.parametrize(
    "name", ["lambda", "gamma", "S", "in", "e", "pi", "step", "하중", "α", "M_o", "L₁", "a'"]
)
def test_any_declared_name_is_the_users(name: str) -> None:
    check_name(name)
    assert parse(f"2*{name}^2", [name]).evaluate({name: 3}) == 18


@pytest.mark.parametrize("name", ["", "2a", "a b", "a-b", "L²", "x" * 65])
def test_names_that_cannot_be_spelled(name: str) -> None:
    with pytest.raises(ExpressionError):
        check_name(name)


def test_look_alike_letters_match_but_never_merge() -> None:
    assert parse("ℓ", ["l"]).names == {"l"}
    assert parse("ℓ - l", ["l", "ℓ"]).evaluate({"l": 1, "ℓ": 5}) == 4
    assert parse("\u00b5", ["\u03bc"]).names == {"\u03bc"}
    assert parse("L²", ["L", "L2"]).evaluate({"L": 3, "L2": 100}) == 9
    decomposed = unicodedata.normalize("NFD", "길이")
    assert parse("길이", [decomposed]).names == {decomposed}


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("moment(L, 'left')", ("moment", (5.0, "left"))),
        ("moment(2 m)", ("moment", (2000.0,))),
        ("radial(180°)", ("radial", (math.pi,))),
        ("max(moment)", ("max", ("moment",))),
        ("max(shift(), 0)", ("shift", ())),
    ],
)
def test_the_body_is_asked(text: str, asked: tuple[str, tuple[object, ...]]) -> None:
    calls = []

    def answer(name: str, arguments: tuple[object, ...]) -> float:
        calls.append((name, arguments))
        return 42.0

    expression = parse(text, CLASHING, FUNCTIONS)
    assert expression.evaluate(CLASHING, call=answer) == 42
    assert calls == [asked]
    assert [name for name, _ in expression.queries] == [asked[0]]
