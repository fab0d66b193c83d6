"""The two solvers, which share no code, on seeded random beams, arcs and closed rings."""

import pytest

from tests.agreement.comparing import gap, outcomes
from tests.agreement.members import KINDS, Recipe

FAMILIES = {
    "ordinary": ({}, range(10)),
    "contrasts of 1e9, sizes from 1e-6 to 1e6": ({"contrast": 1e9, "decades": 6}, range(10, 30)),
    "tapers, foundations and any load": (
        {"smooth": True, "contrast": 1e9, "decades": 6},
        range(30, 37),
    ),
    "sections without an area": ({"bare": True, "smooth": True}, range(40, 44)),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_every_field_and_reaction_agrees(kind, family):
    options, seeds = FAMILIES[family]
    solved = 0
    for seed in seeds:
        exact, approximate = outcomes(Recipe(kind, seed, **options))
        assert isinstance(exact, str) == isinstance(approximate, str), seed
        if not isinstance(exact, str):
            solved += 1
            size, place = gap(exact, approximate)
            assert size < 1e-8, (seed, place)
    assert solved >= len(seeds) / 2


@pytest.mark.parametrize("kind", KINDS)
def test_the_same_members_are_refused_as_mechanisms(kind):
    refused = 0
    for seed in range(30):
        exact, approximate = outcomes(Recipe(kind, seed, loose=True, smooth=seed < 3, decades=6))
        if isinstance(exact, str) or isinstance(approximate, str):
            refused += 1
            assert exact == approximate == "MechanismError", seed
        else:
            assert gap(exact, approximate)[0] < 1e-8, seed
    assert 5 <= refused <= 25


@pytest.mark.parametrize("seed", [167, 387, 486])
def test_a_right_angle_given_as_a_float_leaves_no_lever(seed):
    """In these beams a contrast of 1e9 would magnify sin(π) = 1e-16 to 1e-5 of the reactions."""
    assert gap(*outcomes(Recipe("beam", seed, contrast=1e9, decades=6)))[0] < 1e-8
