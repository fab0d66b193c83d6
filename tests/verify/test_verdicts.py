from dataclasses import replace

import pytest

import analytic
import fe
import verify

SAG = "P*a^2*b^2/(3*E*I*L)"


@pytest.fixture(scope="module")
def beam(examples):
    return verify.load_case(examples / "beam.toml")


def judged(case, formula, quantity="-deflection(a)", **options):
    return verify.check(case, quantity=quantity, formula=formula, time_limit=0, **options).claims[0]


def edited(case, old, new):
    assert old in case.text
    return verify.parse_case(case.text.replace(old, new))


def test_exact(beam):
    claim = judged(beam, SAG)
    by_hand = 2000 * 1200**3 / (48 * 206e3 * 1.2e5)
    assert (claim.verdict, claim.unit, claim.ok) == ("exact", "mm", True)
    assert (claim.claimed, claim.analytic, claim.fe) == pytest.approx([by_hand] * 3, rel=1e-12)
    assert claim.samples > 12


@pytest.mark.parametrize(
    ("factor", "verdict"), [(1 + 1e-9, "approximate"), (1.009, "approximate"), (1.011, "wrong")]
)
def test_the_edges_of_the_verdicts(beam, factor, verdict):
    claim = judged(beam, f"{factor!r}*{SAG}")
    assert claim.verdict == verdict
    assert claim.worst_error == pytest.approx(factor - 1, rel=1e-5)


def test_right_only_at_the_nominal_point_is_wrong(beam):
    claim = judged(beam, "P*L^3/(48*E*I)")
    assert claim.verdict == "wrong"
    assert claim.claimed == pytest.approx(claim.analytic)
    assert claim.worst_error == pytest.approx(1 / (16 * 0.05**2 * 0.95**2) - 1)
    # 16 t²(1 - t)² = 1/1.01 at t = 1/2 ± 0.035223.
    assert "a from 557.7 mm to 642.3 mm" in claim.holds


def test_a_length_of_one_hides_no_power():
    case = verify.parse_case(
        """
        parameters = { P = 1, L = 1, EI = 1 }
        [beam]
        length = "L"
        E = "EI"
        I = 1
        supports = [{ at = 0, type = "fixed" }]
        loads = [{ type = "force", at = "L", y = "P" }]
        """
    )
    assert judged(case, "P*L^2/(3*EI)", "deflection(L)").verdict == "wrong"
    assert judged(case, "P*L^3/(3*EI)", "deflection(L)").verdict == "exact"
    assert judged(case, "1/3", "deflection(L)").samples == 1


def test_a_failure_in_one_corner_is_found(beam):
    # 1.08 % where three parameters are all at an end together, and less anywhere else.
    drift = "0.018*(P/(2 kN) + E/(206 GPa) + I/(1.2e5 mm^4) - 3)"
    assert judged(beam, f"{SAG}*(1 + {drift})").verdict == "wrong"


def test_wrong_dimension_is_wrong_even_where_the_number_is_right(beam):
    claim = judged(beam, f"{SAG}/(1 mm)")
    assert claim.verdict == "wrong"
    assert "dimension" in claim.reason


def test_errors_at_a_zero_are_relative_to_the_natural_scale(beam):
    assert judged(beam, "0*P*L", "moment(L)").verdict == "exact"
    assert judged(beam, "P*a*b/L/1000", "moment(L)").worst_error == pytest.approx(1e-3)
    assert judged(beam, "P*L", "moment(L)").verdict == "wrong"
    assert judged(beam, "P*a*b*(a - b)/(3*E*I*L)", "slope(a)").verdict == "exact"


def test_a_small_value_is_not_taken_for_a_zero(beam):
    assert judged(beam, "2e-6*P*b", "moment(1e-6*L)").verdict == "wrong"


def test_a_formula_without_a_value_is_wrong_but_a_removable_gap_is_not(beam):
    assert "no value" in judged(beam, f"{SAG}*sqrt(a/L - 0.2)/sqrt(a/L - 0.2)").reason
    assert judged(beam, f"{SAG}*(a - b)/(a - b)").verdict == "exact"


def test_samples_that_break_the_geometry_are_dropped_and_counted(beam):
    claim = judged(edited(beam, '"0.95*L"', '"1.5*L"'), SAG)
    assert claim.verdict == "exact"
    assert claim.dropped > 0
    assert claim.samples > 12


def test_a_fixed_parameter_stays(beam):
    case = edited(beam, 'P = "2 kN"', 'P = { value = "2 kN", fixed = true }')
    assert judged(case, "(2 kN)*a*b/L", "moment(a)").verdict == "exact"
    assert judged(beam, "(2 kN)*a*b/L", "moment(a)").verdict == "wrong"


def test_extremes_and_their_places(beam):
    case = edited(beam, '"0.05*L"', '"0.5*L"')
    assert judged(case, "sqrt((L^2 - b^2)/3)", "argmin(deflection)").verdict == "exact"
    peak = "P*b*(L^2 - b^2)^1.5/(9*sqrt(3)*L*E*I)"
    assert judged(case, peak, "max_abs(deflection)").verdict == "exact"


def test_greatest_over_a_range(beam):
    claims = '\n[[claims]]\nname = "{0}"\nquantity = "moment(a)"\nformula = "{0}"\nmax_over = "a"\n'
    case = verify.parse_case(beam.text + claims.format("P*L/4") + claims.format("P*L/5"))
    verdicts = [claim.verdict for claim in verify.check(case, time_limit=0).claims]
    assert verdicts == ["exact", "exact", "wrong"]


@pytest.mark.parametrize("solver", [analytic, fe])
@pytest.mark.parametrize("example", ["beam.toml", "ring.toml"])
def test_a_fault_in_either_solver_makes_verdicts_inconclusive(
    monkeypatch, bendcheck, examples, solver, example
):
    sound = solver.solve

    def faulty(member, *arguments, **options):
        section = replace(member.section, E=member.section.E * (1 + 1e-6))
        return sound(replace(member, section=section), *arguments, **options)

    monkeypatch.setattr(solver, "solve", faulty)
    run = bendcheck("check", examples / example, "--json")
    assert (run.status, run.json["claims"][0]["verdict"]) == (1, "inconclusive")
    assert bendcheck("solve", examples / example).status == 1


@pytest.mark.parametrize("solver", [analytic, fe])
def test_one_solver_refusing_is_not_bad_input(monkeypatch, beam, solver):
    def refuse(*arguments, **options):
        raise solver.MechanismError("it moves")

    monkeypatch.setattr(solver, "solve", refuse)
    assert judged(beam, SAG).verdict == "inconclusive"


def test_fe_refines_without_the_analytic_answer(monkeypatch, examples):
    before = verify.solve(examples / "ring.toml").results[0]
    sound = analytic.solve
    monkeypatch.setattr(analytic, "solve", lambda ring, theory: sound(ring, "inextensible"))
    after = verify.solve(examples / "ring.toml").results[0]
    assert (after.fe, after.fe_error, after.elements) == (
        before.fe,
        before.fe_error,
        before.elements,
    )
    assert after.doubt


@pytest.mark.parametrize(
    ("elements", "element"),
    [(None, "curved"), (8, "curved"), (4, "straight"), (8, "straight"), (500, "straight")],
)
def test_the_fe_error_is_a_fair_bound(examples, elements, element):
    (value,) = verify.solve(examples / "ring.toml", elements=elements, element=element).results
    error = abs(value.fe - value.analytic)
    assert value.doubt is None
    assert error <= value.fe_error <= max(2 * error, 1e-9 * value.fe)
    assert elements in (None, value.elements)


def test_a_claim_may_be_a_function(beam):
    verify.assert_holds(beam, "moment(a)", lambda P, a, b, L: P * a * b / L, exact=True)
    with pytest.raises(AssertionError, match="wrong"):
        verify.assert_holds(beam, "moment(a)", lambda P, L: P * L / 4)
    with pytest.raises(AssertionError, match="approximate"):
        verify.assert_holds(beam, "moment(a)", "1.001*P*a*b/L", exact=True)
    with pytest.raises(verify.CaseError, match="takes force"):
        verify.check(beam, quantity="moment(a)", formula=lambda force: force)


@pytest.mark.parametrize(
    ("overrides", "theory", "word"),
    [
        ({"P": "50 kN"}, "euler-bernoulli", "Rotations"),
        ({"h": "20 mm"}, "timoshenko", "thick"),
        ({"h": "40 mm"}, "winkler", "stubby"),
        ({"h": "40 mm"}, "winkler-timoshenko", None),
        ({}, "euler-bernoulli", None),
    ],
)
def test_warnings_outside_the_theory(examples, overrides, theory, word):
    case = verify.load_case(examples / "ring.toml", theory=theory, overrides=overrides)
    warnings = verify.solve(case).warnings
    assert [word in warning for warning in warnings] == [True] * bool(word)
