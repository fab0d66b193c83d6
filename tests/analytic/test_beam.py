"""Beams in numbers, against handbook formulas and hand calculation."""

import math
import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from analytic import (
    Beam,
    Couple,
    Curvature,
    Distributed,
    Extreme,
    Force,
    MechanismError,
    ModelError,
    Polynomial,
    Section,
    Segment,
    Shape,
    Strain,
    Support,
    solve,
)

UNIT = Section(1, 1)
WALL = Support.fixed(0)


def simple(length):
    return [Support.pin(0), Support.roller(length)]


def test_results_are_of_the_inputs_kind():
    exact = solve(Beam(3, UNIT, [WALL], [Force(3, y=Fraction(-1, 7))])).field("uy")
    assert exact(3) == Fraction(-9, 7)
    assert exact(3.0) == -9 / 7
    assert isinstance(exact(3), Fraction)
    assert type(solve(Beam(np.float64(3), UNIT, [WALL])).field("uy")(np.int64(3))) is float


def test_numbers_alone_do_not_load_sympy():
    script = """
import sys
from analytic import *
for load in (Force(0.3, y=-1.0), Distributed(y=-1)):
    solve(Beam(1, Section(1, 1), [Support.pin(0), Support.roller(1)], [load])).field("uy").min()
assert "sympy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_thirty_spans_follow_the_three_moment_equation():
    supports = [Support.roller(at) for at in range(31)]
    moment = solve(Beam(30, UNIT, supports, [Distributed(y=-1)])).field("moment")
    assert moment(0) == moment(30) == 0
    for at in range(1, 30):
        assert moment(at - 1) + 4 * moment(at) + moment(at + 1) == Fraction(-1, 2)


def test_polynomial_load_is_in_the_position_not_the_distance_from_its_start():
    solution = solve(Beam(4, UNIT, [WALL], [Distributed(1, 3, y=Polynomial([0, 0, -1]))]))
    assert solution.reaction(0, "y") == Fraction(26, 3)
    assert solution.reaction(0, "rotation") == 20


def test_sides_of_a_jump_and_of_the_ends():
    solution = solve(Beam(4, UNIT, simple(4), [Force(1, y=-4), Force(4, y=-9)]))
    shear = solution.field("shear")
    assert [shear(1, "left"), shear(1), shear(0, "left"), shear(4)] == [3, -1, 3, -1]
    assert shear.sample([0, 1, 1 - 1e-12, 4]).tolist() == [3, -1, -1, -1]
    assert shear.sample([0, 1, 1 + 1e-12, 4], "left").tolist() == [3, 3, 3, -1]
    assert solution.reaction(4, "y") == 10


def test_positions_a_rounding_error_apart_are_one_place():
    supports = [Support.pin(0), Support.roller(0.3), Support.roller(0.1 + 0.2)]
    solution = solve(Beam(0.3, UNIT, supports, [Force(0.1 * 3, y=-1)]))
    assert solution.reaction(0.1 + 0.2, "y") == 1
    assert solution.field("moment").max_abs() == Extreme(0, 0)


def test_exact_positions_stay_apart_however_close():
    gap = Fraction(1, 10**12)
    solution = solve(Beam(1, UNIT, simple(gap), [Force(1, y=-1)]))
    assert solution.reaction(gap, "y") == 10**12


def test_step_in_stiffness_and_later_segments_win():
    segments = [Segment(0, 3, Section(2, 1)), Segment(2, 4, UNIT)]
    beam = Beam(4, Section(9, 9), [WALL, Support.roller(4)], [Force(2, y=-1)], segments=segments)
    assert solve(beam).reaction(4, "y") == Fraction(5, 18)


def test_shear_deformation_adds_to_deflection_but_not_to_slope():
    section = Section(2, 3, G=5, shear_area=7)
    solution = solve(Beam(4, section, [WALL], [Force(4, y=-1), Couple(2, 3)]), "timoshenko")
    assert solution.field("deflection")(4) == Fraction(-64, 18) + 3 - Fraction(4, 35)
    assert solution.field("slope")(4) == Fraction(-16, 12) + 1


def test_springs_and_their_settling_ground():
    prop = Support(1, springs={"y": 3}, settle={"y": -2})
    assert solve(Beam(1, UNIT, [WALL, prop])).field("uy")(1) == -1
    root = Support(0, ["x", "y"], springs={"rotation": 4})
    solution = solve(Beam(2, UNIT, [root], [Force(2, y=-3)]))
    assert solution.field("uy")(2) == -8 - 3
    assert solution.reaction(0, "rotation") == 6


def test_a_settled_direction_without_a_spring_is_held():
    beam = Beam(10, Section(180000, 1), [WALL, Support(10, settle={"y": Fraction(-1, 100)})])
    assert solve(beam).reaction(0, "y") == Fraction(27, 5)


def test_inclined_roller_pushes_along_the_beam():
    supports = [Support.pin(0), Support(4, ["y"], angle=math.pi / 6)]
    solution = solve(Beam(4, Section(1, 1, A=2), supports, [Force(2, y=-2)]))
    thrust = -math.tan(math.pi / 6)
    assert solution.reaction(4, "x") == pytest.approx(thrust, rel=1e-14)
    assert solution.field("ux")(4) == pytest.approx(2 * thrust, rel=1e-14)
    assert solution.field("uy")(4) == pytest.approx(-2 / 3, rel=1e-14)


def test_two_inclined_rollers_at_one_place_make_a_pin():
    rollers = [Support(0, ["y"], angle=angle) for angle in (0.3, 1.1, 0.3 + math.pi)]
    solution = solve(Beam(2, UNIT, [*rollers, Support.roller(2)], [Force(1, x=5, y=-2)]))
    assert [solution.reaction(0, "x"), solution.reaction(0, "y")] == [-5, 1]


@pytest.mark.parametrize(("side", "prop", "wall_couple"), [("right", -3, 6), ("left", 0, -6)])
def test_couple_on_a_hinge(side, prop, wall_couple):
    beam = Beam(4, UNIT, [WALL, Support.roller(4)], [Couple(2, 6, side)], hinges=[2])
    solution = solve(beam)
    assert solution.reaction(4, "y") == prop
    assert solution.reaction(0, "rotation") == wall_couple
    assert solution.field("moment")(2, "left" if side == "right" else "right") == 0


def test_hinge_at_an_end_releases_the_clamp():
    solution = solve(Beam(2, UNIT, [WALL, Support.fixed(2)], [Distributed(y=-8)], hinges=[2]))
    assert [solution.reaction(2, "y"), solution.reaction(2, "rotation")] == [6, 0]


def test_clamp_on_an_inner_hinge_holds_the_part_past_it():
    beam = Beam(4, UNIT, [Support.roller(0), Support.fixed(2)], [Distributed(y=-3)], hinges=[2])
    rotation = solve(beam).field("rotation")
    assert [rotation(2, "left"), rotation(2)] == [1, 0]


def test_heat_in_a_clamped_beam_moves_nothing():
    loads = [Strain(Fraction(1, 10)), Curvature(Fraction(1, 5))]
    solution = solve(Beam(3, Section(2, 5, A=7), [WALL, Support.fixed(3)], loads))
    assert solution.field("normal")(1) == Fraction(-14, 10)
    assert solution.field("moment")(1) == -2
    assert solution.field("uy").max_abs().value == solution.field("ux").max_abs().value == 0


def test_rigid_beam_shares_axial_load_as_a_stiff_one_would():
    supports, loads = [Support.pin(0), Support.pin(4)], [Force(1, x=4)]
    assert solve(Beam(4, UNIT, supports, loads)).reaction(0, "x") == -3
    stepped = Beam(4, Section(1, 1, 3), supports, loads, segments=[Segment(0, 1, Section(1, 1, 1))])
    assert solve(stepped, "inextensible").reaction(0, "x") == -2
    assert solve(stepped).reaction(0, "x") == -2


def test_rigid_beam_takes_a_strain_that_its_supports_make_room_for():
    supports = [Support.pin(0), Support(3, ["x", "y"], settle={"x": 0.3})]
    assert solve(Beam(3, UNIT, supports, [Strain(0.1)])).field("normal")(1) == 0


def test_sliding_beam_has_no_mean_axial_displacement():
    loads = [Force(0, x=-0.3), Force(2, x=0.1), Force(2, x=0.2)]
    ux = solve(Beam(2, Section(1, 1, 1), [Support.roller(0), Support.roller(2)], loads)).field("ux")
    assert [ux(0), ux(2)] == pytest.approx([-0.3, 0.3], rel=1e-14)


def test_fibre_stresses():
    section = Section(1, 8, A=6, shape=Shape("rectangle", 4))
    solution = solve(Beam(2, section, [WALL], [Force(2, x=6, y=-10)]))
    assert solution.field("stress_inner").max() == Extreme(6, 0)
    assert solution.field("stress_outer").min() == Extreme(-4, 0)


@pytest.mark.parametrize("length", [1e-6, 1.0, 1e6])
def test_true_extreme_at_any_scale(length):
    found = (
        solve(Beam(length, UNIT, simple(length), [Force(0.75 * length, y=-1)])).field("uy").min()
    )
    reach = math.sqrt(1 - 0.25**2)
    assert found.at == pytest.approx(length * reach / math.sqrt(3), rel=1e-14, abs=0)
    expected = -0.25 * (reach * length) ** 3 / (9 * math.sqrt(3))
    assert found.value == pytest.approx(expected, rel=1e-14, abs=0)


def test_extremes_see_both_sides_of_a_jump_and_the_first_tie_wins():
    moment = solve(Beam(4, UNIT, simple(4), [Couple(1, 4)])).field("moment")
    assert [moment.max(), moment.min(), moment.max_abs()] == [
        Extreme(1, 1),
        Extreme(-3, 1),
        Extreme(3, 1),
    ]
    four_point = Beam(0.9, UNIT, simple(0.9), [Force(0.3, y=-1), Force(0.6, y=-1)])
    assert solve(four_point).field("moment").max().at == 0.3


@pytest.mark.parametrize("seed", range(10))
def test_reciprocity_holds_exactly(seed):
    generator = random.Random(seed)
    a, b, c, d, e = (Fraction(n, 7) for n in generator.sample(range(1, 70), 5))
    supports = [WALL, Support(c, springs={"x": 2, "y": 3, "rotation": 1}), Support.pin(10)]
    section = Section(3, 2, 5, 1, 4)

    def field(load, name):
        beam = Beam(10, section, supports, [load], [d], [Segment(0, e, Section(1, 7, 2, 3, 1))])
        return solve(beam, "timoshenko").field(name)

    assert field(Force(a, y=1), "rotation")(b) == field(Couple(b, 1), "uy")(a)
    assert field(Force(a, y=1), "uy")(b) == field(Force(b, y=1), "uy")(a) != 0


def rollers(*placed):
    return [Support(at, ["y"], angle=angle) for at, angle in placed]


@pytest.mark.parametrize(
    ("supports", "hinges", "loads", "words"),
    [
        ([Support.pin(1)], [], [], "rotate about x = 1"),
        ([Support(0, ["x", "rotation"])], [], [], "move along y"),
        (simple(4), [3], [], "from 0 to 4 can move, folding at the hinge at 3"),
        ([WALL], [3], [], "from 3 to 4 can move"),
        ([WALL, Support(4, springs={"y": 0})], [3], [], "from 3 to 4 can move"),
        (rollers((0, 0), (4, 0)), [], [Force(1, x=1)], "slide along x"),
        (rollers((0, 0.5), (4, 0.5 + math.pi)), [], [], "slide along its inclined supports"),
        (rollers((0, -math.pi / 4), (2, 0), (4, math.pi / 4)), [], [], "point x = 2, y = 2"),
        ([Support.pin(0), *rollers((4, math.pi / 2))], [], [], "rotate about x = 0"),
    ],
)
def test_mechanisms_are_named(supports, hinges, loads, words):
    with pytest.raises(MechanismError, match=words):
        solve(Beam(4, UNIT, supports, loads, hinges))


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (Beam(0, UNIT), "length must be positive"),
        (Beam(1, Section(1, -1), [WALL]), "I must be positive"),
        (Beam(1, UNIT, [WALL], [Force(2, y=1)]), "force's position, 2, is off the member"),
        (Beam(1, UNIT, [WALL], [Force(1, y=math.nan)]), "not a finite number"),
        (Beam(1, UNIT, [WALL], [Force(1, y="P")]), "not a number"),
        (Beam(1, UNIT, [WALL], [Force(1, radial=1)]), "no radial"),
        (Beam(1, UNIT, [WALL], [Distributed(1, 0.5, y=1)]), "before its start"),
        (Beam(1, UNIT, [WALL], [Distributed(y=(1, 2, 3))]), "a ramp is two numbers"),
        (Beam(1, UNIT, [WALL, Support(0, settle={"y": 1})]), "conflicting settlements"),
        (Beam(1, UNIT, [WALL, Support(1, springs={"y": -1})]), "stiffness must be positive"),
        (Beam(1, UNIT, [WALL, Support.pin(1)], [Strain(1)]), "axially rigid"),
    ],
)
def test_bad_models_are_refused(beam, words):
    with pytest.raises(ModelError, match=words):
        solve(beam)


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda solution: solution.reaction(1, "y"), "no support at 1"),
        (lambda solution: solution.field("radial"), "no field 'radial'"),
        (lambda solution: solution.field("stress_outer"), "shape"),
        (lambda solution: solution.field("uy")(2), "off the member"),
        (lambda solution: solution.field("uy")(1, "up"), "side"),
        (lambda solution: solution.field("uy").sample([2.0]), "off the beam"),
    ],
)
def test_bad_questions_are_refused(ask, words):
    with pytest.raises(ModelError, match=words):
        ask(solve(Beam(1, UNIT, [WALL])))
