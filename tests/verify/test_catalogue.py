"""The audit finds each fault of the beam and ring sources, and accuses no right formula.

The figures here were computed apart from bendcheck, by 40-digit transfer matrices.
"""

import pytest

import verify
from analytic.kim_jeon import KimJeonArc
from verify.api import CATALOGUE
from verify.case import load_case, parse_case

SOURCES = ("Spline", "Shim", "Race", "Pinched")
# Each slip, with the cause that the diagnosis must give where there is a simple one.
SLIPS = {
    "Spline row 5: deflection": "dimension",
    "Spline row 5: slope at the load": "dimension",
    "Spline legend: slopes in degrees": "unit",
    "Shim 3: MA tidied": "sign",
    "Shim 5: R0": "sign",
    "Shim 5: R3": "sign",
    "Race 6206, 40°, central force: v by 4.29": None,
    "Race 6208, 40°, central force: v by 4.29": None,
    "Race 6206, 40°, central force: v by 4.40": None,
    "Race 6206, 40°, force at α/4: v by 4.38": None,
}
# The radial displacement at mid-arc in µm: equation 4.25, Euler-Bernoulli and Timoshenko.
RACES = {
    "Race 6206, 40°, central force": ("3.870804", "3.90804522", "4.62751852"),
    "Race 6206, 40°, force at α/4": ("1.847091", "1.86452328", "2.10640524"),
    "Race 6206, 90°, central force": ("8.838473", "8.96399354", "9.78870972"),
    "Race 6206, 180°, central force": ("34.86367", "37.3170004", "39.3245798"),
    "Race 6208, 40°, central force": ("1.164854", "1.18065982", "2.00930449"),
}
WITH_SHEAR = ": u by 4.25, against theory with shear"


@pytest.fixture(scope="module")
def judged(audit):
    return {claim.name: claim for claim in audit.claims if claim.name.startswith(SOURCES)}


def to_digits_of(shown, value):
    return f"{value:.{len(shown.partition('.')[2])}f}"


def test_names_are_unique_and_every_claim_has_a_source_and_meets_its_expectation(audit):
    assert len({claim.name for claim in audit.claims}) == len(audit.claims)
    assert [c.name for c in audit.claims if not c.source or c.verdict != c.expect] == []


def test_exactly_the_faults_are_accused(judged):
    beyond_the_theory = {race + WITH_SHEAR for race in RACES}
    beyond_the_theory.add("Race 6206, 180°, central force: u by 4.25")
    accused = {name for name, claim in judged.items() if claim.verdict == "wrong"}
    assert accused == {f"{slip}, as transcribed" for slip in SLIPS} | beyond_the_theory


def test_only_the_shallow_arc_formulas_are_approximate(judged):
    inexact = [c for c in judged.values() if c.verdict not in ("exact", "wrong")]
    assert {(c.verdict, c.case.path.name) for c in inexact} == {("approximate", "outer-race.toml")}


@pytest.mark.parametrize(("slip", "cause"), SLIPS.items())
def test_each_slip_has_a_mended_form_that_stands(judged, slip, cause):
    assert judged[f"{slip}, mended"].verdict in ("exact", "approximate")
    if cause:
        assert cause in [finding.kind for finding in judged[f"{slip}, as transcribed"].diagnosis]


@pytest.mark.parametrize(("race", "row"), RACES.items())
def test_the_outer_race_table_to_every_digit(judged, race, row):
    thin, with_shear = judged[f"{race}: u by 4.25"], judged[race + WITH_SHEAR]
    values = (thin.claimed, thin.analytic, with_shear.analytic)
    assert tuple(map(to_digits_of, row, values)) == row
    assert (thin.fe, with_shear.fe) == pytest.approx(values[1:], rel=1e-8)
    assert thin.unit == "µm"


@pytest.mark.parametrize(
    ("name", "column", "shown"),
    [
        ("M at the clamp by 4.32", "analytic", "-1632.0957"),
        ("N at the clamp by 4.32", "analytic", "834.90553"),
        ("T at the clamp by 4.32", "analytic", "228.20812"),
        ("v by 4.29, as transcribed", "claimed", "-0.659"),
        ("v by 4.40, as transcribed", "claimed", "-83.7"),
    ],
)
def test_the_other_figures_of_the_6206(judged, name, column, shown):
    claim = judged[f"Race 6206, 40°, central force: {name}"]
    assert to_digits_of(shown, getattr(claim, column)) == shown


@pytest.mark.parametrize("probe", ["0.2*alpha", "0.8*alpha"])
@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("u by 4.25", "radial"),
        ("v by 4.29, mended", "tangential"),
        ("v by 4.29, as transcribed", "tangential_as_transcribed"),
        ("M under the force by 4.19", "moment"),
        ("N under the force by 4.19", "normal"),
        ("T under the force by 4.19", "shear"),
    ],
)
def test_the_formula_text_is_the_named_formula_on_both_sides_of_the_force(name, method, probe):
    case = load_case(CATALOGUE / "outer-race.toml", overrides={"phi": "alpha/3", "theta": probe})
    values = case.values()
    arc = KimJeonArc(*(values[key] for key in ("a", "alpha", "E", "A", "I", "P", "phi")))
    claim = next(claim for claim in case.claims if claim.name.endswith(name))
    assert claim.formula.evaluate(values) == pytest.approx(getattr(arc, method)(values["theta"]))


def test_verdicts_are_computed_and_not_copied_from_expect():
    text = (CATALOGUE / "spline-row-4.toml").read_text(encoding="utf-8").replace("384", "348")
    spoilt = verify.check(parse_case(text), time_limit=0).claims[0]
    assert (spoilt.expect, spoilt.verdict, spoilt.ok) == ("exact", "wrong", False)
