"""Any text gives a value or an ExpressionError, within the limits, and none of it runs as code."""

import ast
import math
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import verify.expressions
from verify.expressions import (
    ARRAY,
    FLOAT,
    FORCE,
    LENGTH,
    MOMENT,
    PRECISE,
    ExpressionError,
    Signature,
    parse,
    parse_unit,
)

SCOPE = {"P": 1.5, "L": 2.25, "a": 0.75, "N": 3.0, "m": 0.5, "s": 1.25, "E": 7.0}
DIMENSIONS = dict.fromkeys(SCOPE, LENGTH) | {"P": FORCE}
FUNCTIONS = {
    "moment": Signature((LENGTH, "text"), MOMENT, optional=1),
    "max": Signature(("field",), None),
}
PIECES = [
    *SCOPE,
    *"0129+-*/^(),.[]²⁻√×·°%½π'\"_e  ",
    *["10", "1e9", "1.5", "mm", "kN", "deg", "in", "K", "kg", "sin(", "max(", "moment", "'left'"],
]
SEEDED = settings(max_examples=400, derandomize=True, deadline=None, database=None)


@SEEDED
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_gives_a_value_or_the_error(text: str) -> None:
    with suppress(ExpressionError):
        assert math.isfinite(parse_unit(text).factor)
    try:
        expression = parse(text, SCOPE, FUNCTIONS)
    except ExpressionError:
        return
    assert expression.latex()
    assert str(parse(str(expression), SCOPE, FUNCTIONS)) == str(expression)
    with suppress(ExpressionError):
        expression.dimension(DIMENSIONS, FUNCTIONS)
    for arithmetic in (FLOAT, ARRAY, PRECISE):
        with suppress(ExpressionError):
            assert math.isfinite(expression.evaluate(SCOPE, arithmetic, lambda *_: 1.0))


def _combined(inner: st.SearchStrategy[str]) -> st.SearchStrategy[str]:
    binary = st.tuples(inner, st.sampled_from([" + ", " - ", "*", "/"]), inner).map("".join)
    forms = st.sampled_from(["({})", "-{}", "({})**2", "({})**-1", "abs({})"])
    return binary | st.builds(str.format, forms, inner)


@SEEDED
@given(st.recursive(st.sampled_from(["P", "L", "a", "E", "2", "0.3"]), _combined, max_leaves=8))
def test_precedence_is_pythons(text: str) -> None:
    try:
        expected = eval(text, dict(SCOPE))  # the text is this test's own
    except ZeroDivisionError:
        return
    expression = parse(text, SCOPE)
    assert expression.evaluate(SCOPE) == pytest.approx(expected, rel=1e-9, abs=1e-12)
    assert parse(str(expression), SCOPE).evaluate(SCOPE) == expression.evaluate(SCOPE)


@pytest.mark.parametrize(
    "template",
    [
        "__import__('pathlib').Path({!r}).touch()",
        "open({!r}, 'w')",
        "(lambda: open({!r}, 'w'))()",
        "P.__class__({!r})",
        "max(open({!r}, 'w'))",
        "1 mm; open({!r}, 'w')",
    ],
)
def test_python_is_not_run(template: str, tmp_path: Path) -> None:
    with pytest.raises(ExpressionError):
        parse(template.format(str(tmp_path / "made")), SCOPE, FUNCTIONS)
    assert not list(tmp_path.iterdir())


def test_the_package_calls_nothing_that_runs_text() -> None:
    for path in Path(verify.expressions.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        names = {node.id for node in nodes if isinstance(node, ast.Name)}
        attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
        assert not names & {"eval", "exec", "compile", "__import__"}
        assert not (names | attributes) & {"sympify", "parse_expr", "lambdify", "parse_expression"}


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "P*exp(exp(exp(9)))",
        "1e999999999999",
        "1×10^999999999999",
        "1" * 200,
        "2 m^999999999",
        "(" * 5000 + "1" + ")" * 5000,
        "sin(" * 3000,
        "√" * 5000 + "2",
        "P" + "^P" * 5000,
        "P+" * 20_000 + "P",
    ],
    ids=lambda text: text[:12],
)
def test_limits(text: str) -> None:
    with pytest.raises(ExpressionError, match=r"limit|up to"):
        parse(text, SCOPE)


def test_long_but_flat_expressions_are_fine() -> None:
    assert parse("+".join(["P*L"] * 4000), SCOPE).evaluate(SCOPE) == 4000 * 1.5 * 2.25


def test_substitution_cannot_grow_without_bound() -> None:
    wide = parse("+".join(["P"] * 1000), SCOPE)
    with pytest.raises(ExpressionError, match="too long"):
        wide.substitute({"P": wide})


@pytest.mark.parametrize("value", [math.nan, math.inf, True, None, [1], 10**400])
def test_values_that_are_not_numbers(value: float) -> None:
    with pytest.raises(ExpressionError):
        parse(value)


@SEEDED
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_floats_are_kept_exactly(value: float) -> None:
    assert parse(str(parse(value))).evaluate({}) == value
