"""Claims that a few evenly spread samples would misjudge. The formulas are the handbook's."""

import math

import pytest

import verify

SIMPLE = '{ at = 0, type = "pin" }, { at = "L", type = "roller" }'
WALL = '{ at = 0, type = "fixed" }'
UNIFORM = '{ type = "distributed", y = "-w" }'


def force(at):
    return f'{{ type = "force", at = "{at}", y = "-P" }}'


def spread(intensity, ends=""):
    return f'{{ type = "distributed", y = "{intensity}"{ends} }}'


def ranged(value, low, high):
    return f'{{ value = "{value}", range = ["{low}", "{high}"] }}'


def beam(supports, loads, more="", **parameters):
    given = {"P": 2, "w": 3, "L": 12, "E": 2e5, "I": 1} | parameters
    lines = "\n".join(f"{name} = {value}" for name, value in given.items())
    return verify.parse_case(
        f"""[parameters]\n{lines}\n[beam]\nlength = "L"\nE = "E"\nI = "I"\n{more}
        supports = [{supports}]\nloads = [{loads}]"""
    )


def judged(case, quantity, formula):
    return verify.check(case, quantity=quantity, formula=formula, time_limit=0).claims[0]


def test_a_load_that_ends_on_a_support_accuses_no_formula():
    case = beam(SIMPLE, force("a"), a=ranged(4, 0, "L"))
    claim = judged(case, "shear(a)", "-P*a/L")
    assert claim.verdict == "exact"
    assert any("jumps" in note for note in claim.notes)
    assert judged(case, "shear(a)", "-1.005*P*a/L").worst_error == pytest.approx(0.005)


def test_a_steep_end_of_a_range_is_no_jump():
    case = beam(WALL + ', { at = "L", springs = { y = "k" } }', force("L"), k=ranged(1e8, 0, 1e9))
    assert judged(case, "reaction(L)", "P").worst_error == pytest.approx(10)


def test_a_wide_range_is_searched_by_decades():
    case = beam(WALL + ', { at = "L", springs = { y = "k" } }', force("L"), k=ranged(1e6, 1, 1e9))
    claim = judged(case, "-deflection(L)", "P/sqrt(k^2 + (3*E*I/L^3)^2)")
    assert claim.verdict == "wrong"
    assert claim.worst_error == pytest.approx(math.sqrt(2) - 1, rel=1e-4)


def test_the_worst_error_of_an_approximation_is_found_between_the_samples():
    case = beam(SIMPLE, force("a"), a=ranged(4, "0.05*L", "0.95*L"))
    claim = judged(case, "moment(a)", "P*a*(L - a)/L*(1 + 0.009*sin(pi*(a/L)^2)^60)")
    assert claim.verdict == "approximate"
    assert claim.worst_error == pytest.approx(0.009, rel=1e-3)


@pytest.mark.parametrize("others", [{}, {"unused": 1}])
def test_any_two_parameters_go_to_opposite_ends(others):
    # The load passes the middle only if a is near its greatest while L is near its least.
    case = beam(SIMPLE, force("a"), **others, a=4.1)
    assert judged(case, "moment(L/2)", "P*a/2").verdict == "wrong"


def test_a_wrong_factor_is_not_said_to_hold_beside_a_zero():
    case = beam(WALL, force("L"), x=ranged(5, 0, "L"))
    claim = judged(case, "-deflection(x)", "P*x^2*(3*L - x)/(3*E*I)")
    assert (claim.verdict, claim.holds) == ("wrong", None)


@pytest.mark.parametrize(
    ("place", "verdict"), [("0*L", "exact"), ("L", "exact"), ("L/2", "wrong"), ("0.9*L", "wrong")]
)
def test_either_of_two_equal_extremes_may_be_named(place, verdict):
    case = beam(WALL + ', { at = "L", type = "fixed" }', UNIFORM)
    assert judged(case, "argmin(moment)", place).verdict == verdict


def test_a_long_beam_on_a_foundation_keeps_its_small_values():
    case = beam("", force("L/2"), "foundation = 8e5", L=150)  # Hetényi, with λ = 1.
    far = "P/(2*8e5)*exp(-18)*(cos(18 rad) + sin(18 rad))"
    (value,) = verify.solve(case, "-deflection(L/2 + 18)").results
    true = case.formula(far).evaluate(case.values())
    assert value.analytic == pytest.approx(true, rel=1e-9, abs=0)
    assert judged(case, "-deflection(L/2 + 18)", 2 * true).verdict == "wrong"


def test_a_narrow_polynomial_load_keeps_its_digits():
    load = spread("-w*((s - L/2)/c)^3", ', from = "L/2", to = "L/2 + c"')
    case = beam(SIMPLE, load, c='"L/3000"')
    assert judged(case, "reaction(0) + reaction(L)", "w*c/4").verdict == "exact"


def test_fe_has_a_node_where_a_load_steps():
    case = beam(WALL, spread("-w*step(s - 4.37)"))
    (value,) = verify.solve(case, "reaction(0)").results
    assert value.doubt is None
    assert value.fe == pytest.approx(3 * (12 - 4.37), rel=1e-12)


def test_a_coarse_mesh_owns_up_to_an_extreme_that_it_misses():
    supports = '{ at = "L/4", type = "roller" }, { at = "L", type = "guided" }'
    case = beam(supports, '{ type = "distributed", y = [0, "w"] }')
    (value,) = verify.solve(case, "max(rotation)", elements=1).results
    assert value.doubt is None
    assert 0 < abs(value.fe - value.analytic) <= 1.1 * value.fe_error
