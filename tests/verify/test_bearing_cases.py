"""The `[bearing]` table: what it reads, what it refuses, and what its quantities give."""

import math

import pytest

import verify
from analytic.bearing import sharing
from fe.bearing import contact, newton

KEYS = {
    "type": '"ball"',
    "count": "9",
    "element_diameter": '"9.516 mm"',
    "inner_diameter": '"37.12 mm"',
    "outer_diameter": '"55.8 mm"',
    "inner_groove": '"5.2 mm"',
    "outer_groove": '"5.05 mm"',
    "clearance": "0",
    "E": '"21000 kgf/mm^2"',
    "nu": "0.3",
    "radial_load": '"900 N"',
}
ROLLER = {"type": '"roller"', "inner_groove": None, "outer_groove": None, "roller_length": '"9 mm"'}
RACE = 'radius = "29 mm", A = "57.5 mm^2", I = "40.1 mm^4"'


def text_of(ring=None, head="", **changes):
    keys = KEYS | changes | {"outer_ring": ring and f"{{ {RACE}, {ring} }}"}
    return f"{head}\n[bearing]\n" + "".join(f"{k} = {v}\n" for k, v in keys.items() if v)


def values(text, *asked):
    solved = verify.solve(verify.parse_case(text), asked)
    assert solved.ok
    return [value.analytic for value in solved.results]


@pytest.fixture
def run(bendcheck, tmp_path):
    def solve(text, ask="shift()"):
        (tmp_path / "case.toml").write_text(text, encoding="utf-8")
        return bendcheck("solve", tmp_path / "case.toml", "--ask", ask, "--json")

    return solve


def test_the_6206_shares_its_load_as_stribeck_says():
    asked = ("element_load(0)", "element_load(-1)", "element_load(4)", "loaded_elements()")
    peak = 438.52
    expected = [peak, peak * math.cos(math.radians(40)) ** 1.5, 0, 5]
    assert values(text_of(), *asked) == pytest.approx(expected, abs=0.01)


def test_the_contact_constant_of_the_6206_in_kgf():
    (constant,) = values(text_of(head='units = { force = "kgf" }'), "contact_constant()")
    assert constant == pytest.approx(26230, abs=0.5)


def test_the_contact_functions_fit_together():
    balance = 'pressure("outer")*2*pi*semi_major("outer")*semi_minor("outer")/(3*peak_load())'
    series = '(approach("inner") + approach("outer"))/shift()'
    tangent = 'contact_stiffness("inner", 1 kN)*approach("inner", 1 kN)/(1 kN)'
    power = "stiffness()*shift()/(900 N)"
    assert values(text_of(), balance, series, tangent, power) == pytest.approx([1, 1, 1.5, 1.5])


@pytest.mark.parametrize("speed", ['"1800 rpm"', '"30 Hz"', '"60*pi*(1 rad/s)"'])
def test_a_speed_may_be_in_any_unit(speed):
    (cage,) = values(text_of(speed=speed), 'frequency("Cage")')
    assert cage == pytest.approx(15 * (1 - 9.516 / 46.46))


@pytest.mark.parametrize(
    "housing",
    [
        'exposed_arc = "90 deg", arc_centre = "10 deg"',
        'foundation = "5 GPa"',
        'supports = [{ at = "50 deg", type = "pin" }, { at = "-50 deg", type = "roller" }]',
    ],
)
def test_every_housing_gives_two_answers_that_agree(housing):
    asked = ["peak_load()", "shift()", "lateral_shift()", "stiffness()", "radial(5 deg)"]
    asked += ["tangential(5 deg)", "max_abs(moment)"]
    case = verify.parse_case(text_of(housing, cage_angle='"7 deg"'), theory="timoshenko")
    for value in verify.solve(case, asked).results:
        assert value.fe == pytest.approx(value.analytic, rel=1e-7)
        assert value.doubt is None


def test_the_supports_carry_the_radial_load():
    housing = 'supports = [{ at = "50 deg", type = "pin" }, { at = "-50 deg", type = "pin" }]'
    (carried,) = values(text_of(housing), "reaction_x(50 deg) + reaction_x(-50 deg)")
    assert carried == pytest.approx(-900)


@pytest.mark.parametrize("ring", [None, 'exposed_arc = "40 deg"', 'foundation = "5 GPa"'])
def test_no_load_gives_zeros(ring):
    text = text_of(ring, radial_load="0", clearance='"10 µm"')
    assert values(text, "peak_load()", "shift()", "stiffness()", 'pressure("inner")') == [0] * 4


def test_the_printed_6206_is_a_preload_and_is_warned_of():
    solved = verify.solve(
        verify.parse_case(text_of(clearance=None, radial_load="0")), "peak_load()"
    )
    assert solved.results[0].analytic == pytest.approx(9.80665 * 26230 * 0.176**1.5, rel=1e-4)
    assert "-0.352 mm (a preload)" in solved.notes[0]
    assert "give `clearance`" in solved.warnings[0]
    assert not verify.solve(verify.parse_case(text_of()), "peak_load()").warnings


def test_a_rollers_approach_has_one_answer_and_says_so():
    solved = verify.solve(verify.parse_case(text_of(**ROLLER)), ['approach("inner")', "shift()"])
    approach, shift = solved.results
    assert approach.fe is None
    assert "Palmgren" in approach.doubt
    assert shift.fe == pytest.approx(2 * approach.analytic)
    assert "Palmgren" in solved.notes[0]


PRINTED_6208 = {
    "element_diameter": '"11.9 mm"',
    "inner_diameter": '"48.2 mm"',
    "outer_diameter": '"63.91 mm"',
    "inner_groove": '"6.031 mm"',
    "outer_groove": '"6.031 mm"',
}


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"outer_groove": '"4.7 mm"'}, ["outer_groove 4.7", "element_diameter 9.516"]),
        ({"count": "16"}, ["overlap", "count 16", "element_diameter 9.516"]),
        (PRINTED_6208, ["outer_diameter 63.91", "inner_diameter 48.2", "11.9", "-8.09"]),
        (PRINTED_6208 | {"clearance": None}, ["outer_diameter 63.91"]),
        ({"count": "8.5"}, ["bearing.count", "whole number"]),
        ({"count": "1"}, ["count is 1"]),
        ({"count": "1e9"}, ["bearing.count", "limit"]),
        ({"radial_load": '"-1 kN"'}, ["bearing.radial_load"]),
        ({"radial_load": '"74 kg"'}, ["kgf"]),
        ({"contact_angle": "15"}, ["15 deg"]),
        ({"inner_groove": None}, ['"inner_groove" is missing']),
        ({"roller_length": '"5 mm"'}, ["is for a roller bearing"]),
        ({"type": '"needle"', "nu": '"3 mm"'}, ["bearing.type", "bearing.nu"]),
        ({"head": 'theory = "plane-stress"'}, ["not for a bearing"]),
        ({"ring": 'E = "200 GPa"'}, ["needs one housing"]),
        ({"ring": 'exposed_arc = "40 deg", foundation = "1 GPa"'}, ["exposed_arc and foundation"]),
        ({"ring": 'exposed_arc = "400 deg"'}, ["exposed_arc", "400 deg"]),
        ({"ring": "foundation = 0"}, ["nothing holds the ring"]),
        ({"ring": 'supports = [{ at = 0, type = "pin" }]'}, ["free to move"]),
        ({"ring": 'foundation = "1 GPa"', "outer_diameter": '"60 mm"'}, ["inside its raceway"]),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(run, changes, named):
    result = run(text_of(**changes))
    assert (result.status, result.out) == (2, "")
    for words in named:
        assert words in result.err


@pytest.mark.parametrize(
    ("ask", "named"),
    [
        ("element_load(9)", "numbered from 0 to 8"),
        ("element_load(0.5)", "no element 0.5"),
        ('frequency("outer")', '"speed"'),
        ('frequency("outter")', 'did you mean "outer"'),
        ('pressure("middle")', "inner, outer"),
        ('approach("inner", -1 N)', "cannot pull"),
        ("radial(0)", "outer_ring"),
    ],
)
def test_a_question_with_no_answer_exits_2(run, ask, named):
    result = run(text_of(), ask)
    assert result.status == 2
    assert named in result.err


def test_a_solve_that_does_not_converge_gives_no_number(run, monkeypatch):
    monkeypatch.setattr(sharing, "MOST_STEPS", 1)
    monkeypatch.setattr(newton, "ITERATIONS", 1)
    result = run(text_of(clearance='"50 µm"'))
    (value,) = result.json["results"]
    assert (result.status, value["analytic"], value["fe"]) == (1, None, None)
    assert "did not converge" in value["doubt"]


def test_a_fault_in_one_solvers_contact_makes_a_claim_inconclusive(monkeypatch):
    case = verify.parse_case(text_of())
    claim = {"quantity": "shift()", "formula": "0.01427 mm", "time_limit": 0}
    assert verify.check(case, **claim).claims[0].verdict == "approximate"
    monkeypatch.setattr(contact, "_STEP", 0.5001)
    assert verify.check(case, **claim).claims[0].verdict == "inconclusive"


def test_a_count_is_sampled_at_whole_numbers():
    case = verify.parse_case(text_of(head="[parameters]\nZ = 9", count='"Z"', speed='"30 Hz"'))
    quantity = 'frequency("outer")/frequency("cage")'
    checked = verify.check(case, quantity=quantity, formula=lambda Z: round(Z), time_limit=0)
    assert checked.claims[0].verdict == "exact"
    assert (
        verify.check(case, quantity=quantity, formula="9 + 0*Z", time_limit=0).claims[0].verdict
        == "wrong"
    )
