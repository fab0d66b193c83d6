"""Each slip in a case file gives one message, which names its place, its cause and the mend."""

import pytest

from verify.case import parse_case
from verify.errors import CaseError

BEAM = """theory = "euler-bernoulli"
[parameters]
P = "2 kN"
L = "1.2 m"
a = { value = "0.4 m", range = ["0.05*L", "0.95*L"] }
b = "L - a"
I = "1.2e5 mm^4"
[beam]
length = "L"
E = "206 GPa"
I = "I"
supports = [{ at = 0, type = "pin" }, { at = "L", type = "roller" }]
loads = [{ type = "force", at = "a", y = "-P" }]
[[claims]]
name = "peak"
quantity = "moment(a)"
formula = "P*a*b/L"
"""
RING = """[parameters]
phi = "30 deg"
k = 0.5
[ring]
radius = 5
span = "180 deg"
E = 1
I = 1
supports = [{ at = 0, type = "fixed" }]
loads = [{ type = "force", at = "phi", radial = "sin(k)" }]
[[claims]]
quantity = "radial(phi)"
formula = "1"
"""
FORCE = '{ type = "force", at = "a", y = "-P" }'
INERTIA = 'I = "I"'
NAME = 'name = "peak"'


def problems(text, **options):
    with pytest.raises(CaseError) as caught:
        parse_case(text, "shaft.toml", **options)
    assert all(problem.startswith("shaft.toml: ") for problem in caught.value.problems)
    return [problem.removeprefix("shaft.toml: ") for problem in caught.value.problems]


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def load(keys):
    return FORCE, f"{{ {keys} }}"


def body(keys):
    return INERTIA, f"{INERTIA}\n{keys}"


def shape(keys):
    return INERTIA, f"section = {{ shape = {keys} }}"


def claim(keys):
    return NAME, f"{NAME}\n{keys}"


BEAM_SLIPS = [
    # Typing
    (('"2 kN"', "2 kN"), "line 3", 'write "2 kN"'),
    (('"2 kN"', "“2 kN”"), "line 3", "curly quotes"),
    (('"0.05*L"', "0.05*L"), "line 5", 'write "0.05*L"'),
    (('"2 kN"', '"2 kN'), "line 3", "closing quote"),
    (('P = "2 kN"', 'P = "2 kN"\nP = 3'), "line 4", "given twice"),
    # Keys
    (("length", "lenght"), "beam.lenght", 'did you mean "length"'),
    (("[beam]", "[baem]"), "baem", 'did you mean "beam"'),
    (('type = "force"', 'tpye = "force"'), "beam.loads[#1].tpye", 'did you mean "type"'),
    (('"force"', '"forse"'), "beam.loads[#1].type", 'did you mean "force"'),
    (('"pin"', '"pim"'), "beam.supports[#1].type", 'did you mean "pin"'),
    (("euler-bernoulli", "timoshenco"), "theory", 'did you mean "timoshenko"'),
    (body('e = "1 GPa"'), "beam.e", "given twice"),
    (('length = "L"', ""), "beam", '"length" is missing'),
    ((INERTIA, 'segments = [{ E = "1 GPa" }]'), "beam", '"I" is missing'),
    (("[parameters]", ""), "P, L, a, b, I", "[parameters]"),
    (("[[claims]]", ""), "beam", "[[claims]]"),
    (body('title = "x"'), "beam.title", "before the first [table]"),
    (("[[claims]]", "[ring]\n[[claims]]"), "a case has one body", "[beam] and [ring]"),
    (("theory", "format = 2\ntheory"), "format", "update bendcheck"),
    (("range =", 'fixed = "yes", range ='), "parameters.a.fixed", "boolean"),
    # Values
    (('"2 kN"', '"1,500 N"'), "parameters.P", "1500"),
    (('"2 kN"', '"200 kg"'), "beam.loads[#1].y", "kgf"),
    (('"2 kN"', '"2 m"'), "beam.loads[#1].y", "should be a force"),
    (('"1.2 m"', "1200"), "beam.length", "parameters.L"),
    (('"0.4 m"', "400"), "beam.loads[#1].at", "parameters.a"),
    (('"206 GPa"', "206000"), "beam.E", "bare number"),
    (('"0.95*L"', "900"), "parameters.a.range", "bare number"),
    (('"L - a"', '"L - P"'), "parameters.b", "cannot be added"),
    (('"L - a"', '"L - c"\nc = "2*b"'), "parameters.b", "b needs c needs b"),
    (('"1.2 m"', '"3*a"'), "parameters.L", "a range counts"),
    (('"2 kN"', '"9^9^9^9"'), "parameters.P", ""),
    (('"2 kN"', "true"), "parameters.P", "not true"),
    (('"2 kN"', "nan"), "parameters.P", "finite"),
    (('"-P"', '"-Q"'), "beam.loads[#1].y", "unknown name 'Q'"),
    (('at = "a"', 'at = "s"'), "beam.loads[#1].at", "position along"),
    (("theory", 'units = { force = "mm" }\ntheory'), "units.force", "should be a force"),
    # Geometry and properties
    (('at = "a"', 'at = "2*L"'), "beam.loads[#1].at", "2400 mm is off the beam"),
    (("at = 0", 'at = "-1 mm"'), "beam.supports[#1].at", "off the beam"),
    (('length = "L"', 'length = "-L"'), "beam.length", "must be positive"),
    (body('hinges = ["2 m"]'), "beam.hinges[#1]", "off the beam"),
    ((INERTIA, 'I = 0\nsegments = [{ to = "a", E = "1 GPa" }]'), "beam.I", "must be positive"),
    ((INERTIA, 'I = "I*(1 - s/L)"'), "beam.I", "at s = 1200 mm"),
    ((INERTIA, 'I = "I*(1/3 - s/L)^2"'), "beam.I", "at s = 400"),
    ((INERTIA, 'I = "I*sqrt(1/2 - s/L)"'), "beam.I", "along the member"),
    (body('segments = [{ to = "a", I = "-I" }]'), "beam.segments[#1].I", "must be positive"),
    (body('segments = [{ to = "a" }]'), "beam.segments[#1]", "changes nothing"),
    (body("nu = 0.7"), "beam.nu", "at most 0.5"),
    (body('foundation = "-1 MPa"'), "beam.foundation", "cannot be negative"),
    (body('section = { shape = "circle", diameter = "a" }'), "beam.I", "keep one"),
    (shape('"rectangle", width = "a", depth = "-a"'), "beam.section.depth", "must be positive"),
    (shape('"tube", diameter = "a", wall = "0.6*a"'), "beam.section.wall", "half the diameter"),
    (shape('"tube", diameter = "a", wall = 0'), "beam.section.wall", "must be positive"),
    (shape('"tube", diameter = "a"'), "beam.section", '"wall" is missing'),
    # Supports and loads
    ((', type = "pin"', ""), "beam.supports[#1]", "holds nothing"),
    (('"pin"', '"pin", fix = ["x"]'), "beam.supports[#1]", "keep one"),
    (('type = "pin"', 'fix = ["radial"]'), "beam.supports[#1].fix[#1]", "x, y, rotation"),
    (('type = "pin"', 'springs = { y = "-1 N/mm" }'), "beam.supports[#1].springs.y", "negative"),
    (load('type = "force", at = "a"'), "beam.loads[#1]", "has no size"),
    (load('type = "force", at = "a", radial = "P"'), "beam.loads[#1].radial", "use x or y"),
    (load('type = "distributed", from = "L", to = "a", y = "P/L"'), "beam.loads[#1]", "backwards"),
    (load('type = "distributed", y = [0, 0, 0]'), "beam.loads[#1].y", "3 entries"),
    (load('type = "distributed", y = "P"'), "beam.loads[#1].y", "force per length"),
    (
        (f"{FORCE}]", '{ type = "couple", at = "a", value = "P*L" }]\nhinges = ["a"]'),
        "beam.loads[#1]",
        'side = "left"',
    ),
    (
        ('"roller" }]', '"roller" }, { at = "a", type = "fixed" }]\nhinges = ["a"]'),
        "beam.supports[#3]",
        "rotation at the hinge",
    ),
    # Claims
    (("moment(a)", "moment(2*L)"), "claims[#1].quantity", "off the beam"),
    (("moment(a)", "reaction(a)"), "claims[#1].quantity", "supports are at 0 mm, 1200 mm"),
    (("moment(a)", "stress(a)"), "claims[#1].quantity", "give a shape"),
    (("moment(a)", "max(reaction)"), "claims[#1].quantity", "not a field"),
    (("moment(a)", "moment(a, 'up')"), "claims[#1].quantity", '"left" or "right"'),
    (("moment(a)", "moment(400)"), "claims[#1].quantity", "unit"),
    (('"P*a*b/L"', '"P*a*c/L"'), "claims[#1].formula", "unknown name 'c'"),
    (('"P*a*b/L"', "5.3e5"), "claims[#1].formula", "bare number"),
    (claim("tolerance = 5"), "claims[#1].tolerance", "0.05"),
    (claim('expect = "right"'), "claims[#1].expect", "exact"),
    (claim('unit = "kN"'), "claims[#1].unit", "the quantity is a moment"),
    (claim('min_over = "L"'), "claims[#1].min_over", "needs a range"),
    (claim("set = { a = 0.5 }"), "claims[#1].set.a", "give it a unit"),
    (claim('theory = "winkler"'), "claims[#1]", "needs the area"),
    (
        claim(f'quantity = "moment(0)"\nformula = 0\n[[claims]]\n{NAME}'),
        "claims[#2].name",
        "already the name of claims[#1]",
    ),
]
RING_SLIPS = [
    (('"180 deg"', "180"), "ring.span", '"180 deg"'),
    (('"180 deg"', '"400 deg"'), "ring.span", "more than a full turn"),
    (('"30 deg"', "30"), "ring.loads[#1].at", '"30 deg"'),
    (("k = 0.5", "k = 30"), "ring.loads[#1].radial", "k is an angle in sin()"),
    (("radial(phi)", "radial(90)"), "claims[#1].quantity", "90 deg"),
    (("radial(phi)", "radial(180*k)"), "claims[#1].quantity", '"90 deg"'),
    (('at = "phi"', 'at = "200 deg"'), "ring.loads[#1].at", "off the ring"),
    (("radius = 5", 'radius = "5 deg"'), "ring.radius", "is an angle"),
    (("I = 1", 'section = { shape = "circle", diameter = 10 }'), "ring", "reaches the centre"),
    (('formula = "1"', 'formula = "1 mm"'), "claims[#1].formula", "bare numbers"),
    (("[parameters]", 'units = { force = "kN" }\n[parameters]'), "units", "not converted"),
]


@pytest.mark.parametrize(
    ("text", "change", "place", "cause"),
    [pytest.param(BEAM, *slip, id=slip[0][1][-40:]) for slip in BEAM_SLIPS]
    + [pytest.param(RING, *slip, id=f"ring {slip[0][1][-40:]}") for slip in RING_SLIPS],
)
def test_one_slip_gives_one_message(text, change, place, cause):
    (problem,) = problems(changed(text, *change))
    assert problem.startswith(place)
    assert cause in problem


def test_slips_of_every_kind_come_at_once():
    text = BEAM
    for change in [
        ('"1.2e5 mm^4"', "1.2e5 mm^4"),
        ("length", "lenght"),
        ('"206 GPa"', '"206 kN"'),
        ('at = "a"', 'at = "2*L"'),
        ('"P*a*b/L"', '"P*a*/L"'),
    ]:
        text = changed(text, *change)
    places = {problem.partition(":")[0] for problem in problems(text)}
    assert places == {"line 7", "beam.lenght", "beam.E", "beam.loads[#1].at", "claims[#1].formula"}


def test_one_unit_in_the_body_makes_the_other_numbers_bare():
    assert problems('[beam]\nlength = 2\nE = 0.0\nI = "1 mm^4"')[0].startswith("beam.length")


def test_a_parameter_named_s_is_refused_only_where_it_could_be_the_position():
    text = changed(BEAM, "[parameters]", '[parameters]\ns = "1 m"')
    parse_case(changed(text, 'at = "a"', 'at = "s"'))
    (problem,) = problems(changed(text, *load('type = "distributed", y = "-P/s"')))
    assert "another name" in problem


def test_poissons_ratio_is_never_assumed():
    (problem,) = problems(changed(BEAM, *body('A = "1 cm^2"')), theory="timoshenko")
    assert 'give "nu" or "G"' in problem


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"a": "0.5"}, 'give it a unit, as in "0.5 mm"'),
        ({"a": 0.5}, "bare number"),
        ({"a": "2 kN"}, "the parameter is a length"),
        ({"p": "1 kN"}, 'did you mean "P"'),
    ],
)
def test_bad_overrides(overrides, cause):
    (problem,) = problems(BEAM, overrides=overrides)
    assert problem.startswith("--set")
    assert cause in problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("#" * 1_000_001, "1 MB"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("a" + ".a" * 5000 + " = 1", "nested too deeply"),
        ("[parameters]\n" + "".join(f"p{n} = 1\n" for n in range(1001)), "limit is 1000"),
        (changed(BEAM, *body(f"hinges = {[0] * 2001}")), "limit is 2000"),
    ],
    ids=["file", "lists", "keys", "parameters", "entries"],
)
def test_limits(text, cause):
    (problem,) = problems(text)
    assert cause in problem


def test_endless_slips_are_not_all_listed():
    assert len(problems("".join(f"p{n} = 2 kN\n" for n in range(5000)))) == 200


def test_a_quantity_asked_for_later_is_checked_too():
    with pytest.raises(CaseError, match=r'quantity "slope\(2 m\)": 2000 mm is off the beam'):
        parse_case(BEAM).quantity("slope(2 m)")
