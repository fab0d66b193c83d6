"""Rings in symbols, against handbook formulas and against the same rings in numbers."""

import math
from fractions import Fraction

import pytest
import sympy
from sympy import cos, pi, sin

from analytic import (
    Couple,
    Distributed,
    Force,
    MechanismError,
    ModelError,
    Ring,
    Section,
    Segment,
    Shape,
    Strain,
    Support,
    solve,
)

R, E, I, A, P, Q, q, h, k, alpha, phi = sympy.symbols("R E I A P Q q h k alpha phi", positive=True)
s = sympy.Symbol("s")
THIN = Section(E, I)
PINCHED = Ring(R, THIN, loads=[Force(pi / 2, y=-P), Force(-pi / 2, y=P)])
ARCH = Ring(R, THIN, pi, [Support.pin(0), Support.pin(pi)], [Force(pi / 2, y=-P)])


def same(found, expected):
    return sympy.simplify(found - expected) == 0


def test_the_pinched_ring():
    solution = solve(PINCHED)
    radial, moment = solution.field("radial"), solution.field("moment")
    assert sympy.expand(-2 * radial(pi / 2) * E * I / (P * R**3)) == pi / 4 - 2 / pi
    assert sympy.expand(2 * radial(2 * pi) * E * I / (P * R**3)) == 2 / pi - sympy.S.Half
    assert (moment.max_abs().value, moment.max_abs().at) == (P * R / pi, pi / 2)


def test_exact_numbers_give_exact_results():
    ring = Ring(2, Section(3, Fraction(1, 3)), 1, [Support.fixed(0)], [Force(1, radial=1)])
    assert same(solve(ring).field("radial")(1), 4 - 2 * sin(2))


def test_a_cantilever_of_any_angle_comes_out_as_a_handbook_has_it():
    solution = solve(Ring(R, THIN, alpha, [Support.fixed(0)], [Force(alpha, radial=P)]))
    assert solution.field("radial")(alpha) == P * R**3 * (2 * alpha - sin(2 * alpha)) / (4 * E * I)
    assert same(solution.field("moment")(phi), -P * R * sin(alpha - phi))


@pytest.mark.parametrize("count", [3, 4, 5, 9])
def test_equal_radial_forces_at_equal_angles(count):
    ring = Ring(R, THIN, loads=[Force(2 * pi * n / count, radial=P) for n in range(count)])
    moment = solve(ring).field("moment")(0) / (P * R)
    assert not moment.free_symbols
    assert float(moment) == pytest.approx((count / math.pi - 1 / math.tan(math.pi / count)) / 2)


@pytest.mark.parametrize("waves", [2, 3])
def test_a_harmonic_pressure(waves):
    solution = solve(Ring(R, THIN, loads=[Distributed(radial=q * cos(waves * s))]))
    expected = q * R**4 * cos(waves * phi) / (E * I * (waves**2 - 1) ** 2)
    assert same(solution.field("radial")(phi), expected)


def test_an_extreme_between_nodes():
    peak = solve(ARCH).field("moment").max()
    assert peak.at == sympy.atan(2 / pi)
    assert same(peak.value, P * R * (sympy.sqrt(4 + pi**2) - pi) / (2 * pi))


def test_an_extreme_at_a_right_angle_to_the_force():
    ring = Ring(R, THIN, alpha, [Support.fixed(0)], [Force(alpha, radial=P)])
    peak = solve(ring, nominal={R: 1, E: 1, I: 1, P: 1, alpha: 1.8}).field("moment").max_abs()
    assert (peak.value, peak.at) == (P * R, alpha - pi / 2)


def test_nominal_values_decide_what_symbols_leave_open():
    ring = Ring(R, THIN, pi / 2, [Support.fixed(0)], [Couple(pi / 4, -Q), Couple(pi / 2, P)])
    with pytest.raises(ModelError, match="nominal"):
        solve(ring).field("moment").max_abs()
    others = {R: 1, E: 1, I: 1, P: 1}
    assert solve(ring, nominal=others | {Q: 1.5}).field("moment").max_abs().value == P
    assert same(solve(ring, nominal=others | {Q: 3}).field("moment").max_abs().value, Q - P)


def test_loads_that_balance_only_at_the_nominal_values_are_refused():
    ring = Ring(R, THIN, loads=[Force(0, x=P), Force(pi, x=-Q)])
    with pytest.raises(MechanismError):
        solve(ring, nominal=dict.fromkeys((R, E, I, P, Q), 1))


def test_a_taper_has_no_closed_form():
    with pytest.raises(ModelError, match="give numbers for E"):
        solve(Ring(1, Section(E, 2 + s), 1, [Support.fixed(0)]))


@pytest.mark.parametrize("theory", ["timoshenko", "winkler"])
def test_symbols_give_what_numbers_give(theory):
    nominal = {R: 3.0, E: 7.0, I: 0.02, A: 0.5, P: 2.0, q: 0.3, h: 0.7, k: 5.0, alpha: 2.5}

    def ring(value):
        def section(modulus):
            sizes = map(value, (modulus, I, A, E / 3, A))
            return Section(*sizes, Shape("rectangle", value(h)))

        span = value(alpha)
        supports = [Support.fixed(0), Support(span, springs={"radial": value(k)})]
        loads = [
            Force(span / 2, y=value(P)),
            Distributed(tangential=value(q) * s * sin(2 * s)),
            Strain((0, value(q))),
        ]
        stiffer = [Segment(0, span / 2, section(2 * E))]
        return Ring(value(R), section(E), span, supports, loads, segments=stiffer)

    exact = solve(ring(lambda symbol: symbol), theory, nominal)
    numeric = solve(ring(lambda symbol: float(symbol.subs(nominal))), theory)
    found = exact.reaction(alpha, "radial").evalf(30, subs=nominal)
    assert float(found) == pytest.approx(numeric.reaction(2.5, "radial"), rel=1e-12)
    assert exact.field("uy").sample([1.0]) == pytest.approx([numeric.field("uy")(1.0)], rel=1e-12)


@pytest.mark.parametrize("ring", [PINCHED, ARCH], ids=["closed", "open"])
def test_the_working_leads_to_the_answer(ring):
    theta, solution = sympy.Symbol("theta"), solve(ring)
    working = solution.working(theta)
    values = {unknown.symbol: unknown.value for unknown in working.unknowns}
    (solved,) = sympy.solve([c.expression for c in working.conditions], list(values), dict=True)
    assert all(same(solved[symbol], value) for symbol, value in values.items())
    for part in working.resultants:
        middle = (part.start + part.end) / 2
        assert same(part.moment.subs(values).subs(theta, middle), solution.field("moment")(middle))
