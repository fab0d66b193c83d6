"""Shim's eight examples of beams by singularity functions, solved in his symbols.

His end moments are internal ones, sagging positive. Where the transcription is faulty (a doubled
minus sign in example 3, the sign of the outer reactions in example 5), the mended value is used.
"""

from fractions import Fraction

import sympy

from analytic import Beam, Couple, Distributed, Force, Section, Support, solve

L, E, I, P, w, a, b, c = sympy.symbols("L E I P w a b c")
SECTION = Section(E, I)


def clamped(length):
    return [Support.fixed(0), Support.fixed(length)]


def end_forces(solution, length):
    """R_A, R_B, M_A and M_B."""
    moment = solution.field("moment")
    return [solution.reaction(0, "y"), solution.reaction(length, "y"), moment(0), moment(length)]


def assert_same(found, printed):
    differences = [sympy.cancel(x - y) for x, y in zip(found, printed, strict=True)]
    assert differences == [0] * len(printed)


def test_example_1_cantilever_loaded_on_its_outer_half():
    solution = solve(Beam(L, SECTION, [Support.fixed(0)], [Distributed(L / 2, L, y=-w)]))
    assert solution.reaction(0, "y") == w * L / 2
    assert solution.field("moment")(0) == -3 * w * L**2 / 8
    assert solution.field("deflection")(L) == -41 * w * L**4 / (384 * E * I)


def test_example_2_propped_cantilever():
    solution = solve(Beam(L, SECTION, [Support.fixed(0), Support.roller(L)], [Distributed(y=-w)]))
    assert end_forces(solution, L) == [5 * w * L / 8, 3 * w * L / 8, -w * L**2 / 8, 0]


def test_example_3_clamped_beam_with_a_force_anywhere():
    solution = solve(Beam(L, SECTION, clamped(L), [Force(a, y=-P)]))
    printed = [
        P / L**3 * (L**3 - 3 * L * a**2 + 2 * a**3),
        P / L**3 * (3 * L * a**2 - 2 * a**3),
        P / L**2 * (2 * L * a**2 - a**3 - L**2 * a),
        P / L**2 * (a**3 - L * a**2),
        2 * P / L**3 * (a**4 - 2 * L * a**3 + L**2 * a**2),
    ]
    assert_same([*end_forces(solution, L), solution.field("moment")(a)], printed)


def test_example_3_in_its_tidied_form():
    span = a + b
    solution = solve(Beam(span, SECTION, clamped(span), [Force(a, y=-P)]))
    printed = [
        P * b**2 * (b + 3 * a) / span**3,
        P * a**2 * (a + 3 * b) / span**3,
        -P * a * b**2 / span**2,
        -P * a**2 * b / span**2,
    ]
    assert end_forces(solution, span) == printed


def test_example_3_worst_moments_over_all_load_positions():
    moment = solve(Beam(L, SECTION, clamped(L), [Force(a, y=-P)])).field("moment")
    assert set(sympy.solve(moment(0).diff(a), a)) == {L / 3, L}
    assert moment(0).subs(a, L / 3) == -4 * P * L / 27
    assert set(sympy.solve(moment(a).diff(a), a)) == {0, L / 2, L}
    assert moment(a).subs(a, L / 2) == P * L / 8


def test_example_4_clamped_beam_under_a_ramp():
    solution = solve(Beam(L, SECTION, clamped(L), [Distributed(y=(0, -w))]))
    printed = [3 * w * L / 20, 7 * w * L / 20, -w * L**2 / 30, -w * L**2 / 20]
    assert end_forces(solution, L) == printed


def test_example_5_three_equal_spans():
    places = [n * L for n in range(4)]
    solution = solve(Beam(3 * L, SECTION, [*map(Support.roller, places)], [Distributed(y=-w)]))
    outer, inner = 2 * w * L / 5, 11 * w * L / 10
    assert [solution.reaction(at, "y") for at in places] == [outer, inner, inner, outer]


def test_example_6_two_spans_and_an_overhang():
    supports = [Support.fixed(0), Support.roller(4), Support.roller(6)]
    loads = [Distributed(0, 4, y=-600), Distributed(4, 7, y=-800)]
    solution = solve(Beam(7, Section(1, 1), supports, loads))
    assert [solution.reaction(at, "y") for at in (0, 4, 6)] == [1290, 1990, 1520]
    assert solution.field("moment")(0) == -920


def test_example_7_clamped_beam_half_loaded():
    solution = solve(Beam(6, Section(1, 1), clamped(6), [Distributed(0, 3, y=-600)]))
    assert end_forces(solution, 6) == [*map(Fraction, ("1462.5", "337.5", "-1237.5", "-562.5"))]


def test_example_8_clamped_beam_with_a_couple():
    span = a + b
    solution = solve(Beam(span, SECTION, clamped(span), [Couple(a, P * c)]))
    printed = [
        6 * P * c * a * b / span**3,
        -6 * P * c * a * b / span**3,
        P * c * b * (b - 2 * a) / span**2,
        P * c * a * (2 * b - a) / span**2,
    ]
    assert_same(end_forces(solution, span), printed)
