"""Kim and Jeon's sections 2, 3 and 4.1 to 4.17, and their Tables 5.1 to 5.3, as transcribed."""

import pytest

from analytic.bearing.hertz import point_contact
from verify.bearings import bearing_tables


@pytest.fixture(scope="module")
def claims(audit):
    own = [claim for claim in audit.claims if claim.case.kind == "bearing"]
    assert all(claim.ok for claim in own)
    return {claim.name: claim for claim in own}


@pytest.fixture(scope="module")
def tables():
    return {table.bearing: table for table in bearing_tables().bearings}


@pytest.mark.parametrize(
    "equation",
    ["by 2.7", "by 4.5", "by 4.6", "4.7", "by 4.8", "by 4.12", "by 4.15", "by 4.17", "Tdc"],
)
def test_each_fault_is_found_and_its_mend_stands(claims, equation):
    def verdicts(form):
        return {one.verdict for name, one in claims.items() if equation in name and form in name}

    assert verdicts("as transcribed") == {"wrong"}
    assert verdicts("mended") == {"approximate" if equation == "by 4.12" else "exact"}


@pytest.mark.parametrize(
    ("bearing", "constant", "verdict"),
    [("6206", 26230, "approximate"), ("16006", 48320, "approximate")],
)
def test_the_contact_constants(claims, bearing, constant, verdict):
    claim = next(one for name, one in claims.items() if f"{bearing}: contact constant" in name)
    assert claim.analytic == pytest.approx(constant, rel=1e-4)
    assert claim.verdict == verdict


def test_the_6208s_contact_constant(claims):
    def hertz(outer_diameter):
        across, modulus = 2 / 11.9 - 1 / 6.031, 21000 / (2 * (1 - 0.3**2))
        alongs = (2 / 11.9 + 2 / 48.2, 2 / 11.9 - 2 / outer_diameter)
        return sum(point_contact(1, (along, across), modulus).approach for along in alongs) ** -1.5

    # The printed outer diameter leaves no room for the balls, so the catalogue has D1 + 2 D2.
    claim = next(one for name, one in claims.items() if "6208: contact constant" in name)
    assert hertz(63.91) == pytest.approx(53760, rel=1e-4)
    assert (claim.fe, claim.verdict) == (pytest.approx(hertz(72)), "wrong")


def test_table_5_3(tables):
    timoshenko, palmgren, harris, tamura = tables["6206"].columns
    assert timoshenko.recomputed == pytest.approx(timoshenko.printed, rel=0.01)
    assert [2 * value for value in palmgren.recomputed] == pytest.approx(palmgren.printed, rel=0.01)
    assert harris.recomputed[0] == pytest.approx(13.5, abs=0.05)
    assert [one.reproduces for one in (timoshenko, palmgren, harris, tamura)] == [
        True,
        False,
        False,
        False,
    ]
    assert tables["6208"].columns[0].reproduces


def test_table_5_2_says_what_is_assumed_and_what_is_missing(tables):
    ball, roller = tables["16006"], tables["NU1006"]
    assert ball.measured == (13.0, 20.1, 28.9, 31.5)
    assert "assumed" in ball.remarks[0]
    assert "assumed" in roller.remarks[0]
    assert [one.name for one in ball.columns if one.recomputed is None] == ["White"]
    assert roller.fe == pytest.approx(roller.analytic)


def test_the_command_prints_and_writes_the_tables(bendcheck, tmp_path):
    result = bendcheck("bearing-tables", "--out", tmp_path / "tables.csv")
    assert result.status == 0
    assert "Harris's column does not reproduce" in result.out
    assert "5.3,6206,74.0,Harris printed,16.0" in (tmp_path / "tables.csv").read_text("utf-8")
