"""What a sound case file is read as."""

import math
import pickle

import pytest

from verify.case import parse_case
from verify.case.member import Couple, Curvature, Distributed, Force, Strain, Varying
from verify.errors import CaseError
from verify.expressions import ANGLE, FORCE, FREQUENCY, LENGTH, MOMENT, NONE, PRECISE, STRESS

BEAM = """
title = "Simply supported"
[parameters]
b = "L - a"
P = "2 kN"
a = { value = "0.4 m", range = ["0.05*L", "0.95*L"] }
L = "1.2 m"
[beam]
length = "L"
E = "206 GPa"
I = "1.2e5 mm^4"
supports = [{ at = 0, type = "pin" }, { at = "L", type = "roller" }]
loads = [{ type = "force", at = "a", y = "-P" }]
[[claims]]
name = "sag"
quantity = "-deflection(a)"
formula = "P*a^2*b^2/(3*(206 GPa)*(1.2e5 mm^4)*L)"
"""


def nominal(text, **options):
    case = parse_case(text, **options)
    return case.numbers(case.values())


def bare_beam(keys, theory="euler-bernoulli"):
    return f'theory = "{theory}"\n[beam]\nlength = 10\nE = 200\n{keys}'


def test_values_are_in_newtons_and_millimetres():
    beam = nominal(BEAM)
    assert (beam.length, beam.section.E, beam.section.I) == (1200, 206000, 120000)
    assert beam.loads == (Force(400, 0, -2000, 0, 0),)
    assert [(one.at, one.fix) for one in beam.supports] == [(0, ("x", "y")), (1200, ("y",))]


def test_parameters_come_after_what_their_values_and_ranges_need():
    assert list(parse_case(BEAM).parameters) == ["P", "L", "a", "b"]


def test_parameters_that_are_not_chosen_follow_their_expressions():
    assert parse_case(BEAM).values({"L": 2000.0})["b"] == 1600


def test_values_in_high_precision():
    case = parse_case('[parameters]\nx = "1/3"\n' + bare_beam("I = 1").partition("\n")[2])
    assert str(case.values(arithmetic=PRECISE)["x"]).startswith("0.33333333333333")
    assert case.values(arithmetic=PRECISE)["x"] != 1 / 3


def test_a_sample_that_breaks_the_geometry_is_refused():
    case = parse_case(BEAM)
    with pytest.raises(CaseError, match="1500 mm is off the beam"):
        case.numbers(case.values({"a": 1500.0}))


def test_a_case_survives_pickling():
    case = pickle.loads(pickle.dumps(parse_case(BEAM)))
    assert case.numbers(case.values()) == nominal(BEAM)
    assert case.changed(overrides={"L": "2 m"}).values()["b"] == 1600


def test_changes_add_up_and_keep_ranges_and_claims():
    case = parse_case(BEAM, overrides={"a": "L/4"}).changed(overrides={"L": "2*L"})
    assert case.values()["a"] == 600
    assert case.parameters["a"].range is not None
    assert [claim.name for claim in case.claims] == ["sag"]


def test_a_range_may_name_its_own_parameter_and_run_downward():
    case = parse_case(BEAM.replace('["0.05*L", "0.95*L"]', '["2*a", "a/2"]'))
    assert [end.evaluate({}) for end in case.parameters["a"].range] == [200, 800]


def test_a_bare_zero_fits_anywhere_and_takes_the_dimension_of_its_place():
    text = BEAM.replace("at = 0", 'at = "c"').replace("[parameters]", "[parameters]\nc = 0")
    case = parse_case(text)
    assert case.parameters["c"].dimension == LENGTH
    assert case.dimension(case.formula("P*(L - c)")) == MOMENT
    assert nominal(text, overrides={"c": "0.1 m"}).supports[0].at == 100


def test_letter_case_counts_in_parameters_only():
    text = """
    THEORY = "Euler Bernoulli"
    [Parameters]
    p = 1
    P = { Value = 2, FIXED = true }
    [BEAM]
    Length = 3
    e = "p"
    i = "P"
    Supports = [{ AT = 0, Type = "Fixed", Springs = { Y = 4 } }]
    LOADS = [{ TYPE = "FORCE", At = 3, Y = 1 }]
    """
    beam = nominal(text)
    assert (beam.section.E, beam.section.I, beam.supports[0].springs) == (1, 2, {"y": 4})


@pytest.mark.parametrize(
    ("stated", "keys", "theory"),
    [
        ("", "I = 1", "inextensible"),
        ("", "I = 1\nA = 1", "euler-bernoulli"),
        ('theory = "euler-bernoulli"', "I = 1", "euler-bernoulli"),
    ],
)
def test_the_default_theory(stated, keys, theory):
    assert parse_case(f"{stated}\n[beam]\nlength = 1\nE = 1\n{keys}").theory == theory


# The shear factors are Cowper's for nu = 0.3: 0.886 for a circle, 0.531 for a thin tube.
@pytest.mark.parametrize(
    ("shape", "area", "inertia", "shear_factor"),
    [
        ('"rectangle", width = 2, depth = 3', 6, 4.5, 5 / 6),
        ('"circle", diameter = 2', math.pi, math.pi / 4, 0.886),
        ('"tube", diameter = 2, wall = 1', math.pi, math.pi / 4, 0.886),
        ('"tube", diameter = 2.001, wall = 0.001', 0.002 * math.pi, 0.001 * math.pi, 0.531),
    ],
)
def test_a_shape_gives_its_properties(shape, area, inertia, shear_factor):
    section = nominal(bare_beam(f"nu = 0.3\nsection = {{ shape = {shape} }}")).section
    assert pytest.approx((area, inertia, 200 / 2.6)) == (section.A, section.I, section.G)
    assert section.shear_area / area == pytest.approx(shear_factor, abs=5e-4)


@pytest.mark.parametrize("theory", ["winkler", "winkler-timoshenko", "plane-stress"])
def test_thick_theories_take_a_and_i_as_a_rectangle_and_say_so(theory):
    text = bare_beam("I = 4.5\nA = 6\nnu = 0.3", theory)
    shape = nominal(text).section.shape
    assert (shape.width, shape.depth) == pytest.approx((2, 3))
    assert any("rectangle that has this A and I" in note for note in parse_case(text).notes)


def test_a_missing_shear_area_is_assumed_aloud():
    text = bare_beam("I = 1\nA = 6\nnu = 0.3", "timoshenko")
    assert nominal(text).section.shear_area == 5
    assert "5A/6" in parse_case(text).notes[0]


def test_segments_are_completed_from_the_body():
    beam = nominal(
        bare_beam("""nu = 0.25
        section = { shape = "rectangle", width = 2, depth = 3 }
        segments = [
            { to = 2, E = 100 },
            { from = 2, to = 4, I = 7 },
            { from = 4, section = { shape = "rectangle", width = 1, depth = 6 } },
        ]""")
    )
    softer, stiffer, deeper = (segment.section for segment in beam.segments)
    assert [(one.start, one.end) for one in beam.segments] == [(0, 2), (2, 4), (4, 10)]
    assert (softer.G, softer.I, softer.shape.depth) == (40, 4.5, 3)
    assert (stiffer.I, stiffer.A, stiffer.shape) == (7, 6, None)
    assert (deeper.E, deeper.I) == (200, 18)


def test_a_taper_need_be_positive_only_where_it_applies():
    beam = nominal(bare_beam('I = "6 - s"\nsegments = [{ from = 5, I = "s - 4" }]'))
    assert isinstance(beam.section.I, Varying)
    assert list(beam.section.I([0, 5])) == [6, 1]


def test_every_type_of_load():
    beam = nominal(
        bare_beam("""I = 1
        hinges = [5]
        loads = [
            { type = "couple", at = 5, value = 2, side = "left" },
            { type = "distributed", from = 1, y = [0, -3], x = 1 },
            { type = "strain", value = 1e-3 },
            { type = "curvature", to = 4, value = 0.5 },
        ]""")
    )
    assert beam.loads == (
        Couple(5, 2, "left", side_stated=True),
        Distributed(1, None, 1, (0, -3), 0, 0),
        Strain(1e-3, None, None),
        Curvature(0.5, None, 4),
    )


def test_ring_supports_and_angles():
    ring = nominal("""[ring]
    radius = 2
    E = 1
    I = 1
    supports = [{ at = "90°", type = "roller" }, { at = "5*pi/2", type = "guided", angle = 0.5 }]
    loads = [{ type = "distributed", from = "350 deg", to = "10 deg", radial = "cos(s)" }]
    """)
    assert [one.fix for one in ring.supports] == [("radial",), ("tangential", "rotation")]
    assert [one.at for one in ring.supports] == pytest.approx([math.pi / 2, 2.5 * math.pi])


def test_a_span_of_a_full_turn_is_said_to_be_slit():
    assert "slit" in parse_case('[ring]\nradius = 1\nspan = "360 deg"\nE = 1\nI = 1').notes[0]


def test_a_position_a_rounding_error_past_the_end_is_on_the_beam():
    assert nominal(bare_beam('I = 1\nhinges = ["10*(1 + 1e-12)"]')).hinges


@pytest.mark.parametrize(
    ("dimension", "text", "factor"),
    [
        (FORCE, "kN", 1e3),
        (MOMENT, "kN·m", 1e6),
        (FORCE / LENGTH, "kN/m", 1),
        (STRESS, "MPa", 1),
        (ANGLE, "deg", math.pi / 180),
        (LENGTH * ANGLE, "m", 1e3),
        (MOMENT / ANGLE, "kN·m/deg", 1e6 * 180 / math.pi),
        (FREQUENCY, "Hz", 1),
        (NONE, "", 1),
    ],
)
def test_reporting_units(dimension, text, factor):
    units = 'units = { force = "kN", length = "m", angle = "deg", stress = "MPa" }'
    unit = parse_case(units + BEAM).unit(dimension)
    assert (unit.text, unit.factor) == (text, pytest.approx(factor))


def test_degrees_do_not_give_a_case_of_bare_numbers_units():
    case = parse_case('[ring]\nradius = 1\nspan = "90 deg"\nE = 1\nI = 1')
    assert not case.has_units
    assert case.quantity("moment(45 deg)").dimension == MOMENT
    assert (case.unit(MOMENT).text, case.unit(MOMENT).factor) == ("", 1)


def test_a_formula_of_the_wrong_dimension_is_no_input_error():
    claim = '[[claims]]\nquantity = "moment(a)"\nformula = "P + L"\ntolerance = "5 %"'
    second = parse_case(BEAM + claim).claims[1]
    assert (second.name, second.tolerance) == ("moment(a) = P + L", 0.05)


def test_a_claim_is_checked_under_its_own_settings():
    claim = '[[claims]]\nquantity = "moment(1.5 m)"\nformula = "0"\nset = { L = "2 m" }'
    assert parse_case(BEAM + claim).claims[1].set == {"L": "2 m"}


def test_parameters_that_only_describe_a_mesh_are_held(tmp_path):
    (tmp_path / "bar.inp").write_text("*NODE\n1, 0, 0\n2, 5, 0\n*ELEMENT, TYPE=B21\n1, 1, 2\n")
    text = '[parameters]\nL = 5\nh = 2\nI = "h^4/12"\n[frame]\nmesh = "bar.inp"\nE = 1\nI = "I"'
    case = parse_case(text, path=tmp_path / "bar.toml")
    assert [name for name, parameter in case.parameters.items() if parameter.fixed] == ["L"]


def test_the_plane_table():
    plane = parse_case(BEAM + '[plane]\nload_width = "1 cm"\nload_on = "Top"').plane
    assert (plane.load_width.evaluate({}), plane.load_on, plane.read_on) == (10, "inner", "mean")
