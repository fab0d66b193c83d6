"""Unit sizes against pint's own full list, and the rules of dimensional analysis."""

import math
import subprocess
import sys
from fractions import Fraction

import pint
import pytest

from verify.expressions import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NONE,
    STRESS,
    Dimension,
    DimensionError,
    ExpressionError,
    Signature,
    parse,
    parse_unit,
)
from verify.expressions.units import long_names

IN_PINT = {
    "tonne_force": "force_metric_ton",
    "kilopound_force": "kip",
    "decanewton": "daN",
    "pounds_per_foot": "lbf/ft",
    "kips_per_foot": "kip/ft",
    "pounds_per_square_inch": "psi",
    "kips_per_square_inch": "ksi",
    "megapounds_per_square_inch": "Mpsi",
    "pounds_per_square_foot": "lbf/ft**2",
    "kips_per_square_foot": "kip/ft**2",
    "degree_Fahrenheit": "delta_degF",
    "revolutions_per_minute": "1/min",
}
DIMENSIONS = {"P": FORCE, "L": LENGTH, "theta": ANGLE, "n": NONE, "zero": None}
FUNCTIONS = {"moment": Signature((LENGTH,), MOMENT), "max": Signature(("field",), None)}


def test_every_unit_agrees_with_pints_default_registry() -> None:
    registry: pint.UnitRegistry[float] = pint.UnitRegistry()
    for name in set(long_names().values()) - {"revolution", "half_turn"}:
        unit = parse_unit(name)
        force, length, time, temperature, _ = unit.dimension.exponents
        internal = f"N**{force} * mm**{length} * s**{time} * K**{temperature}"
        expected = registry.Quantity(1.0, IN_PINT.get(name, name)).m_as(internal)
        assert unit.factor == pytest.approx(expected, rel=1e-14), name


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("600 kgf/m", 5.88399, "N/mm"),
        ("1.2e5 mm^4", 1.2e5, "mm⁴"),
        ("12 cm4", 1.2e5, "mm⁴"),
        ("12 cm⁴", 1.2e5, "mm⁴"),
        ("3 ㎠", 300, "mm²"),
        ("3 \u00b5m", 0.003, "mm"),
        ("3 \u03bcm", 0.003, "mm"),
        ("5 kNm", 5e6, "N·mm"),
        ("5 kN m", 5e6, "N·mm"),
        ("5 kN-m", 5e6, "N·mm"),
        ("5 kN.m", 5e6, "N·mm"),
        ("5 kNm2", 5e9, "N·mm²"),
        ("5 kN/(m*m)", 0.005, "N/mm²"),
        ("2 N*m/deg", 360000 / math.pi, "N·mm"),
        ("8 N/cm^(3/2)", 8 / 10**1.5, "N/mm^(3/2)"),
        ("40°", math.radians(40), "rad"),
        ("pi/4 rad", math.pi / 4, "rad"),
        ("30 °C", 30, "K"),
        ("9 degF", 5, "K"),
        ("12e-6 1/degC", 12e-6, "1/K"),
        ("12e-6 K⁻¹", 12e-6, "1/K"),
        ("1800 rpm", 30, "Hz"),
        ("1800 rev/min", 30, "Hz"),
        ("30 rad/s", 30, "rad/s"),
        ("50 kg * 9.81 m/s^2", 490.5, "N"),
    ],
)
def test_values_with_units(text: str, value: float, unit: str) -> None:
    expression = parse(text)
    assert expression.has_units
    assert expression.evaluate({}) == pytest.approx(value, rel=1e-15)
    assert str(expression.dimension({})) == unit
    assert parse_unit(unit).factor == 1


def test_conversion_rounds_only_once() -> None:
    assert [parse(f"{n / 100} m").evaluate({}) for n in range(200)] == list(range(0, 2000, 10))


@pytest.mark.parametrize("text", ["74 kg", "21000 kg/mm²", "600 kg/m"])
def test_a_mass_points_to_kgf(text: str) -> None:
    assert "write kgf" in str(parse(text).dimension({}))


@pytest.mark.parametrize("text", ["", "2 mm", "P", "mm +", "kN/", "1"])
def test_what_is_not_a_unit(text: str) -> None:
    with pytest.raises(ExpressionError, match="not a unit"):
        parse_unit(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P/L^2", STRESS),
        ("sqrt(P^2*L^2)", MOMENT),
        ("(L^2)^(1/3)", LENGTH ** Fraction(2, 3)),
        ("L^n", LENGTH ** Fraction(3, 2)),
        ("L*(theta - sin(theta))/L", ANGLE),
        ("atan2(P, P)", ANGLE),
        ("step(L - 1 m)*max(P, 0)", FORCE),
        ("1/(2 s)", FREQUENCY),
        ("max(moment) - moment(0)", MOMENT),
        ("L + zero", LENGTH),
        ("0 mm", LENGTH),
        ("-0*P", None),
    ],
)
def test_dimensions(text: str, expected: Dimension | None) -> None:
    expression = parse(text, DIMENSIONS, FUNCTIONS)
    assert expression.dimension(DIMENSIONS, FUNCTIONS, {"n": 1.5}) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P + L", "P is in N but L is in mm"),
        ("L - 5", "a number needs its unit"),
        ("sin(L)", "needs a pure number"),
        ("2^L", "an exponent needs a pure number"),
        ("L^n", "must be a fixed number"),
        ("min(P, L)", "cannot be compared"),
        ("moment(3)", "as in 3 mm"),
    ],
)
def test_inconsistent_dimensions(text: str, message: str) -> None:
    with pytest.raises(DimensionError, match=message):
        parse(text, DIMENSIONS, FUNCTIONS).dimension(DIMENSIONS, FUNCTIONS)


def test_bare_numbers_load_no_library() -> None:
    program = (
        "import sys; from verify.expressions import parse;"
        "parse('2PL/3 + sin(L)', ['P', 'L']).evaluate({'P': 1, 'L': 2});"
        "print({'pint', 'sympy', 'mpmath'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
