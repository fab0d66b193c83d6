"""Each slip in a textbook formula gets its cause, and nothing else gets one."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import pytest

from verify.api import CATALOGUE
from verify.case import load_case, parse_case
from verify.diagnosis import diagnose
from verify.judging.checking import evidence_for
from verify.judging.evidence import Evidence

BEAM = """
[parameters]
P = "2 kN"
L = "1.2 m"
a = { value = "0.4 m", range = ["0.05*L", "0.95*L"] }
b = "L - a"
E = "206 GPa"
I = "1.2e5 mm^4"
[beam]
length = "L"
E = "E"
I = "I"
supports = [{ at = 0, type = "pin" }, { at = "L", type = "roller" }]
loads = [{ type = "force", at = "a", y = "-P" }]
[[claims]]
name = "sag"
quantity = "-deflection(a)"
formula = "P*a^2*b^2/(3*E*I*L)"
"""
OVERHANG = """
[parameters]
P = "2 kN"
L = "1.2 m"
a = { value = "0.4 m", range = ["0.05*L", "0.95*L"] }
reach = "3*L + a"
E = "206 GPa"
I = "1.2e5 mm^4"
[beam]
length = "L"
E = "E"
I = "I"
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "force", at = "a", y = "-P" }]
[[claims]]
name = "tip"
quantity = "-deflection(L)"
formula = "P*a^2*(3*L - a)/(6*E*I)"
"""
SHAFT = """
[parameters]
P = "2 kN"
L = "200 mm"
d = "50 mm"
E = "206 GPa"
[beam]
length = "L"
E = "E"
nu = 0.3
section = { shape = "circle", diameter = "d" }
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "force", at = "L", y = "-P" }]
[[claims]]
name = "tip"
quantity = "-deflection(L)"
formula = "64*P*L^3/(3*pi*E*d^4)"
"""
RING = """
[parameters]
P = "100 N"
R = "100 mm"
E = "206 GPa"
A = "200 mm^2"
I = "6000 mm^4"
[ring]
radius = "R"
E = "E"
A = "A"
I = "I"
loads = [
    { type = "force", at = "90 deg", radial = "-P" },
    { type = "force", at = "270 deg", radial = "-P" },
]
[[claims]]
name = "pinch"
quantity = "-radial(90 deg) - radial(270 deg)"
formula = "(pi/4 - 2/pi)*P*R^3/(E*I) + pi*P*R/(4*E*A)"
"""
CASES = {
    "beam": BEAM,
    "overhang": OVERHANG,
    "shaft": SHAFT,
    "ring": RING,
    "bare": re.sub(r" (kN|m|GPa|mm\^4)\"", '"', BEAM),
    "fixed": re.sub(r'(?m)^([PLE]|d) = ("\d.*")', r"\1 = { value = \2, fixed = true }", SHAFT),
    "fixed modulus": BEAM.replace('E = "206 GPa"', 'E = { value = "206 GPa", fixed = true }'),
    "stubby": 'theory = "timoshenko"' + SHAFT,
    "sprung": SHAFT.replace('d = "50 mm"', 'd = "50 mm"\nk = "5e8 N*mm"').replace(
        'type = "fixed"', 'type = "pin", springs = { rotation = "k" }'
    ),
    "plank": 'theory = "timoshenko"'
    + SHAFT.replace("d^4", "h^4")
    .replace('d = "50 mm"', 'h = "50 mm"\nw = "20 mm"')
    .replace('"circle", diameter = "d"', '"rectangle", width = "w", depth = "h"'),
    "balance": BEAM.replace("-deflection(a)", "reaction(0) + reaction(L) - P"),
    "slope": SHAFT.replace("-deflection(L)", "-slope(L)"),
}


@cache
def solved(name: str) -> Evidence:
    return evidence_for(parse_case(CASES[name]))[0]


def findings(name: str, formula: str | Callable[..., float]) -> tuple[list[str], str]:
    evidence = solved(name)
    read = evidence.case.formula(formula) if isinstance(formula, str) else formula
    found = diagnose(evidence.with_formula(read))
    return [one.kind for one in found], " ".join(one.text for one in found)


@pytest.mark.parametrize(
    ("case", "formula", "kinds", "words"),
    [
        ("beam", "-Pa²b²/(3EIL)", "sign", "reversed"),
        ("overhang", "Pa²(3L + a)/(6EI)", "sign", "term a of 3*L + a"),
        ("overhang", "P*a^2*reach/(6EI)", "sign", "in the definition of reach"),
        ("beam", "Pa²b²/(6EIL)", "factor", "should be 1/3, not 1/6"),
        ("beam", "Pa²b²/(3EIL)*384/385", "factor", "384/385 times"),
        ("beam", "πPa²b²/(3EIL)", "factor", "gives π times"),
        ("beam", "0.3217*sqrt(5)*Pa²b²/(EIL)", "factor", "2.15803 times"),
        ("beam", "-Pa²b²/(6EIL)", "sign factor", "1/2 times"),
        ("overhang", "Pa²(4L - a)/(6EI)", "factor", "4*L of 4*L - a should be multiplied by 3/4"),
        ("slope", "57.3*32PL²/(πEd⁴)", "unit", "in degrees where radians"),
        ("beam", "Pa²b²/(3EIL)/9.81", "unit", "in kgf where N"),
        ("beam", "1728*Pa²b²/(3EIL)", "unit", "in in³ where ft³"),
        ("beam", "1.009*Pa²b²/(3EIL)", "factor", "1.009 times the true value"),
        ("beam", "0.318*πPa²b²/(3EIL)", "factor", "should be 1/3, not 0.333009"),
        ("beam", "Pa²b²/(3000EIL)", "unit", "1000 times too small"),
        ("beam", "Pa²b²/(3IL)", "dimension exponent", "leaves out E"),
        (
            "fixed modulus",
            "Pa²b²/(3IL)",
            "dimension exponent",
            "a divisor that is a force per area",
        ),
        ("beam", "Pa²b²/(3EI)", "dimension exponent", "a divisor that is a length"),
        ("beam", "Pa²b²/(3EIL) + P", "extra dimension", "parts differ in dimension"),
        ("shaft", "64PL²/(3πEd⁴)", "exponent dimension", "power of L should be 3, not 2"),
        ("shaft", "64PL²/(3πEd³)", "exponent exponent", "power of d should be -4, not -3"),
        ("overhang", "Pa²(3L² - a)/(6EI)", "exponent dimension", "L should be 1, not 2"),
        ("bare", "Pa²b²/(3EIL²)", "exponent", "power of L should be -1, not -2"),
        ("bare", "2Pa²b²/(3EIL²)", "exponent factor", "2 times"),
        ("overhang", "PL²(3a - L)/(6EI)", "swap", "L and a are exchanged"),
        ("overhang", "P(L - a)²(2L + a)/(6EI)", "swap", "from the other end"),
        ("shaft", "4PL³/(3πEd⁴)", "swap factor", "has d where it needs d/2"),
        ("beam", "Pa²b²/(3EIL)*(1 + (a - b)/L)", "extra", "should not be there"),
        ("beam", "Pa²b²/(3EIL)*cos(a/L)", "extra", "factor cos(a/L) should not"),
        ("beam", "0.3333337Pa²b²/(EIL)", "factor", "1.0000011 times"),
        ("stubby", "64PL³/(3πEd⁴)", "assumption", "euler-bernoulli theory: it neglects shear d"),
        ("stubby", "-64PL³/(3πEd⁴)", "sign assumption", "neglects shear"),
        ("ring", "(π/4 - 2/π)PR³/(EI)", "assumption", "neglects axial stretching."),
        ("ring", "0.149PR³/(EI)", "assumption factor", "neglects axial stretching."),
        ("sprung", "64PL³/(3πEd⁴)", "assumption", "exact if k is infinite"),
        ("fixed", "-64PL³/(3πEd⁴)", "sign", "reversed"),
        ("fixed", "1.37*64PL³/(3πEd⁴)", "factor", "should be 64/(3π)"),
        ("fixed", "64PL²/(3πEd³)", "exponent exponent", "power of L should be 3, not 2"),
        ("fixed", "4PL³/(3πEd⁴)", "swap factor", "has d where it needs d/2"),
        # Right but for its sign only while L = 4 d, so no probe fits it.
        ("fixed", "-4096P/(3πEd)", "sign", "reversed"),
        # The true value is 0.084388 mm.
        ("fixed", "0.1688 mm", "factor", "2 times"),
        ("ring", "(π/4 + 2/π)PR³/(EI)", "sign assumption", "neglects axial stretching"),
        ("plank", "4PL³/(Ehw³)", "swap assumption", "h and w are exchanged"),
        ("stubby", "64PL³/(3πEd⁴)*cosh(d/L/10)*cos(d/L/20)", "assumption", "Most of the gap"),
        ("balance", "Pb/L + Pa/L + P", "sign", "term P has"),
        ("balance", "Pb/L + Pa²/L - P", "exponent dimension", "a should be 1, not 2"),
        ("fixed", "64PL²/(3πEd⁴)", "exponent dimension", "power of L should be 3"),
    ],
)
def test_a_slip_gets_its_cause(case: str, formula: str, kinds: str, words: str) -> None:
    found, text = findings(case, formula)
    assert found == kinds.split(), text
    assert words in text


def test_a_formula_richer_than_the_case() -> None:
    # Cowper's shear coefficient for a circle is 6 (1 + nu)/(7 + 6 nu).
    found, text = findings("shaft", "64PL³/(3πEd⁴) + PL/(7.8/8.8*πd²/4*E/2.6)")
    assert found == ["assumption", "extra"]
    assert "includes shear deformation" in text


def test_a_slip_in_an_approximation() -> None:
    found, text = findings("beam", "1000*Pa²b²/(3EIL)*(1 + 0.005*a/L)")
    assert found == ["unit"]
    assert "all but 0.475 %" in text


@pytest.mark.parametrize(
    ("function", "kinds"),
    [
        (lambda P, a, L, E, I: -P * a**2 * (3 * L - a) / (6 * E * I), ["sign"]),
        (lambda P, a, L, E, I: P * a * (3 * L - a) / (6 * E * I), ["exponent"]),
        (lambda P, a, L, E, I: P * L**2 * (3 * a - L) / (6 * E * I), ["swap"]),
        (lambda P, a, L, E, I: [P * a**2 * (L + a) / (E * I)][int(a > L)], ["unknown"]),
    ],
)
def test_python_functions(function: Callable[..., float], kinds: list[str]) -> None:
    assert findings("overhang", function)[0] == kinds


@pytest.mark.parametrize(
    ("case", "formula"),
    [
        ("beam", "PL³/(48EI)*sin(πa/L)"),
        ("beam", "Pa²b²/(3EI(L + 0.1*a + 0.2*b))"),
        ("beam", "Pa²b²/(3EI(L + 0.001*a + 0.002*b))"),
        ("beam", "Pa²b²/(3EI*sqrt(L² - 4a² + ab))"),
        ("beam", "Pa²b²/(3EIL)*exp(a/L) + 1 mm"),
        ("beam", "0*PL/(1 N)"),
        ("beam", "1.234 mm"),
        ("fixed", "64P(L + d)³/(3πEd⁴)*exp(d/L)"),
        ("balance", "Pa(L - a)/L²"),
        ("fixed", "0.171 mm"),
        ("fixed", "0.1156 mm"),
        ("ring", "0.149PR³/(EI)*(1 + AR²/(5000I))/(1 + I/(AR²))"),
    ],
)
def test_no_cause_is_invented(case: str, formula: str) -> None:
    found, text = findings(case, formula)
    assert found == ["unknown"], text


def test_a_function_that_knows_only_the_fixed_size() -> None:
    def tabulated(P: float, d: float) -> float:
        return -P * {50.0: 64 * 200**3 / (3 * math.pi * 206e3 * 50**4)}[d]

    assert findings("fixed", tabulated)[0] == ["sign"]


def test_a_wide_tolerance_does_not_invite_a_cause() -> None:
    evidence = solved("beam")
    formula = evidence.case.formula("Pa²b²/(3EI(0.9b + 0.7a))")
    claim = replace(evidence.claim, formula=formula, tolerance=0.2)
    (finding,) = diagnose(replace(evidence, claim=claim))
    assert finding.kind == "unknown"
    assert "grows as a rises" in finding.text


def race(name: str) -> str:
    (evidence,) = (one for one in races() if one.claim.name == f"Race 6206, {name}")
    return " ".join(one.text for one in diagnose(evidence))


@cache
def races() -> list[Evidence]:
    return evidence_for(load_case(CATALOGUE / "outer-race.toml"))


def test_the_stubby_race_neglects_shear() -> None:
    text = race("40°, central force: u by 4.25, against theory with shear")
    assert text.startswith("Most of the gap is that the formula neglects shear deformation.")


@pytest.mark.parametrize("ending", ["", ", against theory with shear"])
def test_the_half_circle_is_not_put_down_to_a_theory(ending: str) -> None:
    # The shallow-arc step loses about as much there as stretching adds, by chance.
    assert race(f"180°, central force: u by 4.25{ending}").startswith("No simple cause")
