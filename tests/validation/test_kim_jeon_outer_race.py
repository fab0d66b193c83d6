"""Kim and Jeon's outer race: a clamped arc with an outward force of 1000 N.

The values of the two exact theories were computed by 40-digit transfer matrices.
"""

import math
from decimal import Decimal

import pytest

import analytic
import fe
from analytic.kim_jeon import KimJeonArc

E, FORCE = 206e3, 1000.0
RACES = {"6206": (29.0, 57.5, 40.1), "6208": (33.6, 82.1, 254.8)}

# race, α in degrees, φ/α; then u at α/2 in µm by equation 4.25, euler-bernoulli and timoshenko
TABLE = [
    ("6206", 40, 0.5, "3.870804", "3.90804522", "4.62751852"),
    ("6206", 40, 0.25, "1.847091", "1.86452328", "2.10640524"),
    ("6206", 90, 0.5, "8.838473", "8.96399354", "9.78870972"),
    ("6206", 180, 0.5, "34.86367", "37.3170004", "39.3245798"),
    ("6208", 40, 0.5, "1.164854", "1.18065982", "2.00930449"),
]


def to_every_digit(text):
    return pytest.approx(float(text), rel=0, abs=0.5 * 10 ** Decimal(text).as_tuple().exponent)


def formula(race, degrees, share):
    radius, area, second = RACES[race]
    span = math.radians(degrees)
    return KimJeonArc(radius, span, E, area, second, FORCE, share * span)


def solved(package, arc, theory):
    section = package.Section(E, arc.I, arc.A, E / 2.6, 5 * arc.A / 6)
    clamps = [package.Support(at, ("x", "y", "rotation")) for at in (0.0, arc.span)]
    ring = package.Ring(
        arc.radius, section, arc.span, clamps, [package.Force(arc.at, radial=FORCE)]
    )
    meshing = {"elements": 128, "nodes_at": [arc.span / 2]} if package is fe else {}
    return package.solve(ring, theory, **meshing)


@pytest.mark.parametrize("row", TABLE, ids=str)
def test_equation_4_25(row):
    arc = formula(*row[:3])
    assert 1000 * arc.radial(arc.span / 2) == to_every_digit(row[3])


@pytest.mark.parametrize("package", [analytic, fe], ids=["analytic", "fe"])
@pytest.mark.parametrize("row", TABLE, ids=str)
def test_the_exact_theories(package, row):
    arc = formula(*row[:3])
    for theory, printed in zip(("euler-bernoulli", "timoshenko"), row[4:], strict=True):
        radial = solved(package, arc, theory).field("radial")
        assert 1000 * radial(arc.span / 2) == to_every_digit(printed)


@pytest.mark.parametrize("package", [analytic, fe], ids=["analytic", "fe"])
def test_the_forces_at_the_clamp(package):
    solution = solved(package, formula("6206", 40, 0.5), "euler-bernoulli")
    for name, printed in {
        "moment": "-1632.0957",
        "normal": "834.90553",
        "shear": "228.20812",
    }.items():
        assert solution.field(name)(0.0) == to_every_digit(printed)


def test_v_under_a_central_force_vanishes_only_once_mended():
    arc = formula("6206", 40, 0.5)
    assert 1000 * arc.tangential_as_transcribed(arc.span / 2) == to_every_digit("-0.659")
    assert arc.tangential(arc.span / 2) == pytest.approx(0, abs=1e-18)


@pytest.mark.parametrize("name", ["radial", "tangential", "moment", "normal", "shear"])
def test_the_formula_tends_to_the_exact_solution_on_a_shallow_arc(name):
    """What equation 4.21 drops is of the order α², here 3e-6."""
    arc = formula("6206", 0.1, 0.3)
    field = solved(analytic, arc, "euler-bernoulli").field(name)
    for theta in (0.1 * arc.span, arc.at, 0.8 * arc.span):
        assert getattr(arc, name)(theta) == pytest.approx(field(theta), rel=1e-5)


def test_the_formula_refuses_what_is_not_an_arc():
    with pytest.raises(analytic.ModelError, match="the force at"):
        formula("6206", 40, 1.1)
    with pytest.raises(analytic.ModelError, match="the probe at"):
        formula("6206", 40, 0.5).radial(-0.1)
    with pytest.raises(analytic.ModelError, match="span must be positive"):
        formula("6206", 0, 0.5)
