"""Rings in floats, against handbook formulas evaluated to many digits."""

import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import flint
import mpmath
import numpy as np
import pytest

from analytic import (
    Couple,
    Curvature,
    Distributed,
    Force,
    MechanismError,
    ModelError,
    Polynomial,
    Ring,
    Section,
    Segment,
    Shape,
    Strain,
    Support,
    solve,
)
from analytic.energy.laws import winkler_number

UNIT = Section(1.0, 1.0)
PINCH = [Force(math.pi / 2, y=-1.0), Force(-math.pi / 2, y=1.0)]


def to_rounding(value):
    return pytest.approx(float(value), rel=2e-15, abs=0)


@pytest.mark.parametrize("radius", [1e-6, 1.0, 1e6])
@pytest.mark.parametrize("span", [1e-12, 1e-6, 1e-2, 1.0, math.tau])
def test_a_clamped_arc_keeps_every_digit(radius, span):
    """The crown's deflection by the force method on half the arc, with two redundants."""
    with mpmath.workdps(150):
        half = mpmath.mpf(span) / 2
        sin, cos = mpmath.sin(half), mpmath.cos(half)
        squares = (half + sin * cos) / 2
        flexibility = mpmath.matrix([[half, sin], [sin, squares]])
        load = mpmath.matrix([1 - cos, sin**2 / 2])
        expected = (half - squares - (load.T * flexibility**-1 * load)[0]) / 2 * radius**3
    clamps = [Support.fixed(0.0), Support.fixed(span)]
    solution = solve(Ring(radius, UNIT, span, clamps, [Force(span / 2, radial=1.0)]))
    assert solution.closed_form
    assert solution.field("radial")(span / 2) == to_rounding(expected)
    assert solution.field("tangential")(span / 2) == pytest.approx(0, abs=1e-15 * float(expected))


@pytest.mark.parametrize("contrast", [1e-9, 1e9])
def test_a_stepped_cantilever_adds_the_flexibility_of_its_parts(contrast):
    section, stiffer = Section(2.0, 3.0), Section(2.0 * contrast, 3.0)
    ring = Ring(
        5.0, section, 2.0, [Support.fixed(0)], [Couple(2.0, 7.0)], [], [Segment(0, 1.5, stiffer)]
    )
    rotation = solve(ring).field("rotation")
    assert rotation(1.5) == to_rounding(7 * 5 * 1.5 / 6 / contrast)
    assert rotation(2.0) == to_rounding(7 * 5 * (1.5 / contrast + 0.5) / 6)


@pytest.mark.parametrize("slenderness", [0.6, 5.0, 1e4])
@pytest.mark.parametrize("shape", [Shape("rectangle", 1.0), Shape("round", 1.0, 0.5)])
def test_winklers_number_is_the_integral_over_the_section(shape, slenderness):
    def integral(power, reach):
        def width(z):
            return 1 if shape.kind == "rectangle" else mpmath.sqrt(reach**2 - z**2)

        return mpmath.quad(lambda z: width(z) / (slenderness + z) ** power, [-reach, 0, reach])

    with mpmath.workdps(35):
        area, weighted = (integral(n, 0.5) - integral(n, shape.bore / 2) for n in (0, 1))
        expected = slenderness * weighted / area - 1
    assert winkler_number(shape, slenderness) == to_rounding(expected)


@pytest.mark.parametrize("theory", ["euler-bernoulli", "winkler-timoshenko"])
def test_even_heat_swells_a_free_ring_without_stress(theory):
    section = Section(1.0, 1 / 12, 1.0, 0.4, 0.8, Shape("rectangle", 1.0))
    solution = solve(Ring(3.0, section, loads=[Strain(0.01)]), theory)
    assert solution.field("radial")(1.0) == to_rounding(0.03)
    assert solution.field("stress_inner").max_abs().value == 0


def test_a_closed_ring_undoes_a_free_curvature_with_an_even_moment():
    moment = solve(Ring(3.0, Section(2.0, 5.0), loads=[Curvature(0.01)])).field("moment")
    assert (moment.min().value, moment.max().value, moment.max().at) == pytest.approx(
        (-0.1, -0.1, 0)
    )


def test_a_stretch_wraps_forward_and_its_position_runs_on():
    def turning(load):
        return solve(Ring(1.0, UNIT, None, [Support.fixed(3.0)], [load])).reaction(3.0, "rotation")

    same = [
        Distributed(6.0, 1.0, y=Polynomial((-6.0, 1.0))),
        Distributed(6.0, 1.0 + math.tau, y=(0.0, math.tau - 5)),
        Distributed(6.0 - math.tau, 1.0, y=Polynomial((math.tau - 6, 1.0))),
    ]
    expected = -mpmath.quad(lambda s: (s - 6) * (mpmath.cos(s) - math.cos(3)), [6, 1 + math.tau])
    assert [turning(load) for load in same] == pytest.approx([float(expected)] * 3, rel=1e-14)


def test_both_sides_of_a_jump_at_angle_zero():
    shear = solve(Ring(1.0, UNIT, loads=[Force(0.0, x=2.0), Force(math.pi, x=-2.0)])).field("shear")
    angles = [0.0, math.tau, -1e-13, 2 * math.tau + 1e-13]
    for side, expected in (("right", -1), ("left", 1)):
        assert [shear(at, side) for at in angles] == pytest.approx([expected] * 4)
        assert shear.sample(np.array(angles), side) == pytest.approx([expected] * 4)


def test_an_extreme_between_nodes_is_exact():
    """A two-hinged semicircle has the thrust P/π, so M = (cos θ - 1)/2 + sin θ/π."""
    arch = Ring(1.0, UNIT, math.pi, [Support.pin(0), Support.pin(math.pi)], PINCH[:1])
    peak = solve(arch).field("moment").max()
    assert peak.at == to_rounding(math.atan(2 / math.pi))
    assert peak.value == pytest.approx(math.hypot(1 / 2, 1 / math.pi) - 1 / 2, rel=1e-14)


def test_of_equal_extremes_the_first_wins():
    peak = solve(Ring(1.0, UNIT, loads=PINCH)).field("moment").max_abs()
    assert (peak.value, peak.at) == pytest.approx((1 / math.pi, math.pi / 2))


def test_a_couple_on_a_hinge_goes_to_the_side_named():
    clamps = [Support.fixed(0.0), Support.fixed(2.0)]
    for side, expected in (("left", (1, 0)), ("right", (0, -1))):
        moment = solve(Ring(1.0, UNIT, 2.0, clamps, [Couple(1.0, 1.0, side)], [1.0])).field(
            "moment"
        )
        assert (moment(1.0, "left"), moment(1.0)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ring", "words"),
    [
        (Ring(1.0, UNIT, 1.0, [Support.pin(0)]), r"turn about the point \(1, 0\)"),
        (Ring(1.0, UNIT, 2.0, [Support(at, "radial") for at in (0, 1, 2)]), r"point \(0, 0\)"),
        (Ring(1.0, UNIT, 1.0, [Support(0, ("y", "rotation"))]), "slide along x"),
        (Ring(1.0, UNIT, 1.0), "slide along x and to slide along y and to turn"),
        (Ring(1.0, UNIT, hinges=[0, 1, 2, 4]), "fold at the hinges at 0, 1, 2, 4"),
        (Ring(1.0, UNIT, loads=[Couple(0, 1.0)]), "turn .* do not balance"),
    ],
)
def test_a_mechanism_is_named(ring, words):
    with pytest.raises(MechanismError, match=words):
        solve(ring)


@pytest.mark.parametrize(
    ("ring", "words"),
    [
        (Ring(-1.0, UNIT), "radius must be positive"),
        (Ring(1.0, UNIT, 90.0), "radians"),
        (Ring(1.0, UNIT, None, [Support.fixed(k / 100) for k in range(251)]), "750 at most"),
        (Ring(1.0, Section(1.0, math.nan)), "not a finite number"),
        (Ring(1.0, UNIT, 1.0, [Support.fixed(1.1)]), "off the member"),
        (Ring(1.0, UNIT, loads=[Distributed(0, 7.0, radial=1)]), "more than once"),
        (Ring(1.0, UNIT, None, [Support(0, springs={"x": -1.0})]), "spring at 0 must be positive"),
        (Ring(1.0, UNIT, None, [Support.pin(0), Support(0, settle={"radial": 1})]), "conflict"),
    ],
)
def test_a_senseless_ring_is_refused(ring, words):
    with pytest.raises(ModelError, match=words):
        solve(ring)


def test_a_senseless_question_is_refused():
    solution = solve(Ring(1.0, UNIT, 1.0, [Support.fixed(0)]))
    for ask, words in (
        (lambda: solution.field("deflection"), "unknown field"),
        (lambda: solution.field("stress_inner").max(), "shape"),
        (lambda: solution.field("moment").sample([2.0]), "off the member"),
        (lambda: solution.reaction(0.5, "x"), "no support"),
    ):
        with pytest.raises(ModelError, match=words):
            ask()


def test_a_result_beyond_floats_is_refused():
    ring = Ring(1e150, Section(1e-150, 1e-150), 1.0, [Support.fixed(0)], [Force(1.0, y=1.0)])
    for ask in (lambda field: field(1.0), lambda field: field.max()):
        with pytest.raises(ModelError, match="too large"):
            ask(solve(ring).field("uy"))


def test_threads_do_not_disturb_each_other_or_arbs_precision():
    def crown(span):
        ring = Ring(1.0, UNIT, span, [Support.pin(0), Support.pin(span)], [Force(span / 2, y=1.0)])
        return solve(ring).field("uy")(span / 2)

    spans, before = [10.0**-k for k in range(8)] * 40, flint.ctx.prec
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(crown, spans)) == list(map(crown, spans))
    assert flint.ctx.prec == before


def test_floats_do_not_load_sympy():
    code = (
        "import sys; from analytic import *;"
        "solve(Ring(1.0, Section(1, 1), loads=[Distributed(radial=1)])).field('normal').max();"
        "solve(Ring(1.0, Section(1, 1, foundation=1), loads=[Force(0, x=1)])).field('ux')(0);"
        "assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
