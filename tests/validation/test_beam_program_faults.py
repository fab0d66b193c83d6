"""Inputs on which other beam programs go wrong, each put to both solvers as a case file."""

import pytest
import sympy

import analytic
import verify

SIMPLE = 'supports = [{ at = 0, type = "pin" }, { at = "L", type = "roller" }]'
PROPPED = 'supports = [{ at = 0, type = "fixed" }, { at = "L", type = "roller" }]'
CLAMPED = 'supports = [{ at = 0, type = "fixed" }]'


def beam(length, *lines, rigidity=1):
    head = f'[parameters]\nL = {length}\n[beam]\nlength = "L"\nE = {rigidity}\nI = 1\n'
    return verify.parse_case(head + "\n".join(lines))


def assert_both_give(case, expected, **meshing):
    solved = verify.solve(case, list(expected), **meshing)
    assert solved.ok
    for found, value in zip(solved.results, expected.values(), strict=True):
        assert (found.analytic, found.fe) == pytest.approx((value, value), rel=1e-9), found.quantity


def test_a_ramp_is_given_by_its_ends_and_not_its_slope():
    case = beam(6, SIMPLE, 'loads = [{ type = "distributed", y = [0, -20] }]')
    assert_both_give(case, {"reaction(0)": 20, "reaction(6)": 40})


def test_couples_exactly_on_the_supports_count():
    loads = """loads = [
        { type = "distributed", y = -5 },
        { type = "couple", at = 0, value = 20 },
        { type = "couple", at = 12, value = -20 },
    ]"""
    expected = {"reaction(0)": 30, "reaction(12)": 30, "moment(6)": 70}
    assert_both_give(beam(12, SIMPLE, loads), expected)


def test_a_step_in_stiffness_moves_the_reactions():
    loads = 'loads = [{ type = "force", at = 2, y = -1 }]'
    case = beam(4, PROPPED, loads, "segments = [{ from = 0, to = 2, I = 2 }]")
    assert_both_give(case, {"reaction(4)": 5 / 18})


def test_a_sinking_prop_loads_the_wall():
    supports = 'supports = [{ at = 0, type = "fixed" }, { at = 10, settle = { y = -0.01 } }]'
    assert_both_give(beam(10, supports, rigidity=180000), {"reaction(0)": 5.4})


def test_an_extreme_between_sample_points_is_found():
    case = beam(10, SIMPLE, 'loads = [{ type = "force", at = 3.333, y = -100 }]')
    assert_both_give(case, {"max(moment)": 10 * 3.333 * 6.667, "argmax(moment)": 3.333})


def test_a_load_at_a_symbolic_position_is_kept():
    length, d, first, second = sympy.symbols("L d F1 F2", positive=True)
    loads = [analytic.Force(length, y=-first), analytic.Force(d, y=-second)]
    member = analytic.Beam(length, analytic.Section(1, 1), [analytic.Support.fixed(0)], loads)
    couple = analytic.solve(member).reaction(0, "rotation")
    assert sympy.expand(couple) == first * length + second * d
    text = 'loads = [{ type = "force", at = "L", y = -3 }, { type = "force", at = 2, y = -7 }]'
    assert_both_give(beam(5, CLAMPED, text), {"reaction_moment(0)": 3 * 5 + 7 * 2})


@pytest.mark.parametrize("unit", [1, 1000], ids=["m", "mm"])
@pytest.mark.parametrize("elements", [None, 500])
def test_a_valid_cantilever_is_not_called_singular(unit, elements):
    """Loads of zero put two nodes a thousandth of a metre apart."""
    marks = [f'{{ type = "force", at = {at * unit}, y = 0 }}' for at in (5, 5.001)]
    loads = f'loads = [{{ type = "force", at = "L", y = -10 }}, {", ".join(marks)}]'
    case = beam(10 * unit, CLAMPED, loads, rigidity=5000 * unit**2)
    assert_both_give(case, {"deflection(L)": -2 / 3 * unit}, elements=elements)


@pytest.mark.parametrize(
    ("lines", "motion"),
    [
        ((SIMPLE, "hinges = [4]"), "hinge"),
        (('supports = [{ at = 0, type = "pin" }]',), "turn|rotat"),
    ],
)
def test_a_mechanism_is_refused_with_its_free_motion(lines, motion):
    loads = 'loads = [{ type = "force", at = 3, y = -1 }]'
    with pytest.raises(verify.CaseError, match=motion):
        verify.solve(beam(10, loads, *lines), "deflection(3)")
