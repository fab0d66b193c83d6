"""Equilibrium, reciprocity and independence of units, which each solver must obey by itself."""

import math
from dataclasses import replace

import numpy as np
import pytest

import analytic
import fe
from tests.agreement.comparing import gap, probes, readings
from tests.agreement.members import KINDS, Builder, Recipe

pytestmark = [
    pytest.mark.parametrize("kind", KINDS),
    pytest.mark.parametrize("package", [analytic, fe], ids=["analytic", "fe"]),
]


def solve(member, builder):
    meshing = {"elements": 32, "nodes_at": probes(builder)} if builder.package is fe else {}
    return builder.package.solve(member, builder.recipe.theory, **meshing)


def sound_members(package, kind, seeds, **options):
    """Random members that cannot be refused: clamped somewhere, without hinges or loads."""
    for seed in seeds:
        builder = Builder(Recipe(kind, seed, **options), package)
        member = builder.member()
        supports = [replace(support, settle={}) for support in member.supports]
        yield replace(member, hinges=(), loads=(), supports=supports), builder


def point(builder, at):
    if builder.recipe.kind == "beam":
        return at, 0 * at
    return builder.radius * np.cos(at), builder.radius * np.sin(at)


def test_reactions_balance_the_loads(package, kind):
    for member, builder in sound_members(package, kind, range(5), contrast=1e9, decades=6):
        force, length, at = builder.force, builder.length, builder.places[2] * builder.extent
        end, spread = builder.places[3] * builder.extent, force / length
        loads = [
            package.Force(at, x=force, y=-2 * force),
            package.Couple(end, force * length),
            package.Distributed(0, end, y=(spread, 3 * spread)),
            package.Curvature(1e-2 / length),
        ]
        solution = solve(replace(member, loads=loads), builder)
        x, y = point(builder, at)
        total = np.array([force, -2 * force, force * (length - 2 * x - y)])
        t, weights = np.polynomial.legendre.leggauss(20)
        parts = spread * (2 + t) * weights * end / 2 * length / builder.extent
        total += [0, parts.sum(), parts @ point(builder, end * (t + 1) / 2)[0]]
        largest = force
        for support in member.supports:
            fx, fy, couple = (solution.reaction(support.at, d) for d in ("x", "y", "rotation"))
            x, y = point(builder, support.at)
            total += [fx, fy, couple + x * fy - y * fx]
            largest = max(largest, abs(fx), abs(fy), abs(couple) / length)
        assert total / [1, 1, length] == pytest.approx(0, abs=1e-11 * largest)


def test_maxwell_reciprocity(package, kind):
    for member, builder in sound_members(package, kind, range(4), smooth=True):
        first, second = probes(builder)[1], probes(builder)[7]
        pushed = solve(replace(member, loads=[package.Force(first, x=0.6, y=0.8)]), builder)
        turned = solve(replace(member, loads=[package.Couple(second, 1.0)]), builder)
        moved = 0.6 * turned.field("ux")(first) + 0.8 * turned.field("uy")(first)
        scale = pushed.field("rotation").max_abs().value
        assert pushed.field("rotation")(second) == pytest.approx(moved, abs=1e-10 * scale)


def test_units_do_not_matter(package, kind):
    for seed in (1, 2, 3):
        found = []
        for length_unit, force_unit in ((1, 1), (1e-5 / 2.54, 9.80665e4)):
            recipe = Recipe(kind, seed, seed == 2, length_unit=length_unit, force_unit=force_unit)
            builder = Builder(recipe, package)
            member = replace(builder.member(), hinges=())
            units = (length_unit, force_unit, force_unit / length_unit**2)
            groups = zip(readings(solve(member, builder), member, builder), units, strict=True)
            found.append([dict(enumerate(v / unit for v in g.values())) for g, unit in groups])
        assert gap(*found)[0] < 1e-10, seed


def test_a_load_a_rounding_error_from_a_support_goes_into_it(package, kind):
    for member, builder in sound_members(package, kind, range(3), decades=6):
        at = member.supports[0].at
        near = at + 1e-12 * builder.extent + math.tau * (kind == "ring")
        loads = [package.Force(near, y=3.0), package.Force(at, y=4.0), package.Couple(near, 5.0)]
        solution = solve(replace(member, loads=loads), builder)
        assert solution.reaction(near, "y") == pytest.approx(-7, rel=1e-9)
        assert solution.reaction(at, "rotation") == pytest.approx(-5, rel=1e-9)
