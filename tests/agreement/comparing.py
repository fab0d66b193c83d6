"""How far two solutions of one member lie apart, relative to the size of what is compared."""

import numpy as np

import analytic
import fe
from tests.agreement.members import Builder

GROUPS = (
    {"ux": 0, "uy": 0, "rotation": 1},
    {"normal": 0, "shear": 0, "moment": -1},
    {"stress_inner": 0, "stress_outer": 0},
)
"""Fields that share a scale, each with the power of the length that brings it to that scale."""

SIDES = ("left", "right")


def probes(builder):
    """Every place where something happens, and one between each two."""
    places = np.array(builder.places) * builder.extent
    return np.sort([*places, *(0.6 * places[:-1] + 0.4 * places[1:])]).tolist()


def readings(solution, member, builder):
    """Each group's values, made alike in dimension; reactions count as forces."""
    groups = [
        {
            (name, at, side): solution.field(name)(at, side) * builder.length**power
            for name, power in group.items()
            for at in probes(builder)
            for side in SIDES
        }
        for group in GROUPS[: 2 if builder.recipe.bare else 3]
    ]
    for support in member.supports:
        for direction in (*builder.directions, "rotation"):
            arm = builder.length if direction == "rotation" else 1
            groups[1]["reaction", support.at, direction] = (
                solution.reaction(support.at, direction) / arm
            )
    return groups


def gap(first, second):
    """The largest relative difference between two sets of readings, and what it is in."""
    gaps = []
    for ours, theirs in zip(first, second, strict=True):
        scale = max(map(abs, ours.values())) or 1
        gaps += [(abs(value - theirs[key]) / scale, key) for key, value in ours.items()]
    return max(gaps, key=lambda pair: pair[0])


def outcome(package, recipe, **meshing):
    """The member's readings, or the name of the error that refuses it."""
    member = recipe.build(package)
    try:
        solution = package.solve(member, recipe.theory, **meshing)
    except package.ModelError as error:
        return type(error).__name__
    return readings(solution, member, Builder(recipe, package))


def outcomes(recipe, elements=256):
    """What `analytic` and `fe` each make of the member."""
    nodes = probes(Builder(recipe, fe))
    return outcome(analytic, recipe), outcome(fe, recipe, elements=elements, nodes_at=nodes)
