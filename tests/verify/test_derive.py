"""Closed forms: as a person writes them, valid as claims, and honest about where they hold."""

import math
from dataclasses import replace

import pytest

import verify
from verify.api import CATALOGUE
from verify.deriving import exact_formulas, referee

PARAMETERS = {"P": '"2 kN"', "w": '"3 N/mm"', "L": '"2 m"', "E": '"200 GPa"', "I": '"1e6 mm^4"'}
SIMPLE = '{ at = 0, type = "pin" }, { at = "L", type = "roller" }'
WALL = '{ at = 0, type = "fixed" }'
UNIFORM = '{ type = "distributed", y = "-w" }'
ANYWHERE = '{ value = "1 m", range = ["0.05*L", "0.95*L"] }'


def force(at, value="P"):
    return f'{{ type = "force", at = "{at}", y = "-{value}" }}'


def beam(supports, loads, more="", length="L", **parameters):
    listed = "\n".join(f"{name} = {value}" for name, value in (PARAMETERS | parameters).items())
    return verify.parse_case(
        f'[parameters]\n{listed}\n[beam]\nlength = "{length}"\nE = "E"\nI = "I"\n'
        f"supports = [{supports}]\nloads = [{loads}]\n{more}"
    )


def derived(case, quantity, **options):
    return verify.derive(case, quantity, time_limit=120, **options).results[0]


def verdict(case, quantity, formula):
    return verify.check(case, quantity=quantity, formula=formula, time_limit=0).claims[0].verdict


@pytest.mark.parametrize(
    ("name", "quantity", "formula"),
    [
        ("shim-example-1", "deflection(L)", "-41*w*L^4/(384*E*I)"),
        ("shim-example-1", "moment(0)", "-3*w*L^2/8"),
        ("shim-example-2", "reaction(0)", "5*w*L/8"),
        ("shim-example-2", "moment(0)", "-w*L^2/8"),
        ("shim-example-3", "reaction(0)", "P*b^2*(L + 2*a)/L^3"),
        ("shim-example-3", "moment(0)", "-P*a*b^2/L^2"),
        ("shim-example-3", "moment(L)", "-P*a^2*b/L^2"),
        ("shim-example-4", "reaction(L)", "7*w0*L/20"),
        ("shim-example-4", "moment(0)", "-w0*L^2/30"),
        ("shim-example-5", "reaction(0)", "2*w*L/5"),
        ("shim-example-5", "reaction(L)", "11*w*L/10"),
        ("shim-example-6", "moment(0)", "-920 kgf*m"),
        ("shim-example-8", "reaction(0)", "6*P*c*a*b/L^3"),
        ("shim-example-8", "moment(L)", "P*c*a*(2*L - 3*a)/L^2"),
        ("spline-row-7", "max_abs(deflection)", "sqrt(3)*Mo*l^2/(216*E*I)"),
        ("pinched-ring", "-radial(90 deg) - radial(270 deg)", "(pi/4 - 2/pi)*P*R^3/(E*I)"),
        ("pinched-ring", "moment(0)", "(1/2 - 1/pi)*P*R"),
    ],
)
def test_published_results_come_out_as_a_person_writes_them(name, quantity, formula):
    found = derived(CATALOGUE / f"{name}.toml", quantity)
    assert (found.formula, found.conditions, found.complete) == (formula, (), True)
    assert found.value == pytest.approx(found.fe, rel=1e-7)


def test_each_kind_of_deformation_gets_its_own_term(examples):
    found = derived(examples / "ring.toml", "-radial(90 deg) - radial(270 deg)")
    assert found.formula == "(pi/4 - 2/pi)*P*R^3/(E*I) + pi*P*R/(4*E*h*w)"
    assert found.fe_points == 3


def test_an_ordering_is_stated_where_it_matters_and_only_there():
    case = beam(SIMPLE, f"{force('a')}, {force('c', 'w*L')}", a='"0.3 m"', c='"1.5 m"')
    assert derived(case, "deflection(a)").conditions == ("a < c",)
    assert derived(case, "deflection(L/2)").conditions == ("a < L/2", "c > L/2")
    assert derived(case, "slope(0)").conditions == ()
    case = case.changed(overrides={"c": "0.6 m"})
    assert derived(case, "moment(L - a)").conditions == ("a < L/2", "a + c < L")


@pytest.mark.parametrize("quantity", ["deflection(L/2)", "shear(L/2)", "max_abs(deflection)"])
def test_branches_are_joined_into_a_formula_for_the_whole_range(quantity):
    case = beam(SIMPLE, force("a"), a=ANYWHERE, b='"L - a"')
    found = derived(case, quantity)
    assert len(found.branches) == 2
    assert verdict(case, quantity, found.formula) == "exact"
    assert verdict(case, quantity, found.branches[0].formula) == "wrong"


def test_a_range_through_zero_keeps_its_sign_in_view():
    case = beam(WALL, force("L"), P='{ value = "1 kN", range = ["-2 kN", "2 kN"] }')
    assert derived(case, "max_abs(moment)").formula == "abs(P*L)"
    assert derived(case, "moment(0)").formula == "-P*L"


def test_an_extreme_that_moves_elsewhere_is_said_to():
    case = beam(SIMPLE, UNIFORM, length="L + c", c='"0.4 m"')
    (note,) = derived(case, "max_abs(moment)").notes
    assert "not everywhere" in note


def test_literals_keep_their_units():
    case = verify.parse_case("""
        [parameters]
        P = "1 kN"
        a = "0.3 m"
        [beam]
        length = "2 m"
        E = "206 GPa"
        I = "1.2e5 mm^4"
        supports = [{ at = 0, type = "pin" }, { at = "2 m", type = "roller" }]
        loads = [{ type = "force", at = "a", y = "-P" }, { type = "distributed", y = "-6 kgf/m" }]
    """)
    assert derived(case, "reaction(2 m)").formula == "P*a/(2 m) + 6 kgf"
    found = derived(case, "deflection(a)")
    assert "206 GPa" in found.formula
    assert verdict(case, "deflection(a)", found.formula) == "exact"


def test_every_name_is_the_users_own():
    case = verify.parse_case("""
        [parameters]
        "하중" = 3
        "ℓ" = 2
        l = 5
        lambda = 0.25
        N = 7
        S = 11
        [beam]
        length = "ℓ"
        E = "N"
        I = "S*l"
        supports = [{ at = 0, type = "fixed" }]
        loads = [{ type = "force", at = "lambda*ℓ", y = "하중" }]
    """)
    found = derived(case, "slope(ℓ)")
    assert found.formula == "하중*ℓ^2*lambda^2/(2*N*l*S)"
    assert r"\lambda" in found.latex
    namespace = {}
    exec(found.function, namespace)
    assert namespace["formula"](3, 2, 5, 0.25, 7, 11) == pytest.approx(0.75 / 770)


def test_python_of_a_joined_formula_runs():
    found = derived(beam(SIMPLE, force("a"), a=ANYWHERE), "moment(L/2)")
    for a, expected in ((0.5, 0.75), (1.8, 0.3)):
        assert eval(found.python, {"P": 3, "L": 2, "a": a}) == pytest.approx(expected)


def test_root_of_a_cubic_becomes_a_decimal():
    case = beam(SIMPLE, '{ type = "distributed", to = "L/2", y = "-w" }')
    found = derived(case, "max_abs(deflection)")
    assert found.formula.startswith("0.006563")
    assert verdict(case, "max_abs(deflection)", found.formula) == "exact"


def test_a_model_that_is_sound_only_at_its_values_says_so():
    found = derived(beam(SIMPLE, UNIFORM, 'foundation = "k"', k=0), "deflection(L/2)")
    assert (found.formula, found.conditions) == ("-5*w*L^4/(384*E*I)", ("k = 0",))


def test_thick_ring_formula_is_valid_as_a_claim(examples):
    case = verify.load_case(examples / "ring.toml", theory="winkler")
    assert verdict(case, "moment(0)", derived(case, "moment(0)").formula) == "exact"


def test_beam_steps_follow_shim():
    steps = derived(CATALOGUE / "shim-example-2.toml", "reaction(L)", steps=True).steps
    lines = [line.text for step in steps for line in step.lines]
    assert "q(x) = -M_A*<x>^-2 + R_A*<x>^-1 - w*<x>^0 + R_B*<x - L>^-1" in lines
    assert "M(x) = -M_A*<x>^0 + R_A*<x>^1 - w/2*<x>^2 + R_B*<x - L>^1" in lines
    assert "R_A + R_B - w*L = 0" in lines
    assert {"R_A = 5*w*L/8", "R_B = 3*w*L/8", "M_A = w*L^2/8"} <= set(lines)
    assert "E*I*y(x) = -w*L^2/16*<x>^2 + 5*w*L/48*<x>^3 - w/24*<x>^4" in lines


def test_ring_steps_give_the_redundants():
    steps = derived(CATALOGUE / "pinched-ring.toml", "moment(0)", steps=True).steps
    lines = {line.text for step in steps for line in step.lines}
    assert {"N_0 = -P/2", "M_0 = (1/2 - 1/pi)*P*R"} <= lines


def test_a_formula_that_fe_contradicts_is_withheld(monkeypatch):
    honest = referee.answer

    def skewed(*arguments):
        answers = honest(*arguments)
        (one,) = answers.each
        return replace(
            answers, each=(replace(one, fe=replace(one.fe, value=one.fe.value * 1.001)),)
        )

    monkeypatch.setattr(referee, "answer", skewed)
    found = derived(beam(WALL, force("L")), "deflection(L)")
    assert found.formula is None
    assert "disagrees with FE" in found.reason


def test_a_batch_gives_none_for_what_it_cannot_derive():
    plain, bedded = beam(WALL, force("L")), beam(SIMPLE, UNIFORM, 'foundation = "2 MPa"')
    questions = [(case, case.quantity("deflection(L)")) for case in (bedded, plain, plain)]
    assert exact_formulas(questions, math.inf) == [None, *["-P*L^3/(3*E*I)"] * 2]


def test_check_offers_the_formula_and_keeps_its_verdict_without_it():
    def judged(time_limit):
        asked = {"quantity": "-deflection(L)", "formula": lambda P, L, E, I: P * L**3 / (2 * E * I)}
        (claim,) = verify.check(beam(WALL, force("L")), **asked, time_limit=time_limit).claims
        return claim.verdict, claim.exact_formula

    assert judged(120) == ("wrong", "P*L^3/(3*E*I)")
    assert judged(1e-9) == ("wrong", None)


def test_command_in_each_format(bendcheck, examples):
    command = ("derive", examples / "beam.toml", "--ask", "-deflection(a)", "--time-limit", 120)
    assert "-deflection(a) = P*a^2*b^2/(3*E*I*L)" in bendcheck(*command).out
    latex = bendcheck(*command, "--format", "latex", "--steps").out
    assert r"\[ \frac{P {a}^{2} {b}^{2}}{3 E I L} \]" in latex
    assert r"\langle x - a \rangle_{-1}" in latex
    namespace = {}
    exec(bendcheck(*command, "--format", "python", "--steps").out, namespace)
    assert namespace["formula"](P=3, L=4, a=1, b=3, E=1, I=1) == 2.25
    (result,) = bendcheck(*command, "--set", "a=L/2", "--json").json["results"]
    assert (result["formula"], result["unit"]) == ("P*L^3/(48*E*I)", "mm")
    assert result["conditions"] == ["a = L/2"]


def test_command_says_why_there_is_no_formula(bendcheck, examples):
    late = bendcheck("derive", examples / "beam.toml", "--time-limit", "1e-9")
    assert late.status == 1
    assert "none was found in 1e-09 s" in late.out
    for options, words in (
        (("--theory", "plane-stress"), "FE alone"),
        (("--time-limit", "0"), "time limit"),
        (("--ask", "reaction(0)"), "support"),
    ):
        refused = bendcheck("derive", examples / "ring.toml", *options)
        assert refused.status == 2
        assert words in refused.err


def test_a_redundant_spring_gives_one_fraction_for_each_load():
    case = beam(WALL + ', { at = "L", springs = { y = "k" } }', UNIFORM, k='"100 N/mm"')
    assert derived(case, "reaction(0)").formula == "w*L*(5*k*L^3 + 24*E*I)/(8*(k*L^3 + 3*E*I))"


def test_mixed_units_of_force_give_a_decimal():
    loads = f"{force('L', '5 kN')}, {force('L', '600 kgf')}"
    assert derived(beam(WALL, loads), "reaction(0)").formula == "10.88399 kN"


def test_an_arch_in_single_angles_though_pi_is_typed_as_a_decimal():
    case = verify.parse_case(
        f"""
        parameters = {{ P = 1, phi = 0.5 }}
        [ring]
        radius = 1
        span = {math.pi}
        E = 1
        I = 1
        supports = [{{ at = 0, type = "pin" }}, {{ at = {math.pi}, type = "pin" }}]
        loads = [{force("phi")}]
        """
    )
    assert derived(case, "-reaction_x(0)").formula == "P*sin(phi)^2/pi"
    crowned = verify.parse_case(case.text.replace('at = "phi"', 'at = "pi/2"'))
    assert derived(crowned, "max(moment)").formula == "(sqrt(4 + pi^2)/(2*pi) - 1/2)*P"


def test_a_jump_at_the_end_of_a_range_withholds_no_formula():
    case = beam(SIMPLE, force("a"), a='{ value = "1 m", range = [0, "L"] }')
    found = derived(case, "shear(a)")
    assert (found.formula, found.complete) == ("-P*a/L", True)
