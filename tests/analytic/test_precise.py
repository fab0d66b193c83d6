"""The series route, against closed forms and against quadrature of the unit-load integral."""

import math

import mpmath
import numpy as np
import pytest
import sympy

import analytic
from analytic import Beam, Distributed, Force, ModelError, Ring, Section, Support, solve
from analytic.precise import solve_precise
from analytic.theory import THEORIES
from tests.agreement.comparing import gap, readings
from tests.agreement.members import KINDS, Builder, Recipe

TIP = [Force(1.0, y=1.0)]


def to_rounding(value):
    return pytest.approx(float(value), rel=2e-15, abs=0)


def cantilever(second, loads):
    return solve(Beam(1.0, Section(1.0, second), [Support.fixed(0.0)], loads))


@pytest.mark.parametrize("length", [100.0, 1000.0])
def test_a_long_beam_on_a_foundation_is_hetenyis_endless_one(length):
    """With β = 1: y = P/2k exp(-x) (cos x + sin x), and M = -P/4 exp(-x) (cos x - sin x)."""
    middle = length / 2
    solution = solve(Beam(length, Section(1.0, 1.0, foundation=4.0), loads=[Force(middle, y=1.0)]))
    assert not solution.closed_form
    for x in (0.0, 1.0, -20.0):
        expected = math.exp(-abs(x)) * (math.cos(x) + math.sin(abs(x))) / 8
        assert solution.field("uy")(middle + x) == to_rounding(expected)
    peak = solution.field("moment").max()
    assert peak.value == to_rounding(math.exp(-math.pi / 2) / 4)
    assert peak.at == to_rounding(middle - math.pi / 2)


@pytest.mark.parametrize("bed", [1e2, 1e9])
def test_a_ring_on_a_bed_is_its_fourier_series_even_far_from_the_force(bed):
    ring = Ring(1.0, Section(1.0, 1.0, foundation=bed), loads=[Force(1.0, radial=1.0)])
    waves, angles = np.arange(1.0, 3e5), np.array([1.0, 1.01, 6.0])
    terms = np.cos(np.outer(angles - 1, waves)) / (math.pi * (bed + (waves**2 - 1) ** 2))
    # An inextensible ring has no term of order zero.
    expected = terms.sum(axis=1)
    found = solve(ring).field("radial").sample(angles)
    assert found == pytest.approx(expected, abs=1e-9 * expected[0])


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        (lambda s: (2 - s) ** 3, mpmath.mpf("0.0681471805599453094172321")),  # ln 2 - 5/8
        (lambda s: mpmath.exp(20 * s), (362 - 2 * math.exp(-20)) / 8000),
        (lambda s: 1 if s < 0.3 else 2, (1 - 0.7**3) / 3 + 0.7**3 / 6),
        (lambda s: 1 - s, 1 / 2),
    ],
    ids=["taper", "contrast", "step", "pointed"],
)
def test_a_varying_section(second, expected):
    assert cantilever(second, TIP).field("uy")(1.0) == to_rounding(expected)


@pytest.mark.parametrize(
    "load",
    [mpmath.exp, mpmath.sqrt, lambda s: abs(s - 0.3), lambda s: abs(s - 0.9999), math.cos],
    ids=["smooth", "root", "kink", "kink by the end", "in floats"],
)
def test_any_load(load):
    with mpmath.workdps(25):
        expected = mpmath.quad(lambda s: load(s) * s**2 * (3 - s) / 6, [0, 0.3, 0.9999, 1])
    assert cantilever(1.0, [Distributed(y=load)]).field("uy")(1.0) == to_rounding(expected)


def test_a_ring_takes_an_expression_without_a_closed_form():
    load = Distributed(tangential=1 / (1 + sympy.Symbol("s")))
    solution = solve(Ring(2, Section(1, 1), 1, [Support.fixed(0)], [load]))
    with mpmath.workdps(25):
        expected = -4 * mpmath.quad(lambda s: (1 - mpmath.cos(s)) / (1 + s), [0, 1])
    assert not solution.closed_form
    assert solution.reaction(0, "rotation") == to_rounding(expected)


def test_the_greatest_stress_of_a_taper_lies_inside_it():
    """With the depth d = 3 - 2s, the stress 6 (1 - s)/d² peaks where d = 2."""
    shape = analytic.Shape("rectangle", lambda s: 3 - 2 * s)
    section = Section(1.0, lambda s: (3 - 2 * s) ** 3 / 12, shape.depth, shape=shape)
    peak = solve(Beam(1.0, section, [Support.fixed(0.0)], TIP)).field("stress_outer").max()
    assert (peak.value, peak.at) == pytest.approx((0.75, 0.5), rel=1e-13)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_series_and_closed_forms_agree(kind, seed):
    builder = Builder(Recipe(kind, seed + 10, contrast=1e9, decades=6), analytic)
    member, theory = builder.member(), builder.recipe.theory
    member = type(member)(**vars(member) | {"hinges": ()})
    closed, series = solve(member, theory), solve_precise(member, THEORIES[theory])
    # Places 1e-13 apart are one, and the two routes need not keep the same of them.
    assert gap(readings(closed, member, builder), readings(series, member, builder))[0] < 1e-11
    first, second = (solution.field("uy").max_abs() for solution in (closed, series))
    assert (first.value, first.at) == pytest.approx((second.value, second.at), rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("second", "load", "words"),
    [
        (lambda s: 0.5 - s, 1.0, "I must be positive"),
        (lambda s: (1 - s) ** 3, 1.0, "section vanishes near 1"),
        (1.0, lambda s: 1 / s, "infinite near 0"),
        (1.0, lambda s: mpmath.sqrt(s - 0.5), "fails at s = 0"),
    ],
)
def test_what_cannot_be_integrated_is_refused(second, load, words):
    with pytest.raises(ModelError, match=words):
        cantilever(second, [Distributed(y=load)])


@pytest.mark.parametrize(("bed", "words"), [(-1.0, "negative"), (1e30, "too stiff")])
def test_a_senseless_foundation_is_refused(bed, words):
    with pytest.raises(ModelError, match=words):
        solve(Beam(1.0, Section(1.0, 1.0, foundation=bed), loads=TIP))
