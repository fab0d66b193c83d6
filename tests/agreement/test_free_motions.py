"""Members that look singular and must solve, and their neighbours that must be refused."""

import math
from dataclasses import replace

import numpy as np
import pytest

import analytic
import fe
from tests.agreement.comparing import gap, probes, readings
from tests.agreement.members import Builder, Recipe

both = pytest.mark.parametrize("package", [analytic, fe], ids=["analytic", "fe"])

HOLDS = {
    "none": (),
    "one radial roller": ((0, "radial"),),
    "one tangential roller": ((2, "tangential"),),
    "radial rollers": ((0, "radial"), (1, "radial"), (3, "radial")),
    "a pin": ((1, "x"), (1, "y")),
    "rotation only": ((2, "rotation"),),
}


def balanced_ring(package, seed, holds):
    builder = Builder(Recipe("ring", seed, smooth=seed % 2, contrast=1e6, decades=6), package)
    member, force = builder.member(), builder.force
    a, b, c = (share * math.tau for share in builder.places[1:4])
    pull = force * (np.cos(a) - np.cos(b)), force * (np.sin(a) - np.sin(b))
    loads = [
        package.Force(a, *pull),
        package.Force(b, -pull[0], -pull[1]),
        package.Couple(a, force * builder.radius),
        package.Couple(c, -force * builder.radius),
        package.Distributed(radial=force / builder.length),
        package.Strain((0, 1e-4), c, a),
    ]
    supports = [package.Support(builder.places[k] * math.tau, (d,)) for k, d in holds]
    return replace(member, hinges=member.hinges[:2], supports=supports, loads=loads), builder


@pytest.mark.parametrize(("seed", "holds"), list(enumerate(HOLDS)))
def test_a_closed_ring_with_balanced_loads_keeps_its_free_motions(seed, holds):
    found = []
    for package in (analytic, fe):
        member, builder = balanced_ring(package, seed, HOLDS[holds])
        meshing = {"elements": 256, "nodes_at": probes(builder)} if package is fe else {}
        solution = package.solve(member, builder.recipe.theory, **meshing)
        found.append(readings(solution, member, builder))
    assert gap(*found)[0] < 1e-8


@both
def test_a_free_ring_is_reported_without_mean_motion(package):
    loads = [package.Couple(0.0, 1.0), package.Couple(2.0, -1.0)]
    solution = package.solve(package.Ring(2.0, package.Section(1.0, 1.0), loads=loads))
    angles = np.linspace(0, math.tau, 4000, endpoint=False)
    for name in ("ux", "uy", "tangential"):
        values = solution.field(name).sample(angles)
        assert abs(values.mean()) < 1e-5 * np.abs(values).max()


@both
@pytest.mark.parametrize("excess", [1e-6, 1.0])
def test_a_free_ring_with_unbalanced_loads_is_refused(package, excess):
    loads = [package.Force(0.0, x=1.0 + excess), package.Force(math.pi, x=-1.0)]
    with pytest.raises(package.MechanismError, match="x"):
        package.solve(package.Ring(1.0, package.Section(1.0, 1.0), loads=loads))


@both
@pytest.mark.parametrize("foundation", [0, 3.0])
def test_a_beam_on_rollers_slides_only_if_pushed(package, foundation):
    rollers = [package.Support(at, ("y",)) for at in (0.0, 4.0)]
    section = package.Section(2.0, 1.0, 5.0, foundation=foundation)
    loads = [package.Force(0.0, x=-10.0), package.Force(4.0, x=10.0)]
    solution = package.solve(package.Beam(4.0, section, rollers, loads))
    assert [solution.field("ux")(at) for at in (0.0, 4.0)] == pytest.approx([-2, 2])
    with pytest.raises(package.MechanismError, match="x"):
        package.solve(package.Beam(4.0, section, rollers, loads[:1]))


@both
@pytest.mark.parametrize("foundation", [0, 3.0])
def test_a_rigid_beam_between_two_pins_shares_axial_load_by_its_areas(package, foundation):
    def section(area):
        return package.Section(1.0, 1.0, area, foundation=foundation)

    pins = [package.Support(at, ("x", "y")) for at in (0.0, 2.0)]
    thicker = [package.Segment(0.0, 1.0, section(3.0))]
    beam = package.Beam(2.0, section(1.0), pins, [package.Force(1.0, x=4.0)], segments=thicker)
    solution = package.solve(beam, "inextensible")
    assert [solution.reaction(at, "x") for at in (0.0, 2.0)] == pytest.approx([-3, -1])
    with pytest.raises(package.ModelError, match="rigid"):
        package.solve(replace(beam, loads=[package.Strain(1e-3)]), "inextensible")
