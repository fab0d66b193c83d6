"""Both bearing solvers, on the same seeded random bearings."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

import analytic.bearing
import fe.bearing
from analytic.theory import THEORIES

SOLVERS = pytest.mark.parametrize("solver", [analytic, fe], ids=["analytic", "fe"])
HOUSINGS = ("arc", "bed", "supports")


def bearing_of(solver, kind, count, **given):
    """Elements of 4 mm on a pitch circle of 100 mm, which has room for 78."""
    own = {"inner_groove": 2.08, "outer_groove": 2.12} if kind == "ball" else {"roller_length": 5.0}
    return solver.bearing.Bearing(kind, count, 4.0, 96.0, 104.0, 206e3, 0.3, **own, **given)


def ring_of(solver, housing, draw, stiffening=1.0):
    width, depth, modulus = draw.uniform(8, 20), draw.uniform(2, 8), 206e3 * stiffening
    area, shape = width * depth, solver.Shape("rectangle", depth)
    section = solver.Section(modulus, area * depth**2 / 12, area, modulus / 2.6, area / 1.2, shape)
    if housing == "arc":
        held = solver.bearing.ExposedArc(draw.uniform(0.2, 4), draw.uniform(-0.5, 0.5))
    elif housing == "bed":
        held = solver.bearing.ElasticBed(10 ** draw.uniform(1, 4.5) * stiffening)
    else:
        places = [start + draw.uniform(-0.8, 0.8) for start in (0.0, 2.1, 4.2)]
        springs = {"radial": 1e5 * stiffening, "rotation": 1e7}
        held = solver.bearing.DiscreteSupports(
            [
                solver.Support(places[0], draw.choice([("radial",), ("x", "y", "rotation")])),
                solver.Support(places[1], ("radial",), angle=draw.choice([0, 0.3])),
                solver.Support(places[2], springs=springs),
            ]
        )
    return solver.bearing.OuterRing(52 + depth / 2, section, held)


@SOLVERS
@pytest.mark.parametrize("kind", ["ball", "roller"])
@pytest.mark.parametrize("clearance", [-0.05, -1e-3, 0.0, 0.01, 3.0])
@pytest.mark.parametrize("load", [0.0, 3.0, 5000.0])
def test_the_loads_balance_for_3_to_60_elements(solver, kind, clearance, load):
    for count in (*range(3, 13), 17, 31, 60):
        bearing = bearing_of(solver, kind, count, clearance=clearance, contact_angle=0.2)
        cages = np.array([0, 1e-7, 0.13, 0.5, 1]) * math.tau / count
        swept = solver.bearing.sweep(bearing, load, cages)
        carried = swept.element_loads * math.cos(0.2) * np.exp(1j * swept.element_angles)
        assert swept.element_loads.min() >= 0
        # With no load to compare with, the preload sets the scale.
        assert np.abs(carried.sum(axis=1) - load).max() <= 1e-10 * (load or np.abs(carried).max())
        if clearance == 3.0 and load == 3.0:
            assert np.count_nonzero(swept.element_loads[0]) == 1


@pytest.mark.parametrize("housing", [None, *HOUSINGS])
@pytest.mark.parametrize("seed", range(15))
def test_the_solvers_agree(housing, seed):
    states = []
    for solver, mesh in ((analytic, {}), (fe, {"elements": 512, "nodes_at": [0.05]})):
        draw = random.Random(seed)
        bearing = bearing_of(
            solver,
            draw.choice(["ball", "roller"]),
            draw.choice([3, 4, 7, 12, 25, 60]),
            clearance=draw.choice([-0.02, 0, 0.005, 0.1]),
            contact_angle=draw.choice([0, 0.5]),
            outer_ring=housing and ring_of(solver, housing, draw),
        )
        load, cage, theory = 10 ** draw.uniform(1, 4), draw.uniform(-3, 3), list(THEORIES)[seed % 5]
        states.append(solver.bearing.solve(bearing, load, cage, theory, **mesh))
    exact, meshed = states
    assert meshed.element_loads == pytest.approx(
        exact.element_loads, abs=1e-8 * exact.element_loads.max()
    )
    assert meshed.shift == pytest.approx(exact.shift, abs=1e-8 * np.abs(exact.shift).max())
    assert meshed.stiffness == pytest.approx(exact.stiffness, rel=1e-7)
    if housing:
        moved = meshed.ring.field("radial")
        assert moved(0.05) == pytest.approx(
            exact.displacement(0.05), abs=1e-8 * moved.max_abs().value
        )


@SOLVERS
@pytest.mark.parametrize("housing", HOUSINGS)
def test_a_stiffening_ring_tends_to_the_rigid_answer(solver, housing):
    rigid = bearing_of(solver, "ball", 15, clearance=0.005)
    limit = solver.bearing.solve(rigid, 3000, 0.1).element_loads
    gaps = []
    for stiffening in (1, 1e6, 1e8, 1e10):
        ring = ring_of(solver, housing, random.Random(3), stiffening)
        loads = solver.bearing.solve(replace(rigid, outer_ring=ring), 3000, 0.1).element_loads
        gaps.append(np.abs(loads - limit).max() / limit.max())
    assert gaps[0] > 1e-2
    assert gaps[1] / gaps[2] == pytest.approx(100, rel=0.01)
    assert gaps[3] < 1e-8
