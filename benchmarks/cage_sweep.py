"""A 360-step cage sweep of a bearing with a flexible outer ring, against one solve of it."""

import math
from importlib import import_module
from typing import Any

from benchmarks.harness import Bench, Work, time_ratio

_LOAD, _THEORY = 3000.0, "timoshenko"
_CASES = (("arc", 9), ("bed", 9), ("supports", 9), ("bed", 30), ("bed", 60), ("supports", 60))


def _bearing(package: str, housing: str, count: int) -> Any:
    """The 6206 with 10 µm of clearance. More balls are smaller ones, under the same outer ring."""
    member, solver = import_module(package), import_module(f"{package}.bearing")
    pins = [member.Support(math.radians(at), ("x", "y")) for at in (-60, 60, 180)]
    housings = {
        "arc": solver.ExposedArc(math.tau / count),
        "bed": solver.ElasticBed(2e4),
        "supports": solver.DiscreteSupports(pins),
    }
    section = member.Section(206e3, 40.1, 57.5, 206e3 / 2.6, 57.5 * 5 / 6)
    ring, ball = solver.OuterRing(29.0, section, housings[housing]), 9.516 * 9 / count
    sizes = ball, 55.8 - 2 * ball, 55.8, 206e3, 0.3, 0.546 * ball, 0.531 * ball
    return solver.Bearing("ball", count, *sizes, clearance=0.01, outer_ring=ring)


def prepare(package: str, housing: str, count: int, steps: int) -> Work:
    """`steps` different cage angles within one spacing; the error is FE's, in the element loads."""
    import numpy as np

    import analytic.bearing

    solver, bearing = import_module(f"{package}.bearing"), _bearing(package, housing, count)
    cages = (np.arange(steps) + 0.3) / steps * math.tau / count
    exact = analytic.bearing.sweep(_bearing("analytic", housing, count), _LOAD, cages, _THEORY)

    def work() -> float | None:
        if steps == 1:
            found = solver.solve(bearing, _LOAD, cages[0], theory=_THEORY)
        else:
            found = solver.sweep(bearing, _LOAD, cages, theory=_THEORY)
        error = np.abs(found.element_loads - exact.element_loads).max() / exact.element_loads.max()
        return float(error) if package == "fe" else None

    return work


def run(bench: Bench) -> None:
    for housing, count in _CASES:
        bench.heading(f"Bearing with {count} balls and a flexible outer ring ({housing})")
        for package in ("analytic", "fe"):
            one = bench.measure(f"{package}, one solve", prepare, package, housing, count, 1)
            swept = bench.measure(f"{package}, 360 steps", prepare, package, housing, count, 360)
            bench.target(f"{package} sweep over one solve", time_ratio(swept, one), at_most=30)
