"""Beams in symbols, against handbook formulas."""

import math

import pytest
import sympy
from sympy import log, pi, sin, sqrt

from analytic import (
    Beam,
    Couple,
    Distributed,
    Extreme,
    Force,
    MechanismError,
    ModelError,
    Section,
    Segment,
    Support,
    solve,
)

L, E, I, a, b, c, s, F1, F2 = sympy.symbols("L E I a b c s F1 F2")
P, M, w = sympy.symbols("P M w", positive=True)
SECTION = Section(E, I)
WALL = [Support.fixed(0)]
SIMPLE = [Support.pin(0), Support.roller(L)]


def same(found, expected):
    return sympy.simplify(found - expected) == 0


def test_load_at_a_symbolic_position_needs_no_nominal_values():
    solution = solve(Beam(L, SECTION, WALL, [Force(L, y=-F1), Force(a, y=-F2)]))
    assert solution.reaction(0, "rotation") == F1 * L + F2 * a
    tip = F1 * L**3 / 3 + F2 * a**2 * (3 * L - a) / 6
    assert same(solution.field("uy")(L), -tip / (E * I))
    assert same(solution.field("moment")(a / 2), -F1 * (L - a / 2) - F2 * a / 2)


def test_order_is_asked_for_only_where_it_matters():
    beam = Beam(L, SECTION, SIMPLE, [Force(a, y=-F1), Force(b, y=-F2)])
    assert same(solve(beam).reaction(L, "y"), (F1 * a + F2 * b) / L)
    with pytest.raises(ModelError, match="whether b comes before or after a"):
        solve(beam).field("moment")(a)
    moment = solve(beam, nominal={a: 1, b: 2, L: 3}).field("moment")
    assert same(moment(a), a * (F1 * (L - a) + F2 * (L - b)) / L)


def test_a_question_leaves_no_assumption_behind():
    moment = solve(Beam(L, SECTION, SIMPLE, [Force(a, y=-P)])).field("moment")
    assert same(moment(2 * a), P * a * (L - 2 * a) / L)
    with pytest.raises(ModelError, match="before or after"):
        moment(L / 2)


def test_spans_written_as_sums_are_in_evident_order():
    supports = [Support.roller(at) for at in (0, a, a + b)]
    solution = solve(Beam(a + b, SECTION, supports, [Distributed(y=-w)]))
    assert same(solution.field("moment")(a), -w * (a**3 + b**3) / (8 * (a + b)))


def test_a_stretch_starts_before_it_ends():
    solution = solve(Beam(L, SECTION, WALL, [Distributed(a, b, y=-w)]))
    assert same(solution.field("shear")((a + b) / 2), w * (b - a) / 2)


def test_step_at_a_symbolic_position():
    beam = Beam(L, SECTION, WALL, [Force(L, y=-P)], segments=[Segment(0, a, Section(E, 2 * I))])
    assert same(solve(beam).field("uy")(L), -P * (L**3 + (L - a) ** 3) / (6 * E * I))


def test_inclined_supports_at_a_symbolic_angle():
    roller = Support(L, ["y"], angle=c)
    solution = solve(Beam(L, SECTION, [Support.pin(0), roller], [Force(L / 2, y=-P)]))
    assert same(solution.reaction(L, "x"), -P * sympy.tan(c) / 2)
    turned_pin = Support(0, ["x", "y"], angle=c)
    solution = solve(Beam(L, SECTION, [turned_pin, Support.roller(L)], [Force(a, x=P)]))
    assert solution.reaction(0, "x") == -P


def test_mechanism_hidden_behind_square_roots():
    lines = ((0, -pi / 6), (L, 0), (4 * L, pi / 3))
    with pytest.raises(MechanismError, match="rotate about the point x = L"):
        solve(Beam(4 * L, SECTION, [Support(at, ["y"], angle=angle) for at, angle in lines]))


@pytest.mark.parametrize(
    ("supports", "load", "name", "value", "at"),
    [
        (SIMPLE, Couple(L / 2, M), "uy", sqrt(3) * M * L**2 / (216 * E * I), sqrt(3) * L / 6),
        (SIMPLE, Distributed(y=-w), "uy", 5 * w * L**4 / (384 * E * I), L / 2),
        (SIMPLE, Distributed(y=(0, -w)), "moment", w * L**2 / (9 * sqrt(3)), L / sqrt(3)),
        (SIMPLE, Force(a, y=-P), "moment", P * a * (L - a) / L, a),
        (WALL, Force(L, y=F1), "uy", abs(F1) * L**3 / (3 * E * I), L),
        (
            [*WALL, Support.roller(L)],
            Distributed(y=-w),
            "uy",
            (39 + 55 * sqrt(33)) * w * L**4 / (65536 * E * I),
            (15 - sqrt(33)) * L / 16,
        ),
    ],
)
def test_extremes_in_closed_form(supports, load, name, value, at):
    assert solve(Beam(L, SECTION, supports, [load])).field(name).max_abs() == Extreme(value, at)


def test_extreme_at_the_root_of_a_cubic():
    found = solve(Beam(L, SECTION, SIMPLE, [Distributed(0, L / 2, y=-w)])).field("uy").min()
    assert float(found.value * E * I / (w * L**4)) == pytest.approx(-0.006563, abs=5e-7)
    assert float(found.at / L) == pytest.approx(0.4598, abs=5e-5)


def test_nominal_values_choose_between_extremes():
    beam = Beam(L, SECTION, SIMPLE, [Force(a, y=-P)])
    with pytest.raises(ModelError, match="nominal"):
        solve(beam).field("uy").min()
    found = solve(beam, nominal={L: 3, a: 2, P: 1, E: 1, I: 1}).field("uy").min()
    handbook = -P * b * (L**2 - b**2) ** sympy.Rational(3, 2) / (9 * sqrt(3) * L * E * I)
    point = {L: 7, a: 5, b: 2, P: 3, E: 11, I: 13}
    assert same(found.value.subs(point), handbook.subs(point))


def test_opposed_loads_have_no_one_extreme():
    beam = Beam(L, SECTION, WALL, [Force(L, y=-P), Force(a, y=w)])
    with pytest.raises(ModelError, match="depends on the signs or sizes"):
        solve(beam).field("uy").max_abs()


def test_sine_load_has_a_closed_form():
    beam = Beam(L, SECTION, SIMPLE, [Distributed(y=-w * sin(pi * s / L))])
    solution = solve(beam, nominal={L: 2, w: 1, E: 1, I: 1})
    assert solution.closed_form
    assert solution.field("uy").min() == Extreme(-w * L**4 / (pi**4 * E * I), L / 2)
    expected = [0, 4 / math.pi**2 / math.sqrt(2)]
    assert solution.field("moment").sample([0, 0.5]) == pytest.approx(expected, abs=1e-15)


def test_smooth_load_over_part_of_the_beam():
    load = Distributed(0, L / 2, y=-w * sin(2 * pi * s / L))
    solution = solve(Beam(L, SECTION, SIMPLE, [load]))
    assert solution.reaction(L, "y") == w * L / (4 * pi)
    assert solution.field("moment")(3 * L / 4) == w * L**2 / (16 * pi)


def test_taper_in_symbols():
    beam = Beam(L, Section(E, I * (2 - s / L)), WALL, [Force(L, y=-P)])
    # ∫ u²/(1 + u) du from 0 to 1.
    assert same(solve(beam).field("uy")(L), -P * L**3 * (2 * log(2) - 1) / (2 * E * I))


def test_foundation_in_symbols_is_refused_with_the_reason():
    with pytest.raises(ModelError, match=r"foundation.*numbers only"):
        solve(Beam(L, Section(E, I, foundation=w), SIMPLE))


def test_numeric_beam_at_a_symbolic_position():
    beam = Beam(2, Section(1, 1), WALL, [Force(2, y=-6)])
    assert same(solve(beam).field("uy")(a), a**3 - 6 * a**2)
