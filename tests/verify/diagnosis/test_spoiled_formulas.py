"""A quick slice of the benchmark that spoils the catalogue's right formulas."""

from benchmarks.spoiled_formulas import right_claims, spoil, tally
from verify.api import CATALOGUE
from verify.judging.verdicts import decide

SLICE = ("spline-row-5", "shim-example-4", "pinched-ring")
CAUSES = {"sign", "factor", "unit", "dimension", "exponent", "swap", "assumption"}


def test_spoilings_are_caught_and_explained() -> None:
    claims = list(right_claims(CATALOGUE / f"{name}.toml" for name in SLICE))
    assert {decide(evidence)[1] for evidence in claims} == {"exact"}
    outcomes = [outcome for evidence in claims for outcome in spoil(evidence)]
    counts = tally(outcomes)
    assert {one.cause for one in outcomes if one.beyond_tolerance} == CAUSES
    assert counts["caught"] == counts["beyond"] > 100
    assert counts["first"] >= 0.95 * counts["beyond"]
    assert not any(one.verdict == "exact" for one in outcomes)
