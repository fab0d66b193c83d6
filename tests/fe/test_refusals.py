"""Mechanisms and bad models are refused, and the message names the cause."""

import math
import re

import numpy as np
import pytest

import fe
from fe import Beam, Couple, Distributed, Force, Ring, Section, Strain, Support

UNIT = Section(1, 1)
PINS = [Support.pin(0), Support.pin(4)]
ROLLERS = [Support.roller(0), Support.roller(4)]
CLAMP = [Support.fixed(0)]
HELD = [fe.NodeSupport(0, ("x", "y", "rotation"))]
PORTAL = fe.Mesh([(0, 0), (0, 3), (4, 3), (4, 0)], [(0, 1), (1, 2), (2, 3)])
TWO_PARTS = fe.Mesh([(0, 0), (1, 0), (5, 5), (6, 5), (5, 6)], [(0, 1), (2, 3), (3, 4), (4, 2)])

MECHANISMS = [
    (Beam(4, UNIT, [Support.pin(1)]), "rotate about x = 1"),
    (Beam(4, UNIT), "slide along y"),
    (Beam(4, UNIT, PINS, hinges=[1.5]), "fold at the hinge at x = 1.5"),
    (Beam(4, UNIT, CLAMP, hinges=[0]), "rotate about x = 0"),
    (Beam(4, UNIT, [Support.pin(1), Support.roller(1 + 1e-12)]), "rotate about x = 1"),
    (Beam(4, UNIT, ROLLERS, [Force(1, x=1)]), "do not balance, and it is free to slide along x"),
    (Beam(4, UNIT, [Support(at, "y", angle=math.pi / 4) for at in (0, 4)]), "direction 45° from x"),
    (Beam(4, UNIT, [Support.pin(0), Support(4, springs={"y": 0})]), "rotate about x = 0"),
    (Ring(1, UNIT, loads=[Distributed(tangential=1e-6, radial=1)]), "do not balance"),
    (Ring(1, Section(1, 1, foundation=1), loads=[Couple(0, 1)]), "rotate about (0, 0)"),
    (Ring(1, Section(1, 1, foundation=1), span=1), "rotate about (0, 0)"),
    (Ring(1, UNIT, hinges=np.radians([0, 90, 180, 270])), "hinges at 0°, 90°, 180°, 270°"),
    (Ring(2, UNIT, 2, [Support.roller(at, "radial") for at in (0, 1, 2)]), "rotate about (0, 0)"),
    (fe.Frame(PORTAL, UNIT, [fe.NodeSupport(node, "y") for node in (0, 3)]), "slide along x"),
    (fe.Frame(PORTAL, UNIT, HELD, hinges=[2]), "fold at the hinge at (4, 3)"),
    (fe.Frame(TWO_PARTS, UNIT, HELD), "the part at (5, 5) is loose"),
]

BAD_MODELS = [
    (Beam(4, UNIT, PINS, [Force(5, y=1)]), "a load at 5 is off the member"),
    (Beam(4, UNIT, PINS, [Distributed(3, 1, y=1)]), "before its start"),
    (Beam(4, UNIT, PINS, [Force(1, radial=1)]), "a beam has no direction 'radial'"),
    (Beam(4, UNIT, PINS, [Force(1, y=math.nan)]), "load at x = 1 is not finite"),
    (Beam(4, UNIT, PINS, [Distributed(y=lambda s: np.where(s > 3, np.inf, 1))]), "finite at s = 3"),
    (Beam(4, UNIT, PINS, [Strain(1e-3)]), "from x = 0 to x = 4 cannot take this strain"),
    (Beam(4, UNIT, [*PINS, Support(4, settle={"y": 1})]), "supports at x = 4 conflict"),
    (Beam(4, UNIT, [*PINS, Support(1, springs={"y": -1})]), "must not be negative"),
    (Beam(4, Section(1e-200, 1e-200), PINS), "beyond the range"),
    (Beam(4, Section(0, 1), PINS), "E must be positive"),
    (Beam(4, Section(1, lambda s: 3 - s), PINS), "I must be positive and finite, but is"),
    (Ring(1, UNIT, None, CLAMP, [Distributed(0, 7, y=1)]), "more than once round"),
    (fe.Frame(PORTAL, UNIT, HELD, [fe.NodeLoad(9, x=1)]), "node 9"),
    (fe.Frame(PORTAL, [UNIT, UNIT], HELD), "section_of"),
]


@pytest.mark.parametrize(("model", "words"), MECHANISMS)
def test_mechanism_is_named(model, words):
    with pytest.raises(fe.MechanismError, match=re.escape(words)):
        fe.solve(model)


@pytest.mark.parametrize(("model", "words"), BAD_MODELS)
def test_bad_model_is_explained(model, words):
    with pytest.raises(fe.ModelError, match=re.escape(words)):
        fe.solve(model)


@pytest.mark.parametrize(
    ("section", "theory", "words"),
    [
        (UNIT, "timoshenko", "needs the section's G"),
        (UNIT, "winkler", "needs the section's A"),
        (Section(1, 1, 1), "winkler", "shape"),
        (Section(1, 1, 1, shape=fe.Shape("round", 2)), "winkler", "centre of curvature"),
        (UNIT, "kirchhoff", "unknown theory"),
    ],
)
def test_theory_says_what_it_lacks(section, theory, words):
    with pytest.raises(fe.ModelError, match=words):
        fe.solve(Ring(1, section), theory)


def test_bad_questions():
    solution = fe.solve(Beam(4, UNIT, PINS))
    with pytest.raises(fe.ModelError, match="no support at 2"):
        solution.reaction(2, "y")
    with pytest.raises(fe.ModelError, match="off the member"):
        solution.field("moment")(4.1)
    with pytest.raises(fe.ModelError, match="off the member"):
        solution.field("moment").sample([1, -1])
    with pytest.raises(fe.ModelError, match="unknown field 'radial'"):
        solution.field("radial")


def test_a_long_train_of_levers_is_no_mechanism():
    """Each span hangs on the one before through a lever of ten to one."""
    supports = [Support.fixed(0), *(Support.roller(at + 0.1) for at in range(1, 30))]
    beam = Beam(30, UNIT, supports, [Force(0.5, y=-1)], hinges=range(1, 30))
    assert fe.solve(beam).reaction(0, "rotation") == pytest.approx(0.5)
